import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { readPdfSheet } from "../../../src/reading/pdf/read-sheet.ts";
import { form, onePage } from "../../support/pdf-file.js";

const line = (x) => `${x} 10 m ${x} 20 l S`;
const on = (key, content) => `/OC /${key} BDC ${content} EMC `;

/** /Wall and /Twin have one name. /Twin and /Old are off. */
function layered(content, { settings = "/OFF[6 0 R 8 0 R]", filter } = {}) {
  return onePage(content, {
    filter,
    catalogue: `/OCProperties<</OCGs[5 0 R 6 0 R 7 0 R 8 0 R]/D<<${settings}>>>>`,
    resources: `/XObject<</OnOld 9 0 R/Plain 10 0 R>>/Properties<</Wall 5 0 R/Old 6 0 R/Help 7 0 R/Twin 8 0 R
      /Both<</Type/OCMD/OCGs[5 0 R 6 0 R]/P/AllOn>>/Either<</Type/OCMD/OCGs[6 0 R 7 0 R]>>
      /Unless<</Type/OCMD/VE[/And 5 0 R[/Not 6 0 R]]>>>>`,
    objects: [
      "<</Type/OCG/Name<FEFF005700E4006E00640065>>>",
      "<</Type/OCG/Name(old \\(1990\\))>>",
      "<</Type/OCG/Name(help)/Usage<</Print<</PrintState/OFF>>>>>>",
      "<</Type/OCG/Name(W\\344nde)>>",
      form(line(50), "/OC 6 0 R"),
      form(`${line(60)} ${on("Help", line(70))}`),
    ],
  });
}
const found = async (bytes, wants) =>
  (await readPdfSheet(bytes, { wants })).strokes.map(({ points, origin }) => `${points[0][0]} ${origin.layer}`.trim());

test("all layers are listed with their states, used or not", async () => {
  expect((await readPdfSheet(layered(""))).layers).toEqual([
    { name: "Wände" },
    { name: "old (1990)", state: "off" },
    { name: "help", isUnplotted: true },
  ]);
});

test("marks are on their innermost layer, and those on one that is off are read only if wanted", async () => {
  const bytes =
    layered(`${line(10)} ${on("Wall", `/Span BMC ${line(20)} EMC ${on("Help", line(30))}`)}${on("Old", on("Wall", line(40)))}
    /OnOld Do ${on("Wall", "/Plain Do")}`);
  expect(await found(bytes)).toEqual(["10", "20 Wände", "30 help", "60 Wände", "70 help"]);
  expect(await found(bytes, ({ name }) => name !== "help")).toEqual([
    "10",
    "20 Wände",
    "40 Wände",
    "50 old (1990)",
    "60 Wände",
  ]);
});

test("two layers of one name keep their own states", async () => {
  expect(
    await found(layered(on("Wall", "") + on("Twin", line(10)) + on("Wall", line(20)) + on("Twin", line(30)))),
  ).toEqual(["20 Wände"]);
});

test("a mark may depend on a rule of layers", async () => {
  const bytes = layered(on("Both", line(10)) + on("Either", line(20)) + on("Unless", line(30)));
  expect(await found(bytes)).toEqual(["20 help", "30 Wände"]);
  expect(await found(bytes, () => true)).toEqual(["10 Wände", "20 old (1990)"]);
});

test("layers may be off unless they are listed", async () => {
  const bytes = layered(on("Wall", line(10)) + on("Old", line(20)), { settings: "/BaseState/OFF/ON[6 0 R]" });
  expect(await found(bytes)).toEqual(["20 old (1990)"]);
});

test("a hidden copy of a label does not take the place of the one that shows", async () => {
  const label = "BT /F 10 Tf 10 10 Td (Hall) Tj ET";
  const { texts } = await readPdfSheet(layered(on("Old", label) + on("Wall", label)));
  expect(texts.map(({ words, origin }) => [words, origin.layer])).toEqual([["Hall", "Wände"]]);
});

function base85(data) {
  let text = "";
  for (let at = 0; at < data.length; at += 4) {
    const word = Buffer.concat([data.subarray(at, at + 4)], 4).readUInt32BE();
    const digits = [4, 3, 2, 1, 0].map((power) => 33 + (Math.floor(word / 85 ** power) % 85));
    text += String.fromCharCode(...digits.slice(0, data.length - at + 1));
  }
  return `${text}~>`;
}

function lzw(text) {
  const codes = new Map(Array.from({ length: 256 }, (_, byte) => [String.fromCharCode(byte), byte]));
  let [bits, known] = ["100000000", ""];
  const put = (code) => (bits += code.toString(2).padStart((codes.size + 2).toString(2).length, "0"));
  for (const char of text) {
    if (!codes.has(known + char)) {
      put(codes.get(known));
      codes.set(known + char, codes.size + 2);
      known = "";
    }
    known += char;
  }
  put(codes.get(known));
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)));
}

test.each([
  ["[/ASCII85Decode/FlateDecode]", (text) => base85(deflateSync(text))],
  ["/ASCIIHexDecode", (text) => `${Buffer.from(text).toString("hex")}>`],
  ["/LZWDecode", lzw],
  ["/RunLengthDecode", (text) => text.replace(/(.)\1\1|./gs, (run) => (run.length === 3 ? "\xfe" : "\0") + run[0])],
])("a form's layer is known in content that is encoded by %s", async (filter, encode) => {
  const filler = Array.from({ length: 600 }, (_, i) => `${i * i} w   `).join("");
  const bytes = layered(encode(`${filler} /Plain Do /OnOld Do /Plain Do`), { filter: `/Filter ${filter}` });
  expect(await found(bytes)).toEqual(["60", "70 help", "60", "70 help"]);
});
