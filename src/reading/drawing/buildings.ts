import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { open } from "../mask/morphology.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import { type Layer, layerOf } from "./ink.js";
import { areasIn } from "./marks.js";
import type { Opening } from "./openings.js";
import { middleOf } from "./strip.js";

/** How many openings a door with a swing counts as, for the boxes of a title block can mimic the other kinds. */
const SWING_WORTH = 3;
/**
 * A building has this many openings, and this share of those of the piece with the most. Asking for fewer keeps
 * legends; asking for more drops outbuildings.
 */
const FEWEST_OPENINGS = { count: 3, share: 0.1 };
/**
 * A share of the largest piece's area. A larger piece is a building even with no openings; a title block is smaller.
 */
const LARGE_PIECE = 0.5;

/**
 * The pieces of what is enclosed that are buildings. A title block or a legend is small, and has no doors or windows.
 */
export function buildingsIn(enclosed: Runs, openings: readonly Opening[]): Layer {
  const pieces = findBlobs(enclosed, "corners");
  const signs = new Float64Array(pieces.areas.length);
  for (const { gap, kind } of openings) {
    const run = runAtPlace(enclosed, middleOf(gap));
    if (run >= 0 && kind !== "none" && kind !== "shut") signs[pieces.labels[run]] += gap.leaf?.hasArc ? SWING_WORTH : 1;
  }
  const [most, largest] = [signs, pieces.areas].map((values) => values.reduce((a, b) => Math.max(a, b), 0));
  const enough = Math.min(most, Math.max(FEWEST_OPENINGS.count, FEWEST_OPENINGS.share * most));
  return layerOf(keepBlobs(pieces, (piece) => signs[piece] >= enough || pieces.areas[piece] > LARGE_PIECE * largest));
}

/** The side of the square that a person needs: about 0.4 m, and never so few pixels that any floor would do. */
const BODY = { doors: 0.5, leastPixels: 2 };
/** In square door widths: the least floor that such squares must cover. Less keeps ducts; more fills in toilets. */
const STANDING_ROOM = 0.8;

/** The sealed pieces of floor that nobody could stand in: flues, ducts, and what is left within hollow walls. */
export function scrapsIn(floor: Runs, door: number): Runs {
  const pieces = findBlobs(floor, "sides");
  const roomy = areasIn(pieces, open(floor, Math.max(BODY.leastPixels, Math.round(BODY.doors * door))));
  return keepBlobs(pieces, (piece) => roomy[piece] < STANDING_ROOM * door * door);
}
