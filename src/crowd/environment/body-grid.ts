interface Discs {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly largestRadius: number;
}

/**
 * Finds bodies by place, in plan. It wraps round, so that it covers an unbounded plane with few buckets. Each bucket is a
 * linked list, so that one body can come, move or go; a step's `Neighbours` sorts them all at once instead.
 */
export class BodyGrid {
  private perUnit = 1;
  private bits = 0;
  private head = new Int32Array(1).fill(-1);
  private after = new Int32Array(0);
  private bucket = new Int32Array(0);
  /** Whether it is to be rebuilt when next needed. */
  private stale = false;

  constructor(private readonly bodies: Discs) {}

  add(i: number): void {
    this.stale ||= 4 * this.bodies.largestRadius * this.perUnit > 2;
    if (this.stale) return;
    const bucket = this.bucketOf(i);
    this.bucket[i] = bucket;
    this.after[i] = this.head[bucket];
    this.head[bucket] = i;
  }

  remove(i: number): void {
    if (this.stale) return;
    const { head, after } = this;
    let before = head[this.bucket[i]];
    if (before === i) head[this.bucket[i]] = after[i];
    else {
      while (after[before] !== i) before = after[before];
      after[before] = after[i];
    }
  }

  move(i: number): void {
    if (this.stale || this.bucketOf(i) === this.bucket[i]) return;
    this.remove(i);
    this.add(i);
  }

  /** For when many have moved. */
  forget(): void {
    this.stale = true;
  }

  resize(capacity: number): void {
    this.after = new Int32Array(capacity);
    this.bucket = new Int32Array(capacity);
    this.bits = Math.ceil(Math.log2(2 * capacity) / 2);
    this.head = new Int32Array(1 << (2 * this.bits));
    this.forget();
  }

  /** Those whose centres are within `range` of a point, in rising order. */
  within(x: number, y: number, range: number): number[] {
    if (this.stale) this.rebuild();
    const { perUnit, bits, head, after } = this;
    const { count } = this.bodies;
    const found: number[] = [];
    const side = 1 << bits;
    const left = Math.floor((x - range) * perUnit);
    const bottom = Math.floor((y - range) * perUnit);
    const columns = Math.floor((x + range) * perUnit) - left + 1;
    const rows = Math.floor((y + range) * perUnit) - bottom + 1;
    if (!(columns <= side && rows <= side && columns * rows < count)) {
      for (let i = 0; i < count; i++) if (this.isWithin(i, x, y, range)) found.push(i);
      return found;
    }
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) {
        const bucket = (((bottom + row) & (side - 1)) << bits) | ((left + column) & (side - 1));
        for (let i = head[bucket]; i >= 0; i = after[i]) if (this.isWithin(i, x, y, range)) found.push(i);
      }
    // The order within a bucket depends on when the grid was last rebuilt, and a result must not.
    return found.length > 1 ? found.sort((a, b) => a - b) : found;
  }

  private isWithin(i: number, x: number, y: number, range: number): boolean {
    return (this.bodies.x[i] - x) ** 2 + (this.bodies.y[i] - y) ** 2 <= range * range;
  }

  private bucketOf(i: number): number {
    const { bits, perUnit, bodies } = this;
    const mask = (1 << bits) - 1;
    return ((Math.floor(bodies.y[i] * perUnit) & mask) << bits) | (Math.floor(bodies.x[i] * perUnit) & mask);
  }

  private rebuild(): void {
    this.stale = false;
    this.perUnit = 1 / Math.max(1, 4 * this.bodies.largestRadius);
    this.head.fill(-1);
    for (let i = 0; i < this.bodies.count; i++) this.add(i);
  }
}
