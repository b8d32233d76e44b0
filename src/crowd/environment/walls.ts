import { Recent } from "../../base/recent.js";
import type { Point, Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons, pointAt } from "../../geometry/polygons.js";
import { contactWithWall } from "../../geometry/sweep.js";
import type { Mesh } from "../../planning/mesh/mesh.js";

/** A mesh's walls, as segments with the floor on their left. */
export class Walls {
  /** Four numbers for each wall: its two ends. */
  readonly xy: Float64Array;
  /** The mesh's edge for each wall. */
  readonly edges: readonly number[];
  private readonly segments: ReturnType<typeof packPolygons>;
  private readonly tight: PolygonGrid;
  private readonly grids = new Recent<number, PolygonGrid>(6);

  constructor(readonly mesh: Mesh) {
    this.edges = [...mesh.twin.keys()].filter((e) => mesh.twin[e] < 0);
    this.segments = packPolygons(this.edges.map((e) => mesh.ends(e)));
    this.xy = this.segments.xy;
    this.tight = new PolygonGrid(this.segments, mesh.epsilon, 16);
  }

  /** A grid in which the bucket at a point lists every wall within `margin` of it. */
  gridWithin(margin: number): PolygonGrid {
    return this.grids.get(
      margin,
      () => new PolygonGrid(this.segments, margin, Math.max(16, 2e5 / (this.edges.length || 1))),
    );
  }

  segment(wall: number): Segment {
    return [pointAt(this.xy, 2 * wall), pointAt(this.xy, 2 * wall + 1)];
  }

  /** Every wall within `range` of a segment, and some more. */
  near(a: Point, b: Point, range: number): number[] {
    return this.tight.near(
      Math.min(a[0], b[0]) - range,
      Math.min(a[1], b[1]) - range,
      Math.max(a[0], b[0]) + range,
      Math.max(a[1], b[1]) + range,
    );
  }

  /** The first wall that a moving disc touches, and after what part of the move. */
  firstContact(from: Point, to: Point, radius: number): { part: number; wall: number } | undefined {
    const { xy } = this;
    const [x, y] = from;
    let first: { part: number; wall: number } | undefined;
    for (const wall of this.near(from, to, radius)) {
      const k = 4 * wall;
      const part = contactWithWall(
        to[0] - x,
        to[1] - y,
        xy[k] - x,
        xy[k + 1] - y,
        xy[k + 2] - x,
        xy[k + 3] - y,
        radius,
      );
      if (part < (first?.part ?? Infinity)) first = { part, wall };
    }
    return first;
  }
}
