import type { Point } from "./point.js";
import type { Ring } from "./ring.js";

/** Many polygons in two flat arrays. Polygon `i` has the vertices `start[i]` to `start[i + 1] − 1`. */
export interface Polygons {
  readonly start: Int32Array;
  /** x, y of each vertex. */
  readonly xy: Float64Array;
}

export function packPolygons(rings: readonly Ring[]): Polygons {
  const start = new Int32Array(rings.length + 1);
  for (let i = 0; i < rings.length; i++) start[i + 1] = start[i] + rings[i].length;
  const xy = new Float64Array(2 * start[rings.length]);
  let at = 0;
  for (const ring of rings)
    for (const point of ring) {
      xy[at++] = point[0];
      xy[at++] = point[1];
    }
  return { start, xy };
}

export function pointAt(xy: ArrayLike<number>, index: number): Point {
  return [xy[2 * index], xy[2 * index + 1]];
}

export function ringAt({ start, xy }: Polygons, index: number): Point[] {
  const ring: Point[] = [];
  for (let v = start[index]; v < start[index + 1]; v++) ring.push(pointAt(xy, v));
  return ring;
}

export function unpackPolygons(polygons: Polygons): Point[][] {
  return Array.from({ length: polygons.start.length - 1 }, (_, i) => ringAt(polygons, i));
}

export function totalArea({ start, xy }: Polygons): number {
  let twice = 0;
  for (let i = 0; i + 1 < start.length; i++) {
    const ox = xy[2 * start[i]];
    const oy = xy[2 * start[i] + 1];
    for (let k = 2 * start[i] + 4; k < 2 * start[i + 1]; k += 2)
      twice += (xy[k - 2] - ox) * (xy[k + 1] - oy) - (xy[k - 1] - oy) * (xy[k] - ox);
  }
  return twice / 2;
}

/** Writes a polygon's centroid to its place in `centres`. Sums from the first vertex, as `centroidOf` does. */
export function putCentroid({ start, xy }: Polygons, index: number, centres: Float64Array): void {
  const ox = xy[2 * start[index]];
  const oy = xy[2 * start[index] + 1];
  let total = 0;
  let x = 0;
  let y = 0;
  for (let k = 2 * start[index] + 4; k < 2 * start[index + 1]; k += 2) {
    const weight = (xy[k - 2] - ox) * (xy[k + 1] - oy) - (xy[k - 1] - oy) * (xy[k] - ox);
    total += weight;
    x += weight * (xy[k - 2] - ox + (xy[k] - ox));
    y += weight * (xy[k - 1] - oy + (xy[k + 1] - oy));
  }
  centres[2 * index] = total === 0 ? ox : ox + x / (3 * total);
  centres[2 * index + 1] = total === 0 ? oy : oy + y / (3 * total);
}

/** Whether a convex, counter-clockwise polygon holds the point, or misses it by at most `slack`. */
export function convexHolds({ start, xy }: Polygons, index: number, x: number, y: number, slack: number): boolean {
  const end = 2 * start[index + 1];
  let ax = xy[end - 2];
  let ay = xy[end - 1];
  for (let k = 2 * start[index]; k < end; k += 2) {
    const dx = xy[k] - ax;
    const dy = xy[k + 1] - ay;
    const side = dx * (y - ay) - dy * (x - ax);
    if (side < 0 && side * side > slack * slack * (dx * dx + dy * dy)) return false;
    ax = xy[k];
    ay = xy[k + 1];
  }
  return true;
}
