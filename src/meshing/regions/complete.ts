import type { Point } from "../../geometry/point.js";
import type { GraphShape } from "../../graph/graph-data.js";
import type { FloorMask } from "../../reading/mask/floor-mask.js";
import { traceOutlines } from "../../reading/mask/trace.js";
import { tidyCorners } from "./corners.js";
import { growRegions } from "./grow.js";
import { collectRegions } from "./passages.js";
import { shortenPassages } from "./shorten.js";
import { simplify } from "./simplify.js";
import { dropSlivers } from "./slivers.js";
import { triangulate } from "./triangulate.js";

/** Covers the whole floor with convex regions. The result is on the lattice: pixel units, y up. */
export function completeRegions({ floor, seeds }: FloorMask, tolerance: number): GraphShape {
  const outlines = simplify(traceOutlines(floor), tolerance);
  const mesh = triangulate(tolerance >= 1 ? tidyCorners(outlines, floor, tolerance) : outlines);
  growRegions(
    mesh,
    seeds.map((seed) => pixelCentre(seed, floor.height)),
  );
  shortenPassages(mesh);
  if (tolerance > 0) dropSlivers(mesh, floor, tolerance);
  return collectRegions(mesh);
}

/** The lattice position of the centre of the pixel at a column and row. */
export function pixelCentre([column, row]: Point, height: number): Point {
  return [column + 0.5, height - row - 0.5];
}
