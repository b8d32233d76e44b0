import type { Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { dilate, subtract } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import type { Band } from "./bands.js";
import { findFaces } from "./faces.js";
import { linesAlong } from "./glazing.js";
import { placeOn, type Strip, stripBetween } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";
import { EDGE_SLACK, FLANK, PAST_EDGE } from "./tolerances.js";
import type { Walls } from "./walls.js";

// Where an opening may lie: each function gives strips of clear ground that run from wall to wall.

/** In door widths: a shop front of about 10 m. More joins walls across halls; less leaves long windows open. */
const WIDEST_GAP = 12;

/** Ahead of each wall's end, in the wall's own line. */
export function aheadOfWalls(bands: readonly Band[], { layer, door }: Walls): Strip[] {
  return bands.flatMap((band) =>
    [-1, 1].flatMap((sign) => {
      const start = placeOn(band, sign > 0 ? band.length - 0.5 : 0.5);
      return (
        (band.isAimed && cast(start, sign * band.ux, sign * band.uy, band.thickness, layer.bits, door, WIDEST_GAP)) ||
        []
      );
    }),
  );
}

/** The length of a jamb's face, which is its wall's thickness. A shorter face is roughness; a longer one, a side. */
const JAMB_FACE = { leastPixels: 5, leastDoors: 0.15, mostDoors: 0.75 };
/** In pixels: this far past each end of a jamb's face, just ahead of it, there is no wall, as there is in a recess. */
const BESIDE_JAMB = 3;
/** In door widths: the widest gap at such a jamb, whose short face gives a less sure direction than a wall does. */
const WIDEST_FROM_JAMB = WIDEST_GAP / 2;

/** Square to each short face, for a jamb that is cut on a corner, and so has no length of wall behind it. */
export function squareToJambs({ layer, door }: Walls): Strip[] {
  return findFaces(layer.runs, Math.max(JAMB_FACE.leastPixels, JAMB_FACE.leastDoors * door)).flatMap((face) => {
    if (face.length > JAMB_FACE.mostDoors * door) return [];
    const standsOut = [-BESIDE_JAMB, face.length + BESIDE_JAMB].every(
      (along) => !layer.bits.has(...placeOn(face, along, -PAST_EDGE)),
    );
    const start = placeOn(face, face.length / 2, EDGE_SLACK);
    return (standsOut && cast(start, face.uy, -face.ux, face.length, layer.bits, door, WIDEST_FROM_JAMB)) || [];
  });
}

/** In door widths: a ray may first pass through this much wall, as at a corner. With more, the wall has not ended. */
const DEEPEST_START = 0.5;
/** In pixels: the rays start this far past the wall's end, clear of its ragged edge. */
const RAY_START = 2.5;
/** In pixels: the side rays are at least this far from the middle one, so that they pass over other pixels. */
const LEAST_FLANK = 0.9;
/** In door widths: a side ray that stops sooner has met the frame, or a bump on its own wall. */
const NEAREST_HIT = 0.3;
/** In door widths: if the middle ray outruns a side one by this, and the wall's thickness, it has missed the jamb. */
const OVERRUN = 0.2;

/** The clear ground from a wall's end to the next wall, if that is within `most` door widths. */
function cast(
  [ex, ey]: Point,
  ux: number,
  uy: number,
  thickness: number,
  walls: Bitmap,
  door: number,
  most: number,
): Strip | undefined {
  const beyond = walls.depth(ex, ey, ux, uy, DEEPEST_START * door);
  if (beyond >= DEEPEST_START * door) return undefined;
  const [x, y] = [ex + (beyond - 0.5) * ux, ey + (beyond - 0.5) * uy];
  const reaches = [0, -1, 1].map((side) => {
    const aside = side * Math.max(LEAST_FLANK, FLANK * thickness);
    const steps = walls.reach(x + RAY_START * ux - aside * uy, y + RAY_START * uy + aside * ux, ux, uy, most * door);
    return RAY_START - 0.5 + steps;
  });
  // The centre line decides, unless it just misses a wall that one of the sides meets.
  const nearest = Math.min(...reaches.filter((reach) => reach > NEAREST_HIT * door));
  const length = reaches[0] <= nearest + thickness + OVERRUN * door ? reaches[0] : nearest;
  return length === Infinity ? undefined : { x, y, ux, uy, length, thickness };
}

/** In door widths: the shortest line, and the shortest gap, of a window. Less takes in letters and fittings. */
const SHORTEST_GLAZING = { line: 0.45, gap: 0.4 };
/** In pixels: where rays run beside a line, which may be flush with the wall's face and so just miss the wall. */
const BESIDE_LINE = [0, -2, 2];
/** In lengths of the line, plus a door: how far off its walls may be, as mullions break a window's line into parts. */
const WALL_REACH = 1.5;
/** In door widths: the breadth searched for a window's other lines. More takes in furniture; less misses deep sills. */
const BUNDLE = 0.8;
/** In pixels: one of the lines must be this near to the line that was followed, or that does not span the gap. */
const OWN_LINE = 2.5;
/** In door widths: how much farther off each wall may be at the middle of the bundle, as in a rebated jamb. */
const REBATE = 0.5;

/** Along each bundle of thin lines that runs from wall to wall, as glazing does. */
export function alongGlazing({ layer, door }: Walls, attached: Runs, ink: Bitmap): Strip[] {
  const walls = layer.bits;
  return findFaces(subtract(attached, dilate(layer.runs, 1)), SHORTEST_GLAZING.line * door).flatMap((face) => {
    const [x, y] = placeOn(face, face.length / 2, 0.5);
    const [back, on] = [-1, 1].map((sign) => {
      const reach = Math.min(
        ...BESIDE_LINE.map((aside) =>
          walls.reach(
            x - aside * face.uy,
            y + aside * face.ux,
            sign * face.ux,
            sign * face.uy,
            face.length * WALL_REACH + door,
          ),
        ),
      );
      return reach;
    });
    if (back + on > WIDEST_GAP * door || back + on < SHORTEST_GLAZING.gap * door) return [];
    const line = { ...face, x: x - back * face.ux, y: y - back * face.uy, length: back + on, thickness: BUNDLE * door };
    const lines = linesAlong(line, ink, walls, door);
    if (lines.length < 2 || lines.every((aside) => Math.abs(aside) > OWN_LINE)) return [];
    const [low, high] = [lines[0], lines[lines.length - 1]];
    const centre = placeOn(line, line.length / 2, (low + high) / 2);
    return between(centre, face, high - low + 1, walls, line.length / 2 + REBATE * door) ?? [];
  });
}

/** In door widths: the swings that may make a doorway by themselves. Smaller arcs are cupboards; larger, furniture. */
const LONE_SWING = { least: 0.55, most: 1.6 };
/** In radii: how far a double door's other hinge may be from where it is expected. More pairs up separate doors. */
const TWIN_SLACK = 0.5;
/** In door widths: how far behind the shut leaf the jambs are sought, as a hinge is on or near the wall's face. */
const JAMB_DEPTHS = [0, 0.05, 0.1, 0.2, -0.05];
/** The thickness given to such a doorway, whose wall is unknown: that of a leaf. */
const DOORWAY_THICKNESS = { doors: 0.06, leastPixels: 3 };
/** In door widths: how far past each end of the leaf its jamb may be. More lets an arc in a room span that room. */
const JAMB_REACH = 0.6;
/** A share of the shut door's length. A shorter strip has met something other than the jambs. */
const SHORTEST_DOORWAY = 0.8;
/** In pixels: a later strip must be shorter by this to win, so that rounding does not move the doorway. */
const CLEARLY_SHORTER = 2;

/** Where a swing's door is shut, for a doorway that no wall points at, as at the end of a corridor. */
export function behindSwing(
  swing: Swing,
  swings: readonly Swing[],
  { layer, door }: Walls,
): (Strip & { isDouble: boolean }) | undefined {
  if (swing.radius < LONE_SWING.least * door || swing.radius > LONE_SWING.most * door) return undefined;
  let best: (Strip & { isDouble: boolean }) | undefined;
  for (const [k, end] of swing.ends.entries()) {
    if (!swing.isDrawn[1 - k]) continue;
    const single = stripBetween([swing.x, swing.y], tipOf(swing, end), 0);
    const [farX, farY] = placeOn(single, 2 * swing.radius);
    const twin = swings.find(({ x, y }) => Math.abs(x - farX) + Math.abs(y - farY) < TWIN_SLACK * swing.radius);
    const shut = twin ? stripBetween([swing.x, swing.y], [twin.x, twin.y], 0) : single;
    // The wall lies on the side away from the swing.
    for (const depth of JAMB_DEPTHS) {
      const centre = placeOn(shut, shut.length / 2, (k ? 1 : -1) * depth * door);
      const thickness = Math.max(DOORWAY_THICKNESS.leastPixels, DOORWAY_THICKNESS.doors * door);
      const strip = between(centre, shut, thickness, layer.bits, shut.length / 2 + JAMB_REACH * door);
      if (
        strip &&
        strip.length > SHORTEST_DOORWAY * shut.length &&
        strip.length < (best?.length ?? Infinity) - CLEARLY_SHORTER
      )
        best = { ...strip, isDouble: twin !== undefined };
    }
  }
  return best;
}

/** The strip through a place, in a given direction, that ends at a wall within `most` either way. */
function between([x, y]: Point, { ux, uy }: Strip, thickness: number, walls: Bitmap, most: number): Strip | undefined {
  const [back, on] = [-1, 1].map((sign) => walls.reach(x, y, sign * ux, sign * uy, most));
  const length = back + on;
  return length > 0 && length < Infinity
    ? { x: x - back * ux, y: y - back * uy, ux, uy, length, thickness }
    : undefined;
}
