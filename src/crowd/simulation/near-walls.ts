import { nearestAlong, norm } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import { contactWithWall } from "../../geometry/sweep.js";
import type { Bodies } from "../environment/bodies.js";
import type { Walls } from "../environment/walls.js";
import { LEAST_RADIUS } from "../steering/route.js";
import { WALL_GIVE } from "./movement.js";

/** Each wall's numbers: its two ends, and its nearest point, all from the body. */
export const WALL_STRIDE = 6;

/** The walls about one body at a time. */
export class NearWalls {
  /** What `gather` found. */
  count = 0;
  numbers = new Float64Array(64 * WALL_STRIDE);
  /** How near the body's centre may come to them. */
  keepOff = 0;
  /** How far walls are looked for. */
  margin = 0;
  private walls?: Walls;
  private grid!: PolygonGrid;

  constructor(private readonly bodies: Bodies) {}

  refresh(walls: Walls | undefined, margin: number): void {
    this.walls = walls;
    this.margin = margin;
    if (walls) this.grid = walls.gridWithin(margin);
  }

  /** No wall is nearer than this to body `i`. It costs no search, and may be far too little. */
  leastClearance(i: number): number {
    const { x, y, clearance, clearX, clearY } = this.bodies;
    return this.walls ? clearance[i] - norm(x[i] - clearX[i], y[i] - clearY[i]) : Infinity;
  }

  /** Counts the walls that body `i` could touch by moving `reach`. */
  gather(i: number, reach: number): number {
    const { bodies, walls, margin } = this;
    this.count = 0;
    this.keepOff = WALL_GIVE * Math.max(LEAST_RADIUS, bodies.radius[i]);
    const range = Math.min(margin, this.keepOff + reach);
    if (!walls || this.leastClearance(i) >= range) return 0;
    const { xy } = walls;
    const { first, items } = this.grid;
    const x = bodies.x[i];
    const y = bodies.y[i];
    const bucket = this.grid.bucketAt(x, y);
    const most = WALL_STRIDE * (first[bucket + 1] - first[bucket]);
    if (this.numbers.length < most) this.numbers = new Float64Array(2 * most);
    const { numbers } = this;
    let least = margin * margin;
    let at = 0;
    for (let k = first[bucket]; k < first[bucket + 1]; k++) {
      const w = 4 * items[k];
      const ax = xy[w] - x;
      const ay = xy[w + 1] - y;
      const bx = xy[w + 2] - x;
      const by = xy[w + 3] - y;
      const t = nearestAlong(ax, ay, bx, by, 0, 0);
      const nearX = ax + t * (bx - ax);
      const nearY = ay + t * (by - ay);
      const squared = nearX * nearX + nearY * nearY;
      if (squared < least) least = squared;
      if (squared >= range * range) continue;
      numbers[at++] = ax;
      numbers[at++] = ay;
      numbers[at++] = bx;
      numbers[at++] = by;
      numbers[at++] = nearX;
      numbers[at++] = nearY;
    }
    bodies.clearance[i] = Math.sqrt(least);
    bodies.clearX[i] = x;
    bodies.clearY[i] = y;
    this.count = at / WALL_STRIDE;
    return this.count;
  }

  /** The part of a move, up to 1, that the body can make before it touches one of the walls that were gathered. */
  freePart(moveX: number, moveY: number): number {
    const { numbers: n, keepOff } = this;
    let part = 1;
    for (let at = 0, end = WALL_STRIDE * this.count; at < end; at += WALL_STRIDE)
      if (moveX * n[at + 4] + moveY * n[at + 5] > 0)
        part = Math.min(part, contactWithWall(moveX, moveY, n[at], n[at + 1], n[at + 2], n[at + 3], keepOff));
    return part;
  }

  /** Whether a wall within the margin of either of two bodies stands between them. */
  separate(i: number, j: number): boolean {
    const { walls, grid } = this;
    if (!walls) return false;
    const { x, y } = this.bodies;
    const own = grid.bucketAt(x[i], y[i]);
    const other = grid.bucketAt(x[j], y[j]);
    return (
      walls.crossesIn(grid, own, x[i], y[i], x[j], y[j]) ||
      (own !== other && walls.crossesIn(grid, other, x[i], y[i], x[j], y[j]))
    );
  }
}
