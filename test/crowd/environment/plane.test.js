import fc from "fast-check";
import { expect, test } from "vitest";
import {
  Agent,
  afterTime,
  ConnectWithinDistance,
  ContinuousPhysics2DEnvironment,
  gaussianLayer,
  Simulation,
  shapeFactory,
  stableForSteps,
} from "../../../src/core.ts";
import { near } from "../../support/matchers.js";
import { runs } from "../../support/plans.js";

const { circle, rectangle, circleSector, ellipse, none } = shapeFactory;

/** An environment, then a node for each [position, shape]. */
function plane(...placings) {
  const environment = new ContinuousPhysics2DEnvironment();
  const nodes = placings.map(([, shape = circle(1)]) => new Agent({ shape }));
  for (const [i, node] of nodes.entries()) expect(environment.addNode(node, placings[i][0])).toBe(true);
  return [environment, ...nodes];
}

test("nodes are added, found, listed and removed", () => {
  const [environment, a, b, c] = plane([[0, 0]], [[3, 4]], [[9, 9]]);
  expect([environment.nodeCount, environment.getNodeByID(1), environment.getDistanceBetweenNodes(a, b)]).toEqual([
    3,
    b,
    5,
  ]);
  expect([0, 0.99].map((draw) => environment.getRandomNode(() => draw).id)).toEqual([0, 2]);
  environment.removeNode(a);
  expect([[...environment], environment.nodes, environment.getNodeByID(0), environment.getPosition(c)]).toEqual([
    [b, c],
    [b, c],
    undefined,
    [9, 9],
  ]);
  expect(() => environment.getPosition(a)).toThrow(/not in this environment/);
});

test("a node is refused only where its real shape would overlap another", () => {
  const [environment] = plane([[0, 0], rectangle(4, 1)]);
  const adds = (shape, position) => environment.addNode(new Agent({ shape }), position);
  expect([
    adds(circle(1), [0, 1.4]),
    adds(circle(1), [0, 1.6]),
    adds(circle(1), [0, 3.6]),
    adds(none(), [0, 0]),
  ]).toEqual([false, true, true, true]);
  expect([adds(ellipse(2, 1), [2.9, 0]), adds(ellipse(2, 1), [3.1, 0]), adds(rectangle(0.2, 0.2), [-1, 0])]).toEqual([
    false,
    true,
    false,
  ]);
});

test("space has an origin, two dimensions, and the extent of its nodes", () => {
  const [environment] = plane([[0, 0]], [[3, 4], circle(2)]);
  const { origin, dimensions, offset, size } = environment;
  expect([origin, dimensions, offset, size, environment.makePosition(1, 2)]).toEqual([
    [0, 0],
    2,
    [-1, -1],
    [6, 7],
    [1, 2],
  ]);
});

test("a shape is placed at its node and turned to its heading", () => {
  const [environment, node] = plane([[10, 0], rectangle(4, 2)]);
  environment.setHeading(node, [0, 5]);
  expect(environment.getHeading(node)).toEqual([0, 1]);
  expect(environment.getShape(node).vertices).toEqual([near(11, -2), near(11, 2), near(9, 2), near(9, -2)]);
});

test("a sector finds the nodes that it meets, and a linking rule those in range", () => {
  const [environment, ahead, grazed, behind, point] = plane(
    [[3, 0]],
    [[2, 3]],
    [[-3, 0]],
    [[1, -0.5], none()],
    [[6.5, 0]],
  );
  expect(environment.getNodesWithin(circleSector(5, Math.PI / 2))).toEqual([ahead, grazed, point]);
  expect(environment.getNodesWithinRange([0, 0], 3)).toEqual([ahead, behind, point]);
  expect(environment.getNeighborhood(ahead)).toEqual([]);
  environment.linkingRule = new ConnectWithinDistance(3.2);
  expect(environment.getNeighborhood(ahead)).toEqual([grazed, point]);
});

