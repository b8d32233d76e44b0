import { IntList } from "../../base/int-list.js";
import type { Bodies } from "../environment/bodies.js";

/** Lists each pair of shaped bodies that are within a range of each other, once, by sorting them into a grid. */
export class PairFinder {
  /** Two slots for each pair. */
  readonly pairs = new IntList(1024);
  private first = new Int32Array(0);
  private bucketOf = new Int32Array(0);
  /** The bodies in order of bucket, with their positions beside them. */
  private sorted = new Int32Array(0);
  private sortedXy = new Float64Array(0);

  find(bodies: Bodies, range: number): void {
    const { count, x, y, radius } = bodies;
    // The grid wraps round, so that it covers any extent; bodies that share a bucket by chance fail the range test.
    const bits = Math.max(2, Math.ceil(Math.log2(count + 1) / 2));
    const side = 1 << bits;
    const mask = side - 1;
    if (this.first.length !== side * side + 1) this.first = new Int32Array(side * side + 1);
    if (this.sorted.length < count) {
      this.bucketOf = new Int32Array(x.length);
      this.sorted = new Int32Array(x.length);
      this.sortedXy = new Float64Array(2 * x.length);
    }
    const { first, bucketOf, sorted, sortedXy } = this;
    const perUnit = 1 / range;
    first.fill(0);
    for (let i = 0; i < count; i++) {
      bucketOf[i] = ((Math.floor(y[i] * perUnit) & mask) << bits) | (Math.floor(x[i] * perUnit) & mask);
      if (radius[i] > 0) first[bucketOf[i]]++;
    }
    for (let b = 1; b < first.length; b++) first[b] += first[b - 1];
    for (let i = count - 1; i >= 0; i--) {
      if (radius[i] === 0) continue;
      const k = --first[bucketOf[i]];
      sorted[k] = i;
      sortedXy[2 * k] = x[i];
      sortedXy[2 * k + 1] = y[i];
    }

    this.pairs.length = 0;
    const squared = range * range;
    for (let k = 0; k < first[side * side]; k++) {
      const bucket = bucketOf[sorted[k]];
      const column = bucket & mask;
      const above = (bucket - column + side) & (side * side - 1);
      // The rest of its own bucket, the one to the right, and the three above.
      if (column > 0 && column < mask) {
        this.match(k, k + 1, first[bucket + 2], squared);
        this.match(k, first[above + column - 1], first[above + column + 2], squared);
        continue;
      }
      const right = bucket - column + ((column + 1) & mask);
      this.match(k, k + 1, first[bucket + 1], squared);
      this.match(k, first[right], first[right + 1], squared);
      for (let step = -1; step <= 1; step++) {
        const other = above + ((column + step) & mask);
        this.match(k, first[other], first[other + 1], squared);
      }
    }
  }

  private match(k: number, from: number, to: number, squared: number): void {
    const { sorted, sortedXy, pairs } = this;
    pairs.reserve(2 * (to - from));
    const { data } = pairs;
    const x = sortedXy[2 * k];
    const y = sortedXy[2 * k + 1];
    let length = pairs.length;
    for (let other = from; other < to; other++) {
      const dx = sortedXy[2 * other] - x;
      const dy = sortedXy[2 * other + 1] - y;
      // Written always and kept only if near: a branch here would be guessed wrong half the time.
      data[length] = sorted[k];
      data[length + 1] = sorted[other];
      length += 2 * +(dx * dx + dy * dy < squared);
    }
    pairs.length = length;
  }
}
