import { nearestAlong, norm } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import { contactWithWall } from "../../geometry/sweep.js";
import type { Bodies } from "../environment/bodies.js";
import type { Walls } from "../environment/walls.js";
import { LEAST_RADIUS } from "../steering/route.js";
import { WALL_GIVE } from "./movement.js";

/** Each wall's numbers: its two ends and its nearest point, all from the body, and the distance to that. */
export const WALL_STRIDE = 7;
/** Walls are seen to this many radii of the largest body. Who stands behind a farther one is too far off to matter. */
const SIGHT = 14;

/** The walls that face one body at a time. */
export class NearWalls {
  /** What `gather` found. */
  count = 0;
  numbers = new Float64Array(64 * WALL_STRIDE);
  /** How near the body's centre may come to them. */
  keepOff = 0;
  private walls?: Walls;
  /** One grid for what a body may touch in a step, and one for what it sees. */
  private touchMargin = 0;
  private sightMargin = 0;
  private touch!: PolygonGrid;
  private sight!: PolygonGrid;

  constructor(private readonly bodies: Bodies) {}

  refresh(walls: Walls | undefined, longestMove: number): void {
    const radius = Math.max(LEAST_RADIUS, this.bodies.largestRadius);
    const touchMargin = 2 * (radius + longestMove);
    if (walls === this.walls && touchMargin <= this.touchMargin && SIGHT * radius <= this.sightMargin) return;
    this.walls = walls;
    // Rounded up, so that a crowd that grows, or the next run, needs no new grids.
    this.touchMargin = roundUp(touchMargin);
    this.sightMargin = roundUp(Math.max(touchMargin, SIGHT * radius));
    if (!walls) return;
    this.touch = walls.gridWithin(this.touchMargin);
    this.sight = walls.gridWithin(this.sightMargin);
  }

  /** Counts the walls that body `i` could touch by moving `reach`. */
  gather(i: number, reach: number): number {
    const { bodies, walls } = this;
    const x = bodies.x[i];
    const y = bodies.y[i];
    this.count = 0;
    this.keepOff = WALL_GIVE * Math.max(LEAST_RADIUS, bodies.radius[i]);
    const range = Math.min(this.sightMargin, this.keepOff + reach);
    if (!walls || bodies.clearance[i] - norm(x - bodies.clearX[i], y - bodies.clearY[i]) >= range) return 0;
    const { xy } = walls;
    const isNear = range <= this.touchMargin;
    const grid = isNear ? this.touch : this.sight;
    const { first, items } = grid;
    const bucket = grid.bucketAt(x, y);
    const most = WALL_STRIDE * (first[bucket + 1] - first[bucket]);
    if (this.numbers.length < most) this.numbers = new Float64Array(2 * most);
    const { numbers } = this;
    let least = isNear ? this.touchMargin : this.sightMargin;
    let at = 0;
    for (let k = first[bucket]; k < first[bucket + 1]; k++) {
      const w = 4 * items[k];
      const ax = xy[w] - x;
      const ay = xy[w + 1] - y;
      const bx = xy[w + 2] - x;
      const by = xy[w + 3] - y;
      // A wall with its back to the body lies behind one that faces it.
      if (ax * by - ay * bx < -1e-9) continue;
      const t = nearestAlong(ax, ay, bx, by, 0, 0);
      const nearX = ax + t * (bx - ax);
      const nearY = ay + t * (by - ay);
      const apart = norm(nearX, nearY);
      if (apart < least) least = apart;
      if (apart >= range) continue;
      numbers[at++] = ax;
      numbers[at++] = ay;
      numbers[at++] = bx;
      numbers[at++] = by;
      numbers[at++] = nearX;
      numbers[at++] = nearY;
      numbers[at++] = apart;
    }
    bodies.clearance[i] = least;
    bodies.clearX[i] = x;
    bodies.clearY[i] = y;
    this.count = at / WALL_STRIDE;
    return this.count;
  }

  /** Keeps, of the walls that were gathered, those that the body could touch by moving `reach`. */
  narrow(reach: number): number {
    const { numbers } = this;
    let kept = 0;
    for (let at = 0, end = WALL_STRIDE * this.count; at < end; at += WALL_STRIDE) {
      if (numbers[at + 6] >= this.keepOff + reach) continue;
      for (let k = 0; k < WALL_STRIDE; k++) numbers[kept++] = numbers[at + k];
    }
    this.count = kept / WALL_STRIDE;
    return this.count;
  }

  /** The part of a move, up to 1, that the body can make before it touches one of the walls that were gathered. */
  freePart(moveX: number, moveY: number): number {
    const { numbers: n, keepOff } = this;
    let part = 1;
    for (let at = 0, end = WALL_STRIDE * this.count; at < end; at += WALL_STRIDE)
      if (moveX * n[at + 4] + moveY * n[at + 5] > (n[at + 6] - keepOff) * n[at + 6])
        part = Math.min(part, contactWithWall(moveX, moveY, n[at], n[at + 1], n[at + 2], n[at + 3], keepOff));
    return part;
  }

  /** Whether one of the walls that were gathered hides the point at (dx, dy) from the body. */
  hide(dx: number, dy: number): boolean {
    const { numbers: n } = this;
    for (let at = 0, end = WALL_STRIDE * this.count; at < end; at += WALL_STRIDE) {
      const isBehind = (n[at] - dx) * (n[at + 3] - dy) < (n[at + 1] - dy) * (n[at + 2] - dx);
      if (isBehind && n[at] * dy >= n[at + 1] * dx && n[at + 2] * dy <= n[at + 3] * dx) return true;
    }
    return false;
  }
}

function roundUp(length: number): number {
  return 2 ** (Math.ceil(4 * Math.log2(length)) / 4);
}
