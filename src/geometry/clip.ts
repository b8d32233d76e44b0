import { distance, leftOf, lerp, nearestAlong, type Point, type Segment } from "./point.js";
import { type Ring, sidesOf } from "./ring.js";

/** The part of a convex ring to the left of a→b; empty if it reaches no farther than `slack` that way. */
function leftPart(ring: Ring, a: Point, b: Point, slack: number): Ring {
  const sides = ring.map((point) => leftOf(a, b, point));
  if (sides.every((side) => side <= slack)) return [];
  if (sides.every((side) => side >= -slack)) return ring;
  const part: Point[] = [];
  for (let i = 0; i < ring.length; i++) {
    const k = (i + 1) % ring.length;
    if (sides[i] >= -slack) part.push(ring[i]);
    if (Math.min(sides[i], sides[k]) < -slack && Math.max(sides[i], sides[k]) > slack)
      part.push(lerp(ring[i], ring[k], sides[i] / (sides[i] - sides[k])));
  }
  return part;
}

/** Both rings are convex, and `other` is counter-clockwise. */
export function convexIntersection(ring: Ring, other: Ring, slack: number): Ring {
  let common = ring;
  for (let i = 0, k = other.length - 1; i < other.length && common.length > 0; k = i++)
    common = leftPart(common, other[k], other[i], slack);
  return common;
}

/** What is left of a convex ring without another, in convex pieces. */
export function convexDifference(ring: Ring, other: Ring, slack: number): Ring[] {
  if (convexIntersection(ring, other, slack).length === 0) return [ring];
  const pieces: Ring[] = [];
  let rest = ring;
  for (const [a, b] of sidesOf(other)) {
    pieces.push(leftPart(rest, b, a, slack));
    rest = leftPart(rest, a, b, slack);
  }
  return pieces.filter((piece) => piece.length > 0);
}

/** The part of a segment that is within `slack` of a convex, counter-clockwise ring. */
export function clipSegment(from: Point, to: Point, ring: Ring, slack: number): Segment | undefined {
  let low = 0;
  let high = 1;
  for (let i = 0, k = ring.length - 1; i < ring.length; k = i++) {
    const first = leftOf(ring[k], ring[i], from) + slack;
    const second = leftOf(ring[k], ring[i], to) + slack;
    if (first < 0 && second < 0) return undefined;
    if (first < 0) low = Math.max(low, first / (first - second));
    else if (second < 0) high = Math.min(high, first / (first - second));
  }
  return low <= high ? [lerp(from, to, low), lerp(from, to, high)] : undefined;
}

/** The stretch of one side along which another runs the opposite way, as those of two touching polygons do. */
export function facingOverlap([a, b]: Segment, [c, d]: Segment, slack: number): Segment | undefined {
  const [from, to] = [d, c].map((end) => nearestAlong(...a, ...b, ...end));
  if ((to - from) * distance(a, b) <= slack) return undefined;
  const shared: Segment = [lerp(a, b, from), lerp(a, b, to)];
  return shared.every((end) => Math.abs(leftOf(c, d, end)) <= 2 * slack) ? shared : undefined;
}
