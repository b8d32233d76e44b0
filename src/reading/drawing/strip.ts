import { norm, type Point, type Segment } from "../../geometry/point.js";

/** A rectangle at any angle, on the lattice: a stretch of wall, or a gap in one. */
export interface Strip {
  /** Where its centre line starts. */
  readonly x: number;
  readonly y: number;
  /** The unit vector along it. */
  readonly ux: number;
  readonly uy: number;
  readonly length: number;
  readonly thickness: number;
}

export function stripBetween(a: Point, b: Point, thickness: number): Strip {
  const length = norm(b[0] - a[0], b[1] - a[1]);
  const [ux, uy] = length > 0 ? [(b[0] - a[0]) / length, (b[1] - a[1]) / length] : [1, 0];
  return { x: a[0], y: a[1], ux, uy, length, thickness };
}

/** The place so far along a strip, and so far to its left. */
export function placeOn({ x, y, ux, uy }: Strip, along: number, left = 0): Point {
  return [x + along * ux - left * uy, y + along * uy + left * ux];
}

export function alongOf({ x, y, ux, uy }: Strip, point: Point): number {
  return (point[0] - x) * ux + (point[1] - y) * uy;
}

export function asideOf({ x, y, ux, uy }: Strip, point: Point): number {
  return (point[1] - y) * ux - (point[0] - x) * uy;
}

export function middleOf(strip: Strip): Point {
  return placeOn(strip, strip.length / 2);
}

export function lineOf(strip: Strip, left = 0): Segment {
  return [placeOn(strip, 0, left), placeOn(strip, strip.length, left)];
}

/** Its corners, moved out by `longer` at each end and by `wider` at each side. */
export function cornersOf(strip: Strip, longer = 0, wider = 0): Point[] {
  const [from, to, half] = [-longer, strip.length + longer, strip.thickness / 2 + wider];
  return [placeOn(strip, from, -half), placeOn(strip, to, -half), placeOn(strip, to, half), placeOn(strip, from, half)];
}

/** Whether a place is in the strip, or misses it by at most `slack`. */
export function stripHolds(strip: Strip, point: Point, slack = 0): boolean {
  const along = alongOf(strip, point);
  return (
    along >= -slack && along <= strip.length + slack && Math.abs(asideOf(strip, point)) <= strip.thickness / 2 + slack
  );
}

/** The sine of the angle between two strips, whichever way each runs. */
export function skew(a: Pick<Strip, "ux" | "uy">, b: Pick<Strip, "ux" | "uy">): number {
  return Math.abs(a.ux * b.uy - a.uy * b.ux);
}

/** In pixels: the least side of an index's cells, about a door's width. No picture has more cells in a row than this. */
const [LEAST_CELL, CELLS_A_ROW] = [48, 32768];

/** Finds the strips that come within `reach` of a place, and perhaps a few more. */
export class StripIndex<T extends Strip> {
  private readonly cells = new Map<number, T[]>();

  constructor(
    private readonly reach: number,
    strips: readonly T[] = [],
  ) {
    for (const strip of strips) this.add(strip);
  }

  add(strip: T): void {
    const corners = cornersOf(strip, this.reach, this.reach);
    const [xs, ys] = [0, 1].map((k) => corners.map((corner) => this.cellOf(corner[k])));
    for (let row = Math.min(...ys), top = Math.max(...ys); row <= top; row++)
      for (let column = Math.min(...xs), right = Math.max(...xs); column <= right; column++) {
        const cell = this.cells.get(row * CELLS_A_ROW + column);
        if (cell) cell.push(strip);
        else this.cells.set(row * CELLS_A_ROW + column, [strip]);
      }
  }

  near(point: Point): readonly T[] {
    return this.cells.get(this.cellOf(point[1]) * CELLS_A_ROW + this.cellOf(point[0])) ?? [];
  }

  private cellOf(coordinate: number): number {
    return Math.floor(coordinate / Math.max(LEAST_CELL, 2 * this.reach));
  }
}
