import { distance, distanceToSegment, type Point, type Segment } from "../../geometry/point.js";
import { packPolygons } from "../../geometry/polygons.js";
import type { Ring } from "../../geometry/ring.js";
import type { Stacking } from "../../graph/storeys.js";
import { Mesh } from "./mesh.js";

/** A stretch of boundary along which two cells are open to each other. */
export interface Seam {
  readonly first: number;
  readonly second: number;
  readonly segment: Segment;
}

/** Makes a mesh of cells that share seams. Where a seam ends in mid-edge, as at a T-junction, the edge is split. */
export function stitch(
  cells: readonly Ring[],
  parentOf: Int32Array,
  seams: readonly Seam[],
  epsilon: number,
  slack: number,
  stacking?: Stacking,
): Mesh {
  const rings = cells.map((ring) => [...ring]);
  const isOn = (point: Point, [a, b]: Segment): boolean => distanceToSegment(a, b, point) <= slack;
  for (const { first, second, segment } of seams)
    for (const end of segment) {
      insertVertex(rings[first], end, slack);
      insertVertex(rings[second], end, slack);
    }
  for (const { first, second, segment } of seams)
    for (const point of [...rings[first], ...rings[second]].filter((vertex) => isOn(vertex, segment))) {
      insertVertex(rings[first], point, slack);
      insertVertex(rings[second], point, slack);
    }

  const polygons = packPolygons(rings);
  const twin = new Int32Array(polygons.xy.length / 2).fill(-1);
  for (const { first, second, segment } of seams) {
    const [near, far] = [rings[first], rings[second]];
    for (const [i, a] of near.entries()) {
      const b = near[(i + 1) % near.length];
      const e = polygons.start[first] + i;
      if (twin[e] >= 0 || !isOn(a, segment) || !isOn(b, segment)) continue;
      const misfits = far.map((point, k) => distance(point, b) + distance(far[(k + 1) % far.length], a));
      const k = misfits.reduce((best, misfit, other) => (misfit < misfits[best] ? other : best), 0);
      const match = polygons.start[second] + k;
      if (misfits[k] > Math.min(4 * slack, distance(a, b)) || twin[match] >= 0) continue;
      twin[e] = match;
      twin[match] = e;
    }
  }
  return new Mesh(polygons, twin, parentOf, epsilon, stacking);
}

function insertVertex(ring: Point[], point: Point, slack: number): void {
  if (ring.some((vertex) => distance(vertex, point) <= slack)) return;
  const gaps = ring.map((a, i) => distanceToSegment(a, ring[(i + 1) % ring.length], point));
  const side = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
  if (gaps[side] <= 2 * slack) ring.splice(side + 1, 0, point);
}
