import { median } from "../../base/statistics.js";
import type { Bitmap } from "../mask/bitmap.js";
import { placeOn, type Strip } from "./strip.js";
import { EDGE_SLACK } from "./tolerances.js";

export interface BandLimits {
  /** In pixels, like the others: the least length of the face that a band is found by. */
  readonly shortest: number;
  readonly lightest: number;
  readonly thickest: number;
}

export type Darkness = (x: number, y: number) => number;

/** A short piece of a band, from which the rest is followed. */
export type Seed = Strip & { readonly weight: number };

/** How many cross-sections of one thickness make a seed; the shortest face gets as many. Two agree too easily. */
const FEWEST_SECTIONS = 3;
/** In cross-sections: how far apart two of a seed's may be. One may be spoilt by a crossing line, but no more. */
const LONGEST_SKIP = 2;
/** How many of a seed's cross-sections are measured, at most: enough for a steady median. More only cost time. */
const SECTIONS_MEASURED = 9;
/** In pixels: how far to each side of a face the ink's edge is sought. It is a little more than a face's roughness. */
const EDGE_SEARCH = 1.75;
/** The same search from side to side, in steps of half a pixel. */
const EDGE_SEARCH_STEPS = 4 * EDGE_SEARCH;
/** In pixels: a walk in steps of half a pixel passes an edge by this much on average. */
export const OVERSHOOT = 0.25;
/** In pixels: blur adds little to a stroke this thick, so its width serves as its weight, and is quicker to find. */
const TOO_THICK_TO_WEIGH = 12;

/**
 * The stretches of a face behind which the layer is of one thickness. A face may have several, as the edge of a wall
 * may run straight on as the thin line of a window.
 */
export function seedsBehind(
  face: Strip,
  bits: Bitmap,
  { shortest, lightest, thickest }: BandLimits,
  darkness?: Darkness,
): Seed[] {
  const { ux, uy } = face;
  const count = Math.floor(face.length / Math.max(1, shortest / FEWEST_SECTIONS));
  const step = face.length / count;
  const froms: number[] = [];
  const widths: number[] = [];
  for (let k = 0; k < count; k++) {
    const x = face.x + (k + 0.5) * step * ux;
    const y = face.y + (k + 0.5) * step * uy;
    froms[k] =
      bits.reach(x + EDGE_SEARCH * uy, y - EDGE_SEARCH * ux, -uy / 2, ux / 2, EDGE_SEARCH_STEPS) / 2 - EDGE_SEARCH;
    widths[k] = bits.depth(x - froms[k] * uy, y + froms[k] * ux, -uy / 2, ux / 2, 2 * thickest) / 2;
  }

  const seeds: Seed[] = [];
  for (let first = 0; first < count; first++) {
    if (widths[first] >= thickest || widths[first] <= Math.max(0, lightest - EDGE_SLACK)) continue;
    const even = [first];
    for (let k = first + 1; k < count && k <= even[even.length - 1] + LONGEST_SKIP; k++)
      if (widths[k] > 0 && Math.abs(widths[k] - widths[even[even.length >> 1]]) <= slackOf(widths[k])) even.push(k);
    if (even.length < FEWEST_SECTIONS) continue;
    const few = even.filter((_, i) => i % Math.ceil(even.length / SECTIONS_MEASURED) === 0);
    const thickness = median(few.map((k) => widths[k]));
    const weigh = (k: number): number => {
      if (!darkness || thickness >= TOO_THICK_TO_WEIGH) return widths[k];
      let weight = 0;
      for (let at = froms[k] - 1; at < froms[k] + widths[k] + 1; at += 0.5)
        weight += darkness(face.x + (k + 0.5) * step * ux - at * uy, face.y + (k + 0.5) * step * uy + at * ux) / 2;
      return weight;
    };
    const weight = median(few.map(weigh));
    const [x, y] = placeOn(face, first * step, median(few.map((k) => froms[k] - OVERSHOOT + widths[k] / 2)));
    const last = even[even.length - 1];
    if (weight >= lightest) seeds.push({ x, y, ux, uy, length: (last + 1 - first) * step, thickness, weight });
    first = last;
  }
  return seeds;
}

/** How much a stroke's thickness may vary. Less breaks a scanned wall into pieces; more runs a wall into its pier. */
const UNEVENNESS = { pixels: 1.1, thicknesses: 0.08 };

export const slackOf = (thickness: number): number => UNEVENNESS.pixels + UNEVENNESS.thicknesses * thickness;
