import { heaviestCluster, weightedQuantile } from "../../base/statistics.js";
import { norm, type Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { dilate } from "../mask/morphology.js";
import { traceOutlines } from "../mask/trace.js";
import { type Circle, fitCircle } from "./circle-fit.js";
import { type Curve, findCurves } from "./curves.js";
import { type Ink, type Layer, layerOf } from "./ink.js";
import type { Marks } from "./marks.js";
import { type Strip, stripBetween } from "./strip.js";

/** The arc that a door's leaf sweeps about its hinge, which is the circle's centre. */
export interface Swing extends Circle {
  /** The angles of its ends, counter-clockwise. At one the door is shut. */
  readonly ends: readonly [number, number];
  /** For each end, whether a line runs to it from the hinge: a leaf, or a sill. */
  readonly isDrawn: readonly [boolean, boolean];
  /** The weight of its line, in pixels. */
  readonly pen: number;
}

const DEGREE = Math.PI / 180;
/** A smaller arc has too few pixels to be told from a corner. */
const LEAST_RADIUS = 9;

/** Finds the doors that are drawn with a leaf and an unbroken arc. It needs no scale, and so can give one. */
export function findSwings(ink: Ink, marks: Marks): Swing[] {
  return swingsOn(ink.bold, ink, marks, []);
}

/** Adds those whose arcs are dashed: the dashes run together once the ink is bold enough. */
export function withDashedSwings(found: readonly Swing[], ink: Ink, marks: Marks): Swing[] {
  const swings = [...found];
  for (const bolder of [2, 4])
    if (marks.extent > 150 * bolder) swingsOn(layerOf(dilate(ink.all.runs, bolder)), ink, marks, swings, 2 * bolder);
  return swings;
}

/** Adds to `swings` those of a layer whose lines are `spread` pixels wider than the ink's. */
function swingsOn(layer: Layer, ink: Ink, marks: Marks, swings: Swing[], spread = 1): Swing[] {
  const isKnown = ({ x, y, radius, angle }: Curve): boolean =>
    swings.some(
      (swing) =>
        Math.abs(swing.x - x) < radius &&
        Math.abs(swing.y - y) < radius &&
        isOnArc(swing, x + radius * Math.cos(angle), y + radius * Math.sin(angle), spread),
    );
  const leastRadius = Math.max(LEAST_RADIUS, marks.extent / 400, 5 * spread);
  for (const curve of findCurves(traceOutlines(layer.runs), leastRadius, marks.extent / 4)) {
    const swing = isKnown(curve) ? undefined : followArc(curve, layer.bits, spread, ink);
    if (!swing || swing.radius < Math.max(leastRadius, 7 * swing.pen)) continue;
    // A door hangs on a wall, so it is a small part of its mark. The bowl of a letter or a basin is not.
    const places = swing.ends.flatMap((end) =>
      [0.5, 1].map((part) => tipOf({ ...swing, radius: part * swing.radius }, end)),
    );
    if (places.some((place) => marks.sizeAt(place) > 3.5 * swing.radius)) swings.push(swing);
  }
  return swings;
}

/** The swings of the drawing's usual door. Small or short arcs are often furniture or casements, so they count for less. */
export function usualSwings(swings: readonly Swing[]): Swing[] {
  const weight = ({ radius, ends, isDrawn }: Swing): number =>
    radius ** 1.5 * Math.min(1, (ends[1] - ends[0]) / (80 * DEGREE)) ** 2 * (isDrawn[0] && isDrawn[1] ? 0.4 : 1);
  return heaviestCluster(swings, 1.3, ({ radius }) => radius, weight);
}

/** The lines that are drawn from a swing's hinge to its ends. */
export function radiiOf(swing: Swing): Strip[] {
  return swing.ends.flatMap((end, k) =>
    swing.isDrawn[k] ? [stripBetween([swing.x, swing.y], tipOf(swing, end), 0)] : [],
  );
}

export function tipOf({ x, y, radius }: Circle, angle: number): Point {
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
}

export function isOnArc(swing: Swing, x: number, y: number, spread: number): boolean {
  if (Math.abs(norm(x - swing.x, y - swing.y) - swing.radius) > 1 + spread + swing.pen + 0.03 * swing.radius)
    return false;
  const past = (Math.atan2(y - swing.y, x - swing.x) - swing.ends[0] + 4 * Math.PI) % (2 * Math.PI);
  return past <= swing.ends[1] - swing.ends[0];
}

/** Follows a curve both ways through whatever crosses it, and keeps it if a leaf joins one end to the centre. */
function followArc(curve: Curve, bits: Bitmap, spread: number, ink: Ink): Swing | undefined {
  const anchor = tipOf(curve, curve.angle);
  const width = crossing(bits, curve, curve.angle, 3)?.width;
  if (width === undefined || width > 2 + spread + curve.radius / 8) return undefined;
  let circle: Circle | undefined = curve;
  let angles: number[] = [];
  for (let round = 0; round < 3; round++) {
    const [xs, ys]: number[][] = [[], []];
    const step = Math.max(2.5 * DEGREE, 1.2 / circle.radius);
    const middle = Math.atan2(anchor[1] - circle.y, anchor[0] - circle.x);
    angles = [];
    for (const sign of [-1, 1])
      for (let k = sign > 0 ? 1 : 0, missed = 0; missed < 3 && k * step < 130 * DEGREE; k++) {
        const angle = middle + sign * k * step;
        const found = crossing(bits, circle, angle, 1 + 0.015 * circle.radius + (round === 0 ? width / 2 : 0));
        missed += found === undefined ? 1 : found.width > width + 2 ? 0.3 : -missed;
        if (missed > 0 || found === undefined) continue;
        angles.push(angle);
        xs.push(circle.x + found.radius * Math.cos(angle));
        ys.push(circle.y + found.radius * Math.sin(angle));
      }
    circle = xs.length >= 5 ? fitCircle(xs, ys, 0, xs.length) : undefined;
    if (!circle || circle.radius > 2 * curve.radius) return undefined;
  }
  const arc = circle;
  const [low, high] = [Math.min(...angles), Math.max(...angles)];
  if (high - low < 18 * DEGREE || high - low > 115 * DEGREE) return undefined;
  const leaves = [findLeaf(ink.bold.bits, arc, low, -1, high - low), findLeaf(ink.bold.bits, arc, high, 1, high - low)];
  if (leaves[0] === undefined && leaves[1] === undefined) return undefined;
  const pen = weightedQuantile(
    angles.map((angle) => weightAt(ink, arc, angle, width)),
    spread > 1 ? 0.7 : 0.5,
    Number,
  );
  // No door opens by more than a right angle, or a little.
  const first = leaves[0] ?? Math.max(low - 2 * DEGREE, (leaves[1] ?? high) - 92 * DEGREE);
  return {
    ...arc,
    ends: [first, leaves[1] ?? Math.min(high + 2 * DEGREE, first + 92 * DEGREE)],
    isDrawn: [leaves[0] !== undefined, leaves[1] !== undefined],
    pen,
  };
}

/** The ink that a radius crosses within `slack` of the circle. */
function crossing(
  bits: Bitmap,
  { x, y, radius }: Circle,
  angle: number,
  slack: number,
): { radius: number; width: number } | undefined {
  const dx = Math.cos(angle);
  const dy = Math.sin(angle);
  for (let k = 0; k <= 4 * slack; k++) {
    const at = radius + (k & 1 ? -k - 1 : k) / 4;
    if (!bits.has(x + at * dx, y + at * dy)) continue;
    const most = 8 + radius / 2;
    const out = bits.depth(x + at * dx, y + at * dy, dx / 2, dy / 2, most) / 2;
    const back = bits.depth(x + at * dx, y + at * dy, -dx / 2, -dy / 2, most) / 2;
    return { radius: at + (out - back) / 2, width: out + back - 0.5 };
  }
  return undefined;
}

function weightAt(ink: Ink, { x, y, radius }: Circle, angle: number, width: number): number {
  let weight = 0;
  for (let at = radius - width / 2 - 1.5; at <= radius + width / 2 + 1.5; at += 0.5)
    weight += ink.darkness(x + at * Math.cos(angle), y + at * Math.sin(angle)) / 2;
  return weight;
}

/** The angle of a straight line from near the centre to near an end of the arc. `sign` says which way is past the end. */
function findLeaf(
  bits: Bitmap,
  { x, y, radius }: Circle,
  end: number,
  sign: number,
  sweep: number,
): number | undefined {
  const step = Math.max(1, radius / 80);
  // The arc may seem to go on along a jamb, so the line is sought before its end too.
  for (let turn = 0; turn * step <= 0.4 * sweep * radius; turn++) {
    const past = (step * (turn & 1 ? turn + 1 : -turn)) / 2;
    if (past > 3 + 0.12 * radius) continue;
    const angle = end + (sign * past) / radius;
    const dx = Math.cos(angle);
    const dy = Math.sin(angle);
    for (let k = 0; k * step <= 2 + 0.2 * radius; k++) {
      const aside = (step * (k & 1 ? -k - 1 : k)) / 2;
      let missed = 0;
      for (let t = 0.2; t < 0.93 && missed < 2; t += 0.04) {
        const px = x + t * radius * dx - (1 - t) * aside * dy;
        const py = y + t * radius * dy + (1 - t) * aside * dx;
        if (!bits.has(px - 0.4 * dy, py + 0.4 * dx) && !bits.has(px + 0.4 * dy, py - 0.4 * dx)) missed++;
      }
      if (missed < 2) return angle;
    }
  }
  return undefined;
}
