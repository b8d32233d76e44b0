import type { Pixels } from "./pixels.js";
import type { Samples } from "./samples.js";

/** A range of lightness that flat areas of the picture have. */
interface Tone {
  readonly level: number;
  readonly low: number;
  readonly high: number;
  /** Its part of the whole picture. */
  readonly share: number;
  readonly chroma: number;
  /** Whether it fills its range, as a gradient does, or is a few flat colours that lie close together. */
  readonly isSmooth: boolean;
}

interface Thresholds {
  readonly paper: number;
  /** A pixel darker than this is wall. */
  readonly ink: number;
  /** A pixel darker than this is wall where it is part of a broad area. Never below `ink`. */
  readonly area: number;
  /** The level of the lightest flat grey that is taken as wall, if there is one. */
  readonly grey?: number;
  readonly noisy: boolean;
}

/** Tones closer than this are one surface. */
const SAME_TONE = 13;

/** The picture's flat tones, lightest first: runs of well-filled levels in the histogram of its even patches. */
export function findTones(samples: Samples): Tone[] {
  const counts = new Int32Array(256);
  const chromas = new Int32Array(256);
  const evenness = Math.max(8, 2 * grain(samples));
  for (let i = 0; i < samples.count; i++) {
    if (samples.most[i] - samples.least[i] > evenness) continue;
    counts[samples.mean[i]]++;
    chromas[samples.mean[i]] += samples.chroma[i];
  }
  const filled = (level: number): boolean => counts[level] * 1500 > samples.count;
  const tones: Tone[] = [];
  for (let high = 255; high >= 0; high--) {
    if (!filled(high)) continue;
    let low = high;
    for (let level = high; level >= 0 && low - level < 9; level--) if (filled(level)) low = level;
    const total = sum(counts, low, high);
    const at = (part: number): number => quantile(counts, low, part * total);
    const share = total / samples.count;
    const isSmooth =
      counts.subarray(at(0.03), at(0.97) + 1).filter((_, k) => filled(at(0.03) + k)).length >=
      0.6 * (at(0.97) - at(0.03));
    if (share >= 0.002)
      tones.push({
        level: at(0.5),
        low: at(0.03),
        high: at(0.97),
        share,
        chroma: sum(chromas, low, high) / total,
        isSmooth,
      });
    high = low;
  }
  return tones;
}

/** Where to part paper from wall. See docs/reading-plans.md for the rules in words. */
export function chooseThresholds(samples: Samples, source: Pixels["source"]): Thresholds {
  const { histogram, count } = samples;
  const tones = findTones(samples);
  const brightest = quantile(histogram, 0, 0.998 * 9 * count);
  // A dark page is no paper: the floor is then whatever is light.
  const paper = tones.length > 0 && tones[0].level >= 100 ? tones[0].level : brightest >= 100 ? brightest : 255;
  const noisy = source === "lossy" || (source !== "vector" && isNoisy(samples, paper));

  const others = tones.filter((tone) => tone.level <= paper - SAME_TONE && tone.level > 0.4 * paper);
  const isTint = (tone: Tone): boolean => tone.chroma >= 12 && tone.level >= 0.78 * paper && tone.share >= 0.02;
  const palest = others.filter(isTint).at(-1)?.level ?? paper;
  const grey = others.find((tone) => !isTint(tone) && tone.level < palest && tone.share >= 0.005)?.level;

  const inkEnd = Math.max(0, palest - Math.max(28, 2 * grain(samples)));
  const inked = sum(histogram, 0, inkEnd);
  const darkest = inked > 0 ? quantile(histogram, 0, 0.1 * inked) : 0;
  // Above the midpoint, so that a thin line stays closed where it is spread over two pixels.
  let ink = darkest + (noisy ? 0.64 : source === "vector" ? 0.93 : 0.72) * (palest - darkest);
  const line = lightestLineColour(histogram, Math.floor(0.82 * palest), 0.004 * 9 * count);
  // The colour of a few filled shapes, such as furniture, is left to the rule for areas.
  const isFill = others.some(
    (tone) => Math.abs(tone.level - line) <= 2 && tone.share < 0.1 && tone.level > 0.75 * palest,
  );
  if (line >= 0 && !noisy && !isFill) ink = Math.max(ink, (line + palest) / 2);
  if (grey !== undefined && grey <= 0.75 * palest) ink = Math.max(ink, grey + (noisy ? 0.35 : 0.5) * (palest - grey));
  const area = Math.max(ink, grey === undefined ? 0 : (grey + palest) / 2);
  return { paper, ink: Math.round(ink), area: Math.round(area), grey, noisy };
}

/** The lightest level up to `highest` that many pixels have exactly: a pen's colour, not the blur of an edge. */
function lightestLineColour(histogram: Int32Array, highest: number, least: number): number {
  for (let level = highest; level >= 0; level--)
    if (histogram[level] >= least && 2 * histogram[level] > sum(histogram, Math.max(0, level - 6), level + 6))
      return level;
  return -1;
}

/** The usual range of lightness within a patch: 0 in a drawing, more in a photograph. */
function grain({ count, most, least }: Samples): number {
  const ranges = new Int32Array(256);
  for (let i = 0; i < count; i++) ranges[most[i] - least[i]]++;
  return Math.min(24, quantile(ranges, 0, count / 2));
}

/** Whether the paper itself is mottled, as in a scan or in a JPEG that was saved again as PNG. */
function isNoisy({ count, most, least }: Samples, paper: number): boolean {
  let mottled = 0;
  for (let i = 0; i < count; i++)
    if (least[i] >= paper - 40 && most[i] - least[i] >= 3 && most[i] - least[i] <= 24) mottled++;
  return mottled > 0.03 * count;
}

function sum(counts: Int32Array, low: number, high: number): number {
  let total = 0;
  for (let level = low; level <= high; level++) total += counts[level];
  return total;
}

/** The level at which the counts from `low` upward reach `amount`. */
function quantile(counts: Int32Array, low: number, amount: number): number {
  let level = low;
  for (let total = counts[level]; total < amount && level < 255; total += counts[level]) level++;
  return level;
}
