import { brighten, over } from "../image/colour.js";
import { evenOutLight } from "../image/lighting.js";
import { isMarker } from "../image/markers.js";
import { argbAt, type Pixels } from "../image/pixels.js";
import { samplePatches } from "../image/samples.js";
import { chooseThresholds } from "../image/tones.js";
import { Bitmap } from "../mask/bitmap.js";
import { dilate, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { greyWalls, threshold, withoutGrain } from "./ink-pixels.js";
import { levelsOf } from "./levels.js";
import { findPalette, WHITE } from "./palette.js";

/** A set of pixels, in both its forms. */
export interface Layer {
  readonly runs: Runs;
  readonly bits: Bitmap;
}

export function layerOf(runs: Runs): Layer {
  return { runs, bits: new Bitmap(runs) };
}

/** What is drawn, apart from the paper, the floors' tones and overlays. */
export interface Ink {
  /** Every line, however faint. */
  readonly all: Layer;
  /** The same, a pixel bolder, so that a hairline has no pinholes. */
  readonly bold: Layer;
  /** What is at least half as dark as the walls. */
  readonly dark: Layer;
  /** From 0 on the floor to 1 on the walls, at a place on the lattice. Its sum across a line is the line's weight. */
  darkness(x: number, y: number): number;
}

/** The ink of a picture whose pixels have already been told apart. */
export function inkOfMask(drawn: Runs): Ink {
  const layer = layerOf(drawn);
  return {
    all: layer,
    bold: layerOf(dilate(drawn, 0, 1)),
    dark: layer,
    darkness: (x, y) => Number(layer.bits.has(x, y)),
  };
}

/** White, as packed red, green and blue. */
const WHITE_RGB = 0xffffff;
/** In pixels: uneven light changes slowly, so one correction serves this much of a row. Shorter only costs time. */
const GAIN_STRETCH = 8;

export function readInk(pixels: Pixels, { invert, markerColour }: { invert?: boolean; markerColour?: number }): Ink {
  const { width, height, channels, data } = pixels;
  const flip = invert ? WHITE_RGB : 0;
  const shade = (argb: number): number => {
    const rgb = over(argb, invert ? 0 : WHITE);
    return markerColour !== undefined && isMarker(rgb, markerColour) ? WHITE_RGB : rgb ^ flip;
  };
  const samples = samplePatches(pixels, shade);
  const gain = evenOutLight(samples, width, height);
  const isNoisy = gain !== undefined || chooseThresholds(samples, pixels.source).noisy;
  // Most pixels have the same colour as the last one asked for, so its shade is kept.
  let [last, rgb] = [0, shade(0)];
  const colourAt = (column: number, row: number): number => {
    const argb = argbAt(data, (row * width + column) * channels, channels);
    if (argb !== last) rgb = shade(argb);
    last = argb;
    return gain ? brighten(rgb, gain(column, row)) : rgb;
  };
  const palette = findPalette(colourAt, width, height);
  const levels = levelsOf(pixels, (argb) => palette.levelOf(shade(argb)));
  if (gain)
    for (let row = 0, at = 0; row < height; row++)
      for (let column = 0, factor = 0; column < width; column++, at++) {
        if (column % GAIN_STRETCH === 0) factor = gain(column + GAIN_STRETCH / 2, row);
        // The gain is in 256ths.
        levels[at] = Math.min(WHITE, (levels[at] * factor) >> 8);
      }

  const { floor, ink, grey } = palette;
  const [all, black] = threshold(levels, width, height, palette, isNoisy);
  const walls = grey === undefined ? undefined : layerOf(greyWalls(levels, all, grey, floor));
  const dark = walls ? union(black, walls.runs) : black;
  const darkness = (x: number, y: number): number => {
    if (!(x >= 0 && y >= 0 && x < width && y < height)) return 0;
    if (walls?.bits.has(x, y)) return 1;
    return Math.max(0, Math.min(1, (floor - levels[(height - 1 - (y | 0)) * width + (x | 0)]) / (floor - ink)));
  };
  const lines = isNoisy ? withoutGrain(all) : all;
  return { all: layerOf(lines), bold: layerOf(dilate(lines, 0, 1)), dark: layerOf(dark), darkness };
}
