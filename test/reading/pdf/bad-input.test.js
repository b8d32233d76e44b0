import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FloornavError } from "../../../src/base/errors.ts";
import { decodeImage, pdfPageCount } from "../../../src/reading/decode/decode-image.ts";
import { readPdfSheet } from "../../../src/reading/pdf/read-sheet.ts";
import { pdf } from "../../support/drawings.js";
import { form, onePage, pdfOf, stream } from "../../support/pdf-file.js";
import { runs } from "../../support/plans.js";

const LINE = "10 10 m 20 20 l S ";
const FLATE = "/Filter/FlateDecode";

function rc4(key, data) {
  const state = Array.from({ length: 256 }, (_, i) => i);
  const swap = (i, k) => state.splice(i, 1, ...state.splice(k, 1, state[i]));
  for (let i = 0, k = 0; i < 256; i++) {
    k = (k + state[i] + key[i % key.length]) & 255;
    swap(i, k);
  }
  let k = 0;
  return Buffer.from(data).map((byte, n) => {
    const i = (n + 1) & 255;
    k = (k + state[i]) & 255;
    swap(i, k);
    return byte ^ state[(state[i] + state[k]) & 255];
  });
}

/** By the standard handler's revision 2 (ISO 32000-1, 7.6.3), with a line on the layer "walls". */
function encrypted(password, handler = "Standard") {
  const padding = Buffer.from("28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a", "hex");
  const md5 = (...parts) =>
    createHash("md5")
      .update(Buffer.concat(parts.map((part) => Buffer.from(part))))
      .digest();
  const owner = "o".repeat(32);
  const key = md5(Buffer.concat([Buffer.from(password), padding], 32), owner, [252, 255, 255, 255], "id").subarray(
    0,
    5,
  );
  const hide = (id, text) => rc4(md5(key, [id, 0, 0, 0, 0]).subarray(0, 10), text);
  return onePage(hide(4, `/OC /L BDC ${LINE} EMC`), {
    catalogue: "/OCProperties<</OCGs[5 0 R]/D<<>>>>",
    resources: "/Properties<</L 5 0 R>>",
    objects: [
      `<</Type/OCG/Name<${hide(5, "walls").toString("hex")}>>>`,
      `<</Filter/${handler}/V 1/R 2/P -4/O(${owner})/U<${rc4(key, padding).toString("hex")}>>>`,
    ],
    trailer: "/Encrypt 6 0 R/ID[(id)(id)]",
  });
}

/** Each form draws the next ten times. */
function nested(levels, innermost) {
  const objects = Array.from({ length: levels }, (_, i) =>
    form("/A Do ".repeat(10), `/Resources<</XObject<</A ${6 + i} 0 R>>>>`),
  );
  return onePage("/A Do", { resources: "/XObject<</A 5 0 R>>", objects: [...objects, form(innermost)] });
}

test("a file that is encrypted but opens without a password is read, with its layers", async () => {
  const { strokes, layers } = await readPdfSheet(encrypted(""));
  expect([strokes.map(({ origin }) => origin.layer), layers]).toEqual([["walls"], [{ name: "walls" }]]);
});

test("pages are counted and picked", async () => {
  const bytes = pdf(LINE, LINE + LINE);
  expect([await pdfPageCount(bytes), (await readPdfSheet(bytes, { page: 2 })).strokes.length]).toEqual([2, 2]);
  await expect(readPdfSheet(bytes, { page: 3 })).rejects.toThrow("the last page is 2");
});

