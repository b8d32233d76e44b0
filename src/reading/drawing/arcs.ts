import { weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { type Circle, fitCircle } from "./circle-fit.js";
import type { Curve } from "./curves.js";
import type { Ink } from "./ink.js";
import { EDGE_SLACK } from "./tolerances.js";

/** The arc that a door's leaf sweeps about its hinge, which is the circle's centre. */
export interface Swing extends Circle {
  /** The angles of its ends, counter-clockwise. At one the door is shut. */
  readonly ends: readonly [number, number];
  /** For each end, whether a line runs to it from the hinge: a leaf, or a sill. */
  readonly isDrawn: readonly [boolean, boolean];
  /** The weight of its line, in pixels. */
  readonly pen: number;
}

export function tipOf({ x, y, radius }: Circle, angle: number): Point {
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
}

/** In radians. */
export const DEGREE = Math.PI / 180;
/** In pixels: how far from a curve its line is first sought. The curve is the line's edge, and only roughly fitted. */
const FIRST_SEARCH = 3;
/**
 * An arc's line is at most `pixels` wide, plus its radius divided by `perRadius`. A wider one is a curved wall or a
 * blob.
 */
const WIDEST_LINE = { pixels: 2, perRadius: 8 };
/** How many times the arc is followed and its circle fitted again. Each fit lets the next walk get farther. */
const ROUNDS = 3;
/** The step along an arc: an `angle` in radians, but at least so many pixels. More would find its ends coarsely. */
const ARC_STEP = { angle: 2.5 * DEGREE, leastPixels: 1.2 };
/** A share of the radius, besides a pixel: how far off the circle its line is sought. More strays onto other lines. */
const OFF_CIRCLE = 0.015;
/** In steps: a break this long ends an arc. More would jump to the lines beyond its end. */
const LONGEST_BREAK = 3;
/**
 * Ink that is `pixels` wider than the arc is something that crosses it. A step there counts as this share of a `miss`,
 * so that the arc is followed through a line, but ends in a wall.
 */
const CROSSED = { pixels: 2, miss: 0.3 };
/**
 * In radians: how far an arc is followed each way. It is past the longest sweep, so a full circle shows as too long.
 */
const FARTHEST = 130 * DEGREE;
/** How many places a circle is fitted to, at least. Any three lie on one. */
const FEWEST_POINTS = 5;
/** In radii of the first curve: a fit that grows beyond this is following a straight line. */
const MOST_GROWTH = 2;
/** In radians: the sweep of a door, from ajar to a little past square. Less is any bend; more, a table or a basin. */
const SWEEP = { least: 18 * DEGREE, most: 115 * DEGREE };
/** Which quantile of an arc's weights is its pen. A dashed arc's is higher, as its gaps weigh nothing. */
const PEN_QUANTILE = { unbroken: 0.5, dashed: 0.7 };
/** In radians: an end with no leaf is moved on by this, as the last step falls short of the wall. */
const END_MARGIN = 2 * DEGREE;
/** In radians: such an end is at most this far from the other, as a door opens by about a right angle at most. */
const WIDEST_OPEN = 92 * DEGREE;

/** Follows a curve both ways through whatever crosses it, and keeps it if a leaf joins one end to the centre. */
export function followArc(curve: Curve, bits: Bitmap, spread: number, ink: Ink): Swing | undefined {
  const anchor = tipOf(curve, curve.angle);
  const width = crossing(bits, curve, curve.angle, FIRST_SEARCH)?.width;
  if (width === undefined || width > WIDEST_LINE.pixels + spread + curve.radius / WIDEST_LINE.perRadius)
    return undefined;
  let circle: Circle | undefined = curve;
  let angles: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [xs, ys]: number[][] = [[], []];
    const step = Math.max(ARC_STEP.angle, ARC_STEP.leastPixels / circle.radius);
    const middle = Math.atan2(anchor[1] - circle.y, anchor[0] - circle.x);
    angles = [];
    for (const sign of [-1, 1])
      for (let k = sign > 0 ? 1 : 0, missed = 0; missed < LONGEST_BREAK && k * step < FARTHEST; k++) {
        const angle = middle + sign * k * step;
        const found = crossing(bits, circle, angle, 1 + OFF_CIRCLE * circle.radius + (round === 0 ? width / 2 : 0));
        missed += found === undefined ? 1 : found.width > width + CROSSED.pixels ? CROSSED.miss : -missed;
        if (missed > 0 || found === undefined) continue;
        angles.push(angle);
        xs.push(circle.x + found.radius * Math.cos(angle));
        ys.push(circle.y + found.radius * Math.sin(angle));
      }
    circle = xs.length >= FEWEST_POINTS ? fitCircle(xs, ys, 0, xs.length) : undefined;
    if (!circle || circle.radius > MOST_GROWTH * curve.radius) return undefined;
  }
  const arc = circle;
  const [low, high] = [Math.min(...angles), Math.max(...angles)];
  if (high - low < SWEEP.least || high - low > SWEEP.most) return undefined;
  const leaves = [findLeaf(ink.bold.bits, arc, low, -1, high - low), findLeaf(ink.bold.bits, arc, high, 1, high - low)];
  if (leaves[0] === undefined && leaves[1] === undefined) return undefined;
  const pen = weightedQuantile(
    angles.map((angle) => weightAt(ink, arc, angle, width)),
    spread > 1 ? PEN_QUANTILE.dashed : PEN_QUANTILE.unbroken,
    Number,
  );
  const first = leaves[0] ?? Math.max(low - END_MARGIN, (leaves[1] ?? high) - WIDEST_OPEN);
  return {
    ...arc,
    ends: [first, leaves[1] ?? Math.min(high + END_MARGIN, first + WIDEST_OPEN)],
    isDrawn: [leaves[0] !== undefined, leaves[1] !== undefined],
    pen,
  };
}

