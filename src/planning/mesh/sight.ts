import { norm, orient } from "../../geometry/point.js";
import type { Mesh } from "./mesh.js";

/** Straight walks over a mesh. A walk may graze a wall, but not pass between two that touch. */
export class Sight {
  private readonly seen: Float64Array;
  private readonly stack: Int32Array;
  private visit = 0;

  constructor(private readonly mesh: Mesh) {
    this.seen = new Float64Array(mesh.cellCount);
    this.stack = new Int32Array(mesh.cellCount);
  }

  /** What `cast` found: the cell in which the ray ends. */
  lastCell = -1;

  /** How far a ray goes from a point in the cell `first`, up to `most`. It is quick, and stops short at a tie. */
  cast(first: number, x: number, y: number, dx: number, dy: number, most: number): number {
    const { start, xy, twin, next, cellOf, cellCount } = this.mesh;
    let reached = 0;
    this.lastCell = first;
    for (let cells = 0; cells < cellCount; cells++) {
      let exit = -1;
      let far = 0;
      for (let e = start[this.lastCell], end = start[this.lastCell + 1]; e < end && exit < 0; e++) {
        const ax = xy[2 * e] - x;
        const ay = xy[2 * e + 1] - y;
        const bx = xy[2 * next[e]] - x;
        const by = xy[2 * next[e] + 1] - y;
        const right = dx * ay - dy * ax;
        const left = dx * by - dy * bx;
        if (right > 0 || left <= 0) continue;
        exit = e;
        far = (ax * by - ay * bx) / (left - right);
      }
      if (exit < 0) break;
      if (far >= most) return most;
      reached = Math.max(reached, far);
      if (twin[exit] < 0) break;
      this.lastCell = cellOf[twin[exit]];
    }
    return reached;
  }

  /**
   * The cell in which a walk from a, in the cell `first`, reaches b; −1 if a wall is in the way. At a vertex it
   * tries every edge that the line touches, so ties need no special case.
   */
  walk(first: number, ax: number, ay: number, bx: number, by: number): number {
    const { mesh, seen, stack } = this;
    const { start, xy, twin, next, cellOf, epsilon } = mesh;
    const slack = 2 * epsilon * norm(bx - ax, by - ay);
    const visit = ++this.visit;
    seen[first] = visit;
    stack[0] = first;
    for (let size = 1; size > 0; ) {
      const cell = stack[--size];
      if (mesh.holds(cell, bx, by)) return cell;
      for (let e = start[cell]; e < start[cell + 1]; e++) {
        if (twin[e] < 0 || seen[cellOf[twin[e]]] === visit) continue;
        // The line leaves a cell by an edge that runs from its right to its left.
        if (orient(ax, ay, bx, by, xy[2 * e], xy[2 * e + 1]) > slack) continue;
        if (orient(ax, ay, bx, by, xy[2 * next[e]], xy[2 * next[e] + 1]) < -slack) continue;
        seen[cellOf[twin[e]]] = visit;
        stack[size++] = cellOf[twin[e]];
      }
    }
    return -1;
  }
}
