import { createRequire } from "node:module";
import { FloornavError, messageOf } from "../../base/errors.js";
import type { Pixels } from "../image/pixels.js";
import { type DecodeOptions, damaged, requireSize } from "./limits.js";

/** Loaded on first use, and without waiting, so that these functions can be synchronous. */
const pngjs = (): typeof import("pngjs") => createRequire(import.meta.url)("pngjs");

/** Decodes a PNG in plain JavaScript: slower than sharp, but synchronous and with no native code. */
export function decodePng(bytes: Buffer, options: DecodeOptions): Pixels {
  if (bytes.length < 24 || bytes.toString("latin1", 1, 4) !== "PNG")
    throw new FloornavError("not a PNG image; other formats need the asynchronous functions");
  requireSize(bytes.readUInt32BE(16), bytes.readUInt32BE(20), options);
  try {
    const { width, height, data } = pngjs().PNG.sync.read(bytes);
    return { width, height, channels: 4, data };
  } catch (error) {
    throw damaged("PNG image", messageOf(error));
  }
}

export function encodeGreyPng({ data: grey, width, height }: Pixels): Uint8Array {
  const { PNG } = pngjs();
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(grey.buffer, grey.byteOffset, grey.length) });
  return PNG.sync.write(png, { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 2 });
}
