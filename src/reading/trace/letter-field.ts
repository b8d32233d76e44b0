// Completes rows of letters from the ink about them. Lengths are shares of a row's height.
import { boundsOf } from "../../geometry/point.js";
import type { PolygonGrid } from "../../geometry/polygon-grid.js";
import { type Extent, extentOf, type Glyph, glyphOf, type Part } from "./glyphs.js";
import { couldBeStem, DENSITY, LONGEST_STEM, styleOf } from "./letter-shapes.js";
import { gridOf, LETTER_GAP, type Row, rowOf, SAME_WEIGHT } from "./rows.js";
import { filedNear, WORD_GAP } from "./words.js";

/** How far letters reach above and below their capitals: as a rule, and with accents and tails. */
const OVERHANG = { usual: 0.125, most: 0.36 };
/** A letter that touches other ink still shows this much of its height, and is taken to be this wide at least. */
const SHOWN = { height: 0.6, width: 0.8 };
/** A line through a gap of this width parts two labels. Within a word it is only in the way. */
const PARTING_GAP = 0.42;

export class LetterField {
  private readonly grid: PolygonGrid;
  private readonly holders: ReadonlyMap<number, Glyph>;

  /** `free` are the glyphs that touch nothing. The parts that are taken for letters are flagged in `isLetter`. */
  constructor(
    private readonly parts: readonly Part[],
    free: readonly Glyph[],
    private readonly isLetter: Uint8Array,
  ) {
    this.grid = gridOf(parts.map(({ xy }) => boundsOf(xy)));
    this.holders = new Map(free.flatMap((glyph) => glyph.parts.map((part) => [part, glyph])));
  }

  /** Adds to a row, a letter's width at a time, whatever fills its band as densely as letters do. */
  lengthen(first: Row): Row {
    let row = first;
    const { height, weight } = styleOf(row);
    for (const way of [-1, 1])
      for (;;) {
        const edge = way > 0 ? row.end : row.start;
        const [near, far] = [edge - (way * height) / 3, edge + way * (LETTER_GAP + 1) * height];
        const found = this.stemsInBand(row, Math.min(near, far), Math.max(near, far));
        if (found.length < 2) break;
        const glyph = glyphOf(this.parts, found);
        const { start, end, top, bottom } = extentOf(glyph, row.along);
        if (bottom - top < SHOWN.height * height || (way > 0 ? start - edge : edge - end) > LETTER_GAP * height) break;
        if (glyph.length < DENSITY.least * Math.max(SHOWN.width * height, end - start)) break;
        if (Math.max(glyph.weight / weight, weight / glyph.weight) > SAME_WEIGHT) break;
        row = this.add(row, glyph);
      }
    return row;
  }

  /** Takes what else lies in a line's box, and the lone letters, dots and commas that stand free beside it. */
  sweepUp(first: Row): Row {
    let line = first;
    const { height, weight } = styleOf(line);
    const [aside, reach] = [WORD_GAP * height, OVERHANG.most * height + 1];
    const box = {
      start: line.start - 2 * aside,
      end: line.end + 2 * aside,
      top: line.top - reach,
      bottom: line.bottom + reach,
    };
    for (const part of filedNear(this.grid, box, line.along)) {
      const glyph = this.isLetter[part] ? undefined : this.holders.get(part);
      if (!glyph) continue;
      const { start, end, top, bottom } = extentOf(glyph, line.along);
      if (start < box.start || end > box.end || top < box.top || bottom > box.bottom) continue;
      const isLike =
        bottom - top >= SHOWN.height * height && Math.max(glyph.weight / weight, weight / glyph.weight) <= SAME_WEIGHT;
      const gap = Math.max(start - first.end, first.start - end);
      if (isLike ? gap <= aside : gap <= reach && end - start <= 2 * reach) line = this.add(line, glyph);
    }
    const rest = this.stemsInBand(line, line.start - 1, line.end + 1);
    for (const part of rest) line = this.add(line, glyphOf(this.parts, [part]));
    return line;
  }

  /** The labels of two small rooms may stand in one row, with the wall between them. */
  cutAtWalls(line: Row): Row[] {
    const { along, top, bottom } = line;
    const height = bottom - top;
    const walls = filedNear(this.grid, line, along)
      .filter((part) => !this.isLetter[part] && this.parts[part].size > LONGEST_STEM * height)
      .map((part) => extentOf(this.parts[part], along))
      .filter((wall) => wall.top < top && wall.bottom > bottom);
    if (walls.length === 0) return [line];
    const letters = line.glyphs
      .map((glyph) => ({ glyph, ...extentOf(glyph, along) }))
      .sort((a, b) => a.start - b.start);
    const labels: Glyph[][] = [];
    let end = -Infinity;
    for (const letter of letters) {
      const isWalled =
        letter.start - end >= PARTING_GAP * height && walls.some((wall) => wall.start > end && wall.end < letter.start);
      if (isWalled || labels.length === 0) labels.push([]);
      labels[labels.length - 1].push(letter.glyph);
      end = Math.max(end, letter.end);
    }
    return labels
      .map((glyphs) => ({ ...rowOf(glyphs, along), top, bottom }))
      .filter((row) => row.end - row.start > height / 3);
  }

  private add(row: Row, glyph: Glyph): Row {
    const extent = extentOf(glyph, row.along);
    for (const part of glyph.parts) this.isLetter[part] = 1;
    const [start, end] = [Math.min(row.start, extent.start), Math.max(row.end, extent.end)];
    return { ...row, glyphs: [...row.glyphs, glyph], extents: [...row.extents, extent], start, end };
  }

  /** The parts not yet taken that could be of a row's letters, and lie within its band from `start` to `end`. */
  private stemsInBand(row: Row, start: number, end: number): number[] {
    const { parts, isLetter } = this;
    const style = styleOf(row);
    const { hue } = row.glyphs[0];
    const overhang = OVERHANG.usual * style.height + 1;
    const band = { start, end, top: row.top - overhang, bottom: row.bottom + overhang };
    return filedNear(this.grid, band, row.along).filter((number) => {
      const part = parts[number];
      if (isLetter[number] || !couldBeStem(part, style) || part.hue !== hue) return false;
      return holds(band, extentOf({ xy: part.xy, spread: 0 }, row.along));
    });
  }
}

function holds(box: Extent, { start, end, top, bottom }: Extent): boolean {
  return start >= box.start && end <= box.end && top >= box.top && bottom <= box.bottom;
}
