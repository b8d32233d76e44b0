import { distance, type Point } from "../../geometry/point.js";
import { blobBoxes, findBlobs, keepBlobs } from "../../reading/mask/blobs.js";
import { complement } from "../../reading/mask/morphology.js";
import type { Runs } from "../../reading/mask/runs.js";
import { floorOutlines } from "../regions/complete.js";
import type { Subdivision } from "../regions/subdivision.js";
import { triangulate } from "../regions/triangulate.js";
import { addCorners, type Jamb, stepsAlong } from "./jambs.js";

/** Rooms are found on outlines of this tolerance, whatever the graph's own, so that they do not depend on it. */
const SMOOTHING = 1.5;

/** The floor with every free-standing obstacle gone that fits in a square of `size` pixels. */
export function withoutFurniture(floor: Runs, size: number): Runs {
  const obstacles = findBlobs(complement(floor), "corners");
  const isWall = blobBoxes(obstacles).map(
    ({ left, top, right, bottom }) =>
      left === 0 ||
      top === 0 ||
      right === floor.width ||
      bottom === floor.height ||
      Math.max(right - left, bottom - top) > size,
  );
  return complement(keepBlobs(obstacles, (i) => isWall[i]));
}

/** Triangulates a floor with a corner every `spacing` pixels of wall, so that each narrow place has an edge across it. */
export function triangulateFinely(floor: Runs, spacing: number): Subdivision {
  const outlines = floorOutlines(floor, SMOOTHING);
  const { start, x, y } = outlines;
  const corner = (i: number): Point => [x[i], y[i]];
  const added: Jamb[] = [];
  for (let i = 0; i + 1 < start.length; i++)
    for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++) {
      const parts = Math.ceil(distance(corner(a), corner(b)) / Math.max(2, spacing));
      const steps = stepsAlong(corner(a), corner(b));
      for (let k = 1; k < parts; k++) added.push({ corner: a, share: Math.round((k * steps) / parts) / steps });
    }
  return triangulate(addCorners(outlines, added).outlines).mesh;
}
