// The arcs that `released-units.ts` measures. It must go on finding the same ones.
import { distance, type Point } from "../../geometry/point.js";
import type { Shape } from "../roles/marks.js";

/** A stretch of a path that is part of a circle, and of a swing's angle. */
export interface Arc {
  readonly shape: Shape;
  /** The indices of its first and last point. */
  readonly span: readonly [number, number];
  readonly centre: Point;
  readonly radius: number;
  /** The angles of its ends, counter-clockwise. */
  readonly ends: readonly [number, number];
}

/** One degree, in radians. */
const DEGREE = Math.PI / 180;
/** An arc has this many chords at least, which turn by no more than this. */
const [LEAST_CHORDS, SHARPEST_TURN] = [4, 25 * DEGREE];
/** As a share of the radius: how far a point may be off the circle. */
const ROUNDNESS = 0.03;
/** A door is drawn from ajar to a little past square. */
const [LEAST_SWEEP, MOST_SWEEP] = [14 * DEGREE, 125 * DEGREE];

/** Goes by points, as a swing may be an arc, a bulge, an ellipse, a spline or a row of chords. */
export function arcsOf(shape: Shape): Arc[] {
  const [path] = shape.lines;
  if (shape.group.isFill || path.length <= LEAST_CHORDS) return [];
  const step = (k: number): number => distance(path[k], path[k + 1]);
  const heading = (k: number): number => Math.atan2(path[k + 1][1] - path[k][1], path[k + 1][0] - path[k][0]);
  const bendsOn = (k: number): boolean =>
    Math.cos(heading(k) - heading(k - 1)) > Math.cos(SHARPEST_TURN) && Math.abs(Math.log(step(k) / step(k - 1))) < 0.5;
  const arcs: Arc[] = [];
  for (let first = 0, last = 1; last < path.length; last++) {
    if (last + 1 < path.length && bendsOn(last)) continue;
    const arc = last - first >= LEAST_CHORDS && arcThrough(path.slice(first, last + 1));
    if (arc) arcs.push({ ...arc, shape, span: [first, last] });
    first = last;
  }
  return arcs;
}

function arcThrough(points: readonly Point[]): Pick<Arc, "centre" | "radius" | "ends"> | undefined {
  const [a, b, c] = [points[0], points[points.length >> 1], points[points.length - 1]];
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [turn, toB, toC] = [2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy];
  const centre: Point = [a[0] + (cy * toB - by * toC) / turn, a[1] + (bx * toC - cx * toB) / turn];
  const radius = distance(centre, a);
  if (!points.every((point) => Math.abs(distance(centre, point) / radius - 1) < ROUNDNESS)) return undefined;
  const [from, to] = (turn > 0 ? [a, c] : [c, a]).map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
  const sweep = (to - from + 2 * Math.PI) % (2 * Math.PI);
  return sweep > LEAST_SWEEP && sweep < MOST_SWEEP ? { centre, radius, ends: [from, from + sweep] } : undefined;
}
