// The gaps between the end of a wall and the wall that it points at. All is in metres.
import { distance, type Point, segmentsMeet } from "../../geometry/point.js";
import { distanceToEdge, distanceToRing, type Ring, ringContains } from "../../geometry/ring.js";
import { asideOf, lineOf, middleOf, placeOn, type Strip, skew, stripBetween } from "../drawing/strip.js";
import { type Line, LineIndex, stretchBeside } from "../symbols/lines.js";
import type { Probe } from "./grid.js";
import { THICKEST_WALL } from "./pairs.js";
import { endAt, endsOf, type WallEnd } from "./wall-ends.js";

export interface WallGap extends Strip {
  /** Each of its two ends counts 1 at the free end of a wall, a half at a corner, and 0 at a wall's side. */
  readonly jambs: number;
  /** How many lines are drawn along it: a window has several, and a threshold one. */
  readonly lines: number;
  /** Whether one of those is a bare line of the walls' pen, which may be a thin wall as well as a threshold. */
  readonly isWalled?: boolean;
  /** Its jambs if columns count in full, as they do in an outer wall. */
  readonly withPosts?: number;
  /** Whether it was found only as a place where the open air narrows. */
  readonly isNeck?: boolean;
  /** Whether it is a stretch of a zone's outline, from wall to wall. */
  readonly isZoned?: boolean;
}

export interface GapView {
  readonly all: Probe;
  readonly thick: Probe;
  readonly isMostlyThick: boolean;
  /** Every line that may be drawn in a gap. */
  readonly lines: LineIndex;
  /** The sides of the outlines of zones. */
  readonly zones: readonly Strip[];
  /** The outlines of the flights of stairs. */
  readonly flights: readonly Ring[];
}

/** In metres: nobody passes a narrower gap. */
export const NARROWEST_WAY = 0.45;
/** In metres: the widest single door, the widest double door, and the widest opening that parts two rooms. */
export const [WIDEST_LEAF, WIDEST_DOOR, WIDEST_OPENING] = [1.45, 2.7, 5];
/** In metres: the longest stretch of glazing, or of missing wall, that is closed. */
const LONGEST = 20;
/** In metres: how far the two sides of a gap may be out of line, and a window's lines outside its wall. */
const OUT_OF_LINE = 0.07;
/** In metres: lines that are nearer together count as one. */
const SAME_LINE = 0.02;
/** The share of a gap that a line must run along. */
const LEAST_SPANNED = 0.75;
/** The sines of 6° and of 17°: a line runs along a gap, and two gaps run the same way. */
const [PARALLEL, ALIKE] = [0.1, 0.3];
/** In metres: the free ends of two thin walls that are this near make a doorway, even round a corner. */
const NEAR_ENDS = 1.6;

/** The gaps that may be openings, none of which crosses another or a doorway; and the long ones that may be leaks. */
export function findGaps(
  faces: readonly Line[],
  view: GapView,
  doorways: readonly Strip[],
): { gaps: WallGap[]; mouths: Strip[] } {
  const ends = endsOf(faces, view.all, view.thick);
  const candidates = [
    ...ends.flatMap((end) => gapAhead(end, view) ?? []),
    ...betweenEnds(ends, view.all),
    ...view.zones.flatMap((side) => alongZone(side, view.all)),
  ];
  const rank = ({ jambs, lines, length }: WallGap): number =>
    (length < NARROWEST_WAY || lines > 1 ? 2 : 0) +
    jambs +
    Number(length < WIDEST_LEAF) +
    Number(length < WIDEST_DOOR || lines > 0);
  const likely = candidates
    .filter((gap) => isOpening(gap) && !isOnStair(gap, view.flights))
    .sort((a, b) => rank(b) - rank(a) || a.length - b.length);
  const index = new LineIndex<Strip>([...doorways, ...likely]);
  const chosen = new Set<Strip>(doorways);
  const isClear = (gap: Strip): boolean =>
    !index
      .about(...lineOf(gap), 2 * THICKEST_WALL)
      .some((other) => chosen.has(other) && clashes(gap, other, "leaves" in other ? THICKEST_WALL : NARROWEST_WAY));
  const gaps = likely.filter((gap) => isClear(gap) && chosen.add(gap));
  return { gaps, mouths: candidates.filter((gap) => !isOpening(gap) && (gap.withPosts ?? 0) >= 1 && isClear(gap)) };
}

