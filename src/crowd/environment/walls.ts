import { Recent } from "../../base/recent.js";
import type { Point, Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons, pointAt } from "../../geometry/polygons.js";
import type { Mesh } from "../../planning/mesh/mesh.js";

/** The buckets that the finest grids of all sheets share. */
const BUCKETS = 2e5;

/** The walls of one sheet, as segments with the floor on their left. */
export class Walls {
  /** Four numbers for each wall: its two ends. */
  readonly xy: Float64Array;
  private readonly segments: ReturnType<typeof packPolygons>;
  private readonly tight: PolygonGrid;
  private readonly grids = new Recent<number, PolygonGrid>(6);

  /** @param edges The mesh's edge for each wall. */
  constructor(
    private readonly mesh: Mesh,
    readonly edges: readonly number[],
  ) {
    this.segments = packPolygons(edges.map((e) => mesh.ends(e)));
    this.xy = this.segments.xy;
    this.tight = new PolygonGrid(this.segments, mesh.epsilon, 16);
  }

  /** A grid in which the bucket at a point lists every wall within `margin` of it. */
  gridWithin(margin: number): PolygonGrid {
    const perWall = BUCKETS / this.mesh.sheets.length / (this.edges.length || 1);
    return this.grids.get(margin, () => new PolygonGrid(this.segments, margin, Math.max(16, perWall)));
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
}
