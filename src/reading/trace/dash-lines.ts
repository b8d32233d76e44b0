// A dashed line loses its beat where walls and letters cross it. This takes it on through them.
import { boundsOf } from "../../geometry/point.js";
import { lineThrough } from "./curve.js";
import { endsOf, lengthOf, type Mark, placeOn } from "./mark.js";
import type { Ridges } from "./ridges.js";
import { gridOf } from "./rows.js";

/** A dashed line, and the length of its longest dash in pixels. */
export interface DashedLine {
  readonly mark: Mark;
  readonly dash: number;
}

/** Pixels by which a dash may lie off the line. */
const SLACK = 1.2;
/** A dash is at most this many times as long as the line's longest. */
const LONGER = 1.25;

/** Adds to each straight dashed line the strays, and the other dashed lines, that continue it within `reach` pixels. */
export function continueDashed(
  ridges: Ridges,
  lines: readonly DashedLine[],
  strays: readonly Mark[],
  reach: number,
): Set<Mark> {
  const straight = lines
    .filter(({ mark }) => mark.curve.radius === 0)
    .sort((a, b) => lengthOf(b.mark) - lengthOf(a.mark));
  const others = [...straight.map(({ mark }) => mark), ...strays.filter(({ curve }) => curve.radius === 0)];
  const ends = others.flatMap(endsOf);
  const grid = gridOf(ends.map((end) => boundsOf(end)));
  const taken = new Set<Mark>();
  for (const { mark, dash } of straight) {
    const continues = (other: Mark): boolean => {
      if (other === mark || taken.has(other) || other.hue !== mark.hue) return false;
      if (!other.isDashed && lengthOf(other) > LONGER * dash + 1) return false;
      const places = endsOf(other).map((end) => placeOn(mark, end));
      const gap = Math.max(Math.min(...places) - mark.to, mark.from - Math.max(...places));
      return gap <= reach && endsOf(other).every((end) => mark.curve.distanceTo(...end) <= SLACK);
    };
    while (!taken.has(mark)) {
      const near = endsOf(mark).flatMap(([x, y]) => grid.near(x - reach, y - reach, x + reach, y + reach));
      const next = near.map((end) => others[end >> 1]).find(continues);
      if (!next) break;
      taken.add(next);
      const tips = [...endsOf(mark), ...endsOf(next)];
      mark.points = Int32Array.from([...mark.points, ...next.points]);
      mark.curve = lineThrough(ridges, mark.points);
      const places = tips.map((tip) => placeOn(mark, tip));
      [mark.from, mark.to] = [Math.min(...places), Math.max(...places)];
    }
  }
  return taken;
}
