import { enlarged } from "../../base/enlarged.js";
import { norm } from "../../geometry/point.js";
import { heightOn, ONE_SHEET } from "../../graph/storeys.js";
import { BodyGrid } from "./body-grid.js";
import type { Place } from "./floor.js";
import type { Joins } from "./joins.js";

/** What a movement model reads and writes. Body `i` is entry `i` of each array, for `i` below `count`. */
export interface Crowd {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** 0 for a node with no shape. */
  readonly radius: Float64Array;
  /** The speed at which it walks when nothing is in its way. On a stair it is the stair's, as seen from above. */
  readonly speed: Float64Array;
  readonly timeGap: Float64Array;
  /** The velocity that steering asks for; never faster than `speed`. */
  readonly wishX: Float64Array;
  readonly wishY: Float64Array;
  /** Puts a body somewhere else, up or down any stair on the straight way there. It checks nothing. */
  place(i: number, x: number, y: number): void;
  /** The bodies whose centres are within `range` of a point. With `beside`, a body, none that are over or under that one. */
  within(x: number, y: number, range: number, beside?: number): number[];
}

/** Each column of numbers, and its value for a new body. */
const FLOATS = Object.entries({
  ...{ x: 0, y: 0, radius: 0, speed: 0, timeGap: 0, spacing: 0, urgency: 0, wishX: 0, wishY: 0, lastX: 0, lastY: 0 },
  ...{ velocityX: 0, velocityY: 0, headingX: 1, headingY: 0, setsOffAt: 0 },
  ...{ remaining: Infinity, goalX: Number.NaN, goalY: Number.NaN, aimX: 0, aimY: 0, beyond: Infinity },
  ...{ viaX: 0, viaY: 0, viaBeyond: Infinity, berth: 0, pivotX: 0, pivotY: 0, outX: 0, outY: 0 },
  ...{ waitsUntil: 0, exitRange: -1, record: Infinity, stalled: 0, heldUp: 0 },
  ...{ insisting: 0, futile: 0, turns: 0, priority: 0, priorityFor: 0, yielding: 0, rank: 0, yieldX: 0, yieldY: 0 },
  ...{ nextLook: 0, wayX: 0, wayY: 0, turnCos: 1, turnSin: 0, limit: 0, hurry: 0, veer: 0 },
  ...{ clearance: 0, clearX: 0, clearY: 0 },
}) as [ColumnOf<Float64Array>, number][];
const INTEGERS = Object.entries({
  sheet: 0,
  lastSheet: 0,
  onFlight: 0,
  led: 0,
  cell: -1,
  exit: -1,
  settled: -1,
  looks: 0,
  steered: 0,
  resting: 0,
  hopeless: 0,
  arrived: 0,
  detouring: 0,
}) as [ColumnOf<Int32Array>, number][];
const COLUMNS = [...FLOATS, ...INTEGERS];

type ColumnOf<T> = { [Name in keyof Bodies]-?: Bodies[Name] extends T ? Name : never }[keyof Bodies];

/** The state of all nodes, in typed arrays. Removing one moves the last into its slot. */
export class Bodies implements Crowd {
  count = 0;
  largestRadius = 0;
  /** No body is faster. */
  fastest = 0;
  sheets = ONE_SHEET;
  /** Absent where there is one sheet. */
  joins?: Joins;
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** The storey, flight or landing that it is on. */
  sheet = new Int32Array(0);
  radius = new Float64Array(0);
  speed = new Float64Array(0);
  timeGap = new Float64Array(0);
  /** 1 while those two are a flight's, and not its own. */
  onFlight = new Int32Array(0);
  spacing = new Float64Array(0);
  urgency = new Float64Array(0);
  wishX = new Float64Array(0);
  wishY = new Float64Array(0);
  /** Where it was before the last step. */
  lastX = new Float64Array(0);
  lastY = new Float64Array(0);
  lastSheet = new Int32Array(0);
  /** How it last moved. */
  velocityX = new Float64Array(0);
  velocityY = new Float64Array(0);
  headingX = new Float64Array(0);
  headingY = new Float64Array(0);
  /** The time at which its delay ends. */
  setsOffAt = new Float64Array(0);
  /** 1 if it has a program. A node with none never moves, not even to make room. */
  steered = new Int32Array(0);

