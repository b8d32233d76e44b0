import { nearestAlong, norm } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import { contactWithWall } from "../../geometry/sweep.js";
import type { Bodies } from "../environment/bodies.js";
import type { Floor } from "../environment/floor.js";
import type { Join } from "../environment/joins.js";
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
  private floor?: Floor;
  /** For each sheet, one grid for what a body may touch in a step, and one for what it sees. */
  private touchMargin = 0;
  private sightMargin = 0;
  private touch: PolygonGrid[] = [];
  private sight: PolygonGrid[] = [];

  constructor(private readonly bodies: Bodies) {}

  refresh(floor: Floor | undefined, longestMove: number): void {
    const radius = Math.max(LEAST_RADIUS, this.bodies.largestRadius);
    const touchMargin = 2 * (radius + longestMove);
    if (floor === this.floor && touchMargin <= this.touchMargin && SIGHT * radius <= this.sightMargin) return;
    this.floor = floor;
    // Rounded up, so that a crowd that grows, or the next run, needs no new grids.
    this.touchMargin = roundUp(touchMargin);
    this.sightMargin = roundUp(Math.max(touchMargin, SIGHT * radius));
    if (!floor) return;
    this.touch = floor.walls.map((walls) => walls.gridWithin(this.touchMargin));
    this.sight = floor.walls.map((walls) => walls.gridWithin(this.sightMargin));
  }

  /** Counts the walls that body `i` could touch by moving `reach`. */
  gather(i: number, reach: number): number {
    const { bodies, floor } = this;
    const x = bodies.x[i];
    const y = bodies.y[i];
    this.count = 0;
    this.keepOff = WALL_GIVE * Math.max(LEAST_RADIUS, bodies.radius[i]);
    const range = Math.min(this.sightMargin, this.keepOff + reach);
    if (!floor || bodies.clearance[i] - norm(x - bodies.clearX[i], y - bodies.clearY[i]) >= range) return 0;
    bodies.clearance[i] = range <= this.touchMargin ? this.touchMargin : this.sightMargin;
    bodies.clearX[i] = x;
    bodies.clearY[i] = y;
    this.add(floor, i, range, bodies.sheet[i], undefined);
    if (floor.joins !== undefined)
      for (const join of floor.joins.from[bodies.sheet[i]]) {
        const away = join.distanceFrom(x, y);
        if (away < range) this.add(floor, i, range, join.to, join);
        else if (away < bodies.clearance[i]) bodies.clearance[i] = away;
      }
    return this.count;
  }

  /** Adds a sheet's walls within `range`. Of another sheet than its own, the body meets only what lies beyond the join. */
  private add(floor: Floor, i: number, range: number, sheet: number, join: Join | undefined): void {
    const { bodies } = this;
    const x = bodies.x[i];
    const y = bodies.y[i];
    const { xy } = floor.walls[sheet];
    const grid = (range <= this.touchMargin ? this.touch : this.sight)[sheet];
    const { first, items } = grid;
    const bucket = grid.bucketAt(x, y);
    let at = WALL_STRIDE * this.count;
    const most = at + WALL_STRIDE * (first[bucket + 1] - first[bucket]);
    if (this.numbers.length < most) {
      const larger = new Float64Array(2 * most);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    const { numbers } = this;
    const nearest = join === undefined ? 0 : join.distanceFrom(x, y) - join.slack;
    let least = bodies.clearance[i];
    for (let k = first[bucket]; k < first[bucket + 1]; k++) {
      const w = 4 * items[k];
      let ax = xy[w] - x;
      let ay = xy[w + 1] - y;
      let bx = xy[w + 2] - x;
      let by = xy[w + 3] - y;
      // A wall with its back to the body lies behind one that faces it.
      if (ax * by - ay * bx < -1e-9) continue;
      if (join !== undefined) {
        const startsBefore = join.before(xy[w], xy[w + 1]);
        const endsBefore = join.before(xy[w + 2], xy[w + 3]);
        if (Math.min(startsBefore, endsBefore) >= -join.slack) continue;
        const cut = startsBefore / (startsBefore - endsBefore);
        if (startsBefore > 0) {
          ax += cut * (bx - ax);
          ay += cut * (by - ay);
        } else if (endsBefore > 0) {
          bx = ax + cut * (bx - ax);
          by = ay + cut * (by - ay);
        }
      }
      const t = nearestAlong(ax, ay, bx, by, 0, 0);
      const nearX = ax + t * (bx - ax);
      const nearY = ay + t * (by - ay);
      const apart = norm(nearX, nearY);
      if (apart < least) least = Math.max(apart, Math.min(least, nearest));
      if (apart >= range || apart < nearest) continue;
      numbers[at++] = ax;
      numbers[at++] = ay;
      numbers[at++] = bx;
      numbers[at++] = by;
      numbers[at++] = nearX;
      numbers[at++] = nearY;
      numbers[at++] = apart;
    }
    bodies.clearance[i] = least;
    this.count = at / WALL_STRIDE;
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
