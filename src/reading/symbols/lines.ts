// The straight pieces of a sheet's paths, and an index that finds them by place.
import Flatbush from "flatbush";
import { distance, norm, type Point, type Segment } from "../../geometry/point.js";
import type { Strip } from "../drawing/strip.js";
import type { Group, Shape } from "../roles/marks.js";

/** A straight piece of a path, or a side of an area. Its thickness is its pen's width. */
export interface Line extends Strip {
  readonly from: Point;
  readonly to: Point;
  readonly shape: Shape;
  readonly group: Group;
  /** The indices of its ends in its path. */
  readonly first: number;
  readonly last: number;
}

/** In radians. Pieces of a path that turn by less are one line: plotters cut lines, and round the cuts. */
const STRAIGHT = 0.01;

export function linesOf(shapes: readonly Shape[]): Line[] {
  const lines: Line[] = [];
  for (const shape of shapes)
    for (const ring of shape.lines) {
      const path = shape.group.isFill ? [...ring, ring[0]] : ring;
      for (let first = 0, last = 1; last < path.length; last++) {
        if (last + 1 < path.length && goesStraightOn(path[first], path[last], path[last + 1])) continue;
        const from = path[first];
        const to = path[last];
        const length = distance(from, to);
        if (length > 0) {
          const ux = (to[0] - from[0]) / length;
          const uy = (to[1] - from[1]) / length;
          const { group, width } = shape;
          lines.push({ x: from[0], y: from[1], ux, uy, length, thickness: width, from, to, shape, group, first, last });
        }
        first = last;
      }
    }
  return lines;
}

function goesStraightOn(a: Point, b: Point, c: Point): boolean {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const vx = c[0] - b[0];
  const vy = c[1] - b[1];
  return Math.abs(ux * vy - uy * vx) <= STRAIGHT * (ux * vx + uy * vy);
}

export function segmentOf({ from, to }: Line): Segment {
  return [from, to];
}

/** How far a place is from a strip's centre line. */
export function distanceTo({ x, y, ux, uy, length }: Strip, point: Point): number {
  const along = Math.max(0, Math.min(length, (point[0] - x) * ux + (point[1] - y) * uy));
  return norm(point[0] - x - along * ux, point[1] - y - along * uy);
}

/** The stretch of a strip, from its start, beside which another lies. Its end is before its start if there is none. */
export function stretchBeside(strip: Strip, other: Strip): [from: number, to: number] {
  const start = (other.x - strip.x) * strip.ux + (other.y - strip.y) * strip.uy;
  const end = start + other.length * (other.ux * strip.ux + other.uy * strip.uy);
  return [Math.max(0, Math.min(start, end)), Math.min(strip.length, Math.max(start, end))];
}

/** Finds strips by the boxes of their centre lines. */
export class LineIndex<T extends Strip = Line> {
  private readonly tree?: Flatbush;

  constructor(readonly all: readonly T[]) {
    if (all.length === 0) return;
    this.tree = new Flatbush(all.length);
    for (const { x, y, ux, uy, length } of all) {
      const endX = x + ux * length;
      const endY = y + uy * length;
      this.tree.add(Math.min(x, endX), Math.min(y, endY), Math.max(x, endX), Math.max(y, endY));
    }
    this.tree.finish();
  }

  /** Those that may come within `reach` of the box about two places. */
  about(a: Point, b: Point, reach: number): T[] {
    const found = this.tree?.search(
      Math.min(a[0], b[0]) - reach,
      Math.min(a[1], b[1]) - reach,
      Math.max(a[0], b[0]) + reach,
      Math.max(a[1], b[1]) + reach,
    );
    return found?.map((index) => this.all[index]) ?? [];
  }

  /** Those that come within `reach` of a place. */
  near(point: Point, reach: number): T[] {
    return this.about(point, point, reach).filter((strip) => distanceTo(strip, point) <= reach);
  }
}
