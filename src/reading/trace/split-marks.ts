import type { Mark } from "./mark.js";
import type { Ridges } from "./ridges.js";

/** Writes how ill each class suits a point, from 0 to about 1. */
export type Judge = (point: number, costs: Float64Array) => void;

/** The most points over which a letter or another line may hide a line's own ink. */
const LONGEST_CROSSING = 14;

/**
 * Gives each stretch of a mark the class that suits it best, where a change of class costs `change` (Viterbi).
 * One straight line in a picture is often several in the drawing: a wall's face, and then a window's.
 */
export function splitMark(
  { x, y }: Ridges,
  mark: Mark,
  classes: number,
  judge: Judge,
  change: number,
): { mark: Mark; kind: number }[] {
  if (classes === 1) return [{ mark, kind: 0 }];
  const { points, curve } = mark;
  const [totals, costs] = [new Float64Array(classes), new Float64Array(classes)];
  const cameFrom = new Uint8Array(points.length * classes);
  let best = 0;
  for (let i = 0; i < points.length; i++) {
    judge(points[i], costs);
    const [before, changed] = [best, totals[best] + change];
    for (let kind = 0; kind < classes; kind++) {
      cameFrom[i * classes + kind] = totals[kind] <= changed ? kind : before;
      totals[kind] = Math.min(totals[kind], changed) + costs[kind];
    }
    for (let kind = 0; kind < classes; kind++) if (totals[kind] < totals[best]) best = kind;
  }
  const placeOf = (i: number): number => curve.placeOf(x[points[i]], y[points[i]], (mark.from + mark.to) / 2);
  const parts: { mark: Mark; kind: number }[] = [];
  for (let i = points.length - 1, end = points.length, to = mark.to; i >= 0; i--) {
    const before = cameFrom[i * classes + best];
    if (i > 0 && before === best) continue;
    const from = i > 0 ? Math.min(to, Math.max(mark.from, (placeOf(i - 1) + placeOf(i)) / 2)) : mark.from;
    // A short stretch between two alike is where something lies over the line.
    const [between, beyond] = [parts.at(-1), parts.at(-2)];
    if (between && beyond?.kind === best && between.mark.points.length <= LONGEST_CROSSING) {
      end += between.mark.points.length + beyond.mark.points.length;
      to = beyond.mark.to;
      parts.length -= 2;
    }
    parts.push({ mark: { ...mark, from, to, points: points.subarray(i, end) }, kind: best });
    [end, to, best] = [i, from, before];
  }
  return parts;
}
