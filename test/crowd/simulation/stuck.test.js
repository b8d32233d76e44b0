// The situations in which users of crowd simulators report that people stick.
import * as floornav from "floornav/core";
import { expect, test } from "vitest";
import { box, evacuation, runOut, site } from "../../../bench/sites.mjs";
import { watch } from "./watch.js";

const { Agent, Evacuate, FollowRoute, GraphEnvironment, ReachDestination, Seek, Simulation, shapeFactory } = floornav;

const hall = () => site([[0, 0, 12, 10]]);
const EAST = { east: box(11, 0, 12, 10) };
/** Two rooms, with a door from `low` to `high` in the thin wall at x = 8. */
const twoRooms = (low, high) => site([[0, 0, 16, 8]], { isWall: (x, y) => x > 8 && x < 8.05 && (y < low || y > high) });

function scene(graph, exits = {}, options = {}) {
  const environment = graph ? new GraphEnvironment(graph) : new floornav.ContinuousPhysics2DEnvironment();
  const simulation = new Simulation(environment, options);
  for (const [name, polygon] of Object.entries(exits)) environment.addExit(name, polygon);
  /** Each action is its class and its last parameters. */
  const add = (position, actions = [], { rate, ...traits } = {}) => {
    const node = new Agent({ shape: shapeFactory.circle(0.2), ...traits });
    expect(environment.addNode(node, position)).toBe(true);
    const made = actions.map(([Action, ...parameters]) => new Action(environment, node, ...parameters));
    if (made.length > 0) simulation.addProgram(node, { actions: made, rate });
    return node;
  };
  const timeToLeave = (nodes, limit = 200) => {
    while (nodes.some((node) => environment.getNodeByID(node.id)) && environment.time < limit) simulation.step();
    return environment.time;
  };
  return { environment, simulation, add, timeToLeave };
}

const grid = (count, [x, y], columns, apart = 0.6) =>
  Array.from({ length: count }, (_, i) => [x + apart * (i % columns), y + apart * Math.floor(i / columns)]);

test("forty pass a door of 0.85 m in a thin wall within a minute, whatever the seed", () => {
  const graph = twoRooms(3.5, 4.35);
  for (let seed = 1; seed <= 15; seed++)
    expect(
      runOut(evacuation(graph, { out: box(11, 1, 12, 2) }, [{ count: 40, area: [1, 1, 7, 7] }], { seed }), 60).inside,
    ).toBe(0);
});

test.each([
  [0.9, 11, "pass"],
  [0.6, 40, "part, as one backs out,"],
])("two who meet in a corridor of %s m are out in %s s: they %s", (width, seconds) => {
  const graph = site([
    [0, 0, 3, 3],
    [3, 1, 9, 1 + width],
    [9, 0, 12, 3],
  ]);
  const { add, timeToLeave } = scene(graph, { west: box(0, 0, 1, 3), east: box(11, 0, 12, 3) });
  const pair = [add([2, 1 + width / 2], [[Evacuate, ["east"]]]), add([10, 1 + width / 2], [[Evacuate, ["west"]]])];
  expect(timeToLeave(pair)).toBeLessThan(seconds);
});

test("one who is in a dead end comes out before another goes in", () => {
  const graph = site([
    [0, 0, 4, 4],
    [4, 2, 8, 2.5],
  ]);
  const { add, timeToLeave } = scene(graph, { west: box(0, 0, 0.5, 4), end: box(7.7, 2, 8, 2.5) });
  expect(timeToLeave([add([5.5, 2.25], [[Evacuate, ["end"]]]), add([7, 2.25], [[Evacuate, ["west"]]])])).toBeLessThan(
    40,
  );
});

test("a walker passes two who stand, and overtakes a slow one, with little loss", () => {
  const standing = scene(hall(), EAST);
  for (const y of [4.5, 5.5]) standing.add([6, y]);
  expect(standing.timeToLeave([standing.add([2, 5.2], [[Evacuate]])])).toBeLessThan(1.15 * (9 / 1.2));
  const slow = scene(hall(), EAST);
  slow.add([2, 5], [[Evacuate]], { speed: 0.3 });
  expect(slow.timeToLeave([slow.add([1, 5], [[Evacuate]], { speed: 1.5 })])).toBeLessThan(1.15 * (10 / 1.5));
});

