import sharp from "sharp";
import { expect, test } from "vitest";
import { buildGraph } from "../../../src/index.ts";
import { fromRoot, OFFICE } from "../../support/command.js";
import { house } from "../../support/drawings.js";

const DRAWING = fromRoot("fixtures/drawing.png");
const reportOf = async (plan, options) => (await buildGraph(plan, options)).report;
const ofHouse = (style, options) => reportOf(house({ marker: "none", ...style }), { dpi: 72, ...options });
const warning = (pattern) => expect.stringMatching(pattern);
const rect = (x, y, width, height, fill) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;

test("the report counts what the fixture shows, and has no doubt", async () => {
  expect(await reportOf(DRAWING, { drawing: true })).toMatchObject({
    rooms: 18,
    doors: 18,
    exits: 3,
    windows: 31,
    doubts: [],
    warnings: [],
  });
});

test("a plain build suggests --drawing for a drawing, and not for a mask", async () => {
  expect((await reportOf(DRAWING)).warnings).toContainEqual(warning(/looks like a drawing.*--drawing/));
  expect((await reportOf(OFFICE)).warnings).toEqual([]);
});

test("it warns when only the outdoors was kept", async () => {
  const { warnings } = await ofHouse({}, { seeds: [[5, 5]] });
  expect(warnings).toContainEqual(warning(/only the outdoors was kept/));
});

test("it warns when a speck acted as a marker, and gives its place", async () => {
  const { warnings } = await ofHouse({ more: rect(300, 180, 1, 1, "#00f") });
  expect(warnings).toContainEqual(warning(/speck at 300.5,59.5/));
});

test("it warns when nearly everything was erased, and when no wall encloses a room", async () => {
  const dots = Array.from({ length: 600 }, (_, k) => rect(12 * (k % 30), 12 * Math.floor(k / 30), 2, 2, "#000"));
  const page = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="360" height="240">${dots.join("")}</svg>`);
  await expect(reportOf(page, { drawing: true })).rejects.toThrow(/no building was found.*--layers/);
  const { warnings } = await reportOf(await sharp(page).png().toBuffer(), { drawing: true });
  expect(warnings).toContainEqual(warning(/nearly everything was erased/));
  expect(warnings).toContainEqual(warning(/the outdoors was kept/));
});

test("it warns when hardly any room has a door", async () => {
  const more = [70, 110, 210, 240].map((x) => rect(x, 30, 6, 180, "#000")).join("") + rect(30, 70, 300, 6, "#000");
  expect((await ofHouse({ more }, { drawing: true })).warnings).toContainEqual(warning(/no architect's drawing/));
});

test("a house with no exit, and its sealed store, are doubts with their places", async () => {
  const { doubts } = await ofHouse({}, { drawing: true });
  expect(doubts.map(({ kind }) => kind)).toEqual(["no-exit", "unreachable-room"]);
  const [x, y] = doubts[1].at;
  expect([x > 276 && x < 324, y > 36 && y < 84]).toEqual([true, true]);
});

test("a wide, empty opening to the outdoors is an exit in doubt", async () => {
  const { exits, doubts } = await ofHouse({ more: rect(50, 28, 105, 10, "#fff") }, { drawing: true, scale: 0.85 / 36 });
  expect(exits).toBe(1);
  expect(doubts.filter(({ kind }) => kind === "wide-exit")).toMatchObject([{ message: warning(/wide opening/) }]);
});
