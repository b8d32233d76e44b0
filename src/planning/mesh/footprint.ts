import { IntList } from "../../base/int-list.js";
import { clipSegment } from "../../geometry/clip.js";
import { distanceToSegment, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Mesh } from "./mesh.js";
import { Stencil } from "./stencil.js";

/**
 * Finds the cells under a shape. It spreads through open edges only, so that a wall does not narrow a floor that lies
 * over or under its own. Nor does a long shape pass up a flight and onto the next storey: it leaves a sheet only within
 * `reach` of where it came onto it.
 */
export class Footprint {
  private readonly cells = new IntList();
  private readonly isFound: Uint8Array;
  private readonly cameOnAt = new Map<number, Point>();

  constructor(private readonly mesh: Mesh) {
    this.isFound = new Uint8Array(mesh.cellCount);
  }

  /** The list holds until the next call. */
  of(shape: Stencil, first: number, reach: number): IntList {
    const { cells, isFound, cameOnAt } = this;
    const { start, xy, next, twin, cellOf, sheetOf, epsilon } = this.mesh;
    if (cameOnAt.size > 0) cameOnAt.clear();
    cells.length = 0;
    cells.push(first);
    isFound[first] = 1;
    for (let k = 0; k < cells.length; k++)
      for (let e = start[cells.data[k]], end = start[cells.data[k] + 1]; e < end; e++) {
        if (twin[e] < 0) continue;
        const other = cellOf[twin[e]];
        if (isFound[other] || !shape.meets(xy, e, next[e], epsilon)) continue;
        if (sheetOf[other] !== sheetOf[first] && !this.comesOn(shape, e, reach)) continue;
        cells.push(other);
        isFound[other] = 1;
      }
    for (let k = 0; k < cells.length; k++) isFound[cells.data[k]] = 0;
    return cells;
  }

  /** Whether the shape passes onto the sheet beyond an edge. */
  private comesOn(shape: Stencil, e: number, reach: number): boolean {
    const { mesh, cameOnAt } = this;
    const sheet = mesh.sheetOf[mesh.cellOf[mesh.twin[e]]];
    if (cameOnAt.has(sheet)) return true;
    const part = clipSegment(...mesh.ends(e), shape.ring, mesh.epsilon);
    const before = cameOnAt.get(mesh.sheetOf[mesh.cellOf[e]]);
    if (!part || (before && distanceToSegment(...part, before) > reach)) return false;
    cameOnAt.set(sheet, lerp(...part, 0.5));
    return true;
  }
}

export function cellsUnder(mesh: Mesh, ring: Ring, first: number): Int32Array {
  return new Footprint(mesh).of(new Stencil().trace(ring), first, Infinity).view();
}
