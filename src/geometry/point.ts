import { FloornavError, quote } from "../base/errors.js";

/** x, y. In world units y points up. */
export type Point = readonly [x: number, y: number];
export type Point3 = readonly [x: number, y: number, z: number];
export type Segment = readonly [from: Point, to: Point];

export interface Bounds {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export function isPoint(value: unknown): value is Point {
  return Array.isArray(value) && value.length === 2 && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

export function requirePoint(value: unknown, what: string): Point {
  if (isPoint(value)) return value;
  throw new FloornavError(`${what} must be two numbers, [x, y], not ${quote(value)}`);
}

export function requireSegment(points: readonly Point[], what: string): Segment {
  const ends = Array.isArray(points) ? points.map((point) => requirePoint(point, `each end of ${what}`)) : [];
  if (ends.length !== 2 || distance(ends[0], ends[1]) === 0)
    throw new FloornavError(`${what} needs a segment of two different points, each [x, y]`);
  return [ends[0], ends[1]];
}

/** `Math.hypot` guards against overflow, which makes it many times slower. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function distance(a: Point, b: Point): number {
  return norm(b[0] - a[0], b[1] - a[1]);
}

export function lerp(a: Point, b: Point, t: number): Point {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
}

/** The unit vector from `a` to `b`; zero if they coincide. */
export function direction(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length > 0 ? [(b[0] - a[0]) / length, (b[1] - a[1]) / length] : [0, 0];
}

/** Twice the signed area of a, b, c: positive if c is left of a→b. Exact on the pixel lattice. */
export function orient(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
}

/** The signed distance of `p` from the line a→b; positive on the left. */
export function leftOf(a: Point, b: Point, p: Point): number {
  return orient(a[0], a[1], b[0], b[1], p[0], p[1]) / distance(a, b);
}

/** Where on the segment a→b, from 0 to 1, the point nearest to p lies. */
export function nearestAlong(ax: number, ay: number, bx: number, by: number, px: number, py: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const along = (px - ax) * dx + (py - ay) * dy;
  return along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy));
}

export function nearestOnSegment(a: Point, b: Point, p: Point): Point {
  return lerp(a, b, nearestAlong(a[0], a[1], b[0], b[1], p[0], p[1]));
}

export function distanceToSegment(a: Point, b: Point, p: Point): number {
  return distance(nearestOnSegment(a, b, p), p);
}

export function polylineLength(points: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  return length;
}

export function spatialLength(points: readonly Point3[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    length += norm(norm(b[0] - a[0], b[1] - a[1]), b[2] - a[2]);
  }
  return length;
}

/** The bounds of interleaved x, y pairs; all zero if there are none. */
export function boundsOf(xy: ArrayLike<number>): Bounds {
  if (xy.length === 0) return { minX: 0, minY: 0, maxX: 0, maxY: 0 };
  let [minX, minY, maxX, maxY] = [xy[0], xy[1], xy[0], xy[1]];
  for (let i = 2; i < xy.length; i += 2) {
    minX = Math.min(minX, xy[i]);
    maxX = Math.max(maxX, xy[i]);
    minY = Math.min(minY, xy[i + 1]);
    maxY = Math.max(maxY, xy[i + 1]);
  }
  return { minX, minY, maxX, maxY };
}

/** A length below which two places in these bounds are one: far above rounding error, far below a pixel. */
export function epsilonOf({ minX, minY, maxX, maxY }: Bounds): number {
  const magnitude = Math.max(Math.abs(minX), Math.abs(minY), Math.abs(maxX), Math.abs(maxY));
  return Math.max(1e-9 * Math.max(maxX - minX, maxY - minY), 4e-15 * magnitude, 1e-300);
}

/** Whether two segments cross or touch. Segments along one line do not count. */
export function segmentsMeet(a: Point, b: Point, c: Point, d: Point): boolean {
  const first = orient(a[0], a[1], b[0], b[1], c[0], c[1]);
  const second = orient(a[0], a[1], b[0], b[1], d[0], d[1]);
  if (first * second > 0 || first === second) return false;
  return orient(c[0], c[1], d[0], d[1], a[0], a[1]) * orient(c[0], c[1], d[0], d[1], b[0], b[1]) <= 0;
}
