import { FloornavError, naming, quote } from "../../base/errors.js";
import { type Random, seededRandom } from "../../base/random.js";
import { plural } from "../../base/text.js";
import { Agent } from "../../crowd/environment/agent.js";
import { ContinuousPhysics2DEnvironment as Environment } from "../../crowd/environment/environment.js";
import { levelSheets } from "../../crowd/environment/levels.js";
import { drawPerson } from "../../crowd/environment/populations.js";
import { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import { polygonArea } from "../../crowd/placing/area.js";
import { fill } from "../../crowd/placing/scatter.js";
import { addSource, type SourceOptions } from "../../crowd/placing/source.js";
import type { Program } from "../../crowd/simulation/programs.js";
import { Simulation } from "../../crowd/simulation/simulation.js";
import { exitsNamed } from "../../crowd/steering/route-actions.js";
import { type ActionType, Nearest, TypeBased } from "../../crowd/steering/strategies.js";
import { shapeFactory } from "../../geometry/shape.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { ACTIONS, DISTRIBUTIONS, exitNamesOf, LAYERS, MOVEMENTS, NETWORK_MODELS, TERMINATORS } from "./catalogue.js";
import { DEPLOYMENTS, type Listed } from "./deployments.js";
import type { DeploymentSpec, Drawn, EventSpec, PersonSpec, ProgramSpec, RunSpec } from "./spec.js";
import { type Start, unusablePlaces } from "./unusable.js";

/** The streams of the scenario's seed. People have their own, so that drawing a speed moves nobody's place. */
const STREAMS = { places: 0, people: 2, sources: 3, samples: 4 };
/** So many of a source's arrivals stand for them all when the exits and waypoints are checked. */
const SAMPLES = 50;

/** The simulation that a run's specification describes, at time 0. */
export function assemble(
  spec: RunSpec,
  graph: Euclidean2DNavigationGraph | undefined,
  warn: (message: string) => void,
): Simulation {
  const environment = graph ? new GraphEnvironment(graph) : new Environment();
  environment.random = seededRandom(spec.seeds.simulation, 1);
  environment.linkingRule = spec.network && NETWORK_MODELS[spec.network.type].make(spec.network.args);
  for (const { name, polygon, storey, line } of spec.exits)
    naming(line, () => environment.addExit(name, polygon, storey));
  for (const { name, storey, line } of spec.lines)
    naming(line, () => levelSheets(environment.building, storey, `the line ${quote(name)}`));
  for (const { name, type, args } of spec.layers) environment.addLayer(name, LAYERS[type].make(args));
  for (const { type, args } of spec.terminators) environment.addTerminator(TERMINATORS[type].make(args));
  for (const event of spec.events) schedule(environment, event);
  for (const action of spec.deployments.flatMap(({ programs }) => programs.flatMap(({ actions }) => actions))) {
    const names = exitNamesOf(action);
    if (names) naming(action.line, () => exitsNamed(environment, names, action.type));
  }

  const { type, args } = spec.movement;
  const simulation = new Simulation(environment, {
    movement: MOVEMENTS[type].make(args),
    timeStep: args.timeStep as number | undefined,
  });
  for (const message of unusablePlaces(environment, spec, deploy(simulation, spec, warn))) warn(message);
  return simulation;
}

/** What is shut from the start is shut before anybody is placed. */
function schedule(environment: Environment, { at, verb, name, line }: EventSpec): void {
  naming(line, () => environment.isOpen(name));
  environment.expectChangeAt(at);
  if (at === 0) environment[verb](name);
  else environment.addGlobalReaction({ start: at, execute: () => environment[verb](name) });
}

function deploy(simulation: Simulation, { seeds, deployments }: RunSpec, warn: (message: string) => void): Start[] {
  const { environment } = simulation;
  const [places, people, sources, samples] = Object.values(STREAMS).map((stream) =>
    seededRandom(seeds.scenario, stream),
  );
  const nameOf = ({ type, line }: DeploymentSpec): string => `the ${type} deployment at ${line}`;
  const turn = (spec: DeploymentSpec, node: Agent, random: Random): void => {
    if (spec.programs.length > 0) environment.setHeading(node, randomHeading(random));
  };
  const steer = (spec: DeploymentSpec, node: Agent): void => {
    for (const program of spec.programs) simulation.addProgram(node, makeProgram(program, environment, node));
  };
  const placements = deployments.map(({ type, args }) => DEPLOYMENTS[type].make(args));
  const starts: Start[] = [];
  for (const [index, placement] of placements.entries()) {
    if (placement.kind === "arriving") continue;
    const spec = deployments[index];
    const create = maker(spec.person, index, people);
    const added = (node: Agent): void => turn(spec, node, places);
    const nodes = naming(nameOf(spec), () => {
      if (placement.kind === "listed") return placeListed(environment, placement, spec.storey, places, create, added);
      const filling = placement.on(environment, spec.storey);
      if (filling.count + environment.nodeCount > (spec.maxAgents ?? Infinity))
        throw new FloornavError(
          `${filling.count} agents are over the limit of ${spec.maxAgents}; lower the density, or raise --max-agents`,
        );
      return fill(environment, { ...filling, random: places, create, added });
    });
    const skipped = (placement.count ?? 0) - nodes.length;
    if (skipped > 0)
      warn(`${plural(skipped, "place")} of the ${placement.count} in ${nameOf(spec)} had no room for an agent`);
    naming(nameOf(spec), () => {
      for (const node of nodes) steer(spec, node);
    });
    starts[index] = { places: nodes.map((node) => environment.placeOf(node)), radius: leastRadius(nodes) };
  }
  // Sources come last, so that one that starts at once takes nobody's place.
  for (const [index, placement] of placements.entries()) {
    if (placement.kind !== "arriving") continue;
    const spec = deployments[index];
    const random = seededRandom(Math.floor(2 ** 32 * sources()));
    const arrived = (node: Agent): void => {
      turn(spec, node, random);
      steer(spec, node);
    };
    const create = maker(spec.person, index, seededRandom(Math.floor(2 ** 32 * sources())));
    const source = { ...placement.source, storey: spec.storey };
    naming(nameOf(spec), () => addSource(environment, { ...source, random, create, arrived }));
    starts[index] = sample(environment, source, maker(spec.person, index, samples), samples);
  }
  return starts;
}

function placeListed(
  environment: Environment,
  { count, ifBlocked, place }: Listed,
  storey: string | undefined,
  random: Random,
  create: () => Agent,
  added: (node: Agent) => void,
): Agent[] {
  const nodes: Agent[] = [];
  levelSheets(environment.building, storey, "it");
  for (let i = 0; i < count; i++) {
    const [node, position] = [create(), place(i, random)];
    const at = environment.placeAt(storey === undefined ? position : [...position, storey], "a position");
    if (environment.addNodeAt(node, at)) {
      nodes.push(node);
      added(node);
    } else if (ifBlocked === "refuse") {
      const cause = environment.isClearOfWalls(node.shape.placed(position), at.sheet)
        ? "overlaps another agent"
        : "is in or too near a wall, or off the kept floor";
      throw new FloornavError(`the agent at ${position} ${cause}; move it, or make it smaller`);
    }
  }
  return nodes;
}

/** Makes the agents of one deployment. What the scenario names overrides the population. */
function maker(person: PersonSpec, deployment: number, random: Random): () => Agent {
  const { population, radius, knowledgeDegree, social } = person;
  const drawer = (value: Drawn): ((random: Random) => number) =>
    typeof value === "number" ? () => value : DISTRIBUTIONS[value.type].make(value.args);
  const gait = Object.entries(person.gait).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, draw: drawer(value) }],
  );
  const drawRadius = radius === undefined ? undefined : drawer(radius);
  return () =>
    new Agent({
      ...(population && drawPerson(population, random)),
      ...(drawRadius && { shape: shapeFactory.circle(drawRadius(random)) }),
      ...Object.fromEntries(gait.map(({ name, draw }) => [name, draw(random)])),
      knowledgeDegree,
      group: social ? deployment : undefined,
    });
}

function sample(
  environment: Environment,
  { polygon, storey }: Pick<SourceOptions, "polygon" | "storey">,
  create: () => Agent,
  random: Random,
): Start {
  const area = polygonArea(environment, polygon, storey);
  return {
    places: Array.from({ length: SAMPLES }, () => area.draw(random)),
    radius: leastRadius(Array.from({ length: SAMPLES }, create)),
  };
}

function leastRadius(nodes: readonly Agent[]): number {
  return nodes.reduce((least, { shape }) => Math.min(least, shape.radius), Infinity);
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
