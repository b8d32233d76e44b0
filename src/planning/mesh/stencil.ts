import { enlarged } from "../../base/enlarged.js";
import { norm } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";

/**
 * A convex, counter-clockwise shape, laid out to be held against many cells. Carving a mesh takes tens of thousands,
 * so one stencil is redrawn for each: `clear`, `add` each vertex, `close`.
 */
export class Stencil {
  count = 0;
  /** For each side: x and y of its start, x and y along it, and its length. */
  sides = new Float64Array(5 * 32);
  /** The least x and y, and the greatest. */
  readonly box = new Float64Array(4);
  // The ring that `overlaps` left, and room for the next.
  private common = new Float64Array(2 * 64);
  private spare = new Float64Array(2 * 64);
  private commonEnd = 0;

  clear(): void {
    this.count = 0;
  }

  add(x: number, y: number): void {
    if (5 * this.count === this.sides.length) this.sides = enlarged(this.sides, 10 * this.count);
    this.sides[5 * this.count] = x;
    this.sides[5 * this.count++ + 1] = y;
  }

  close(): this {
    const { sides, box } = this;
    box[0] = box[1] = Infinity;
    box[2] = box[3] = -Infinity;
    for (let b = 0, a = 5 * this.count - 5; b < 5 * this.count; a = b, b += 5) {
      sides[a + 2] = sides[b] - sides[a];
      sides[a + 3] = sides[b + 1] - sides[a + 1];
      sides[a + 4] = norm(sides[a + 2], sides[a + 3]);
      widen(box, 0, sides[b], sides[b + 1]);
    }
    return this;
  }

  trace(ring: Ring): this {
    this.clear();
    for (const point of ring) this.add(point[0], point[1]);
    return this.close();
  }

  get ring(): Ring {
    return Array.from({ length: this.count }, (_, k) => [this.sides[5 * k], this.sides[5 * k + 1]]);
  }

  /** The signed distance of a point from a side's line; positive on the inside. */
  leftOf(side: number, x: number, y: number): number {
    const { sides } = this;
    const at = 5 * side;
    return (sides[at + 2] * (y - sides[at + 1]) - sides[at + 3] * (x - sides[at])) / sides[at + 4];
  }

  /** Whether some of the segment between two vertices of `xy` is within `slack` of the shape. */
  meets(xy: Float64Array, from: number, to: number, slack: number): boolean {
    let low = 0;
    let high = 1;
    for (let side = 0; side < this.count; side++) {
      const first = this.leftOf(side, xy[2 * from], xy[2 * from + 1]) + slack;
      const second = this.leftOf(side, xy[2 * to], xy[2 * to + 1]) + slack;
      if (first < 0 && second < 0) return false;
      if (first < 0) low = Math.max(low, first / (first - second));
      else if (second < 0) high = Math.min(high, first / (first - second));
    }
    return low <= high;
  }

  /** Whether the convex ring from `xy[start]` to before `xy[end]` reaches more than `slack` into the shape. */
  overlaps(xy: Float64Array, start: number, end: number, slack: number): boolean {
    for (let k = start; k < end; k += 2) {
      if (k - start === this.common.length) this.common = enlarged(this.common, 2 * (end - start));
      this.common[k - start] = xy[k];
      this.common[k - start + 1] = xy[k + 1];
    }
    this.commonEnd = end - start;
    for (let k = 0, side = this.count - 1; k < this.count; side = k++) if (!this.keepLeftOf(side, slack)) return false;
    return true;
  }

  /** Whether the part that `overlaps` last found comes within `slack` of a side. */
  boundsOverlap(side: number, slack: number): boolean {
    const { common } = this;
    for (let k = 0; k < this.commonEnd; k += 2) if (!(this.leftOf(side, common[k], common[k + 1]) > slack)) return true;
    return false;
  }

  private keepLeftOf(side: number, slack: number): boolean {
    const { common, commonEnd } = this;
    if (this.spare.length < 2 * commonEnd) this.spare = new Float64Array(4 * commonEnd);
    const { spare } = this;
    const first = this.leftOf(side, common[0], common[1]);
    let reachesIn = false;
    let end = 0;
    for (let a = 0, here = first; a < commonEnd; a += 2) {
      const b = a + 2 === commonEnd ? 0 : a + 2;
      const there = b === 0 ? first : this.leftOf(side, common[b], common[b + 1]);
      if (here > slack) reachesIn = true;
      if (here >= -slack) {
        spare[end++] = common[a];
        spare[end++] = common[a + 1];
      }
      if (here > slack ? there < -slack : here < -slack && there > slack) {
        const t = here / (here - there);
        spare[end++] = common[a] + (common[b] - common[a]) * t;
        spare[end++] = common[a + 1] + (common[b + 1] - common[a + 1]) * t;
      }
      here = there;
    }
    this.common = spare;
    this.spare = common;
    this.commonEnd = end;
    return reachesIn;
  }
}

/** Takes a point into the box at `boxes[at]`. */
export function widen(boxes: Float64Array, at: number, x: number, y: number): void {
  if (x < boxes[at]) boxes[at] = x;
  if (y < boxes[at + 1]) boxes[at + 1] = y;
  if (x > boxes[at + 2]) boxes[at + 2] = x;
  if (y > boxes[at + 3]) boxes[at + 3] = y;
}
