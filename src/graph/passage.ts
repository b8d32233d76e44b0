import { FloornavError } from "../base/errors.js";
import { type ConvexPolygon, depthIn, ROUNDING_SLACK, rayEntry } from "../geometry/convex-polygon.js";
import {
  direction,
  distance,
  distanceToSegment,
  leftOf,
  lerp,
  nearestOnSegment,
  type Point,
  requirePoint,
  type Segment,
} from "../geometry/point.js";
import { type Ring, sidesOf } from "../geometry/ring.js";

/** A one-way passage between two convex regions, which need not touch. */
export class Euclidean2DPassage {
  readonly width: number;
  /** The unit normal of the segment, pointing out of the tail. */
  readonly normal: Point;
  private readonly slack: number;

  /** Refuses a segment that is not on the tail's boundary, or from which a normal ray misses the head. */
  constructor(
    readonly tail: ConvexPolygon,
    readonly head: ConvexPolygon,
    readonly passageShapeOnTail: Segment,
  ) {
    if (tail === head) throw new FloornavError("a passage must lead to another region than its tail");
    const [a, b] = passageShapeOnTail;
    this.slack = Math.max(tail.epsilon, head.epsilon) * ROUNDING_SLACK;
    this.width = distance(requirePoint(a, "a segment's end"), requirePoint(b, "a segment's end"));
    this.normal = passageNormal(tail.vertices, head.vertices, passageShapeOnTail, this.slack);
  }

  /** Where the line from `position` to the head's centroid meets the segment's line, clamped to the segment. */
  crossingPointOnTail(position: Point): Point {
    if (!this.tail.containsBoundaryIncluded(position))
      throw new FloornavError(`position ${position} is not in the passage's tail`);
    const [a, b] = this.passageShapeOnTail;
    const here = leftOf(a, b, position);
    const there = leftOf(a, b, this.head.centroid);
    return nearestOnSegment(
      a,
      b,
      here === there ? position : lerp(position, this.head.centroid, here / (here - there)),
    );
  }

  /** The first point of the head's boundary along the normal from a point of the segment. */
  crossingPointOnHead(pointOnTail: Point): Point {
    const [a, b] = this.passageShapeOnTail;
    if (distanceToSegment(a, b, pointOnTail) > this.slack)
      throw new FloornavError(`point ${pointOnTail} is not on the passage's segment`);
    const gap = rayEntry(this.head.vertices, pointOnTail, this.normal, 2 * this.slack);
    return [pointOnTail[0] + gap * this.normal[0], pointOnTail[1] + gap * this.normal[1]];
  }

  crossingPoints(position: Point): [onTail: Point, onHead: Point] {
    const onTail = this.crossingPointOnTail(position);
    return [onTail, this.crossingPointOnHead(onTail)];
  }
}

/** The outward normal of a valid passage. Both ends suffice as a test of the rays, because the head is convex. */
export function passageNormal(tail: Ring, head: Ring, [a, b]: Segment, slack: number): Point {
  if (distance(a, b) === 0) throw new FloornavError("the passage's segment has no length");
  const offset = ([p, q]: Segment): number => Math.max(Math.abs(leftOf(p, q, a)), Math.abs(leftOf(p, q, b)));
  const side = sidesOf(tail).reduce((best, candidate) => (offset(candidate) < offset(best) ? candidate : best));
  if (offset(side) > slack || Math.min(depthIn(tail, a), depthIn(tail, b)) < -slack)
    throw new FloornavError("the passage's segment is not on its tail's boundary");
  const [dx, dy] = direction(...side);
  const normal: Point = [dy + 0, 0 - dx];
  if (Math.max(rayEntry(head, a, normal, slack), rayEntry(head, b, normal, slack)) === Infinity)
    throw new FloornavError("a ray along the normal of the passage's segment misses its head");
  return normal;
}
