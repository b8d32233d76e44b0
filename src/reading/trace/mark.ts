import { direction, distance, type Point } from "../../geometry/point.js";
import { Curve, pointsAlong } from "./curve.js";
import type { Ridges } from "./ridges.js";
import { LINKS } from "./skeleton.js";

/** A straight line or an arc, on its way to becoming a stroke. */
export interface Mark {
  curve: Curve;
  /** The places of its ends on the curve; `from` is the lower. */
  from: number;
  to: number;
  /** The points of the skeleton that it stands for, in their order along it. */
  points: Int32Array;
  /** Its usual breadth in pixels, and ink in levels. */
  readonly breadth: number;
  readonly peak: number;
  /** The number of its hue, and then of its pen. */
  hue: number;
  pen: number;
  isDashed: boolean;
}

/** Two marks, by their numbers, whose ink touches near a point. */
export interface Contact {
  readonly a: number;
  readonly b: number;
  readonly at: Point;
}

/** Pixels between neighbours of the skeleton, at most. */
const LONGEST_STEP = 2.5;

const NO_POINTS = new Int32Array(0);

export function lengthOf({ from, to }: Mark): number {
  return to - from;
}

/** Whether it is a whole circle, but for the step from its last point to its first. */
export function isRing({ curve, from, to }: Mark): boolean {
  return curve.radius > 0 && to - from >= 2 * Math.PI * curve.radius - LONGEST_STEP;
}

/** Its two ends, or its chords. A ring repeats its first point. */
export function pathOf(mark: Mark): Point[] {
  const { curve, from, to } = mark;
  if (!isRing(mark)) return pointsAlong(curve, from, to);
  const points = pointsAlong(curve, from, from + 2 * Math.PI * curve.radius);
  return points.with(-1, points[0]);
}

export function endsOf({ curve, from, to }: Mark): [Point, Point] {
  return [curve.pointAt(from), curve.pointAt(to)];
}

/** The place on a mark's curve that is nearest to a point; on a circle, in the turn that the mark is on. */
export function placeOn({ curve, from, to }: Mark, [x, y]: Point): number {
  return curve.placeOf(x, y, (from + to) / 2);
}

/** A straight mark between two points, with another's pen. */
export function linkBetween(p: Point, q: Point, like: Mark): Mark {
  return { ...like, curve: new Curve(...p, ...direction(p, q)), from: 0, to: distance(p, q), points: NO_POINTS };
}

/** For each point of the skeleton, the number of its mark, or −1. */
export function ownersOf({ skeleton }: Ridges, marks: readonly Mark[]): Int32Array {
  const owners = new Int32Array(skeleton.count).fill(-1);
  for (const [number, { points }] of marks.entries())
    for (let i = 0; i < points.length; i++) owners[points[i]] = number;
  return owners;
}

/** Every link of the skeleton that leads from one mark to another. */
export function findContacts({ skeleton, x, y }: Ridges, owners: Int32Array): Contact[] {
  const contacts: Contact[] = [];
  for (let point = 0; point < skeleton.count; point++)
    for (let k = 0; k < skeleton.degree[point]; k++) {
      const other = skeleton.links[LINKS * point + k];
      if (owners[point] >= 0 && owners[other] > owners[point])
        contacts.push({
          a: owners[point],
          b: owners[other],
          at: [(x[point] + x[other]) / 2, (y[point] + y[other]) / 2],
        });
    }
  return contacts;
}
