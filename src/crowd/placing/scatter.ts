import { FloornavError, quote, requireNonNegative } from "../../base/errors.js";
import type { Random } from "../../base/random.js";
import type { Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { type Area, polygonArea, roomsArea } from "./area.js";
import { Packing } from "./packing.js";

/** After this many draws in a row that do not fit, pushing the crowd apart is the quicker way. */
const PATIENCE = 100;
/** A crowd that is pushed apart grows by this share at a time, so that it is known how many fit. */
const GROWTH = 0.03;

export interface ScatterOptions {
  /** Where: the floor within a polygon, or some rooms by name. With neither, every room. */
  polygon?: readonly Point[];
  rooms?: readonly string[];
  /** The storey or the stair that the polygon is on, or whose rooms are meant. */
  storey?: string;
  /** How many: a number, or so many to each unit of the floor's area. */
  count?: number;
  density?: number;
  /** Makes each agent. */
  create(): Agent;
  /** Default: the environment's. */
  random?: Random;
}

/** Adds agents at random places, evenly by area. If they do not all fit, it throws and adds none. */
export function scatter(environment: Environment, options: ScatterOptions): Agent[] {
  const { polygon, rooms, storey, create, random = environment.random } = options;
  if (polygon && rooms) throw new FloornavError("give either a polygon or rooms, not both");
  const area = polygon ? polygonArea(environment, polygon, storey) : roomsArea(environment, rooms, storey);
  return fill(environment, { area, count: headcount(options, area.size), create, random });
}

export function headcount({ count, density }: Pick<ScatterOptions, "count" | "density">, size: number): number {
  if ((count === undefined) === (density === undefined)) throw new FloornavError("give either a count or a density");
  if (count === undefined) return Math.round(size * requireNonNegative(density as number, "the density"));
  if (Number.isInteger(count) && count >= 0) return count;
  throw new FloornavError(`the count must be a whole number of 0 or more, not ${quote(count)}`);
}

interface Filling {
  readonly area: Area;
  readonly count: number;
  readonly random: Random;
  readonly patience?: number;
  create(): Agent;
  /** Called as each agent is added. Its place may still change. */
  added?(node: Agent): void;
}

export function fill(environment: Environment, filling: Filling): Agent[] {
  const { area, count, random, patience = PATIENCE, create, added } = filling;
  const nodes: Agent[] = [];
  while (nodes.length < count) {
    const node = create();
    if (!addAtRandom(environment, node, area, random, patience)) return squeezeIn(environment, filling, nodes, node);
    nodes.push(node);
    added?.(node);
  }
  return nodes;
}

/** False if so many draws gave no place that the node fits. */
export function addAtRandom(environment: Environment, node: Agent, area: Area, random: Random, draws: number): boolean {
  for (let draw = 0; draw < draws; draw++) if (environment.addNodeAt(node, area.draw(random))) return true;
  return false;
}

function squeezeIn(environment: Environment, filling: Filling, placed: readonly Agent[], next: Agent): Agent[] {
  const { area, count, random, create, added } = filling;
  const packing = new Packing(environment, area, placed, random);
  const nodes = [...placed, next];
  for (let fitted = placed.length; fitted < count; fitted = nodes.length) {
    while (nodes.length < Math.min(count, fitted * (1 + GROWTH) + Number(fitted === 0))) nodes.push(create());
    if (nodes.slice(fitted).every(({ shape }) => packing.insert(shape.radius)) && packing.settle()) continue;
    for (const node of placed) environment.removeNode(node);
    throw new FloornavError(
      `only ${fitted} of the ${count} agents fit; give them more floor, or deploy fewer or smaller agents`,
    );
  }
  const { bodies } = environment;
  for (const [index, node] of placed.entries()) {
    const { point, sheet } = packing.placeOf(index);
    bodies.put(node.slot, ...point, sheet);
    [bodies.lastX[node.slot], bodies.lastY[node.slot]] = point;
    bodies.lastSheet[node.slot] = sheet;
    environment.emit({ type: "nodeMoved", node });
  }
  for (let index = placed.length; index < count; index++) {
    if (!environment.addNodeAt(nodes[index], packing.placeOf(index))) throw new Error("a packed agent has no room");
    added?.(nodes[index]);
  }
  return nodes;
}
