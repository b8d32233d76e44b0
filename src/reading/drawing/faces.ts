import { IntList } from "../../base/int-list.js";
import { norm, orient } from "../../geometry/point.js";
import type { Runs } from "../mask/runs.js";
import { traceOutlines } from "../mask/trace.js";
import { type Strip, stripBetween } from "./strip.js";

/** The corners of a slanted edge's staircase lie up to √2 apart across it. */
const ROUGHNESS = 1.5;

/** The straight stretches of a set's edge, at least `shortest` long, longest first. Each has the set on its left. */
export function findFaces(runs: Runs, shortest: number): Strip[] {
  const { start, x, y } = traceOutlines(runs);
  const faces: Strip[] = [];
  const pending = new IntList();
  for (let outline = 0; outline + 1 < start.length; outline++) {
    const first = start[outline];
    const size = start[outline + 1] - first;
    // The corner that is farthest from any other is a true one, and so a safe place to start.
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
      let worst = ROUGHNESS;
      let split = -1;
      for (let k = from + 1; k < to; k++) {
        const c = first + (k % size);
        const off =
          chord > 0 ? Math.abs(orient(x[a], y[a], x[b], y[b], x[c], y[c])) / chord : norm(x[c] - x[a], y[c] - y[a]);
        if (off <= worst) continue;
        worst = off;
        split = k;
      }
      if (split >= 0) for (const end of [from, split, split, to]) pending.push(end);
      else if (chord >= shortest) faces.push(stripBetween([x[a], y[a]], [x[b], y[b]], 0));
    }
  }
  return faces.sort((a, b) => b.length - a.length);
}
