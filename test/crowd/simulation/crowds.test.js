// These run the built library, through the same sites as the validation.
import * as floornav from "floornav/core";
import { describe, expect, test } from "vitest";
import { box, evacuation, flowOf, runOut, site } from "../../../bench/sites.mjs";
import { near } from "../../support/matchers.js";
import { watch } from "./watch.js";

const { Agent, CollisionFreeSpeed, ContinuousPhysics2DEnvironment, Hitbox, Seek, Simulation, shapeFactory } = floornav;

/** Runs to the end, and fails if a body ever crosses a wall, enters one, overlaps another or goes too fast. */
function watched(simulation, limit) {
  const faults = watch(simulation);
  const result = runOut(simulation, limit);
  expect(faults.slice(0, 3)).toEqual([]);
  return result;
}

const rooms = (width) =>
  site(
    [
      [0, 0, 8, 6],
      [8, 3 - width / 2, 8.3, 3 + width / 2],
      [8.3, 0, 16.3, 6],
    ],
    { scale: 0.025 },
  );
const ENDS = { west: box(0, 0, 1, 6), east: box(15.3, 0, 16.3, 6) };

describe.each([CollisionFreeSpeed, Hitbox])("with %o", (Model) => {
  const options = () => ({ movement: new Model() });

  test("a lone agent takes distance over speed", () => {
    const simulation = evacuation(
      site([[0, 0, 14, 2]]),
      { end: box(13, 0, 14, 2) },
      [{ positions: [[1, 1]], speed: 1.5 }],
      options(),
    );
    expect(runOut(simulation, 60).time).toBeCloseTo(8, 1);
  });

  test.each([0.4, 0.6, 0.85])("a crowd gets through a door of %s m", (width) => {
    expect(
      watched(evacuation(rooms(width), ENDS, [{ count: 30, area: [3, 0, 8, 6], exits: ["east"] }], options()), 200)
        .inside,
    ).toBe(0);
  });

  test.each([0.5, 0.8, 1.2])("two crowds pass each other in a door of %s m", (width) => {
    const crowds = [
      { count: 15, area: [3, 0, 8, 6], exits: ["east"] },
      { count: 15, area: [8.3, 0, 13, 6], exits: ["west"] },
    ];
    expect(watched(evacuation(rooms(width), ENDS, crowds, options()), 200).inside).toBe(0);
  });

  test("nobody sticks among pillars, or is pushed through a thin wall", () => {
    const isWall = (x, y) =>
      (x > 5 && x < 10 && Math.hypot((x % 1.2) - 0.6, (y % 1.2) - 0.6) < 0.3) || (x > 11 && x < 11.05 && y < 5);
    expect(
      watched(
        evacuation(
          site([[0, 0, 13, 6]], { isWall }),
          { out: box(12, 0, 13, 1) },
          [{ count: 60, area: [0, 0, 5, 6] }],
          options(),
        ),
        300,
      ).inside,
    ).toBe(0);
  });

  test("an exit as shallow as the agent's radius, or thinner than its step, is entered", () => {
    for (const exit of [
      box(4.8, 0, 5, 2),
      box(3, 0, 3.001, 2),
      [
        [3, 1],
        [3.02, 1],
        [3.01, 1.01],
      ],
    ])
      expect(runOut(evacuation(site([[0, 0, 5, 2]]), { exit }, [{ positions: [[1, 1.5]] }], options()), 6).inside).toBe(
        0,
      );
  });

  test("when a door is closed mid-run, the agents take the other", () => {
    const graph = site([
      [0, 0, 8, 10],
      [8, 1, 8.3, 2],
      [8, 8, 8.3, 9],
      [8.3, 0, 12, 10],
    ]);
    const simulation = evacuation(graph, { out: box(11, 0, 12, 2) }, [{ count: 25, area: [1, 0, 7, 4] }], options());
    simulation.environment.addGlobalReaction({
      start: 6,
      execute: (environment) => environment.addObstacle(box(8, 1, 8.3, 2)),
    });
    const { inside, passes } = runOut(simulation, 200, ([x]) => x > 8.3);
    const [early, late] = [passes.filter(({ time }) => time <= 6), passes.filter(({ time }) => time > 6.1)];
    expect(inside).toBe(0);
    expect([early, late].map((group) => [...new Set(group.map(({ position }) => position[1] > 5))])).toEqual([
      [false],
      [true],
    ]);
  });
});

test("each agent takes a door that it fits, and one that fits none is reported", () => {
  const graph = site([
    [0, 0, 8, 10],
    [8, 1, 8.3, 1.5],
    [8, 8, 8.3, 9],
    [8.3, 0, 12, 10],
  ]);
  const crowds = [0.2, 0.3, 0.6].map((radius, k) => ({ positions: [[6 - 2 * k, 1.5]], radius }));
  const simulation = evacuation(graph, { out: box(11, 0, 12, 2) }, crowds);
  expect(simulation.cutOff.map((node) => node.id)).toEqual([2]);
  expect(runOut(simulation, 40, ([x]) => x > 8.15).passes.map(({ position }) => Math.floor(position[1]))).toEqual([
    1, 8,
  ]);
});

