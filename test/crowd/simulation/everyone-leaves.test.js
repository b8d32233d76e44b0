import fc from "fast-check";
import { DistanceField, findPath } from "floornav/core";
import { expect, test } from "vitest";
import { box, runs } from "../../support/plans.js";
import { randomCrowd } from "./random-crowds.js";
import { storeyCrowd } from "./storey-crowds.js";
import { positionOf, watch } from "./watch.js";

const everyoneLeaves = (crowdOf) =>
  fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const { simulation, bound } = crowdOf(seed);
    const { environment } = simulation;
    const faults = watch(simulation);
    const inside = () => bound.filter((node) => environment.getNodeByID(node.id));
    while (environment.time < 400 && inside().length > 0) simulation.run(environment.time + 2);
    expect([faults.slice(0, 3), inside().map((node) => positionOf(environment, node))]).toEqual([[], []]);
  });

test("in random buildings, everyone who has a way out leaves, and nobody crosses a wall or overlaps another", () => {
  fc.assert(everyoneLeaves(randomCrowd), runs(30));
});

test("so too in random buildings of several storeys, down every kind of stair", () => {
  fc.assert(everyoneLeaves(storeyCrowd), runs(12));
});

test.each([
  ["one that wavers in its lane round a bend", 351],
  ["one that is wedged between a door and one who stands", 383],
  ["one that steps to and fro past the tip of an exit", 1222],
  ["two that are wedged side by side in a passage", 1370],
  ["one that is cornered by one who is wedged", 2002],
  ["one whose goal is in the mouth of a dead end", 2436],
  ["one whose way runs along a wall that bends very slightly", 3442],
])("so too with %s", (_, seed) => {
  fc.assert(everyoneLeaves(randomCrowd), { examples: [[seed]], numRuns: 1 });
});

test("past such a bend, the distance field agrees with the shortest path", () => {
  const { graph } = randomCrowd(3442).simulation.environment;
  const [from, to] = [
    [4.5, 3],
    [4.8, 4.8],
  ];
  const goal = box(...to, to[0] + 1e-5, to[1] + 1e-5);
  for (const radius of [0.001, 0.01, 0.05])
    expect(new DistanceField(graph, [goal], { radius }).at(from)?.distance).toBeCloseTo(
      findPath(graph, from, to, { radius }).length,
      3,
    );
});
