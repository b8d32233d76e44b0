import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";

/** In metres. A plan's only doors may be slits, or gates. */
const [NARROWEST, WIDEST] = [0.7, 1.2];

/** In pixels: the width of a new door, by which the tools size all else. */
export function doorPixels({ doorWidth, scale }: StoreyPlan): number {
  return scale === 1 ? doorWidth : Math.min(Math.max(doorWidth, NARROWEST / scale), WIDEST / scale);
}
