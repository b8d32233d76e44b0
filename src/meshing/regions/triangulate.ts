import Delaunator from "delaunator";
import { IntList } from "../../base/int-list.js";
import { boundsOf } from "../../geometry/point.js";
import type { Outlines } from "../../reading/mask/trace.js";
import { BEHIND_WALL, INNER, Subdivision, UNUSED, WALL } from "./subdivision.js";

/** The Delaunay triangulation of the outlines' corners, constrained to the outlines, with the floor marked. */
export function triangulate(outlines: Outlines): Subdivision {
  const { coordinates, vertexOf } = distinctPoints(outlines);
  const mesh = delaunay(coordinates);
  const walls = new WallInserter(mesh);
  const { start } = outlines;
  for (let i = 0; i + 1 < start.length; i++)
    for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++) walls.insert(vertexOf[a], vertexOf[b]);
  markFloor(mesh);
  return mesh;
}

/** Merges corners that coincide, and adds a frame around all, so that no outline lies on the hull. */
function distinctPoints({ x, y }: Outlines): { coordinates: Float64Array; vertexOf: Int32Array } {
  const vertexOf = new Int32Array(x.length);
  const coordinates = new Float64Array(2 * x.length + 8);
  const bits = 33 - Math.clz32(x.length);
  const table = new Int32Array(1 << bits).fill(-1);
  let count = 0;
  for (let i = 0; i < x.length; i++) {
    let slot = (Math.imul(x[i], 0x9e3779b1) + Math.imul(y[i], 0x85ebca6b)) >>> (32 - bits);
    while (table[slot] >= 0 && (x[table[slot]] !== x[i] || y[table[slot]] !== y[i]))
      slot = (slot + 1) & (table.length - 1);
    if (table[slot] >= 0) {
      vertexOf[i] = vertexOf[table[slot]];
      continue;
    }
    table[slot] = i;
    // Delaunator winds its triangles clockwise when y points up, so it gets the mirror image.
    coordinates[2 * count] = x[i];
    coordinates[2 * count + 1] = -y[i];
    vertexOf[i] = count++;
  }
  const { minX, minY, maxX, maxY } = boundsOf(coordinates.subarray(0, 2 * count));
  const pad = maxX - minX + (maxY - minY);
  coordinates.set(
    [minX - pad, minY - pad, maxX + pad, minY - pad, maxX + pad, maxY + pad, minX - pad, maxY + pad],
    2 * count,
  );
  return { coordinates: coordinates.subarray(0, 2 * count + 8), vertexOf };
}

function delaunay(coordinates: Float64Array): Subdivision {
  const { triangles, halfedges } = new Delaunator(coordinates);
  const count = coordinates.length / 2;
  // Twice the vertices leaves room for the points that `shortenPassages` puts on walls.
  const mesh = new Subdivision(2 * count, 8 * count);
  mesh.vertexCount = count;
  for (let v = 0; v < count; v++) {
    mesh.x[v] = coordinates[2 * v];
    mesh.y[v] = 0 - coordinates[2 * v + 1];
  }
  const id = new Int32Array(triangles.length);
  let halves = 0;
  for (let t = 0; t < triangles.length; t += 3) {
    for (let k = t; k < t + 3; k++) {
      const twin = halfedges[k];
      if (twin >= 0 && twin < k) {
        id[k] = id[twin] ^ 1;
        continue;
      }
      id[k] = halves;
      mesh.origin[halves++] = triangles[k];
      mesh.origin[halves++] = triangles[k === t + 2 ? t : k + 1];
    }
    mesh.link(id[t], id[t + 1]);
    mesh.link(id[t + 1], id[t + 2]);
    mesh.link(id[t + 2], id[t]);
  }
  mesh.halfEdgeCount = halves;
  return mesh;
}

/**
 * Forces edges into a triangulation by flips (Sloan, 1993), in time that depends only on the edges crossed.
 * @kninnug/constrainautor scans every edge after each constraint, which is quadratic on large plans.
 */
class WallInserter {
  /** A half-edge out of each vertex. */
  private readonly out: Int32Array;
  private readonly crossing = new IntList();
  private readonly suspect = new IntList();

  constructor(private readonly mesh: Subdivision) {
    this.out = new Int32Array(mesh.vertexCount);
    for (let e = 0; e < mesh.halfEdgeCount; e++) this.out[mesh.origin[e]] = e;
  }

  insert(a: number, b: number): void {
    const { mesh } = this;
    let wall = this.spokeToward(a, b);
    if (mesh.origin[wall ^ 1] !== b) {
      this.flipAway(a, b, mesh.next[wall]);
      wall = this.spokeToward(a, b);
    }
    mesh.kind[wall] = WALL;
    mesh.kind[wall ^ 1] = BEHIND_WALL;
    if (this.suspect.length > 0) this.restoreDelaunay();
  }

  /** The edge a→b, or else the edge out of `a` whose triangle the way to `b` goes through. */
  private spokeToward(a: number, b: number): number {
    const { mesh } = this;
    const { origin, previous } = mesh;
    const first = this.out[a];
    let e = first;
    do {
      if (origin[e ^ 1] === b) return e;
      e = previous[e] ^ 1;
    } while (e !== first);
    do {
      if (mesh.orient(a, origin[e ^ 1], b) > 0 && mesh.orient(a, origin[previous[e]], b) < 0) return e;
      e = previous[e] ^ 1;
    } while (e !== first);
    throw new Error("an outline runs through another's corner");
  }

  private flipAway(a: number, b: number, firstCrossed: number): void {
    const { mesh, crossing } = this;
    const { origin, next, previous } = mesh;
    crossing.length = 0;
    for (let e = firstCrossed; ; ) {
      crossing.push(e);
      const apex = origin[previous[e ^ 1]];
      const side = mesh.orient(a, b, apex);
      if (mesh.kind[e] !== UNUSED || (side === 0 && apex !== b)) throw new Error("two outlines meet");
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
    const { next, previous, kind } = mesh;
    while (suspect.length > 0) {
      const e = suspect.data[--suspect.length];
      if (kind[e] !== UNUSED || next[e] < 0 || next[e ^ 1] < 0 || !this.apexInCircle(e)) continue;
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

/** Every corner is on an outline, so turning about it from one wall to the next meets all its inner edges. */
function markFloor({ kind, previous, halfEdgeCount }: Subdivision): void {
  for (let wall = 0; wall < halfEdgeCount; wall++) {
    if (kind[wall] !== WALL) continue;
    for (let e = previous[wall]; kind[e] !== WALL; e = previous[e ^ 1]) kind[e] = INNER;
  }
}
