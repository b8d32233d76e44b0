// Finds the solid ink that a closing misses: walls that are only just `thick`, hatching too fine to show paper, and
// the tips of slanted corners, into which no square fits.
import { blue, green, red } from "../image/colour.js";
import { type Blobs, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, open, subtract, union } from "../mask/morphology.js";
import { type Runs, RunsBuilder, runAt } from "../mask/runs.js";
import { type Ground, NO_TONE, nearestTone, PAPER } from "./flat-tones.js";
import { levelsApart, levelsBelow, rgbOf } from "./survey.js";

/** A pixel is solid if ink takes this share of its ground's light. */
const SOLID = 0.5;
/** Holes of up to this many pixels are part of the solid. */
const LARGEST_HOLE = 6;
/** A solid covers this many squares of `thick` pixels; fewer are a blot where lines or letters crowd. */
const FEWEST_SQUARES = { alone: 4, continuing: 2 };
/** Colours within this many levels are of one ink. */
const SAME_INK = 60;

/** A blob's colour, and the tone like it that it borders on for `border` pixels. */
interface Blot {
  readonly colour: number;
  readonly beside: number;
  readonly border: number;
}

/** Gives them the tone of their ink, and takes them out of the thin ink. */
export function fillSolids(ground: Ground): void {
  const { thick, tones, width, ink } = ground;
  const dark = darkRuns(ground);
  const gaps = findBlobs(complement(dark), "sides");
  const holes = keepBlobs(gaps, (gap) => gaps.areas[gap] <= LARGEST_HOLE);
  // Ink that continues an area may be a pixel narrower, so that a wall near the limit is not area and line by turns.
  const bands = findBlobs(open(union(dark, holes), thick - 1), "sides");
  const cores = new Float64Array(bands.areas.length);
  eachRun(findBlobs(open(bands.runs, thick), "sides"), (_, row, from, to) => {
    cores[bands.labels[runAt(bands.runs, from, row)]] += to - from;
  });
  const walls = fill(ground, bands, FEWEST_SQUARES.continuing * thick * thick, Infinity, ({ colour, beside }, blob) => {
    if (beside !== NO_TONE) return beside;
    const isThick = cores[blob] >= Math.max(FEWEST_SQUARES.alone * thick * thick, bands.areas[blob] / 2);
    return isThick ? nearestTone(tones, colour, SAME_INK) : NO_TONE;
  });
  // A tip lies along its area. A short line stands out from it.
  const rest = findBlobs(subtract(dark, walls), "corners");
  const tips = fill(ground, rest, 0, 2 * thick * thick, ({ beside, border }, blob) =>
    rest.areas[blob] <= (border * Math.min(border, thick)) / 2 ? beside : NO_TONE,
  );
  const { rowStart, xs } = union(walls, tips);
  for (let row = 0; row < ground.height; row++)
    for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2)
      ink.fill(0, row * width + xs[k], row * width + xs[k + 1]);
}

function darkRuns({ width, height, ink, tone, tones }: Ground): Runs {
  const limits = Uint8Array.from(tones.colours, (colour) => SOLID * levelsBelow(colour, 0));
  const runs = new RunsBuilder(width, height);
  for (let row = 0; row < height; row++) {
    for (let column = 0, at = row * width; column < width; column++, at++)
      if (ink[at] >= SAME_INK && ink[at] >= limits[tone[at]]) runs.add(column, column + 1);
    runs.endRow();
  }
  return runs.finish();
}

/** Gives the blobs of `least` to `most` pixels the tones that are chosen for them. Returns those that got one. */
function fill(
  ground: Ground,
  blobs: Blobs,
  least: number,
  most: number,
  choose: (blot: Blot, blob: number) => number,
): Runs {
  const { width, tone } = ground;
  const pixels = new Map<number, number[]>();
  eachRun(blobs, (blob, row, from, to) => {
    if (blobs.areas[blob] < least || blobs.areas[blob] > most) return;
    const own = pixels.get(blob) ?? [];
    for (let column = from; column < to; column++) own.push(row * width + column);
    pixels.set(blob, own);
  });
  const chosen = new Uint8Array(blobs.areas.length).fill(NO_TONE);
  for (const [blob, own] of pixels) chosen[blob] = choose(blotOf(ground, own), blob);
  for (const [blob, own] of pixels) if (chosen[blob] !== NO_TONE) for (const at of own) tone[at] = chosen[blob];
  return keepBlobs(blobs, (blob) => chosen[blob] !== NO_TONE);
}

function blotOf({ width, rgb, ink, tone, tones }: Ground, pixels: readonly number[]): Blot {
  const sides = [-1, 1, -width, width];
  let [r, g, b, count] = [0, 0, 0, 0];
  for (const at of pixels) {
    // Blurred edges and holes do not show the ink's own colour.
    if (ink[at] < Math.max(ink[at - 1], ink[at + 1], ink[at - width], ink[at + width]) - 2 * tones.slack) continue;
    r += red(rgb[at]);
    g += green(rgb[at]);
    b += blue(rgb[at]);
    count++;
  }
  const colour = count > 0 ? rgbOf(r / count, g / count, b / count) : rgb[pixels[0]];
  let [beside, border] = [NO_TONE, 0];
  for (const at of pixels)
    for (const side of sides) {
      const other = tone[at + side];
      if (other === PAPER || other === tone[at]) continue;
      // A tip is small, and so paler than its area.
      const [own, theirs] = [tones.colours[tone[at]], tones.colours[other]];
      if (levelsBelow(theirs, colour) > SAME_INK || levelsApart(theirs, colour) > levelsApart(own, colour)) continue;
      beside = other;
      border++;
    }
  return { colour, beside, border };
}
