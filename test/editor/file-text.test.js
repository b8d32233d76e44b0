import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as model from "../../src/editor/model/building.ts";
import { fileText } from "../../src/editor/model/file-text.ts";
import { parseCount, parseLength } from "../../src/editor/model/lengths.ts";
import { writtenBuilding } from "../../src/editor/model/written.ts";
import { fromRoot } from "../support/command.js";
import { runs } from "../support/plans.js";

const { newMark, openBuilding, partsOn, withoutPart, withoutStorey, withPart, withPointsMoved, withStorey } = model;

const TEXTS = {
  "anchors and merges": readFileSync(fromRoot("fixtures/building.yml"), "utf8"),
  "shared lists, and no names": `# kept 1
storeys:
- plan: a.png      # kept 2
  Scale: 0.050
  edits: &both
  - {room: [1, 1], name: 007}
  - door: [[0, 0], [0, 1]]
- {plan: b.png, elevation: 3, edits: *both}
- plan: c.png
  elevation: 6
  edits:
stairs: []
# kept 3
`,
  JSON: JSON.stringify({ storeys: [{ name: "a", plan: "a.png", edits: [{ room: [1, 1], people: 2 }] }] }),
};
const NAMES = ["yes", "007", "1e3", "a: b # c", "*x", "null", "a  b", "a b", "'\"", "é\\", "[", "~", "- x", "<<"];

/** Each changes a building as a tool does. */
const CHANGES = [
  (building, storey, _, name) => withPart(building, storey, { at: newMark(), kind: "room", point: [2, 3], name }),
  (building, storey, part, name) =>
    withPart(building, storey, { ...part, name: `${name}${part.flights ? part.at : ""}` }),
  (building, storey, part) =>
    withPart(
      building,
      storey,
      withPointsMoved(part, ([x, y]) => [x + 0.5, y]),
    ),
  (building, _, part) => withoutPart(building, part.at),
  (building, storey, _, name) => withStorey(building, storey, { name: `${name}${newMark()}`, elevation: storey * 4 }),
  (building, storey) => withStorey(building, storey, { options: { ...building.storeys[storey].options, scale: 0.1 } }),
  (building, storey) => (building.storeys.length > 1 ? withoutStorey(building, storey) : building),
  (building, storey) => {
    const added = { ...building.storeys[storey], at: newMark(), name: newMark(), edits: [] };
    return { ...building, storeys: [...building.storeys, added] };
  },
];

test.each(Object.entries(TEXTS))("any changes to a file with %s are read back as they were made", (_, text) => {
  const step = fc.tuple(fc.constantFrom(...CHANGES), fc.nat(), fc.nat(), fc.constantFrom(...NAMES));
  const property = fc.property(fc.array(step, { maxLength: 6 }), (steps) => {
    const opened = openBuilding(text, "b.yml");
    const now = steps.reduce((building, [change, k, j, name]) => {
      const storey = k % building.storeys.length;
      const parts = partsOn(building, storey);
      return (parts.length > 0 ? change : CHANGES[0])(building, storey, parts[j % parts.length], name);
    }, opened);
    const saved = fileText(text, opened, now);
    expect(writtenBuilding(openBuilding(saved, "b.yml"))).toEqual(writtenBuilding(now));
    if (opened.storeys[0].at === now.storeys[0].at)
      for (const comment of text.match(/# .*/g) ?? []) expect(saved).toContain(comment);
  });
  fc.assert(property, runs(60));
});

test("a line that did not change keeps its spacing", () => {
  const text = TEXTS["anchors and merges"].replace("name: first", "name:   first     # in a column");
  const opened = openBuilding(text, "b.yml");
  const saved = fileText(text, opened, withStorey(opened, 1, { elevation: 3 }));
  expect(saved).toBe(text.replace("elevation: 3.2", "elevation: 3"));
});

test.each([0, 1, 2, 3])("the comments of edit %i go with it, and no others do", (gone) => {
  const edits = [
    "      # Counted\n      # twice.\n      - {room: [1, 1], people: 2} # in May\n",
    "      # The fire door.\n      - door: [[0, 0], [0, 1]] # locked\n",
    "      # The hall.\n      - room: [2, 2]\n        name: hall # or lobby\n",
    "      # The last.\n      - {room: [3, 3], people: 1}\n",
  ];
  const textOf = (list) => `storeys:\n  - plan: a.png\n    edits:\n${list.join("")}\n# The end.\n`;
  const opened = openBuilding(textOf(edits), "b.yml");
  const now = withoutPart(opened, opened.storeys[0].edits[gone].at);
  expect(fileText(textOf(edits), opened, now)).toBe(textOf(edits.toSpliced(gone, 1)));
});

test("lengths and counts are read as people type them, and refused when in doubt", () => {
  const lengths = { 3.5: 3.5, " 3,5 m": 3.5, "350CM": 3.5, "3500 mm": 3.5, "−3": -3, "10'": 3.048, "11’ 6”": 3.5052 };
  for (const [text, metres] of Object.entries(lengths)) expect(parseLength(text), text).toBe(metres);
  for (const text of ["", "m", "3,500", "3 yards", "1e999", "0x10", "3 constructor"])
    expect(() => parseLength(text), text).toThrow(/no length|two ways/);
  expect(["", " 12 "].map((text) => parseCount(text, 0))).toEqual([undefined, 12]);
  for (const text of ["1.5", "-1", "1,000"]) expect(() => parseCount(text, 0)).toThrow(/whole number/);
});