test.each([
  ["in a hall", hall],
  ["on the open plane", () => undefined],
])("%s, a walker goes round a row of people who cannot move, and they stay put", (_, graph) => {
  const { environment, add, timeToLeave } = scene(graph(), EAST);
  const row = grid(14, [6, 2], 1, 0.45).map((position) => [add(position), position]);
  expect(timeToLeave([add([2, 5.1], [[Evacuate]])])).toBeLessThan(25);
  for (const [node, position] of row) expect(environment.getPosition(node)).toEqual(position);
});

test("one who waits in a doorway steps aside", () => {
  const { add, timeToLeave } = scene(twoRooms(3.7, 4.3), { out: box(15, 0, 16, 8) });
  add([8, 4], [[Evacuate]], { delay: 1000 });
  expect(timeToLeave([add([5, 4], [[Evacuate]])])).toBeLessThan(15);
});

test("two crowds whose exits are side by side all leave, though each must pass the other's queue", () => {
  const graph = site([
    [0, 0, 20, 12],
    [12, -2, 13, 0],
    [16, -2, 17, 0],
  ]);
  const crowds = [
    { count: 120, area: [0, 0, 11, 6], exits: ["far"] },
    { count: 120, area: [0, 6, 11, 12], exits: ["near"] },
  ];
  expect(runOut(evacuation(graph, { near: box(12, -2, 13, -1), far: box(16, -2, 17, -1) }, crowds), 200).inside).toBe(
    0,
  );
});

test.each([
  ["steers once a second", [], { rate: 1 }],
  ["has no body", [], { shape: shapeFactory.none() }],
  ["also avoids obstacles", [[floornav.ObstacleAvoidance, 2]], {}],
])("a lone agent that %s does not stick at a jamb", (_, more, traits) => {
  const { add, timeToLeave } = scene(twoRooms(4, 4.5), { out: box(9, 1, 10, 2) });
  expect(timeToLeave([add([7.5, 1], [[Evacuate], ...more], traits)])).toBeLessThan(more.length > 0 ? 25 : 7);
});

test("a group that holds together still leaves, though a wall parts it", () => {
  const { add, timeToLeave } = scene(twoRooms(7, 8), { out: box(15, 0, 16, 1) });
  const group = [...grid(3, [6, 1], 3), [9, 1]].map((place) =>
    add(place, [[Evacuate], [floornav.Cohesion]], { group: 1 }),
  );
  expect(timeToLeave(group)).toBeLessThan(120);
});

test.each([
  [
    FollowRoute,
    [
      [
        [8, 8],
        [11.5, 5],
      ],
    ],
  ],
  [ReachDestination, [[[11.5, 5]]]],
  [Seek, [11.5, 5]],
])("%o to a point in an exit leaves by it", (Action, parameters) => {
  const { add, timeToLeave } = scene(hall(), { out: box(11, 4, 12, 6) });
  expect(timeToLeave([add([2, 5], [[Action, ...parameters]])])).toBeLessThan(12);
});

test.each([
  ["across the floor's edge", box(11.9, 3, 12.5, 4.2)],
  ["just beyond it", box(12, 3, 13, 4.2)],
  [
    "that is a line on it",
    [
      [12, 3],
      [12, 4.2],
    ],
  ],
  [
    "that is a line across the floor",
    [
      [10, 0],
      [10, 10],
    ],
  ],
])("all leave by an exit %s", (_, out) => {
  expect(runOut(evacuation(hall(), { out }, [{ count: 20, area: [1, 1, 7, 7] }]), 30).inside).toBe(0);
});

