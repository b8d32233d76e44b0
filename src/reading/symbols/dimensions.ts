// Dimensions: a figure along a line that has a tick, an arrow or an extension line at each end. They need no scale.
import { heaviestCluster, median } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import { alongOf, asideOf, placeOn, skew, stripBetween } from "../drawing/strip.js";
import type { Lettering } from "../roles/marks.js";
import type { Line, LineIndex } from "./lines.js";

export interface Dimension {
  readonly text: Lettering;
  readonly line: Line;
  /** Its figure: in metres if it is written in feet and inches or with a unit, and else the bare number. */
  readonly value: number;
  readonly hasUnit: boolean;
  /** What it may measure, on the plan: an arrow's head hides the end of its line, so there may be several. */
  readonly lengths: readonly number[];
}

/** In metres. */
const [FOOT, INCH] = [0.3048, 0.0254];
/** The metres in each unit that a figure may name. */
const METRES: Record<string, number> = { mm: 0.001, cm: 0.01, m: 1 };
/** In heights of the figure: how far from its middle its line runs. */
const FARTHEST = 1.9;
/** The sines of 3° and of 64°. */
const [PARALLEL, SQUARE] = [0.05, 0.9];
/** As a share of the length: a figure stands at the middle of what it measures. */
const OFF_CENTRE = 0.06;
/** In heights of the figure: how near to the line a mark must come to end a stretch of it, and how long an arrow is. */
const [TOUCHING, ARROW] = [0.2, 2.5];

/** As a ratio: the dimensions of one sheet agree this well. */
const AGREEING = 1.015;
/** As a share: texts whose heights differ by less are of one size. */
const SAME_SIZE = 0.03;
/** The share of the figures of their size that must agree, unless one measures more than this many times its height. */
const [LEAST_SHARE, LONG] = [0.25, 35];

/** A length as dimensions write it: 3600, 3.60, 3 600, 3,6 m or 11'-9 1/2". */
export function figureOf(words: string): Pick<Dimension, "value" | "hasUnit"> | undefined {
  const imperial = /^(\d+)\s*['′’]\s*-?\s*(?:(\d+)(?:\s+(\d+)\/(\d+))?\s*(?:["″”]|''))?$/.exec(words.trim());
  if (imperial) {
    const [, feet, inches = "0", over = "0", under = "1"] = imperial;
    return { value: Number(feet) * FOOT + (Number(inches) + Number(over) / Number(under)) * INCH, hasUnit: true };
  }
  const metric = /^(\d+(?:[ \u00a0]\d{3})?(?:[.,]\d+)?)\s*(mm|cm|m)?$/.exec(words.trim());
  if (!metric) return undefined;
  const value = Number(metric[1].replace(/\s/g, "").replace(",", "."));
  return value > 0 ? { value: value * (METRES[metric[2]] ?? 1), hasUnit: metric[2] !== undefined } : undefined;
}

/** The dimensions that agree on how much of their figures a unit of the plan is, and that ratio. */
export function findDimensions(
  texts: readonly Lettering[],
  index: LineIndex,
): { dimensions: Dimension[]; ratio: number } {
  const ratios = candidatesAmong(texts, index).flatMap((dimension) =>
    dimension.lengths.map((length) => ({ dimension, ratio: dimension.value / length, length })),
  );
  const agreed = heaviestCluster(
    ratios,
    AGREEING,
    ({ ratio }) => ratio,
    ({ dimension, length }) => Math.sqrt(length / dimension.lengths.length),
  );
  const dimensions = [...new Set(agreed.map(({ dimension }) => dimension))];
  const height = median(dimensions.map(({ text }) => text.height));
  const alike = numbersLike(
    dimensions.map(({ text }) => text),
    texts,
  );
  // The number of a small room may stand by a wall that is as long as it says. One that measures a whole wing is no chance.
  const isSure = dimensions.length > LEAST_SHARE * alike.length || agreed.some(({ length }) => length > LONG * height);
  // The longest are the most exact.
  const longest = agreed.sort((a, b) => b.length - a.length).slice(0, (agreed.length + 1) >> 1);
  return { dimensions: isSure ? dimensions : [], ratio: median(longest.map(({ ratio }) => ratio)) };
}

/** The figures of some dimensions; and all numbers of their size, if most of those are among them. */
export function figuresAmong(texts: readonly Lettering[], dimensions: readonly Dimension[]): Set<Lettering> {
  const own = dimensions.map(({ text }) => text);
  const alike = numbersLike(own, texts);
  return new Set(own.length > alike.length / 2 ? [...own, ...alike] : own);
}

function numbersLike(some: readonly Lettering[], texts: readonly Lettering[]): Lettering[] {
  const height = median(some.map((text) => text.height));
  return texts.filter((text) => Math.abs(text.height / height - 1) < SAME_SIZE && figureOf(text.words));
}

function candidatesAmong(texts: readonly Lettering[], index: LineIndex): Dimension[] {
  return texts.flatMap((text) => {
    const figure = figureOf(text.words);
    if (!figure) return [];
    const { at, along, height } = text;
    const base = stripBetween(at, [at[0] + along[0], at[1] + along[1]], 0);
    const beside = index
      .near(at, FARTHEST * height)
      .filter((line) => skew(line, base) < PARALLEL && line.length > text.width / 2 && !line.group.isFill)
      .sort((a, b) => Math.abs(asideOf(a, at)) - Math.abs(asideOf(b, at)));
    for (const line of beside) {
      const lengths = stretchesAbout(line, at, height, index).filter((length) => length > text.width / 2);
      if (lengths.length > 0) return [{ ...figure, text, line, lengths }];
    }
    return [];
  });
}

/** The lengths between two marks on a line that have a place at their middle. */
function stretchesAbout(line: Line, place: Point, height: number, index: LineIndex): number[] {
  const [middle, reach] = [alongOf(line, place), ARROW * height];
  const stops = index.about(placeOn(line, -reach), placeOn(line, line.length + reach), height).flatMap((mark) => {
    if (mark.group.name !== line.group.name && mark.group.colour !== line.group.colour) return [];
    const [before, after] = [asideOf(line, mark.from), asideOf(line, mark.to)];
    const [nearer, turn] = [Math.min(Math.abs(before), Math.abs(after)), skew(mark, line)];
    // The corner of a room is no tick, as its lines stop where they meet.
    const crosses = before * after < 0 && nearer > (TOUCHING / 2) * height;
    const isBarb = nearer < TOUCHING * height && mark.length < reach && turn < SQUARE;
    if (turn < PARALLEL || !(crosses || isBarb)) return [];
    const stop = alongOf(line, placeOn(mark, (mark.length * before) / (before - after)));
    return stop > -reach && stop < line.length + reach ? [stop - middle] : [];
  });
  const [back, ahead] = [stops.filter((stop) => stop < 0), stops.filter((stop) => stop > 0)];
  return back.flatMap((from) =>
    ahead.flatMap((to) => (Math.abs(from + to) < 2 * OFF_CENTRE * (to - from) ? to - from : [])),
  );
}
