import { norm, type Point } from "../../geometry/point.js";
import { type Blobs, blobBoxes, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { intersect, open } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";

/** In pixels: the side of the square searched about a place, which comes from a fit and so may just miss its line. */
const WINDOW = 5;

/** The ink's connected pieces. Walls hang together; lettering and most furniture stand alone. */
export class Marks {
  private readonly blobs: Blobs;
  private readonly sizes: number[];
  /** The longer side of the box that holds all the ink. */
  readonly extent: number;

  constructor(ink: Runs) {
    this.blobs = findBlobs(ink, "corners");
    const boxes = blobBoxes(this.blobs);
    this.sizes = boxes.map(({ left, top, right, bottom }) => norm(right - left, bottom - top));
    const all = { left: ink.width, top: ink.height, right: 0, bottom: 0 };
    for (const box of boxes) {
      for (const side of ["left", "top"] as const) all[side] = Math.min(all[side], box[side]);
      for (const side of ["right", "bottom"] as const) all[side] = Math.max(all[side], box[side]);
    }
    this.extent = Math.max(1, all.right - all.left, all.bottom - all.top);
  }

  /** The diagonal of the piece at or beside a place on the lattice; 0 if there is none. */
  sizeAt([x, y]: Point): number {
    const { runs, labels } = this.blobs;
    let size = 0;
    const half = WINDOW >> 1;
    for (let k = 0; k < WINDOW * WINDOW; k++) {
      const run = runAt(
        runs,
        Math.floor(x) + (k % WINDOW) - half,
        Math.floor(runs.height - y) + Math.floor(k / WINDOW) - half,
      );
      if (run >= 0) size = Math.max(size, this.sizes[labels[run]]);
    }
    return size;
  }

  /** The pieces whose diagonal is from `least` up to `most`. */
  sized(least: number, most = Infinity): Runs {
    return keepBlobs(this.blobs, (blob) => this.sizes[blob] >= least && this.sizes[blob] < most);
  }
}

/** For each blob, how many of its pixels are in `part`, which must lie within the blobs. */
export function areasIn(blobs: Blobs, part: Runs): Float64Array {
  const areas = new Float64Array(blobs.areas.length);
  eachRun({ ...blobs, runs: part }, (_, row, from, to) => {
    areas[blobs.labels[runAt(blobs.runs, from, row)]] += to - from;
  });
  return areas;
}

/** The share of a filled shape's area that is thick. Less takes in bold letters; more loses round pillars. */
const MOSTLY_THICK = 0.7;

/** The pieces of a set that are filled shapes, at least `size` thick, and not strokes. */
export function filledShapes(runs: Runs, size: number): Runs {
  const blobs = findBlobs(runs, "corners");
  const thick = areasIn(blobs, open(runs, Math.round(size)));
  return keepBlobs(blobs, (blob) => thick[blob] > MOSTLY_THICK * blobs.areas[blob]);
}

/** The pieces of a set that have a pixel in another. */
export function piecesMeeting(runs: Runs, other: Runs): Runs {
  const blobs = findBlobs(runs, "corners");
  const shared = areasIn(blobs, intersect(runs, other));
  return keepBlobs(blobs, (blob) => shared[blob] > 0);
}
