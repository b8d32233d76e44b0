import { median } from "../../base/statistics.js";
import { norm } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { findFaces } from "./faces.js";
import type { Layer } from "./ink.js";
import { asideOf, middleOf, placeOn, type Strip, StripIndex, skew, stripHolds } from "./strip.js";

/** A straight stroke of even thickness, followed through whatever joins or crosses it. */
export interface Band extends Strip {
  /** Its thickness as the eye sees it, to a fraction of a pixel: a faint line weighs less than it measures. */
  readonly weight: number;
  /** For how much of its length it has both its own sides. */
  readonly clear: number;
  /** How far along it that part starts and ends. */
  readonly clearSpan: readonly [number, number];
  /** Whether its direction is known well enough to follow beyond its ends. */
  readonly isAimed: boolean;
  /** Whether it stops in the open at either end, and not in another stroke. */
  readonly hasFreeEnd: boolean;
}

interface BandLimits {
  /** Of the face that a band is found by. */
  readonly shortest: number;
  readonly lightest: number;
  readonly thickest: number;
}

export type Darkness = (x: number, y: number) => number;

/** Finds the bands of a layer, at any angle, by starting from each straight face. */
export function findBands({ runs, bits }: Layer, limits: BandLimits, darkness?: Darkness): Band[] {
  const bands: Band[] = [];
  const index = new StripIndex<Band>(2);
  const isKnown = (seed: Strip): boolean => {
    const middle = middleOf(seed);
    return index
      .near(middle)
      .some(
        (band) =>
          skew(band, seed) < 0.1 + 2 / seed.length &&
          stripHolds(band, middle) &&
          Math.abs(asideOf(band, middle)) + seed.thickness / 2 < band.thickness / 2 + 1.5,
      );
  };
  const seeds = findFaces(runs, limits.shortest).flatMap((face) => seedsBehind(face, bits, limits, darkness));
  for (const seed of seeds.sort((a, b) => b.length - a.length)) {
    const band = isKnown(seed) ? undefined : new Tracker(bits, seed).follow();
    if (!band) continue;
    bands.push(band);
    index.add(band);
  }
  return squared(bands);
}

type Seed = Strip & { readonly weight: number };

/** The stretches of a face behind which the layer is of one thickness. A wall's face may run on as a window's line. */
function seedsBehind(
  face: Strip,
  bits: Bitmap,
  { shortest, lightest, thickest }: BandLimits,
  darkness?: Darkness,
): Seed[] {
  const { ux, uy } = face;
  const count = Math.floor(face.length / Math.max(1, shortest / 3));
  const step = face.length / count;
  const froms: number[] = [];
  const widths: number[] = [];
  for (let k = 0; k < count; k++) {
    const x = face.x + (k + 0.5) * step * ux;
    const y = face.y + (k + 0.5) * step * uy;
    froms[k] = bits.reach(x + 1.75 * uy, y - 1.75 * ux, -uy / 2, ux / 2, 7) / 2 - 1.75;
    widths[k] = bits.depth(x - froms[k] * uy, y + froms[k] * ux, -uy / 2, ux / 2, 2 * thickest) / 2;
  }

  const seeds: Seed[] = [];
  for (let first = 0; first < count; first++) {
    if (widths[first] >= thickest || widths[first] <= Math.max(0, lightest - 1.5)) continue;
    const even = [first];
    for (let k = first + 1; k < count && k <= even[even.length - 1] + 2; k++)
      if (widths[k] > 0 && Math.abs(widths[k] - widths[even[even.length >> 1]]) <= slackOf(widths[k])) even.push(k);
    if (even.length < 3) continue;
    const few = even.filter((_, i) => i % Math.ceil(even.length / 9) === 0);
    const thickness = median(few.map((k) => widths[k]));
    const weigh = (k: number): number => {
      if (!darkness || thickness >= 12) return widths[k];
      let weight = 0;
      for (let at = froms[k] - 1; at < froms[k] + widths[k] + 1; at += 0.5)
        weight += darkness(face.x + (k + 0.5) * step * ux - at * uy, face.y + (k + 0.5) * step * uy + at * ux) / 2;
      return weight;
    };
    const weight = median(few.map(weigh));
    const [x, y] = placeOn(face, first * step, median(few.map((k) => froms[k] - 0.25 + widths[k] / 2)));
    const last = even[even.length - 1];
    if (weight >= lightest) seeds.push({ x, y, ux, uy, length: (last + 1 - first) * step, thickness, weight });
    first = last;
  }
  return seeds;
}

const slackOf = (thickness: number): number => 1.1 + 0.08 * thickness;

/** Steps along a seed both ways, and fits a line to the middles of the cross-sections that are as thick as the seed. */
class Tracker {
  // Sums for the fit of `aside` to `along`, in the seed's frame.
  private count = 0;
  private along = 0;
  private aside = 0;
  private alongSquared = 0;
  private product = 0;
  private widths = 0;
  private slope = 0;
  private offset = 0;
  private readonly step: number;

