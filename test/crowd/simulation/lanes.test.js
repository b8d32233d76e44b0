import * as floornav from "floornav/core";
import { expect, test } from "vitest";
import { box, evacuation, flowOf, runOut, site } from "../../../bench/sites.mjs";
import { buildingOf } from "../../support/buildings.js";
import { walled } from "../../support/plans.js";

const HALL = [6, -6, 16, 0];

/** People who leave in a second, without the first and the last tenth. */
function flowOut(simulation) {
  const { environment } = simulation;
  const passes = [];
  environment.subscribe(({ type }) => type === "nodeExited" && passes.push({ time: environment.time }));
  expect(runOut(simulation, 200).inside).toBe(0);
  return flowOf({ passes: passes.slice(passes.length / 10, -passes.length / 10) });
}

/** The flow of adults from a hall, along a corridor of some width, and through what follows it. */
function flowThrough(width, rooms, exit) {
  const graph = site([HALL, [-width, -width, 6, 0], ...rooms]);
  const crowd = { count: 60 * width, population: "adults", area: HALL };
  return flowOut(evacuation(graph, { out: box(...exit) }, [crowd]));
}

test.each([1.2, 2.4])("a corridor of %d m keeps most of its flow round a corner and a hairpin", (w) => {
  const straight = flowThrough(w, [[-w - 6, -w, -w, 0]], [-w - 6, -w, -w - 5, 0]);
  const corner = flowThrough(w, [[-w, 0, 0, 6]], [-w, 5, 0, 6]);
  expect(corner / straight).toBeGreaterThan(0.85);
  for (const wall of [0.2, 1]) {
    const back = [
      [-w, 0, 0, w + wall],
      [0, wall, 5, w + wall],
    ];
    expect(flowThrough(w, back, [4, wall, 5, w + wall]) / straight).toBeGreaterThan(0.7);
  }
});

/** People of `design` a second, down a dog-leg stair that two storeys keep full. */
function flowDown(width) {
  const names = ["ground", "first", "second"];
  const edge = (x, y) => [
    [x, y],
    [x, y + width],
  ];
  const { graph } = buildingOf({
    storeys: names.map((name, k) => ({ name, plan: walled(160, 60), elevation: 3 * k })),
    stairs: [0, 1].map((k) => ({
      name: `stair ${k}`,
      from: names[k],
      to: names[k + 1],
      flights: [
        { bottom: edge(10, 0), top: edge(13, 0) },
        { bottom: edge(13, width + 0.2), top: edge(10, width + 0.2) },
      ],
      landings: [box(13, 0, 13 + width, 2 * width + 0.2)],
    })),
  });
  const environment = new floornav.GraphEnvironment(floornav.Euclidean2DNavigationGraph.fromJSON(graph.toJSON()));
  const simulation = new floornav.Simulation(environment);
  environment.addExit("out", box(0, 0, 1, 6), "ground");
  const create = () => new floornav.Agent(floornav.drawPerson("design", environment.random));
  const crowdOn = (storey) =>
    floornav.scatter(environment, { polygon: box(0, 0, 9, 6), storey, count: 40 * width, create });
  for (const node of names.slice(1).flatMap(crowdOn))
    simulation.addProgram(node, { actions: [new floornav.Evacuate(environment, node)] });
  return flowOut(simulation);
}

test.each([1.2, 2])("a dog-leg stair of %d m passes about what the codes assume", (width) => {
  // The hand calculation allows 1.01 for each metre less 0.3, and the codes at most 1.1 for each metre.
  const flow = flowDown(width);
  expect(flow).toBeGreaterThan(0.95 * 1.01 * (width - 0.3));
  expect(flow).toBeLessThan(1.1 * width);
});

test("the two sides of a queue get through a door alike", () => {
  const graph = site([
    [0, -4, 8, 4],
    [8, -0.5, 8.4, 0.5],
    [8.4, -4, 12, 4],
  ]);
  const sums = [0, 0];
  for (const seed of [1, 2, 3]) {
    const crowds = [-4, 0].map((y) => ({ count: 60, population: "adults", area: [1, y, 8, y + 4] }));
    const simulation = evacuation(graph, { out: box(11, -4, 12, 4) }, crowds, { seed });
    const { environment } = simulation;
    environment.subscribe(({ type, node }) => {
      if (type === "nodeExited") sums[Math.floor(node.id / 60)] += environment.time;
    });
    runOut(simulation, 200);
  }
  expect(Math.abs(Math.log(sums[0] / sums[1]))).toBeLessThan(Math.log(1.25));
});
