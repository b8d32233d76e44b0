/** What a movement model reads and writes. Body `i` is entry `i` of each array, for `i` below `count`. */
export interface Crowd {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 0 for a node with no shape. */
  readonly radius: Float64Array;
  /** The speed at which it walks when nothing is in its way. */
  readonly speed: Float64Array;
  readonly timeGap: Float64Array;
  /** The velocity that steering asks for; never faster than `speed`. */
  readonly wishX: Float64Array;
  readonly wishY: Float64Array;
  /** Puts a body somewhere else. It checks nothing. */
  place(i: number, x: number, y: number): void;
  /** The bodies whose centres are within `range` of a point. */
  within(x: number, y: number, range: number): number[];
}

const FLOATS = [
  ...(["x", "y", "radius", "speed", "timeGap", "wishX", "wishY", "lastX", "lastY", "headingX", "headingY"] as const),
  ...([
    "remaining",
    "record",
    "stalled",
    "rank",
    "yielding",
    "yieldX",
    "yieldY",
    "berth",
    "veer",
    "aimX",
    "aimY",
    "beyond",
    "room",
  ] as const),
];
const INTEGERS = ["route", "cell", "steered"] as const;

/** The state of all nodes, in typed arrays, with a uniform grid over their positions. Removing one moves the last into its slot. */
export class Bodies implements Crowd {
  count = 0;
  largestRadius = 0;
  x = new Float64Array(0);
  y = new Float64Array(0);
  radius = new Float64Array(0);
  speed = new Float64Array(0);
  timeGap = new Float64Array(0);
  wishX = new Float64Array(0);
  wishY = new Float64Array(0);
  /** Where it was before the last step. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);
  headingX = new Float64Array(0);
  headingY = new Float64Array(0);
  /** The walking distance to its goal; Infinity if it follows no route. */
  remaining = new Float64Array(0);
  /** `remaining` when it last made headway, and the seconds since. */
  record = new Float64Array(0);
  stalled = new Float64Array(0);
  /** While it gives way: the rank of the agent that it makes room for, for how many more seconds, and which way. */
  rank = new Float64Array(0);
  yielding = new Float64Array(0);
  yieldX = new Float64Array(0);
  yieldY = new Float64Array(0);
  /** How wide it takes corners, from 0 to 1. */
  berth = new Float64Array(0);
  /** How strongly it keeps to its right, from 0 to 1. */
  veer = new Float64Array(0);
  /** Its next waypoint, and the walking distance beyond it. */
  aimX = new Float64Array(0);
  aimY = new Float64Array(0);
  beyond = new Float64Array(0);
  /** How far to the left of that waypoint it may aim; negative for the right. */
  room = new Float64Array(0);
  /** The route that it follows with no other steering, or −1. */
  route = new Int32Array(0);
  /** The cell of its route's mesh in which it was last found, or −1. */
  cell = new Int32Array(0);
  /** 1 if it has a program. A node with none never moves, not even to make room. */
  steered = new Int32Array(0);

  // The grid wraps round, so that it covers an unbounded plane with few buckets. Each bucket is a linked list.
  private perUnit = 1;
  private bits = 0;
  private head = new Int32Array(1).fill(-1);
  private after = new Int32Array(0);
  private bucket = new Int32Array(0);
  /** Whether positions have been written past the grid, which is then rebuilt when next needed. */
  private stale = false;

  add(x: number, y: number, radius: number): number {
    const i = this.count;
    if (i === this.x.length) this.grow();
    for (const name of FLOATS) this[name][i] = 0;
    for (const name of INTEGERS) this[name][i] = -1;
    this.x[i] = x;
    this.y[i] = y;
    this.lastX[i] = x;
    this.lastY[i] = y;
    this.radius[i] = radius;
    this.headingX[i] = 1;
    this.steered[i] = 0;
    this.remaining[i] = Infinity;
    this.record[i] = Infinity;
    if (radius > this.largestRadius) {
      this.largestRadius = radius;
      this.stale ||= 4 * radius * this.perUnit > 2;
    }
    this.count++;
    if (!this.stale) this.link(i);
    return i;
  }

