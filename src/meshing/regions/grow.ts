import { orient, type Point } from "../../geometry/point.js";
import { type Subdivision, WALL } from "./subdivision.js";

/**
 * Grows convex regions over the floor's triangles, by removing the edges between them: first from the seeds
 * in turn, then everywhere, always across the widest edge first. What stays are the narrow edges, such as doors.
 */
export function growRegions(mesh: Subdivision, seeds: readonly Point[]): void {
  growFromSeeds(mesh, seeds);
  mergeNeighbours(mesh);
}

function growFromSeeds(mesh: Subdivision, seeds: readonly Point[]): void {
  if (seeds.length === 0) return;
  const { next, previous, kind } = mesh;
  const claimed = new Uint8Array(mesh.halfEdgeCount);
  const claim = (e: number): void => {
    claimed[e] = 1;
    claimed[next[e]] = 1;
    claimed[previous[e]] = 1;
  };
  // One half-edge of each region that is still growing.
  let growing: number[] = [];
  let near = kind.indexOf(WALL);
  for (const [x, y] of seeds) {
    near = triangleAt(mesh, near, x, y);
    if (claimed[near] || !mesh.isOnFloor(near)) continue;
    claim(near);
    growing.push(near);
  }
  while (growing.length > 0) {
    const stillGrowing: number[] = [];
    for (const first of growing) {
      let widest = -1;
      let e = first;
      do {
        if (!claimed[e ^ 1] && mesh.isRemovable(e) && (widest < 0 || mesh.length(e) > mesh.length(widest))) widest = e;
        e = next[e];
      } while (e !== first);
      if (widest < 0) continue;
      claim(widest ^ 1);
      stillGrowing.push(next[widest]);
      mesh.remove(widest);
    }
    growing = stillGrowing;
  }
}

/** Walks to the triangle that holds a point. Varying the side tried first keeps the walk from circling. */
function triangleAt(mesh: Subdivision, from: number, px: number, py: number): number {
  const { x, y, origin, next } = mesh;
  let e = from;
  for (let dice = 1, inside = 0; inside < 3; ) {
    const a = origin[e];
    const b = origin[e ^ 1];
    if (next[e ^ 1] < 0 || orient(x[a], y[a], x[b], y[b], px, py) >= 0) {
      inside++;
      e = next[e];
    } else {
      dice = (Math.imul(dice, 1664525) + 1013904223) | 0;
      e = dice < 0 ? next[e ^ 1] : next[next[e ^ 1]];
      inside = 0;
    }
  }
  return e;
}

const LENGTH_CLASSES = 32 * 32;

/** Hertel and Mehlhorn's (1983) pass. Removing an edge never frees another, so one pass leaves none to remove. */
function mergeNeighbours(mesh: Subdivision): void {
  // A counting sort into 32 classes of length to each doubling. Within a class, edges keep their order in memory.
  const edgeCount = mesh.halfEdgeCount / 2;
  const classOf = new Int16Array(edgeCount).fill(-1);
  const next = new Int32Array(LENGTH_CLASSES + 1);
  for (let edge = 0; edge < edgeCount; edge++) {
    if (!mesh.isRemovable(2 * edge)) continue;
    classOf[edge] = LENGTH_CLASSES - 1 - Math.floor(32 * Math.log2(mesh.length(2 * edge)));
    next[classOf[edge] + 1]++;
  }
  for (let k = 1; k < next.length; k++) next[k] += next[k - 1];
  const order = new Int32Array(next[LENGTH_CLASSES]);
  for (let edge = 0; edge < edgeCount; edge++) if (classOf[edge] >= 0) order[next[classOf[edge]]++] = 2 * edge;
  for (let k = 0; k < order.length; k++) if (mesh.isRemovable(order[k])) mesh.remove(order[k]);
}
