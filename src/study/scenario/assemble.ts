import { FloornavError } from "../../base/errors.js";
import { type Random, seededRandom } from "../../base/random.js";
import { plural } from "../../base/text.js";
import { Agent } from "../../crowd/environment/agent.js";
import { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import type { Program } from "../../crowd/simulation/programs.js";
import { Simulation } from "../../crowd/simulation/simulation.js";
import { type ActionType, Nearest, TypeBased } from "../../crowd/steering/strategies.js";
import { shapeFactory } from "../../geometry/shape.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { ACTIONS, DEPLOYMENTS, LAYERS, MOVEMENTS, NETWORK_MODELS, TERMINATORS } from "./catalogue.js";
import type { DeploymentSpec, ProgramSpec, RunSpec } from "./spec.js";

/** A random deployment gives up after this many draws in a row that do not fit. */
const MOST_DRAWS = 20_000;

/** The simulation that a run's specification describes, at time 0. */
export function assemble(
  spec: RunSpec,
  graph: Euclidean2DNavigationGraph | undefined,
  warn: (message: string) => void,
): Simulation {
  const environment = graph ? new GraphEnvironment(graph) : new Environment();
  environment.random = seededRandom(spec.seeds.simulation, 1);
  environment.linkingRule = spec.network && NETWORK_MODELS[spec.network.type].make(spec.network.args);
  for (const { name, polygon } of spec.exits) environment.addExit(name, polygon);
  for (const { name, type, args } of spec.layers) environment.addLayer(name, LAYERS[type].make(args));
  for (const { type, args } of spec.terminators) environment.addTerminator(TERMINATORS[type].make(args));

  const { type, args } = spec.movement;
  const simulation = new Simulation(environment, {
    movement: MOVEMENTS[type].make(args),
    timeStep: args.timeStep as number | undefined,
  });
  const random = seededRandom(spec.seeds.scenario);
  for (const [index, deployment] of spec.deployments.entries()) deploy(simulation, deployment, index, random, warn);
  return simulation;
}

function deploy(
  simulation: Simulation,
  spec: DeploymentSpec,
  index: number,
  random: Random,
  warn: (message: string) => void,
): void {
  const { environment } = simulation;
  const { count, ifBlocked, place } = DEPLOYMENTS[spec.type].make(spec.args);
  const shape = spec.radius === undefined ? shapeFactory.none() : shapeFactory.circle(spec.radius);
  const name = `the ${spec.type} deployment at ${spec.line}`;
  let placed = 0;
  for (let i = 0; i < count; i++) {
    const node = new Agent({ shape, speed: spec.speed, timeGap: spec.timeGap, group: spec.social ? index : undefined });
    let position = place(i, random);
    for (let draws = 1; !environment.addNode(node, position) && ifBlocked === "redraw"; draws++) {
      if (draws === MOST_DRAWS)
        throw new FloornavError(
          `only ${placed} of the ${count} agents of ${name} fit; give it more floor, or deploy fewer or smaller agents`,
        );
      position = place(i, random);
    }
    if (node.id >= 0) {
      placed++;
      if (spec.programs.length > 0) environment.setHeading(node, randomHeading(random));
      for (const program of spec.programs) simulation.addProgram(node, makeProgram(program, environment, node));
    } else if (ifBlocked === "refuse") {
      const cause = environment.isClearOfWalls(shape.placed(position))
        ? "overlaps another agent"
        : "is in or too near a wall, or off the kept floor";
      throw new FloornavError(`the agent at ${position} of ${name} ${cause}; move it, or make it smaller`);
    }
  }
  if (placed < count) warn(`${plural(count - placed, "place")} of the ${count} in ${name} had no room for an agent`);
}

function randomHeading(random: Random): [number, number] {
  const angle = 2 * Math.PI * random();
  return [Math.cos(angle), Math.sin(angle)];
}

function makeProgram({ type, rate, actions: specs }: ProgramSpec, environment: Environment, node: Agent): Program {
  const actions = specs.map((action) => ACTIONS[action.type].make(action.args, environment, node));
  if (type === "BlendedSteering") return { actions, rate };
  if (type === "PrioritySteering") return { actions, rate, strategy: new Nearest(environment, node) };
  const weights = new Map(actions.map((action, i) => [action.constructor as ActionType, specs[i].weight]));
  return { actions, rate, strategy: new TypeBased(environment, node, weights) };
}
