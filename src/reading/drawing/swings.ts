import { heaviestCluster } from "../../base/statistics.js";
import { norm } from "../../geometry/point.js";
import { dilate } from "../mask/morphology.js";
import { traceOutlines } from "../mask/trace.js";
import { DEGREE, followArc, type Swing, tipOf } from "./arcs.js";
import { type Curve, findCurves } from "./curves.js";
import { type Ink, type Layer, layerOf } from "./ink.js";
import type { Marks } from "./marks.js";
import { type Strip, stripBetween } from "./strip.js";

export { type Swing, tipOf } from "./arcs.js";

/** How many swings show that a drawing has door symbols. One or two arcs may be anything. */
export const FEWEST_SWINGS = 3;
/** A ratio of widths within which doors are of one kind. More takes in cupboards; less parts 0.7 m from 0.9 m. */
export const SAME_DOOR = 1.3;
/** A share of the usual door's width: a leaf that is within this of it is an ordinary door's. */
export const DOOR_SLACK = 0.25;

/** Finds the doors that are drawn with a leaf and an unbroken arc. It needs no scale, and so can give one. */
export function findSwings(ink: Ink, marks: Marks): Swing[] {
  return swingsOn(ink.bold, ink, marks, []);
}

/** In pixels: by how much the ink is grown on each side, to join fine dashes and then coarse ones. */
const BOLDER = [2, 4];
/** In multiples of that growth: a smaller drawing would be blotted out by it. */
const LEAST_EXTENT = 150;

/** Adds those whose arcs are dashed: the dashes run together once the ink is bold enough. */
export function withDashedSwings(found: readonly Swing[], ink: Ink, marks: Marks): Swing[] {
  const swings = [...found];
  for (const bolder of BOLDER)
    if (marks.extent > LEAST_EXTENT * bolder)
      swingsOn(layerOf(dilate(ink.all.runs, bolder)), ink, marks, swings, 2 * bolder);
  return swings;
}

/** A smaller arc cannot be told from a corner, which the pixels, the emboldening and the pen each round off. */
const LEAST_RADIUS = { pixels: 9, spreads: 5, pens: 7 };
/** How many doors wide a drawing may be, from a single room to a campus. Arcs of other sizes are not sought. */
const DOORS_ACROSS = { fewest: 4, most: 400 };
/**
 * In radii: the least size of the mark that a swing is part of. Less takes in basins; more loses doors on short walls.
 */
const LEAST_MARK = 3.5;

/** Adds to `swings` those of a layer whose lines are `spread` pixels wider than the ink's. */
function swingsOn(layer: Layer, ink: Ink, marks: Marks, swings: Swing[], spread = 1): Swing[] {
  const isKnown = ({ x, y, radius, angle }: Curve): boolean =>
    swings.some(
      (swing) =>
        Math.abs(swing.x - x) < radius &&
        Math.abs(swing.y - y) < radius &&
        isOnArc(swing, x + radius * Math.cos(angle), y + radius * Math.sin(angle), spread),
    );
  const leastRadius = Math.max(LEAST_RADIUS.pixels, marks.extent / DOORS_ACROSS.most, LEAST_RADIUS.spreads * spread);
  for (const curve of findCurves(traceOutlines(layer.runs), leastRadius, marks.extent / DOORS_ACROSS.fewest)) {
    const swing = isKnown(curve) ? undefined : followArc(curve, layer.bits, spread, ink);
    if (!swing || swing.radius < Math.max(leastRadius, LEAST_RADIUS.pens * swing.pen)) continue;
    // A door hangs on a wall, so the ink that it touches is far larger than itself. A letter or a basin stands alone.
    const places = swing.ends.flatMap((end) =>
      [0.5, 1].map((part) => tipOf({ ...swing, radius: part * swing.radius }, end)),
    );
    if (places.some((place) => marks.sizeAt(place) > LEAST_MARK * swing.radius)) swings.push(swing);
  }
  return swings;
}

/**
 * An arc's weight grows with this power of its radius. Lower lets many chairs outvote the doors; higher, a few tables.
 */
const RADIUS_POWER = 1.5;
/** In radians: an arc this long has its full weight. It is a right angle, less what the wall and the leaf hide. */
const FULL_SWEEP = 80 * DEGREE;
/** The share of its weight that an arc keeps if both its radii are drawn, as those of a corner shower are. */
const CLOSED_SECTOR = 0.4;

/**
 * The swings of the drawing's usual door. Small or short arcs are often furniture or casements, so they count for less.
 */
export function usualSwings(swings: readonly Swing[]): Swing[] {
  const weight = ({ radius, ends, isDrawn }: Swing): number =>
    radius ** RADIUS_POWER *
    Math.min(1, (ends[1] - ends[0]) / FULL_SWEEP) ** 2 *
    (isDrawn[0] && isDrawn[1] ? CLOSED_SECTOR : 1);
  return heaviestCluster(swings, SAME_DOOR, ({ radius }) => radius, weight);
}

/** The lines that are drawn from a swing's hinge to its ends. */
export function radiiOf(swing: Swing): Strip[] {
  return swing.ends.flatMap((end, k) =>
    swing.isDrawn[k] ? [stripBetween([swing.x, swing.y], tipOf(swing, end), 0)] : [],
  );
}

/** A share of the radius: how far a fitted circle may be off its arc. Less finds one arc twice; more merges two. */
const FIT_ERROR = 0.03;
/** In radians. */
const FULL_TURN = 2 * Math.PI;

export function isOnArc(swing: Swing, x: number, y: number, spread: number): boolean {
  if (Math.abs(norm(x - swing.x, y - swing.y) - swing.radius) > 1 + spread + swing.pen + FIT_ERROR * swing.radius)
    return false;
  const past = (Math.atan2(y - swing.y, x - swing.x) - swing.ends[0] + 2 * FULL_TURN) % FULL_TURN;
  return past <= swing.ends[1] - swing.ends[0];
}
