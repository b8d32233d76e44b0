import { distanceToSegment, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";

/** Values at the points of a lattice, row by row. NaN is lower than any level. */
export interface Samples {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float32Array;
}

/** In steps of the lattice: a point that is nearer than this to the line past it is left out. */
const SMOOTH = 0.03;

/** Gives each NaN beside a value the mean of its neighbours, so many times over. Contours then run on into the walls. */
export function extend({ columns, rows, values }: Samples, times: number): void {
  for (let pass = 0; pass < times; pass++) {
    const before = values.slice();
    for (let at = 0; at < values.length; at++) {
      if (!Number.isNaN(before[at])) continue;
      const [column, row] = [at % columns, Math.floor(at / columns)];
      let [sum, count] = [0, 0];
      for (let r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++)
        for (let c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++)
          if (!Number.isNaN(before[r * columns + c])) {
            sum += before[r * columns + c];
            count++;
          }
      values[at] = sum / count;
    }
  }
}

/** The outlines of all that is above a level, by marching squares, in columns and rows. Fill them even-odd. */
export function contoursAbove({ columns, rows, values }: Samples, level: number): Ring[] {
  // A border of points that are below every level closes the rings.
  const width = columns + 2;
  const padded = new Float32Array(width * (rows + 2)).fill(Number.NaN);
  for (let row = 0; row < rows; row++)
    padded.set(values.subarray(row * columns, (row + 1) * columns), (row + 1) * width + 1);
  // Side 2p runs from point p to the right, and side 2p + 1 upwards. A contour keeps what is above on its left.
  const onward = new Map<number, number>();
  for (let p = 0; p + width + 1 < padded.length; p++) {
    const pattern =
      Number(padded[p] > level) |
      (Number(padded[p + 1] > level) << 1) |
      (Number(padded[p + width + 1] > level) << 2) |
      (Number(padded[p + width] > level) << 3);
    if (pattern === 0 || pattern === 15) continue;
    const sides = [2 * p, 2 * p + 3, 2 * (p + width), 2 * p + 1];
    const isAbove = (corner: number): boolean => ((pattern >> (corner & 3)) & 1) === 1;
    for (let side = 0; side < 4; side++) {
      if (!isAbove(side) || isAbove(side + 1)) continue;
      let next = side + 1;
      while (!isAbove(next + 1)) next++;
      onward.set(sides[side], sides[next & 3]);
    }
  }
  const crossing = (side: number): Point => {
    const [p, isUp] = [side >> 1, side & 1];
    const share = (level - padded[p]) / (padded[p + (isUp ? width : 1)] - padded[p]);
    const along = Number.isNaN(share) ? 0.5 : share;
    return [(p % width) - 1 + (isUp ? 0 : along), Math.floor(p / width) - 1 + (isUp ? along : 0)];
  };
  const rings: Ring[] = [];
  for (const first of onward.keys()) {
    const ring: Point[] = [];
    for (let side = first; onward.has(side); ) {
      ring.push(crossing(side));
      const next = onward.get(side) as number;
      onward.delete(side);
      side = next;
    }
    rings.push(thinned(ring));
  }
  return rings;
}

function thinned(ring: readonly Point[]): Point[] {
  const kept = [ring[0]];
  for (let k = 1; k < ring.length; k++)
    if (distanceToSegment(kept[kept.length - 1], ring[(k + 1) % ring.length], ring[k]) > SMOOTH) kept.push(ring[k]);
  return kept;
}