function isOpening({ length, jambs, lines, isZoned }: WallGap): boolean {
  if (isZoned || length < NARROWEST_WAY || lines > 1) return true;
  return jambs >= 1 && (length < WIDEST_OPENING || (lines > 0 && jambs > 1));
}

/** The rail between two flights points at the landing's wall, but a stair is one room. */
function isOnStair(gap: WallGap, flights: readonly Ring[]): boolean {
  if (gap.lines > 1) return false;
  const [middle, ends] = [middleOf(gap), lineOf(gap)];
  const near = flights.filter((ring) => distance(ring[0], middle) < LONGEST / 2);
  const isBetweenFlights = (end: Point): boolean =>
    near.filter((ring) => distanceToRing(ring, end) < NARROWEST_WAY).length > 1;
  return (
    near.some((ring) => ringContains(ring, ...middle) && distanceToEdge(ring, middle) > OUT_OF_LINE) ||
    (gap.jambs < 2 && ends.some(isBetweenFlights))
  );
}

/** Whether two openings cross, or lie behind each other and nearer together than `least`. */
function clashes(gap: Strip, other: Strip, least: number): boolean {
  if (skew(gap, other) > ALIKE) {
    const margin = Math.min(gap.length / 2, other.thickness / 2 + OUT_OF_LINE);
    return segmentsMeet(placeOn(gap, margin), placeOn(gap, gap.length - margin), ...lineOf(other));
  }
  const [from, to] = stretchBeside(gap, other);
  const apart = Math.abs(asideOf(other, placeOn(gap, (from + to) / 2))) - (gap.thickness + other.thickness) / 2;
  return to - from > Math.min(gap.length, other.length) / 2 && apart < least;
}

/** Up to the first thick wall, if all that stands in the way is drawn along the gap; and else up to the first of any. */
function gapAhead(end: WallEnd, view: GapView): WallGap | undefined {
  const [toAny, { thick }] = [gapUpTo(end, view.all, view), view];
  if (!view.isMostlyThick || !thick.has(placeOn(end, -thick.pixel))) return toAny;
  const toThick = gapUpTo(end, thick, view);
  const isBeyond = toThick && toThick.length < WIDEST_DOOR && !(toAny && toAny.length > toThick.length - OUT_OF_LINE);
  return isBeyond && toThick.lines > 0 ? { ...toThick, isWalled: true } : toAny;
}

function gapUpTo(end: WallEnd, walls: Probe, view: GapView): WallGap | undefined {
  const { x, y, ux, uy, thickness } = end;
  const start = 2 * walls.pixel;
  const rim = Math.max(thickness / 2 - walls.pixel, OUT_OF_LINE);
  const hits = [0, -rim, rim].map((aside) => ({
    aside,
    length: start + walls.reach(placeOn(end, start, aside), ux, uy, LONGEST),
  }));
  if (hits[0].length === start) return undefined;
  // A ray that starts in a wall runs along its side.
  const hit = hits.reduce((best, each) =>
    each.length > start && each.length < best.length - OUT_OF_LINE ? each : best,
  );
  const strip = { x, y, ux, uy, length: hit.length, thickness };
  if (hit.length === Infinity || hugsWall(strip, view.isMostlyThick ? view.thick : view.all)) return undefined;
  const far = endAt(placeOn(end, hit.length + walls.pixel / 2, hit.aside), -ux, -uy, walls);
  const lines = linesAlong(strip, view.lines);
  // Columns stand in rows through open floors.
  const jambOf = (each?: WallEnd): number =>
    !each || (each.isPost && lines === 0 && hit.length > WIDEST_DOOR)
      ? 0
      : each.isPost && lines === 0 && hit.length > WIDEST_LEAF
        ? each.jamb / 2
        : each.jamb;
  return { ...strip, jambs: jambOf(end) + jambOf(far), lines, withPosts: end.jamb + (far?.jamb ?? 0) };
}

