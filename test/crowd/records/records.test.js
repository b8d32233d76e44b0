import { expect, test } from "vitest";
import {
  Agent,
  AgentLog,
  GraphEnvironment,
  Journey,
  LineCounter,
  Simulation,
  shapeFactory,
} from "../../../src/core.ts";
import { graphOf, walled } from "../../support/plans.js";

test("a journey out and back is logged, and counted each way and on its exit", () => {
  const environment = new GraphEnvironment(graphOf(walled(100, 20), { scale: 0.1 }));
  const across = (x, to = 2) => [
    [x, 0],
    [x, to],
  ];
  environment.addExit("west", across(0));
  const lines = Object.entries({ middle: across(5), short: across(6, 0.5), door: across(0) });
  const { crossings } = new LineCounter(
    environment,
    lines.map(([name, segment]) => ({ name, segment })),
  );
  const log = new AgentLog(environment);
  const simulation = new Simulation(environment);
  const agent = new Agent({ shape: shapeFactory.circle(0.2), speed: 1, delay: 2 });
  environment.addNode(agent, [1, 1]);
  const stages = [{ to: [9, 1], within: 1, wait: 10 }, { exit: "west" }];
  simulation.addProgram(agent, { actions: [new Journey(environment, agent, stages)] });
  simulation.run(40);
  expect(crossings.map(({ line, direction }) => `${line} ${direction}`)).toEqual(["middle 1", "middle -1", "door -1"]);
  const [{ leftAt, exit, distance }] = log.records;
  expect(exit).toBe("west");
  // It turns at x = 8, and leaves one radius before the edge. It looks at its route five times a second.
  for (const error of [crossings[0].time - 6, crossings[1].time - 22, leftAt - 26.8, distance - 14.8])
    expect(Math.abs(error)).toBeLessThan(0.9);
});
