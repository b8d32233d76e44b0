import { IntList } from "../../base/int-list.js";
import { INNER, type Subdivision, WALL } from "./subdivision.js";

/** A passage's end is not moved by less than this many pixels, and goes on to a corner that is this near. */
const LEAST_MOVE = 2;
const SHORTEST_WALL = 0.05;

/**
 * Triangles can only meet at corners, so pillars along a plain wall get a fan of slivers from the wall's far end.
 * This slides each passage's end along the boundary toward the nearest point, as far as both regions stay
 * convex, and merges the regions that this frees.
 */
export function shortenPassages(mesh: Subdivision): void {
  const { kind, next, previous } = mesh;
  const pending = new IntList(mesh.halfEdgeCount);
  for (let e = 0; e < mesh.halfEdgeCount; e += 2) if (kind[e] === INNER) pending.push(e);
  while (pending.length > 0) {
    const e = pending.data[--pending.length];
    if (kind[e] !== INNER) continue;
    const a = next[e];
    const b = previous[e];
    const c = next[e ^ 1];
    const d = previous[e ^ 1];
    if (mesh.isRemovable(e)) mesh.remove(e);
    else if (!slideOrigin(mesh, e) && !slideOrigin(mesh, e ^ 1)) continue;
    pending.push(a);
    pending.push(b);
    pending.push(c);
    pending.push(d);
    pending.push(e);
  }
}

function slideOrigin(mesh: Subdivision, e: number): boolean {
  return mesh.isSpareAtOrigin(e) && (slideAlong(mesh, e, true) || slideAlong(mesh, e, false));
}

/** Slides the origin of `e` forward along the face on its right, or backward along the face on its left. */
function slideAlong(mesh: Subdivision, e: number, forward: boolean): boolean {
  const { x, y, origin, next, previous } = mesh;
  const rail = forward ? next[e ^ 1] : previous[e];
  const from = origin[e];
  const pivot = origin[e ^ 1];
  const to = forward ? origin[rail ^ 1] : origin[rail];
  const dx = x[to] - x[from];
  const dy = y[to] - y[from];
  const foot = ((x[pivot] - x[from]) * dx + (y[pivot] - y[from]) * dy) / (dx * dx + dy * dy);
  if (foot <= 0) return false;

  // The face that gains must stay convex at the pivot, and the face that loses must keep some area.
  const gaining = forward ? origin[next[e] ^ 1] : origin[previous[e ^ 1]];
  const losing = forward ? origin[previous[e ^ 1]] : origin[next[e] ^ 1];
  const sign = forward ? 1 : -1;
  const turnNow = sign * mesh.orient(from, pivot, gaining);
  const turnAtEnd = sign * mesh.orient(to, pivot, gaining);
  const limit = turnAtEnd > -1e-7 ? 1 : turnNow / (turnNow - turnAtEnd);
  const length = mesh.distance(from, to);

  if (limit === 1 && (foot >= 1 || (1 - foot) * length < LEAST_MOVE || mesh.kind[rail] !== WALL)) {
    const beyond = forward ? origin[next[rail] ^ 1] : origin[previous[rail]];
    const keepsArea = sign * mesh.orient(to, losing, pivot) > 1e-7 || sign * mesh.orient(to, beyond, pivot) > 1e-7;
    if (!keepsArea || mesh.distance(to, pivot) > mesh.distance(from, pivot) - 1e-6) return false;
    mesh.moveOrigin(e, forward ? next[rail] : rail);
    return true;
  }
  const t = Math.min(foot, limit);
  if (mesh.kind[rail] !== WALL || t * length < LEAST_MOVE || (1 - t) * length < SHORTEST_WALL) return false;
  const rest = mesh.splitWall(rail, x[from] + t * dx, y[from] + t * dy);
  if (rest >= 0) mesh.moveOrigin(e, rest);
  return rest >= 0;
}
