import { DisjointSets } from "../../base/disjoint-sets.js";
import type { Point } from "../../geometry/point.js";
import { filterRuns, type Runs } from "./runs.js";

/** The connected groups of a set of pixels, numbered from the top left. */
export interface Blobs {
  readonly runs: Runs;
  /** The blob of each run. */
  readonly labels: Int32Array;
  /** The pixel count of each blob. */
  readonly areas: Float64Array;
}

/** Floor connects through sides alone; ink also through corners. */
export function findBlobs(runs: Runs, through: "sides" | "corners"): Blobs {
  const { height, rowStart, xs } = runs;
  const reach = through === "corners" ? 1 : 0;
  const sets = new DisjointSets(xs.length >> 1);
  for (let y = 1; y < height; y++) {
    const split = rowStart[y];
    const end = rowStart[y + 1];
    for (let above = rowStart[y - 1], below = split; above < split && below < end; ) {
      if (xs[above] < xs[below + 1] + reach && xs[below] < xs[above + 1] + reach) sets.join(above >> 1, below >> 1);
      if (xs[above + 1] < xs[below + 1]) above += 2;
      else below += 2;
    }
  }
  const { labels, count } = sets.label();
  const areas = new Float64Array(count);
  for (let run = 0; run < labels.length; run++) areas[labels[run]] += xs[2 * run + 1] - xs[2 * run];
  return { runs, labels, areas };
}

export function keepBlobs({ runs, labels, areas }: Blobs, keep: (blob: number) => boolean): Runs {
  const isKept = new Uint8Array(areas.length);
  for (let blob = 0; blob < areas.length; blob++) isKept[blob] = Number(keep(blob));
  return filterRuns(runs, labels, isKept);
}

export function eachRun(
  { runs, labels }: Blobs,
  visit: (blob: number, row: number, from: number, to: number) => void,
): void {
  const { height, rowStart, xs } = runs;
  for (let y = 0; y < height; y++)
    for (let k = rowStart[y]; k < rowStart[y + 1]; k += 2) visit(labels[k >> 1], y, xs[k], xs[k + 1]);
}

/** Each blob's box in pixels; `right` and `bottom` are one past it. */
export function blobBoxes(blobs: Blobs): { left: number; top: number; right: number; bottom: number }[] {
  const boxes = Array.from(blobs.areas, () => ({ left: blobs.runs.width, top: -1, right: 0, bottom: 0 }));
  eachRun(blobs, (blob, row, from, to) => {
    const box = boxes[blob];
    if (box.top < 0) box.top = row;
    box.bottom = row + 1;
    box.left = Math.min(box.left, from);
    box.right = Math.max(box.right, to);
  });
  return boxes;
}

/** For each blob, the column and row of its own pixel that is nearest to its centroid. */
export function blobCentres(blobs: Blobs): Point[] {
  const { areas } = blobs;
  const meanX = new Float64Array(areas.length);
  const meanY = new Float64Array(areas.length);
  eachRun(blobs, (blob, row, from, to) => {
    meanX[blob] += ((to - from) * (from + to - 1)) / 2 / areas[blob];
    meanY[blob] += ((to - from) * row) / areas[blob];
  });
  const best = new Float64Array(areas.length).fill(Infinity);
  const centres = Array.from(areas, (): [number, number] => [0, 0]);
  eachRun(blobs, (blob, row, from, to) => {
    const column = Math.max(from, Math.min(to - 1, Math.round(meanX[blob])));
    const away = (column - meanX[blob]) ** 2 + (row - meanY[blob]) ** 2;
    if (away >= best[blob]) return;
    best[blob] = away;
    centres[blob][0] = column;
    centres[blob][1] = row;
  });
  return centres;
}

/** For each blob, how many sides of its pixels face no pixel of the set. */
export function perimetersOf(blobs: Blobs): Float64Array {
  const { height, rowStart, xs } = blobs.runs;
  const perimeters = blobs.areas.map((area) => 2 * area);
  for (const blob of blobs.labels) perimeters[blob] += 2;
  for (let y = 1; y < height; y++)
    for (let above = rowStart[y - 1], below = rowStart[y]; above < rowStart[y] && below < rowStart[y + 1]; ) {
      const shared = Math.min(xs[above + 1], xs[below + 1]) - Math.max(xs[above], xs[below]);
      if (shared > 0) perimeters[blobs.labels[below >> 1]] -= 2 * shared;
      if (xs[above + 1] < xs[below + 1]) above += 2;
      else below += 2;
    }
  return perimeters;
}
