// Thins the ink to lines of single pixels along its ridges. No line is cut, so what was enclosed stays enclosed.
import { IntList } from "../../base/int-list.js";
import type { Point } from "../../geometry/point.js";
import type { Ground } from "./flat-tones.js";

/** Levels below which ink is not seen: in a drawn picture, and in a noisy one before its grain is added. */
const FAINTEST = { clean: 12, noisy: 13 };
/** Deviations of the grain that ink must exceed. */
const ABOVE_GRAIN = 3.5;
/** In a noisy picture, ink below this share of the darkest nearby is its halo. */
const HALO = 0.22;
/** A pixel parts two lines if it has less than this share of the ink of both. */
const VALLEY = { clean: 0.85, noisy: 0.8 };
/** A pixel is on a ridge if the ink on both its sides is below this share of its own. */
const RIDGE = 0.6;
/** Levels by which a pixel may be darker than the one behind it, and still be on the line's flank. */
const LEVEL_GROUND = 6;
/** A line's flank is at most this many pixels wide. */
const UPHILL_ROUNDS = 2;
/** A hole of up to this many pixels is a flaw in one line, and no gap between two. */
const PINHOLE = 3;

/** For each set of the eight neighbours, clockwise from the right: whether the pixel can go, and is no line's end. */
const IS_SPARE = Uint8Array.from({ length: 256 }, (_, around) => {
  const has = (k: number): number => (around >> (k & 7)) & 1;
  // Yokoi's connectivity number: how many separate groups of neighbours the pixel joins.
  const groups = [0, 2, 4, 6].filter((k) => !has(k) && (has(k + 1) || has(k + 2))).length;
  return Number(groups === 1 && (around & (around - 1)) !== 0);
});

/** Whether it has two neighbours at most. If it is not spare then, it never will be. */
const IS_SETTLED = Uint8Array.from({ length: 256 }, (_, around) =>
  Number(around.toString(2).replaceAll("0", "").length <= 2),
);

export function faintestInk({ isNoisy, grain }: Ground): number {
  return isNoisy ? FAINTEST.noisy + ABOVE_GRAIN * grain : FAINTEST.clean;
}

/** Whether one of the four pixels about a point has thin ink. */
export function isInkedAt(ground: Ground, [x, y]: Point): boolean {
  const { ink, width } = ground;
  const at = Math.floor(y) * width + Math.floor(x);
  return Math.max(ink[at], ink[at + 1], ink[at + width], ink[at + width + 1]) >= faintestInk(ground);
}

/** The pixels of the centre lines, in rising order, and for each on how many sides it touches a solid area. */
export function thinInk(ground: Ground): { pixels: Int32Array; moorings: Uint8Array } {
  const isSet = new Uint8Array(ground.ink.length);
  let pixels = inkedPixels(ground);
  for (const at of pixels) isSet[at] = 1;
  const solid = solidBeside(ground, isSet, pixels);
  pixels = withPinholes(ground, isSet, pixels);
  const [peeled, kept] = [new IntList(), new IntList()];
  // Peeling goes uphill first, so that what is left lies on the ridges. Longer than this, it would eat a line from its end.
  for (const [rise, rounds] of [
    [LEVEL_GROUND, UPHILL_ROUNDS],
    [255, Infinity],
  ])
    for (let round = 0, before = Infinity; round < rounds && pixels.length < before; round++) {
      before = pixels.length;
      for (const outward of [-ground.width, ground.width, -1, 1])
        pixels = peel(ground, isSet, pixels, outward, rise, peeled, kept);
    }
  for (let i = 0; i < pixels.length; i++) kept.push(pixels[i]);
  pixels = kept.view().sort();
  for (const at of pixels) isSet[at] = 0;
  const moorings = new Uint8Array(pixels.length);
  const steps = stepsAround(ground.width);
  for (let i = 0; solid > 0 && i < pixels.length; i++)
    for (let k = 0; k < 8; k++)
      if (isSet[pixels[i] + steps[k]] && !isSet[pixels[i] + steps[(k + 1) & 7]]) moorings[i]++;
  return { pixels, moorings };
}

/** The steps to a pixel's eight neighbours, in turn. */
export function stepsAround(width: number): Int32Array {
  return Int32Array.of(1, width + 1, width, width - 1, -1, -1 - width, -width, 1 - width);
}