  constructor(
    private readonly bits: Bitmap,
    private readonly seed: Seed,
  ) {
    this.step = Math.max(1, Math.min(4, Math.floor(seed.thickness / 3)));
  }

  follow(): Band | undefined {
    const { seed, step } = this;
    const stride = Math.max(step, Math.floor(seed.length / 24));
    for (let at = stride / 2; at < seed.length; at += stride) this.probe(at);
    if (this.count < 2) return undefined;
    this.fit();
    const before = this.count;
    const [start, end] = [this.run(-1), this.run(1)];
    const stretch = norm(1, this.slope);
    const [x, y] = placeOn(seed, start.at, this.offset + this.slope * start.at);
    if (end.at - start.at < 2) return undefined;
    return {
      x,
      y,
      ux: (seed.ux - this.slope * seed.uy) / stretch,
      uy: (seed.uy + this.slope * seed.ux) / stretch,
      length: (end.at - start.at) * stretch,
      thickness: this.widths / this.count,
      weight: seed.weight,
      clear: (this.count - before) * step,
      clearSpan: [(start.lastClear - start.at) * stretch, (end.lastClear - start.at) * stretch],
      isAimed: (this.count - before) * step > 2 * seed.thickness + 6,
      hasFreeEnd: start.isFree || end.isFree,
    };
  }

  private run(sign: number): { at: number; lastClear: number; isFree: boolean } {
    const { seed, step } = this;
    let at = Math.floor(seed.length / 2) + 0.5;
    let lastClear = at;
    for (let size = step; ; ) {
      const found = this.probe(at + sign * size);
      if (found === "none") {
        // A single poor cross-section is a flaw in the print.
        if (size > 1) size = 1;
        else if (this.probe(at + sign * 2) === "none" || this.probe(at + sign * 3) === "none") break;
        else at += sign * 3;
        continue;
      }
      at += sign * size;
      if (found === "clear") lastClear = at;
      if (found === "clear" && (this.count & 7) === 0) this.fit();
    }
    return { at: at + sign / 2, lastClear, isFree: Math.abs(at - lastClear) <= 2 + Math.min(3, seed.thickness / 4) };
  }

  private probe(along: number): "clear" | "joined" | "none" {
    const { bits, seed } = this;
    const { ux, uy, thickness } = seed;
    const slack = slackOf(thickness);
    let aside = this.offset + this.slope * along;
    const px = seed.x + along * ux;
    const py = seed.y + along * uy;
    if (!bits.has(px - aside * uy, py + aside * ux)) {
      aside += bits.has(px - (aside + 0.75) * uy, py + (aside + 0.75) * ux) ? 0.75 : -0.75;
      if (!bits.has(px - aside * uy, py + aside * ux)) return "none";
    }
    const most = thickness + 4 * slack + 2;
    const left = bits.depth(px - aside * uy, py + aside * ux, -uy / 2, ux / 2, most) / 2 - 0.25;
    const right = bits.depth(px - aside * uy, py + aside * ux, uy / 2, -ux / 2, most) / 2 - 0.25;
    if (left + right < Math.max(0.6 * thickness, thickness - 1.5 * slack)) return "none";
    if (Math.min(left, right) < thickness / 2 - 1.5 * slack) return "none";
    if (left + right > thickness + slack) return "joined";
    const middle = aside + (left - right) / 2;
    this.count++;
    this.along += along;
    this.aside += middle;
    this.alongSquared += along * along;
    this.product += along * middle;
    this.widths += left + right;
    return "clear";
  }

  private fit(): void {
    const { count, along, aside } = this;
    const spread = count * this.alongSquared - along * along;
    if (spread > 4 * count * count) this.slope = (count * this.product - along * aside) / spread;
    this.offset = (aside - this.slope * along) / count;
  }
}

/** A short band's direction is unsure. Where a long band's, or its right angle, fits as well, it takes that. */
function squared(bands: Band[]): Band[] {
  const guides: Band[] = [];
  return [...bands]
    .sort((a, b) => b.clear - a.clear)
    .map((band) => {
      for (const { ux: gx, uy: gy } of guides)
        for (const [dx, dy] of [
          [gx, gy],
          [-gy, gx],
        ]) {
          if (skew(band, { ux: dx, uy: dy }) > Math.min(0.25, 2 / band.clear, 2.5 / band.length)) continue;
          const sign = Math.sign(dx * band.ux + dy * band.uy);
          const [x, y] = middleOf(band);
          const [ux, uy] = [sign * dx, sign * dy];
          return { ...band, x: x - (ux * band.length) / 2, y: y - (uy * band.length) / 2, ux, uy, isAimed: true };
        }
      if (guides.length < 6 && band.clear > 8 * band.thickness) guides.push(band);
      return band;
    });
}
