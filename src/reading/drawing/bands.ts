import { type BandLimits, type Darkness, seedsBehind } from "./band-seeds.js";
import { type Band, Tracker } from "./band-tracker.js";
import { findFaces } from "./faces.js";
import type { Layer } from "./ink.js";
import { asideOf, middleOf, type Strip, StripIndex, skew, stripHolds } from "./strip.js";
import { EDGE_SLACK, TOUCHING } from "./tolerances.js";

export type { Darkness } from "./band-seeds.js";
export type { Band } from "./band-tracker.js";

/**
 * A seed runs along a band if the sine between them is under `sine`, plus what ends that are `pixels` off can cause.
 */
const SAME_DIRECTION = { sine: 0.1, pixels: 2 };

/** Finds the bands of a layer, at any angle, by starting from each straight face. */
export function findBands({ runs, bits }: Layer, limits: BandLimits, darkness?: Darkness): Band[] {
  const bands: Band[] = [];
  const index = new StripIndex<Band>(TOUCHING);
  const isKnown = (seed: Strip): boolean => {
    const middle = middleOf(seed);
    return index
      .near(middle)
      .some(
        (band) =>
          skew(band, seed) < SAME_DIRECTION.sine + SAME_DIRECTION.pixels / seed.length &&
          stripHolds(band, middle) &&
          Math.abs(asideOf(band, middle)) + seed.thickness / 2 < band.thickness / 2 + EDGE_SLACK,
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

/**
 * The most that a band is turned: by an angle of this `sine`, and by so many pixels over its clear length and over its
 * whole length. More would straighten walls that really slant; less leaves stubs that point past their doors.
 */
const MOST_TURN = { sine: 0.25, overClear: 2, overLength: 2.5 };
/** How many directions are kept as guides. A building has few, and with many, any band would find one. */
const MOST_GUIDES = 6;
/** In its own thicknesses: the clear length of a band whose direction is sure enough to guide others. */
const SHORTEST_GUIDE = 8;

/** A short band's direction is unsure, so one that is nearly parallel or square to a long band is made exactly so. */
function squared(bands: Band[]): Band[] {
  const guides: Band[] = [];
  return [...bands]
    .sort((a, b) => b.clear - a.clear)
    .map((band) => {
      const mostTurn = Math.min(MOST_TURN.sine, MOST_TURN.overClear / band.clear, MOST_TURN.overLength / band.length);
      for (const { ux: gx, uy: gy } of guides)
        for (const [dx, dy] of [
          [gx, gy],
          [-gy, gx],
        ]) {
          if (skew(band, { ux: dx, uy: dy }) > mostTurn) continue;
          const sign = Math.sign(dx * band.ux + dy * band.uy);
          const [x, y] = middleOf(band);
          const [ux, uy] = [sign * dx, sign * dy];
          return { ...band, x: x - (ux * band.length) / 2, y: y - (uy * band.length) / 2, ux, uy, isAimed: true };
        }
      if (guides.length < MOST_GUIDES && band.clear > SHORTEST_GUIDE * band.thickness) guides.push(band);
      return band;
    });
}
