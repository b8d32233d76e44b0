import { describe, expect, test } from "vitest";
import { block, box, entity, hatch, insert, line, text, xy } from "../../../fixtures/generator/dxf.mjs";
import { filled, linesOf, near, points, read } from "./sheets.js";

const wall = (...more) => line("Wall", [0, 1], [10, 1], ...more);
const [WHOLE, OPENED] = [
  [[0, 1, 10, 1]],
  [
    [0, 1, 4, 1],
    [6, 1, 10, 1],
  ],
];

describe("a wipeout", () => {
  // Its pixel covers x from 4 to 6, and y from 0 to 4.
  const wipeout = (outline = points(-0.5, -0.5, 0.5, 0.5), ...more) =>
    entity(
      "WIPEOUT",
      "Mask",
      ...more,
      xy(10, [4, 0]),
      xy(11, [2, 0]),
      xy(12, [0, 4]),
      xy(13, [1, 1]),
      outline.flatMap((at) => xy(14, at)),
    );

  test("hides the lines, fills and words before it, and none after", () => {
    const marks = [wall(), hatch("0", box(0, 1, 10, 2)), text("0", [4.5, 2], 0.2, "Hall")];
    const [under, over] = [read([...marks, wipeout()]), read([wipeout(), ...marks])];
    expect([linesOf(under), filled(under), under.texts.length]).toEqual(near([OPENED, 8, 0]));
    expect([linesOf(over), filled(over), over.texts.length]).toEqual([WHOLE, 10, 1]);
  });

  test("has its outline with y down", () => {
    expect(linesOf(read([wall(), wipeout(points(-0.5, 0.5, 0.5, 0.5, -0.5, -0.5, -0.5, 0.5))]))).toEqual(
      near([
        [0, 1, 4, 1],
        [5.5, 1, 10, 1],
      ]),
    );
  });

  test("in a block opens the wall under each copy, even along its edge", () => {
    const sheet = read([wall(), insert("0", "door", [-3, 1], 70, 2, 44, 5)], { blocks: [block("door", [wipeout()])] });
    expect(linesOf(sheet)).toEqual(
      near([
        [0, 1, 1, 1],
        [3, 1, 6, 1],
        [8, 1, 10, 1],
      ]),
    );
  });

  test("hides nothing if it is frozen or not drawn", () => {
    for (const options of [{ layers: { Mask: [70, 1] } }, { draws: ({ layer }) => layer !== "Mask" }])
      expect(linesOf(read([wall(), wipeout()], options))).toEqual(WHOLE);
  });

  test("goes by the order that a SORTENTSTABLE gives", () => {
    const sorted = (...pairs) =>
      linesOf(
        read([wipeout(undefined, 5, "9F"), wall(5, "A0")], { objects: [[0, "SORTENTSTABLE", 5, "1", ...pairs]] }),
      );
    expect([
      sorted(331, "9f", 5, "A1"),
      sorted(331, "A0", 5, "2"),
      sorted(331, "9F", 5, "0"),
      sorted(331, "A0", 5, "FF"),
    ]).toEqual(near([OPENED, OPENED, OPENED, WHOLE]));
  });
});

describe("a clipped insert", () => {
  const attached = (handle) => [
    102,
    "{ACAD_REACTORS",
    330,
    "0",
    102,
    "}",
    102,
    "{ACAD_XDICTIONARY",
    360,
    handle,
    102,
    "}",
  ];
  const shift = (x) => [1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0].flatMap((value) => [40, value]);
  const corners = (outline) => outline.flatMap((at) => xy(10, at));
  // The clip was made when the insert stood at x = 100.
  const objectsOf = (outline, ...more) => [
    [0, "DICTIONARY", 5, "B1", 3, "OTHER", 360, "0", 3, "ACAD_FILTER", 360, "B2"],
    [0, "DICTIONARY", 5, "B2", 3, "SPATIAL", 350, "B3"],
    [0, "SPATIAL_FILTER", 5, "B3", ...more, ...corners(outline), 72, 1, 40, 7, ...shift(-100), ...shift(0)],
  ];
  const WINDOW = points(104, 0, 106, 4);
  const blocks = [
    block("plan", [wall(), hatch("0", box(0, 1, 10, 2)), text("0", [1, 1], 0.2, "Out"), text("0", [5, 1], 0.2, "In")]),
    block("nest", [insert("0", "plan", [0, 0])]),
  ];
  const clipped = (objects, name = "plan", ...more) =>
    read([insert("0", name, [0, 0], attached("B1"), ...more)], { blocks, objects });

  test.each(["plan", "nest"])("shows what is within the clip: %s", (name) => {
    const sheet = clipped(objectsOf(WINDOW), name);
    expect([linesOf(sheet), filled(sheet)]).toEqual(near([[[4, 1, 6, 1]], 2]));
    expect(sheet.texts.map(({ words }) => words)).toEqual(["In"]);
  });

  test("takes its clip along when it is turned and scaled", () => {
    expect(linesOf(clipped(objectsOf(WINDOW), "plan", 41, 2, 50, 90))).toEqual(near([[-1, 8, -1, 12]]));
  });

  test("is whole if the clip is switched off", () => {
    expect(linesOf(clipped(objectsOf(WINDOW, 71, 0)))).toEqual(WHOLE);
  });

  test("shows the rest if the clip is inverted, whichever of its outlines is the hole", () => {
    const [hole, whole] = [box(104, 0, 106, 4), box(90, -9, 120, 9)];
    for (const [own, other] of [
      [hole, whole],
      [whole, hole],
    ]) {
      const objects = [
        ...objectsOf(own, ...attached("C1")),
        [0, "DICTIONARY", 5, "C1", 3, "ACAD_XREC_ROUNDTRIP", 360, "C2"],
        [
          0,
          "XRECORD",
          5,
          "C2",
          102,
          "ACAD_INVERTEDCLIP_ROUNDTRIP",
          ...corners(other),
          102,
          "ACAD_INVERTEDCLIP_ROUNDTRIP_COMPARE",
          ...corners(own),
        ],
      ];
      expect(linesOf(clipped(objects))).toEqual(near(OPENED));
    }
  });
});
