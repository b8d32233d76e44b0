import { expect, test } from "vitest";
import { readPdfSheet } from "../../../src/reading/pdf/read-sheet.ts";
import { form, onePage, stream } from "../../support/pdf-file.js";

/** Helvetica's widths, in thousandths of its size. Its capitals are about 720 high. */
const WIDTHS = { R: 722, O: 778, M: 833, " ": 278, 1: 556, 2: 556 };
const read = (content, options) => readPdfSheet(onePage(content, options));
const wordsOf = async (content, options) => (await read(content, options)).texts.map(({ words }) => words);
const put = (x, y, words, size = 10) => `BT /F ${size} Tf ${x} ${y} Td (${words}) Tj ET `;

function letterByLetter(words) {
  let x = 0;
  return [...words].flatMap((letter) => {
    x += WIDTHS[letter] / 100;
    return letter === " " ? [] : put(x - WIDTHS[letter] / 100, 0, letter);
  });
}

test.each(
  [0, 30, 90, 180, 250].flatMap((degrees) => [
    [degrees, "whole", put(0, 0, "ROOM 12")],
    [degrees, "by words", put(0, 0, "ROOM") + put(33.89, 0, "12")],
    [degrees, "by letters", letterByLetter("ROOM 12").join("")],
    [degrees, "by letters, last first", letterByLetter("ROOM 12").reverse().join("")],
  ]),
)("a line at %i°, written %s, is one text in its box", async (degrees, _, content) => {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => +f((degrees * Math.PI) / 180).toFixed(6));
  const { texts } = await read(`${cos} ${sin} ${-sin} ${cos} 100 50 cm ${content}`);
  const [width, height] = [45.01, 7.2];
  const at = [100 + (width * cos - height * sin) / 2, 50 - (width * sin + height * cos) / 2];
  expect(texts).toMatchObject([
    {
      words: "ROOM 12",
      at: at.map((value) => expect.closeTo(value, 0)),
      along: [expect.closeTo(cos, 4), expect.closeTo(-sin, 4)],
      width: expect.closeTo(width, 0),
      height: expect.closeTo(height, 0),
    },
  ]);
});

test("text is placed through forms and a turned page", async () => {
  const { texts } = await read("1 0 0 1 20 30 cm /A Do", {
    page: "/Rotate 90",
    resources: "/XObject<</A 5 0 R>>",
    objects: [form(put(0, 0, "12", 5), "/Matrix[2 0 0 2 0 0]")],
  });
  const near = (...values) => values.map((value) => expect.closeTo(value, 0));
  expect(texts.map(({ at, along, width, height }) => [...at, ...along, width, height])).toEqual([
    near(33.5, 25.6, 0, 1, 11.1, 7.1),
  ]);
});

test.each([
  ["side by side", put(10, 50, "ROOM") + put(51, 50, "12"), ["ROOM", "12"]],
  ["in one object", "BT /F 10 Tf 10 50 Td [(ROOM) -2000 (12)] TJ ET", ["ROOM", "12"]],
  ["set apart by spaces", put(10, 50, "ROOM      12"), ["ROOM", "12"]],
  ["above each other", put(10, 50, "ROOM") + put(10, 41, "12"), ["ROOM", "12"]],
  ["of other sizes", put(10, 50, "ROOM") + put(44, 50, "12", 6), ["ROOM", "12"]],
  ["that are close numbers", put(10, 50, "121") + put(10, 9, "R") + put(30, 50, "122"), ["121", "R", "122"]],
])("labels %s stay apart", async (_, content, expected) => {
  expect(await wordsOf(content)).toEqual(expected);
});

