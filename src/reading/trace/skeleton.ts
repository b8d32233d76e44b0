import { IntList } from "../../base/int-list.js";

/** The most neighbours that a point has: a corner neighbour counts only if no side neighbour leads to it. */
export const LINKS = 4;

/** The pixels of the centre lines as a graph. They are called points, and numbered in the order of the rows. */
export class Skeleton {
  readonly count: number;
  /** Point `p` has the neighbours `links[LINKS * p]` on, `degree[p]` of them. */
  readonly links: Int32Array;
  readonly degree: Uint8Array;
  /** A bit for each pixel, and the first point of each word of them. */
  private readonly bits: Int32Array;
  private readonly firstPoint: Int32Array;

  constructor(
    readonly pixels: Int32Array,
    width: number,
    height: number,
  ) {
    this.count = pixels.length;
    this.bits = new Int32Array(((width * height) >> 5) + 1);
    this.firstPoint = new Int32Array(this.bits.length);
    for (let point = this.count - 1; point >= 0; point--) {
      this.bits[pixels[point] >> 5] |= 1 << (pixels[point] & 31);
      this.firstPoint[pixels[point] >> 5] = point;
    }
    this.links = new Int32Array(LINKS * this.count);
    this.degree = new Uint8Array(this.count);
    const sides = [1, width, -1, -width, 1];
    for (let point = 0; point < this.count; point++)
      for (let k = 0, at = pixels[point]; k < 4; k++) {
        let other = this.pointAt(at + sides[k]);
        if (other < 0 && this.pointAt(at + sides[k + 1]) < 0) other = this.pointAt(at + sides[k] + sides[k + 1]);
        if (other >= 0) this.links[LINKS * point + this.degree[point]++] = other;
      }
  }

  /** The point at a pixel, or −1. */
  pointAt(pixel: number): number {
    if (((this.bits[pixel >> 5] >>> (pixel & 31)) & 1) === 0) return -1;
    let point = this.firstPoint[pixel >> 5];
    while (this.pixels[point] !== pixel) point++;
    return point;
  }

  /** The paths from each end or junction to the next, both included; the loops; and the lone points. */
  chains(): Int32Array[] {
    const { count, links, degree } = this;
    const isWalked = new Uint8Array(count);
    const points = new IntList(2 * count);
    const starts = [0];
    const walk = (first: number, second: number): void => {
      points.push(first);
      for (let before = first, point = second; ; ) {
        points.push(point);
        if (degree[point] !== 2 || point === first) break;
        isWalked[point] = 1;
        const next = links[LINKS * point] === before ? links[LINKS * point + 1] : links[LINKS * point];
        before = point;
        point = next;
      }
      starts.push(points.length);
    };
    for (let point = 0; point < count; point++) {
      if (degree[point] === 2) continue;
      if (degree[point] === 0) {
        points.push(point);
        starts.push(points.length);
      }
      for (let k = 0; k < degree[point]; k++) {
        const next = links[LINKS * point + k];
        if (degree[next] === 2 ? !isWalked[next] : next > point) walk(point, next);
      }
    }
    for (let point = 0; point < count; point++)
      if (degree[point] === 2 && !isWalked[point]) walk(point, links[LINKS * point]);
    return starts.slice(1).map((end, i) => points.data.subarray(starts[i], end));
  }
}
