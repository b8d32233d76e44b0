import { IntList } from "../../base/int-list.js";
import { norm } from "../../geometry/point.js";
import type { Runs } from "../mask/runs.js";
import { traceOutlines } from "../mask/trace.js";
import { type Strip, stripBetween } from "./strip.js";
import { EDGE_SLACK } from "./tolerances.js";

/** The straight stretches of a set's edge, at least `shortest` long, longest first. Each has the set on its left. */
export function findFaces(runs: Runs, shortest: number): Strip[] {
  const { start, x, y } = traceOutlines(runs);
  const faces: Strip[] = [];
  const pending = new IntList();
  for (let outline = 0; outline + 1 < start.length; outline++) {
    const first = start[outline];
    const size = start[outline + 1] - first;
    // The corner farthest from the first is a true corner, and no step of a staircase, so it is a safe place to start.
    let begin = 0;
    for (let k = 1, most = 0; k < size; k++) {
      const away = norm(x[first + k] - x[first], y[first + k] - y[first]);
      if (away <= most) continue;
      begin = k;
      most = away;
    }
    pending.push(begin);
    pending.push(begin + size);
    // Douglas and Peucker's splitting.
    while (pending.length > 0) {
      const to = pending.data[--pending.length];
      const from = pending.data[--pending.length];
      const a = first + (from % size);
      const b = first + (to % size);
      const chord = norm(x[b] - x[a], y[b] - y[a]);
      const split = farthestBetween(x, y, first, size, from, to);
      if (split >= 0) {
        pending.push(from);
        pending.push(split);
        pending.push(split);
        pending.push(to);
      } else if (chord >= shortest) faces.push(stripBetween([x[a], y[a]], [x[b], y[b]], 0));
    }
  }
  return faces.sort((a, b) => b.length - a.length);
}

/** Of an outline's corners between `from` and `to`, the one farthest off their chord; −1 if all are close to it. */
function farthestBetween(x: Int32Array, y: Int32Array, first: number, size: number, from: number, to: number): number {
  const a = first + (from % size);
  const dx = x[first + (to % size)] - x[a];
  const dy = y[first + (to % size)] - y[a];
  // The measure is a whole number: the distance times the chord, or else the distance squared.
  let most = 0;
  let farthest = -1;
  for (let k = from + 1, c = a + 1; k < to; k++, c++) {
    if (c === first + size) c = first;
    const cx = x[c] - x[a];
    const cy = y[c] - y[a];
    const measure = dx === 0 && dy === 0 ? cx * cx + cy * cy : Math.abs(dx * cy - dy * cx);
    if (measure <= most) continue;
    most = measure;
    farthest = k;
  }
  return (dx === 0 && dy === 0 ? Math.sqrt(most) : most / norm(dx, dy)) > EDGE_SLACK ? farthest : -1;
}
