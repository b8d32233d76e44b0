// Parts a picture into the flat tones of its ground and the thin ink that lies on them.
import { IntList } from "../../base/int-list.js";
import { brighten, luma } from "../image/colour.js";
import { repeatedBytes } from "../image/scan.js";
import { type Blobs, eachRun, findBlobs } from "../mask/blobs.js";
import { open } from "../mask/morphology.js";
import { pixelCount, RunsBuilder } from "../mask/runs.js";
import { closePicture } from "./closing.js";
import { findFlatTones, type Ground, isNearlyBlack, NO_TONE, nearestTone, PAPER, type Tones } from "./flat-tones.js";
import type { Picture } from "./picture.js";
import { evenOutShading } from "./shading.js";
import { fillSolids } from "./solids.js";
import { levelsApart, levelsBelow, WHITE } from "./survey.js";

/** A tone is real where this share of its pixels shows it. The blurred edges of a bold line are 2 of its 5 pixels. */
const LEAST_SHOWN = 0.45;
/** And where it covers this many squares of `thick` pixels. Bold lines fill one where they meet, and halos more. */
const FEWEST_SQUARES = { clean: 2, halo: 6 };
/** Compression keeps colour less well than lightness, so there a step in one channel counts for this share. */
const NOISY_COLOUR = 0.65;

/** An outline has this many levels of ink, and a fill shows for this many pixels between two. */
const OUTLINE = 60;
const NARROWEST_FILL = 3;

/** Walls are at least this many levels below white, and at most this many times `thick` wide. */
const PALEST_WALL = 100;
const WIDEST_WALL = 4;
/** A tone of which this share is wider is a floor's, however much furniture stands on it. */
const ROOMY = 0.1;

export function findGround(picture: Picture): Ground {
  const { rgb } = picture;
  const tones = findFlatTones(picture);
  const ground = { ...picture, tones, tone: new Uint8Array(rgb.length), ink: new Uint8Array(rgb.length) };
  const { tone, ink } = ground;
  const toneOf = toneMatcher(picture, tones);
  closePicture(picture, (first, closed, from, count) => {
    for (let i = 0, last = -1, found = PAPER; i < count; i++) {
      const colour = closed[from + i];
      if (colour !== last) found = toneOf(colour);
      last = colour;
      if (found !== PAPER) tone[first + i] = found;
      // On black, a line is the fill's own outline.
      if (colour !== rgb[first + i] && found !== tones.black)
        ink[first + i] = inkOn(colour, rgb[first + i], picture.isNoisy);
    }
  });
  for (const [own, blobs] of blobsOfTones(ground).entries()) {
    if (own === tones.black || isOfWalls(ground, blobs, own)) tones.isSolid[own] = 1;
    dropFalseTones(ground, blobs, own);
  }
  settleUnknown(ground);
  if (picture.isNoisy) evenOutShading(ground, blobsOfTones(ground, true));
  fillSolids(ground);
  for (const [own, blobs] of blobsOfTones(ground).entries()) dissolveCrumbs(ground, blobs, own);
  return ground;
}

function inkOn(ground: number, rgb: number, isNoisy: boolean): number {
  const most = levelsBelow(ground, rgb);
  return isNoisy ? Math.max(NOISY_COLOUR * most, luma(ground) - luma(rgb)) : most;
}

function toneMatcher({ grain }: Picture, tones: Tones): (closed: number) => number {
  // A closing keeps the lightest grains, which lie about one and a half deviations above their tone.
  const dim = Math.round(256 - 1.5 * grain);
  const [colours, known] = [new Int32Array(4096).fill(-1), new Uint8Array(4096)];
  return (closed) => {
    const slot = Math.imul(closed, 0x9e3779b1) >>> 20;
    if (colours[slot] !== closed)
      known[slot] = isNearlyBlack(closed) ? tones.black : nearestTone(tones, brighten(closed, dim), tones.slack);
    colours[slot] = closed;
    return known[slot];
  };
}

/** The connected patches of each tone. The paper has none, unless they are asked for. */
export function blobsOfTones({ width, height, tones, tone }: Ground, withPaper = false): Blobs[] {
  const builders = tones.colours.map(() => new RunsBuilder(width, height));
  const view = new DataView(tone.buffer);
  for (let row = 0; row < height; row++) {
    for (let column = 0, first = row * width; column < width; ) {
      const end = column + 1 + repeatedBytes(view, first + column + 1, first + width, 1);
      const found = tone[first + column];
      if ((withPaper || found !== PAPER) && found !== NO_TONE) builders[found].add(column, end);
      column = end;
    }
    for (const builder of builders) builder.endRow();
  }
  return builders.map((builder) => findBlobs(builder.finish(), "sides"));
}

/** A tone is solid if it is dark or vivid, and mostly too narrow for a floor. */
function isOfWalls({ tones, thick }: Ground, { runs }: Blobs, own: number): boolean {
  if (levelsBelow(WHITE, tones.colours[own]) < PALEST_WALL) return false;
  return pixelCount(open(runs, WIDEST_WALL * thick)) <= ROOMY * pixelCount(runs);
}

