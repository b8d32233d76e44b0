// Tells a row of letters from a row of chairs, jambs or dashes. Lengths are shares of the row's height.
import { sumOf } from "../../base/statistics.js";
import { type Glyph, type Part, slantedLength } from "./glyphs.js";
import { isSquare, type Row, raggedness } from "./rows.js";

/** The size and ink of lettering that has been found. */
export interface Style {
  readonly height: number;
  readonly weight: number;
}

/** Pixels below which letters are specks. */
const LEAST_HEIGHT = 4.5;
/** The length of line that letters have for each unit of the row's length; outlined ones have the most. */
export const DENSITY = { least: 1.5, most: 9 };
/** No line of a letter is longer than this, or has less than this share of the usual weight. */
export const LONGEST_STEM = 1.45;
const FAINTEST_STEM = 0.42;
/** The broadest stem. */
const BOLDEST = 0.42;
/** Lettering above this many pixels is a title, and has stems at least this broad. Rooms in a row are fainter. */
const TITLE = { height: 45, stem: 0.05 };
/** No curve of a letter has a larger radius, and turns as far as a door does. */
const WIDEST_BOWL = 0.8;
/** The share of a word's line that is slanted or curved, unless it is like LIFT. */
const LEAST_SLANTED = 0.14;
/** The most by which the letters of a short, turned word miss its top and bottom, on average. */
const RAGGED = 0.08;
/** A letter's usual width, with its gap. */
const PITCH = 0.75;
/** Glyphs whose widths, heights and lengths are within this share of each other are one symbol repeated. */
const ALIKE = 0.09;
/** Up to this many pixels high, the letters of a word may all run together. */
const SMALL_PRINT = 14;
/** Lettering of one style is within these factors of its height and weight, or within a pixel or so. */
const SAME_STYLE = { height: 1.14, weight: 1.5 };

export function styleOf({ top, bottom, glyphs }: Row): Style {
  return { height: bottom - top, weight: meanOf(glyphs, ({ weight }) => weight) };
}

export function isSameStyle(a: Style, b: Style): boolean {
  const isWithin = (p: number, q: number, factor: number): boolean => p <= factor * q && q <= factor * p;
  return (
    (isWithin(a.height, b.height, SAME_STYLE.height) || Math.abs(a.height - b.height) <= 1.2) &&
    isWithin(a.weight, b.weight, SAME_STYLE.weight)
  );
}

function meanOf(glyphs: readonly Glyph[], value: (glyph: Glyph) => number): number {
  return sumOf(glyphs, (glyph) => glyph.length * value(glyph)) / sumOf(glyphs, ({ length }) => length);
}

/** Whether a row is lettering beyond doubt, whatever else is on the sheet. */
export function isPlainlyLettering(row: Row): boolean {
  if (row.glyphs.length < 3 || !hasLetterShapes(row) || isRepeated(row)) return false;
  // Any three clumps lie nearly in some line.
  if (row.glyphs.length === 3 && !isSquare(row.along) && raggedness(row) > RAGGED) return false;
  return slantedShare(row) >= LEAST_SLANTED;
}

/** Whether a row is lettering, given that the sheet has some in these styles. */
export function isLetteringLike(row: Row, styles: readonly Style[]): boolean {
  const { glyphs, start, end, top, bottom } = row;
  const height = bottom - top;
  if (end - start < (glyphs.length > 1 ? PITCH : 2 * PITCH) * height || !hasLetterShapes(row)) return false;
  const isKnown = styles.some((style) => isSameStyle(style, styleOf(row)));
  const slanted = slantedShare(row);
  if (!isSquare(row.along) && (glyphs.length < 2 || raggedness(row) > 2 * RAGGED)) return false;
  if (glyphs.length > 2) return isKnown && (slanted >= LEAST_SLANTED || !isRepeated(row));
  if (slanted < LEAST_SLANTED || (glyphs.length === 2 && isRepeated(row))) return false;
  const strokes = sumOf(glyphs, ({ parts }) => parts.length);
  const letters = (end - start) / (PITCH * height);
  if (isKnown) return glyphs.length === 2 || strokes >= 1.5 * letters;
  return height <= SMALL_PRINT && letters >= 3 && strokes >= 3 * letters && slanted >= 2 * LEAST_SLANTED;
}

/** Whether a row is lettering of a style, if the long lines that touched it have been cut away, with its feet or heads. */
export function isCutLettering(row: Row, style: Style): boolean {
  if (row.glyphs.length < 2) return false;
  if (row.glyphs.length === 2)
    return isLetteringLike(row, [style]) && row.end - row.start >= 2.5 * PITCH * style.height;
  const styles = [style, { ...style, height: style.height / SAME_STYLE.height }];
  return isPlainlyLettering(row) && isLetteringLike(row, styles);
}

export function couldBeStem({ size, swing, weight, breadth }: Part, { height, weight: usual }: Style): boolean {
  return (
    size <= LONGEST_STEM * height &&
    swing <= WIDEST_BOWL * height &&
    weight >= FAINTEST_STEM * usual &&
    breadth <= BOLDEST * height + 1
  );
}

function hasLetterShapes({ glyphs, extents, start, end, top, bottom, along }: Row): boolean {
  const height = bottom - top;
  if (height < LEAST_HEIGHT) return false;
  const density = sumOf(glyphs, ({ length }) => length) / (end - start);
  const stem = meanOf(glyphs, ({ breadth }) => breadth) / height;
  if (density < DENSITY.least || density > DENSITY.most || stem > BOLDEST) return false;
  if (height > TITLE.height && stem < TITLE.stem) return false;
  if (glyphs.some(({ swing }) => swing > WIDEST_BOWL * height)) return false;
  // Hatching, treads and dashes are bare lines, and most letters are more.
  const widthOf = (i: number): number => extents[i].end - extents[i].start;
  const shaped = glyphs.filter(
    ({ length, spread }, i) => length + 2 * spread > 1.15 * Math.hypot(widthOf(i), extents[i].bottom - extents[i].top),
  );
  if (shaped.length < 0.4 * glyphs.length) return false;
  // A wall's face runs on from one letter's place to the next.
  const longLines = sumOf(glyphs, ({ steps }) => {
    let length = 0;
    for (let k = 0; k < steps.length; k += 2) {
      const run = Math.abs(steps[k] * along[0] + steps[k + 1] * along[1]);
      if (run > LONGEST_STEM * height) length += run;
    }
    return length;
  });
  return longLines < 0.7 * (end - start);
}

function slantedShare({ glyphs, along }: Row): number {
  return sumOf(glyphs, (glyph) => slantedLength(glyph, along)) / sumOf(glyphs, ({ length }) => length);
}

function isRepeated({ glyphs, extents, top, bottom }: Row): boolean {
  const slack = ALIKE * (bottom - top);
  const measures = extents.map((one, i) => [one.end - one.start, one.bottom - one.top, glyphs[i].length / 3]);
  const likeOf = (own: number[]): number =>
    measures.filter((other) => other.every((value, k) => Math.abs(value - own[k]) <= slack)).length;
  return measures.slice(0, 3).some((own) => likeOf(own) > 0.8 * glyphs.length);
}
