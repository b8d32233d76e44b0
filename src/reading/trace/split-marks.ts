// One straight line in a picture is often several in the drawing: a wall's face, and then a window's.
import type { Mark } from "./mark.js";
import type { Ridges } from "./ridges.js";

/** Sorts points into a number of classes. */
export interface Judge {
  readonly classes: number;
  /** What a change of class costs. */
  readonly change: number;
  /** Writes how ill each class suits a point, from 0 to about 1. */
  rate(point: number, costs: Float64Array): void;
}

export interface Stretch {
  readonly mark: Mark;
  readonly kind: number;
}

/** The most points over which a letter or another line may hide a line's own ink. */
const LONGEST_CROSSING = 14;

/** Cuts marks into the stretches of one class each that cost least in all. */
export function splitMarks(ridges: Ridges, marks: readonly Mark[], judge: Judge): Stretch[] {
  const { classes } = judge;
  if (classes === 1) return marks.map((mark) => ({ mark, kind: 0 }));
  const longest = marks.reduce((most, { points }) => Math.max(most, points.length), 0);
  const [totals, costs] = [new Float64Array(classes), new Float64Array(classes)];
  const [cameFrom, kinds] = [new Uint8Array(longest * classes), new Uint8Array(longest)];
  return marks.flatMap((mark) => {
    classify(mark.points, judge, totals, costs, cameFrom, kinds);
    return stretchesOf(ridges, mark, kinds);
  });
}

/** Viterbi's algorithm. It writes each point's class to `kinds`, and works in the other arrays. */
function classify(
  points: Int32Array,
  judge: Judge,
  totals: Float64Array,
  costs: Float64Array,
  cameFrom: Uint8Array,
  kinds: Uint8Array,
): void {
  const { classes, change } = judge;
  totals.fill(0);
  let best = 0;
  for (let i = 0; i < points.length; i++) {
    judge.rate(points[i], costs);
    const changed = totals[best] + change;
    for (let kind = 0; kind < classes; kind++) {
      const stays = totals[kind] <= changed;
      cameFrom[i * classes + kind] = stays ? kind : best;
      totals[kind] = (stays ? totals[kind] : changed) + costs[kind];
    }
    for (let kind = 0; kind < classes; kind++) if (totals[kind] < totals[best]) best = kind;
  }
  for (let i = points.length - 1; i >= 0; i--) {
    kinds[i] = best;
    best = cameFrom[i * classes + best];
  }
}

function stretchesOf({ x, y }: Ridges, mark: Mark, kinds: Uint8Array): Stretch[] {
  const { points, curve, from, to } = mark;
  const starts = [0];
  for (let i = 1; i < points.length; i++) {
    if (kinds[i] === kinds[i - 1]) continue;
    // A short stretch between two alike is where something lies over the line.
    const last = starts[starts.length - 1];
    if (last > 0 && kinds[last - 1] === kinds[i] && i - last <= LONGEST_CROSSING) starts.pop();
    else starts.push(i);
  }
  if (starts.length === 1) return [{ mark, kind: kinds[0] }];
  const placeOf = (i: number): number => curve.placeOf(x[points[i]], y[points[i]], (from + to) / 2);
  const cuts = starts.map((i) => (i > 0 ? Math.max(from, Math.min(to, (placeOf(i - 1) + placeOf(i)) / 2)) : from));
  return starts.map((start, k) => ({
    mark: { ...mark, from: cuts[k], to: cuts[k + 1] ?? to, points: points.subarray(start, starts[k + 1]) },
    kind: kinds[start],
  }));
}
