import { FloornavError } from "../../base/errors.js";

/** A decoded image, row by row from the top, 8 bits a channel. A browser's ImageData fits, with `channels: 4`. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Grey; grey and alpha; RGB; RGBA. */
  readonly channels: 1 | 2 | 3 | 4;
  readonly data: Uint8Array | Uint8ClampedArray;
  /** `lossy` pixels have compression noise; `vector` ones were drawn from exact shapes, hairlines included. */
  readonly source?: "lossy" | "vector";
}

export function requirePixels(pixels: Pixels): void {
  const { width, height, channels, data } = pixels;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || ![1, 2, 3, 4].includes(channels))
    throw new FloornavError("pixels need a whole width and height above 0, and 1 to 4 channels");
  if (data.length !== width * height * channels)
    throw new FloornavError(
      `${width} × ${height} pixels of ${channels} channels take ${width * height * channels} bytes, not ${data.length}`,
    );
}

/** The pixel at a byte offset, as 0xAARRGGBB. */
export function argbAt(data: Pixels["data"], at: number, channels: number): number {
  if (channels < 3) return ((channels === 2 ? data[at + 1] : 255) << 24) | (data[at] * 0x010101);
  return ((channels === 4 ? data[at + 3] : 255) << 24) | (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
}
