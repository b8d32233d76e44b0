// Slow, obvious answers to path questions, from a plan's pixels.
import { floorAt } from "./plans.js";

export const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

const around = (pixels, x, y) => [
  floorAt(pixels, x - 1, y - 1),
  floorAt(pixels, x, y - 1),
  floorAt(pixels, x, y),
  floorAt(pixels, x - 1, y),
];

/** Where two floor pixels meet at a corner only. */
export function isPinch(pixels, [x, y]) {
  const [a, b, c, d] = around(pixels, Math.round(x), Math.round(y));
  return gap([x, y], [Math.round(x), Math.round(y)]) < 1e-7 && a === c && b === d && a !== b;
}

export const isOnFloor = (pixels, [x, y]) =>
  [-1e-7, 1e-7].some((dx) => [-1e-7, 1e-7].some((dy) => floorAt(pixels, Math.floor(x + dx), Math.floor(y + dy))));

/** Cuts the segment at every lattice line, and looks at each piece and each cut. */
export function sees(pixels, a, b) {
  const cuts = [0, 1];
  for (const k of [0, 1])
    for (let line = Math.floor(Math.min(a[k], b[k])) + 1; line < Math.max(a[k], b[k]); line++)
      cuts.push((line - a[k]) / (b[k] - a[k]));
  cuts.sort((s, t) => s - t);
  const at = (t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
  return cuts.slice(1).every((t, i) => isOnFloor(pixels, at((t + cuts[i]) / 2)) && !isPinch(pixels, at(t)));
}

/** Dijkstra over the wall corners that see each other. Gives the distance from `from` to any point. */
export function distancesFrom(pixels, from) {
  const open = [{ at: from, cost: 0 }];
  for (let y = 0; y <= pixels.height; y++)
    for (let x = 0; x <= pixels.width; x++)
      if (around(pixels, x, y).filter(Boolean).length === 3) open.push({ at: [x, y], cost: Infinity });
  const done = [];
  while (open.sort((a, b) => (a.cost < b.cost ? 1 : -1)).at(-1)?.cost < Infinity) {
    const { at, cost } = open.pop();
    done.push({ at, cost });
    for (const other of open)
      if (cost + gap(at, other.at) < other.cost && sees(pixels, at, other.at)) other.cost = cost + gap(at, other.at);
  }
  return (to) => Math.min(...done.filter(({ at }) => sees(pixels, at, to)).map(({ at, cost }) => cost + gap(at, to)));
}

/** Points along a polyline, no farther apart than `step`. */
export function along(points, step) {
  return points.slice(1).flatMap((b, i) => {
    const count = Math.ceil(gap(points[i], b) / step) || 1;
    return Array.from({ length: count + 1 }, (_, k) =>
      [0, 1].map((axis) => points[i][axis] + ((b[axis] - points[i][axis]) * k) / count),
    );
  });
}
