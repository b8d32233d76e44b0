// Finds the lines of lettering, without reading them. Words that stand free show which sizes the sheet uses, and
// those then tell the letters that touch other ink.
import type { Point } from "../../geometry/point.js";
import { type Extent, findGlyphs, type Part } from "./glyphs.js";
import { LetterField } from "./letter-field.js";
import {
  couldBeStem,
  isCutLettering,
  isLetteringLike,
  isPlainlyLettering,
  isSameStyle,
  LONGEST_STEM,
  type Style,
  styleOf,
} from "./letter-shapes.js";
import { findRows, isSquare, type Row } from "./rows.js";
import { joinWords } from "./words.js";

export interface Label extends Extent {
  readonly along: Point;
}

/** Letters are at most this share of the picture's longer side. */
const TALLEST = 1 / 14;
/** The styles, of the commonest, in which letters that touch other ink are looked for. */
const MOST_STYLES = 4;
/** Such a style has this share of all words. A rare one may be a mistake, and would take doors and walls with it. */
const COMMON_STYLE = 0.08;
/** The most directions, besides level and upright, in which short words are looked for. */
const MOST_TURNS = 4;
/** Directions within this sine are one. */
const SAME_TURN = 0.1;
/** A few clumps lie in some line by chance, so a word shows its own direction only if it has this many letters. */
const LONG_WORD = 5;
/** The share of all words that make a direction common. */
const COMMON_TURN = { withLongWord: 0.04, without: 0.2 };

/** The lines of lettering, and for each part whether it belongs to one. */
export function findLettering(
  parts: readonly Part[],
  touches: readonly number[],
  side: number,
): { labels: Label[]; isLetter: Uint8Array } {
  const isLetter = new Uint8Array(parts.length);
  const rows: Row[] = [];
  const take = (found: readonly Row[]): void => {
    for (const row of found) {
      rows.push(row);
      for (const glyph of row.glyphs) for (const part of glyph.parts) isLetter[part] = 1;
    }
  };
  const free = findGlyphs(parts, touches, (part) => parts[part].hue >= 0, TALLEST * side);
  const plain = findRows(free, "any", isPlainlyLettering);
  const turns = commonTurns(plain);
  take(plain.filter(({ along, glyphs }) => isSquare(along) || glyphs.length >= LONG_WORD));
  const tallies = tallyStyles(plain);
  const styles = tallies.map(({ style }) => style);
  const left = free.filter((glyph) => !isLetter[glyph.parts[0]]);
  take(findRows(left, turns, (row) => isPlainlyLettering(row) || isLetteringLike(row, styles)));
  for (const { style } of tallies.slice(0, MOST_STYLES).filter(({ count }) => count >= COMMON_STYLE * plain.length)) {
    const isLoose = (part: number): boolean =>
      !isLetter[part] && parts[part].hue >= 0 && couldBeStem(parts[part], style);
    const loose = findGlyphs(parts, touches, isLoose, 2 * LONGEST_STEM * style.height);
    take(findRows(loose, turns, (row) => isCutLettering(row, style)));
  }
  const field = new LetterField(parts, free, isLetter);
  const lines = joinWords(rows.map((row) => field.lengthen(row)));
  return { labels: lines.flatMap((line) => field.cutAtWalls(field.sweepUp(line))), isLetter };
}

/** The styles of some rows, the commonest first. */
function tallyStyles(rows: readonly Row[]): { style: Style; count: number }[] {
  const tallies: { style: Style; count: number }[] = [];
  for (const row of rows) {
    const style = styleOf(row);
    const tally = tallies.find((other) => isSameStyle(other.style, style));
    if (!tally) tallies.push({ style, count: 1 });
    else {
      const towards = (from: number, to: number): number => from + (to - from) / tally.count;
      tally.count++;
      tally.style = {
        height: towards(tally.style.height, style.height),
        weight: towards(tally.style.weight, style.weight),
      };
    }
  }
  return tallies.sort((a, b) => b.count - a.count);
}

/** The directions, neither level nor upright, that are common. */
function commonTurns(rows: readonly Row[]): Point[] {
  const turns: Point[] = [];
  const isAlong = (a: Point, b: Point): boolean => Math.abs(a[0] * b[1] - a[1] * b[0]) < SAME_TURN;
  const turned = rows.filter(({ along }) => !isSquare(along)).sort((a, b) => b.glyphs.length - a.glyphs.length);
  for (const { along, glyphs } of turned) {
    if (turns.length === MOST_TURNS || turns.some((turn) => isAlong(turn, along))) continue;
    const share = turned.filter((row) => isAlong(row.along, along)).length / rows.length;
    if (share >= (glyphs.length >= LONG_WORD ? COMMON_TURN.withLongWord : COMMON_TURN.without)) turns.push(along);
  }
  return turns;
}