describe.each([
  ["a sheet", (bytes) => readPdfSheet(bytes), "5,000,000"],
  ["a picture", (bytes) => decodeImage(bytes, { dpi: 18 }), "10,000,000"],
])("as %s", (_, read, limit) => {
  const whole = onePage(deflateSync(LINE.repeat(50)), { filter: FLATE });
  const text = whole.toString("latin1");
  const tooMany = `more points than the limit of ${limit}; plot it again`;

  test.each([
    ["a password", () => encrypted("secret"), "has a password"],
    ["a certificate", () => encrypted("", "Adobe.PubSec"), "encrypted for a certificate"],
    ["no end", () => whole.subarray(0, whole.length / 2), "cut off before its end"],
    [
      "its trailer first, as for the web, and no end",
      () =>
        Buffer.from(text.slice(0, text.indexOf("endstream") - 9).replace("\n", "\ntrailer<</Root 1 0 R>>\n"), "latin1"),
      "cut off before its page's content ends",
    ],
    [
      "damaged content",
      () => onePage("x\x9c\xff\xff\xff\xff", { filter: FLATE }),
      "damaged or incomplete (in its page's content",
    ],
    [
      "no pages",
      () => pdfOf(["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Count 0/Kids[]>>"]),
      "damaged or incomplete",
    ],
    ["millions of boxes", () => onePage(`${"1 1 1 1 re ".repeat(2_600_000)}f`), tooMany],
    ["a billion lines in nested forms", () => nested(9, LINE), tooMany],
    ["a form that draws itself", () => nested(0, "/A Do /A Do"), "a form draws itself"],
    ["a billion empty forms", () => nested(9, ""), tooMany],
    [
      "gigabytes of settings in nested forms",
      () => nested(4, "1 w ".repeat(100_000)),
      "unpacks to more than the limit of",
    ],
  ])("a file with %s is refused", async (_, make, message) => {
    const error = await read(make()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FloornavError);
    expect(error.message).toContain(message);
  });

  test("a file with a wrong table or checksum is read all the same", async () => {
    const shifted = Buffer.from(text.replace("\n", "\n% a line that moves every object\n"), "latin1");
    const unchecked = onePage(deflateSync(LINE.repeat(50)).subarray(0, -4), { filter: FLATE });
    for (const bytes of [shifted, unchecked]) expect(await read(bytes)).toEqual(await read(whole));
  });

  test("any bytes that are changed give a result or a plain refusal", async () => {
    const sound = onePage(`/OC /L BDC 0 0 50 50 re W n /A Do EMC BT /F 9 Tf 9 9 Td (Hall) Tj ET`, {
      page: "/VP[<</BBox[0 0 9 9]/Measure<</X[<</U(m)/C 1>>]>>>>]/Annots[<</T(AutoCAD SHX Text)/Rect[1 1 9 9]/Contents(A)>>]",
      catalogue: "/OCProperties<</OCGs[6 0 R]/D<<>>>>",
      resources: "/XObject<</A 5 0 R>>/Properties<</L 6 0 R>>",
      objects: [stream("1 1 m 9 1 9 9 70 9 c B", "/Subtype/Form/BBox[0 0 99 99]"), "<</Type/OCG/Name(L)>>"],
    });
    const change = fc.tuple(fc.integer({ min: 9, max: sound.length - 1 }), fc.constantFrom(..."0159-.[]<>(/R \xff"));
    const survives = async (changes) => {
      const bytes = Buffer.from(sound);
      for (const [at, char] of changes) bytes.write(char, at, "latin1");
      await read(bytes).catch((error) => expect(error, error.stack).toBeInstanceOf(FloornavError));
    };
    await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 6 }), survives), runs(300));
  });
});

test("a sheet with clips without end is refused", async () => {
  const content = `${"0 0 m 90 0 l 0 90 l W n ".repeat(300)}${LINE}`;
  await expect(readPdfSheet(onePage(content))).rejects.toThrow("more clips than the limit of 200");
});

test("a picture that PDFium's memory cannot hold is refused, and the next file is read", async () => {
  await expect(decodeImage(onePage(LINE), { dpi: 14_400, maxMegapixels: 1000 })).rejects.toThrow("limit of 2 GB");
  expect((await readPdfSheet(onePage(LINE))).strokes).toHaveLength(1);
});
