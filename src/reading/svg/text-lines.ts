// Joins runs of letters into lines.
import { direction, distance, norm, type Point } from "../../geometry/point.js";
import { apply, type Matrix, zoomOf } from "../sheet/matrix.js";
import type { Origin, Text } from "../sheet/sheet.js";
import type { SvgElement } from "./document.js";
import { CAPITAL_HEIGHT } from "./letter-widths.js";
import type { Run } from "./lettering.js";

/** A run on the plan. */
export interface Piece extends Text {
  /** The `text` element that it is part of. */
  readonly source: SvgElement;
}

// All of these are in heights of a capital.
/** Pieces of one element are one line across a gap of up to this. Wider gaps part the labels of two rooms. */
const WIDEST_GAP = 1.6;
/** The same between elements of one letter each, where a gap is a space at most. */
const WIDEST_LETTER_GAP = 0.9;
/** Widths are estimates, and a narrow font's letters start before the last ones seem to end. */
const MOST_OVERLAP = 0.45;
/** A raised figure, as in m², stays on its line. The next line is at least a whole height away. */
const MOST_RISE = 0.6;
/** A gap that is so much wider than those between the line's letters is a space, which is about 0.39 wide. */
const LEAST_SPACE = 0.25;
/** A narrow font overlaps by this much more for each height of a piece's length. */
const WIDTH_ERROR = 0.3;
/** The cosine of 2°. */
const PARALLEL = 0.9994;

export function pieceOf({ words, x, y, width, style }: Run, m: Matrix, source: SvgElement, origin: Origin): Piece {
  const [stretch, height] = [norm(m[0], m[1]), CAPITAL_HEIGHT * style.fontSize];
  return {
    words,
    at: apply(m, x + width / 2, y - height / 2),
    along: direction([0, 0], [m[0], m[1]]),
    width: width * stretch,
    height: (height * zoomOf(m) ** 2) / stretch,
    origin,
    source,
  };
}

/** The pieces are in the file's order, in which a line's letters follow each other. */
export function joinLines(pieces: readonly Piece[]): Text[] {
  const lines: Piece[][] = [];
  for (const [i, piece] of pieces.entries()) {
    if (i > 0 && continues(pieces[i - 1], piece)) lines[lines.length - 1].push(piece);
    else lines.push([piece]);
  }
  return lines.flatMap(textOf);
}

function continues(last: Piece, next: Piece): boolean {
  const isOneElement = last.source === next.source && last.origin === next.origin;
  if (!isOneElement && !(isLetter(last) && isLetter(next) && last.origin.layer === next.origin.layer)) return false;
  const [[ux, uy], height] = [last.along, Math.max(last.height, next.height)];
  const rise = Math.abs((next.at[1] - last.at[1]) * ux - (next.at[0] - last.at[0]) * uy) / height;
  const gap = gapBetween(last, next) / height;
  const overlap = MOST_OVERLAP + (WIDTH_ERROR * last.width) / height;
  if (ux * next.along[0] + uy * next.along[1] < PARALLEL || gap < -overlap) return false;
  // Letters of two elements in one place are one letter drawn twice, as for a halo.
  if (!isOneElement && distance(last.at, next.at) < 0.1 * height) return false;
  return isOneElement ? rise <= MOST_RISE && gap <= WIDEST_GAP : rise <= MOST_RISE / 4 && gap <= WIDEST_LETTER_GAP;
}

function isLetter({ words }: Piece): boolean {
  return [...words].length === 1;
}

function gapBetween({ at, along, width }: Piece, next: Piece): number {
  return (next.at[0] - at[0]) * along[0] + (next.at[1] - at[1]) * along[1] - (width + next.width) / 2;
}

function textOf(line: readonly Piece[]): Text | [] {
  const gaps = line.slice(1).map((piece, i) => gapBetween(line[i], piece));
  const usualGap = line.length > 2 && line.every(isLetter) ? gaps.toSorted((a, b) => a - b)[(gaps.length - 1) >> 1] : 0;
  // Where the file writes its spaces, a gap that only seems wide is the error of an estimate.
  const hasSpaces = line.some(({ words }) => words.includes(" "));
  const isSpace = (i: number): boolean =>
    gaps[i] - usualGap >
    LEAST_SPACE * line[i].height * (hasSpaces ? 2 : 1) + (isLetter(line[i]) ? 0 : line[i].width / 20);
  const words = line.map((piece, i) => (isSpace(i) ? `${piece.words} ` : piece.words)).join("");
  const inked = line.filter((piece) => piece.words.trim());
  if (inked.length === 0) return [];
  const [first, last] = [inked[0], inked[inked.length - 1]];
  const { along, origin } = first;
  const width = first.width + gapBetween(first, last) + last.width;
  const step = (width - first.width) / 2;
  const at: Point = [first.at[0] + step * along[0], first.at[1] + step * along[1]];
  const height = inked.reduce((most, piece) => Math.max(most, piece.height), 0);
  return { words: words.replace(/\s+/g, " ").trim(), at, along, width, height, origin };
}
