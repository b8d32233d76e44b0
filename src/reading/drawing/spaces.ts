import { sinkSide } from "../../base/min-cut.js";
import { eachRun, findBlobs, keepBlobs, perimetersOf } from "../mask/blobs.js";
import { complement, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import { type Gap, isLined } from "./gaps.js";
import { cornersOf, placeOn, type Strip } from "./strip.js";

/** What is enclosed when every gap is shut. */
export interface Spaces {
  readonly areas: Float64Array;
  readonly isOutdoors: readonly boolean[];
  /** For each gap, the spaces to its right and its left; −1 where there is wall. */
  readonly sides: readonly (readonly [number, number])[];
  at(x: number, y: number): number;
  pixelsOf(keep: (space: number) => boolean): Runs;
}

/** A porch has about 3 times as much wall as mouth, and a cell of 3 m with a doorway 12 times. */
const PRICE = 6;

export function paintGaps(gaps: readonly Strip[], like: Runs): Runs {
  return paintConvex(
    gaps.map((gap) => cornersOf({ ...gap, thickness: Math.max(2, gap.thickness) }, 2)),
    like,
  );
}

export function findSpaces(walls: Runs, gaps: readonly Gap[]): Spaces {
  const { width, height } = walls;
  const blobs = findBlobs(complement(union(walls, paintGaps(gaps, walls))), "sides");
  const at = (x: number, y: number): number => {
    const run = runAtPlace(blobs.runs, [x, y]);
    return run < 0 ? -1 : blobs.labels[run];
  };
  const { areas } = blobs;
  const beside = (gap: Gap, side: number): number => {
    const found = [0.5, 0.3, 0.7].flatMap((part) =>
      [2, 4].map((more) => placeOn(gap, part * gap.length, side * (gap.thickness / 2 + more))),
    );
    if (found.every(([x, y]) => x < 0 || y < 0 || x >= width || y >= height)) return areas.length;
    return found.map((point) => at(...point)).reduce((a, b) => (b >= 0 && (a < 0 || areas[b] > 4 * areas[a]) ? b : a));
  };
  const sides = gaps.map((gap) => [beside(gap, -1), beside(gap, 1)] as const);

  // The indoors is the set of spaces that has the most wall round it, less a price for each stretch that lies open.
  const walled = perimetersOf(blobs);
  const open = new Float64Array(areas.length + 1);
  open[areas.length] = Infinity;
  eachRun(blobs, (space, row, from, to) => {
    const edge = Number(from === 0) + Number(to === width) + (row === 0 || row === height - 1 ? to - from : 0);
    walled[space] -= edge;
    open[space] += PRICE * edge;
  });
  const links = gaps.flatMap((gap, k) => {
    if (shuts(gap)) return [];
    for (const space of sides[k])
      if (space >= 0 && space < areas.length) walled[space] -= gap.length * (Math.abs(gap.ux) + Math.abs(gap.uy));
    return Math.min(...sides[k]) < 0 ? [] : [[...sides[k], PRICE * gap.length] as const];
  });
  const isOutdoors = sinkSide([...walled, 0], open, links);
  return { areas, isOutdoors, sides, at, pixelsOf: (keep) => keepBlobs(blobs, keep) };
}

/** Whether a gap keeps the weather out. A lone line may be the edge of a step or a roof. */
export function shuts(gap: Gap): boolean {
  return gap.leaf !== undefined || (isLined(gap) && (gap.lines.length > 1 || gap.jambs === 2));
}