/** In pixels: the step along a radius, which is short enough not to jump a hairline. */
const RADIAL_STEP = 0.5;
/**
 * In half pixels, besides half the radius: how far ink is followed each way. That is well past the widest arc's line.
 */
const INK_REACH = 8;

/** The ink that a radius crosses within `slack` of the circle. */
function crossing(
  bits: Bitmap,
  { x, y, radius }: Circle,
  angle: number,
  slack: number,
): { radius: number; width: number } | undefined {
  const dx = Math.cos(angle);
  const dy = Math.sin(angle);
  // Outward from the circle, on each side in turn.
  for (let k = 0; k * RADIAL_STEP <= 2 * slack; k++) {
    const at = radius + (RADIAL_STEP * (k & 1 ? -k - 1 : k)) / 2;
    if (!bits.has(x + at * dx, y + at * dy)) continue;
    const most = INK_REACH + radius / 2;
    const out = bits.depth(x + at * dx, y + at * dy, dx / 2, dy / 2, most) / 2;
    const back = bits.depth(x + at * dx, y + at * dy, -dx / 2, -dy / 2, most) / 2;
    return { radius: at + (out - back) / 2, width: out + back - 0.5 };
  }
  return undefined;
}

function weightAt(ink: Ink, { x, y, radius }: Circle, angle: number, width: number): number {
  let weight = 0;
  for (let at = radius - width / 2 - EDGE_SLACK; at <= radius + width / 2 + EDGE_SLACK; at += 0.5)
    weight += ink.darkness(x + at * Math.cos(angle), y + at * Math.sin(angle)) / 2;
  return weight;
}

/** The search moves by a pixel, or by the radius divided by this, which bounds the work on a large arc. */
const STEPS_PER_RADIUS = 80;
/** A share of the arc: the breadth searched for a leaf, centred on the end. More could find the other end's line. */
const END_SEARCH = 0.4;
/** How far past the end a leaf may be, as the arc's last part merges with it. More finds lines that do not touch. */
const PAST_END = { pixels: 3, radii: 0.12 };
/** The breadth about the fitted centre in which the true hinge may lie. More takes any line near the arc for a leaf. */
const HINGE_SEARCH = { pixels: 2, radii: 0.2 };
/**
 * Shares of the radius at which a leaf is probed. They keep clear of the wall at the hinge, and of the arc at the tip.
 */
const LEAF_PROBES = { from: 0.2, to: 0.93, step: 0.04 };
/** In pixels: a probe looks this far to each side, to meet a slanted hairline. */
const PROBE_SPREAD = 0.4;
/** How many probes on bare paper rule a line out. One may be a flaw in the print. */
const TOO_MANY_MISSES = 2;

/**
 * The angle of a straight line from near the centre to near an end of the arc. `sign` says which way is past the end.
 */
function findLeaf(
  bits: Bitmap,
  { x, y, radius }: Circle,
  end: number,
  sign: number,
  sweep: number,
): number | undefined {
  const step = Math.max(1, radius / STEPS_PER_RADIUS);
  // The arc may seem to go on along a jamb, so the line is sought before its end too.
  for (let turn = 0; turn * step <= END_SEARCH * sweep * radius; turn++) {
    const past = (step * (turn & 1 ? turn + 1 : -turn)) / 2;
    if (past > PAST_END.pixels + PAST_END.radii * radius) continue;
    const angle = end + (sign * past) / radius;
    const dx = Math.cos(angle);
    const dy = Math.sin(angle);
    for (let k = 0; k * step <= HINGE_SEARCH.pixels + HINGE_SEARCH.radii * radius; k++) {
      const aside = (step * (k & 1 ? -k - 1 : k)) / 2;
      let missed = 0;
      for (let t = LEAF_PROBES.from; t < LEAF_PROBES.to && missed < TOO_MANY_MISSES; t += LEAF_PROBES.step) {
        const px = x + t * radius * dx - (1 - t) * aside * dy;
        const py = y + t * radius * dy + (1 - t) * aside * dx;
        if (bits.has(px - PROBE_SPREAD * dy, py + PROBE_SPREAD * dx)) continue;
        if (!bits.has(px + PROBE_SPREAD * dy, py - PROBE_SPREAD * dx)) missed++;
      }
      if (missed < TOO_MANY_MISSES) return angle;
    }
  }
  return undefined;
}
