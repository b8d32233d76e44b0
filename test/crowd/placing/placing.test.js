import { expect, test } from "vitest";
import {
  Agent,
  addSource,
  allExited,
  ContinuousPhysics2DEnvironment,
  distributions,
  Evacuate,
  GraphEnvironment,
  Simulation,
  scatter,
  seededRandom,
  shapeFactory,
} from "../../../src/core.ts";
import { box, graphOf, walled } from "../../support/plans.js";

const body = (radius) => () => new Agent({ shape: shapeFactory.circle(radius) });
/** 8 × 6 m, with a pillar of 1 m². */
const hall = () => new GraphEnvironment(graphOf(walled(80, 60, [30, 20, 40, 30]), { scale: 0.1 }));

test.each([
  ["uniform", [2, 8], 5, 6 / Math.sqrt(12)],
  ["normal", [1.34, 0.26], 1.34, 0.26],
  ["normal", [0, 1, 0], Math.sqrt(2 / Math.PI), Math.sqrt(1 - 2 / Math.PI)],
  // Far out, the tail is an exponential with the rate 100.
  ["normal", [0, 1, 100], 100.01, 0.01],
  ["logNormal", [0, 0.5], Math.exp(0.125), Math.sqrt((Math.exp(0.25) - 1) * Math.exp(0.25))],
  ["weibull", [10, 2], 5 * Math.sqrt(Math.PI), 10 * Math.sqrt(1 - Math.PI / 4)],
])("%s %j has its mean and deviation", (name, parameters, mean, sd) => {
  const [draw, random] = [distributions[name](...parameters), seededRandom(1)];
  const errors = Array.from({ length: 20_000 }, () => (draw(random) - mean) / sd);
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeCloseTo(0, 1);
  expect(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length).toBeCloseTo(1, 1);
});

test.each([
  [5, 0.2],
  [6, 0.18],
])("%d to the square metre of radius %d fit between walls, and none overlap", (density, radius) => {
  const environment = hall();
  const nodes = scatter(environment, { polygon: box(-5, -5, 20, 20), density, create: body(radius) });
  const places = nodes.map((node) => environment.getPosition(node));
  expect(places.length).toBe(47 * density);
  const gaps = places.flatMap(([x, y], i) => [
    ...[x, y, 8 - x, 6 - y, Math.hypot(Math.max(3 - x, 0, x - 4), Math.max(2 - y, 0, y - 3))],
    ...places.slice(0, i).map(([u, v]) => Math.hypot(x - u, y - v) / 2),
  ]);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(radius);
});

test("ten thousand fit at 5 to the square metre, however rare a jam is in a small crowd", () => {
  const options = { polygon: box(0, 0, 50, 40), density: 5, create: body(0.2) };
  expect(scatter(new ContinuousPhysics2DEnvironment(), options).length).toBe(10_000);
});

test("a crowd that cannot fit is refused, and nobody is added", () => {
  const environment = hall();
  expect(() => scatter(environment, { polygon: box(0, 0, 2, 2), count: 1e6, create: body(0.2) })).toThrow(
    /only 2\d of/,
  );
  expect(environment.nodeCount).toBe(0);
});

test("arrivals wait where there is room for one at a time, and the run waits for them", () => {
  const environment = hall();
  environment.addExit("east", box(7, 0, 8, 6));
  environment.addTerminator(allExited());
  const simulation = new Simulation(environment);
  const times = [];
  const arrived = (node) => {
    times.push(environment.time);
    simulation.addProgram(node, { actions: [new Evacuate(environment, node)] });
  };
  addSource(environment, { polygon: box(1, 1, 1.1, 1.1), rate: 100, start: 3, count: 8, create: body(0.2), arrived });
  simulation.run(100);
  expect([times[0], environment.exitedCount, environment.isTerminated]).toEqual([3, 8, true]);
  // Each must first walk 0.4 m less the square's diagonal.
  expect(times[7]).toBeGreaterThan(3 + (7 * 0.25) / 1.2);
});
