import { IntList } from "../../base/int-list.js";
import { orient } from "../../geometry/point.js";
import type { Outlines, TracedOutlines } from "../../reading/mask/trace.js";
import { Shortcuts } from "./shortcuts.js";

/** Replaces staircases and roughness by straight edges between corners of the same outlines. */
export function simplify(outlines: TracedOutlines, tolerance: number): Outlines {
  if (tolerance === 0) return outlines;
  const shortcuts = new Shortcuts(outlines, tolerance);
  const { x, y } = shortcuts;
  const result = { start: new IntList(), x: new IntList(1024), y: new IntList(1024) };
  const chooser = new CornerChooser(shortcuts);
  const kept = new IntList();
  const shortestWall = 4 + 3 * tolerance;

  for (let outline = 0; outline + 1 < outlines.start.length; outline++) {
    const size = shortcuts.load(outline);
    let begin = 2;
    while (begin < size + 2 && !isStraightWall(x, y, begin, shortestWall)) begin++;
    // With no such wall to start from, start where a straight edge has to end anyway.
    if (begin === size + 2 && size > 12) begin = shortcuts.reach(shortcuts.reach(0, size - 1), size);
    begin %= size;

    kept.length = 0;
    for (let from = begin; from < begin + size; ) {
      let wall = from;
      while (wall < begin + size && !isStraightWall(x, y, ((wall + size - 2) % size) + 2, shortestWall)) wall++;
      if (wall - from < 2) kept.push(from++);
      else {
        chooser.choose(from, wall, kept);
        from = wall;
      }
    }

    const first = result.x.length;
    result.start.push(first);
    for (let k = 0; k < kept.length; k++) {
      const a = kept.data[k > 0 ? k - 1 : kept.length - 1];
      const b = kept.data[k];
      const c = kept.data[k + 1 < kept.length ? k + 1 : 0];
      if (orient(x[a], y[a], x[b], y[b], x[c], y[c]) === 0) continue;
      result.x.push(x[b]);
      result.y.push(y[b]);
    }
    if (result.x.length - first >= 3) continue;
    // A floor no wider than the tolerance has collapsed; keep it as it was traced.
    result.x.length = first;
    result.y.length = first;
    for (let i = 0; i < size; i++) {
      result.x.push(x[i]);
      result.y.push(y[i]);
    }
  }
  result.start.push(result.x.length);
  return { start: result.start.view(), x: result.x.view(), y: result.y.view() };
}

/**
 * Whether the side from corner `i` is a level or upright wall, and not one tread of a slanted wall's staircase.
 * Such a side is kept as it is, so that walls stay in line across doors and rooms stay rectangles.
 */
function isStraightWall(x: Int32Array, y: Int32Array, i: number, shortest: number): boolean {
  const length = Math.abs(x[i + 1] - x[i]) + Math.abs(y[i + 1] - y[i]);
  return length >= shortest && !isNextTread(x, y, i, i + 1, i + 2, i + 3) && !isNextTread(x, y, i + 1, i, i - 1, i - 2);
}

/** Whether the side a→b goes on, one pixel aside, as c→d for a fair part of its own length. */
function isNextTread(x: Int32Array, y: Int32Array, a: number, b: number, c: number, d: number): boolean {
  if (Math.abs(x[c] - x[b]) + Math.abs(y[c] - y[b]) !== 1) return false;
  const dx = x[b] - x[a];
  const dy = y[b] - y[a];
  return 4 * (dx * (x[d] - x[c]) + dy * (y[d] - y[c])) >= dx * dx + dy * dy;
}

/** How many corners either side of the farthest one reached are tried as the start of the next edge. */
const WINDOW = 4;
/** A corner that juts into the floor costs a region, as it has to be cut; any other costs only a vertex. */
const JUTTING_COST = 4;

/** Picks the corners to keep along a stretch of outline, as a cheapest chain of shortcuts. */
class CornerChooser {
  private readonly cost: Int32Array;
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  constructor(private readonly shortcuts: Shortcuts) {
    this.cost = new Int32Array(shortcuts.x.length);
    this.before = new Int32Array(shortcuts.x.length);
    this.after = new Int32Array(shortcuts.x.length);
  }

  /** Adds to `kept` the chosen corners from `first` on, without `last`. */
  choose(first: number, last: number, kept: IntList): void {
    const { shortcuts, cost, before, after } = this;
    const { candidates } = shortcuts;
    cost.fill(0x3fffffff, first + 1, last + 1);
    cost[first] = 0;
    before[first] = Math.max(0, first - 1);
    for (let from = first, farthest = first, windowEnd = first; from < last; from++) {
      if (from > windowEnd) {
        from = Math.max(from, farthest - WINDOW);
        windowEnd = farthest + WINDOW;
      }
      if (cost[from] === 0x3fffffff) continue;
      const count = shortcuts.findCandidates(from, last);
      this.relax(from, from + 1, last);
      for (let k = 0; k < count; k++) this.relax(from, candidates[k], last);
      farthest = Math.max(farthest, count > 0 ? candidates[count - 1] : from + 1);
    }
    for (let corner = last; corner !== first; corner = before[corner]) after[before[corner]] = corner;
    for (let corner = first; corner !== last; corner = after[corner])
      for (let from = corner; from < after[corner]; from = shortcuts.reach(from, after[corner])) kept.push(from);
  }

  private relax(from: number, to: number, last: number): void {
    const { cost, before } = this;
    let total = cost[from] + this.costOfCorner(before[from], from, to);
    if (to === last) total += this.costOfCorner(from, to, to + 1);
    if (total >= cost[to]) return;
    cost[to] = total;
    before[to] = from;
  }

  private costOfCorner(a: number, b: number, c: number): number {
    const { x, y } = this.shortcuts;
    return orient(x[a], y[a], x[b], y[b], x[c], y[c]) < 0 ? JUTTING_COST : 1;
  }
}
