import { distance, type Point } from "../../geometry/point.js";
import { middleOf, placeOn, type Strip, type StripIndex, skew, stripHolds } from "./strip.js";

/**
 * Two strips are one gap, found from both its ends, if they differ by less than this in direction (a sine), in length
 * (pixels) and in place (pixels, plus the thickness divided by `perThickness`). More could drop a better fit.
 */
const SAME_GAP = { sine: 0.03, length: 4, place: 2, perThickness: 3 };

export function isSame(a: Strip, b: Strip): boolean {
  return (
    skew(a, b) < SAME_GAP.sine &&
    Math.abs(a.length - b.length) < SAME_GAP.length &&
    distance(middleOf(a), middleOf(b)) < SAME_GAP.place + b.thickness / SAME_GAP.perThickness
  );
}

/** How much of each end of a gap may overlap another, as two doors do at a corner: the less of these two. */
const SHARED_END = { lengths: 0.3, doors: 0.25 };
/**
 * Gaps within this sine of parallel are one opening unless they are half of `doors` apart, side to side. More would
 * drop one of two doors in a row; less keeps a window's sill as a second opening.
 */
const SIDE_BY_SIDE = { sine: 0.3, doors: 0.2 };
/** In pixels: a gap that is crossed is widened by this, and it is the least step, so that no step jumps over it. */
const CROSSING = 2;
/** How many steps are taken to a door's width, at most. More only cost time. */
const STEPS_PER_DOOR = 20;

export function crosses(gap: Strip, chosen: StripIndex<Strip>, door: number): boolean {
  const margin = Math.min(SHARED_END.lengths * gap.length, SHARED_END.doors * door);
  const holds = (other: Strip, point: Point): boolean => {
    const beside = skew(other, gap) < SIDE_BY_SIDE.sine ? gap.thickness + SIDE_BY_SIDE.doors * door : CROSSING;
    return stripHolds({ ...other, thickness: other.thickness + beside }, point);
  };
  for (let along = margin; along < gap.length - margin; along += Math.max(CROSSING, door / STEPS_PER_DOOR)) {
    const point = placeOn(gap, along);
    if (chosen.near(point).some((other) => holds(other, point))) return true;
  }
  return false;
}
