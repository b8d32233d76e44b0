import { firstAbove } from "../../base/search.js";
import type { Runs } from "../../reading/mask/runs.js";
import { BEHIND_WALL, INNER, type Subdivision, UNUSED, WALL } from "./subdivision.js";

/** A triangle thinner than this has no point farther than a pixel from its own sides. */
const THINNEST = 0.75;

/**
 * Drops the thin dead-end triangles that a slanted wall leaves in the corners of a room, where the passage into
 * one is itself within the tolerance of the wall. The passage becomes the wall.
 */
export function dropSlivers(mesh: Subdivision, floor: Runs, tolerance: number): void {
  const { kind, next, previous, origin } = mesh;
  for (let e = 0; e < mesh.halfEdgeCount; e++) {
    if (kind[e] !== INNER || kind[next[e]] !== WALL || kind[previous[e]] !== WALL || next[next[e]] !== previous[e])
      continue;
    const perimeter = mesh.length(e) + mesh.length(next[e]) + mesh.length(previous[e]);
    const inradius = mesh.orient(origin[e], origin[e ^ 1], origin[previous[e]]) / perimeter;
    if (inradius > THINNEST || !hugsWall(mesh, e, floor, tolerance)) continue;
    kind[next[e]] = UNUSED;
    kind[previous[e]] = UNUSED;
    kind[e] = BEHIND_WALL;
    kind[e ^ 1] = WALL;
  }
}

function hugsWall(mesh: Subdivision, e: number, floor: Runs, tolerance: number): boolean {
  const { x, y, origin } = mesh;
  const a = origin[e];
  const b = origin[e ^ 1];
  const steps = Math.ceil(2 * mesh.length(e));
  for (let k = 0; k < steps; k++) {
    const t = (k + 0.5) / steps;
    if (!isNearWall(floor, x[a] + t * (x[b] - x[a]), floor.height - y[a] - t * (y[b] - y[a]), tolerance)) return false;
  }
  return true;
}

/** `x` and `down` are in pixels from the top left. */
function isNearWall({ height, rowStart, xs }: Runs, x: number, down: number, reach: number): boolean {
  if (down <= reach || height - down <= reach) return true;
  for (let row = Math.floor(down - reach); row < down + reach; row++) {
    const after = firstAbove(xs, rowStart[row], rowStart[row + 1], x);
    const dx = after & 1 ? Math.min(x - xs[after - 1], xs[after] - x) : 0;
    const dy = Math.max(0, row - down, down - row - 1);
    if (dx * dx + dy * dy <= reach * reach) return true;
  }
  return false;
}