test("range queries agree with trying every node, after moves and removals", () => {
  const place = fc
    .tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: -40, max: 40 }))
    .map((point) => point.map((value) => value / 3));
  const holds = fc.property(
    fc.array(fc.tuple(place, place), { maxLength: 200, size: "max" }),
    place,
    fc.nat(9),
    (moves, centre, range) => {
      const [environment, ...nodes] = plane(...moves.map(([from]) => [from, none()]));
      environment.getNodesWithinRange(centre, 1);
      for (const [i, node] of nodes.entries())
        i % 3 ? environment.moveNodeToPosition(node, moves[i][1]) : environment.removeNode(node);
      const isNear = (node) =>
        Math.hypot(...environment.getPosition(node).map((value, k) => value - centre[k])) <= range + 0.01;
      expect(environment.getNodesWithinRange(centre, range + 0.01)).toEqual(environment.nodes.filter(isNear));
    },
  );
  fc.assert(holds, runs(40));
});

test("a move ends at the first contact, however long it is", () => {
  const [environment, mover, , ghost] = plane([[0, 0]], [[10, 1.2]], [[3, 0], none()]);
  // Centres 2 apart, 1.2 of it across: 1.6 along.
  expect(environment.farthestPositionReachable(mover, [100, 0])).toEqual(near(8.4, 0));
  expect(environment.farthestPositionReachable(mover, [100, 0], 0.1)).toEqual([100, 0]);
  expect(environment.farthestPositionReachable(ghost, [10, 1.2])).toEqual([10, 1.2]);
  environment.moveNode(mover, [100, 0]);
  environment.moveNode(mover, [1, 0]);
  expect(environment.getPosition(mover)).toEqual(near(8.4, 0));
  environment.moveNodeToPosition(mover, [0, -3]);
  expect(environment.getPosition(mover)).toEqual([0, -3]);
});

test("a layer is a named function of position", () => {
  const [environment] = plane();
  environment.addLayer("smoke", gaussianLayer({ x: 1, y: 2, norm: 4, sigmaX: 3, sigmaY: 5, baseline: 1 }));
  expect(
    [
      [1, 2],
      [4, 2],
      [4, 7],
    ].map(environment.getLayer("smoke")),
  ).toEqual(near(5, 1 + 4 * Math.exp(-0.5), 1 + 4 / Math.E));
  expect([...environment.layers.keys()]).toEqual(["smoke"]);
});

test("global reactions run on their schedule until removed, and a terminator ends the run", () => {
  const [environment] = plane();
  const times = [];
  const ticking = { start: 1, rate: 2, execute: (_, time) => times.push(time) };
  environment.addGlobalReaction(ticking);
  environment.addGlobalReaction({ start: 2.2, execute: () => environment.removeGlobalReaction(ticking) });
  environment.addTerminator(afterTime(5));
  expect(environment.isTerminated).toBe(false);
  new Simulation(environment).run();
  expect([times, environment.time, environment.step, environment.isTerminated, environment.globalReactions]).toEqual([
    [1, 1.5, 2],
    5,
    100,
    true,
    [],
  ]);
});

test("stableForSteps counts looks that find nothing moved", () => {
  const [environment, node] = plane([[0, 0]]);
  environment.addGlobalReaction({ start: 0.6, execute: () => environment.moveNode(node, [1, 0]) });
  environment.addTerminator(stableForSteps(10, 3));
  new Simulation(environment).run();
  expect(environment.step).toBe(50);
});

test("subscribers hear of changes, and a snapshot is plain JSON", () => {
  const [environment, node] = plane([[0, 0]]);
  const heard = [];
  const stop = environment.subscribe(({ type }) => heard.push(type));
  environment.moveNode(node, [1, 2]);
  expect(JSON.parse(JSON.stringify(environment.snapshot()))).toEqual({
    time: 0,
    exited: 0,
    exits: [],
    layers: [],
    nodes: [{ id: 0, position: [1, 2], heading: [1, 0], radius: 1 }],
  });
  environment.removeNode(node);
  stop();
  environment.addNode(node, [0, 0]);
  expect(heard).toEqual(["nodeMoved", "nodeRemoved"]);
});
