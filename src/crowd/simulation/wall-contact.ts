import { nearestAlong, norm } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import type { Bodies } from "../environment/bodies.js";
import type { Walls } from "../environment/walls.js";
import { LEAST_RADIUS } from "../steering/route.js";
import { WALL_GIVE } from "./movement.js";

// A wall repels by STRENGTH · exp((radius − distance) / RANGE).
const STRENGTH = 5;
const RANGE = 0.02;
export const WALL_REACH = 6 * RANGE;
/**
 * In one step an agent crosses several times RANGE, so the full repulsion would throw it from side to side. It
 * only cancels the motion into the wall, and adds at most this much away from it.
 */
const MOST_REBOUND = 0.1;

/** What walls do to the agents of the collision-free speed model, for one step. */
export class WallContact {
  /** Each agent's distance from the nearest wall, up to the margin. */
  clearance = new Float64Array(0);
  private bucket = new Int32Array(0);
  private walls!: Walls;
  private grid!: PolygonGrid;
  /** The vector from the nearest point of a wall, as `measure` leaves it. */
  private readonly away = new Float64Array(2);

  /** `margin` must be at least half the range at which agents feel each other, and a step more than they feel walls. */
  survey(bodies: Bodies, walls: Walls, margin: number): void {
    const { count, x, y } = bodies;
    if (this.bucket.length < count) {
      this.bucket = new Int32Array(x.length);
      this.clearance = new Float64Array(x.length);
    }
    this.walls = walls;
    this.grid = walls.gridWithin(margin);
    for (let i = 0; i < count; i++) {
      this.bucket[i] = this.grid.bucketAt(x[i], y[i]);
      this.clearance[i] = this.clearanceAt(this.bucket[i], x[i], y[i], margin);
    }
  }

  isBetween({ x, y }: Bodies, i: number, j: number): boolean {
    const { walls, grid, bucket } = this;
    return (
      walls.crossesIn(grid, bucket[i], x[i], y[i], x[j], y[j]) ||
      (bucket[i] !== bucket[j] && walls.crossesIn(grid, bucket[j], x[i], y[i], x[j], y[j]))
    );
  }

  /** Turns the direction at `way[2i]` away from the walls near agent `i`. */
  deflect({ x, y, radius }: Bodies, i: number, way: Float64Array): void {
    const { away, bucket } = this;
    const { first, items } = this.grid;
    const own = Math.max(LEAST_RADIUS, radius[i]);
    let rebound = MOST_REBOUND;
    for (let k = first[bucket[i]]; k < first[bucket[i] + 1]; k++) {
      const gap = Math.sqrt(this.measure(items[k], x[i], y[i]));
      if (gap >= own + WALL_REACH || gap === 0) continue;
      const inward = -(way[2 * i] * away[0] + way[2 * i + 1] * away[1]) / gap;
      const push = Math.min(STRENGTH * Math.exp((own - gap) / RANGE), inward + rebound);
      if (push <= 0) continue;
      way[2 * i] += (push * away[0]) / gap;
      way[2 * i + 1] += (push * away[1]) / gap;
      rebound /= 2;
    }
  }

  /** Moves agent `i` by a step, held off the walls. It stays where it is rather than cross one or be squeezed. */
  advance(bodies: Bodies, i: number, stepX: number, stepY: number): void {
    const { away, grid } = this;
    const { first, items } = grid;
    const bucket = this.bucket[i];
    const least = WALL_GIVE * Math.max(LEAST_RADIUS, bodies.radius[i]);
    // One that starts too near a wall, as when a door closes on it, backs off a little with each step.
    const wanted = Math.min(least, this.clearance[i] + 0.1 * least);
    let x = bodies.x[i] + stepX;
    let y = bodies.y[i] + stepY;
    const contact =
      norm(stepX, stepY) < wanted ? undefined : this.walls.firstContact([bodies.x[i], bodies.y[i]], [x, y], wanted / 2);
    if (contact) {
      x -= (1 - contact.part) * stepX;
      y -= (1 - contact.part) * stepY;
    }
    for (let pass = 0, pushed = true; pass < 4 && pushed; pass++) {
      pushed = false;
      for (let k = first[bucket]; k < first[bucket + 1]; k++) {
        const squared = this.measure(items[k], x, y);
        if (squared >= wanted * wanted * 0.9999 || squared === 0) continue;
        const more = wanted / Math.sqrt(squared) - 1;
        x += more * away[0];
        y += more * away[1];
        pushed = true;
      }
    }
    if (this.clearanceAt(bucket, x, y, wanted) < Math.min(0.99 * least, this.clearance[i])) return;
    if (this.clearance[i] > 0 && this.walls.crossesIn(grid, bucket, bodies.x[i], bodies.y[i], x, y)) return;
    bodies.x[i] = x;
    bodies.y[i] = y;
  }

  private clearanceAt(bucket: number, x: number, y: number, most: number): number {
    const { first, items } = this.grid;
    if (first[bucket] === first[bucket + 1]) return most;
    let least = most * most;
    for (let k = first[bucket]; k < first[bucket + 1]; k++) least = Math.min(least, this.measure(items[k], x, y));
    return Math.sqrt(least);
  }

  /** The squared distance from a wall. */
  private measure(wall: number, x: number, y: number): number {
    const { xy } = this.walls;
    const k = 4 * wall;
    const t = nearestAlong(xy[k], xy[k + 1], xy[k + 2], xy[k + 3], x, y);
    const dx = x - xy[k] - t * (xy[k + 2] - xy[k]);
    const dy = y - xy[k + 1] - t * (xy[k + 3] - xy[k + 1]);
    this.away[0] = dx;
    this.away[1] = dy;
    return dx * dx + dy * dy;
  }
}