  // Where it is going.
  /** 1 if it follows a route. */
  led = new Int32Array(0);
  /** The distance to its goal; Infinity if it has none, or no way there. */
  remaining = new Float64Array(0);
  /** The point at which it means to stop; NaN if there is none, as when it makes for an exit. */
  goalX = new Float64Array(0);
  goalY = new Float64Array(0);
  /** Its next waypoint, and the walking distance beyond it. */
  aimX = new Float64Array(0);
  aimY = new Float64Array(0);
  beyond = new Float64Array(0);
  /** The point by which it skirts a crowd, and the walking distance beyond that; Infinity if it takes the shortest way. */
  viaX = new Float64Array(0);
  viaY = new Float64Array(0);
  viaBeyond = new Float64Array(0);
  /** The radius of its lane round a bend, negative in a turn to the right; 0 if it has none. */
  berth = new Float64Array(0);
  /** The centre of that lane, and the direction in which it ends. */
  pivotX = new Float64Array(0);
  pivotY = new Float64Array(0);
  outX = new Float64Array(0);
  outY = new Float64Array(0);
  /** The index of its route among those that never change, or −1; and how often it has looked at its route. */
  settled = new Int32Array(0);
  looks = new Int32Array(0);
  /** The index of the exit that its route leads to, or −1. */
  exit = new Int32Array(0);
  /** The cell of its route's mesh in which it was last found, or −1. */
  cell = new Int32Array(0);
  /** 1 if its route goes round those who cannot move. */
  detouring = new Int32Array(0);
  /** The time until which it leaves off trying for a point that such people bar. */
  waitsUntil = new Float64Array(0);
  /** It can enter an exit only when `remaining` is about this or less; negative if it heads for none. */
  exitRange = new Float64Array(0);

  // How it is getting on.
  /** `remaining` when it last made headway, and the seconds since. */
  record = new Float64Array(0);
  stalled = new Float64Array(0);
  /** The share of its wished speed that it has lately lost. */
  heldUp = new Float64Array(0);
  /** 1 while it stands as near to its goal as the crowd there lets it. */
  resting = new Int32Array(0);
  /** 1 once it has been at its goal. If it is made to step off, it has no claim to come back. */
  arrived = new Int32Array(0);
  /** 1 while it gets nowhere though nobody is in its way. */
  hopeless = new Int32Array(0);

  // Right of way.
  /** For how many more seconds it walks straight on, for how many that has been in vain, and how often. */
  insisting = new Float64Array(0);
  futile = new Float64Array(0);
  turns = new Float64Array(0);
  /** Negative while it has been let go first, which lasts for `priorityFor` seconds more. */
  priority = new Float64Array(0);
  priorityFor = new Float64Array(0);
  /** While it gives way: for how many more seconds, the rank of the agent that it makes room for, and which way. */
  yielding = new Float64Array(0);
  rank = new Float64Array(0);
  yieldX = new Float64Array(0);
  yieldY = new Float64Array(0);

  // What it chose when it last looked ahead.
  /** The seconds until it looks again. */
  nextLook = new Float64Array(0);
  /** Its direction, and the turn from its wish that gave it. */
  wayX = new Float64Array(0);
  wayY = new Float64Array(0);
  turnCos = new Float64Array(0);
  turnSin = new Float64Array(0);
  /** The speed that keeps its time gap. */
  limit = new Float64Array(0);
  /** How much it is at the head of a queue, from 0 to 1. */
  hurry = new Float64Array(0);
  /** How strongly it keeps to its right, from 0 to 1. */
  veer = new Float64Array(0);
  /** No wall is within `clearance` of this point. */
  clearance = new Float64Array(0);
  clearX = new Float64Array(0);
  clearY = new Float64Array(0);

  /** Counts the changes of position and of slot. */
  revision = 0;
  private readonly grid = new BodyGrid(this);

  add(x: number, y: number, radius: number, sheet: number): number {
    const i = this.count;
    if (i === this.x.length) this.grow();
    for (const [name, value] of COLUMNS) this[name][i] = value;
    this.revision++;
    this.x[i] = x;
    this.y[i] = y;
    this.lastX[i] = x;
    this.lastY[i] = y;
    this.sheet[i] = sheet;
    this.lastSheet[i] = sheet;
    this.radius[i] = radius;
    this.largestRadius = Math.max(this.largestRadius, radius);
    this.count++;
    this.grid.add(i);
    return i;
  }

