import type { Point } from "../../geometry/point.js";
import type { GraphShape } from "../../graph/graph-data.js";
import type { FloorMask } from "../../reading/mask/floor-mask.js";
import type { Runs } from "../../reading/mask/runs.js";
import { type Outlines, traceOutlines } from "../../reading/mask/trace.js";
import { tidyCorners } from "./corners.js";
import { growRegions } from "./grow.js";
import { collectRegions } from "./passages.js";
import { shortenPassages } from "./shorten.js";
import { simplify } from "./simplify.js";
import { dropSlivers } from "./slivers.js";
import type { Subdivision } from "./subdivision.js";
import { triangulate } from "./triangulate.js";

/** Covers the whole floor with convex regions. The result is on the lattice: pixel units, y up. */
export function completeRegions(mask: FloorMask, tolerance: number): GraphShape {
  const { mesh } = triangulate(floorOutlines(mask.floor, tolerance));
  mergeTriangles(mesh, mask, tolerance);
  return collectRegions(mesh);
}

/** The edge of the floor that the regions will cover. */
export function floorOutlines(floor: Runs, tolerance: number): Outlines {
  const outlines = simplify(traceOutlines(floor), tolerance);
  return tolerance >= 1 ? tidyCorners(outlines, floor, tolerance) : outlines;
}

/** Turns the floor's triangles into few convex faces, with short edges between them. */
export function mergeTriangles(mesh: Subdivision, { floor, seeds }: FloorMask, tolerance: number): void {
  growRegions(
    mesh,
    seeds.map((seed) => pixelCentre(seed, floor.height)),
  );
  shortenPassages(mesh);
  if (tolerance > 0) dropSlivers(mesh, floor, tolerance);
}

/** The lattice position of the centre of the pixel at a column and row. */
export function pixelCentre([column, row]: Point, height: number): Point {
  return [column + 0.5, height - row - 0.5];
}
