import { requireNonNegative, requirePositive } from "../../base/errors.js";
import { norm } from "../../geometry/point.js";
import type { Bodies, Crowd } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { LEAST_RADIUS } from "../steering/route.js";
import type { MovementModel } from "./movement.js";
import { PairFinder } from "./pairs.js";
import { WALL_REACH, WallContact } from "./wall-contact.js";

/** Repulsion is dropped beyond this many of its ranges, where it is a four-hundredth of its strength. */
const FELT_RANGES = 6;
/** Agents that walk against each other also step to their right by this part of the repulsion, or they would stall. */
const KEEP_RIGHT = 0.5;

/**
 * Tordeux, Chraibi and Seyfried (2016). An agent's direction is its wish plus repulsion from neighbours and walls;
 * its speed is the free distance ahead over its time gap.
 */
export class CollisionFreeSpeed implements MovementModel {
  private readonly strength: number;
  private readonly range: number;
  private readonly finder = new PairFinder();
  private readonly contact = new WallContact();
  /** For each agent: x, y of its direction; the speed that it wishes; its free distance ahead. */
  private way = new Float64Array(0);
  private wished = new Float64Array(0);
  private free = new Float64Array(0);

  /** A neighbour repels by `strength` · exp(−gap ÷ `range`). Defaults: 8 and 0.1. */
  constructor({ strength = 8, range = 0.1 }: { strength?: number; range?: number } = {}) {
    this.strength = requireNonNegative(strength, "strength");
    this.range = requirePositive(range, "range");
  }

  move(_: Crowd, timeStep: number, environment: Environment): void {
    const { bodies, floor } = environment;
    const { fastest, lookAhead } = this.start(bodies, timeStep);
    if (fastest === 0) return;
    const reach = 2 * bodies.largestRadius + Math.max(lookAhead, FELT_RANGES * this.range);
    const wallReach = Math.max(LEAST_RADIUS, bodies.largestRadius) + WALL_REACH + fastest * timeStep;
    if (floor) this.contact.survey(bodies, floor.walls, Math.max(reach / 2, wallReach));
    this.finder.find(bodies, reach);
    this.repel(bodies, floor !== undefined);
    this.settleDirections(bodies, floor !== undefined);
    this.measureGaps(bodies);
    this.advance(bodies, timeStep, floor !== undefined);
  }

  private start(
    { count, speed, timeGap, wishX, wishY }: Bodies,
    timeStep: number,
  ): { fastest: number; lookAhead: number } {
    if (this.free.length <= count) {
      this.way = new Float64Array(2 * speed.length);
      this.wished = new Float64Array(speed.length);
      this.free = new Float64Array(speed.length + 1);
    }
    const { way, wished, free } = this;
    let fastest = 0;
    let lookAhead = 0;
    for (let i = 0; i < count; i++) {
      wished[i] = norm(wishX[i], wishY[i]);
      way[2 * i] = wished[i] > 0 ? wishX[i] / wished[i] : 0;
      way[2 * i + 1] = wished[i] > 0 ? wishY[i] / wished[i] : 0;
      free[i] = Infinity;
      if (wished[i] === 0) continue;
      fastest = Math.max(fastest, speed[i]);
      lookAhead = Math.max(lookAhead, speed[i] * Math.max(timeGap[i], 2 * timeStep));
    }
    return { fastest, lookAhead };
  }

  /** Also drops the pairs that have a wall between them. */
  private repel(bodies: Bodies, hasWalls: boolean): void {
    const { x, y, radius, wishX, wishY, yielding } = bodies;
    const { way, contact, strength } = this;
    const { pairs } = this.finder;
    const { data, length } = pairs;
    const { clearance } = contact;
    const perRange = 1 / this.range;
    let kept = 0;
    for (let p = 0; p < length; p += 2) {
      const i = data[p];
      const j = data[p + 1];
      const dx = x[i] - x[j];
      const dy = y[i] - y[j];
      const apart = Math.sqrt(dx * dx + dy * dy);
      if (hasWalls && clearance[i] + clearance[j] <= apart && contact.isBetween(bodies, i, j)) continue;
      data[kept++] = i;
      data[kept++] = j;
      const ranges = (apart - radius[i] - radius[j]) * perRange;
      if (ranges >= FELT_RANGES || apart === 0) continue;
      const push = (strength * decay(ranges)) / apart;
      const aside = wishX[i] * wishX[j] + wishY[i] * wishY[j] < 0 && wishX[j] * dx + wishY[j] * dy > 0 ? KEEP_RIGHT : 0;
      const pushX = push * (dx - aside * dy);
      const pushY = push * (dy + aside * dx);
      // An agent is not pushed back by one that is making room for it.
      const either = yielding[i] > 0 || yielding[j] > 0;
      if (!either || ranges < 0 || !givesWay(bodies, j, i)) {
        way[2 * i] += pushX;
        way[2 * i + 1] += pushY;
      }
      if (!either || ranges < 0 || !givesWay(bodies, i, j)) {
        way[2 * j] -= pushX;
        way[2 * j + 1] -= pushY;
      }
    }
    pairs.length = kept;
  }

