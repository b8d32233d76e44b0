import type { Pixels } from "../image/pixels.js";
import { type DecodeOptions, damaged, requireSize } from "./limits.js";

/** PBM, PGM and PPM, as text (P1 to P3) or binary (P4 to P6). */
export function decodeNetpbm(bytes: Uint8Array, options: DecodeOptions): Pixels {
  const type = bytes[1] - 48;
  const bilevel = type % 3 === 1;
  const channels = type % 3 === 0 ? 3 : 1;
  const fail = (reason: string): Error => damaged(`${["PPM", "PBM", "PGM"][type % 3]} image`, reason);
  let at = 2;
  const number = (what: string, mostDigits = 12): number => {
    for (; at < bytes.length && (bytes[at] <= 32 || bytes[at] === 35); at++)
      if (bytes[at] === 35) while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
    const first = at;
    let value = 0;
    while (at - first < mostDigits && bytes[at] >= 48 && bytes[at] <= 57) value = 10 * value + bytes[at++] - 48;
    if (at === first)
      throw fail(at >= bytes.length ? `it ends before ${what}` : `${what} at byte ${at} is not a number`);
    return value;
  };

  const width = number("the width");
  const height = number("the height");
  requireSize(width, height, options);
  const white = bilevel ? 1 : number("the greatest grey value");
  if (white < 1 || white > 65535) throw fail(`the greatest grey value is ${white}, outside 1 to 65535`);
  const count = width * height * channels;
  const rowBytes = bilevel ? Math.ceil(width / 8) : width * channels * (white > 255 ? 2 : 1);
  const needed = type > 3 ? rowBytes * height : count;
  // One whitespace byte ends a binary file's header; a file written on Windows has two.
  if (type > 3) at += bytes[at] === 13 && bytes[at + 1] === 10 && bytes.length - at - 2 === needed ? 2 : 1;
  if (bytes.length - at < needed)
    throw fail(`it is cut off: ${width} × ${height} pixels need at least ${needed} bytes`);
  if (type > 4 && white === 255) return { width, height, channels, data: bytes.subarray(at, at + count) };

  const data = new Uint8Array(count);
  for (let i = 0; i < count; i++) {
    let value: number;
    if (type <= 3) value = number("a pixel", bilevel ? 1 : 12);
    else if (bilevel)
      value = (bytes[at + Math.floor(i / width) * rowBytes + ((i % width) >> 3)] >> (7 - ((i % width) & 7))) & 1;
    else value = white > 255 ? 256 * bytes[at + 2 * i] + bytes[at + 2 * i + 1] : bytes[at + i];
    if (value > white) throw fail(`a pixel is ${value}, above the greatest value, ${white}`);
    data[i] = Math.round((255 * (bilevel ? 1 - value : value)) / white);
  }
  return { width, height, channels, data };
}