test("a crowd uses the width of a bend", () => {
  const simulation = evacuation(
    site([
      [0, 0, 24, 4],
      [20, 0, 24, 20],
    ]),
    { top: box(20, 19, 24, 20) },
    [{ count: 120, area: [0, 0, 16, 4] }],
  );
  const fromCorner = runOut(simulation, 200, ([x, y]) => x > 20 && x - 20 > 4 - y).passes.map(({ position: [x, y] }) =>
    Math.hypot(x - 20, y - 4),
  );
  expect(fromCorner.filter((gap) => gap > 1).length).toBeGreaterThan(0.4 * 120);
});

test("the defaults give the flow measured at a 0.5 m gate, within 15%", () => {
  const gate = site([[-2.8, -2, 2.8, 6.7]], {
    scale: 0.01,
    isWall: (x, y) => y < 0 && y > -1.1 && Math.abs(x) > 0.25 + Math.max(0, y + 0.15),
  });
  const simulation = evacuation(gate, { out: box(-2.8, -2, 2.8, -1.7) }, [
    { count: 75, area: [-2.8, 0, 2.8, 6], radius: 0.13 },
  ]);
  expect(Math.abs(flowOf(runOut(simulation, 200, ([, y]) => y < 0)) / 1.148 - 1)).toBeLessThan(0.15);
});

function seeker(environment, simulation, position, target, traits, program) {
  const node = new Agent({ shape: shapeFactory.circle(0.2), ...traits });
  environment.addNode(node, position);
  if (target) simulation.addProgram(node, { actions: [new Seek(environment, node, ...target)], ...program });
  return node;
}

test("with no room to pass, speed is the gap ahead over the time gap, and a neighbour behind a wall does not count", () => {
  for (const [isWall, travelled] of [
    [undefined, 0.05 * (0.7 / 2)],
    [(x) => x > 1.6 && x < 1.65, 0.05 * 1.2],
  ]) {
    const environment = new floornav.GraphEnvironment(site([[0, 0.8, 4, 1.2]], { isWall }));
    const simulation = new Simulation(environment);
    const node = seeker(environment, simulation, [1, 1], [4, 1], { timeGap: 2 });
    seeker(environment, simulation, [2.1, 1]);
    simulation.step();
    expect(environment.getPosition(node)).toEqual(near(1 + travelled, 1));
  }
});

test("a neighbour turns an agent by strength·exp(−gap / range)", () => {
  const environment = new ContinuousPhysics2DEnvironment();
  const simulation = new Simulation(environment, { movement: new CollisionFreeSpeed({ strength: 8, range: 0.1 }) });
  const node = seeker(environment, simulation, [0, 0], [100, 0]);
  seeker(environment, simulation, [0, 0.7]);
  simulation.step();
  const [x, y] = environment.getHeading(node);
  expect(y / x).toBeCloseTo(-8 * Math.exp(-3), 4);
});

test("a program with a rate holds its velocity in between, and a user's strategy and movement model are used", () => {
  const environment = new ContinuousPhysics2DEnvironment();
  const movement = { move: (crowd, timeStep) => crowd.place(0, crowd.x[0] + 2 * crowd.wishX[0] * timeStep, 0) };
  const simulation = new Simulation(environment, { movement });
  const asked = [];
  const strategy = { computeNextPosition: ([action]) => asked.push(environment.time) && action.nextPosition() };
  const node = seeker(environment, simulation, [0, 0], [100, 0], { speed: 1 }, { strategy, rate: 2 });
  simulation.run(2);
  expect([asked, environment.getPosition(node)]).toEqual([[0, 0.5, 1, 1.5], near(4, 0)]);
});

test("an agent that has reached its destination stays there", () => {
  const environment = new floornav.GraphEnvironment(
    site([[0, 0, 6, 4]], { isWall: (x, y) => x > 3 && x < 3.2 && y < 3 }),
  );
  const simulation = new Simulation(environment);
  const node = seeker(environment, simulation, [1, 1]);
  simulation.addProgram(node, { actions: [new floornav.ReachDestination(environment, node, [[5, 1]])] });
  simulation.run(10);
  const places = Array.from({ length: 120 }, (_, k) => simulation.run(10 + k / 2) ?? environment.getPosition(node));
  expect(places).toEqual(places.map(() => near(5, 1)));
});

test("a second simulation of an environment steers only the nodes that it has programs for", () => {
  const environment = new ContinuousPhysics2DEnvironment();
  const [a, b] = [new Agent(), new Agent()];
  const [first, second] = [new Simulation(environment), new Simulation(environment)];
  const send = (simulation, node, goal) =>
    simulation.addProgram(node, { actions: [new floornav.ReachDestination(environment, node, [goal])] });
  const xs = () => [a, b].map((node) => Number(environment.getPosition(node)[0].toFixed(1)));
  for (const [y, node] of [a, b].entries()) {
    environment.addNode(node, [0, y]);
    send(first, node, [30, y]);
  }
  first.run(2);
  send(second, a, [0, 0]);
  second.run(6);
  expect(xs()).toEqual([0, 2.4]);
  first.run(7);
  expect(xs()).toEqual([1.2, 3.6]);
});