  private settleDirections(bodies: Bodies, hasWalls: boolean): void {
    const { way, wished, contact } = this;
    const { count, radius, remaining } = bodies;
    for (let i = 0; i < count; i++) {
      this.normalise(i);
      // A goal may lie as near a wall as the agent can go, which is nearer than it would choose to.
      if (!hasWalls || contact.clearance[i] >= radius[i] + WALL_REACH + LEAST_RADIUS || remaining[i] < WALL_REACH)
        continue;
      contact.deflect(bodies, i, way);
      // One that walks straight at a wall stops; it does not dart off along it.
      wished[i] *= Math.min(1, 3 * this.normalise(i));
    }
  }

  private normalise(i: number): number {
    const { way } = this;
    const length = norm(way[2 * i], way[2 * i + 1]);
    if (length > 0) {
      way[2 * i] /= length;
      way[2 * i + 1] /= length;
    }
    return length;
  }

  /** The free distance to the nearest agent in the strip that each would sweep. */
  private measureGaps({ x, y, radius }: Bodies): void {
    const { way, free } = this;
    const spare = free.length - 1;
    const { data, length } = this.finder.pairs;
    for (let p = 0; p < length; p += 2) {
      const i = data[p];
      const j = data[p + 1];
      const dx = x[j] - x[i];
      const dy = y[j] - y[i];
      const width = radius[i] + radius[j];
      const gap = Math.sqrt(dx * dx + dy * dy) - width;
      // Whether one is in the other's strip is as good as random, so no branch depends on it: a gap that does not
      // count is written to a spare slot.
      const blocksI =
        +(way[2 * i] * dx + way[2 * i + 1] * dy > 0) & +(Math.abs(way[2 * i] * dy - way[2 * i + 1] * dx) < width);
      const blocksJ =
        +(way[2 * j] * dx + way[2 * j + 1] * dy < 0) & +(Math.abs(way[2 * j] * dy - way[2 * j + 1] * dx) < width);
      free[spare + (i - spare) * (blocksI & +(gap < free[i]))] = gap;
      free[spare + (j - spare) * (blocksJ & +(gap < free[j]))] = gap;
    }
  }

  private advance(bodies: Bodies, timeStep: number, hasWalls: boolean): void {
    const { way, wished, free, contact } = this;
    const { count, x, y, radius, timeGap } = bodies;
    for (let i = 0; i < count; i++) {
      // Two agents that each take at most half of the gap between them cannot meet.
      const length = timeStep * Math.max(0, Math.min(wished[i], free[i] / Math.max(timeGap[i], 2 * timeStep)));
      if (hasWalls && contact.clearance[i] < radius[i] + length + LEAST_RADIUS) {
        if (wished[i] > 0) contact.advance(bodies, i, length * way[2 * i], length * way[2 * i + 1]);
      } else {
        x[i] += length * way[2 * i];
        y[i] += length * way[2 * i + 1];
      }
    }
    bodies.touch();
  }
}

function givesWay({ yielding, rank, remaining }: Bodies, i: number, to: number): boolean {
  return yielding[i] > 0 && rank[i] > (yielding[to] > 0 ? rank[to] : remaining[to]);
}

const DECAY_STEPS = 64;
const DECAY = Float64Array.from({ length: FELT_RANGES * DECAY_STEPS + 2 }, (_, k) => Math.exp(-k / DECAY_STEPS));

/** exp(−t) for t below FELT_RANGES, from a table: within 0.003%, and several times as fast. It is 1 below 0. */
function decay(t: number): number {
  const at = Math.max(0, t) * DECAY_STEPS;
  const k = at | 0;
  return DECAY[k] + (at - k) * (DECAY[k + 1] - DECAY[k]);
}
