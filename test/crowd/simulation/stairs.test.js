import * as floornav from "floornav/core";
import { expect, test } from "vitest";
import { storedStoreys } from "../../support/stored-storeys.js";

const { Agent, CollisionFreeSpeed, Evacuate, Hitbox, ReachDestination, Simulation, shapeFactory } = floornav;

function scene(movement) {
  const environment = new floornav.GraphEnvironment(floornav.Euclidean2DNavigationGraph.fromJSON(storedStoreys()));
  const simulation = new Simulation(environment, { movement });
  /** It makes for `goal`, or else for the exit. */
  const add = (position, goal, traits) => {
    const node = new Agent({ shape: shapeFactory.circle(0.2), ...traits });
    expect(environment.addNode(node, position)).toBe(true);
    const action = goal ? new ReachDestination(environment, node, [goal]) : new Evacuate(environment, node);
    simulation.addProgram(node, { actions: [action] });
    return node;
  };
  return { environment, simulation, add };
}

const asWished = {
  move(crowd, timeStep) {
    for (let i = 0; i < crowd.count; i++)
      crowd.place(i, crowd.x[i] + crowd.wishX[i] * timeStep, crowd.y[i] + crowd.wishY[i] * timeStep);
  },
};

test.each([
  ["CollisionFreeSpeed", () => new CollisionFreeSpeed()],
  ["Hitbox", () => new Hitbox()],
  ["a model of the user's", () => asWished],
])("with %s, an agent takes a stair at its speeds for up and down, along the slope", (_, movement) => {
  for (const [from, to, speed] of [
    ["ground", "first", 0.5],
    ["first", "ground", 0.7],
  ]) {
    const { environment, simulation, add } = scene(movement());
    const node = add([5, 2, from], [5, 2, to], { speedUp: 0.5, speedDown: 0.7 });
    const place = () => [...environment.getPosition(node), environment.getElevation(node)];
    const speeds = [];
    while (environment.time < 30) {
      const before = place();
      simulation.step();
      if (environment.getStorey(node) === "east" && Math.abs(before[0] - 7.5) < 0.7)
        speeds.push(Math.hypot(...place().map((value, k) => value - before[k])) / simulation.timeStep);
    }
    expect(speeds.length).toBeGreaterThan(50);
    for (const each of speeds) expect(each).toBeCloseTo(speed, 2);
    expect(environment.getStorey(node)).toBe(to);
    expect(Math.hypot(place()[0] - 5, place()[1] - 2)).toBeLessThan(0.05);
  }
});

test("those on another storey are neither felt nor found", () => {
  const walk = (isCrowdedAbove) => {
    const { environment, simulation, add } = scene();
    const node = add([9, 1.5, "ground"], [5, 1.5, "ground"]);
    if (isCrowdedAbove) for (let x = 5; x <= 9; x += 0.5) add([x, 1.5, "first"], [x, 1.5, "first"]);
    const found = environment.getNodesWithin(shapeFactory.circle(2).placed([8, 1.5]), "ground");
    expect(found).toEqual([node]);
    return Array.from({ length: 80 }, () => {
      simulation.step();
      return environment.getPosition(node);
    });
  };
  expect(walk(true)).toEqual(walk(false));
});

test("when a stair shuts, those on it walk off, and the others wait until it opens", () => {
  const { environment, simulation, add } = scene();
  const [, upstairs] = [add([7.5, 5.2, "east"]), add([5, 2, "first"])];
  environment.close("east");
  simulation.run(30);
  expect([environment.nodes, simulation.cutOff, environment.getStorey(upstairs)]).toEqual([
    [upstairs],
    [upstairs],
    "first",
  ]);
  environment.open("east");
  simulation.run(60);
  expect(environment.nodeCount).toBe(0);
});

test("with several storeys, a position or an exit must name its own", () => {
  const { environment } = scene();
  const triangle = [
    [1, 1],
    [2, 1],
    [2, 2],
  ];
  expect(() => environment.addNode(new Agent(), [5, 2])).toThrow(/storey/);
  expect(() => environment.addExit("hatch", triangle)).toThrow(/must name its storey/);
  expect(() => environment.addExit("hatch", triangle, "frist")).toThrow(/"first"/);
});