  remove(i: number): void {
    const last = --this.count;
    this.revision++;
    this.grid.remove(i);
    if (i === last) return;
    this.grid.remove(last);
    for (const [name] of COLUMNS) this[name][i] = this[name][last];
    this.grid.add(i);
  }

  place(i: number, x: number, y: number): void {
    this.put(i, x, y, this.sheetAt(i, x, y));
  }

  put(i: number, x: number, y: number, sheet: number): void {
    this.stepOnto(i, sheet);
    this.x[i] = x;
    this.y[i] = y;
    this.revision++;
    this.grid.move(i);
  }

  /** `place` for a whole crowd, which is quicker and needs a `touch` at its end. */
  shift(i: number, dx: number, dy: number): void {
    if (this.joins !== undefined) this.stepOnto(i, this.sheetAt(i, this.x[i] + dx, this.y[i] + dy));
    this.x[i] += dx;
    this.y[i] += dy;
  }

  /** The sheet that body `i` would be on after walking straight to a point. */
  sheetAt(i: number, x: number, y: number): number {
    return this.joins === undefined ? 0 : this.joins.follow(this.sheet[i], this.x[i], this.y[i], x, y);
  }

  height(i: number): number {
    return heightOn(this.sheets[this.sheet[i]], this.x[i], this.y[i]);
  }

  lastHeight(i: number): number {
    return heightOn(this.sheets[this.lastSheet[i]], this.lastX[i], this.lastY[i]);
  }

  /** How far it went in the last step, along any slope. */
  lastMove(i: number): number {
    const inPlan = norm(this.x[i] - this.lastX[i], this.y[i] - this.lastY[i]);
    return this.joins === undefined ? inPlan : norm(inPlan, this.height(i) - this.lastHeight(i));
  }

  /** Puts bodies that are near each other in space near each other in memory. Gives each slot's former slot. */
  sortByPlace(): Int32Array {
    const { count, x, y, sheet } = this;
    const perRow = 1 / Math.max(1, 8 * this.largestRadius);
    const rows = Float64Array.from(y.subarray(0, count), (value) => Math.floor(value * perRow));
    const former = Int32Array.from(rows.keys()).sort(
      (a, b) => sheet[a] - sheet[b] || rows[a] - rows[b] || x[a] - x[b] || a - b,
    );
    const spare = new Float64Array(count);
    for (const [name] of COLUMNS) {
      const values = this[name];
      for (let i = 0; i < count; i++) spare[i] = values[former[i]];
      values.set(spare);
    }
    this.touch();
    return former;
  }

  /** Whether it can neither walk nor make room. */
  isFixed(i: number): boolean {
    return this.steered[i] === 0 || this.speed[i] === 0;
  }

  /** To be called after writing to `x` and `y` directly. */
  touch(): void {
    this.revision++;
    this.grid.forget();
  }

  within(x: number, y: number, range: number, beside?: number): number[] {
    const found = this.grid.within(x, y, range);
    if (!this.joins || beside === undefined) return found;
    return found.filter(
      (j) => this.sheetAt(beside, this.x[j], this.y[j]) === this.sheet[j] || this.sheet[j] === this.sheet[beside],
    );
  }

  /** Those within `range` of a place, and not over or under it. */
  around({ point: [x, y], sheet }: Place, range: number): number[] {
    const { joins } = this;
    const found = this.grid.within(x, y, range);
    if (!joins) return found;
    return found.filter(
      (j) => this.sheet[j] === sheet || joins.follow(sheet, x, y, this.x[j], this.y[j]) === this.sheet[j],
    );
  }

  private stepOnto(i: number, sheet: number): void {
    if (sheet === this.sheet[i]) return;
    this.sheet[i] = sheet;
    this.clearance[i] = 0;
  }

  private grow(): void {
    const capacity = Math.max(64, 2 * this.count);
    for (const [name] of FLOATS) this[name] = enlarged(this[name], capacity);
    for (const [name] of INTEGERS) this[name] = enlarged(this[name], capacity);
    this.grid.resize(capacity);
  }
}
