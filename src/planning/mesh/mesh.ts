import { DisjointSets } from "../../base/disjoint-sets.js";
import { boundsOf, norm, type Point } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { convexHolds, type Polygons, pointAt, putCentroid } from "../../geometry/polygons.js";
import { SheetGrids } from "../../graph/sheet-grids.js";
import { heightOn, ONE_SHEET, type Sheet, type Stacking } from "../../graph/storeys.js";

/**
 * Convex cells that meet edge to edge: what every query runs on. Edge `e` starts at the polygons' vertex `e` and
 * has its cell on the left. Cells join only where edges are twins, so they may touch, or overlap, without joining.
 * Each cell is on a sheet: a storey, a flight or a landing. A graph without storeys has the one sheet 0.
 */
export class Mesh implements Polygons, Stacking {
  readonly start: Int32Array;
  readonly xy: Float64Array;
  readonly cellCount: number;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly cellOf: Int32Array;
  /** The vertex at which each edge starts, named by one edge out of it: the wall, if there is one. */
  readonly vertexOf: Int32Array;
  /** For a wall: the wall that ends where it starts. */
  readonly wallBefore: Int32Array;
  /** Whether a vertex is one that juts into the floor. Paths turn nowhere else. */
  readonly isCorner: Uint8Array;
  /** x, y of each cell's centroid. */
  readonly centres: Float64Array;
  /** Cells are connected exactly when they have the same floor. */
  readonly floorOf: Int32Array;
  readonly sheets: readonly Sheet[];
  readonly sheetOf: Int32Array;
  private wholeGrid?: PolygonGrid;
  private readonly sheetGrids?: SheetGrids;

  /**
   * @param twin For each edge, the same edge in the next cell; −1 for a wall.
   * @param parentOf For each cell, what it was made from: a region, or another mesh's cell.
   */
  constructor(
    { start, xy }: Polygons,
    readonly twin: Int32Array,
    readonly parentOf: Int32Array,
    readonly epsilon: number,
    stacking?: Stacking,
  ) {
    this.start = start;
    this.xy = xy;
    this.cellCount = start.length - 1;
    this.next = new Int32Array(twin.length);
    this.previous = new Int32Array(twin.length);
    this.cellOf = new Int32Array(twin.length);
    this.vertexOf = new Int32Array(twin.length).fill(-1);
    this.wallBefore = new Int32Array(twin.length);
    this.isCorner = new Uint8Array(twin.length);
    this.centres = new Float64Array(2 * this.cellCount);
    for (let cell = 0; cell < this.cellCount; cell++) {
      for (let e = start[cell], before = start[cell + 1] - 1; e < start[cell + 1]; before = e++) {
        this.cellOf[e] = cell;
        this.next[before] = e;
        this.previous[e] = before;
      }
      putCentroid(this, cell, this.centres);
    }
    const floors = new DisjointSets(this.cellCount);
    for (let e = 0; e < twin.length; e++) {
      if (twin[e] < 0) this.nameVertex(e);
      else floors.join(this.cellOf[e], this.cellOf[twin[e]]);
    }
    for (let e = 0; e < twin.length; e++) if (this.vertexOf[e] < 0) this.nameVertex(e);
    this.floorOf = floors.label().labels;
    this.sheets = stacking?.sheets ?? ONE_SHEET;
    this.sheetOf = stacking?.sheetOf ?? new Int32Array(this.cellCount);
    this.sheetGrids = this.sheets.length > 1 ? new SheetGrids(this, this, epsilon) : undefined;
  }

  /** Over all sheets at once. Where there may be several, use `locate` and `near`. */
  get grid(): PolygonGrid {
    this.wholeGrid ??= new PolygonGrid(this, this.epsilon, Math.max(4, Math.ceil(4096 / (this.cellCount || 1))));
    return this.wholeGrid;
  }

  /** The cell of a sheet that holds the point, or −1. */
  locate(x: number, y: number, sheet: number): number {
    return this.sheetGrids ? this.sheetGrids.locate(x, y, sheet) : this.grid.locate(x, y);
  }

  /** The cells of a sheet that meet a box, and some more. */
  near(minX: number, minY: number, maxX: number, maxY: number, sheet: number): number[] {
    return this.sheetGrids?.near(minX, minY, maxX, maxY, sheet) ?? this.grid.near(minX, minY, maxX, maxY);
  }

  /** `near`, for the box that reaches some way past some points. */
  around(points: readonly Point[], sheet: number, reach = 0): number[] {
    const { minX, minY, maxX, maxY } = boundsOf(points.flat());
    return this.near(minX - reach, minY - reach, maxX + reach, maxY + reach, sheet);
  }

