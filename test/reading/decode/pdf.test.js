import { deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeImage, vectorFileOf } from "../../../src/reading/decode/decode-image.ts";
import { form, onePage } from "../../support/pdf-file.js";

const page = (more) => `<</Type/Page/Parent 2 0 R/MediaBox[0 0 40 20]${more}>>`;
/** The pages are objects 5, 4 and 6, in that order. */
const OBJECTS = [
  "<</Type/Catalog/Pages 2 0 R>>",
  "<</Type/Pages/Count 3/Kids[3 0 R 6 0 R]>>",
  "<</Type/Pages/Parent 2 0 R/Count 2/Kids [5 0 R 4 0 R]>>",
  page(""),
  page("/UserUnit 2.5"),
  page("/UserUnit 7 0 R"),
  "10",
];
const plain = `%PDF-1.6\n${OBJECTS.map((body, i) => `${i + 1} 0 obj\n${body}\nendobj\n`).join("")}trailer<</Root 1 0 R>>\n%%EOF\n`;

/** All of them in one compressed object stream, with the cross-reference stream that this needs. */
function packed() {
  const index = OBJECTS.map((_, i) => `${i + 1} ${OBJECTS.slice(0, i).join(" ").length + Math.sign(i)} `).join("");
  const stream = (id, entries, data) =>
    `${id} 0 obj\n<<${entries}/Length ${data.length}>>\nstream\r\n${data.toString("latin1")}\nendstream\nendobj\n`;
  const head = `%PDF-1.6\n${stream(8, `/Type/ObjStm/N 7/First ${index.length}/Filter/FlateDecode`, deflateSync(index + OBJECTS.join(" ")))}`;
  const rows = [
    [0, 0, 0, 0],
    ...OBJECTS.map((_, i) => [2, 0, 8, i]),
    [1, 0, 9, 0],
    [1, head.length >> 8, head.length, 0],
  ];
  return `${head}${stream(9, "/Type/XRef/Size 10/W[1 2 1]/Root 1 0 R", Buffer.from(rows.flat()))}startxref\n${head.length}\n%%EOF`;
}

async function widths(text) {
  const images = [1, 2, 3].map((page) => decodeImage(Buffer.from(text, "latin1"), { page, dpi: 72 }));
  return (await Promise.all(images)).map(({ width }) => width);
}

test("each page is as large as its own UserUnit makes it", async () => {
  expect(await widths(plain)).toEqual([100, 40, 400]);
  expect(await widths(packed())).toEqual([100, 40, 400]);
  expect(await widths(`${plain}5 0 obj\n${page("/UserUnit 2")}\nendobj\n`)).toEqual([80, 40, 400]);
});

test("annotations are drawn only when asked for, or on a page that has nothing else", async () => {
  const marked = (content) =>
    onePage(content, {
      page: "/Annots[<</Subtype/Stamp/F 4/Rect[-999 -999 999 999]/AP<</N 5 0 R>>>>]",
      objects: [form("1 0 0 rg 0 90 10 10 re f")],
    });
  const corner = async (content, options) => [
    ...(await decodeImage(marked(content), { dpi: 72, ...options })).data.subarray(0, 4),
  ];
  const [red, white, wall] = [[255, 0, 0, 255], [255, 255, 255, 255], "50 0 5 100 re f"];
  expect([await corner(wall), await corner(wall, { annotations: true }), await corner("")]).toEqual([white, red, red]);
});

test("a vector file is told by its content, and comes plain", async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><text>Küche</text></svg>';
  const wide = Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${svg}`, "utf16le");
  for (const file of [Buffer.from(svg), Buffer.from(`\ufeff${svg}`), wide, gzipSync(`\ufeff${svg}`), gzipSync(wide)])
    expect(vectorFileOf(file)).toEqual({ format: "svg", bytes: Buffer.from(svg) });
  for (const lead of ["", "\xef\xbb\xbf", "Content-Type: application/pdf\r\n\r\n", "<html>\n"])
    expect(vectorFileOf(Buffer.from(lead + plain, "latin1"))).toEqual({ format: "pdf", bytes: Buffer.from(plain) });
  for (const other of ["", "0\nSECTION\n", "ISO-10303-21;", "version: 1", `\x89PNG\r\n${plain}`, `II*\0${plain}`])
    expect(vectorFileOf(Buffer.from(other, "latin1"))).toBeUndefined();
});
