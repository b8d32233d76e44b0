import { gzipSync } from "node:zlib";
import { encode } from "bmp-ts";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { buildGraph, buildGraphSync } from "../../../src/index.ts";
import { decodeNetpbm } from "../../../src/reading/decode/netpbm.ts";
import { pgm, scratch } from "../../support/command.js";
import { drawn, expectHouse, HEIGHT, house, MARKER, pdf, statuses, WIDTH, wallsOf } from "../../support/drawings.js";
import { near } from "../../support/matchers.js";

const plain = (await buildGraph(await drawn().removeAlpha().png().toBuffer())).graph.serialize();
const page = (thickness) => {
  const fill = ([x, y, width, height]) => `${x} ${HEIGHT - y - height} ${width} ${height} re f`;
  return `${wallsOf(thickness).map(fill).join(" ")} 0 0 1 rg ${fill(MARKER)}`;
};

test.each([
  ["a transparent PNG", () => drawn({ paper: "none" }).png().toBuffer()],
  ["a 16-bit interlaced PNG", () => drawn().toColourspace("rgb16").png({ progressive: true }).toBuffer()],
  ["a palette PNG", () => drawn().png({ palette: true }).toBuffer()],
  ["a GIF", () => drawn().gif().toBuffer()],
  ["a lossless WebP", () => drawn().webp({ lossless: true }).toBuffer()],
  ["a TIFF", () => drawn().tiff({ compression: "lzw" }).toBuffer()],
  [
    "a PPM",
    async () =>
      Buffer.concat([Buffer.from(`P6 ${WIDTH} ${HEIGHT} 255\n`), await drawn().removeAlpha().raw().toBuffer()]),
  ],
  [
    "a BMP",
    async () =>
      encode({ width: WIDTH, height: HEIGHT, bitPP: 24, data: (await drawn().raw().toBuffer()).swap32() }).data,
  ],
  ["an SVG at 72 dpi", house, { dpi: 72 }],
  ["an SVG in UTF-16", () => Buffer.from(`\ufeff${house()}`, "utf16le"), { dpi: 72 }],
  [
    "an SVG in GBK",
    () => Buffer.from(`<?xml version="1.0" encoding="GBK"?><!-- \xb7\xbf -->${house()}`, "latin1"),
    { dpi: 72 },
  ],
  [
    "a text PPM with a byte-order mark",
    async () =>
      Buffer.from(`\ufeffP3 ${WIDTH} ${HEIGHT} 255 ${(await drawn().removeAlpha().raw().toBuffer()).join(" ")}`),
  ],
  ["a compressed SVG", () => gzipSync(`\ufeff${house()}`), { dpi: 72 }],
  [
    "a PDF behind a mail's header",
    () => Buffer.concat([Buffer.from("X-Note: image: plan\r\nimage: 1\r\n".repeat(60)), pdf(page(6))]),
    { dpi: 72 },
  ],
  ["an SVG that mentions %PDF-1.4", () => Buffer.from(`<!-- %PDF-1.4 <svg> -->${house()}`), { dpi: 72 }],
  ["the second page of a PDF at 72 dpi", () => pdf("", page(6)), { dpi: 72, page: 2 }],
])("%s gives the plain PNG's graph", async (name, content, options) => {
  const bytes = await content();
  expect((await buildGraph(bytes, options)).graph.serialize()).toBe(plain);
  if (name.includes("PNG")) expect(buildGraphSync(bytes).graph.serialize()).toBe(plain);
});

test("EXIF rotation applies", async () => {
  const turned = await drawn().rotate(90).png().toBuffer();
  expectHouse(await buildGraph(await sharp(turned).withMetadata({ orientation: 8 }).jpeg().toBuffer()));
});

test.each([
  ["SVG", house({ thickness: 0.1 }), undefined],
  ["SVG", house({ thickness: 0.25 }), 72],
  ["PDF", pdf(page(0.1)), undefined],
  ["PDF", pdf(page(0.25)), 72],
])("hairlines stay closed in %s (case %#)", async (_, bytes, dpi) => {
  expectHouse(await buildGraph(bytes, { dpi }));
});

test("an SVG loads nothing from outside itself", async () => {
  const dir = scratch();
  await sharp({ create: { width: 9, height: 9, channels: 3, background: "black" } })
    .png()
    .toFile(dir.file("door.png"));
  const links = ["door.png", dir.file("door.png"), `file://${dir.file("door.png")}`];
  const more = links.map((link) => `<image href="${link}" x="150" y="90" width="60" height="60"/>`).join("");
  expect(statuses((await buildGraph(dir.write("p.svg", house({ more })))).graph).study).toBe("ok");
});

