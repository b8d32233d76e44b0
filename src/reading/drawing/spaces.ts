import { sinkSide } from "../../base/min-cut.js";
import { eachRun, findBlobs, keepBlobs, perimetersOf } from "../mask/blobs.js";
import { complement, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import { type Runs, runAtPlace } from "../mask/runs.js";
import { type Gap, isLined } from "./gaps.js";
import { cornersOf, placeOn, type Strip } from "./strip.js";
import { PAST_EDGE } from "./tolerances.js";

/** What is enclosed when every gap is shut. */
export interface Spaces {
  readonly areas: Float64Array;
  readonly isOutdoors: readonly boolean[];
  /** For each gap, the spaces to its right and its left; −1 where there is wall. */
  readonly sides: readonly (readonly [number, number])[];
  at(x: number, y: number): number;
  pixelsOf(keep: (space: number) => boolean): Runs;
}

/** In pixels: a gap is painted at least this thick, so that it has no holes at a slant. */
const THINNEST_GAP = 2;

export function paintGaps(gaps: readonly Strip[], like: Runs): Runs {
  return paintConvex(
    gaps.map((gap) => cornersOf({ ...gap, thickness: Math.max(THINNEST_GAP, gap.thickness) }, PAST_EDGE)),
    like,
  );
}

/**
 * A space is indoors if it has more than this length of wall for each length that is open to the outdoors. A porch has
 * about 3, and a room of 3 m by 3 m with a bare doorway about 12.
 */
const PRICE = 6;
/**
 * Where the space beside a gap is looked up: at shares of its length, the middle first, and pixels out from its side.
 */
const SIDE_PROBES = { along: [0.5, 0.3, 0.7], out: [2, 4] };
/**
 * A later probe wins if its space is this many times as large: then the earlier one fell in a sliver beside the gap.
 */
const MUCH_LARGER = 4;

export function findSpaces(walls: Runs, gaps: readonly Gap[]): Spaces {
  const { width, height } = walls;
  const blobs = findBlobs(complement(union(walls, paintGaps(gaps, walls))), "sides");
  const at = (x: number, y: number): number => {
    const run = runAtPlace(blobs.runs, [x, y]);
    return run < 0 ? -1 : blobs.labels[run];
  };
  const { areas } = blobs;
  const beside = (gap: Gap, side: number): number => {
    const found = SIDE_PROBES.along.flatMap((part) =>
      SIDE_PROBES.out.map((more) => placeOn(gap, part * gap.length, side * (gap.thickness / 2 + more))),
    );
    if (found.every(([x, y]) => x < 0 || y < 0 || x >= width || y >= height)) return areas.length;
    return found
      .map((point) => at(...point))
      .reduce((a, b) => (b >= 0 && (a < 0 || areas[b] > MUCH_LARGER * areas[a]) ? b : a));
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
