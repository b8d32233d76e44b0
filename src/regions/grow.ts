import { orient, type Point } from "../geometry/point.js";
import { INNER, type Subdivision, WALL } from "./subdivision.js";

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
    if (claimed[near] || (kind[near] !== WALL && kind[near] !== INNER)) continue;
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

/** Hertel and Mehlhorn's (1983) pass. Removing an edge never frees another, so one pass leaves none to remove. */
function mergeNeighbours(mesh: Subdivision): void {
  const edgeCount = mesh.halfEdgeCount / 2;
  // Length and edge in one number, which a typed array sorts with no comparison function.
  const keys = new Float64Array(edgeCount);
  let count = 0;
  for (let edge = 0; edge < edgeCount; edge++)
    if (mesh.isRemovable(2 * edge)) keys[count++] = Math.floor(16 * mesh.length(2 * edge)) * edgeCount + edge;
  keys.subarray(0, count).sort();
  for (let k = count - 1; k >= 0; k--) {
    const e = 2 * (keys[k] - Math.floor(keys[k] / edgeCount) * edgeCount);
    if (mesh.isRemovable(e)) mesh.remove(e);
  }
}
