import { norm } from "../../geometry/point.js";
import type { Source } from "../../planning/field-builder.js";
import type { Space } from "../../planning/space.js";
import type { Bodies } from "../environment/bodies.js";
import { type Bend, measureBend } from "./bends.js";
import type { Congestion } from "./congestion.js";

// Lengths are in squares of the crowd's map, each about a stride.
/** How far an agent looks for a bend, and how far to its sides it counts those who share it. */
const SIGHT = 40;
const ABREAST = 16;
/** A bend that leaves less room than this holds one file, and a berth below the second is not worth keeping. */
const NARROWEST = 0.5;
const LEAST_BERTH = 1 / 3;
/** The berth that it leaves for each one on its inside, up to this share of the bend for all who share it. */
const LANE = 2;
const OF_WIDTH = 1.1;
/** The outermost lane lies at this share of the bend's width. */
const OUTERMOST = 0.9;
/** Within this many berths of the pivot, and this much more, it is in the bend and keeps the lane that it has. */
const IN_BEND = [1.3, 0.4] as const;
/** It gives up a lane that runs into a wall within this. */
const CLEAR_AHEAD = 0.3;
/** A turn with a smaller sine than this is no bend, or is over. */
const SLIGHT = 0.2;

/**
 * Shortest paths all touch the inside of each corner. So an agent leaves room for those who walk on its inside: it goes
 * round the corner on a circle, and so a crowd uses the whole width of a bend, a wide door or a landing.
 */
export class Lanes {
  /** What `head` found: a unit vector. */
  wayX = 0;
  wayY = 0;
  private readonly bends = new Map<Source, Bend | undefined>();

  constructor(private readonly bodies: Bodies) {}

  forgetBends(): void {
    this.bends.clear();
  }

  /** Finds the direction of agent `i`'s lane. Once it is round the bend, it has no lane, and this gives false. */
  head(i: number): boolean {
    const { x, y, pivotX, pivotY, berth, outX, outY } = this.bodies;
    const toPivot = norm(pivotX[i] - x[i], pivotY[i] - y[i]);
    const inX = (pivotX[i] - x[i]) / toPivot;
    const inY = (pivotY[i] - y[i]) / toPivot;
    const isOutside = berth[i] * (outX[i] * inY - outY[i] * inX) > 0;
    if (toPivot === 0 || (isOutside && inX * outX[i] + inY * outY[i] < SLIGHT)) {
      berth[i] = 0;
      return false;
    }
    // Along the tangent to its circle.
    const sine = Math.max(-1, Math.min(1, berth[i] / toPivot));
    const cosine = Math.sqrt(1 - sine * sine);
    this.wayX = inX * cosine + inY * sine;
    this.wayY = inY * cosine - inX * sine;
    return true;
  }

  /** Gives agent `i`, who is in `cell` and whose next waypoint is `corner`, a lane or none. Says whether it has one. */
  choose(i: number, map: Congestion, space: Space, cell: number, corner: Source): boolean {
    const { x, y, pivotX, pivotY, berth } = this.bodies;
    const { side } = map;
    const isInBend =
      berth[i] !== 0 && norm(pivotX[i] - x[i], pivotY[i] - y[i]) < IN_BEND[0] * Math.abs(berth[i]) + IN_BEND[1] * side;
    if (!isInBend) this.takeLane(i, map, space, cell, corner);
    if (berth[i] === 0 || !this.head(i)) return false;
    const ahead = CLEAR_AHEAD * side;
    if (space.sight.cast(cell, x[i], y[i], this.wayX, this.wayY, ahead) < ahead) berth[i] = 0;
    return berth[i] !== 0;
  }

  private takeLane(i: number, map: Congestion, space: Space, cell: number, corner: Source): void {
    const { bodies } = this;
    const { side } = map;
    const x = bodies.x[i];
    const y = bodies.y[i];
    const toCorner = norm(corner.x - x, corner.y - y);
    const pace = norm(bodies.wishX[i], bodies.wishY[i]);
    bodies.berth[i] = 0;
    if (corner.corner < 0 || toCorner > SIGHT * side || pace === 0) return;
    let bend = this.bends.get(corner);
    if (!bend && !this.bends.has(corner)) {
      bend = measureBend(space, corner, side);
      this.bends.set(corner, bend);
    }
    if (!bend || bend.width < NARROWEST * side) return;
    const { outX, outY, hand } = bend;
    const inX = (corner.x - x) / toCorner;
    const inY = (corner.y - y) / toCorner;
    if (hand * (inX * outY - inY * outX) < SLIGHT && inX * outX + inY * outY > 0) return;

    const { sight } = space;
    const insideX = (-hand * bodies.wishY[i]) / pace;
    const insideY = (hand * bodies.wishX[i]) / pace;
    const inside = map.abreast(x, y, insideX, insideY, sight.cast(cell, x, y, insideX, insideY, ABREAST * side));
    if (LANE * inside < LEAST_BERTH * side) return;
    const outside = map.abreast(x, y, -insideX, -insideY, sight.cast(cell, x, y, -insideX, -insideY, ABREAST * side));
    const opposite = map.abreast(bend.oppositeX, bend.oppositeY, hand * outY, -hand * outX, bend.opposite);
    const berth = inside * Math.min(LANE, (OF_WIDTH * bend.width) / (inside + outside + opposite));
    bodies.berth[i] = hand * (bend.radius + Math.min(berth, OUTERMOST * bend.width));
    bodies.pivotX[i] = bend.pivotX;
    bodies.pivotY[i] = bend.pivotY;
    bodies.outX[i] = outX;
    bodies.outY[i] = outY;
  }
}
