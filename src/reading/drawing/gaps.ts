import { distance, type Point, type Segment } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import type { Band } from "./bands.js";
import { type Glazing, readGlazing } from "./glazing.js";
import type { Ink } from "./ink.js";
import { findLeaf, type Leaf, shutsIn } from "./leaves.js";
import { necksIn } from "./network.js";
import { aheadOfWalls, alongGlazing, behindSwing, squareToJambs } from "./rays.js";
import { asideOf, lineOf, middleOf, placeOn, type Strip, StripIndex, skew, stripBetween, stripHolds } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";
import type { Walls } from "./walls.js";

/** The space between a wall's end and the wall that it points at. */
export interface Gap extends Strip, Glazing {
  /** Each of its two ends counts 1 at the free end of a wall, a half at a corner, and 0 at a wall's side. */
  readonly jambs: number;
  /** The longest door leaf that shuts in it. */
  readonly leaf?: Leaf;
  /** Whether it is no gap, but a thin stretch of wall that may be a sliding door. */
  readonly isNeck?: boolean;
  /** Whether a double door hangs in it with no wall in line, so that a wall may still be drawn behind. */
  readonly isNiche?: boolean;
}

/** A double door, in door widths. */
export const WIDEST_DOOR = 2.6;

export const isLined = ({ spanned, lines }: Glazing): boolean => spanned > 0.85 && lines.length > 0;

export const isDouble = ({ length, leaf }: Gap): boolean => leaf !== undefined && length > 1.6 * leaf.length;

/** Finds the gaps that may be openings, the surest first. None crosses another. */
export function findGaps(walls: Walls, ink: Ink, swings: readonly Swing[]): Gap[] {
  const { door, layer } = walls;
  const hinges = new StripIndex(
    door,
    swings.map((swing) => ({ ...stripBetween([swing.x, swing.y], [swing.x, swing.y], 0), swing })),
  );
  const seated = new Set<Swing>();
  const known = new StripIndex<Strip>(2);
  const candidates: { gap: Gap; rank: number }[] = [];

  const consider = (strip: Strip, penalty: number, needsMarks = false, mostJambs = 2): void => {
    if (known.near(middleOf(strip)).some((other) => isSame(strip, other)) || hugsWall(strip, layer.bits)) return;
    known.add(strip);
    const jambs = Math.min(mostJambs, jambAt(strip, -1, layer.bits, door) + jambAt(strip, 1, layer.bits, door));
    const glazing = readGlazing(strip, ink.all.bits, layer.bits, door);
    const near = new Set(lineOf(strip).flatMap((end) => hinges.near(end).map(({ swing }) => swing)));
    const own = [...near].filter((swing) => shutsIn(swing, strip, door)).sort((a, b) => b.radius - a.radius);
    const swept = own.reduce((sum, { radius }) => sum + radius, 0);
    // What the leaves leave over may be a fixed light.
    const isTheirs = own.length > 0 && strip.length < (jambs >= 1 && isLined(glazing) ? 4 : 1.45) * swept + 0.1 * door;
    if (isTheirs) for (const swing of own) seated.add(swing);
    const isDoorway = walls.style === "solid" && jambs === 2 && strip.length < WIDEST_DOOR * door;
    if (needsMarks && !isTheirs && !isLined(glazing) && !isDoorway) return;
    // Where the gap itself is doubtful, or glazed, a stray line is more likely than a leaf.
    const needsArc = jambs < 1 || (isLined(glazing) && glazing.lines.length > 1);
    const leaf = isTheirs
      ? leafOf(own[0], strip)
      : jambs > 0
        ? findLeaf(strip, ink.bold.bits, layer.bits, door, needsArc)
        : undefined;
    const gap = { ...strip, ...glazing, jambs, leaf };
    if (evidence(gap, door) > 0) candidates.push({ gap, rank: evidence(gap, door) - penalty });
  };
  // A short band may be furniture, so what it points at is an opening only if something is drawn there.
  const isLong = ({ length }: Band): boolean => length > (walls.style === "solid" ? 0.8 : 1.5) * door;
  const bands = [...walls.bands].sort((a, b) => b.thickness - a.thickness);
  for (const strip of aheadOfWalls(bands.filter(isLong), walls)) consider(strip, 0);
  for (const strip of aheadOfWalls(
    bands.filter((band) => !isLong(band)),
    walls,
  ))
    consider(strip, 0.1, true);
  for (const strip of squareToJambs(walls)) consider(strip, 0.2, true);
  // Treads, tiles and boards are such lines too, so whatever these end at is not taken for a jamb.
  for (const strip of alongGlazing(walls, walls.attached, ink.all.bits)) consider(strip, -0.4, false, 0);
  for (const swing of swings) {
    const strip = seated.has(swing) ? undefined : behindSwing(swing, swings, walls);
    if (strip)
      candidates.push({
        gap: {
          ...strip,
          ...readGlazing(strip, ink.all.bits, layer.bits, door),
          jambs: 0,
          leaf: leafOf(swing, strip),
          isNiche: strip.isDouble,
        },
        rank: 4.5,
      });
  }

  for (const neck of necksIn(walls.bands, door))
    candidates.push({ gap: { ...neck, lines: [0], spanned: 1, jambs: 2, isNeck: true }, rank: 0 });

  const chosen = new StripIndex<Gap>(0.5 * door);
  return candidates
    .sort((a, b) => b.rank - a.rank || a.gap.length - b.gap.length)
    .flatMap(({ gap }) => {
      if (crosses(gap, chosen, door)) return [];
      chosen.add(gap);
      return [gap];
    });
}

