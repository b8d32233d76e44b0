import { FloornavError } from "../base/errors.js";
import { boundsOf, distance, epsilonOf, leftOf, type Point, requirePoint } from "./point.js";
import { centroidOf, counterClockwise, type Ring, sidesOf, signedArea } from "./ring.js";

/** How many epsilons a stored vertex may be out of place: enough for coordinates rounded to about seven digits. */
export const ROUNDING_SLACK = 1000;

/** An immutable convex polygon. Vertices may be given in either winding; collinear ones are kept. */
export class ConvexPolygon {
  /** Counter-clockwise, not closed. */
  readonly vertices: readonly Point[];
  readonly area: number;
  readonly centroid: Point;
  /** @internal */
  readonly epsilon: number;

  constructor(vertices: readonly Point[]);
  /** @internal With the epsilon of the graph that it belongs to, which has checked it. */
  constructor(vertices: readonly Point[], epsilon: number);
  constructor(vertices: readonly Point[], epsilon?: number) {
    this.vertices = counterClockwise(vertices.map((vertex): Point => [...requirePoint(vertex, "a vertex")]));
    this.epsilon = epsilon ?? epsilonOf(boundsOf(vertices.flat()));
    if (epsilon === undefined) requireConvex(this.vertices, this.epsilon * ROUNDING_SLACK);
    this.area = signedArea(this.vertices);
    this.centroid = centroidOf(this.vertices);
  }

  /** Whether the point is in the interior. */
  contains(point: Point): boolean {
    return depthIn(this.vertices, point) > this.epsilon;
  }

  containsBoundaryIncluded(point: Point): boolean {
    return depthIn(this.vertices, point) >= -this.epsilon;
  }
}

/** How far inside a convex, counter-clockwise ring the point is; negative outside. */
export function depthIn(ring: Ring, point: Point): number {
  let depth = Infinity;
  for (let i = 0, k = ring.length - 1; i < ring.length; k = i++)
    depth = Math.min(depth, leftOf(ring[k], ring[i], point));
  return depth;
}

/** Refuses a ring that is not convex and counter-clockwise. A vertex may be dented in by `slack`. */
export function requireConvex(ring: Ring, slack: number): void {
  if (ring.length < 3) throw new FloornavError(`a polygon needs at least 3 vertices, not ${ring.length}`);
  const repeated = sidesOf(ring).find(([a, b]) => distance(a, b) === 0);
  if (repeated)
    throw new FloornavError(`the polygon repeats the vertex ${repeated[0]}; list each once and do not close it`);
  const area = signedArea(ring);
  const sign = area < 0 ? -1 : 1;
  let turning = 0;
  for (const [i, b] of ring.entries()) {
    const a = ring[(i + ring.length - 1) % ring.length];
    const c = ring[(i + 1) % ring.length];
    if (!(sign * leftOf(a, c, b) <= slack)) throw new FloornavError(`the polygon is not convex at its vertex ${b}`);
    const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - b[0], c[1] - b[1]];
    turning += Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
  }
  if (area === 0) throw new FloornavError("the polygon has no area");
  if (Math.abs(turning) > 3 * Math.PI) throw new FloornavError("the polygon is not convex: it crosses itself");
  if (area < 0) throw new FloornavError("the polygon is clockwise; list its vertices counter-clockwise");
}

/** How far a ray from `from` along the unit vector `way` goes to meet a convex ring; Infinity if it misses. */
export function rayEntry(ring: Ring, from: Point, way: Point, slack: number): number {
  let enter = 0;
  let surelyEntered = 0;
  let leave = Infinity;
  for (const [a, b] of sidesOf(ring)) {
    const depth = leftOf(a, b, from);
    const rate = ((b[0] - a[0]) * way[1] - (b[1] - a[1]) * way[0]) / distance(a, b);
    if (Math.abs(rate) < 1e-9) {
      if (depth < -slack) return Infinity;
    } else if (rate < 0) leave = Math.min(leave, (depth + slack) / -rate);
    else if (depth < -slack) {
      enter = Math.max(enter, -depth / rate);
      surelyEntered = Math.max(surelyEntered, -(depth + slack) / rate);
    }
  }
  return surelyEntered <= leave ? enter : Infinity;
}
