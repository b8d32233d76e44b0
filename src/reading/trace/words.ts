import { boundsOf, type Point } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import { type Extent, extentOf } from "./glyphs.js";
import { gridOf, type Row, rowOf } from "./rows.js";

/** The widest space between two words of a line, as a share of their height. */
export const WORD_GAP = 1.1;
/** The words of a line differ in direction by less than this sine. */
const SAME_DIRECTION = 0.15;
/** The shorter of two words has this share of the other's height, and this share of it beside the other. */
const SHORTEST_WORD = 0.65;
const BESIDE = 0.7;

/** Makes one line of words that follow each other. */
export function joinWords(words: readonly Row[]): Row[] {
  const grid = gridOf(words.map((word) => boundsOf(cornersOf(word, word.along).flat())));
  const isJoined = new Uint8Array(words.length);
  const order = [...words.keys()].sort((a, b) => words[b].glyphs.length - words[a].glyphs.length);
  return order.flatMap((first) => {
    if (isJoined[first]) return [];
    isJoined[first] = 1;
    for (let line = words[first]; ; ) {
      const reach = 2 * WORD_GAP * (line.bottom - line.top);
      const others = filedNear(grid, { ...line, start: line.start - reach, end: line.end + reach }, line.along);
      const next = others.find((other) => !isJoined[other] && continues(line, words[other]));
      if (next === undefined) return [line];
      isJoined[next] = 1;
      const { start, end } = seenAlong(words[next], line.along);
      const both = rowOf([...line.glyphs, ...words[next].glyphs], line.along);
      line = { ...both, start: Math.min(line.start, start), end: Math.max(line.end, end) };
    }
  });
}

/** What a grid has filed near a box that lies along a direction. */
export function filedNear(grid: PolygonGrid, box: Extent, along: Point): number[] {
  return grid.around(cornersOf(box, along));
}

function cornersOf({ start, end, top, bottom }: Extent, [dx, dy]: Point): Point[] {
  return [start, end].flatMap((u) => [top, bottom].map((v): Point => [u * dx - v * dy, u * dy + v * dx]));
}

/** A row's box, as seen along a direction that is nearly its own. */
function seenAlong(row: Row, along: Point): Extent {
  const { start, end, top, bottom } = extentOf({ xy: cornersOf(row, row.along).flat(), spread: 0 }, along);
  const [middle, half] = [(top + bottom) / 2, (row.bottom - row.top) / 2];
  return { start, end, top: middle - half, bottom: middle + half };
}

function continues(line: Row, word: Row): boolean {
  if (Math.abs(line.along[0] * word.along[1] - line.along[1] * word.along[0]) > SAME_DIRECTION) return false;
  const { start, end, top, bottom } = seenAlong(word, line.along);
  const [short, tall] = [bottom - top, line.bottom - line.top].sort((a, b) => a - b);
  const shared = Math.min(bottom, line.bottom) - Math.max(top, line.top);
  const gap = Math.max(start - line.end, line.start - end);
  return short >= SHORTEST_WORD * tall && shared >= BESIDE * short && gap <= WORD_GAP * tall;
}
