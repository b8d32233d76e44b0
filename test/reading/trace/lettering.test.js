import { describe, expect, it } from "vitest";
import { textWidth } from "../../../fixtures/generator/lettering.mjs";
import { distance } from "../../../src/geometry/point.ts";
import { arc, box, fill, label, line, outline, polar, strokeBetween, traced } from "./draw.js";

describe("lettering", () => {
  it.each([
    [0, 12, 0.1],
    [-90, 12, 0.1],
    [25, 14, 0.1],
    [-50, 14, 0.1],
    [0, 7, 0.14],
    [0, 26, 0.22],
  ])("boxes a label at %s°, %s px high, with stems of %s", async (degrees, height, weight) => {
    const { texts, strokes, areas } = await traced([label("ROOM 204", [300, 200], height, { degrees, weight })], {
      size: [600, 400],
    });
    expect([texts.length, strokes.length, areas.length]).toEqual([1, 0, 0]);
    const [text] = texts;
    expect(text.words).toBe("");
    expect(distance(text.at, [300, 200])).toBeLessThan(1.5);
    expect(distance(text.along, polar([0, 0], 1, degrees))).toBeLessThan(0.03);
    expect(Math.abs(text.height - height * (1 + weight))).toBeLessThan(1.5);
    expect(Math.abs(text.width - textWidth("ROOM 204", height) - weight * height)).toBeLessThan(2.5);
  });

  it("gives each line of a block its own box", async () => {
    const { texts, strokes } = await traced(
      ["STAFF", "ROOM", "2046"].map((words, i) => label(words, [150, 100 + 17 * i], 12)),
    );
    expect(texts.map(({ at }) => Math.round(at[1])).sort()).toEqual([100, 117, 134]);
    expect(strokes).toEqual([]);
  });

  it("takes letters off the walls that they touch, and leaves the walls whole", async () => {
    const walls = [
      [
        [150, 60],
        [150, 140],
      ],
      [
        [60, 186.5],
        [240, 186.5],
      ],
    ];
    const labels = [label("STORE", [80, 40], 12), label("OFFICE 23", [150, 100], 12), label("ARCHIVE", [150, 180], 12)];
    const sheet = await traced([labels, walls.map((ends) => line(ends))]);
    expect(sheet.texts).toHaveLength(3);
    for (const ends of walls) strokeBetween(sheet, ...ends, 1);
    expect(sheet.strokes).toHaveLength(2);
  });

  it("keeps apart the labels of two rooms, with a wall between", async () => {
    const half = textWidth("2046", 12) / 2 + 5;
    const { texts } = await traced([
      [-half, half].map((dx) => label("2046", [150 + dx, 100], 12)),
      line([
        [150, 40],
        [150, 200],
      ]),
    ]);
    expect(texts.map(({ at }) => at[0]).sort()).toEqual([-half, half].map((dx) => expect.closeTo(150 + dx, -0.4)));
  });

  it.each([
    [
      "treads",
      (x) =>
        line([
          [x, 100],
          [x, 113],
        ]),
    ],
    ["jambs", (x) => outline(box(x, 100, x + 5, 113))],
    ["columns", (x) => fill(box(x, 100, x + 8, 113), "#000")],
    [
      "hatching",
      (x) =>
        line([
          [x, 100],
          [x + 8, 113],
        ]),
    ],
    [
      "swings",
      (x) =>
        arc([x, 100], 9, 0, 90) +
        line([
          [x, 100],
          [x, 109],
        ]),
    ],
  ])("takes no row of %s for letters", async (_, shape) => {
    const sheet = await traced([label("STORE", [80, 40], 12), [0, 1, 2, 3, 4].map((i) => shape(100.5 + 12 * i))]);
    expect(sheet.texts).toHaveLength(1);
    expect(sheet.strokes.length + sheet.areas.length).toBeGreaterThanOrEqual(5);
  });
});
