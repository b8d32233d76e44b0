import { direction, distance, type Point, type Segment } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";

/** Measures places along a segment from its start, and across it to the left. */
export class Ruler {
  readonly from: Point;
  readonly length: number;
  readonly unit: Point;

  constructor([from, to]: Segment) {
    this.from = from;
    this.length = distance(from, to);
    this.unit = direction(from, to);
  }

  along([x, y]: Point): number {
    return (x - this.from[0]) * this.unit[0] + (y - this.from[1]) * this.unit[1];
  }

  across([x, y]: Point): number {
    return (y - this.from[1]) * this.unit[0] - (x - this.from[0]) * this.unit[1];
  }

  at(along: number, across = 0): Point {
    const [ux, uy] = this.unit;
    return [this.from[0] + along * ux - across * uy, this.from[1] + along * uy + across * ux];
  }

  /** What a grid has within `margin` of the segment, and some more. */
  nearby(grid: PolygonGrid, margin: number): number[] {
    const [[ax, ay], [bx, by]] = [this.from, this.at(this.length)];
    const [minX, minY, maxX, maxY] = [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)];
    return grid.near(minX - margin, minY - margin, maxX + margin, maxY + margin);
  }
}
