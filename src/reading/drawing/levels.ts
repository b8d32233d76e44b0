import { argbAt, type Pixels } from "../image/pixels.js";
import { repeatedBytes } from "../image/scan.js";

/** In bits: the size of the cache of colours' levels. A drawing has few colours, and a miss only costs time. */
const SLOT_BITS = 12;
/** Knuth's multiplicative hash: multiply by 2³² over the golden ratio, and keep the top bits. */
const HASH = { factor: 0x9e3779b1, shift: 32 - SLOT_BITS };
/** In pixels: a longer run of one colour is written with `fill`, whose call is not worth it for a short one. */
const LONG_RUN = 32;

/** Each pixel's level, row by row. A repeated row or a run of one colour is looked up only once. */
export function levelsOf({ data, width, channels }: Pixels, levelOf: (argb: number) => number): Uint8Array {
  const levels = new Uint8Array(data.length / channels);
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const [colours, known] = [new Int32Array(1 << SLOT_BITS), new Int16Array(1 << SLOT_BITS).fill(-1)];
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
    const slot = Math.imul(argb, HASH.factor) >>> HASH.shift;
    if (colours[slot] !== argb || known[slot] < 0) {
      colours[slot] = argb;
      known[slot] = levelOf(argb);
    }
    const end = i + 1 + ((repeatedBytes(view, (i + 1) * channels, rowEnd * channels, channels) / channels) | 0);
    if (end - i > LONG_RUN) levels.fill(known[slot], i, end);
    else while (i < end) levels[i++] = known[slot];
    i = end;
  }
  return levels;
}
