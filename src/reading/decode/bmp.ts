import { FloornavError, messageOf } from "../../base/errors.js";
import type { Pixels } from "../image/pixels.js";
import { type DecodeOptions, damaged, requireSize } from "./limits.js";

const FILE_HEADER = 14;
/** The sizes of the second header: OS/2's first, and Windows's first. */
const [CORE, INFO] = [12, 40];
const WINDOWS_HEADERS = [INFO, 52, 56, 108, 124];

export async function decodeBmp(file: Buffer, options: DecodeOptions): Promise<Pixels> {
  const bytes = withWindowsHeader(file);
  requireSize(bytes.readInt32LE(18), Math.abs(bytes.readInt32LE(22)), options);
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

/** The decoder knows only Windows's headers. OS/2's differ in their length, and the first in its palette too. */
function withWindowsHeader(file: Buffer): Buffer {
  // An OS/2 array has a header of its own before its first bitmap; offsets count from the file's start all the same.
  const start = file.toString("latin1", 0, 2) === "BA" ? FILE_HEADER : 0;
  const size = file.readUInt32LE(start + FILE_HEADER);
  const given = file.subarray(start + FILE_HEADER, start + FILE_HEADER + size);
  if (given.length < size) throw damaged("BMP image", "it is cut off in its header");
  if (start === 0 && WINDOWS_HEADERS.includes(size)) return file;
  if (size !== CORE && (size < 16 || size > 64)) throw damaged("BMP image", `no header has ${size} bytes`);

  const info = Buffer.alloc(INFO);
  if (size === CORE) {
    info.writeUInt32LE(given.readUInt16LE(4), 4);
    info.writeUInt32LE(given.readUInt16LE(6), 8);
    given.copy(info, 12, 8);
  } else given.copy(info);
  info.writeUInt32LE(INFO, 0);
  if (info.readUInt32LE(16) > 2)
    throw new FloornavError("this OS/2 BMP has Huffman or 24-bit run-length compression; save it as a PNG");

  const pixelsAt = file.readUInt32LE(start + 10);
  const colours = file.subarray(start + FILE_HEADER + size, pixelsAt);
  const [depth, entry] = [info.readUInt16LE(14), size === CORE ? 3 : 4];
  const palette = Buffer.alloc(depth <= 8 ? 4 << depth : 0);
  for (let k = 0; 4 * k < palette.length && entry * k < colours.length; k++)
    colours.copy(palette, 4 * k, entry * k, entry * k + 3);
  info.writeUInt32LE(palette.length / 4, 32);
  const head = Buffer.alloc(FILE_HEADER);
  head.write("BM");
  head.writeUInt32LE(FILE_HEADER + INFO + palette.length, 10);
  return Buffer.concat([head, info, palette, file.subarray(pixelsAt)]);
}
