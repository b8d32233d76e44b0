import { expect, test } from "vitest";
import { readStorey } from "../../../src/files/building-file.ts";
import { parseBuilding } from "../../../src/meshing/building-file/parse-building.ts";
import { OlderReading } from "../../../src/meshing/storeys/older-reading.ts";
import { SoundBuilder } from "../../../src/meshing/storeys/sound-part.ts";
import { scratch } from "../../support/command.js";
import { SVG_PLACE, wingSvg } from "../../support/wing.js";

/** The storeys that keep their picture, where the reading by lines has lost every door. */
async function kept(edits, version = 1) {
  const request = { path: scratch().write("p.svg", wingSvg()), options: { ...SVG_PLACE, rooms: true } };
  const [lines, picture] = [await readStorey(request), await readStorey({ ...request, isPinned: true })];
  const design = parseBuilding(JSON.stringify({ version, storeys: [{ plan: "p.svg", edits }] }), "b.yml");
  const older = new OlderReading(design, [{ ...lines, doors: [] }], new SoundBuilder());
  return older.choose(new Map(older.inDoubt.map((storey) => [storey, picture])));
}

const counts = (...xs) => xs.map((x) => ({ room: [x, 5], people: 3 }));

test.each([
  ["two counts would share a room", counts(6, 10), 1, [0]],
  ["two names would", [6, 10].map((x) => ({ room: [x, 5], name: `at ${x}` })), 1, [0]],
  ["they share one in the picture too", counts(5, 7), 1, []],
  ["the file is version 2", counts(6, 10), 2, []],
])("the older reading is kept only if it loses less: %s", async (_, edits, version, expected) => {
  expect(await kept(edits, version)).toEqual(expected);
});
