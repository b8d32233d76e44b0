// A line's hue is the ratio in which it takes red, green and blue from its ground, which smoothing does not change.
import { blue, green, red } from "../image/colour.js";
import type { Mark } from "./mark.js";
import type { Ridges } from "./ridges.js";
import { splitMarks } from "./split-marks.js";
import { levelsBelow, WHITE } from "./survey.js";

/** The share that ink takes of each channel, with the largest at 1. Black and all greys are 1, 1, 1. */
export type Hue = readonly [number, number, number];

export const BLACK: Hue = [1, 1, 1];
const MOST_HUES = 10;
/** Hues nearer than this are one. Compression washes the colour out of thin lines by varying amounts. */
const SAME_HUE = { clean: 0.3, noisy: 0.45 };
/** Points of a mark that are averaged into one sample. */
const STRETCH = 5;
/** A hue has at least this many samples, and this share of all. */
const FEWEST_SAMPLES = 7;
const LEAST_SHARE = 0.002;
/** A line changes its hue only for more than this many points' worth of evidence. */
const CHANGE = 3;
/** Ink of this many levels shows its hue fully. */
const PLAIN_INK = 60;
/** A flat colour that is fewer levels below white is a floor's. */
const PALEST_INK = 90;
/** What a point counts for if it lies at a junction, or between two tones. */
const DOUBTFUL = 0.2;

/** The picture's hues, the commonest first, and its marks cut where their hue changes. */
export function sortByHue(ridges: Ridges, marks: readonly Mark[]): { hues: Hue[]; marks: Mark[] } {
  const same = ridges.ground.isNoisy ? SAME_HUE.noisy : SAME_HUE.clean;
  const hues = clusterHues(sampleHues(ridges, marks), same);
  const { absorbed, isClear, peak } = ridges;
  const flat = new Float64Array(hues.flat());
  const rate = (point: number, costs: Float64Array): void => {
    const most = strengthAt(ridges, point) * 255;
    const r = absorbed[3 * point] / most;
    const g = absorbed[3 * point + 1] / most;
    const b = absorbed[3 * point + 2] / most;
    const isOnOne = isOnOneTone(ridges, point);
    const trust = Math.min(1, peak[point] / PLAIN_INK) * (isClear[point] && isOnOne ? 1 : DOUBTFUL);
    for (let hue = 0; hue < hues.length; hue++) {
      const away = Math.sqrt((r - flat[3 * hue]) ** 2 + (g - flat[3 * hue + 1]) ** 2 + (b - flat[3 * hue + 2]) ** 2);
      // Between two tones the hue is tinged by both, so the commonest one has the benefit of the doubt.
      costs[hue] = trust * (Math.min(1, away) + (hue > 0 && !isOnOne ? same : 0));
    }
  };
  const parts = splitMarks(ridges, marks, { classes: hues.length, change: CHANGE, rate });
  for (const { mark, kind } of parts) mark.hue = kind;
  return { hues, marks: parts.map(({ mark }) => mark) };
}

/** The share of the light that the darkest pixel at a point takes, in the channel that it darkens most. */
export function strengthAt({ absorbed }: Ridges, point: number): number {
  return Math.max(absorbed[3 * point], absorbed[3 * point + 1], absorbed[3 * point + 2], 1) / 255;
}

function isOnOneTone({ ground, sides }: Ridges, point: number): boolean {
  return ground.tone[sides[2 * point]] === ground.tone[sides[2 * point + 1]];
}

interface Sample {
  readonly hue: Hue;
  count: number;
}

/** Samples that are nearly alike are counted as one. */
function sampleHues(ridges: Ridges, marks: readonly Mark[]): Sample[] {
  const bins = new Map<number, Sample>();
  for (const { points } of marks) {
    const sums = [0, 0, 0];
    for (let i = 0, count = 0; i < points.length; i++) {
      if (!ridges.isClear[points[i]] || !isOnOneTone(ridges, points[i])) continue;
      for (let k = 0; k < 3; k++) sums[k] += ridges.absorbed[3 * points[i] + k];
      if (++count % STRETCH > 0) continue;
      const most = Math.max(sums[0], sums[1], sums[2], 1);
      const hue: Hue = [sums[0] / most, sums[1] / most, sums[2] / most];
      const key = (Math.round(15 * hue[0]) << 8) | (Math.round(15 * hue[1]) << 4) | Math.round(15 * hue[2]);
      const bin = bins.get(key);
      if (bin) bin.count++;
      else bins.set(key, { hue, count: 1 });
      sums[0] = sums[1] = sums[2] = 0;
    }
  }
  return [...bins.values()];
}

/** Takes the densest hue with all that is like it, and so on with the rest. */
function clusterHues(samples: readonly Sample[], same: number): Hue[] {
  const countOf = (some: readonly Sample[]): number => some.reduce((sum, { count }) => sum + count, 0);
  const within = (some: readonly Sample[], hue: Hue, reach: number): Sample[] =>
    some.filter((sample) => huesApart(sample.hue, hue) <= reach);
  const fewest = Math.max(FEWEST_SAMPLES, LEAST_SHARE * countOf(samples));
  const hues: Hue[] = [];
  for (let left = samples; left.length > 0 && hues.length < MOST_HUES; ) {
    const counts = left.map(({ hue }) => countOf(within(left, hue, same / 3)));
    const core = within(left, left[counts.indexOf(Math.max(...counts))].hue, same / 3);
    if (countOf(core) < fewest) break;
    const sums = [0, 1, 2].map((k) => core.reduce((sum, { hue, count }) => sum + hue[k] * count, 0));
    const most = Math.max(...sums);
    const hue: Hue = [sums[0] / most, sums[1] / most, sums[2] / most];
    hues.push(huesApart(hue, BLACK) < same / 4 ? BLACK : hue);
    left = left.filter((sample) => !core.includes(sample) && huesApart(sample.hue, hue) > same);
  }
  return hues.length > 0 ? hues : [BLACK];
}

/** The number of the hue that a flat colour has, if it is dark enough to be ink. Else −1. A hue may be new. */
export function inkOfColour(colour: number, hues: readonly Hue[]): number {
  const most = levelsBelow(WHITE, colour);
  if (most < PALEST_INK) return -1;
  const [r, g, b] = [red, green, blue].map((channel) => (255 - channel(colour)) / most);
  const known = hues.findIndex((hue) => huesApart(hue, [r, g, b]) <= SAME_HUE.noisy);
  return known >= 0 ? known : hues.length + colour;
}

export function huesApart(a: Hue, b: Hue): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}
