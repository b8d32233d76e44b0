// Follows a line or an arc from a piece of it, through whatever crosses or joins it.
import { type Cloud, type Curve, circleThrough, lineThrough, misfit } from "./curve.js";
import { LEAST_RADIUS } from "./pieces.js";
import type { Ridges } from "./ridges.js";

/** A curve, and the points that lie on it, in the order of their places. */
export interface Course {
  readonly curve: Curve;
  readonly points: Int32Array;
  readonly from: number;
  readonly to: number;
}

/** The line that is followed: its ink in levels, its breadth, and how far its points may stray, in pixels. */
export interface Trail {
  readonly peak: number;
  readonly breadth: number;
  readonly slack: number;
}

/** The cosine of the widest angle between a point's direction and the curve's: 30°. */
const ALIGNED = 0.866;
/** Where other ink hides the line, it has at least this share of the line's own. */
const COVERED = 0.5;
/** A line may be hidden for this many pixels, and as many again for each 3 of its breadth. */
const LONGEST_HIDDEN = 12;
/** A line below this many levels may fade out for this many pixels. */
const FAINT = { peak: 70, gap: 3 };
/** Points in a row that show that the line goes on, after it was hidden. */
const PROOF = 3;

export class Follower {
  private readonly seen: Int32Array;
  private visit = 0;

  /** `owners` is −1 for the points that are still free. */
  constructor(
    private readonly ridges: Ridges,
    private readonly owners: Int32Array,
  ) {
    this.seen = new Int32Array(owners.length);
  }

  follow(curve: Curve, points: Int32Array, trail: Trail): Course {
    this.visit++;
    for (let i = 0; i < points.length; i++) this.seen[points[i]] = this.visit;
    let course = courseOf(this.ridges, curve, points);
    for (;;) {
      const before = this.march(course, -1, trail);
      const after = this.march(course, 1, trail);
      if (before.length + after.length === 0) return course;
      const all = new Int32Array(before.length + course.points.length + after.length);
      all.set(before.reverse());
      all.set(course.points, before.length);
      all.set(after, all.length - after.length);
      const refitted = refit(this.ridges, course.curve, all, trail.slack);
      if (!refitted) return course;
      course = courseOf(this.ridges, refitted, all);
    }
  }

  /** The free points beyond one end, as far as the curve can be trusted before it is fitted again. */
  private march({ curve, from, to }: Course, way: number, { peak, breadth, slack }: Trail): number[] {
    const { ridges, owners, seen, visit } = this;
    const { ink, width } = ridges.ground;
    const longestHidden = Math.min(LONGEST_HIDDEN * (1 + breadth / 3), to - from + breadth);
    const trusted = curve.radius > 0 ? (to - from) / 2 : to - from;
    const room = curve.radius > 0 ? 2 * Math.PI * curve.radius - (to - from) : Infinity;
    const found: number[] = [];
    let proven = 0;
    for (let gone = 0, lastFound = 0, lastProven = 0, inRow = PROOF, blank = 0; gone < room; ) {
      const end = way > 0 ? to : from;
      const [dx, dy] = curve.directionAt(end + way * gone);
      gone += 1 / Math.max(Math.abs(dx), Math.abs(dy));
      if (gone - lastProven > longestHidden + PROOF || lastProven > trusted) break;
      const [px, py] = curve.pointAt(end + way * gone);
      const at = Math.round(py) * width + Math.round(px);
      const across = Math.abs(dx) > Math.abs(dy) ? width : 1;
      let isOnLine = false;
      for (let pixel = at - across; pixel <= at + across; pixel += across) {
        const point = ridges.skeleton.pointAt(pixel);
        if (point < 0 || curve.distanceTo(ridges.x[point], ridges.y[point]) > slack) continue;
        isOnLine = true;
        if (owners[point] >= 0 || seen[point] === visit) continue;
        if (Math.abs(ridges.dx[point] * dx + ridges.dy[point] * dy) < ALIGNED) continue;
        inRow = gone - lastFound < 2.1 ? inRow + 1 : 1;
        lastFound = gone;
        seen[point] = visit;
        found.push(point);
        if (inRow < PROOF) continue;
        proven = found.length;
        lastProven = gone;
      }
      blank = isOnLine || ink[at] >= COVERED * peak ? 0 : blank + 1;
      if (blank > (peak < FAINT.peak ? FAINT.gap : 0)) break;
    }
    for (const point of found.splice(proven)) seen[point] = 0;
    return found;
  }
}

/** The points that were measured well, if they are enough to stand for all. */
export function clearPoints({ isClear }: Ridges, points: Int32Array): Int32Array {
  const trim = points.length >= 12 ? 2 : points.length >= 6 ? 1 : 0;
  const clear: number[] = [];
  for (let i = trim; i < points.length - trim; i++) if (isClear[points[i]]) clear.push(points[i]);
  return clear.length >= Math.max(3, points.length / 3) ? new Int32Array(clear) : points;
}

/** A curve of the same kind through more points; nothing if they have drifted off any such. */
export function refit(ridges: Ridges, like: Curve, points: Int32Array, slack: number): Curve | undefined {
  const clear = clearPoints(ridges, points);
  const curve = like.radius > 0 ? circleThrough(ridges, clear) : lineThrough(ridges, clear);
  if (!curve || (like.radius > 0 && curve.radius < LEAST_RADIUS)) return undefined;
  return misfit(curve, ridges, clear).mean <= slack / 2 ? curve : undefined;
}

/** The course of points that are in order, one way or the other. */
export function courseOf({ x, y }: Cloud, curve: Curve, points: Int32Array): Course {
  const last = points.length - 1;
  const placeOf = (i: number, near: number): number => curve.placeOf(x[points[i]], y[points[i]], near);
  // Going out from the middle by way of the quarters counts a circle's turns rightly.
  const middle = placeOf(last >> 1, 0);
  const from = placeOf(0, placeOf(last >> 2, middle));
  const to = placeOf(last, placeOf(last - (last >> 2), middle));
  return from <= to ? { curve, points, from, to } : { curve, points: points.slice().reverse(), from: to, to: from };
}
