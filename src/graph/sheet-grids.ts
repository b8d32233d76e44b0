import { PolygonGrid } from "../geometry/polygon-grid.js";
import { type Polygons, packPolygons, ringAt } from "../geometry/polygons.js";
import type { Stacking } from "./storeys.js";

/** Finds convex polygons by place and sheet. Each sheet has a grid of its own, so storeys do not slow each other. */
export class SheetGrids {
  private readonly members: number[][];
  private readonly grids: (PolygonGrid | undefined)[];

  constructor(
    private readonly polygons: Polygons,
    { sheets, sheetOf }: Stacking,
    private readonly margin: number,
  ) {
    this.members = sheets.map(() => []);
    this.grids = sheets.map(() => undefined);
    for (const [polygon, sheet] of sheetOf.entries()) this.members[sheet].push(polygon);
  }

  /** The first polygon of the sheet that holds the point, or −1. */
  locate(x: number, y: number, sheet: number): number {
    const found = this.gridOf(sheet).locate(x, y);
    return found < 0 ? -1 : this.members[sheet][found];
  }

  /** The sheet's polygons that meet the box, and some more. */
  near(minX: number, minY: number, maxX: number, maxY: number, sheet: number): number[] {
    return this.gridOf(sheet)
      .near(minX, minY, maxX, maxY)
      .map((found) => this.members[sheet][found]);
  }

  private gridOf(sheet: number): PolygonGrid {
    return this.grids[sheet] ?? this.makeGrid(sheet);
  }

  private makeGrid(sheet: number): PolygonGrid {
    const rings = this.members[sheet].map((polygon) => ringAt(this.polygons, polygon));
    const grid = new PolygonGrid(packPolygons(rings), this.margin, rings.length < 256 ? 16 : 4);
    this.grids[sheet] = grid;
    return grid;
  }
}
