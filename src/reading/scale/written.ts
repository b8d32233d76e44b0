// The scales that a sheet's own words give: a stated ratio, dimensions and a scale bar.
import { heaviestCluster } from "../../base/statistics.js";
import { parseDecimal } from "../../base/text.js";
import { alongOf, asideOf, stripBetween } from "../drawing/strip.js";
import type { Lettering } from "../roles/marks.js";
import { figureOf, type findDimensions } from "../symbols/dimensions.js";

/** In metres. */
const [FOOT, CENTIMETRE, MILLIMETRE] = [0.3048, 0.01, 0.001];
/** For scales that set inches of paper against feet. */
const INCHES_IN_FOOT = 12;
/** The ratios that floor plans are drawn at. A steeper one is a ramp's slope or a detail's scale. */
const [LEAST_RATIO, MOST_RATIO] = [20, 2500];
const SCALE_WORD =
  /scale|ma(ss|ß)stab|\bM\.?\s*1|[ée]chelle|escala|scala|schaal|skala|m[ěe]ř[ií]tko|масштаб|比例|縮尺|축척/i;
const METRIC = /(?<![\d.,/:])1\s*([:：/])\s*(\d{2,4})(?![\d/:])/;
const IMPERIAL =
  /(?:(\d+)[\s-]+)?(\d+)(?:\s*\/\s*(\d+))?\s*(?:["″”]|''|in\.?)\s*=\s*(\d+)\s*(?:['′’]|ft)(?:\s*-?\s*0\s*(?:["″”]|'')?)?/;
/** As a ratio: the figures of a bar, which are set by eye, agree this well. */
const AGREEING_ON_BAR = 1.1;
/** A bar has at least this many figures after its 0. */
const LEAST_FIGURES = 3;
/** In heights of its figures: they stand above or below the bar, and it is no longer than this. */
const [BAR_HEIGHT, BAR_LENGTH] = [7, 150];

/** The 96 of "1:96", "1/96" and `1/8" = 1'-0"`; NaN for any other text. */
export function ratioOf(text: string): number {
  const imperial = IMPERIAL.exec(text);
  if (imperial && imperial[0] === text.trim()) {
    const [, whole = "0", over, under = "1", feet] = imperial;
    return (Number(feet) * INCHES_IN_FOOT) / (Number(whole) + Number(over) / Number(under));
  }
  return parseDecimal(/^\s*1\s*[:/](.*)$/.exec(text)?.[1] ?? "");
}

/** The ratios that are stated, as they are written; those beside the word "scale" first. */
export function statedRatios(texts: readonly Lettering[]): { ratio: number; words: string }[] {
  const found = texts.flatMap(({ words, height }) => {
    const [imperial, metric, isSaid] = [IMPERIAL.exec(words), METRIC.exec(words), SCALE_WORD.test(words)];
    const written = imperial?.[0] ?? (metric && (isSaid || metric[1] !== "/") ? `1:${metric[2]}` : "");
    const ratio = ratioOf(written);
    return ratio >= LEAST_RATIO && ratio <= MOST_RATIO ? [{ ratio, words: written.trim(), isSaid, height }] : [];
  });
  return found
    .sort((a, b) => Number(b.isSaid) - Number(a.isSaid) || b.height - a.height)
    .filter(({ ratio }, k, all) => all.findIndex((other) => other.ratio === ratio) === k);
}

/** The metres to a plan unit that most dimensions agree on: one for each unit that bare figures may be in. */
export function dimensionedScales({
  dimensions,
  ratio,
}: ReturnType<typeof findDimensions>): { metres: number; count: number }[] {
  if (dimensions.length === 0) return [];
  return (dimensions[0].hasUnit ? [1] : [MILLIMETRE, CENTIMETRE, 1]).map((unit) => ({
    metres: ratio * unit,
    count: dimensions.length,
  }));
}

/** The metres to a plan unit of each row of figures that start from 0 and stand as far from it as they say. */
export function barScales(texts: readonly Lettering[]): number[] {
  const figures = texts.flatMap((text) => {
    const isFeet = /('|ft|feet)$/i.test(text.words.trim());
    const figure = figureOf(text.words.replace(/\s*('|ft|feet)\s*$/i, ""));
    return figure ? [{ ...figure, text, isFeet }] : [];
  });
  return texts
    .filter(({ words }) => /^0\s*(m|ft|')?$/.test(words.trim()))
    .flatMap(({ at, along, height }) => {
      const base = stripBetween(at, [at[0] + along[0], at[1] + along[1]], 0);
      const row = figures
        .map((figure) => ({ ...figure, away: alongOf(base, figure.text.at) }))
        .filter(
          ({ text, away }) =>
            away > 0 && away < BAR_LENGTH * height && Math.abs(asideOf(base, text.at)) < BAR_HEIGHT * height,
        );
      const agreed = heaviestCluster(
        row,
        AGREEING_ON_BAR,
        ({ value, away }) => value / away,
        () => 1,
      );
      if (agreed.length < LEAST_FIGURES) return [];
      // A unit after the last figure moves its middle.
      const [last] = agreed
        .filter(({ hasUnit, isFeet }) => !hasUnit && !isFeet)
        .concat(agreed)
        .sort((a, b) => Number(a.hasUnit || a.isFeet) - Number(b.hasUnit || b.isFeet) || b.away - a.away);
      const units = agreed.some(({ isFeet }) => isFeet)
        ? [FOOT]
        : agreed.some(({ hasUnit }) => hasUnit)
          ? [1]
          : [1, FOOT];
      return units.map((unit) => (unit * last.value) / last.away);
    });
}
