import { blue, brighten, green, over, red } from "../image/colour.js";
import { evenOutLight } from "../image/lighting.js";
import { argbAt, type Pixels } from "../image/pixels.js";
import { samplePatches } from "../image/samples.js";
import { repeatedBytes } from "../image/scan.js";
import { type ColourAt, findGrain, findPaper, findThinPen, rgbOf, WHITE } from "./survey.js";

/** A picture made ready for tracing: dark ink on white, in a margin. A pixel's centre has whole coordinates. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** 0xRRGGBB, row by row. */
  readonly rgb: Int32Array;
  /** How many of the original's pixels lie along the side of one of these. */
  readonly shrink: number;
  /** The standard deviation of its noise, in levels. */
  readonly grain: number;
  /** Whether it was scanned or compressed, so that edges have halos and colours bleed. */
  readonly isNoisy: boolean;
  /** Ink that holds a square of this many pixels a side is an area, and no line. */
  readonly thick: number;
}

export interface TraceOptions {
  /** Whether the picture is light on dark. */
  readonly invert?: boolean;
  readonly metresPerPixel?: number;
}

/** Pixels of blank paper on each side. No search reaches farther from ink, so none checks its bounds. */
export const MARGIN = 20;
/** The thinnest pen is at most this share of the picture's longer side: 0.5 mm on A4. Wider lines are walls. */
const WIDEST_THIN_PEN = 1 / 600;
/** Or, where the scale is known, this many metres on the building. */
const WIDEST_THIN_PEN_METRES = 0.04;
/** Pixels across the thinnest pen that tracing needs. A picture with twice as many is shrunk. */
const ENOUGH_PEN = 2;
/** The least value of `thick`: two hairlines that touch are 4 pixels wide. */
const LEAST_THICK = 5;

export function preparePicture(pixels: Pixels, { invert, metresPerPixel }: TraceOptions): Picture {
  const { colourAt, isEven } = colourReader(pixels, invert);
  const widest = metresPerPixel
    ? WIDEST_THIN_PEN_METRES / metresPerPixel
    : WIDEST_THIN_PEN * Math.max(pixels.width, pixels.height);
  const pen = findThinPen(colourAt, pixels.width, pixels.height, Math.max(ENOUGH_PEN, widest)) ?? 1;
  const shrink = Math.max(1, Math.floor(pen / ENOUGH_PEN));
  const grain = findGrain(colourAt, pixels.width, pixels.height) / shrink;
  const [columns, rows] = [Math.ceil(pixels.width / shrink), Math.ceil(pixels.height / shrink)];
  const [width, height] = [columns + 2 * MARGIN, rows + 2 * MARGIN];
  const rgb = new Int32Array(width * height).fill(WHITE);
  const balance = balancer(findPaper(colourAt, pixels.width, pixels.height));
  const read = shrink > 1 ? shrunk(colourAt, shrink, pixels) : colourAt;
  const view = new DataView(pixels.data.buffer, pixels.data.byteOffset, pixels.data.length);
  const { channels } = pixels;
  for (let row = 0; row < rows; row++) {
    const [to, rowEnd] = [(row + MARGIN) * width + MARGIN, (row + 1) * columns * channels];
    for (let column = 0; column < columns; ) {
      const colour = balance(read(column, row));
      // Equal pixels have equal colours, unless the light changes between them.
      const next = (row * columns + column + 1) * channels;
      const end =
        column + 1 + (isEven && shrink === 1 ? (repeatedBytes(view, next, rowEnd, channels) / channels) | 0 : 0);
      if (colour === WHITE) column = end;
      else while (column < end) rgb[to + column++] = colour;
    }
  }
  // An area is more than twice as wide as the thin pen, with a pixel of blur on each side.
  const thick = Math.max(LEAST_THICK, Math.round((2 * pen) / shrink) + 2);
  return { width, height, rgb, shrink, grain, isNoisy: grain > 0 || pixels.source === "lossy", thick };
}

function colourReader(pixels: Pixels, invert = false): { colourAt: ColourAt; isEven: boolean } {
  const { width, height, channels, data } = pixels;
  const [flip, ground] = invert ? [WHITE, 0] : [0, 255];
  const shade = (argb: number): number => over(argb, ground) ^ flip;
  const plain: ColourAt = (column, row) => shade(argbAt(data, (row * width + column) * channels, channels));
  const gain = evenOutLight(samplePatches(pixels, shade), width, height);
  if (!gain) return { colourAt: plain, isEven: true };
  // The light changes slowly, so one gain serves 8 pixels of a row.
  let [known, factor] = [-1, 256];
  const colourAt: ColourAt = (column, row) => {
    const place = row * width + (column & ~7);
    if (place !== known) factor = gain(column | 4, row);
    known = place;
    return brighten(plain(column, row), factor);
  };
  return { colourAt, isEven: false };
}

/** Gives a colour as it would be if the paper were white. */
function balancer(paper: number): (rgb: number) => number {
  const [r, g, b] = [red, green, blue].map((channel) =>
    Uint8Array.from({ length: 256 }, (_, level) => Math.min(255, Math.round((level * 255) / channel(paper)))),
  );
  return (rgb) => (r[red(rgb)] << 16) | (g[green(rgb)] << 8) | b[blue(rgb)];
}

function shrunk(colourAt: ColourAt, shrink: number, { width, height }: Pixels): ColourAt {
  const count = shrink * shrink;
  return (column, row) => {
    let r = 0;
    let g = 0;
    let b = 0;
    for (let y = row * shrink; y < (row + 1) * shrink; y++)
      for (let x = column * shrink; x < (column + 1) * shrink; x++) {
        const colour = colourAt(Math.min(x, width - 1), Math.min(y, height - 1));
        r += red(colour);
        g += green(colour);
        b += blue(colour);
      }
    return rgbOf(r / count, g / count, b / count);
  };
}
