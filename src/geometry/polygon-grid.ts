import { IntList } from "../base/int-list.js";
import { type Bounds, boundsOf, type Point } from "./point.js";
import { convexHolds, type Polygons } from "./polygons.js";

/**
 * A uniform grid that lists, per bucket, the convex polygons (or segments) that come within `margin` of it.
 * It files a polygon by its shape, not its bounding box, so long diagonal ones do not crowd the buckets.
 */
export class PolygonGrid {
  readonly bounds: Bounds;
  readonly bucketSize: number;
  /** Bucket `b` lists `items[first[b]]` to `items[first[b + 1] − 1]`, in rising order. */
  readonly first: Int32Array;
  readonly items: Int32Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly perUnit: number;
  private readonly seen: Float64Array;
  private visit = 0;

  constructor(
    private readonly polygons: Polygons,
    private readonly margin: number,
    bucketsPerItem = 4,
  ) {
    const count = polygons.start.length - 1;
    this.bounds = boundsOf(polygons.xy);
    const width = this.bounds.maxX - this.bounds.minX;
    const height = this.bounds.maxY - this.bounds.minY;
    const buckets = Math.max(1, count * bucketsPerItem);
    this.bucketSize = Math.max(Math.sqrt((width * height) / buckets), (width + height) / buckets, margin / 2) || 1;
    this.perUnit = 1 / this.bucketSize;
    this.columns = Math.floor(width * this.perUnit) + 1;
    this.rows = Math.floor(height * this.perUnit) + 1;
    this.seen = new Float64Array(count);

    const spans = new IntList(8 * count);
    for (let i = 0; i < count; i++) this.addSpans(i, spans);
    const { data, length } = spans;
    const first = new Int32Array(this.columns * this.rows + 1);
    for (let k = 0; k < length; k += 3) for (let b = data[k + 1]; b <= data[k + 2]; b++) first[b]++;
    for (let b = 1; b < first.length; b++) first[b] += first[b - 1];
    const items = new Int32Array(first[first.length - 1]);
    for (let k = length - 3; k >= 0; k -= 3)
      for (let b = data[k + 1]; b <= data[k + 2]; b++) items[--first[b]] = data[k];
    this.first = first;
    this.items = items;
  }

  bucketAt(x: number, y: number): number {
    return this.row(y) * this.columns + this.column(x);
  }

  /** The first polygon that holds the point, else one that misses it by at most the margin, else −1. */
  locate(x: number, y: number): number {
    const { first, items, polygons } = this;
    const bucket = this.bucketAt(x, y);
    const end = first[bucket + 1];
    for (let k = first[bucket]; k < end; k++) if (convexHolds(polygons, items[k], x, y, 0)) return items[k];
    for (let k = first[bucket]; k < end; k++) if (convexHolds(polygons, items[k], x, y, this.margin)) return items[k];
    return -1;
  }

  /** The polygons filed under any bucket that meets the box, each once. */
  near(minX: number, minY: number, maxX: number, maxY: number): number[] {
    const { first, items, seen } = this;
    const found: number[] = [];
    const visit = ++this.visit;
    for (let row = this.row(minY); row <= this.row(maxY); row++) {
      const end = first[row * this.columns + this.column(maxX) + 1];
      for (let k = first[row * this.columns + this.column(minX)]; k < end; k++) {
        if (seen[items[k]] !== visit) found.push(items[k]);
        seen[items[k]] = visit;
      }
    }
    return found;
  }

  /** `near`, for the box round some points. */
  around(points: readonly Point[]): number[] {
    const { minX, minY, maxX, maxY } = boundsOf(points.flat());
    return this.near(minX, minY, maxX, maxY);
  }

  private column(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, (x - this.bounds.minX) * this.perUnit)) | 0;
  }

  private row(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, (y - this.bounds.minY) * this.perUnit)) | 0;
  }

  /** For each row that a polygon meets: the polygon, its first bucket there, and its last. */
  private addSpans(index: number, spans: IntList): void {
    const { margin, bucketSize } = this;
    const { start, xy } = this.polygons;
    const from = 2 * start[index];
    const to = 2 * start[index + 1];
    let minY = Infinity;
    let maxY = -Infinity;
    for (let k = from + 1; k < to; k += 2) {
      if (xy[k] < minY) minY = xy[k];
      if (xy[k] > maxY) maxY = xy[k];
    }
    for (let row = this.row(minY - margin), last = this.row(maxY + margin); row <= last; row++) {
      const low = this.bounds.minY + row * bucketSize - margin;
      const high = low + bucketSize + 2 * margin;
      let left = Infinity;
      let right = -Infinity;
      for (let b = from, a = to - 2; b < to; a = b, b += 2) {
        const ay = xy[a + 1];
        const by = xy[b + 1];
        if ((ay < low && by < low) || (ay > high && by > high)) continue;
        const slope = ay === by ? 0 : (xy[b] - xy[a]) / (by - ay);
        const xa = xy[a] + slope * (Math.max(low, Math.min(high, ay)) - ay);
        const xb = xy[b] + slope * (Math.max(low, Math.min(high, by)) - by);
        left = Math.min(left, xa, xb);
        right = Math.max(right, xa, xb);
      }
      if (left > right) continue;
      spans.push(index);
      spans.push(row * this.columns + this.column(left - margin));
      spans.push(row * this.columns + this.column(right + margin));
    }
  }
}
