// Finds glyphs that stand in a row as letters do.
import { median, sumOf, weightedQuantile } from "../../base/statistics.js";
import { type Bounds, direction, distance, type Point } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { lineThrough } from "./curve.js";
import { type Extent, extentOf, type Glyph, sizeOf } from "./glyphs.js";

/** `top` and `bottom` are those of its capitals. */
export interface Row extends Extent {
  readonly along: Point;
  readonly glyphs: readonly Glyph[];
  /** Each glyph's own. */
  readonly extents: readonly Extent[];
}

const LEVEL: Point = [1, 0];
/** Upright lettering reads from the bottom. */
const UPRIGHT: Point = [0, -1];
/** The widest gap between letters of a word, as a share of their height. */
export const LETTER_GAP = 0.62;
/** Small letters have at least this share of the height of capitals. */
const SMALL_LETTER = 0.6;
/** A row within this sine (3°) of level or upright is so. */
const NEARLY_SQUARE = 0.05;
/** The letters of a word differ in weight by less than this factor. */
export const SAME_WEIGHT = 1.8;

/** A grid of boxes, to find those near a place. */
export function gridOf(boxes: readonly Bounds[]): PolygonGrid {
  const xy = new Float64Array(8 * boxes.length);
  for (const [i, { minX, minY, maxX, maxY }] of boxes.entries())
    xy.set([minX, minY, maxX, minY, maxX, maxY, minX, maxY], 8 * i);
  return new PolygonGrid({ start: new Int32Array(boxes.length + 1).map((_, i) => 4 * i), xy }, 0, 1);
}

/** The rows that pass a test, the most regular first. No glyph is in two. They run level, upright, or along one of `turns`. */
export function findRows(
  glyphs: readonly Glyph[],
  turns: readonly Point[] | "any",
  isLettering: (row: Row) => boolean,
): Row[] {
  const neighbours = neighboursOf(glyphs);
  const rows: Row[] = [];
  const offer = (members: readonly number[], along: Point): void => {
    const row = rowOf(
      members.map((member) => glyphs[member]),
      along,
    );
    if (isLettering(row)) rows.push(row);
  };
  const inSquareRow = new Uint8Array(glyphs.length);
  for (const along of [LEVEL, UPRIGHT, ...(turns === "any" ? [] : turns)]) {
    const extents = glyphs.map((glyph) => extentOf(glyph, along));
    const isTried = new Uint8Array(glyphs.length);
    for (let seed = 0; seed < glyphs.length; seed++) {
      if (isTried[seed]) continue;
      const members = growRow(seed, neighbours, (glyph) => extents[glyph]);
      const before = rows.length;
      offer(members, along);
      for (const member of members) isTried[member] = 1;
      if (rows.length > before && members.length > 2 && isSquare(directionOf(rows[before])))
        for (const member of members) inSquareRow[member] = 1;
    }
  }
  const isTried = inSquareRow;
  for (let seed = 0; turns === "any" && seed < glyphs.length; seed++)
    for (const next of neighbours[seed].slice(0, 2)) {
      if (isTried[seed]) break;
      let along = direction(middleOf(glyphs[seed].box), middleOf(glyphs[next].box));
      let members: number[] = [];
      // Two letters give the direction only roughly, and the row that they lead to gives it better.
      for (let pass = 0; pass < 2; pass++) {
        members = growRow(seed, neighbours, (glyph) => extentOf(glyphs[glyph], along));
        if (members.length < 3) break;
        along = directionOf(
          rowOf(
            members.map((member) => glyphs[member]),
            along,
          ),
        );
      }
      if (members.length < 3 || isSquare(along)) continue;
      offer(members, along[0] < 0 ? [-along[0], -along[1]] : along);
      if (members.length > 3) for (const member of members) isTried[member] = 1;
    }
  const taken = new Set<Glyph>();
  return rows
    .map((row) => ({ row, score: regularity(row) }))
    .sort((a, b) => b.score - a.score)
    .flatMap(({ row }) => {
      const free = row.glyphs.filter((glyph) => !taken.has(glyph));
      if (free.length <= row.glyphs.length / 2) return [];
      for (const glyph of free) taken.add(glyph);
      return [row];
    });
}

export function isSquare([dx, dy]: Point): boolean {
  return Math.min(Math.abs(dx), Math.abs(dy)) < NEARLY_SQUARE;
}

function middleOf({ minX, minY, maxX, maxY }: Bounds): Point {
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}