function betweenEnds(ends: readonly WallEnd[], walls: Probe): WallGap[] {
  const free = new LineIndex(ends.filter(({ jamb, thickness }) => jamb === 1 && thickness < NARROWEST_WAY / 2));
  return free.all.flatMap((end) =>
    free.near([end.x, end.y], NEAR_ENDS).flatMap((other): WallGap[] => {
      if (other.x < end.x || distance([end.x, end.y], [other.x, other.y]) < NARROWEST_WAY) return [];
      const gap = stripBetween([end.x, end.y], [other.x, other.y], Math.min(end.thickness, other.thickness));
      const faces = [gap.ux * end.ux + gap.uy * end.uy, -gap.ux * other.ux - gap.uy * other.uy];
      const margin = Math.max(end.thickness, other.thickness) + walls.pixel;
      const isClear = walls.reach(placeOn(gap, margin), gap.ux, gap.uy, gap.length - 2 * margin) === Infinity;
      return isClear && Math.min(...faces) > -ALIKE && Math.max(...faces) > 0.5 ? [{ ...gap, jambs: 1, lines: 0 }] : [];
    }),
  );
}

/** The stretches of a zone's side that cross open floor, with a wall at both ends. */
function alongZone(side: Strip, walls: Probe): WallGap[] {
  const step = 2 * walls.pixel;
  const isWall = (along: number): boolean =>
    [0, -1, 1].some((way) => walls.has(placeOn(side, along, way * OUT_OF_LINE)));
  const gaps: WallGap[] = [];
  for (let along = -NARROWEST_WAY / 2, last = Number.NaN; along < side.length + NARROWEST_WAY / 2; along += step) {
    if (!isWall(along)) continue;
    if (along - last > NARROWEST_WAY + step)
      gaps.push({ ...stripBetween(placeOn(side, last), placeOn(side, along), 0), jambs: 0.5, lines: 1, isZoned: true });
    last = along;
  }
  return gaps;
}

/** Whether a strip runs along the side of a wall, and so opens to nothing. */
function hugsWall(strip: Strip, walls: Probe): boolean {
  const isWall = (along: number, side: number): boolean =>
    walls.reach(placeOn(strip, along), -side * strip.uy, side * strip.ux, strip.thickness / 2 + 2 * OUT_OF_LINE) <
    Infinity;
  const stations = [-1, 0, 1].map((way) => (strip.length + (way * strip.length) / 2) / 2);
  return strip.length > NARROWEST_WAY && [-1, 1].some((side) => stations.every((along) => isWall(along, side)));
}

export function linesAlong(gap: Strip, index: LineIndex): number {
  const reach = gap.thickness / 2 + OUT_OF_LINE;
  const spanned = new Map<number, number>();
  for (const line of index.about(...lineOf(gap), reach)) {
    const [from, to] = stretchBeside(gap, line);
    if (to <= from || skew(gap, line) > PARALLEL) continue;
    const aside = -asideOf(line, placeOn(gap, (from + to) / 2)) * Math.sign(line.ux * gap.ux + line.uy * gap.uy);
    const key = Math.round(aside / SAME_LINE);
    if (Math.abs(aside) < reach) spanned.set(key, Math.min(gap.length, (spanned.get(key) ?? 0) + to - from));
  }
  return Math.floor([...spanned.values()].reduce((sum, length) => sum + length, 0) / gap.length + 1 - LEAST_SPANNED);
}