/** The line across a gap that has wall at both its ends: where a thick wall faces a thin one, that is off centre. */
export function thresholdOf(gap: Gap, walls: Runs): Segment {
  const asides: number[] = [];
  for (let aside = -gap.thickness / 2; aside <= gap.thickness / 2; aside += 0.5)
    if ([-2, gap.length + 2].every((along) => runAtPlace(walls, placeOn(gap, along, aside)) >= 0)) asides.push(aside);
  return lineOf(gap, asides[asides.length >> 1] ?? 0);
}

function leafOf(swing: Swing, gap: Strip): Leaf {
  const [from, to] = swing.ends;
  return {
    length: swing.radius,
    angle: to - from,
    hasArc: true,
    side: Math.sign(asideOf(gap, tipOf(swing, (from + to) / 2))),
  };
}

function isSame(a: Strip, b: Strip): boolean {
  return (
    skew(a, b) < 0.03 && Math.abs(a.length - b.length) < 4 && distance(middleOf(a), middleOf(b)) < 2 + b.thickness / 3
  );
}

/** Whether a strip runs along the side of a wall, and so opens to nothing. */
function hugsWall(strip: Strip, walls: Bitmap): boolean {
  const isWall = (part: number, side: number): boolean =>
    walls.reach(...placeOn(strip, part * strip.length), -side * strip.uy, side * strip.ux, strip.thickness / 2 + 4) <
    Infinity;
  return strip.length > 10 && [-1, 1].some((side) => [0.25, 0.5, 0.75].every((part) => isWall(part, side)));
}

function jambAt(strip: Strip, sign: number, walls: Bitmap, door: number): number {
  const { ux, uy, thickness, length } = strip;
  const most = Math.max(1.5 * thickness + 2, 0.55 * door);
  for (const aside of [0, -0.35 * thickness, 0.35 * thickness]) {
    const [x, y] = placeOn(strip, sign > 0 ? length + 1.5 : -1.5, aside);
    if (!walls.has(x, y)) continue;
    const [left, right] = [walls.depth(x, y, -uy, ux, most), walls.depth(x, y, uy, -ux, most)];
    return left + right < most ? 1 : Math.min(left, right) < thickness / 2 + 2 + 0.08 * door ? 0.5 : 0;
  }
  return 0;
}

/** How surely a gap is an opening; 0 if it is just the room ahead of a wall. */
function evidence(gap: Gap, door: number): number {
  const { jambs, leaf, lines, length } = gap;
  const isShort = length < WIDEST_DOOR * door;
  if (isLined(gap) && lines.length > 1) return jambs >= 1 ? 5.5 + jambs : 2.5 + jambs;
  if (leaf) return 5 + jambs;
  if (gap.spanned > 0.85) return jambs >= 1 ? 2 + jambs : 0;
  if (jambs === 2) return isShort ? 4 : 1;
  return jambs >= 1 && isShort ? 1 + jambs : 0;
}

function crosses(gap: Gap, chosen: StripIndex<Gap>, door: number): boolean {
  const margin = Math.min(0.3 * gap.length, 0.25 * door);
  const holds = (other: Gap, point: Point): boolean => {
    const beside = skew(other, gap) < 0.3 ? gap.thickness + 0.2 * door : 2;
    return stripHolds({ ...other, thickness: other.thickness + beside }, point);
  };
  for (let along = margin; along < gap.length - margin; along += Math.max(2, door / 20)) {
    const point = placeOn(gap, along);
    if (chosen.near(point).some((other) => holds(other, point))) return true;
  }
  return false;
}
