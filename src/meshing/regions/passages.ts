import type { GraphShape } from "../../graph/graph-data.js";
import { type Subdivision, WALL } from "./subdivision.js";

/**
 * Reads off the floor's faces as regions, and each edge between two as a passage either way.
 * `regionOf` is filled with the region of each half-edge, or −1.
 */
export function collectRegions(mesh: Subdivision, regionOf = new Int32Array(mesh.halfEdgeCount)): GraphShape {
  const { x, y, origin, next, previous, kind, halfEdgeCount } = mesh;
  let wallCount = 0;
  let passageCount = 0;
  for (let e = 0; e < halfEdgeCount; e++) {
    if (kind[e] === WALL) wallCount++;
    else if (mesh.isOnFloor(e)) passageCount++;
  }
  regionOf.fill(-1);
  const start = new Int32Array(Math.floor((wallCount + passageCount) / 3) + 1);
  const xy = new Float64Array(2 * (wallCount + passageCount));
  const passages = new Int32Array(passageCount);
  let [regionCount, vertexCount, found] = [0, 0, 0];
  for (let first = 0; first < halfEdgeCount; first++) {
    if (regionOf[first] >= 0 || !mesh.isOnFloor(first)) continue;
    for (let e = first; regionOf[e] < 0; e = next[e]) {
      regionOf[e] = regionCount;
      if (kind[e] !== WALL) passages[found++] = e;
      const midWall = kind[e] === WALL && kind[previous[e]] === WALL;
      if (midWall && Math.abs(mesh.orient(origin[previous[e]], origin[e], origin[e ^ 1])) < 1e-7) continue;
      xy[2 * vertexCount] = x[origin[e]];
      xy[2 * vertexCount++ + 1] = y[origin[e]];
    }
    start[++regionCount] = vertexCount;
  }

  const tails = new Int32Array(passageCount);
  const heads = new Int32Array(passageCount);
  const segments = new Float64Array(4 * passageCount);
  for (let p = 0; p < passageCount; p++) {
    const e = passages[p];
    tails[p] = regionOf[e];
    heads[p] = regionOf[e ^ 1];
    segments[4 * p] = x[origin[e]];
    segments[4 * p + 1] = y[origin[e]];
    segments[4 * p + 2] = x[origin[e ^ 1]];
    segments[4 * p + 3] = y[origin[e ^ 1]];
  }
  return {
    regions: { start: start.slice(0, regionCount + 1), xy: xy.subarray(0, 2 * vertexCount) },
    tails,
    heads,
    segments,
  };
}
