import type { Bitmap } from "../mask/bitmap.js";
import type { Gap } from "./gaps.js";
import { placeOn, type Strip } from "./strip.js";

/** In door widths: a longer stub is found as a band of its own. */
const LONGEST_NIB = 0.5;
/** In pixels: anything shorter is the ragged edge of the jamb itself. */
const SHORTEST_NIB = 2;
/** In door widths: the nibs must leave this much of the gap, so that clutter cannot narrow a door to nothing. */
const LEAST_LEFT = 0.6;
/** Shares of the gap's thickness, off its centre line. A nib fills all three places, and a single line does not. */
const ACROSS = [-0.3, 0, 0.3];

/**
 * The stub of wall between a door and a corner is too short to be found as a band, so the gap runs on through it. This
 * gives the gap between the true jambs, and the stubs. `body` is all that is drawn the way that walls are.
 */
export function withoutNibs(gap: Gap, body: Bitmap, door: number): { gap: Gap; nibs: Strip[] } {
  const most = Math.min(LONGEST_NIB * door, (gap.length - LEAST_LEFT * door) / 2);
  const isWall = (along: number): boolean =>
    ACROSS.every((aside) => body.has(...placeOn(gap, along, aside * gap.thickness)));
  const depthFrom = (end: number, sign: number): number => {
    let depth = 0;
    while (depth < most && isWall(end + sign * (depth + 0.5))) depth++;
    // Ink that runs on past the limit is a sill or a leaf, and no nib.
    return depth >= most || depth < SHORTEST_NIB ? 0 : depth;
  };
  const [start, end] = [depthFrom(0, 1), depthFrom(gap.length, -1)];
  const part = (from: number, length: number): Gap => {
    const [x, y] = placeOn(gap, from);
    return { ...gap, x, y, length };
  };
  return {
    gap: part(start, gap.length - start - end),
    nibs: [...(start > 0 ? [part(-1, start + 1)] : []), ...(end > 0 ? [part(gap.length - end, end + 1)] : [])],
  };
}