  remove(i: number): void {
    const last = --this.count;
    if (!this.stale) this.unlink(i);
    if (i === last) return;
    if (!this.stale) this.unlink(last);
    for (const name of FLOATS) this[name][i] = this[name][last];
    for (const name of INTEGERS) this[name][i] = this[name][last];
    if (!this.stale) this.link(i);
  }

  place(i: number, x: number, y: number): void {
    this.x[i] = x;
    this.y[i] = y;
    if (this.stale || this.bucketAt(x, y) === this.bucket[i]) return;
    this.unlink(i);
    this.link(i);
  }

  /** Puts bodies that are near each other in space near each other in memory. Gives each slot's former slot. */
  sortByPlace(): Int32Array {
    const { count, x, y } = this;
    const perRow = 1 / Math.max(1, 8 * this.largestRadius);
    const rows = Float64Array.from(y.subarray(0, count), (value) => Math.floor(value * perRow));
    const former = Int32Array.from(rows.keys()).sort((a, b) => rows[a] - rows[b] || x[a] - x[b] || a - b);
    const spare = new Float64Array(count);
    for (const name of [...FLOATS, ...INTEGERS]) {
      const values = this[name];
      for (let i = 0; i < count; i++) spare[i] = values[former[i]];
      values.set(spare);
    }
    this.stale = true;
    return former;
  }

  /** To be called after writing to `x` and `y` directly. */
  touch(): void {
    this.stale = true;
  }

  within(x: number, y: number, range: number): number[] {
    if (this.stale) this.rebuild();
    const { perUnit, bits, head, after } = this;
    const found: number[] = [];
    const side = 1 << bits;
    const left = Math.floor((x - range) * perUnit);
    const bottom = Math.floor((y - range) * perUnit);
    const columns = Math.floor((x + range) * perUnit) - left + 1;
    const rows = Math.floor((y + range) * perUnit) - bottom + 1;
    if (!(columns <= side && rows <= side && columns * rows < this.count)) {
      for (let i = 0; i < this.count; i++) if (this.isWithin(i, x, y, range)) found.push(i);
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
    return (this.x[i] - x) ** 2 + (this.y[i] - y) ** 2 <= range * range;
  }

  private bucketAt(x: number, y: number): number {
    const mask = (1 << this.bits) - 1;
    return ((Math.floor(y * this.perUnit) & mask) << this.bits) | (Math.floor(x * this.perUnit) & mask);
  }

  private link(i: number): void {
    const bucket = this.bucketAt(this.x[i], this.y[i]);
    this.bucket[i] = bucket;
    this.after[i] = this.head[bucket];
    this.head[bucket] = i;
  }

  private unlink(i: number): void {
    const { head, after } = this;
    let before = head[this.bucket[i]];
    if (before === i) head[this.bucket[i]] = after[i];
    else {
      while (after[before] !== i) before = after[before];
      after[before] = after[i];
    }
  }

  private rebuild(): void {
    this.stale = false;
    this.perUnit = 1 / Math.max(1, 4 * this.largestRadius);
    this.head.fill(-1);
    for (let i = 0; i < this.count; i++) this.link(i);
  }

  private grow(): void {
    const capacity = Math.max(64, 2 * this.count);
    const enlarged = <T extends Float64Array | Int32Array>(old: T, fresh: T): T => {
      fresh.set(old);
      return fresh;
    };
    for (const name of FLOATS) this[name] = enlarged(this[name], new Float64Array(capacity));
    for (const name of INTEGERS) this[name] = enlarged(this[name], new Int32Array(capacity));
    this.after = new Int32Array(capacity);
    this.bucket = new Int32Array(capacity);
    this.bits = Math.ceil(Math.log2(2 * capacity) / 2);
    this.head = new Int32Array(1 << (2 * this.bits));
    this.stale = true;
  }
}
