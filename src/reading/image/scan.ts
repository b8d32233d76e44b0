import { type Runs, RunsBuilder } from "../mask/runs.js";
import { argbAt, type Pixels } from "./pixels.js";

/** Gives the layers that a colour (0xAARRGGBB) belongs to, one bit each. It must depend on the colour alone. */
type Classifier = (argb: number) => number;

/** Writes row `y`, corrected, into `row` as RGBA. */
export type RowFilter = (y: number, row: Uint8Array) => void;

const CACHE_BITS = 12;

/** The one pass over all pixels. Each distinct colour is judged once, and equal pixels are skipped in bulk. */
export function scanPixels(pixels: Pixels, classify: Classifier, layerCount: number, filter?: RowFilter): Runs[] {
  const { width, height } = pixels;
  const channels = filter ? 4 : pixels.channels;
  const rowBytes = width * channels;
  const data = filter
    ? new Uint8Array(rowBytes)
    : new Uint8Array(pixels.data.buffer, pixels.data.byteOffset, pixels.data.length);
  const scanner = new RowScanner(data, width, height, channels, classify, layerCount);
  // Node compares rows with memcmp, several times as fast as any loop. Browsers go without.
  const native = filter ? undefined : globalThis.Buffer?.from(data.buffer, data.byteOffset, data.length);
  for (let y = 0, at = 0; y < height; y++, at += rowBytes) {
    filter?.(y, data);
    if (y > 0 && native?.compare(native, at - rowBytes, at, at, at + rowBytes) === 0) scanner.repeatRow();
    else scanner.scanRow(filter ? 0 : at);
  }
  return scanner.layers.map((layer) => layer.finish());
}

class RowScanner {
  readonly layers: RunsBuilder[];
  private readonly view: DataView;
  private readonly cachedColour = new Int32Array(1 << CACHE_BITS);
  private readonly cachedLayers = new Int8Array(1 << CACHE_BITS).fill(-1);
  private readonly runStart: Int32Array;

  constructor(
    private readonly data: Uint8Array,
    private readonly width: number,
    height: number,
    private readonly channels: number,
    private readonly classify: Classifier,
    layerCount: number,
  ) {
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
    this.layers = Array.from(
      { length: layerCount },
      (_, i) => new RunsBuilder(width, height, i === 0 ? 16 * height : 16),
    );
    this.runStart = new Int32Array(layerCount);
  }

  repeatRow(): void {
    for (let i = 0; i < this.layers.length; i++) this.layers[i].repeatRow();
  }

  scanRow(first: number): void {
    const { data, view, width, channels, cachedColour, cachedLayers } = this;
    const end = first + width * channels;
    let current = 0;
    for (let x = 0; x < width; ) {
      const at = first + x * channels;
      const argb = argbAt(data, at, channels);
      const slot = Math.imul(argb, 0x9e3779b1) >>> (32 - CACHE_BITS);
      if (cachedColour[slot] !== argb || cachedLayers[slot] < 0) {
        cachedColour[slot] = argb;
        cachedLayers[slot] = this.classify(argb);
      }
      if (cachedLayers[slot] !== current) current = this.change(current, cachedLayers[slot], x);
      x += 1 + ((repeatedBytes(view, at + channels, end, channels) / channels) | 0);
    }
    this.change(current, 0, width);
    for (let i = 0; i < this.layers.length; i++) this.layers[i].endRow();
  }

  private change(before: number, after: number, x: number): number {
    for (let layer = 0, changed = before ^ after; changed !== 0; layer++, changed >>= 1) {
      if (!(changed & 1)) continue;
      if ((after >> layer) & 1) this.runStart[layer] = x;
      else this.layers[layer].add(this.runStart[layer], x);
    }
    return after;
  }
}

/** How many bytes from `from` on equal the byte `period` before them. It may fall short by 3 at the row's end. */
export function repeatedBytes(view: DataView, from: number, end: number, period: number): number {
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const difference = view.getInt32(at, true) ^ view.getInt32(at - period, true);
    if (difference !== 0) return at - from + ((31 - Math.clz32(difference & -difference)) >> 3);
  }
  return at - from;
}
