// Makes marks whose ink touches meet exactly, so that the strokes enclose all that the picture does.
import { distance, type Point } from "../../geometry/point.js";
import { Curve, crossingsOf } from "./curve.js";
import { type Contact, isRing, lengthOf, linkBetween, type Mark, placeOn } from "./mark.js";

/** Where another mark meets one. */
interface Joint {
  readonly other: number;
  readonly at: Point;
  readonly place: number;
  /** A mark that runs on for less than this many pixels past the joint ends at it. */
  readonly overrun: number;
}

/** A circle that comes within this many pixels of a line, or cuts no deeper, touches it. */
const GRAZE = 0.6;
/** Pixels by which two marks' crossing may lie outside the ink that they share. */
const PLAY = 1.5;
/** Lines that meet at a smaller sine than this (about 7°) are taken to run side by side. */
const SHALLOWEST = 0.12;
/** Points this near, in pixels, are one. */
const SAME_POINT = 0.05;

/** Moves the marks' ends, and gives the short links that are needed besides, and for each mark which ends are met. */
export function joinMarks(
  marks: readonly Mark[],
  contacts: readonly Contact[],
  isInked: (point: Point) => boolean,
): { links: Mark[]; isMet: Uint8Array } {
  const joints = marks.map((): Joint[] => []);
  const links: Mark[] = [];
  const join = ({ a, b }: Contact, onA: Point, onB: Point, overrun: number): void => {
    // Of two marks that run together, it is the shorter that ends there.
    const [forA, forB] =
      lengthOf(marks[a]) < lengthOf(marks[b])
        ? [overrun, Math.min(overrun, 2 * PLAY)]
        : [Math.min(overrun, 2 * PLAY), overrun];
    joints[a].push({ other: b, at: onA, place: placeOn(marks[a], onA), overrun: forA });
    joints[b].push({ other: a, at: onB, place: placeOn(marks[b], onB), overrun: forB });
    const [p, q] = [nearestOn(marks[a], onA), nearestOn(marks[b], onB)];
    if (distance(p, q) > SAME_POINT)
      links.push(linkBetween(p, q, marks[lengthOf(marks[a]) < lengthOf(marks[b]) ? a : b]));
  };
  for (const { a, b, at } of contacts) makeTangent(marks[a], marks[b], at);
  const apart = contacts.filter((contact) => {
    const meeting = meetingOf(marks[contact.a], marks[contact.b], contact.at);
    if (meeting && distance(meeting.at, contact.at) > PLAY && !isInked(meeting.at)) return true;
    if (meeting && !joints[contact.a].some(({ other, at }) => other === contact.b && distance(at, meeting.at) < PLAY))
      join(contact, meeting.at, meeting.at, meeting.overrun);
    return !meeting;
  });
  for (const contact of apart) {
    const [a, b] = [marks[contact.a], marks[contact.b]];
    const reach = 2 * PLAY + (a.breadth + b.breadth) / 2;
    if (!areJoinedNear(joints, contact, reach)) join(contact, nearestOn(a, contact.at), nearestOn(b, contact.at), PLAY);
  }
  const isMet = new Uint8Array(2 * marks.length);
  for (const [number, mark] of marks.entries()) isMet.set(endAtJoints(mark, joints[number]), 2 * number);
  return { links, isMet };
}

/** Moves an arc that grazes a line, or a longer arc, by the fraction of a pixel that makes them touch. */
function makeTangent(a: Mark, b: Mark, near: Point): void {
  const isFirst = a.curve.radius > 0 && (b.curve.radius === 0 || lengthOf(a) < lengthOf(b));
  const [arc, other] = isFirst ? [a, b] : [b, a];
  const { x, y, dx, dy, radius } = arc.curve;
  if (radius === 0 || crossingsOf(a.curve, b.curve, GRAZE).length !== 1) return;
  const meeting = meetingOf(a, b, near);
  if (!meeting) return;
  const [p, q] = [nearestOn(arc, meeting.at), nearestOn(other, meeting.at)];
  arc.curve = new Curve(x + q[0] - p[0], y + q[1] - p[1], dx, dy, radius);
}

function nearestOn({ curve }: Mark, [x, y]: Point): Point {
  return curve.pointAt(curve.placeOf(x, y));
}

/** Where two marks' curves cross or touch, if that is within the ink that they share about a point. */
function meetingOf(a: Mark, b: Mark, near: Point): { at: Point; overrun: number } | undefined {
  if (a.curve === b.curve) {
    const place = Math.abs(a.to - b.from) < Math.abs(a.from - b.to) ? a.to : a.from;
    return { at: a.curve.pointAt(place), overrun: PLAY };
  }
  const [at] = crossingsOf(a.curve, b.curve, GRAZE).sort((p, q) => distance(p, near) - distance(q, near));
  if (!at) return undefined;
  const [u, v] = [a.curve.directionAt(placeOn(a, at)), b.curve.directionAt(placeOn(b, at))];
  const sine = Math.abs(u[0] * v[1] - u[1] * v[0]);
  const breadth = (a.breadth + b.breadth) / 2 + 1;
  // Curves that touch stay within a breadth of each other for this far.
  const radius = Math.min(a.curve.radius || Infinity, b.curve.radius || Infinity);
  const shared = Math.min(breadth / Math.max(sine, SHALLOWEST), Math.sqrt(2 * radius * breadth));
  const away = distance(at, near);
  if (radius === Infinity && sine < SHALLOWEST && away > 2 * PLAY) return undefined;
  if (away > shared + PLAY || away > PLAY + breadth + Math.min(lengthOf(a), lengthOf(b))) return undefined;
  return { at, overrun: Math.max(PLAY, shared / 2 + 0.5) };
}

/** Whether joints near a contact already lead from its one mark to its other. */
function areJoinedNear(joints: readonly Joint[][], { a, b, at }: Contact, reach: number): boolean {
  const reached = [a];
  for (const mark of reached)
    for (const joint of joints[mark])
      if (!reached.includes(joint.other) && distance(joint.at, at) <= reach) reached.push(joint.other);
  return reached.includes(b);
}

/** Lengthens or shortens a mark to its outermost joints. Gives 1 for each end that then lies at one. */
function endAtJoints(mark: Mark, joints: readonly Joint[]): [number, number] {
  if (isRing(mark)) return [1, 1];
  if (joints.length === 0) return [0, 0];
  const first = joints.reduce((a, b) => (b.place < a.place ? b : a));
  const last = joints.reduce((a, b) => (b.place > a.place ? b : a));
  const half = Math.max(PLAY, lengthOf(mark) / 2);
  const isFromMet = first.place - mark.from <= Math.min(half, first.overrun);
  const isToMet = mark.to - last.place <= Math.min(half, last.overrun);
  if (isFromMet) mark.from = first.place;
  if (isToMet) mark.to = last.place;
  return [Number(isFromMet), Number(isToMet)];
}
