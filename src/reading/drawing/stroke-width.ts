import { blobBoxes, findBlobs, keepBlobs } from "../mask/blobs.js";
import { open } from "../mask/morphology.js";
import { pixelCount, type Runs } from "../mask/runs.js";

/** The sizes of a drawing, in pixels, by which its strokes are judged. */
export interface Gauge {
  /** The longer side of the box that holds all the ink. */
  readonly extent: number;
  /** The thickness of its lighter walls. */
  readonly wall: number;
}

/**
 * Walls are the ink that hangs together over a good part of the drawing. Their thickness is the one below which a
 * quarter of that ink lies: strokes that touch the walls hold less than that, and partitions usually more.
 */
export function gaugeOf(ink: Runs): Gauge {
  const blobs = findBlobs(ink, "corners");
  const boxes = blobBoxes(blobs);
  const all = boxes.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: a.top,
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
  const extent = Math.max(all.right - all.left, all.bottom - all.top);
  const sizes = boxes.map(({ left, top, right, bottom }) => Math.max(right - left, bottom - top));
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  const structure = keepBlobs(blobs, (blob) => sizes[blob] >= largest / 4);

  // A filled surround is no stroke.
  const broadest = Math.max(16, Math.round(extent / 12));
  const filled = pixelCount(open(structure, broadest));
  const strokes = pixelCount(structure) - filled;
  let [thin, thick] = [1, broadest];
  while (thick - thin > 1) {
    const middle = Math.min(2 * thin, (thin + thick) >> 1);
    if (pixelCount(open(structure, middle)) - filled >= 0.75 * strokes) thin = middle;
    else thick = middle;
  }
  return { extent, wall: thin };
}
