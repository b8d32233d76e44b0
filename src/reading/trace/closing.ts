// A morphological closing of each channel: the picture as it would be without its thin dark marks. Steps between
// tones stay where they are. The three channels lie in one integer with a spare bit above each, and are compared at once.
import { MARGIN, type Picture } from "./picture.js";
import { WHITE } from "./survey.js";

/** Pixels along a tile's side. A tile stays in the processor's cache, and a blank one is skipped. */
const TILE = 64;
const SPARE_BITS = 0x10040100;

/** Takes the closed colours of `count` pixels of a row, from the picture's pixel `at` and from `closed[from]` on. */
type RowVisitor = (at: number, closed: Int32Array, from: number, count: number) => void;

/** Closes the picture, but for its margin and blank paper, by a square of `thick` pixels. */
export function closePicture({ rgb, width, height, thick }: Picture, visit: RowVisitor): void {
  const pad = thick - 1;
  const side = TILE + 2 * pad;
  const tile = new Int32Array(side * (side + thick));
  const paper = new Int32Array(TILE).fill(WHITE);
  for (let top = MARGIN; top < height - MARGIN; top += TILE)
    for (let left = MARGIN; left < width - MARGIN; left += TILE) {
      const columns = Math.min(TILE, width - MARGIN - left);
      const rows = Math.min(TILE, height - MARGIN - top);
      const [first, stride] = [(top - pad) * width + left - pad, columns + 2 * pad];
      if (isBlank(rgb, top * width + left, width, columns, rows)) {
        if (rgb[top * width + left] !== WHITE)
          for (let row = 0; row < rows; row++)
            visit((top + row) * width + left, rgb, (top + row) * width + left, columns);
        continue;
      }
      if (!holdsSquare(rgb, first, width, stride, rows + 2 * pad, thick, tile)) {
        for (let row = 0; row < rows; row++) visit((top + row) * width + left, paper, 0, columns);
        continue;
      }
      load(rgb, first, width, tile, stride, rows + 2 * pad);
      for (const pick of [lighten, darken]) {
        const count = stride * (pick === lighten ? rows + 2 * pad : rows + pad);
        for (const step of [1, stride])
          for (let span = 1; span < thick; span *= 2) pick(tile, count, step * Math.min(span, thick - span));
      }
      unpack(tile, stride * rows);
      for (let row = 0; row < rows; row++) visit((top + row) * width + left, tile, row * stride, columns);
    }
}

/** A tile of one colour is taken for ground. */
function isBlank(rgb: Int32Array, first: number, width: number, columns: number, rows: number): boolean {
  // A sliver at the picture's edge may be all line, so the pixels round it count too.
  const colour = rgb[first];
  for (let row = -1; row <= rows; row++)
    for (let at = first + row * width - 1, end = at + columns + 2; at < end; at++) if (rgb[at] !== colour) return false;
  return true;
}

/** Whether some square of `thick` pixels has no white one. If none has, as among thin lines, all closes to white. */
function holdsSquare(
  rgb: Int32Array,
  first: number,
  width: number,
  columns: number,
  rows: number,
  thick: number,
  depths: Int32Array,
): boolean {
  depths.fill(0, 0, columns);
  for (let row = 0; row < rows; row++)
    for (let column = 0, at = first + row * width, run = 0; column < columns; column++, at++) {
      run = rgb[at] === WHITE ? 0 : run + 1;
      if (run < thick) depths[column] = 0;
      else if (++depths[column] >= thick) return true;
    }
  return false;
}

function load(rgb: Int32Array, first: number, width: number, tile: Int32Array, stride: number, rows: number): void {
  for (let row = 0, to = 0; row < rows; row++)
    for (let at = first + row * width, end = at + stride; at < end; at++) {
      const colour = rgb[at];
      tile[to++] = ((colour & 0xff0000) << 4) | ((colour & 0xff00) << 2) | (colour & 0xff);
    }
}

function unpack(tile: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) tile[i] = ((tile[i] >> 4) & 0xff0000) | ((tile[i] >> 2) & 0xff00) | (tile[i] & 0xff);
}

function lighten(tile: Int32Array, count: number, offset: number): void {
  for (let i = 0; i < count; i++) {
    const a = tile[i];
    const b = tile[i + offset];
    const isLighter = ((a | SPARE_BITS) - b) & SPARE_BITS;
    tile[i] = b ^ ((a ^ b) & (isLighter - (isLighter >> 8)));
  }
}

function darken(tile: Int32Array, count: number, offset: number): void {
  for (let i = 0; i < count; i++) {
    const a = tile[i];
    const b = tile[i + offset];
    const isLighter = ((a | SPARE_BITS) - b) & SPARE_BITS;
    tile[i] = a ^ ((a ^ b) & (isLighter - (isLighter >> 8)));
  }
}
