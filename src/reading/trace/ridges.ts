// Measures the line at each point of the skeleton, from a section across it.
import { FloornavError } from "../../base/errors.js";
import { norm } from "../../geometry/point.js";
import { blue, green, red } from "../image/colour.js";
import { MOST_POINTS } from "../sheet/sheet.js";
import type { Ground } from "./flat-tones.js";
import { Skeleton } from "./skeleton.js";
import { levelsBelow } from "./survey.js";
import { faintestInk, thinInk } from "./thinning.js";

export interface Ridges {
  readonly ground: Ground;
  readonly skeleton: Skeleton;
  readonly chains: readonly Int32Array[];
  /** The middle of the line, to a fraction of a pixel. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  /** Its direction, roughly, as a unit vector; zero at a junction. */
  readonly dx: Float32Array;
  readonly dy: Float32Array;
  /** The ink of its darkest pixel, in levels. */
  readonly peak: Uint8Array;
  /** The width in pixels over which the ink would spread if it were all that dark. */
  readonly breadth: Float32Array;
  /** Whether the section crosses this line alone, away from junctions and ends. */
  readonly isClear: Uint8Array;
  /** On how many sides it touches a solid area. */
  readonly moorings: Uint8Array;
  /** The pixels at the section's two ends, just off the line. */
  readonly sides: Int32Array;
  /** The share of its ground's red, green and blue that the darkest pixel takes away, in 255ths. */
  readonly absorbed: Uint8Array;
}

/** Points to each side that give a point's direction. */
const SPAN = 3;
/** Ink that rises again by this share of the peak belongs to the next line. */
const RISE = 0.08;
/** A channel in which the ground is below this level says nothing of the ink on it. */
const DIM_CHANNEL = 70;
/** The middle of a line is within this many pixels of its skeleton. A section that says otherwise is of a blot. */
const FARTHEST_SHIFT = 1.3;

export function findRidges(ground: Ground): Ridges {
  const { pixels, moorings } = thinInk(ground);
  if (pixels.length > MOST_POINTS)
    throw new FloornavError(
      "the picture has too many lines to trace, as a photograph or a halftone has; crop it to the plan, or use a cleaner copy",
    );
  const skeleton = new Skeleton(pixels, ground.width, ground.height);
  const { count } = skeleton;
  const [x, y, dx, dy, breadth] = Array.from({ length: 5 }, () => new Float32Array(count));
  const [peak, isClear, absorbed] = [count, count, 3 * count].map((length) => new Uint8Array(length));
  const [sides, chains] = [new Int32Array(2 * count), skeleton.chains()];
  const ridges = { ground, skeleton, chains, x, y, dx, dy, peak, breadth, isClear, moorings, sides, absorbed };
  for (let point = 0; point < count; point++) {
    x[point] = pixels[point] % ground.width;
    y[point] = Math.floor(pixels[point] / ground.width);
  }
  for (const chain of chains) findDirections(ridges, chain);
  const faintest = faintestInk(ground);
  for (let point = 0; point < count; point++) measureSection(ridges, point, faintest);
  for (let point = 0; point < count; point++) measureColour(ridges, point);
  for (const chain of chains) blurEnds(ridges, chain);
  return ridges;
}

function findDirections({ x, y, dx, dy, skeleton }: Ridges, chain: Int32Array): void {
  for (let i = 0; i < chain.length; i++) {
    if (skeleton.degree[chain[i]] > 2) continue;
    const a = chain[Math.max(0, i - SPAN)];
    const b = chain[Math.min(chain.length - 1, i + SPAN)];
    const length = norm(x[b] - x[a], y[b] - y[a]) || 1;
    dx[chain[i]] = (x[b] - x[a]) / length;
    dy[chain[i]] = (y[b] - y[a]) / length;
  }
}

/** The section runs along a row or a column, whichever is nearer to square with the line. */
function measureSection(ridges: Ridges, point: number, faintest: number): void {
  const { ink, width, thick } = ridges.ground;
  // A slanting line holds no square of `thick` until it is twice as wide along a row.
  const reach = thick + 3;
  const at = ridges.skeleton.pixels[point];
  const [alongX, alongY] = [Math.abs(ridges.dx[point]), Math.abs(ridges.dy[point])];
  const step = alongX > alongY ? width : 1;
  const peak = Math.max(faintest, ink[at], Math.min(Math.max(ink[at - step], ink[at + step]), 2 * ink[at]));
  let sum = ink[at];
  let moment = 0;
  let isClear = alongX + alongY > 0 && ink[at] >= faintest;
  for (let way = -1; way <= 1; way += 2) {
    let steps = 1;
    for (; steps <= reach; steps++) {
      const level = ink[at + way * steps * step];
      if (level < faintest / 2) break;
      const isValley = level < peak && ink[at + way * (steps + 1) * step] > level + RISE * peak;
      const share = isValley ? level / 2 : level;
      sum += share;
      moment += way * steps * share;
      if (isValley || level < RISE * peak) break;
    }
    if (steps > reach) isClear = false;
    ridges.sides[2 * point + (way + 1) / 2] = at + way * (steps + 1) * step;
  }
  if (Math.abs(moment) > FARTHEST_SHIFT * sum) isClear = false;
  if (isClear) (step === 1 ? ridges.x : ridges.y)[point] += moment / sum;
  ridges.peak[point] = peak;
  ridges.isClear[point] = Number(isClear);
  ridges.breadth[point] = isClear ? (sum / peak) * Math.max(alongX, alongY) : 1;
}

function measureColour({ ground, skeleton, sides, absorbed }: Ridges, point: number): void {
  const { rgb, tone, tones } = ground;
  const colour = rgb[skeleton.pixels[point]];
  let a = tones.colours[tone[sides[2 * point]]];
  let b = tones.colours[tone[sides[2 * point + 1]]];
  // A solid wall beside the line is not its ground.
  if (a !== b && levelsBelow(a, colour) < levelsBelow(b, colour) / 3) a = b;
  else if (a !== b && levelsBelow(b, colour) < levelsBelow(a, colour) / 3) b = a;
  const r = shareTaken((red(a) + red(b)) / 2, red(colour));
  const g = shareTaken((green(a) + green(b)) / 2, green(colour));
  const l = shareTaken((blue(a) + blue(b)) / 2, blue(colour));
  const most = Math.max(r, g, l, 1);
  absorbed[3 * point] = r < 0 ? most : r;
  absorbed[3 * point + 1] = g < 0 ? most : g;
  absorbed[3 * point + 2] = l < 0 ? most : l;
}

/** In 255ths; −1 if the ground has too little to take. */
function shareTaken(ground: number, level: number): number {
  return ground < DIM_CHANNEL ? -1 : Math.max(0, Math.round((255 * (ground - level)) / ground));
}

/** Near a junction a section takes in some of the other line, and near an end the line fades. */
function blurEnds({ isClear, breadth }: Ridges, chain: Int32Array): void {
  const near = Math.min(chain.length, 1 + Math.round(breadth[chain[chain.length >> 1]] / 2));
  for (let i = 0; i < near; i++) isClear[chain[i]] = isClear[chain[chain.length - 1 - i]] = 0;
}
