import { FloornavError } from "../base/errors.js";
import { direction, distance, nearestOnSegment, orient, type Point, requirePoint, type Segment } from "./point.js";

/** A simple polygon's vertices, not closed. */
export type Ring = readonly Point[];

export function sidesOf(ring: Ring): Segment[] {
  return ring.map((point, i) => [point, ring[(i + 1) % ring.length]]);
}

/** Positive for a counter-clockwise ring. Sums from the first vertex, so that a far origin costs no precision. */
export function signedArea(ring: Ring): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) twice += fanArea(ring, i);
  return twice / 2;
}

export function centroidOf(ring: Ring): Point {
  const [ox, oy] = ring[0];
  let [total, x, y] = [0, 0, 0];
  for (let i = 2; i < ring.length; i++) {
    const weight = fanArea(ring, i);
    total += weight;
    x += weight * (ring[i - 1][0] - ox + (ring[i][0] - ox));
    y += weight * (ring[i - 1][1] - oy + (ring[i][1] - oy));
  }
  return total === 0 ? ring[0] : [ox + x / (3 * total), oy + y / (3 * total)];
}

function fanArea(ring: Ring, i: number): number {
  const o = ring[0];
  return (ring[i - 1][0] - o[0]) * (ring[i][1] - o[1]) - (ring[i - 1][1] - o[1]) * (ring[i][0] - o[0]);
}

export function counterClockwise(ring: Ring): Ring {
  return signedArea(ring) < 0 ? [...ring].reverse() : ring;
}

/** The counter-clockwise rectangle that reaches `left` and `right` of a segment, and `past` each of its ends. */
export function band([a, b]: Segment, left: number, right: number, past: number): Ring {
  const [ux, uy] = direction(a, b);
  const at = ([x, y]: Point, along: number, aside: number): Point => [
    x + along * ux - aside * uy,
    y + along * uy + aside * ux,
  ];
  return [at(a, -past, -right), at(b, past, -right), at(b, past, left), at(a, -past, left)];
}

/** Even-odd test; either winding, convex or not. */
export function ringContains(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, k = ring.length - 1; i < ring.length; k = i++) {
    const a = ring[k];
    const b = ring[i];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export function nearestOnRing(ring: Ring, point: Point): Point {
  let best = ring[0];
  for (let i = 0; i < ring.length; i++) {
    const candidate = nearestOnSegment(ring[i], ring[(i + 1) % ring.length], point);
    if (distance(candidate, point) < distance(best, point)) best = candidate;
  }
  return best;
}

/** The point itself if the ring holds it, else the nearest on its edge. */
export function nearestInRing(ring: Ring, point: Point): Point {
  return ringContains(ring, ...point) ? point : nearestOnRing(ring, point);
}

/** How far a point is from a ring's edge, be it inside or out. */
export function distanceToEdge(ring: Ring, point: Point): number {
  return distance(nearestOnRing(ring, point), point);
}

/** How far a point is outside a ring; 0 inside. */
export function distanceToRing(ring: Ring, point: Point): number {
  return distance(nearestInRing(ring, point), point);
}

export function requirePolygon(polygon: readonly Point[], what: string): readonly Point[] {
  if (!Array.isArray(polygon) || polygon.length < 3)
    throw new FloornavError(`${what} needs at least 3 vertices, each [x, y]`);
  for (const vertex of polygon) requirePoint(vertex, `each vertex of ${what}`);
  if (signedArea(polygon) === 0) throw new FloornavError(`${what} has no area; list its vertices in order round it`);
  return polygon;
}

/** A polygon whose sides cross has no one inside. */
export function requireSimplePolygon(polygon: readonly Point[]): Ring {
  const sides = sidesOf(requirePolygon(polygon, "the polygon"));
  const parts = ([a, b]: Ring, [c, d]: Ring): boolean => orient(...a, ...b, ...c) * orient(...a, ...b, ...d) < 0;
  if (sides.some((side, i) => sides.some((other, k) => k < i && parts(side, other) && parts(other, side))))
    throw new FloornavError("the polygon's sides cross; list its vertices in order round it");
  return polygon;
}