test.each([
  ["a raised figure", put(10, 50, "12 M") + put(32.3, 54, "2", 6), "12 M2"],
  ["letters that are spaced out a little", `BT /F 10 Tf 1 Tc 10 50 Td (ROOM 12) Tj ET`, "ROOM 12"],
  ["words that are set close", `BT /F 10 Tf -1.6 Tw 10 50 Td (ROOM 12) Tj ET`, "ROOM 12"],
  ["doubled and accented letters", put(10, 50, "Hall f\\374r 11"), "Hall für 11"],
  [
    "text that is drawn again, for boldness",
    put(10, 50, "ROOM") + put(0, 0, " ").repeat(9) + put(10.3, 50.2, "ROOM"),
    "ROOM",
  ],
  [
    "letters that are each drawn twice",
    `1 0 0 1 9 9 cm ${letterByLetter("ROOM 12")
      .map((letter) => `${letter} q 1 0 0 1 .2 0 cm ${letter} Q `)
      .join("")}`,
    "ROOM 12",
  ],
  ["the invisible text of a scan", `3 Tr ${put(10, 50, "ROOM")}`, "ROOM"],
  [
    "a label over one that was whited out",
    `${put(10, 50, "OLD")} 1 g 5 45 60 20 re f 0 g ${put(10, 50, "NEW")}`,
    "NEW",
  ],
  ["a label that is partly covered", `${put(10, 50, "ROOM")} 1 g 5 45 15 20 re f`, "ROOM"],
  ["a label beside others that are cut off", `0 0 99 99 re W n ${put(10, 50, "IN")}${put(120, 50, "OUT")}`, "IN"],
])("one text is read of %s", async (_, content, expected) => {
  expect(await wordsOf(content)).toEqual([expected]);
});

/** A font whose codes are its glyphs' numbers, with a table for those that are given. */
function numbered(name, listed) {
  const hex = (number) => `<${number.toString(16).padStart(4, "0")}>`;
  const pairs = Object.entries(listed).map(([letter, code]) => `${hex(code)} ${hex(letter.charCodeAt(0))}`);
  return {
    fonts: `/G<</Type/Font/Subtype/Type0/BaseFont/${name}/Encoding/Identity-H/ToUnicode 5 0 R
      /DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/${name}/DW 600>>]>>`,
    objects: [stream(`begincmap ${pairs.length} beginbfchar ${pairs.join(" ")} endbfchar endcmap`)],
  };
}

test("letters that a font does not list are told from the others, or else marked and counted", async () => {
  const content = "BT /G 10 Tf 10 50 Td <002f0024002500140015> Tj ET";
  const listed = { L: 0x2f, A: 0x24, 2: 0x15 };
  expect(await wordsOf(content, numbered("Arial", listed))).toEqual(["LAB12"]);
  const { texts, unread } = await read(content, numbered("ABCDEF+Arial", listed));
  expect([texts[0].words, unread[0].count]).toEqual(["LA\ufffd\ufffd2", 2]);
  expect(await wordsOf(content, numbered("Arial", {}))).toEqual([""]);
});

test("Hebrew is read from right to left", async () => {
  const font = numbered("Arial", { ח: 0x41, ד: 0x42, ר: 0x43 });
  expect(await wordsOf("BT /G 10 Tf 10 50 Td <004300420041> Tj ET", font)).toEqual(["חדר"]);
});

test("AutoCAD's notes on stroked lettering are texts, and other annotations are counted", async () => {
  const note = (box, words) => `<</Subtype/Square/T(AutoCAD SHX Text)/Rect[${box}]/Contents(${words})>>`;
  const notes = [
    note("50 20 10 28", "STORE"),
    note("50 20 10 28", "STORE"),
    note("100 10 108 60", "CORRIDOR"),
    note("10 80 41 87", "ROOM"),
    note("300 10 340 18", "BEYOND"),
    "<</Subtype/FreeText/Rect[0 0 9 9]/Contents(move this)>><</Subtype/Link/Rect[0 0 9 9]>>",
  ];
  const { texts, unread } = await read(`3 Tr ${put(10, 80, "ROOM")}`, { page: `/Annots[${notes.join("")}]` });
  expect(texts).toMatchObject([
    { words: "ROOM" },
    { words: "STORE", at: [30, 76], along: [1, 0], width: 40, height: 8 },
    { words: "CORRIDOR", at: [104, 65], along: [0, -1], width: 50, height: 8 },
  ]);
  expect(unread).toMatchObject([{ what: "annotations, such as review marks", count: 1 }]);
});
