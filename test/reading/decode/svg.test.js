import { expect, test } from "vitest";
import { decodeImage } from "../../../src/reading/decode/decode-image.ts";

/** The image's size, and the box of its dark pixels. */
async function drawn(root, unit, dpi, prologue = "") {
  const [x, y, side] = [3, 2, 3].map((length) => length * unit);
  const svg = `${prologue}<svg xmlns="http://www.w3.org/2000/svg" ${root}><rect x="${x}" y="${y}" width="${side}" height="${side}"/></svg>`;
  const { width, height, data, paperDpi } = await decodeImage(Buffer.from(svg), { dpi });
  const dark = Array.from({ length: width * height }, (_, i) => i).filter((i) => data[4 * i + 3] > 127);
  const at = (i) => [i % width, Math.floor(i / width)];
  return { size: [width, height], box: [...at(dark[0]), ...at(dark.at(-1))], paperDpi };
}

test.each([
  ['viewBox="0 0 12.4 7.5"', 1, 1440],
  ['viewBox="0,0,.0124,.0075"', 0.001, 1_440_000],
  ['viewBox="0 0 12400000 7500000"', 1e6, 0.00144],
  ['width="12.4" height="7.5px"', 1, 1440],
  ["width='12.4' height='7.5' viewBox='none'", 1, 1440],
  ['width="12.4mm" height="0.75cm" viewBox="0 0 124 75"', 10, 508],
  ['width="100%" height="100%" viewBox="0 0 12.4 7.5"', 1, 1440],
  ['height="1.5" viewBox="0 0 12.4 7.5"', 1, 7200],
  ['width="9" height="9" style="stroke-width:3;width:24.8px;height:15px" viewBox="0 0 12.4 7.5"', 1, 720],
  ['font-size="10" width="1.24em" height=".75em" viewBox="0 0 12.4 7.5"', 1, 1440],
])("an SVG with %s keeps its shape", async (root, unit, dpi) => {
  expect(await drawn(root, unit, dpi)).toEqual({
    size: [248, 150],
    box: [60, 40, 119, 99],
    paperDpi: root.includes("mm") ? dpi : undefined,
  });
});

test("the root is found behind any prologue, and its attributes may hold a >", async () => {
  const prologue = '<?xml version="1.0"?>\n<!-- <svg width="1"> --><!DOCTYPE svg [ <!ENTITY a "b"> ]>\n';
  expect((await drawn('id="a>b" width="12.4" height="7.5"', 1, 1440, prologue)).box).toEqual([60, 40, 119, 99]);
});

test("sizes may be entities", async () => {
  const prologue = '<!DOCTYPE svg [ <!ENTITY w "12.4"> <!ENTITY box "0 0 124 75"> ]>';
  expect((await drawn('width="&w;" height="7.5" viewBox="&box;"', 10, 1440, prologue)).box).toEqual([60, 40, 119, 99]);
});

test("a side longer than can be drawn is refused with the remedy", async () => {
  await expect(drawn('viewBox="0 0 40000 10"', 1, 72)).rejects.toThrow(/32767 pixels across; lower --dpi/);
});
