import { norm } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { OVERSHOOT, type Seed, slackOf } from "./band-seeds.js";
import { placeOn, type Strip } from "./strip.js";

/** A straight stroke of even thickness, followed through whatever joins or crosses it. */
export interface Band extends Strip {
  /** Its thickness as the eye sees it, to a fraction of a pixel: a faint line weighs less than it measures. */
  readonly weight: number;
  /** In pixels: how much of its length is clear, with nothing joined to either side. */
  readonly clear: number;
  /** How far along it the first and the last clear places are. */
  readonly clearSpan: readonly [number, number];
  /** Whether its direction is known well enough to follow beyond its ends. */
  readonly isAimed: boolean;
  /** Whether it stops in the open at either end, and not in another stroke. */
  readonly hasFreeEnd: boolean;
}

/** The step along a band, which is short enough not to jump a gap: several to a thickness, and few pixels. */
const STEP = { perThickness: 3, mostPixels: 4 };
/** About how many cross-sections of a long seed give the first fit. More only cost time. */
const FIRST_SECTIONS = 24;
/** In clear cross-sections: how often the line is fitted again. Much more seldom, it would drift off a thin band. */
const REFIT_EVERY = 8;
/** In square pixels: cross-sections whose places along the band have less variance than this give no sound slope. */
const LEAST_VARIANCE = 4;
/** In pixels: a shorter band is a speck. */
const SHORTEST_BAND = 2;
/** The clear length that makes a band's direction sure. With less, a blob or a letter would point somewhere. */
const AIMED = { thicknesses: 2, pixels: 6 };
/** In pixels: the jump over a flaw in the print, if the stroke is back for its last two. More would cross real gaps. */
const FLAW_JUMP = 3;
/**
 * An end is free if the band stays clear to within `pixels` of it, plus an allowance for rounded corners: its thickness
 * divided by `perThickness`, up to `mostExtra` pixels. With more, an end that meets a thin wall would pass for free.
 */
const FREE_END = { pixels: 2, perThickness: 4, mostExtra: 3 };
/**
 * In pixels: where the fitted line misses the ink, it is sought this far to each side, as a hairline is a staircase.
 */
const SIDESTEP = 0.75;
/** In multiples of the unevenness allowed: how far past the band's width to look, to see whether something joins it. */
const LOOK_BEYOND = 4;
/**
 * A band ends where it has lost `slacks` times the unevenness allowed, or is down to `share` of its thickness. With
 * more leeway a wall runs on along a window's line; with less it ends at a nick.
 */
const THINNED = { slacks: 1.5, share: 0.6 };

/** Steps along a seed both ways, and fits a line to the middles of the cross-sections that are as thick as the seed. */
export class Tracker {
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
    this.step = Math.max(1, Math.min(STEP.mostPixels, Math.floor(seed.thickness / STEP.perThickness)));
  }

  follow(): Band | undefined {
    const { seed, step } = this;
    const stride = Math.max(step, Math.floor(seed.length / FIRST_SECTIONS));
    for (let at = stride / 2; at < seed.length; at += stride) this.probe(at);
    if (this.count < 2) return undefined;
    this.fit();
    const before = this.count;
    const [start, end] = [this.run(-1), this.run(1)];
    const stretch = norm(1, this.slope);
    const [x, y] = placeOn(seed, start.at, this.offset + this.slope * start.at);
    if (end.at - start.at < SHORTEST_BAND) return undefined;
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
      isAimed: (this.count - before) * step > AIMED.thicknesses * seed.thickness + AIMED.pixels,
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
        else if (this.probe(at + sign * (FLAW_JUMP - 1)) === "none" || this.probe(at + sign * FLAW_JUMP) === "none")
          break;
        else at += sign * FLAW_JUMP;
        continue;
      }
      at += sign * size;
      if (found === "clear") lastClear = at;
      if (found === "clear" && this.count % REFIT_EVERY === 0) this.fit();
    }
    const rounding = Math.min(FREE_END.mostExtra, seed.thickness / FREE_END.perThickness);
    return { at: at + sign / 2, lastClear, isFree: Math.abs(at - lastClear) <= FREE_END.pixels + rounding };
  }

  private probe(along: number): "clear" | "joined" | "none" {
    const { bits, seed } = this;
    const { ux, uy, thickness } = seed;
    const slack = slackOf(thickness);
    let aside = this.offset + this.slope * along;
    const px = seed.x + along * ux;
    const py = seed.y + along * uy;
    if (!bits.has(px - aside * uy, py + aside * ux)) {
      aside += bits.has(px - (aside + SIDESTEP) * uy, py + (aside + SIDESTEP) * ux) ? SIDESTEP : -SIDESTEP;
      if (!bits.has(px - aside * uy, py + aside * ux)) return "none";
    }
    // In steps of half a pixel, to each side.
    const most = thickness + LOOK_BEYOND * slack + 2;
    const left = bits.depth(px - aside * uy, py + aside * ux, -uy / 2, ux / 2, most) / 2 - OVERSHOOT;
    const right = bits.depth(px - aside * uy, py + aside * ux, uy / 2, -ux / 2, most) / 2 - OVERSHOOT;
    if (left + right < Math.max(THINNED.share * thickness, thickness - THINNED.slacks * slack)) return "none";
    if (Math.min(left, right) < thickness / 2 - THINNED.slacks * slack) return "none";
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
    if (spread > LEAST_VARIANCE * count * count) this.slope = (count * this.product - along * aside) / spread;
    this.offset = (aside - this.slope * along) / count;
  }
}
