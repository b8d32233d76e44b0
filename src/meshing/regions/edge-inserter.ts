import { IntList } from "../../base/int-list.js";
import type { Subdivision } from "./subdivision.js";

/**
 * Forces edges into a triangulation by flips (Sloan, 1993), in time that depends only on the edges crossed.
 * @kninnug/constrainautor scans every edge after each constraint, which is quadratic on large plans.
 */
export class EdgeInserter {
  /** A half-edge out of each vertex. */
  private readonly out: Int32Array;
  private readonly crossing = new IntList();
  private readonly suspect = new IntList();

  constructor(private readonly mesh: Subdivision) {
    this.out = new Int32Array(mesh.vertexCount);
    for (let e = 0; e < mesh.halfEdgeCount; e++) this.out[mesh.origin[e]] = e;
  }

  /** Makes a→b an edge whose halves are of the given kinds, and returns it. The way must be clear. */
  insert(a: number, b: number, kind: number, twinKind: number): number {
    const { mesh } = this;
    let e = this.spokeToward(a, b);
    if (mesh.origin[e ^ 1] !== b) {
      if (mesh.orient(a, b, mesh.origin[e ^ 1]) === 0) throw new Error("an outline runs through another's corner");
      this.flipAway(a, b, mesh.next[e]);
      e = this.spokeToward(a, b);
    }
    mesh.kind[e] = kind;
    mesh.kind[e ^ 1] = twinKind;
    if (this.suspect.length > 0) this.restoreDelaunay();
    return e;
  }

  /** The first corner on the way from `a` to `b`, or the nearer end of the first fixed edge across it; else `b`. */
  firstInTheWay(a: number, b: number): number {
    const { mesh } = this;
    const { origin, next, previous } = mesh;
    const spoke = this.spokeToward(a, b);
    if (mesh.orient(a, b, origin[spoke ^ 1]) === 0) return origin[spoke ^ 1];
    for (let e = next[spoke]; ; ) {
      if (mesh.isFixed(e)) return origin[-mesh.orient(a, b, origin[e]) < mesh.orient(a, b, origin[e ^ 1]) ? e : e ^ 1];
      const apex = origin[previous[e ^ 1]];
      const side = mesh.orient(a, b, apex);
      if (side === 0) return apex;
      e = side > 0 ? next[e ^ 1] : previous[e ^ 1];
    }
  }

  /** The edge a→b, or else the edge out of `a` that the way to `b` runs along, or whose triangle it goes through. */
  spokeToward(a: number, b: number): number {
    const { mesh } = this;
    const { origin, previous } = mesh;
    const first = this.out[a];
    let e = first;
    do {
      if (origin[e ^ 1] === b) return e;
      e = previous[e] ^ 1;
    } while (e !== first);
    do {
      if (mesh.orient(a, origin[e ^ 1], b) >= 0 && mesh.orient(a, origin[previous[e]], b) < 0) return e;
      e = previous[e] ^ 1;
    } while (e !== first);
    throw new Error("a corner is not surrounded by triangles");
  }

  private flipAway(a: number, b: number, firstCrossed: number): void {
    const { mesh, crossing } = this;
    const { origin, next, previous } = mesh;
    crossing.length = 0;
    for (let e = firstCrossed; ; ) {
      crossing.push(e);
      const apex = origin[previous[e ^ 1]];
      const side = mesh.orient(a, b, apex);
      if (mesh.isFixed(e) || (side === 0 && apex !== b)) throw new Error("two outlines meet");
      if (apex === b) break;
      e = side > 0 ? next[e ^ 1] : previous[e ^ 1];
    }
    while (crossing.length > 0) {
      const count = crossing.length;
      crossing.length = 0;
      for (let k = 0; k < count; k++) {
        const e = crossing.data[k];
        const p = origin[previous[e]];
        const q = origin[previous[e ^ 1]];
        const convex = mesh.orient(p, q, origin[e]) * mesh.orient(p, q, origin[e ^ 1]) < 0;
        if (convex) this.flip(e);
        if (!convex || mesh.orient(a, b, p) * mesh.orient(a, b, q) < 0) crossing.push(e);
        else this.suspect.push(e);
      }
    }
  }

  private restoreDelaunay(): void {
    const { mesh, suspect } = this;
    const { next, previous } = mesh;
    while (suspect.length > 0) {
      const e = suspect.data[--suspect.length];
      if (mesh.isFixed(e) || next[e] < 0 || next[e ^ 1] < 0 || !this.apexInCircle(e)) continue;
      this.flip(e);
      suspect.push(next[e]);
      suspect.push(previous[e]);
      suspect.push(next[e ^ 1]);
      suspect.push(previous[e ^ 1]);
    }
  }

  /** True only beyond rounding error, so that flipping ends. */
  private apexInCircle(e: number): boolean {
    const { x, y, origin, previous } = this.mesh;
    const apex = origin[previous[e ^ 1]];
    const ax = x[origin[e]] - x[apex];
    const ay = y[origin[e]] - y[apex];
    const bx = x[origin[e ^ 1]] - x[apex];
    const by = y[origin[e ^ 1]] - y[apex];
    const cx = x[origin[previous[e]]] - x[apex];
    const cy = y[origin[previous[e]]] - y[apex];
    const first = (ax * ax + ay * ay) * (bx * cy - by * cx);
    const second = (bx * bx + by * by) * (cx * ay - cy * ax);
    const third = (cx * cx + cy * cy) * (ax * by - ay * bx);
    return first + second + third > 1e-14 * (Math.abs(first) + Math.abs(second) + Math.abs(third));
  }

  private flip(e: number): void {
    const { mesh, out } = this;
    out[mesh.origin[e]] = mesh.next[e ^ 1];
    out[mesh.origin[e ^ 1]] = mesh.next[e];
    mesh.flip(e);
  }
}
