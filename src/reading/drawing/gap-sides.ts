import type { Bitmap } from "../mask/bitmap.js";
import { placeOn, type Strip } from "./strip.js";
import { EDGE_SLACK, FLANK, QUARTER_POINTS } from "./tolerances.js";

/** In pixels: a wall this near to a strip's side leaves no floor between them. */
const HUGGING = 4;
/** In pixels: a shorter strip is not tested, as its probes would meet its own jambs. */
const SHORTEST_HUG = 10;

/** Whether a strip runs along the side of a wall, and so opens to nothing. */
export function hugsWall(strip: Strip, walls: Bitmap): boolean {
  const isWall = (part: number, side: number): boolean =>
    walls.reach(
      ...placeOn(strip, part * strip.length),
      -side * strip.uy,
      side * strip.ux,
      strip.thickness / 2 + HUGGING,
    ) < Infinity;
  return strip.length > SHORTEST_HUG && [-1, 1].some((side) => QUARTER_POINTS.every((part) => isWall(part, side)));
}

/**
 * A wall's free end is narrower than so many of the gap's thicknesses and pixels, or than so many door widths. More
 * takes a short cross wall for a jamb; less misses a jamb that has a pier.
 */
const WIDEST_JAMB = { thicknesses: 1.5, pixels: 2, doors: 0.55 };
/**
 * How far a corner may stand out past the gap's side. More takes a wall's side for a corner; less misses offset ones.
 */
const CORNER_STEP = { pixels: 2, doors: 0.08 };

/** What a strip meets at one end: 1 for a wall's free end, a half for a corner, and 0 for a wall's side or nothing. */
export function jambAt(strip: Strip, sign: number, walls: Bitmap, door: number): number {
  const { ux, uy, thickness, length } = strip;
  const most = Math.max(WIDEST_JAMB.thicknesses * thickness + WIDEST_JAMB.pixels, WIDEST_JAMB.doors * door);
  const corner = thickness / 2 + CORNER_STEP.pixels + CORNER_STEP.doors * door;
  for (const aside of [0, -FLANK * thickness, FLANK * thickness]) {
    const [x, y] = placeOn(strip, sign > 0 ? length + EDGE_SLACK : -EDGE_SLACK, aside);
    if (!walls.has(x, y)) continue;
    const [left, right] = [walls.depth(x, y, -uy, ux, most), walls.depth(x, y, uy, -ux, most)];
    return left + right < most ? 1 : Math.min(left, right) < corner ? 0.5 : 0;
  }
  return 0;
}
