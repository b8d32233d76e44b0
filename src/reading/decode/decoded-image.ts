import type { Pixels } from "../image/pixels.js";

export interface DecodedImage extends Pixels {
  /** The resolution at which an SVG or PDF was drawn. */
  readonly dpi?: number;
  /** Pixels to an inch of paper, if the file knows its size. */
  readonly paperDpi?: number;
  readonly pageCount?: number;
  /** How many of these pixels, across and down, one of the file's has become. None if they are the file's own. */
  readonly stretch?: readonly [across: number, down: number];
}
