import { chroma, lightness } from "./colour.js";
import { argbAt, type Pixels } from "./pixels.js";

/** Patches of 3 × 3 pixels, spread over the image: enough to learn its tones at a cost that does not grow with it. */
export interface Samples {
  readonly count: number;
  readonly x: Int32Array;
  readonly y: Int32Array;
  /** Each patch's mean, least and greatest lightness, and its mean chroma. */
  readonly mean: Uint8Array;
  readonly least: Uint8Array;
  readonly most: Uint8Array;
  readonly chroma: Uint8Array;
  /** How many of the sampled pixels have each lightness. */
  readonly histogram: Int32Array;
}

/** Gives a pixel's colour as dark ink on light paper, or −1 to leave its patch out. */
type Shade = (argb: number, x: number, y: number) => number;

const PATCHES = 3000;

export function samplePatches(pixels: Pixels, shade: Shade, variesWithPlace = false): Samples {
  const { width, height, channels, data } = pixels;
  const step = Math.max(3, Math.sqrt((width * height) / PATCHES));
  const columns = Math.max(1, Math.min(PATCHES, Math.round(width / step)));
  const rows = Math.max(1, Math.min(PATCHES, Math.round(height / step)));
  const size = columns * rows;
  const [x, y, histogram] = [new Int32Array(size), new Int32Array(size), new Int32Array(256)];
  const [mean, least, most, chromas] = [0, 0, 0, 0].map(() => new Uint8Array(size));
  const values = new Uint8Array(9);
  const offsets = Array.from(
    values,
    (_, k) => (Math.min(height - 1, Math.floor(k / 3)) * width + Math.min(width - 1, k % 3)) * channels,
  );
  let last: number | undefined;
  let value = 0;
  let saturation = 0;
  let count = 0;
  for (let cell = 0; cell < size; cell++) {
    // Irrational offsets keep the patches from falling in step with a regular plan.
    const left = Math.floor((((cell % columns) + ((cell * 0.754877666) % 1)) * Math.max(0, width - 2)) / columns);
    const top = Math.floor(
      ((Math.floor(cell / columns) + ((cell * 0.569840291) % 1)) * Math.max(0, height - 2)) / rows,
    );
    let low = 255;
    let high = 0;
    let sum = 0;
    let chromaSum = 0;
    for (let k = 0; k < 9; k++) {
      const argb = argbAt(data, (top * width + left) * channels + offsets[k], channels);
      // Most pixels have the colour of the one before.
      if (argb !== last || (k === 0 && variesWithPlace)) {
        const rgb = shade(argb, left, top);
        last = argb;
        value = rgb < 0 ? -1 : lightness(rgb);
        saturation = chroma(rgb);
      }
      values[k] = value;
      if (value < low) low = value;
      if (value > high) high = value;
      sum += value;
      chromaSum += saturation;
    }
    if (low < 0) continue;
    for (let k = 0; k < 9; k++) histogram[values[k]]++;
    x[count] = left;
    y[count] = top;
    least[count] = low;
    most[count] = high;
    chromas[count] = chromaSum / 9;
    mean[count++] = Math.round(sum / 9);
  }
  return { count, x, y, mean, least, most, chroma: chromas, histogram };
}
