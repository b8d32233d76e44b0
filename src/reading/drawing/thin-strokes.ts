import { norm } from "../../geometry/point.js";
import { type Blobs, blobBoxes, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";
import type { Gauge } from "./stroke-width.js";

/**
 * Removes strokes of at most half the walls' thickness, unless they do a wall's work: a partition, which is joined to
 * the walls and longer than a door, or a short neck in a wall, which is joined at both ends.
 */
export function withoutThinStrokes(ink: Runs, { extent, wall }: Gauge, doorWidth?: number): Runs {
  if (wall < 3) return ink;
  // Where thin strokes cross or run together, they leave thick crumbs.
  const solid = findBlobs(open(ink, (wall >> 1) + 1), "corners");
  const solidSizes = diagonals(solid);
  const whole = findBlobs(ink, "corners");
  const isCrumb = new Uint8Array(solid.areas.length);
  eachRun(solid, (blob, row, from) => {
    const isMostOfItsMark = solid.areas[blob] >= 0.6 * whole.areas[whole.labels[runAt(ink, from, row)]];
    isCrumb[blob] = !isMostOfItsMark && (solidSizes[blob] < 2 * wall || solid.areas[blob] < wall * wall * 3) ? 1 : 0;
  });
  const thick = keepBlobs(solid, (blob) => !isCrumb[blob]);

  const thin = findBlobs(subtract(ink, thick), "corners");
  const joints = findBlobs(intersect(thin.runs, dilate(thick, 1)), "corners");
  const owners = new Map<number, number>();
  eachRun(joints, (joint, row, from) => owners.set(joint, thin.labels[runAt(thin.runs, from, row)]));
  const jointCounts = new Int32Array(thin.areas.length);
  const jointAreas = new Float64Array(thin.areas.length);
  for (const [joint, owner] of owners) {
    jointCounts[owner]++;
    jointAreas[owner] += joints.areas[joint];
  }

  const sizes = diagonals(thin);
  const partition = doorWidth === undefined ? Math.max(7 * wall, extent / 10) : 1.8 * doorWidth;
  const neck = Math.min(3 * wall, (doorWidth ?? Infinity) / 2);
  const isWall = (blob: number): boolean =>
    sizes[blob] >= partition
      ? jointCounts[blob] >= 1 && jointAreas[blob] < thin.areas[blob] / 2
      : jointCounts[blob] >= 2 && sizes[blob] <= neck;
  return union(thick, keepBlobs(thin, isWall));
}

function diagonals(blobs: Blobs): number[] {
  return blobBoxes(blobs).map(({ left, top, right, bottom }) => norm(right - left, bottom - top));
}
