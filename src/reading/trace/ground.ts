// Parts a picture into the flat tones of its ground and the thin ink that lies on them.
import { IntList } from "../../base/int-list.js";
import { brighten, luma } from "../image/colour.js";
import { repeatedBytes } from "../image/scan.js";
import { type Blobs, eachRun, findBlobs } from "../mask/blobs.js";
import { RunsBuilder } from "../mask/runs.js";
import { closePicture } from "./closing.js";
import { findFlatTones, type Ground, NO_TONE, nearestTone, PAPER, type Tones } from "./flat-tones.js";
import type { Picture } from "./picture.js";
import { evenOutShading } from "./shading.js";
import { fillSolids } from "./solids.js";
import { levelsApart, levelsBelow } from "./survey.js";

/** A tone is real where this share of its pixels shows it. The blurred edges of a bold line are 2 of its 5 pixels. */
const LEAST_SHOWN = 0.45;
/** And where it covers this many squares of `thick` pixels. Bold lines fill one where they meet. */
const FEWEST_SQUARES = 2;
/** On a tone with no channel above this level, a line is the fill's own outline. */
const NEARLY_BLACK = 75;
/** Compression keeps colour less well than lightness, so there a step in one channel counts for this share. */
const NOISY_COLOUR = 0.65;

export function findGround(picture: Picture): Ground {
  const { rgb } = picture;
  const tones = findFlatTones(picture);
  const ground = { ...picture, tones, tone: new Uint8Array(rgb.length), ink: new Uint8Array(rgb.length) };
  const { tone, ink } = ground;
  const toneOf = toneMatcher(picture, tones);
  const isBlack = new Uint8Array(256);
  for (const [i, colour] of tones.colours.entries()) isBlack[i] = Number(levelsApart(colour, 0) <= NEARLY_BLACK);
  closePicture(picture, (first, closed, from, count) => {
    for (let i = 0, last = -1, found = PAPER; i < count; i++) {
      const colour = closed[from + i];
      if (colour !== last) found = toneOf(colour);
      last = colour;
      if (found !== PAPER) tone[first + i] = found;
      if (colour !== rgb[first + i] && !isBlack[found]) ink[first + i] = inkOn(colour, rgb[first + i], picture.isNoisy);
    }
  });
  for (const blobs of blobsOfTones(ground)) dropFalseTones(ground, blobs);
  settleUnknown(ground);
  if (picture.isNoisy) evenOutShading(ground, blobsOfTones(ground, true));
  fillSolids(ground);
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
    if (colours[slot] !== closed) known[slot] = nearestTone(tones, brighten(closed, dim), tones.slack);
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

/** A line that is nearly `thick` closes to the colour of its blurred edge, which may by chance be a tone's. */
function dropFalseTones({ width, tone, ink, tones, thick }: Ground, blobs: Blobs): void {
  const { areas } = blobs;
  const shown = new Float64Array(areas.length);
  eachRun(blobs, (blob, row, from, to) => {
    let count = 0;
    for (let at = row * width + from; at < row * width + to; at++) if (ink[at] <= 2 * tones.slack) count++;
    shown[blob] += count;
  });
  eachRun(blobs, (blob, row, from, to) => {
    if (shown[blob] < LEAST_SHOWN * areas[blob] || areas[blob] < FEWEST_SQUARES * thick * thick)
      tone.fill(NO_TONE, row * width + from, row * width + to);
  });
}

/** A pixel of no tone is a blend of the two beside it, or ink on them. Where none is near, it takes the most like. */
function settleUnknown({ width, rgb, tone, ink, tones, thick, isNoisy }: Ground): void {
  const { colours } = tones;
  const reach = 2 * thick;
  const stepsToTone = (at: number, step: number): number => {
    let steps = 1;
    while (steps <= reach && tone[at + steps * step] === NO_TONE) steps++;
    return steps > reach ? 4 * reach : steps;
  };
  const settled = new IntList();
  for (let at = tone.indexOf(NO_TONE); at >= 0; at = tone.indexOf(NO_TONE, at + 1)) {
    const left = stepsToTone(at, -1);
    const right = stepsToTone(at, 1);
    const up = stepsToTone(at, -width);
    const down = stepsToTone(at, width);
    if (Math.min(left + right, up + down) > 2 * reach) {
      settled.push(nearestTone(tones, lightestNear(rgb, at, width), 255));
      continue;
    }
    const isLevel = left + right <= up + down;
    const a = tone[isLevel ? at - left : at - up * width];
    const b = tone[isLevel ? at + right : at + down * width];
    ink[at] = Math.max(ink[at], inkOn(darkerOf(colours[a], colours[b]), rgb[at], isNoisy));
    settled.push(levelsApart(colours[a], rgb[at]) <= levelsApart(colours[b], rgb[at]) ? a : b);
  }
  for (let at = tone.indexOf(NO_TONE), i = 0; at >= 0; at = tone.indexOf(NO_TONE, at + 1)) tone[at] = settled.data[i++];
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
