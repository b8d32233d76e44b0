import { expect, test } from "vitest";
import { decodeImage } from "../../../src/reading/decode/decode-image.ts";

const word = (value) => [value & 255, value >> 8];
const long = (value) => [...word(value), 0, 0];
const [BLUE, RED] = [
  [255, 0, 0],
  [0, 0, 255],
];
/** 2 × 2 pixels, the bottom row first: blue and red, under red and red. */
const ROWS = {
  1: [0x40, 0, 0, 0, 0xc0, 0, 0, 0],
  4: [0x01, 0, 0, 0, 0x11, 0, 0, 0],
  8: [0, 1, 0, 0, 1, 1, 0, 0],
  24: [...BLUE, ...RED, 0, 0, ...RED, ...RED, 0, 0],
};

function os2(size, depth, { lead = [], compression = 0 } = {}) {
  const side = size === 12 ? word(2) : long(2);
  const info = [...long(size), ...side, ...side, ...word(1), ...word(depth), compression, ...Array(64).fill(0)];
  const palette = depth > 8 ? [] : [BLUE, RED].flatMap((colour) => (size === 12 ? colour : [...colour, 0]));
  const offset = lead.length + 14 + size + palette.length;
  return Buffer.from([
    ...lead,
    66,
    77,
    ...long(0),
    ...long(0),
    ...long(offset),
    ...info.slice(0, size),
    ...palette,
    ...ROWS[depth],
  ]);
}

test.each([12, 16, 64].flatMap((size) => [1, 4, 8, 24].map((depth) => [size, depth])))(
  "an OS/2 BMP with a header of %i bytes and %i bits is read, alone or in an array",
  async (size, depth) => {
    const [red, blue] = [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ];
    for (const lead of [[], [66, 65, ...Array(12).fill(0)]])
      expect([...(await decodeImage(os2(size, depth, { lead }), {})).data]).toEqual([red, red, blue, red].flat());
  },
);

test("one that is cut off, too large, or compressed in OS/2's own ways is refused by name", async () => {
  for (const length of [20, 30, 36])
    await expect(decodeImage(os2(12, 8).subarray(0, length), {})).rejects.toThrow(/BMP image is damaged/);
  await expect(decodeImage(os2(12, 8).fill(255, 18, 22), {})).rejects.toThrow(/over the limit/);
  await expect(decodeImage(os2(64, 1, { compression: 3 }), {})).rejects.toThrow(/Huffman/);
});
