// Uneven light and grain take one floor from tone to tone, along a ragged border that nobody drew.
import { type Blobs, eachRun } from "../mask/blobs.js";
import { runAt } from "../mask/runs.js";
import type { Ground } from "./flat-tones.js";
import { levelsApart } from "./survey.js";

/** Tones within this many times their slack may be one floor. */
const NEAR_TONES = 3.5;
/** A patch is part of a larger one if this share of its border with it and all others is bare. A doorway is less. */
const BARE_SHARE = 0.2;
/** Pixels to each side of a border at which its step is measured. */
const ASIDE = 3;

interface Patch {
  readonly tone: number;
  readonly area: number;
  border: number;
  /** The pixels of border with each other patch along which there is no line and no step. */
  readonly bare: Map<Patch, number>;
}

/** Gives such a patch the tone of the larger one that it fades into. `patches` has each tone's, the paper's too. */
export function evenOutShading({ width, height, rgb, tone, ink, tones }: Ground, patches: readonly Blobs[]): void {
  const all = patches.map(({ areas }, own) =>
    Array.from(areas, (area): Patch => ({ tone: own, area, border: 0, bare: new Map() })),
  );
  const patchAt = (at: number): Patch => {
    const { runs, labels } = patches[tone[at]];
    return all[tone[at]][labels[runAt(runs, at % width, Math.floor(at / width))]];
  };
  const cross = (at: number, step: number): void => {
    const [a, b] = [patchAt(at), patchAt(at + step)];
    const apart = levelsApart(tones.colours[a.tone], tones.colours[b.tone]);
    const isBare =
      apart <= NEAR_TONES * tones.slack &&
      Math.max(ink[at], ink[at + step]) <= 2 * tones.slack &&
      levelsApart(rgb[at - ASIDE * step], rgb[at + (ASIDE + 1) * step]) < 0.7 * apart;
    a.border++;
    b.border++;
    const [small, large] = a.area < b.area ? [a, b] : [b, a];
    if (isBare && small.area < large.area) small.bare.set(large, (small.bare.get(large) ?? 0) + 1);
  };
  for (let at = 0; at < width * (height - 1); at++) {
    if (tone[at] !== tone[at + 1]) cross(at, 1);
    if (tone[at] !== tone[at + width]) cross(at, width);
  }
  const toneOf = (patch: Patch): number => {
    const [larger, length] = [...patch.bare].sort((p, q) => q[1] - p[1])[0] ?? [patch, 0];
    return length > BARE_SHARE * patch.border ? toneOf(larger) : patch.tone;
  };
  for (const [own, blobs] of patches.entries()) {
    const chosen = all[own].map(toneOf);
    eachRun(blobs, (blob, row, from, to) => {
      if (chosen[blob] !== own) tone.fill(chosen[blob], row * width + from, row * width + to);
    });
  }
}
