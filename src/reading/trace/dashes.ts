// Joins dashes and dots that follow each other at even gaps into whole lines and arcs.

import { median, weightedQuantile } from "../../base/statistics.js";
import { boundsOf, direction, distance, type Point } from "../../geometry/point.js";
import { continueDashed, type DashedLine } from "./dash-lines.js";
import { courseOf } from "./follow.js";
import { endsOf, lengthOf, type Mark } from "./mark.js";
import { fewestPieces } from "./pieces.js";
import type { Ridges } from "./ridges.js";
import { gridOf } from "./rows.js";

/** Fewer dashes than this may be a wall with narrow gaps. */
const FEWEST_DASHES = 4;
/** The gaps of a dashed line are within this share of the usual one, and a pixel. */
const EVEN = 0.35;
/** This share of its gaps are so; the others are where it was crossed, or where it turns. */
const MOSTLY = 0.7;
/** The sine of the angle by which a gap may turn from its dash, as it does on an arc: 25°. */
const BEND = 0.42;
/** A mark no longer than its breadth and this many pixels is a dot, and has no direction. */
const DOT = 2.5;
/** Pixels by which a dash may stray from the whole line. */
const SLACK = 1.3;

/** `isMet` tells for both ends of each mark whether they end on other ink. No gap is wider than `widest` pixels. */
export function joinDashes(ridges: Ridges, marks: readonly Mark[], isMet: Uint8Array, widest: number): Mark[] {
  const ends = marks.flatMap(endsOf);
  const across = linkEnds(marks, ends, isMet, widest);
  const isSeen = new Uint8Array(marks.length);
  const isDash = new Uint8Array(marks.length);
  const joined: DashedLine[] = [];
  // Open chains go first, from one of their ends. What is left are rings.
  for (const isOpen of [true, false])
    for (let first = 0; first < ends.length; first++) {
      if (isSeen[first >> 1] || (isOpen && across[first] >= 0)) continue;
      const entries: number[] = [];
      for (let end = first; end >= 0 && !isSeen[end >> 1]; end = across[end ^ 1]) {
        isSeen[end >> 1] = 1;
        entries.push(end);
      }
      if (entries.length < FEWEST_DASHES) continue;
      const gaps = entries.slice(1).map((end) => distance(ends[end], ends[across[end]]));
      const usual = median(gaps);
      if (gaps.filter((gap) => Math.abs(gap - usual) <= EVEN * usual + 1).length < MOSTLY * gaps.length) continue;
      const whole = wholeLines(ridges, marks, entries, ends);
      if (whole.length > entries.length / 2) continue;
      for (const end of entries) isDash[end >> 1] = 1;
      const dash = weightedQuantile(entries, 0.8, (end) => lengthOf(marks[end >> 1]));
      for (const mark of whole) joined.push({ mark, dash });
    }
  const strays = marks.filter((_, number) => !isDash[number] && !(isMet[2 * number] && isMet[2 * number + 1]));
  const taken = continueDashed(ridges, joined, strays, 2 * widest);
  return [...marks.filter((_, number) => !isDash[number]), ...joined.map(({ mark }) => mark)].filter(
    (mark) => !taken.has(mark),
  );
}

/** For each end, the one that faces it across a gap, if each is the other's nearest; else −1. */
function linkEnds(marks: readonly Mark[], ends: readonly Point[], isMet: Uint8Array, widest: number): Int32Array {
  const loose = [...ends.keys()].filter((end) => !isMet[end]);
  const grid = gridOf(loose.map((end) => boundsOf(ends[end])));
  const faces = (end: number, other: number): boolean => {
    const mark = marks[end >> 1];
    if (lengthOf(mark) <= mark.breadth + DOT) return true;
    const [dx, dy] = mark.curve.directionAt(end & 1 ? mark.to : mark.from);
    const [ux, uy] = direction(ends[end], ends[other]);
    const slack = Math.min(BEND + 0.5 / distance(ends[end], ends[other]), 0.1 + (BEND * widest) / lengthOf(mark));
    return (end & 1 ? 1 : -1) * (dx * ux + dy * uy) > 0 && Math.abs(dx * uy - dy * ux) <= slack;
  };
  const pairs: { a: number; b: number; gap: number }[] = [];
  for (const a of loose) {
    const [x, y] = ends[a];
    for (const b of grid.near(x - widest, y - widest, x + widest, y + widest).map((i) => loose[i])) {
      if (b >> 1 <= a >> 1 || marks[a >> 1].hue !== marks[b >> 1].hue) continue;
      const gap = distance(ends[a], ends[b]);
      if (gap <= widest && faces(a, b) && faces(b, a)) pairs.push({ a, b, gap });
    }
  }
  const across = new Int32Array(ends.length).fill(-1);
  for (const { a, b } of pairs.sort((p, q) => p.gap - q.gap)) {
    if (across[a] >= 0 || across[b] >= 0 || across[a ^ 1] >> 1 === b >> 1) continue;
    across[a] = b;
    across[b] = a;
  }
  return across;
}

/** The lines and arcs through a chain of dashes, each of which is entered at one of `entries`. */
function wholeLines(
  ridges: Ridges,
  marks: readonly Mark[],
  entries: readonly number[],
  ends: readonly Point[],
): Mark[] {
  const path = Int32Array.from(
    entries.flatMap((end) => Array.from(end & 1 ? marks[end >> 1].points.toReversed() : marks[end >> 1].points)),
  );
  const model = entries.map((end) => marks[end >> 1]).sort((a, b) => lengthOf(a) - lengthOf(b))[entries.length >> 1];
  const tips = [ends[entries[0]], ends[entries[entries.length - 1] ^ 1]];
  return fewestPieces(ridges, path, SLACK).map(({ curve, points }, i, pieces) => {
    const mark = { ...model, ...courseOf(ridges, curve, points), isDashed: true };
    for (const tip of tips.filter((_, k) => i === k * (pieces.length - 1))) {
      const [low, high] = [mark.from, mark.to].map((near) => curve.placeOf(tip[0], tip[1], near));
      if (Math.abs(low - mark.from) < Math.abs(high - mark.to)) mark.from = Math.min(mark.from, low);
      else mark.to = Math.max(mark.to, high);
    }
    return mark;
  });
}