/** Sets, for good, the pixels of solid areas that ink touches, so that it stays joined to them. Gives their number. */
function solidBeside({ width, tone, ink, tones }: Ground, isSet: Uint8Array, pixels: Int32Array): number {
  const steps = stepsAround(width);
  let count = 0;
  for (let i = 0; i < pixels.length; i++)
    for (let k = 0, at = pixels[i]; k < 8; k++) {
      const other = at + steps[k];
      if (tone[other] === tone[at] || !tones.isSolid[tone[other]] || isSet[other] || ink[other] > tones.slack) continue;
      isSet[other] = 1;
      count++;
    }
  return count;
}

function inkedPixels(ground: Ground): Int32Array {
  const { ink, width, isNoisy, grain } = ground;
  const faintest = faintestInk(ground);
  const share = isNoisy ? VALLEY.noisy : VALLEY.clean;
  const depth = LEVEL_GROUND + 2 * grain;
  const pixels = new IntList(1 << 16);
  for (let at = 0; at < ink.length; at++) {
    if (ink[at] < faintest) continue;
    const wall = Math.max(ink[at] / share, ink[at] + depth);
    if (wall <= 255) {
      if (isValley(ink, at, 1, width, wall) || isValley(ink, at, width, 1, wall)) continue;
      if (isValley(ink, at, width + 1, width - 1, wall) || isValley(ink, at, width - 1, width + 1, wall)) continue;
    }
    if (!(isNoisy && isHalo(ink, at, width))) pixels.push(at);
  }
  return pixels.view();
}

/** Whether ink as dark as `wall` lies on both sides. A weak place in a line has that too, but is a ridge the other way. */
function isValley(ink: Uint8Array, at: number, across: number, along: number, wall: number): boolean {
  const level = ink[at];
  const before = ink[at - across];
  const after = ink[at + across];
  if (before < level || after < level) return false;
  if (Math.max(before, ink[at - 2 * across]) < wall || Math.max(after, ink[at + 2 * across]) < wall) return false;
  const sides = Math.max(
    Math.min(ink[at - along], ink[at - 2 * along]),
    Math.min(ink[at + along], ink[at + 2 * along]),
  );
  return sides >= RIDGE * level;
}

function isHalo(ink: Uint8Array, at: number, width: number): boolean {
  const dark = ink[at] / HALO;
  if (dark > 255) return false;
  for (let steps = 1; steps <= 4; steps++)
    if (Math.max(ink[at - steps], ink[at + steps], ink[at - steps * width], ink[at + steps * width]) > dark)
      return true;
  return false;
}

/** Takes off, all at once, the spare pixels that face one way (Rosenfeld). Gives those that may yet go. */
function peel(
  { ink, width }: Ground,
  isSet: Uint8Array,
  pixels: Int32Array,
  outward: number,
  rise: number,
  peeled: IntList,
  kept: IntList,
): Int32Array {
  let count = 0;
  peeled.length = 0;
  for (let i = 0; i < pixels.length; i++) {
    const at = pixels[i];
    if (!isSet[at + outward] && ink[at] <= ink[at - outward] + rise) {
      const below = (isSet[at + width + 1] << 1) | (isSet[at + width] << 2) | (isSet[at + width - 1] << 3);
      const above = (isSet[at - width - 1] << 5) | (isSet[at - width] << 6) | (isSet[at - width + 1] << 7);
      const around = isSet[at + 1] | below | (isSet[at - 1] << 4) | above;
      if (IS_SPARE[around] || IS_SETTLED[around]) {
        (IS_SPARE[around] ? peeled : kept).push(at);
        continue;
      }
    }
    pixels[count++] = at;
  }
  for (let i = 0; i < peeled.length; i++) isSet[peeled.data[i]] = 0;
  return pixels.subarray(0, count);
}

/** Fills the pinholes, and gives all the pixels that are then set. */
function withPinholes({ width }: Ground, isSet: Uint8Array, pixels: Int32Array): Int32Array {
  const filled = new IntList();
  const sides = Int32Array.of(1, width, -1, -width);
  for (let i = 0; i < pixels.length; i++) {
    // A hole's first pixel has ink to its left and above it.
    const first = pixels[i] + 1;
    if (isSet[first] || !isSet[first - width]) continue;
    const start = filled.length;
    filled.push(first);
    isSet[first] = 1;
    for (let k = start; k < filled.length && filled.length - start <= PINHOLE; k++)
      for (let side = 0; side < 4; side++) {
        const at = filled.data[k] + sides[side];
        if (!isSet[at]) filled.push(at);
        isSet[at] = 1;
      }
    if (filled.length - start > PINHOLE) while (filled.length > start) isSet[filled.data[--filled.length]] = 0;
  }
  const all = new Int32Array(pixels.length + filled.length);
  all.set(pixels);
  all.set(filled.view(), pixels.length);
  return all;
}