test.each([
  ["P1\n# a note\n3 1\n010", [255, 0, 255]],
  ["P2 3 1 4 0 1\r\n4", [0, 64, 255]],
  ["P3 1 1 15 15 0 3", [255, 0, 51]],
  ["P4 3 2\n\xa0\x40", [0, 255, 0, 255, 0, 255]],
  ["P5 2 1 65535\n\xff\xff\x80\x00", [255, 128]],
  ["P5 2 1 255\n\n\x20", [10, 32]],
])("the Netpbm file %j is decoded", (text, values) => {
  expect([...decodeNetpbm(Buffer.from(text, "latin1"), {}).data]).toEqual(values);
});

test("a large image is refused from its header, and a missing page by number", async () => {
  await expect(buildGraph(Buffer.from("P5 100000 100000 255 "))).rejects.toThrow(/over the limit of 256 megapixels/);
  await expect(buildGraph(await drawn().png().toBuffer(), { maxMegapixels: 0.05 })).rejects.toThrow(/--max-megapixels/);
  for (const vector of [house(), pdf(page(6))])
    await expect(buildGraph(vector, { dpi: 72_000 })).rejects.toThrow(/lower --dpi/);
  await expect(buildGraph(pdf(page(6)), { page: 2 })).rejects.toThrow(/last page is 1/);
  await expect(buildGraph(Buffer.from("%PDF-1.4\nnonsense"))).rejects.toThrow(/the PDF is damaged/);
});

describe("a robot map", () => {
  /** Four columns of 10 × 10 cells: black, grey 205, white and grey 10. */
  const cells = pgm({
    width: 40,
    height: 10,
    data: Uint8Array.from({ length: 400 }, (_, i) => [0, 205, 254, 10][Math.floor((i % 40) / 10)]),
  });
  const build = (settings, encoding = "utf8") => {
    const dir = scratch();
    dir.write("maps/cells.pgm", cells);
    const all = {
      image: "cells.pgm",
      resolution: 0.5,
      origin: "[-3, 2, 0]",
      occupied_thresh: 0.65,
      free_thresh: 0.196,
      ...settings,
    };
    return buildGraph(
      dir.write(
        "maps/map",
        Buffer.from(
          `\ufeff${Object.entries(all)
            .map((entry) => entry.join(": "))
            .join("\r\n")}`,
          encoding,
        ),
      ),
    );
  };
  const extent = ({ graph: { bounds } }) => [bounds.minX, bounds.minY, bounds.maxX, bounds.maxY];

  test("has only its free cells as floor, where its origin and resolution put them", async () => {
    for (const encoding of ["utf8", "utf16le"]) expect(extent(await build({}, encoding))).toEqual([7, 2, 12, 7]);
    expect(extent(await build({ origin: `[0, 0, ${Math.PI / 2}]` }))).toEqual(near(-5, 10, 0, 15));
  });

  test.each(["-nan", ".NaN", "nan", "-nan(ind)"])("with a yaw of %s is not turned, with a warning", async (yaw) => {
    const result = await build({ origin: `[-3, 2, ${yaw}]` });
    expect([extent(result), result.report.warnings]).toEqual([
      [7, 2, 12, 7],
      [expect.stringMatching(/yaw .* taken as 0/)],
    ]);
    await expect(build({ origin: `[${yaw}, 2, 0]` })).rejects.toThrow(/origin must be a number/);
  });

  test("follows negate and the raw mode", async () => {
    for (const settings of [{ negate: 1 }, { negate: true }, { mode: "raw" }])
      expect((await build(settings)).graph.area).toBe(50);
  });

  test("whose threshold frees unknown cells is followed, with a warning", async () => {
    const result = await build({ free_thresh: 0.25 });
    expect([extent(result), result.report.warnings]).toEqual([[2, 2, 12, 7], [expect.stringMatching(/grey 205 free/)]]);
  });

  test("is refused by the name of what is wrong", async () => {
    await expect(build({ resolution: "0,05" })).rejects.toThrow(/resolution must be a number/);
    await expect(build({ image: "gone.pgm" })).rejects.toThrow(/cannot read .*gone.pgm/);
    await expect(build({ mode: "trinery" })).rejects.toThrow(/did you mean "trinary"/);
  });
});
