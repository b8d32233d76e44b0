import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";

/** In metres. A plan's only doors may be slits, or gates. */
const [NARROWEST, WIDEST] = [0.7, 1.2];
/** As a ratio: where the doors are this far from those widths, it is the scale that is wrong. */
const WRONG_SCALE = 5;

/** In pixels: the width of a new door, by which the tools size all else. */
export function doorPixels({ doorWidth, scale }: StoreyPlan): number {
  const usual = Math.min(Math.max(doorWidth, NARROWEST / scale), WIDEST / scale);
  return scale === 1 || Math.max(usual / doorWidth, doorWidth / usual) > WRONG_SCALE ? doorWidth : usual;
}
