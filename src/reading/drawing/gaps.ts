import type { Segment } from "../../geometry/point.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import type { Band } from "./bands.js";
import { crosses, isSame } from "./gap-overlaps.js";
import { hugsWall, jambAt } from "./gap-sides.js";
import { type Glazing, readGlazing } from "./glazing.js";
import type { Ink } from "./ink.js";
import { findLeaf, type Leaf, shutsIn } from "./leaves.js";
import { necksIn } from "./network.js";
import { aheadOfWalls, alongGlazing, behindSwing, squareToJambs } from "./rays.js";
import { asideOf, lineOf, middleOf, placeOn, type Strip, StripIndex, stripBetween } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";
import { PAST_EDGE, TOUCHING } from "./tolerances.js";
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

/** In door widths: a wide double door. More makes doors of open sides of rooms; less misses double doors. */
export const WIDEST_DOOR = 2.6;
/** The share of a gap's length that is drawn across if it is glazed. More fails at flaws; less takes in furniture. */
export const FULLY_SPANNED = 0.85;
/** A value of `Gap.jambs`: a wall's free end on one side, and at least a corner on the other. */
export const JAMB_AND_CORNER = 1.5;
/** In lengths of its longest leaf: a wider gap has two. A single leaf with its frame is well under; a pair is 2. */
const DOUBLE_DOOR = 1.6;

/** Whether a gap is drawn across from end to end, with at least one straight line. */
export const isLined = ({ spanned, lines }: Glazing): boolean => spanned > FULLY_SPANNED && lines.length > 0;

export const isDouble = ({ length, leaf }: Gap): boolean => leaf !== undefined && length > DOUBLE_DOOR * leaf.length;

/**
 * How long a gap may be, in lengths of the leaves that shut in it: a plain one, and one that has fixed glass beside the
 * door. More gives a whole open side to one door; less parts a door from its frame.
 */
const GAP_PER_LEAF = { plain: 1.45, glazed: 4 };
/** In door widths: what the frame adds to that length. */
const FRAME = 0.1;
/** In door widths: a shorter band may be furniture, which looks more like a wall where walls are drawn in lines. */
const SURE_WALL = { solid: 0.8, lined: 1.5 };
/**
 * What is taken off a gap's rank for the way it was found. Each is small, to decide between gaps of like rank. A
 * gap found along its own glazing gains, as it lies exactly on the window.
 */
const PENALTY = { shortWall: 0.1, cornerJamb: 0.2, alongGlazing: -0.4 };
/** In door widths: how far from a chosen gap to look for others that it rules out. */
const RIVAL_REACH = 0.5;

/** Finds the gaps that may be openings, the surest first. None crosses another. */
export function findGaps(walls: Walls, ink: Ink, swings: readonly Swing[]): Gap[] {
  const { door, layer } = walls;
  const hinges = new StripIndex(
    door,
    swings.map((swing) => ({ ...stripBetween([swing.x, swing.y], [swing.x, swing.y], 0), swing })),
  );
  const seated = new Set<Swing>();
  const known = new StripIndex<Strip>(TOUCHING);
  const candidates: { gap: Gap; rank: number }[] = [];

  const consider = (strip: Strip, penalty: number, needsMarks = false, mostJambs = 2): void => {
    if (known.near(middleOf(strip)).some((other) => isSame(strip, other)) || hugsWall(strip, layer.bits)) return;
    known.add(strip);
    const jambs = Math.min(mostJambs, jambAt(strip, -1, layer.bits, door) + jambAt(strip, 1, layer.bits, door));
    const glazing = readGlazing(strip, ink.all.bits, layer.bits, door);
    const near = new Set(lineOf(strip).flatMap((end) => hinges.near(end).map(({ swing }) => swing)));
    const own = [...near].filter((swing) => shutsIn(swing, strip, door)).sort((a, b) => b.radius - a.radius);
    const swept = own.reduce((sum, { radius }) => sum + radius, 0);
    // A gap may be much wider than its leaves if the rest of it is fixed glass.
    const perLeaf = jambs >= 1 && isLined(glazing) ? GAP_PER_LEAF.glazed : GAP_PER_LEAF.plain;
    const isTheirs = own.length > 0 && strip.length < perLeaf * swept + FRAME * door;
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
  const isLong = ({ length }: Band): boolean =>
    length > (walls.style === "solid" ? SURE_WALL.solid : SURE_WALL.lined) * door;
  const bands = [...walls.bands].sort((a, b) => b.thickness - a.thickness);
  for (const strip of aheadOfWalls(bands.filter(isLong), walls)) consider(strip, 0);
  for (const strip of aheadOfWalls(
    bands.filter((band) => !isLong(band)),
    walls,
  ))
    consider(strip, PENALTY.shortWall, true);
  for (const strip of squareToJambs(walls)) consider(strip, PENALTY.cornerJamb, true);
  // Treads, tiles and boards look like glazing too, so the ends of these gaps do not count as jambs.
  for (const strip of alongGlazing(walls, walls.attached, ink.all.bits))
    consider(strip, PENALTY.alongGlazing, false, 0);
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
        rank: RANK.behindSwing,
      });
  }

  for (const neck of necksIn(walls.bands, door))
    candidates.push({ gap: { ...neck, lines: [0], spanned: 1, jambs: 2, isNeck: true }, rank: 0 });

  const chosen = new StripIndex<Gap>(RIVAL_REACH * door);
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
    if ([-PAST_EDGE, gap.length + PAST_EDGE].every((along) => runAtPlace(walls, placeOn(gap, along, aside)) >= 0))
      asides.push(aside);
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

/** Points for each kind of gap, to which most add their `jambs`. Of two gaps that cross, the one with more is kept. */
const RANK = {
  /** Several lines and a jamb: a window. */
  glazed: 5.5,
  /** A door's leaf hangs in it. */
  leaf: 5,
  /** A swing that no wall points at. */
  behindSwing: 4.5,
  /** Nothing drawn, between two jambs that are a door apart. */
  doorway: 4,
  /** Several lines with no jamb, which may be treads or tiles. */
  looseLines: 2.5,
  /** One line, or clutter, all the way across. */
  spanned: 2,
  /** Nothing drawn, and too wide for a door or short of a jamb. */
  bare: 1,
};

/** How surely a gap is an opening; 0 if it is just the room ahead of a wall. */
function evidence(gap: Gap, door: number): number {
  const { jambs, leaf, lines, length } = gap;
  const isShort = length < WIDEST_DOOR * door;
  if (isLined(gap) && lines.length > 1) return jambs >= 1 ? RANK.glazed + jambs : RANK.looseLines + jambs;
  if (leaf) return RANK.leaf + jambs;
  if (gap.spanned > FULLY_SPANNED) return jambs >= 1 ? RANK.spanned + jambs : 0;
  if (jambs === 2) return isShort ? RANK.doorway : RANK.bare;
  return jambs >= 1 && isShort ? RANK.bare + jambs : 0;
}
