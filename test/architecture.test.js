import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import * as core from "../src/core.ts";
import * as everything from "../src/index.ts";
import { fromRoot } from "./support/command.js";

const ROWS = [
  ...readFileSync(fromRoot("docs/architecture.md"), "utf8").matchAll(/^\| (`[a-z]+`(?:, `[a-z]+`)*) +\|/gm),
].map(([, cell]) => cell.match(/[a-z]+/g));
const folderOf = (file) => (posix.dirname(file) === "src" ? "src" : file.split("/")[1]);
const files = readdirSync(fromRoot("src"), { recursive: true })
  .map((name) => `src/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts"));
const imports = files.flatMap((file) =>
  [...readFileSync(fromRoot(file), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g)].map(([, path]) => ({
    file,
    target: `${posix.join(posix.dirname(file), path)}.ts`,
  })),
);

test("the documented folders are the real ones, and each imports only from those above it", () => {
  expect(new Set(files.map(folderOf))).toEqual(new Set(["src", ...ROWS.flat()]));
  const rank = (file) =>
    folderOf(file) === "src" ? ROWS.length : ROWS.findIndex((row) => row.includes(folderOf(file)));
  expect(imports.length).toBeGreaterThan(files.length);
  expect(
    imports.filter(({ file, target }) => folderOf(target) !== folderOf(file) && rank(target) >= rank(file)),
  ).toEqual([]);
});

test("no files import each other in a circle, not even for types", () => {
  let left = imports;
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const importers = new Set(left.map(({ file }) => file));
    left = left.filter(({ target }) => importers.has(target));
  }
  expect(left).toEqual([]);
});

test("the core bundles for a browser", async () => {
  const { metafile } = await build({
    entryPoints: [fromRoot("dist/core.js")],
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(
    Object.keys(metafile.inputs).filter((input) => /sharp|pngjs|yaml|piscina|bullmq|redis|csv-/.test(input)),
  ).toEqual([]);
});

test("the public surface is what was promised", () => {
  const promised =
    `Agent AgentLog Arrive AvoidLayer Cohesion CollisionFreeSpeed ConnectWithinDistance ContinuousPhysics2DEnvironment
    ConvexPolygon DistanceField DistanceWeighted Euclidean2DNavigationGraph Euclidean2DPassage Evacuate Explore
    Filtered Flee FloornavError FollowLayer FollowRoute GoalOrientedExplore GraphEnvironment Hitbox Journey LineCounter
    Nearest ObstacleAvoidance PathPlanner PortalPath PortalRoute ReachDestination RoadMapPath Roadmap Seek Separation
    Simulation SteeringAction TypeBased Wander Weighted addSource afterTime allExited buildGraphFromDxf buildGraphFromPixels
    distributions drawPerson exportGraph findPath gaussianLayer parseMengeNav renderSvg scatter seededRandom
    shapeFactory stableForSteps`.split(/\s+/);
  const withNode = [
    "ImageEnvironment",
    "ImageEnvironmentWithGraph",
    "buildGraph",
    "buildGraphSync",
    "evacuate",
    "loadGraph",
    "runScenario",
    "saveGraph",
  ];
  expect(Object.keys(core).sort()).toEqual(promised);
  expect(Object.keys(everything).sort()).toEqual([...promised, ...withNode].sort());
});
