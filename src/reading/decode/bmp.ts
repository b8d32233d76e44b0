import { messageOf } from "../../base/errors.js";
import type { Pixels } from "../image/pixels.js";
import { type DecodeOptions, damaged, requireSize } from "./limits.js";

export async function decodeBmp(bytes: Buffer, options: DecodeOptions): Promise<Pixels> {
  if (bytes.length < 54) throw damaged("BMP image", "it is cut off in its header");
  if (bytes.readUInt32LE(14) >= 40) requireSize(bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22)), options);
  const { decode } = await import("bmp-ts");
  try {
    const { width, height, data } = decode(bytes, { toRGBA: true, maxResolutionInMP: Infinity });
    // A BMP with no alpha channel decodes as wholly transparent.
    let hasAlpha = false;
    for (let i = 3; i < data.length && !hasAlpha; i += 4) hasAlpha = data[i] !== 0;
    if (!hasAlpha) for (let i = 3; i < data.length; i += 4) data[i] = 255;
    return { width, height, channels: 4, data };
  } catch (error) {
    throw damaged("BMP image", messageOf(error));
  }
}
