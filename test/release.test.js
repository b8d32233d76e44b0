// What programs that were written against release 0.1.0 rely on. test/architecture.test.js lists the exports.
import { expect, test } from "vitest";
import { Agent, GraphEnvironment } from "../src/core.ts";
import { scratch } from "./support/command.js";
import { box, graphOf, walled } from "./support/plans.js";

test.each([
  [
    "build",
    `--output --svg --png --html --mask --scale --origin --threshold --wall-color --floor-color --invert --clean --dpi
    --page --max-megapixels --marker-color --seed --keep --min-area --tolerance --method`,
  ],
  ["inspect", "--json --svg --png --html --plan"],
  ["path", "--from --to --queries --radius --planner --roadmap --json --svg"],
  ["export", "--format --output --radius"],
  [
    "run",
    "--out --override --html --dry-run --jobs --redis --resume --plot --max-runs --max-agents --max-alias-values",
  ],
  ["worker", "--redis --jobs"],
])("%s keeps its options", (command, options) => {
  const listed = scratch()
    .run(command, "--help")
    .stdout.match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(options.split(/\s+/)));
});

test("methods that took one argument still serve as callbacks, which are also given an index", () => {
  const environment = new GraphEnvironment(graphOf(walled(20, 10, [9, 0, 11, 10])));
  const obstacles = [box(1, 1, 2, 2), box(3, 3, 5, 5)].map(environment.addObstacle, environment);
  expect(environment.graph.area).toBeCloseTo(180 - 1 - 4, 6);
  [...obstacles, box(9, 4, 11, 6)].forEach(environment.removeObstacle, environment);
  expect(environment.graph.area).toBeCloseTo(180 + 4, 6);

  const agent = new Agent();
  environment.addNode(agent, [1, 1]);
  expect([environment.shapeFactory.circle(3)].flatMap(environment.getNodesWithin, environment)).toEqual([agent]);
});