/** For each glyph, those of its ink that are near enough to be the next letter, the nearest first. */
function neighboursOf(glyphs: readonly Glyph[]): number[][] {
  const grid = gridOf(glyphs.map(({ box }) => box));
  return glyphs.map((glyph, own) => {
    const { box, hue, weight, breadth } = glyph;
    const reach = sizeOf(box) + breadth;
    const away = (other: number): number => distance(middleOf(box), middleOf(glyphs[other].box));
    return grid
      .near(box.minX - reach, box.minY - reach, box.maxX + reach, box.maxY + reach)
      .filter((number) => {
        const other = glyphs[number];
        if (number === own || hue !== other.hue) return false;
        if (Math.max(weight / other.weight, other.weight / weight) > SAME_WEIGHT) return false;
        const gap = Math.max(
          other.box.minX - box.maxX,
          box.minX - other.box.maxX,
          other.box.minY - box.maxY,
          box.minY - other.box.maxY,
        );
        return (
          gap > -sizeOf(box) / 2 && gap <= Math.min(reach, sizeOf(other.box) + breadth) && sizeOf(other.box) > breadth
        );
      })
      .sort((a, b) => away(a) - away(b));
  });
}

function growRow(seed: number, neighbours: readonly number[][], extentAt: (glyph: number) => Extent): number[] {
  const members = new Set([seed]);
  for (const member of members) {
    const own = extentAt(member);
    for (const other of neighbours[member])
      if (!members.has(other) && follows(own, extentAt(other))) members.add(other);
  }
  return [...members];
}

/** Whether two glyphs are side by side, and share their feet or their heads. */
function follows(a: Extent, b: Extent): boolean {
  const tall = Math.max(a.bottom - a.top, b.bottom - b.top);
  const short = Math.min(a.bottom - a.top, b.bottom - b.top);
  const gap = Math.max(a.start - b.end, b.start - a.end);
  if (short < SMALL_LETTER * tall || gap > LETTER_GAP * tall || gap < -tall / 3) return false;
  const offset = Math.min(Math.abs(a.top - b.top), Math.abs(a.bottom - b.bottom));
  // A letter with a tail, beside a capital, shares neither.
  return offset <= 0.12 * tall + 0.7 || (offset <= 0.3 * tall && short > 0.85 * tall && gap < tall / 4);
}

export function rowOf(glyphs: readonly Glyph[], along: Point): Row {
  const extents = glyphs.map((glyph) => extentOf(glyph, along));
  const tallest = weightedQuantile(extents, 0.75, ({ top, bottom }) => bottom - top);
  const tall = extents.filter(({ top, bottom }) => bottom - top >= 0.85 * tallest);
  return {
    along,
    glyphs,
    extents,
    start: extents.reduce((least, { start }) => Math.min(least, start), Infinity),
    end: extents.reduce((most, { end }) => Math.max(most, end), -Infinity),
    top: -median(tall.map(({ top }) => -top)),
    bottom: -median(tall.map(({ bottom }) => -bottom)),
  };
}

/** The direction of the line through the middles of a row's glyphs, but for small letters among capitals. */
function directionOf({ along: [dx, dy], extents, top, bottom }: Row): Point {
  const usual = median(extents.map((extent) => extent.bottom - extent.top));
  const alike = extents.filter((extent) => Math.abs(extent.bottom - extent.top - usual) <= 0.15 * (bottom - top));
  if (alike.length < 2) return [dx, dy];
  const cloud = {
    x: alike.map(({ start, end }) => (start + end) / 2),
    y: alike.map((one) => (one.top + one.bottom) / 2),
  };
  const line = lineThrough(cloud, [...alike.keys()]);
  const way = line.dx < 0 ? -1 : 1;
  return [way * (line.dx * dx - line.dy * dy), way * (line.dx * dy + line.dy * dx)];
}

/** By how much its glyphs miss a row's top and bottom on average, as a share of its height. */
export function raggedness({ extents, top, bottom }: Row): number {
  return (
    sumOf(extents, (one) => Math.abs(one.top - top) + Math.abs(one.bottom - bottom)) / (extents.length * (bottom - top))
  );
}

/** Letters above each other in a block of text form a row too, but a looser and more ragged one. */
function regularity({ along, extents, start, end, top, bottom }: Row): number {
  const height = bottom - top;
  const ragged = sumOf(extents, (one) => Math.min(Math.abs(one.top - top), Math.abs(one.bottom - bottom)));
  const inked = sumOf(extents, (one) => one.end - one.start);
  return extents.length + Number(isSquare(along)) + (inked - (end - start - inked) - 4 * ragged) / height;
}
