// Straight lines and circles without ends. A place on one is its distance along it, in pixels.
import { norm, type Point } from "../../geometry/point.js";
import { fitCircle } from "../drawing/circle-fit.js";

export class Curve {
  /**
   * A line runs through x, y along the unit vector dx, dy, and has the radius 0.
   * A circle has its centre at x, y, and its place 0 in the direction dx, dy from there.
   */
  constructor(
    readonly x: number,
    readonly y: number,
    readonly dx: number,
    readonly dy: number,
    readonly radius = 0,
  ) {}

  pointAt(place: number): Point {
    const { x, y, dx, dy, radius } = this;
    if (radius === 0) return [x + place * dx, y + place * dy];
    const cos = radius * Math.cos(place / radius);
    const sin = radius * Math.sin(place / radius);
    return [x + cos * dx - sin * dy, y + cos * dy + sin * dx];
  }

  directionAt(place: number): Point {
    const { dx, dy, radius } = this;
    if (radius === 0) return [dx, dy];
    const cos = Math.cos(place / radius);
    const sin = Math.sin(place / radius);
    return [-sin * dx - cos * dy, cos * dx - sin * dy];
  }

  /** The place nearest to a point. Of a circle's many turns, it is on the one nearest to `near`. */
  placeOf(px: number, py: number, near = 0): number {
    const { x, y, dx, dy, radius } = this;
    const along = (px - x) * dx + (py - y) * dy;
    if (radius === 0) return along;
    const angle = Math.atan2((py - y) * dx - (px - x) * dy, along);
    return radius * (angle + 2 * Math.PI * Math.round((near / radius - angle) / (2 * Math.PI)));
  }

  distanceTo(px: number, py: number): number {
    const { x, y, dx, dy, radius } = this;
    return Math.abs(radius === 0 ? (py - y) * dx - (px - x) * dy : norm(px - x, py - y) - radius);
  }
}

/** Points by number. */
export interface Cloud {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** The line of least squares, which runs from the first point towards the last. */
export function lineThrough({ x, y }: Cloud, points: ArrayLike<number>): Curve {
  const [first, last, count] = [points[0], points[points.length - 1], points.length];
  let sumX = 0;
  let sumY = 0;
  let spread = 0;
  let skew = 0;
  for (let i = 0; i < count; i++) {
    const u = x[points[i]] - x[first];
    const v = y[points[i]] - y[first];
    sumX += u;
    sumY += v;
    spread += u * u - v * v;
    skew += u * v;
  }
  const angle = Math.atan2(2 * (skew - (sumX * sumY) / count), spread - (sumX * sumX - sumY * sumY) / count) / 2;
  const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
  const way = dx * (x[last] - x[first]) + dy * (y[last] - y[first]) < 0 ? -1 : 1;
  return new Curve(x[first] + sumX / count, y[first] + sumY / count, way * dx, way * dy);
}

/** The circle of least squares, with its place 0 at the middle point; nothing if they lie in a line. */
export function circleThrough({ x, y }: Cloud, points: ArrayLike<number>): Curve | undefined {
  const [xs, ys]: number[][] = [[], []];
  for (let i = 0; i < points.length; i++) {
    xs.push(x[points[i]]);
    ys.push(y[points[i]]);
  }
  const circle = fitCircle(xs, ys, 0, xs.length);
  if (!circle) return undefined;
  const [dx, dy] = [xs[xs.length >> 1] - circle.x, ys[xs.length >> 1] - circle.y];
  const length = norm(dx, dy);
  return length > 0 ? new Curve(circle.x, circle.y, dx / length, dy / length, circle.radius) : undefined;
}

/** How far points lie from a curve: the farthest, and the root of the mean square. */
export function misfit(curve: Curve, { x, y }: Cloud, points: ArrayLike<number>): { worst: number; mean: number } {
  let worst = 0;
  let squares = 0;
  for (let i = 0; i < points.length; i++) {
    const away = curve.distanceTo(x[points[i]], y[points[i]]);
    worst = Math.max(worst, away);
    squares += away * away;
  }
  return { worst, mean: Math.sqrt(squares / points.length) };
}

/** Where two curves cross. Where a circle misses or only grazes the other, within `slack`, it is where they touch. */
export function crossingsOf(a: Curve, b: Curve, slack: number): Point[] {
  if (a.radius === 0 && b.radius === 0) {
    const sine = a.dx * b.dy - a.dy * b.dx;
    return Math.abs(sine) < 1e-6 ? [] : [a.pointAt(((b.x - a.x) * b.dy - (b.y - a.y) * b.dx) / sine)];
  }
  if (a.radius === 0) return crossingsOf(b, a, slack);
  // Two circles cross on a line too, which is square to the one between their centres.
  let line = b;
  let depth = a.radius - b.distanceTo(a.x, a.y);
  if (b.radius > 0) {
    const apart = norm(b.x - a.x, b.y - a.y);
    if (apart < slack) return [];
    const [ux, uy] = [(b.x - a.x) / apart, (b.y - a.y) / apart];
    depth = Math.min(a.radius + b.radius - apart, apart - Math.abs(a.radius - b.radius));
    const chord = (apart * apart + a.radius * a.radius - b.radius * b.radius) / (2 * apart);
    const along = Math.abs(depth) <= slack ? Math.sign(chord) * a.radius : chord;
    line = new Curve(a.x + along * ux, a.y + along * uy, -uy, ux);
  }
  if (depth < -slack) return [];
  const foot = line.placeOf(a.x, a.y);
  if (depth <= slack) return [line.pointAt(foot)];
  const half = Math.sqrt(Math.max(0, a.radius ** 2 - line.distanceTo(a.x, a.y) ** 2));
  return [line.pointAt(foot - half), line.pointAt(foot + half)];
}

/** A chord turns by at most this many radians, as a sheet's strokes do. */
const WIDEST_TURN = Math.PI / 15;
/** And strays from its arc by at most this many pixels, so that what ends on the arc ends on the chord. */
const DEEPEST_CHORD = 0.1;

/** A piece of a line as its two ends, or of a circle as even chords. */
export function pointsAlong(curve: Curve, from: number, to: number): Point[] {
  const { radius } = curve;
  const longest = radius === 0 ? Infinity : Math.min(WIDEST_TURN * radius, Math.sqrt(8 * DEEPEST_CHORD * radius));
  const chords = Math.max(1, Math.ceil(Math.abs(to - from) / longest));
  const points: Point[] = [];
  for (let i = 0; i <= chords; i++) points.push(curve.pointAt(from + ((to - from) * i) / chords));
  return points;
}
