import { sumOf } from "../../base/statistics.js";
import type { Bounds } from "../../geometry/point.js";
import { boxOf, lengthOf, type Shape, sizeOf } from "./marks.js";

interface Item {
  readonly shape: Shape;
  readonly box: Bounds;
  readonly length: number;
}

/** A gap of this many times the building's size parts it from anything. */
const FAR = 10;
/** What has less than this part of the building's lines is parted from it by a gap of the building's size. */
const SLIGHT = 0.05;
/** A lone line that is this many times the size of all the rest was drawn by a slip. */
const OVERLONG = 50;
/** Each cut is at a band that is wider than the whole over this, so there can be no more. */
const MOST_CUTS = 24;
/** A curve counts for no more points than this. */
const MOST_CORNERS = 8;

/** Leaves out what lies far from the building, and would shrink it to a speck on the sheet. */
export function withoutStrays(shapes: readonly Shape[]): Shape[] {
  const items = shapes.map((shape) => ({ shape, box: boxOf([shape]), length: lengthOf([shape]) }));
  const kept = new Set(withoutOverlong(nearTogether(withoutOverlong(items), MOST_CUTS)).map(({ shape }) => shape));
  return shapes.filter((shape) => kept.has(shape));
}

function spanOf(items: readonly Item[]): number {
  return sizeOf(boxOf(items.map(({ shape }) => shape)));
}

function withoutOverlong(items: readonly Item[]): readonly Item[] {
  const whole = spanOf(items);
  const rest = items.filter(({ shape, box }) => shape.lines[0].length > 2 || sizeOf(box) < whole / OVERLONG);
  const isSlip = rest.length < items.length && pointsIn(rest) > 2 * 2 * (items.length - rest.length);
  return isSlip && spanOf(rest) < whole / OVERLONG ? rest : items;
}

/** Counts no curve for more than a few corners. */
function pointsIn(items: readonly Item[]): number {
  return sumOf(items, ({ shape }) => Math.min(MOST_CORNERS, shape.lines[0].length));
}

/** Cuts at the widest empty band, and drops the lesser side if the band is wide for what is left of the greater. */
function nearTogether(items: readonly Item[], cuts: number): readonly Item[] {
  let widest = { gap: 0, sorted: items, at: 0 };
  for (const [low, high] of [
    ["minX", "maxX"],
    ["minY", "maxY"],
  ] as const) {
    const sorted = [...items].sort((a, b) => a.box[low] - b.box[low]);
    let reach = -Infinity;
    for (const [at, { box }] of sorted.entries()) {
      if (at > 0 && box[low] - reach > widest.gap) widest = { gap: box[low] - reach, sorted, at };
      reach = Math.max(reach, box[high]);
    }
  }
  const { gap, sorted, at } = widest;
  if (cuts === 0 || !(gap > spanOf(items) / MOST_CUTS)) return items;
  const length = (side: readonly Item[]): number => sumOf(side, (item) => item.length);
  const [lesser, greater] = [sorted.slice(0, at), sorted.slice(at)].sort(
    (a, b) => pointsIn(a) * Math.sqrt(length(a)) - pointsIn(b) * Math.sqrt(length(b)),
  );
  const core = nearTogether(greater, cuts - 1);
  const size = spanOf(core);
  return size > 0 && gap > (length(lesser) < SLIGHT * length(core) ? 1 : FAR) * size ? core : items;
}
