import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { open } from "../mask/morphology.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import { type Layer, layerOf } from "./ink.js";
import { areasIn } from "./marks.js";
import type { Opening } from "./openings.js";
import { middleOf } from "./strip.js";

/** The pieces of what is enclosed that are buildings. A title block or a legend is small, and has no doors or windows. */
export function buildingsIn(enclosed: Runs, openings: readonly Opening[]): Layer {
  const pieces = findBlobs(enclosed, "corners");
  const signs = new Float64Array(pieces.areas.length);
  for (const { gap, kind } of openings) {
    const run = runAtPlace(enclosed, middleOf(gap));
    if (run >= 0 && kind !== "none" && kind !== "shut") signs[pieces.labels[run]] += gap.leaf?.hasArc ? 3 : 1;
  }
  const [most, largest] = [signs, pieces.areas].map((values) => values.reduce((a, b) => Math.max(a, b), 0));
  const enough = Math.min(most, Math.max(3, 0.1 * most));
  return layerOf(keepBlobs(pieces, (piece) => signs[piece] >= enough || pieces.areas[piece] > 0.5 * largest));
}

/** The sealed pieces of floor that nobody could stand in: flues, ducts, and what is left within hollow walls. */
export function scrapsIn(floor: Runs, door: number): Runs {
  const pieces = findBlobs(floor, "sides");
  const roomy = areasIn(pieces, open(floor, Math.max(2, Math.round(0.5 * door))));
  return keepBlobs(pieces, (piece) => roomy[piece] < 0.8 * door * door);
}
