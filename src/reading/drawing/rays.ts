import type { Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { dilate, subtract } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import type { Band } from "./bands.js";
import { findFaces } from "./faces.js";
import { linesAlong } from "./glazing.js";
import { placeOn, type Strip, stripBetween } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";
import type { Walls } from "./walls.js";

// Where an opening may lie: each function gives strips of clear ground that run from wall to wall.

/** In door widths. */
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

/** Square to each short face, for a jamb that is cut on a corner, and so has no length of wall behind it. */
export function squareToJambs({ layer, door }: Walls): Strip[] {
  return findFaces(layer.runs, Math.max(5, 0.15 * door)).flatMap((face) => {
    if (face.length > 0.75 * door) return [];
    const standsOut = [-3, face.length + 3].every((along) => !layer.bits.has(...placeOn(face, along, -2)));
    const start = placeOn(face, face.length / 2, 1.5);
    return (standsOut && cast(start, face.uy, -face.ux, face.length, layer.bits, door, WIDEST_GAP / 2)) || [];
  });
}

function cast(
  [ex, ey]: Point,
  ux: number,
  uy: number,
  thickness: number,
  walls: Bitmap,
  door: number,
  most: number,
): Strip | undefined {
  const beyond = walls.depth(ex, ey, ux, uy, 0.5 * door);
  if (beyond >= 0.5 * door) return undefined;
  const [x, y] = [ex + (beyond - 0.5) * ux, ey + (beyond - 0.5) * uy];
  const reaches = [0, -1, 1].map((side) => {
    const aside = side * Math.max(0.9, 0.35 * thickness);
    return 2 + walls.reach(x + 2.5 * ux - aside * uy, y + 2.5 * uy + aside * ux, ux, uy, most * door);
  });
  // The centre line decides, unless it just misses a wall that one of the sides meets.
  const nearest = Math.min(...reaches.filter((reach) => reach > 0.3 * door));
  const length = reaches[0] <= nearest + thickness + 0.2 * door ? reaches[0] : nearest;
  return length === Infinity ? undefined : { x, y, ux, uy, length, thickness };
}

/** Along each bundle of thin lines that runs from wall to wall, as glazing does. */
export function alongGlazing({ layer, door }: Walls, attached: Runs, ink: Bitmap): Strip[] {
  const walls = layer.bits;
  return findFaces(subtract(attached, dilate(layer.runs, 1)), 0.45 * door).flatMap((face) => {
    const [x, y] = placeOn(face, face.length / 2, 0.5);
    const [back, on] = [-1, 1].map((sign) => {
      const reach = Math.min(
        ...[0, -2, 2].map((aside) =>
          walls.reach(
            x - aside * face.uy,
            y + aside * face.ux,
            sign * face.ux,
            sign * face.uy,
            face.length * 1.5 + door,
          ),
        ),
      );
      return reach;
    });
    if (back + on > WIDEST_GAP * door || back + on < 0.4 * door) return [];
    const line = { ...face, x: x - back * face.ux, y: y - back * face.uy, length: back + on, thickness: 0.8 * door };
    const lines = linesAlong(line, ink, walls, door);
    if (lines.length < 2 || lines.every((aside) => Math.abs(aside) > 2.5)) return [];
    const [low, high] = [lines[0], lines[lines.length - 1]];
    const centre = placeOn(line, line.length / 2, (low + high) / 2);
    return between(centre, face, high - low + 1, walls, line.length / 2 + 0.5 * door) ?? [];
  });
}

/** Where a swing's door is shut, for a doorway that no wall points at, as at the end of a corridor. */
export function behindSwing(
  swing: Swing,
  swings: readonly Swing[],
  { layer, door }: Walls,
): (Strip & { isDouble: boolean }) | undefined {
  if (swing.radius < 0.55 * door || swing.radius > 1.6 * door) return undefined;
  let best: (Strip & { isDouble: boolean }) | undefined;
  for (const [k, end] of swing.ends.entries()) {
    if (!swing.isDrawn[1 - k]) continue;
    const single = stripBetween([swing.x, swing.y], tipOf(swing, end), 0);
    const [farX, farY] = placeOn(single, 2 * swing.radius);
    const twin = swings.find(({ x, y }) => Math.abs(x - farX) + Math.abs(y - farY) < 0.5 * swing.radius);
    const shut = twin ? stripBetween([swing.x, swing.y], [twin.x, twin.y], 0) : single;
    // The wall lies on the side away from the swing.
    for (const depth of [0, 0.05, 0.1, 0.2, -0.05]) {
      const centre = placeOn(shut, shut.length / 2, (k ? 1 : -1) * depth * door);
      const strip = between(centre, shut, Math.max(3, 0.06 * door), layer.bits, shut.length / 2 + 0.6 * door);
      if (strip && strip.length > 0.8 * shut.length && strip.length < (best?.length ?? Infinity) - 2)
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