/** A line that is nearly `thick` closes to the colour of its blurred edge, which may by chance be a tone's. */
function dropFalseTones({ width, tone, ink, tones, thick, isNoisy }: Ground, blobs: Blobs, own: number): void {
  const least = (isNoisy && !tones.isSolid[own] ? FEWEST_SQUARES.halo : FEWEST_SQUARES.clean) * thick * thick;
  const { areas } = blobs;
  const shown = new Float64Array(areas.length);
  eachRun(blobs, (blob, row, from, to) => {
    let count = 0;
    for (let at = row * width + from; at < row * width + to; at++) if (ink[at] <= 2 * tones.slack) count++;
    shown[blob] += count;
  });
  eachRun(blobs, (blob, row, from, to) => {
    if (shown[blob] < LEAST_SHOWN * areas[blob] || areas[blob] < least)
      tone.fill(NO_TONE, row * width + from, row * width + to);
  });
}

/** What is too small to be an area is ink on the lighter ground beside it, so that it leaves no hole in a line. */
function dissolveCrumbs({ width, rgb, tone, ink, tones, thick, isNoisy }: Ground, blobs: Blobs, own: number): void {
  const { colours } = tones;
  const least = (tones.isSolid[own] ? 1 : FEWEST_SQUARES.clean) * thick * thick;
  eachRun(blobs, (blob, row, from, to) => {
    if (blobs.areas[blob] >= least) return;
    const [left, right] = [tone[row * width + from - 1], tone[row * width + to]];
    const lighter = luma(colours[left]) >= luma(colours[right]) ? left : right;
    for (let at = row * width + from; at < row * width + to; at++) {
      if (tones.isSolid[own]) ink[at] = inkOn(colours[lighter], rgb[at], isNoisy);
      tone[at] = lighter;
    }
  });
}

/** A pixel of no tone is a blend of the two beside it, or ink on them. Where none is near, it takes the most like. */
function settleUnknown(ground: Ground): void {
  const { tone, ink } = ground;
  const settled = new IntList();
  for (let at = tone.indexOf(NO_TONE); at >= 0; at = tone.indexOf(NO_TONE, at + 1)) {
    settled.push(at);
    settled.push(settle(ground, at));
  }
  for (let k = 0, { data } = settled; k < settled.length; k += 2) {
    tone[data[k]] = data[k + 1] >> 8;
    ink[data[k]] = data[k + 1] & 255;
  }
}

/** The pixel's tone times 256, plus its ink. */
function settle({ width, rgb, tone, ink, tones, thick, isNoisy }: Ground, at: number): number {
  const { colours, slack } = tones;
  const left = stepsToTone(tone, at, -1, 2 * thick);
  const right = stepsToTone(tone, at, 1, 2 * thick);
  const up = stepsToTone(tone, at, -width, 2 * thick);
  const down = stepsToTone(tone, at, width, 2 * thick);
  const isLevel = left + right <= up + down;
  const step = isLevel ? 1 : width;
  const first = at - step * (isLevel ? left : up);
  const last = at + step * (isLevel ? right : down);
  const isFar = Math.min(left + right, up + down) === Infinity;
  const shown = isFar ? lightestNear(rgb, at, width) : fillBetween(rgb, ink, first, last, step, slack);
  if (shown >= 0) return (nearestTone(tones, shown, 255) << 8) | ink[at];
  const a = tone[first];
  const b = tone[last];
  // What the closing found stands, unless the pixel merely has the lighter side's colour.
  const lighter = luma(colours[a]) >= luma(colours[b]) ? a : b;
  const own = Math.min(ink[at], inkOn(colours[lighter], rgb[at], isNoisy));
  const nearer = levelsApart(colours[a], rgb[at]) <= levelsApart(colours[b], rgb[at]) ? a : b;
  const chosen = tones.isSolid[nearer] && own > 2 * slack ? lighter : nearer;
  return (chosen << 8) | Math.max(own, inkOn(darkerOf(colours[a], colours[b]), rgb[at], isNoisy));
}

function stepsToTone(tone: Uint8Array, at: number, step: number, reach: number): number {
  let steps = 1;
  while (steps <= reach && tone[at + steps * step] === NO_TONE) steps++;
  return steps > reach ? Infinity : steps;
}

/** The colour that shows between two outlines on the way from one pixel to another, as a narrow wall's does; or −1. */
function fillBetween(
  rgb: Int32Array,
  ink: Uint8Array,
  first: number,
  last: number,
  step: number,
  slack: number,
): number {
  for (let at = first, clear = -1; at <= last; at += step) {
    if (ink[at] > OUTLINE) {
      if (clear >= NARROWEST_FILL) return rgb[at - step * (1 + (clear >> 1))];
      clear = 0;
    } else if (clear >= 0 && ink[at] <= 4 * slack) clear++;
  }
  return -1;
}

function darkerOf(a: number, b: number): number {
  return Math.min(a & 0xff0000, b & 0xff0000) | Math.min(a & 0xff00, b & 0xff00) | Math.min(a & 0xff, b & 0xff);
}

function lightestNear(rgb: Int32Array, at: number, width: number): number {
  let lightest = rgb[at];
  for (let dy = -2; dy <= 2; dy++)
    for (let other = at + dy * width - 2; other <= at + dy * width + 2; other++)
      if (luma(rgb[other]) > luma(lightest)) lightest = rgb[other];
  return lightest;
}
