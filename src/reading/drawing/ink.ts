import { brighten, over } from "../image/colour.js";
import { evenOutLight } from "../image/lighting.js";
import { isMarker } from "../image/markers.js";
import { argbAt, type Pixels } from "../image/pixels.js";
import { samplePatches } from "../image/samples.js";
import { repeatedBytes } from "../image/scan.js";
import { chooseThresholds } from "../image/tones.js";
import { Bitmap } from "../mask/bitmap.js";
import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { dilate, intersect, open, union } from "../mask/morphology.js";
import { type Runs, RunsBuilder } from "../mask/runs.js";
import { findPalette, type Palette } from "./palette.js";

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

export function readInk(pixels: Pixels, { invert, markerColour }: { invert?: boolean; markerColour?: number }): Ink {
  const { width, height, channels, data } = pixels;
  const flip = invert ? 0xffffff : 0;
  const shade = (argb: number): number => {
    const rgb = over(argb, invert ? 0 : 255);
    return markerColour !== undefined && isMarker(rgb, markerColour) ? 0xffffff : rgb ^ flip;
  };
  const samples = samplePatches(pixels, shade);
  const gain = evenOutLight(samples, width, height);
  const isNoisy = gain !== undefined || chooseThresholds(samples, pixels.source).noisy;
  // Most pixels have the colour of the one that was asked for before.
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
        if (column % 8 === 0) factor = gain(column + 4, row);
        levels[at] = Math.min(255, (levels[at] * factor) >> 8);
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

function levelsOf({ data, width, channels }: Pixels, levelOf: (argb: number) => number): Uint8Array {
  const levels = new Uint8Array(data.length / channels);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const [colours, known] = [new Int32Array(4096), new Int16Array(4096).fill(-1)];
  const native = globalThis.Buffer?.from(data.buffer, data.byteOffset, data.length);
  const rowBytes = width * channels;
  for (let i = 0, rowEnd = 0; i < levels.length; ) {
    if (i === rowEnd) {
      const at = i * channels;
      rowEnd += width;
      if (i > 0 && native?.compare(native, at - rowBytes, at, at, at + rowBytes) === 0) {
        levels.copyWithin(i, i - width, i);
        i = rowEnd;
        continue;
      }
    }
    const argb = argbAt(data, i * channels, channels);
    const slot = Math.imul(argb, 0x9e3779b1) >>> 20;
    if (colours[slot] !== argb || known[slot] < 0) {
      colours[slot] = argb;
      known[slot] = levelOf(argb);
    }
    const end = i + 1 + ((repeatedBytes(view, (i + 1) * channels, rowEnd * channels, channels) / channels) | 0);
    if (end - i > 32) levels.fill(known[slot], i, end);
    else while (i < end) levels[i++] = known[slot];
    i = end;
  }
  return levels;
}

/** A line is whatever is darker than the floor around it, by more than compression or grain would make it. */
function threshold(levels: Uint8Array, width: number, height: number, palette: Palette, isNoisy: boolean): Runs[] {
  const darkBelow = Math.round((palette.floor + palette.ink) / 2);
  const contrast = isNoisy ? 0.84 : 0.88;
  const shift = Math.max(width, height) > 1500 ? 3 : 2;
  const ground = palette.hasFills ? groundOf(levels, width, height, shift) : undefined;
  const columns = (width >> shift) + 1;
  const limits = new Uint8Array(columns).fill(Math.max(darkBelow, contrast * palette.floor));
  const [all, dark] = [0, 1].map(() => new RunsBuilder(width, height, 32 * height));
  const view = new DataView(levels.buffer);
  const native = globalThis.Buffer?.from(levels.buffer);
  for (let row = 0; row < height; row++) {
    if (ground && row % (1 << shift) === 0)
      for (let k = 0; k < columns; k++)
        limits[k] = Math.max(darkBelow, contrast * ground[(row >> shift) * columns + k]);
    const base = row * width;
    if (!ground && row > 0 && native?.compare(native, base - width, base, base, base + width) === 0) {
      all.repeatRow();
      dark.repeatRow();
      continue;
    }
    for (let x = 0; x < width; ) {
      const level = levels[base + x];
      const same = level < darkBelow || level > contrast * 255 ? repeatedBytes(view, base + x + 1, base + width, 1) : 0;
      if (level < limits[x >> shift]) all.add(x, x + 1 + same);
      if (level < darkBelow) dark.add(x, x + 1 + same);
      x += 1 + same;
    }
    all.endRow();
    dark.endRow();
  }
  return [all.finish(), dark.finish()];
}

/** The floor's level in each block: the lightest thereabouts, except beside a darker floor, whose edge is no line. */
function groundOf(levels: Uint8Array, width: number, height: number, shift: number): Uint8Array {
  const [columns, rows] = [(width >> shift) + 1, (height >> shift) + 1];
  let ground = new Uint8Array(columns * rows);
  const stride = shift - 1;
  for (let row = 0; row < height; row += stride)
    for (let x = 0, first = (row >> shift) * columns; x < width; x += stride)
      if (levels[row * width + x] > ground[first + (x >> shift)])
        ground[first + (x >> shift)] = levels[row * width + x];
  for (const pick of [Math.max, Math.min, Math.min])
    for (const step of [1, columns]) {
      const before = ground;
      ground = before.slice();
      for (let i = step; i < ground.length - step; i++) ground[i] = pick(before[i - step], before[i], before[i + step]);
    }
  return ground;
}

/** The ink in and beside flat areas of a grey. The blurred edge of a black line has that grey too, but no area of it. */
function greyWalls(levels: Uint8Array, ink: Runs, grey: number, floor: number): Runs {
  const { width, height, rowStart, xs } = ink;
  const [flat, inked] = [0, 1].map(() => new RunsBuilder(width, height));
  for (let row = 0; row < height; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2)
      for (let x = xs[k]; x < xs[k + 1]; x++) {
        if (Math.abs(levels[row * width + x] - grey) < 20) flat.add(x, x + 1);
        if (levels[row * width + x] < (grey + floor) / 2) inked.add(x, x + 1);
      }
    flat.endRow();
    inked.endRow();
  }
  const areas = findBlobs(open(flat.finish(), 2), "corners");
  return intersect(
    inked.finish(),
    dilate(
      keepBlobs(areas, (area) => areas.areas[area] >= 24),
      2,
    ),
  );
}

function withoutGrain(ink: Runs): Runs {
  const blobs = findBlobs(ink, "corners");
  return keepBlobs(blobs, (blob) => blobs.areas[blob] > 2);
}
