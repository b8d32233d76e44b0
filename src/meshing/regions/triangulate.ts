import Delaunator from "delaunator";
import { boundsOf } from "../../geometry/point.js";
import type { Outlines } from "../../reading/mask/trace.js";
import { EdgeInserter } from "./edge-inserter.js";
import { BEHIND_WALL, INNER, Subdivision, WALL } from "./subdivision.js";

/** Outlines that may have corners between lattice points. */
export type FineOutlines = Outlines<Int32Array | Float64Array>;

interface Triangulation {
  readonly mesh: Subdivision;
  /** The vertex of each corner of the outlines. */
  readonly vertexOf: Int32Array;
}

/** The Delaunay triangulation of the outlines' corners, constrained to the outlines, with the floor marked. */
export function triangulate(outlines: FineOutlines): Triangulation {
  const { coordinates, vertexOf } = distinctPoints(outlines);
  const mesh = delaunay(coordinates);
  const walls = new EdgeInserter(mesh);
  const { start } = outlines;
  for (let i = 0; i + 1 < start.length; i++)
    for (let b = start[i], a = start[i + 1] - 1; b < start[i + 1]; a = b++)
      walls.insert(vertexOf[a], vertexOf[b], WALL, BEHIND_WALL);
  markFloor(mesh);
  return { mesh, vertexOf };
}

/** Merges corners that coincide, and adds a frame around all, so that no outline lies on the hull. */
function distinctPoints({ x, y }: FineOutlines): { coordinates: Float64Array; vertexOf: Int32Array } {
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

/** Every corner is on an outline, so turning about it from one wall to the next meets all its inner edges. */
function markFloor({ kind, previous, halfEdgeCount }: Subdivision): void {
  for (let wall = 0; wall < halfEdgeCount; wall++) {
    if (kind[wall] !== WALL) continue;
    for (let e = previous[wall]; kind[e] !== WALL; e = previous[e ^ 1]) kind[e] = INNER;
  }
}
