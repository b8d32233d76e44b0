import type { Point } from "../../geometry/point.js";
import { blobBoxes, blobCentres, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, dilate, intersect, open, union } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";
import { chroma, colourDistance, luma, shareOfHue } from "./colour.js";

/** How far compression smears a marker's colour, in pixels. */
const SMEAR = 3;

/** Whether a colour is the marker's, or nearly. A dull marker colour is matched more strictly, as walls are dull too. */
export function isMarker(rgb: number, marker: number): boolean {
  return colourDistance(rgb, marker) <= Math.max(12, chroma(marker) / 4);
}

/** Whether a colour could be the marker's, blurred into the paper. A wall that it blurs into is darker. */
export function isMarkerFringe(rgb: number, marker: number): boolean {
  return chroma(marker) >= 64 && shareOfHue(rgb, marker) >= 0.14 && luma(rgb) >= 0.55 * luma(marker);
}

/** Whether a fringe colour is strong enough to be all that compression left of a small marker. */
export function isFadedMarker(rgb: number, marker: number): boolean {
  return shareOfHue(rgb, marker) >= 0.3;
}

interface Markers {
  /** The pixels of all markers, with their fringes. */
  readonly pixels: Runs;
  /** One pixel of each. */
  readonly seeds: Point[];
}

/** `faded` is empty unless the picture is noisy. Noise on a dark blue wall looks like a marker too, but is never alone on the floor. */
export function findMarkers(floor: Runs, core: Runs, fringe: Runs, faded: Runs): Markers {
  let certain = core;
  if (faded.xs.length > 0) {
    const spots = findBlobs(union(complement(floor), union(fringe, core)), "corners");
    const small = blobBoxes(spots).map((box) => Math.max(box.right - box.left, box.bottom - box.top) <= 4 * SMEAR);
    certain = union(
      open(core, 3),
      intersect(
        union(faded, core),
        keepBlobs(spots, (spot) => small[spot]),
      ),
    );
  }
  if (certain.xs.length === 0) return { pixels: certain, seeds: [] };
  const pixels = fringe.xs.length === 0 ? certain : union(certain, intersect(fringe, dilate(certain, SMEAR)));
  const blobs = findBlobs(pixels, "corners");
  const centres = blobCentres(blobs);
  if (pixels === certain) return { pixels, seeds: centres };

  const real = new Set<number>();
  eachRun(findBlobs(certain, "corners"), (_, row, from) => real.add(blobs.labels[runAt(pixels, from, row)]));
  return { pixels, seeds: centres.filter((_, blob) => real.has(blob)) };
}
