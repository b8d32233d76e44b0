// A line's weight is the width that it would have in ink of full strength. Smoothing and blur do not change it.
import { sumOf, weightedQuantile } from "../../base/statistics.js";
import type { Pen } from "../sheet/sheet.js";
import { type Hue, strengthAt } from "./hues.js";
import { findContacts, type Mark, ownersOf } from "./mark.js";
import type { Ridges } from "./ridges.js";
import { splitMarks } from "./split-marks.js";
import { rgbOf } from "./survey.js";

const MOST_WEIGHTS = 3;
/** Two pens of one hue differ by at least this factor. Standard pens step by 1.4, which pixels do not show surely. */
const LEAST_STEP = 1.65;
/** A pen draws at least this share of its hue's lines, and this many points. */
const LEAST_SHARE = 0.02;
const FEWEST_POINTS = 30;
/** Between two pens, lines are rarer than this share of those at the lesser. */
const DIP = 0.75;
/** Points of a mark that are averaged into one sample. */
const STRETCH = 10;
/** The histogram's bins for each factor of e, its lightest weight in pixels, and its size. */
const BINS_PER_E = 12;
const LIGHTEST = 0.04;
const BINS = 72;
/** A line changes its pen only for more than this many points' worth of evidence. */
const CHANGE = 5;
/** A mark with fewer clear points than this is drawn with the pen of a longer one that it touches. */
const FEWEST_CLEAR = 4;
/** A line of this breadth in pixels covers one fully, and so shows its ink's own strength. */
const RESOLVED = { clean: 2.1, noisy: 3 };

/** The pens, with widths in the picture's pixels, and the marks cut where their pen changes. */
export function sortByPen(
  ridges: Ridges,
  marks: readonly Mark[],
  hues: readonly Hue[],
): { pens: Pen[]; marks: Mark[] } {
  const pens: Pen[] = [];
  const sorted: Mark[] = [];
  for (const [number, hue] of hues.entries()) {
    const own = marks.filter((mark) => mark.hue === number);
    const samples = own.flatMap((mark) => sampleMark(ridges, mark));
    const weights = commonWeights(samples.length > 0 ? samples : own.map(roughSample));
    const logs = weights.map(Math.log);
    const rate = (point: number, costs: Float64Array): void => {
      const log = Math.log(ridges.breadth[point] * strengthAt(ridges, point));
      for (let k = 0; k < logs.length; k++) costs[k] = ridges.isClear[point] * Math.min(1, Math.abs(log - logs[k]));
    };
    for (const { mark, kind } of splitMarks(ridges, own, { classes: weights.length, change: CHANGE, rate })) {
      mark.pen = pens.length + kind;
      sorted.push(mark);
    }
    pens.push(...pensOf(hue, weights, samples, ridges.ground.isNoisy ? RESOLVED.noisy : RESOLVED.clean));
  }
  inheritPens(ridges, sorted);
  return { pens, marks: sorted };
}

interface Sample {
  readonly weight: number;
  readonly strength: number;
}

function sampleMark(ridges: Ridges, { points }: Mark): Sample[] {
  const samples: Sample[] = [];
  for (let i = 0, count = 0, weight = 0, strength = 0; i < points.length; i++) {
    if (!ridges.isClear[points[i]]) continue;
    weight += (ridges.breadth[points[i]] * strengthAt(ridges, points[i])) / STRETCH;
    strength += strengthAt(ridges, points[i]) / STRETCH;
    if (++count % STRETCH > 0) continue;
    samples.push({ weight, strength });
    weight = strength = 0;
  }
  return samples;
}

function roughSample({ breadth, peak }: Mark): Sample {
  return { weight: (breadth * peak) / 255, strength: peak / 255 };
}

/** The peaks of the weights' histogram that stand clear of each other, in rising order. */
function commonWeights(samples: readonly Sample[]): number[] {
  const binOf = ({ weight }: Sample): number =>
    Math.max(0, Math.min(BINS - 1, Math.round(BINS_PER_E * Math.log(weight / LIGHTEST))));
  const counts = new Float64Array(BINS);
  for (const sample of samples) counts[binOf(sample)]++;
  const smooth = counts.map((_, bin) =>
    sumOf([-2, -1, 0, 1, 2], (k) => (counts[bin + k] ?? 0) * (1 - Math.abs(k) / 3)),
  );

  const peaks: number[] = [];
  for (const bin of [...smooth.keys()].sort((a, b) => smooth[b] - smooth[a])) {
    if (peaks.length === MOST_WEIGHTS || (peaks.length > 0 && smooth[bin] < FEWEST_POINTS / STRETCH)) break;
    // A few bold lines may be the walls, so they have a pen although they are rare.
    const isBold = peaks.every((peak) => bin - peak >= 2 * BINS_PER_E * Math.log(LEAST_STEP));
    if (smooth[bin] < LEAST_SHARE * samples.length && !isBold) continue;
    const standsClear = (peak: number): boolean =>
      Math.abs(peak - bin) >= BINS_PER_E * Math.log(LEAST_STEP) &&
      Math.min(...smooth.subarray(Math.min(peak, bin), Math.max(peak, bin))) < DIP * smooth[bin];
    if (smooth[bin] >= Math.max(smooth[bin - 1] ?? 0, smooth[bin + 1] ?? 0) && (isBold || peaks.every(standsClear)))
      peaks.push(bin);
  }
  const weightAt = (peak: number): number =>
    weightedQuantile(
      samples.filter((sample) => Math.abs(binOf(sample) - peak) <= 2),
      0.5,
      ({ weight }) => weight,
    );
  return peaks.sort((a, b) => a - b).map((peak) => weightAt(peak) || 1);
}

/** A hairline may be pale or narrow. It is taken to have the ink of the next heavier pen, or else ink at full strength. */
function pensOf(hue: Hue, weights: readonly number[], samples: readonly Sample[], resolved: number): Pen[] {
  const pens: Pen[] = [];
  let strength = 1;
  for (const weight of weights.toReversed()) {
    const own = samples.filter((sample) => Math.abs(Math.log(sample.weight / weight)) < Math.log(LEAST_STEP) / 2);
    const darkest = weightedQuantile(own, 0.9, (sample) => sample.strength);
    if (weight / darkest >= resolved || darkest > strength) strength = Math.min(1, darkest);
    const [r, g, b] = hue.map((share) => 255 * (1 - strength * share));
    pens.unshift({ colour: rgbOf(r, g, b), width: weight / strength, isDashed: false });
  }
  return pens;
}

function inheritPens(ridges: Ridges, marks: readonly Mark[]): void {
  const evidence = marks.map(({ points }) => points.reduce((sum, point) => sum + ridges.isClear[point], 0));
  const best = evidence.slice();
  const inherit = (heir: number, other: number): void => {
    if (evidence[heir] >= FEWEST_CLEAR || evidence[other] <= best[heir] || marks[heir].hue !== marks[other].hue) return;
    best[heir] = evidence[other];
    marks[heir].pen = marks[other].pen;
  };
  for (const { a, b } of findContacts(ridges, ownersOf(ridges, marks))) {
    inherit(a, b);
    inherit(b, a);
  }
}
