import { norm } from "../../geometry/point.js";
import type { Bodies } from "../environment/bodies.js";

/** A bucket's side, in radii of the largest body: a step's contacts lie within two buckets each way. */
const BUCKET = 5;
/** The least number of buckets for each body. Storeys lie over each other in the grid, and need more to stay apart. */
const BUCKETS_EACH = { flat: 1.5, storeys: 6 } as const;
/** Each sheet's buckets are moved along the grid by these shares of its side (Roberts, 2018), so that storeys seldom share one. */
const SHEET_SHIFT = [0.7548776662466927, 0.5698402909980532] as const;

/** The shaped bodies as they stood at the start of a move, sorted into a grid. */
export class Neighbours {
  /** What `gather` found: the slots, and x and y of each from the body that asked. */
  slots = new Int32Array(64);
  offsets = new Float64Array(128);
  private revision = -1;
  private bits = 0;
  private perUnit = 1;
  private first = new Int32Array(0);
  private bucketOf = new Int32Array(0);
  private sorted = new Int32Array(0);
  private sortedXy = new Float64Array(0);
  private sheetOf = new Int32Array(0);
  /** For each sheet, the columns and the rows by which it is moved. */
  private shifts = new Int32Array(0);
  private sheetsInRange = new Int32Array(0);

  constructor(private readonly bodies: Bodies) {}

  refresh(): void {
    const { count, x, y, sheet, sheets, radius, revision, largestRadius } = this.bodies;
    if (revision === this.revision) return;
    this.revision = revision;
    // The grid wraps round, so that it covers any extent; bodies that share a bucket by chance fail the range test.
    const each = sheets.length > 1 ? BUCKETS_EACH.storeys : BUCKETS_EACH.flat;
    const bits = Math.max(4, Math.ceil(Math.log2(each * count + 1) / 2));
    const mask = (1 << bits) - 1;
    if (bits !== this.bits) {
      this.first = new Int32Array((1 << (2 * bits)) + 1);
      this.shifts = new Int32Array(2 * sheets.length).map((_, k) => (((k >> 1) * SHEET_SHIFT[k & 1]) % 1) * (mask + 1));
      this.sheetsInRange = new Int32Array(sheets.length);
    }
    if (this.sorted.length < count) {
      this.bucketOf = new Int32Array(x.length);
      this.sorted = new Int32Array(x.length);
      this.sortedXy = new Float64Array(2 * x.length);
      this.sheetOf = new Int32Array(x.length);
      this.slots = new Int32Array(2 * x.length + 1);
      this.offsets = new Float64Array(4 * x.length + 2);
    }
    this.sheetOf.set(sheet.subarray(0, count));
    const { first, bucketOf, sorted, sortedXy, shifts } = this;
    const perUnit = 1 / (BUCKET * largestRadius || 1);
    this.bits = bits;
    this.perUnit = perUnit;
    first.fill(0);
    for (let i = 0; i < count; i++) {
      const column = Math.floor(x[i] * perUnit) + shifts[2 * sheet[i]];
      const row = Math.floor(y[i] * perUnit) + shifts[2 * sheet[i] + 1];
      bucketOf[i] = ((row & mask) << bits) | (column & mask);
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
  }

  /** Counts the others whose centres are within `range` of the point that lies (aheadX, aheadY) from body `i`. */
  gather(i: number, aheadX: number, aheadY: number, range: number): number {
    const { bodies, slots, offsets, sheetOf, sheetsInRange } = this;
    const { joins, x, y } = bodies;
    if (joins === undefined) return this.scan(i, aheadX, aheadY, range, 0, 0);
    const sheets = joins.inRange(bodies.sheet[i], x[i], y[i], range + norm(aheadX, aheadY), sheetsInRange);
    let kept = 0;
    for (let k = 0; k < sheets; k++) {
      const sheet = sheetsInRange[k];
      for (let n = kept, end = this.scan(i, aheadX, aheadY, range, sheet, kept); n < end; n++) {
        const dx = offsets[2 * n];
        const dy = offsets[2 * n + 1];
        if (sheetOf[slots[n]] !== sheet || (k > 0 && bodies.sheetAt(i, x[i] + dx, y[i] + dy) !== sheet)) continue;
        slots[kept] = slots[n];
        offsets[2 * kept] = dx;
        offsets[2 * kept++ + 1] = dy;
      }
    }
    return kept;
  }

  /** Adds those in a sheet's buckets, whatever sheet they are on, to the first so many that were found. */
  private scan(i: number, aheadX: number, aheadY: number, range: number, sheet: number, before: number): number {
    const { bits, perUnit, first, sorted, sortedXy, slots, offsets, shifts } = this;
    const x = this.bodies.x[i];
    const y = this.bodies.y[i];
    const mask = (1 << bits) - 1;
    const left = Math.floor((x + aheadX - range) * perUnit);
    const bottom = Math.floor((y + aheadY - range) * perUnit);
    const columns = Math.min(mask, Math.floor((x + aheadX + range) * perUnit) - left) + 1;
    const rows = Math.min(mask, Math.floor((y + aheadY + range) * perUnit) - bottom) + 1;
    const start = (left + shifts[2 * sheet]) & mask;
    const firstRow = bottom + shifts[2 * sheet + 1];
    const wrapped = start + columns - mask - 1;
    const squared = range * range;
    let found = before;
    for (let r = 0; r < rows; r++) {
      const row = ((firstRow + r) & mask) << bits;
      for (let part = wrapped > 0 ? 1 : 0; part >= 0; part--) {
        const end = first[row + (part > 0 ? wrapped : wrapped > 0 ? mask + 1 : start + columns)];
        for (let k = first[part > 0 ? row : row + start]; k < end; k++) {
          const dx = sortedXy[2 * k] - x;
          const dy = sortedXy[2 * k + 1] - y;
          // Written always and kept only if near: a branch here would be guessed wrong half the time.
          slots[found] = sorted[k];
          offsets[2 * found] = dx;
          offsets[2 * found + 1] = dy;
          found += +((dx - aheadX) * (dx - aheadX) + (dy - aheadY) * (dy - aheadY) < squared) & +(sorted[k] !== i);
        }
      }
    }
    return found;
  }
}