test.each([
  ["behind a wall", box(13, 3, 14, 4)],
  [
    "in a wall, and narrower than a body",
    [
      [12, 3],
      [12, 3.3],
    ],
  ],
])("an exit that is %s is none", (_, out) => {
  expect(evacuation(hall(), { out }, [{ positions: [[1, 1]] }]).cutOff).toHaveLength(1);
});

test.each([
  [ReachDestination, [[[8, 5]]]],
  [Seek, [8, 5]],
])("a crowd that does %o comes to rest about its goal", (Action, parameters) => {
  const { environment, simulation, add } = scene(hall());
  const crowd = grid(25, [1, 2], 4).map((place) => add(place, [[Action, ...parameters]]));
  environment.addTerminator(floornav.stableForSteps(20, 5));
  simulation.run(100);
  expect(environment.time).toBeLessThan(60);
  for (const [x, y] of crowd.map((node) => environment.getPosition(node)))
    expect(Math.hypot(x - 8, y - 5)).toBeLessThan(3);
});

test("a crowd passes near a waypoint, and is hardly slower for it", () => {
  const [direct, round] = [[], [[5, 4]]].map((waypoints) => {
    const { add, timeToLeave } = scene(twoRooms(3, 5), { out: box(15, 0, 16, 8) });
    return timeToLeave(grid(60, [0.5, 0.5], 5).map((place) => add(place, [[FollowRoute, [...waypoints, [15.5, 4]]]])));
  });
  expect(round / direct).toBeLessThan(1.5);
});

test.each([0.5, 2])("with a step of %s s, nobody overlaps another, and all leave", (timeStep) => {
  const simulation = evacuation(twoRooms(3.5, 4.5), { out: box(15, 1, 16, 2) }, [{ count: 40, area: [1, 1, 7, 7] }], {
    timeStep,
  });
  const faults = watch(simulation);
  expect([runOut(simulation, 70).inside, faults]).toEqual([0, []]);
});

test("nobody sets off before their delay, or leaves by an exit while it is shut", () => {
  const { environment, simulation, add, timeToLeave } = scene(hall(), EAST);
  const node = add([5, 5], [[Evacuate]], { delay: 3 });
  simulation.run(3);
  expect(environment.getPosition(node)).toEqual([5, 5]);
  environment.close("east");
  simulation.run(10);
  environment.open("east");
  expect(timeToLeave([node])).toBeCloseTo(10 + 6 / 1.2, 0);
});

test("a crowd in which each has another radius leaves, and one who only just fits the door with them", () => {
  const { add, timeToLeave } = scene(twoRooms(3.7, 4.3), { out: box(15, 0, 16, 8) });
  const crowd = grid(20, [1, 1], 5, 0.7).map((place, i) =>
    add(place, [[Evacuate]], { shape: shapeFactory.circle(0.15 + 0.0078 * i) }),
  );
  expect(timeToLeave(crowd)).toBeLessThan(80);
});

test("one whose quickest exit is stopped up by somebody who cannot move takes another", () => {
  const graph = site([
    [0, 0, 10, 4],
    [10, 1.7, 12, 2.3],
  ]);
  const { add, timeToLeave } = scene(graph, { west: box(0, 0, 0.5, 4), end: box(11.5, 1.7, 12, 2.3) });
  add([10.5, 2]);
  expect(timeToLeave([add([9, 2], [[Evacuate, [], { choice: "quickest" }]])])).toBeLessThan(20);
});

test("one who is too broad to get past somebody backs out for the others, though it keeps its distance too", () => {
  const graph = site([
    [0, 0, 4, 4],
    [4, 1.7, 4.6, 2.3],
    [4.6, 1.7, 8, 2.7],
  ]);
  const { add, timeToLeave } = scene(graph, { end: box(7.5, 1.7, 8, 2.7) });
  add([5, 2.45]);
  add([4.3, 2], [[Evacuate], [floornav.Separation]], { shape: shapeFactory.circle(0.28) });
  expect(timeToLeave(grid(6, [2, 1.4], 2).map((place) => add(place, [[Evacuate]])))).toBeLessThan(90);
});
