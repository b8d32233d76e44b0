// Crowds of mixed sizes, speeds and ways of choosing in random buildings of several storeys.
import * as floornav from "floornav/core";
import { randomBuilding } from "../../support/buildings.js";
import { dice } from "../../support/plans.js";
import { positionOf } from "./watch.js";

/** A simulation, and those in it who have a way out. Some go upstairs first, and a stair may be shut for a while. */
export function storeyCrowd(seed) {
  const { Agent, CollisionFreeSpeed, Evacuate, GraphEnvironment, Hitbox, Journey, Simulation, shapeFactory } = floornav;
  const random = dice(seed + 1);
  const between = (low, high) => low + (high - low) * random();
  const pick = (list) => list[Math.floor(random() * list.length)];
  const { graph: built, places, toWorld } = randomBuilding(seed);
  // It was built by the source, which has classes of its own.
  const graph = floornav.Euclidean2DNavigationGraph.fromJSON(built.toJSON());
  const environment = new GraphEnvironment(graph);
  environment.random = floornav.seededRandom(seed);
  const movement = random() < 0.15 ? new Hitbox() : new CollisionFreeSpeed();
  const simulation = new Simulation(environment, { movement, timeStep: pick([0.05, 0.05, 0.1, 0.4]) });
  const [{ name: exit, segment, storey }] = graph.exits;
  const inward = toWorld([0.75, 0]);
  const door = [...[0, 1].map((k) => (segment[0][k] + segment[1][k]) / 2 + inward[k]), graph.storeys[storey].name];
  const radii = [between(0.13, 0.18), 0.2, between(0.2, 0.24)];
  const bound = [];
  const [meeting, ...starts] = places(Math.ceil(between(10, 80))).map(({ position }) => position);
  for (const position of starts) {
    const node = new Agent({
      shape: random() < 0.03 ? shapeFactory.none() : shapeFactory.circle(pick(radii)),
      speed: between(0.7, 1.8),
      knowledgeDegree: random() < 0.05 ? random() : 1,
      delay: random() < 0.1 ? between(0, 20) : 0,
    });
    if (!environment.addNode(node, position)) throw new Error(`no room at ${position}, in a cell of its own`);
    const reaches = (goal) =>
      floornav.findPath(graph, positionOf(environment, node), goal, { radius: Math.max(0.01, node.shape.radius) })
        .status === "ok";
    const isVisiting = random() < 0.1 && typeof meeting[2] === "string" && reaches(meeting);
    const action = isVisiting
      ? new Journey(environment, node, [{ to: meeting.slice(0, 2), storey: meeting[2] }, { exit }])
      : new Evacuate(environment, node, [], { choice: pick(["nearest", "quickest"]) });
    simulation.addProgram(node, { actions: [action], rate: pick([undefined, undefined, undefined, 2]) });
    if (reaches(door)) bound.push(node);
  }
  if (graph.stairs.length > 0 && random() < 0.3) {
    const [{ name }, start] = [pick(graph.stairs), between(0, 15)];
    environment.addGlobalReaction({ start, execute: () => environment.close(name) });
    environment.addGlobalReaction({ start: start + 15, execute: () => environment.open(name) });
  }
  return { simulation, bound };
}
