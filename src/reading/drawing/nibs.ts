import type { Bitmap } from "../mask/bitmap.js";
import type { Gap } from "./gaps.js";
import { placeOn, type Strip } from "./strip.js";

/** In door widths. A longer stub has a band of its own. */
const LONGEST_NIB = 0.5;

/**
 * The stub of wall between a door and a corner is too short to be found as a band, so the gap runs on through it. This
 * gives the gap between the true jambs, and the stubs. `body` is all that is drawn the way that walls are.
 */
export function withoutNibs(gap: Gap, body: Bitmap, door: number): { gap: Gap; nibs: Strip[] } {
  const most = Math.min(LONGEST_NIB * door, (gap.length - 0.6 * door) / 2);
  const isWall = (along: number): boolean =>
    [-0.3, 0, 0.3].every((aside) => body.has(...placeOn(gap, along, aside * gap.thickness)));
  const depthFrom = (end: number, sign: number): number => {
    let depth = 0;
    while (depth < most && isWall(end + sign * (depth + 0.5))) depth++;
    // What goes on is a sill or a leaf, and what stops at once is the jamb's own edge.
    return depth >= most || depth < 2 ? 0 : depth;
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