  heightAt(cell: number, x: number, y: number): number {
    return heightOn(this.sheets[this.sheetOf[cell]], x, y);
  }

  /** Whether an edge leads to another sheet. */
  isJoin(e: number): boolean {
    return this.twin[e] >= 0 && this.sheetOf[this.cellOf[e]] !== this.sheetOf[this.cellOf[this.twin[e]]];
  }

  /** Whether a point of a cell is on a sheet: its own, or one that it joins there. */
  isOnSheet(cell: number, x: number, y: number, sheet: number): boolean {
    if (this.sheetOf[cell] === sheet) return true;
    const gap = this.heightAt(cell, x, y) - heightOn(this.sheets[sheet], x, y);
    return Math.abs(gap) <= 1e3 * this.epsilon && this.locate(x, y, sheet) >= 0;
  }

  /** The two ends of an edge. Seen from its cell, the first is on the right. */
  ends(e: number): [Point, Point] {
    return [pointAt(this.xy, e), pointAt(this.xy, this.next[e])];
  }

  /** Each closed run of walls, in order, with the floor on its left. */
  wallLoops(): number[][] {
    const seen = new Uint8Array(this.twin.length);
    const loops: number[][] = [];
    for (let first = 0; first < seen.length; first++) {
      const loop: number[] = [];
      for (let e = first; this.twin[e] < 0 && !seen[e]; e = this.vertexOf[this.next[e]]) {
        seen[e] = 1;
        loop.push(e);
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }

  /** Moves a point of a cell off the cell's boundary by a hair, so that searches meet no ties. Writes x, y to `out`. */
  moveInside(cell: number, x: number, y: number, out: Float64Array, at: number): void {
    out[at] = x;
    out[at + 1] = y;
    let margin = 100 * this.epsilon;
    for (let t = 2 ** -22; t <= 1 && !this.holdsStrictly(cell, out[at], out[at + 1], margin); t *= 4) {
      // A sliver has no point that deep.
      margin = (t < 2 ** -10 ? 64 : 1) * this.epsilon;
      out[at] = x + t * (this.centres[2 * cell] - x);
      out[at + 1] = y + t * (this.centres[2 * cell + 1] - y);
    }
  }

  holds(cell: number, x: number, y: number): boolean {
    return convexHolds(this, cell, x, y, this.epsilon);
  }

  /** Whether a point is clearly on the cell's side of an edge. */
  faces(e: number, x: number, y: number): boolean {
    const { xy } = this;
    return isFacing(
      xy[2 * e] - x,
      xy[2 * e + 1] - y,
      xy[2 * this.next[e]] - x,
      xy[2 * this.next[e] + 1] - y,
      this.epsilon,
    );
  }

  private holdsStrictly(cell: number, x: number, y: number, margin: number): boolean {
    const { xy } = this;
    const end = 2 * this.start[cell + 1];
    for (let b = 2 * this.start[cell], a = end - 2; b < end; a = b, b += 2) {
      const dx = xy[b] - xy[a];
      const dy = xy[b + 1] - xy[a + 1];
      if (dx * (y - xy[a + 1]) - dy * (x - xy[a]) < margin * (Math.abs(dx) + Math.abs(dy))) return false;
    }
    return true;
  }

  /** Turns counter-clockwise about the start of `first`, through all the cells that meet there. */
  private nameVertex(first: number): void {
    const { xy, twin, next, previous, vertexOf } = this;
    const x = xy[2 * first];
    const y = xy[2 * first + 1];
    let angle = 0;
    for (let e = first; e >= 0 && vertexOf[e] < 0; e = twin[previous[e]]) {
      vertexOf[e] = first;
      xy[2 * e] = x;
      xy[2 * e + 1] = y;
      if (twin[first] >= 0) continue;
      const ax = xy[2 * next[e]] - x;
      const ay = xy[2 * next[e] + 1] - y;
      const bx = xy[2 * previous[e]] - x;
      const by = xy[2 * previous[e] + 1] - y;
      const turn = Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
      if (norm(ax, ay) > 0) angle += turn < -Math.PI / 2 ? turn + 2 * Math.PI : turn;
      this.wallBefore[first] = previous[e];
    }
    this.isCorner[first] = angle > Math.PI + 1e-10 ? 1 : 0;
  }
}

/** Whether a→b, given from a viewer, runs clearly from right to left. A wedge that passes only such edges cannot circle. */
export function isFacing(ax: number, ay: number, bx: number, by: number, epsilon: number): boolean {
  const twice = 2 * (ax * by - ay * bx);
  return twice > epsilon * (Math.abs(ax) + Math.abs(ay)) && twice > epsilon * (Math.abs(bx) + Math.abs(by));
}
