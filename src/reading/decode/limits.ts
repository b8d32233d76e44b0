import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";

export interface DecodeOptions {
  /** Called once sharp is drawing on its own thread, which leaves this one free. */
  readonly onDrawing?: () => void;
  /** For SVG and PDF. At 72, one SVG pixel or PDF point is one pixel. Default: enough to keep thin lines. */
  dpi?: number;
  /** For PDF and TIFF, from 1. */
  page?: number;
  /** Larger images are refused, from their header. Default 256. */
  maxMegapixels?: number;
  /** Whether to draw a PDF's annotations, such as review marks. Default: only on a page that has nothing else. */
  annotations?: boolean;
  /**
   * Whether to stretch a picture whose resolutions across and down differ, such as a fax, to its true shape. Default:
   * only if `scale` is one of paper, such as "1:100". Any other scale counts the file's own pixels.
   */
  squarePixels?: boolean;
  scale?: number | string;
}

export function requireSize(
  width: number,
  height: number,
  { maxMegapixels = 256 }: DecodeOptions,
  vector = false,
): void {
  if (!(width >= 1 && height >= 1))
    throw new FloornavError(
      `the image has no pixels (${width} × ${height}); ${vector ? "raise --dpi" : "the file is damaged"}`,
    );
  if (width * height <= maxMegapixels * 1e6) return;
  const size = `${width} × ${height} pixels (${formatNumber((width * height) / 1e6, 1)} megapixels)`;
  throw new FloornavError(
    `the image is ${size}, over the limit of ${maxMegapixels} megapixels; ${vector ? "lower --dpi" : "scale it down"} or raise --max-megapixels`,
  );
}

export function requirePage(pageCount: number, { page = 1 }: DecodeOptions): number {
  if (page > pageCount) throw new FloornavError(`--page is ${page}, but the last page is ${pageCount}`);
  return page - 1;
}

/** The resolution for a drawing of this size in points: some 3,000 pixels across, at least 144 dpi, at most 40 MP. */
export function chooseDpi(width: number, height: number, { dpi, maxMegapixels = 256 }: DecodeOptions): number {
  if (dpi !== undefined) return dpi;
  const most = Math.min(
    Math.sqrt((Math.min(40, maxMegapixels) * 1e6) / (width * height)),
    30_000 / Math.max(width, height),
  );
  const zoom = Math.min(most, Math.max(2, 3000 / Math.max(width, height)));
  return 72 * (zoom >= 1 ? Math.floor(zoom) : 2 ** Math.floor(Math.log2(zoom)));
}

export function damaged(format: string, reason: string): FloornavError {
  return new FloornavError(
    `the ${format} is damaged or incomplete (${reason.trim().split("\n")[0]}); export or copy it again`,
  );
}
