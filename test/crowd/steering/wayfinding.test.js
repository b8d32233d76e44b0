import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  Agent,
  AgentLog,
  allExited,
  Evacuate,
  Explore,
  GoalOrientedExplore,
  GraphEnvironment,
  LineCounter,
  ReachDestination,
  Simulation,
  scatter,
  seededRandom,
  shapeFactory,
} from "../../../src/core.ts";
import { box, graphOf, plan, runs, within } from "../../support/plans.js";

/** Floor in these boxes, in metres. */
const building = (boxes, options) =>
  graphOf(
    plan(260, 160, (x, y) => boxes.some((part) => within(x / 10, y / 10, part))),
    { scale: 0.1, ...options },
  );

function crowdIn(graph, { exits = {}, polygon, count, action, seed = 1, ...person }) {
  const environment = new GraphEnvironment(graph);
  environment.random = seededRandom(seed);
  for (const [name, corners] of Object.entries(exits)) environment.addExit(name, box(...corners));
  environment.addTerminator(allExited());
  const [simulation, log] = [new Simulation(environment), new AgentLog(environment)];
  const create = () => new Agent({ shape: shapeFactory.circle(0.2), ...person });
  for (const node of scatter(environment, { polygon: box(...polygon), count, create }))
    simulation.addProgram(node, { actions: [action(environment, node)] });
  return { environment, simulation, log };
}
const evacuate = (choice) => (environment, node) => new Evacuate(environment, node, [], { choice });

describe("the quickest way", () => {
  const HALL = [
    [1, 3, 25, 15],
    [8, 1, 9, 4],
    [20, 1, 21, 4],
  ];
  const exits = { near: [8, 1, 9, 2], far: [20, 1, 21, 2] };
  const leave = (graph, options) => {
    const run = crowdIn(graph, { polygon: [1, 3, 11, 12], ...options });
    run.simulation.run(400);
    expect(run.environment.nodeCount).toBe(0);
    return { time: run.environment.time, far: run.log.records.filter(({ exit }) => exit === "far").length };
  };

  test("is the nearest where there is no queue", () => {
    expect(leave(building(HALL), { exits, count: 3, action: evacuate("quickest") }).far).toBe(0);
  });

  test("shares a crowd between two like exits", () => {
    const [nearest, quickest] = ["nearest", "quickest"].map((choice) =>
      leave(building(HALL), { exits, count: 120, action: evacuate(choice) }),
    );
    expect(nearest.far).toBe(0);
    expect(quickest.far).toBeGreaterThan(30);
    expect(quickest.far).toBeLessThanOrEqual(60);
    expect(quickest.time).toBeLessThan(0.8 * nearest.time);
  });

  test("takes a room's second door to the same exit", () => {
    const graph = building(
      [
        [1, 4.2, 16, 14],
        [3, 3, 3.9, 5],
        [13, 3, 13.9, 5],
        [1, 1, 25, 4],
      ],
      { rooms: true },
    );
    const counts = ["nearest", "quickest"].map((choice) => {
      const options = { exits: { west: [1, 1, 1.5, 4] }, polygon: [1, 5, 9, 14], count: 100, action: evacuate(choice) };
      const { environment, simulation } = crowdIn(graph, options);
      const { crossings } = new LineCounter(environment, [
        {
          name: "second",
          segment: [
            [13, 4.1],
            [13.9, 4.1],
          ],
        },
      ]);
      simulation.run(400);
      expect(environment.nodeCount).toBe(0);
      return crossings.reduce((sum, { direction }) => sum + direction, 0);
    });
    expect(counts[0]).toBe(0);
    expect(counts[1]).toBeGreaterThan(20);
    expect(counts[1]).toBeLessThanOrEqual(50);
  });
});

describe.each([false, true])("among four rooms off a corridor, recorded as rooms: %s,", (rooms) => {
  const LEFTS = [1, 7, 13, 19];
  const graph = building(
    [
      [1, 1, 25, 3],
      ...LEFTS.flatMap((x) => [
        [x, 3.2, x + 5.8, 9],
        [x + 0.5, 2, x + 1.5, 4],
      ]),
    ],
    { rooms },
  );
  const start = { exits: { out: [24, 8, 24.8, 9] }, polygon: [8, 5, 12, 8], count: 4 };

  test("everyone finds the exit, whatever they know, and a stranger walks farther", () => {
    const walk = (knowledgeDegree, seed, choice) => {
      const { environment, simulation, log } = crowdIn(graph, {
        ...start,
        knowledgeDegree,
        seed,
        action: evacuate(choice),
      });
      simulation.run(200);
      expect(environment.nodeCount).toBe(0);
      return log.records.reduce((sum, { distance }) => sum + distance, 0);
    };
    expect(walk(0, 1)).toBeGreaterThan(1.1 * walk(1, 1));
    const cases = [fc.nat(9), fc.nat(), fc.constantFrom("nearest", "quickest")];
    fc.assert(
      fc.property(...cases, (tenths, seed, choice) => void walk(tenths / 10, seed, choice)),
      runs(8),
    );
  });

  test.each([ReachDestination, GoalOrientedExplore])("a stranger comes to its point by %o", (Action) => {
    const action = (environment, node) => new Action(environment, node, [[24, 4]]);
    const { environment, simulation } = crowdIn(graph, { ...start, exits: {}, count: 1, knowledgeDegree: 0, action });
    simulation.run(100);
    expect(environment.getPosition(environment.nodes[0])).toEqual([expect.closeTo(24, 1), expect.closeTo(4, 1)]);
  });

  test("an explorer looks into every room, again and again", () => {
    const { environment, simulation } = crowdIn(graph, {
      ...start,
      count: 1,
      action: (...actor) => new Explore(...actor),
    });
    const doors = LEFTS.map((x) => ({
      name: `${x}`,
      segment: [
        [x, 2.9],
        [x + 2, 2.9],
      ],
    }));
    const { crossings } = new LineCounter(environment, doors);
    simulation.run(400);
    for (const { name } of doors) expect(crossings.filter(({ line }) => line === name).length).toBeGreaterThan(2);
  });
});
