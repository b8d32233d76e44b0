import type { Pixels } from "../image/pixels.js";

export interface DecodedImage extends Pixels {
  /** The resolution at which an SVG or PDF was drawn. */
  readonly dpi?: number;
  readonly pageCount?: number;
}
