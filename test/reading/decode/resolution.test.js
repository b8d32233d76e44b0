import { crc32 } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { decodeImage } from "../../../src/reading/decode/decode-image.ts";

/** 16 × 8 pixels, of which the top left 8 × 2 are black. */
const pixels = Buffer.from(Array.from({ length: 128 }, (_, i) => (i < 32 && i % 16 < 8 ? 0 : 255)));
const picture = () => sharp(pixels, { raw: { width: 16, height: 8, channels: 1 } });
const tiff = (across, down, more) =>
  picture().tiff({ compression: "lzw", xres: across / 25.4, yres: down / 25.4, ...more });

async function png(across, down, unit = 1) {
  const bytes = await picture().png().toBuffer();
  const at = bytes.indexOf("pHYs");
  bytes.writeUInt32BE(Math.round(across / 0.0254), at + 4);
  bytes.writeUInt32BE(Math.round(down / 0.0254), at + 8);
  bytes[at + 12] = unit;
  bytes.writeUInt32BE(crc32(bytes.subarray(at, at + 13)), at + 13);
  return bytes;
}

async function jpeg(across, down) {
  const header = Buffer.from("\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x01\x01\0\0\0\0\0\0", "latin1");
  header.writeUInt16BE(across, 14);
  header.writeUInt16BE(down, 16);
  return Buffer.concat([header, (await picture().jpeg({ quality: 100 }).toBuffer()).subarray(2)]);
}

async function bmp(across, down) {
  const header = Buffer.alloc(54, 0);
  header.write("BM");
  const fields = { 10: 54, 14: 40, 18: 16, 22: 8, 26: 0x180001, 38: across / 0.0254, 42: down / 0.0254 };
  for (const [at, value] of Object.entries(fields)) header.writeInt32LE(Math.round(value), Number(at));
  return Buffer.concat([header, await picture().flip().toColourspace("srgb").raw().toBuffer()]);
}

/** Its size, that of its black corner, and its resolution. */
async function seen(bytes, options) {
  const { width, height, channels, data, paperDpi } = await decodeImage(await bytes, options);
  const dark = (length, step) => Array.from({ length }).filter((_, i) => data[i * step * channels] < 128).length;
  return [width, height, dark(width, 1), dark(height, width), paperDpi];
}

describe.each([
  ["TIFF", (...dpi) => tiff(...dpi).toBuffer()],
  ["TIFF in centimetres", (...dpi) => tiff(...dpi, { resolutionUnit: "cm" }).toBuffer()],
  ["BigTIFF", (...dpi) => tiff(...dpi, { bigtiff: true }).toBuffer()],
  ["PNG", png],
  ["JPEG", jpeg],
  ["BMP", bmp],
])("a %s whose resolutions differ", (_, write) => {
  test("has its true shape at a scale of paper", async () => {
    expect(await seen(write(200, 100), { scale: "1:100" })).toEqual([16, 16, 8, 4, 200]);
    expect(await seen(write(75, 300), { scale: "1:100" })).toEqual([64, 8, 32, 2, 300]);
  });

  test("keeps its own pixels at any other scale, unless asked", async () => {
    for (const scale of [undefined, 0.05, "auto"])
      expect(await seen(write(200, 100), { scale })).toEqual([16, 8, 8, 2, 200]);
    expect((await decodeImage(await write(200, 100), { squarePixels: true })).stretch).toEqual([1, 2]);
  });
});

test("resolutions turn with a picture that is stored on its side", async () => {
  const { width, height } = await decodeImage(await tiff(200, 100).withMetadata({ orientation: 6 }).toBuffer(), {
    scale: "1:50",
  });
  expect([width, height]).toEqual([16, 16]);
});

test("a mere ratio gives the shape but no paper, and an absurd one is ignored", async () => {
  expect(await seen(png(200, 100, 0), { scale: "1:100" })).toEqual([16, 16, 8, 4, undefined]);
  expect(await seen(png(200, 1), { scale: "1:100" })).toEqual([16, 8, 8, 2, 200]);
});
