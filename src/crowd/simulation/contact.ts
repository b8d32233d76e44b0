import { norm } from "../../geometry/point.js";
import { WALL_STRIDE } from "./near-walls.js";
import type { Surroundings } from "./surroundings.js";

/** One who stands too near a wall, as when a door shuts on it, backs off by this share of its radius in a step. */
const BACK_OFF = 0.1;

/**
 * Makes a move safe. Each wall and neighbour bounds it by a line, and the move becomes the nearest one within them all,
 * so a body slides along what it meets. Two bodies each take at most half of the gap between them, and so cannot meet
 * however long the step.
 */
export class Contact {
  /** For each bound: x and y of its direction, and how far the body may go that way. */
  private bounds = new Float64Array(3 * 64);
  private length = 0;
  private moveX = 0;
  private moveY = 0;

  move({ bodies, neighbours, walls, longestMove }: Surroundings, i: number, moveX: number, moveY: number): void {
    const { radius } = bodies;
    const reach = Math.min(longestMove, norm(moveX, moveY));
    this.moveX = moveX;
    this.moveY = moveY;
    this.length = 0;
    let isBlocked = false;
    const count = radius[i] > 0 ? neighbours.gather(i, 0, 0, radius[i] + bodies.largestRadius + 2 * reach) : 0;
    const { slots, offsets } = neighbours;
    for (let n = 0; n < count; n++) {
      const dx = offsets[2 * n];
      const dy = offsets[2 * n + 1];
      const apart = norm(dx, dy);
      const room = Math.max(0, apart - radius[i] - radius[slots[n]]) / 2;
      if (room >= reach || apart === 0) continue;
      this.bound(dx / apart, dy / apart, room);
      isBlocked ||= moveX * dx + moveY * dy > room * apart;
    }
    if (
      walls.gather(i, reach) > 0 &&
      (isBlocked || walls.freePart(moveX, moveY) < 1 || bodies.clearance[i] < walls.keepOff)
    ) {
      isBlocked = true;
      const { numbers, keepOff } = walls;
      for (let at = 4, end = WALL_STRIDE * walls.count; at < end; at += WALL_STRIDE) {
        const apart = numbers[at + 2];
        if (apart === 0) continue;
        this.bound(numbers[at] / apart, numbers[at + 1] / apart, Math.max(0, apart - keepOff));
        const back = Math.min(keepOff - apart, BACK_OFF * keepOff) / apart;
        if (back <= 1e-6) continue;
        this.moveX -= back * numbers[at];
        this.moveY -= back * numbers[at + 1];
      }
      const scale = Math.min(1, reach / (norm(this.moveX, this.moveY) || 1));
      this.moveX *= scale;
      this.moveY *= scale;
    }
    if (isBlocked) this.slide();
    bodies.shift(i, this.moveX, this.moveY);
  }

  private bound(x: number, y: number, most: number): void {
    if (this.length === this.bounds.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.bounds);
      this.bounds = larger;
    }
    this.bounds[this.length++] = x;
    this.bounds[this.length++] = y;
    this.bounds[this.length++] = most;
  }

  /** Seidel's incremental method: the nearest move that meets a broken bound lies on its line. Standing still meets them all. */
  private slide(): void {
    const { bounds, length, moveX: wishX, moveY: wishY } = this;
    let x = wishX;
    let y = wishY;
    for (let b = 0; b < length; b += 3) {
      const nx = bounds[b];
      const ny = bounds[b + 1];
      const most = bounds[b + 2];
      if (x * nx + y * ny <= most) continue;
      let low = -Infinity;
      let high = Infinity;
      for (let a = 0; a < b; a += 3) {
        const slope = bounds[a + 1] * nx - bounds[a] * ny;
        const left = bounds[a + 2] - most * (bounds[a] * nx + bounds[a + 1] * ny);
        if (slope > 1e-9) high = Math.min(high, left / slope);
        else if (slope < -1e-9) low = Math.max(low, left / slope);
      }
      const along = Math.max(low, Math.min(high, wishY * nx - wishX * ny));
      x = most * nx - along * ny;
      y = most * ny + along * nx;
    }
    // Between two bounds that are nearly one, rounding can give a move that is longer than was wished.
    const isSound = x * x + y * y <= 1.0001 * (wishX * wishX + wishY * wishY);
    this.moveX = isSound ? x : 0;
    this.moveY = isSound ? y : 0;
  }
}
