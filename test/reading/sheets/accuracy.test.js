// The recogniser on sheets of our own generator, whose rooms, exits and symbols are known.
import sharp from "sharp";
import { expect, test } from "vitest";
import { generateSheet } from "../../../fixtures/generator/sheets/index.mjs";
import { buildGraph } from "../../../src/index.ts";
import { judgeSheet, MEASURES } from "../../support/judge-sheet.js";

const STYLES = "plain hairline weighted coloured model facilities services simulation traced mixed".split(" ");
const FORMATS = ["pdf", "svg", "dxf"];
const KINDS = ["office", "school", "hospital"];
/** In percent, over all sheets. */
const LEAST = {
  joined: 97,
  apart: 92,
  named: 96,
  shut: 98,
  outdoors: 97,
  exits: 90,
  realExits: 95,
  stairs: 90,
  lifts: 88,
  scale: 90,
};
const LEAST_USABLE = 26;

test("thirty sheets in ten styles are read well, and none that is misread is without a severe doubt", async () => {
  const sums = Object.fromEntries(MEASURES.map((measure) => [measure, { right: 0, tried: 0 }]));
  const [misread, unflagged] = [[], []];
  for (let seed = 1; seed <= 3 * STYLES.length; seed++) {
    const [style, format, kind] = [
      STYLES[Math.floor((seed - 1) / 3)],
      FORMATS[seed % 3],
      KINDS[Math.floor((4 * seed) / 3) % 3],
    ];
    const { bytes, truth } = generateSheet({ seed, style, format, kind });
    const { graph, report } = await buildGraph(Buffer.from(bytes), { drawing: true, scale: "auto" });
    const score = judgeSheet(graph, truth);
    for (const measure of MEASURES) {
      sums[measure].right += score[measure].tried - score[measure].wrong.length;
      sums[measure].tried += score[measure].tried;
    }
    if (!score.usable) misread.push(`${style} ${seed}`);
    if (!score.usable && !report.doubts.some(({ severe }) => severe)) unflagged.push(`${style} ${seed}`);
  }
  const short = Object.entries(sums).filter(
    ([measure, { right, tried }]) => !(100 * right >= LEAST[measure] * tried && tried > 0),
  );
  expect(short).toEqual([]);
  expect(3 * STYLES.length - misread.length, `misread: ${misread}`).toBeGreaterThanOrEqual(LEAST_USABLE);
  expect(unflagged).toEqual([]);
}, 600_000);

test("a picture of a sheet with hollow walls has its stairs, its lifts and its rooms", async () => {
  const { bytes, truth } = generateSheet({ seed: 7, style: "weighted", format: "svg", kind: "school", frame: false });
  const { pixels } = await buildGraph(Buffer.from(bytes), { minArea: 1e3 });
  const { width, height, channels, data } = pixels;
  const png = await sharp(data, { raw: { width, height, channels } }).flatten({ background: "#fff" }).png().toBuffer();
  const [left, top, across] = Buffer.from(bytes)
    .toString()
    .match(/viewBox="([^"]*)"/)[1]
    .split(" ")
    .map(Number);
  const zoom = width / across;
  const onPicture = (item) =>
    !Array.isArray(item)
      ? { ...item, at: onPicture(item.at) }
      : Array.isArray(item[0])
        ? item.map(onPicture)
        : [(item[0] - left) * zoom, (item[1] - top) * zoom];
  const lists = ["rooms", "barriers", "outside", "voids", "exits", "maybeExits", "stairs", "lifts"].map((key) => [
    key,
    truth[key].map(onPicture),
  ]);
  const metresPerUnit = truth.metresPerUnit / zoom;
  const { graph } = await buildGraph(png, { drawing: true, scale: metresPerUnit });
  const score = judgeSheet(graph, {
    ...truth,
    ...Object.fromEntries(lists),
    metresPerUnit,
    doorWidth: truth.doorWidth * zoom,
    hasText: false,
  });
  expect([score.usable, score.stairs.wrong, score.lifts.wrong]).toEqual([true, [], []]);
});
