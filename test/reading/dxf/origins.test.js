import { describe, expect, test } from "vitest";
import { block, box, dxf, entity, hatch, insert, line, polyline, text, xy } from "../../../fixtures/generator/dxf.mjs";
import { dxfLayers } from "../../../src/reading/dxf/read-sheet.ts";
import { linesOf, near, read, unreadOf } from "./sheets.js";

const stroke = (layer, ...more) => line(layer, [0, 0], [1, 0], ...more);
const wordsOf = ({ texts }) => texts.map(({ words }) => words);

describe("layers", () => {
  const layers = { Walls: [], Cold: [70, 1], Dark: [62, -7], Guides: [290, 0] };
  const entities = ["WALLS", "cold", "dark", "Undeclared", "UNDECLARED"].map((layer) => stroke(layer));
  const drawnOn = (options) => read(entities, { layers, ...options }).strokes.map(({ origin }) => origin.layer);

  test("all are listed, whether or not the table has them", () => {
    const listed = [
      { name: "Walls" },
      { name: "Cold", state: "frozen" },
      { name: "Dark", state: "off" },
      { name: "Guides", isUnplotted: true },
      { name: "Undeclared" },
    ];
    expect(read(entities, { layers }).layers).toEqual(listed);
    expect(dxfLayers(Buffer.from(dxf({ entities, layers })))).toEqual(listed);
  });

  test("each has one spelling, and a filter may pick hidden ones", () => {
    expect(drawnOn({})).toEqual(["Walls", "Undeclared", "Undeclared"]);
    expect(drawnOn({ wants: ({ state }) => state !== undefined })).toEqual(["Cold", "Dark"]);
  });

  test("what is not drawn does not count toward the limit, and its lettering stays", () => {
    const blocks = [block("tree", [entity("CIRCLE", "0", xy(10, [0, 0]), 40, 1)])];
    const wood = [insert("Trees", "tree", [0, 0], 70, 250, 71, 200), text("Trees", [0, 0], 1, "Wood"), stroke("Walls")];
    const sheet = read(wood, { blocks, draws: ({ layer }) => layer !== "Trees" });
    expect([sheet.strokes.length, wordsOf(sheet)]).toEqual([1, ["Wood"]]);
  });

  test("the header gives the unit", () => {
    expect([4, 1, 0].map((units) => read([], { units }).fileUnit)).toEqual([
      { name: "mm", metres: 0.001 },
      { name: "in", metres: 0.0254 },
      undefined,
    ]);
  });
});

describe("blocks", () => {
  test("the marks of one copy share its origin, and all share their pen", () => {
    const [a, b, c] = read([insert("Doors", "LEAF", [0, 0], 70, 2, 44, 5)], {
      blocks: [block("Leaf", [stroke("0"), stroke("0")])],
    }).strokes;
    expect(a.origin).toEqual({
      layer: "Doors",
      isInherited: true,
      block: { name: "Leaf", insert: { layer: "Doors", isInherited: false } },
    });
    expect([a.origin === b.origin, a.origin.block === c.origin.block, a.pen === c.pen]).toEqual([true, false, true]);
  });

  const [blocks, original] = [[block("*U12", [stroke("0")])], [0, "BLOCK_RECORD", 5, "a1", 2, "Door"]];
  const nameOf = (more, groups = []) =>
    read([insert("0", "*U12", [0, 0], groups)], { blocks, ...more }).strokes[0].origin.block.name;

  test("a changed dynamic block has its original's name", () => {
    const copy = [
      0,
      "BLOCK_RECORD",
      5,
      "A2",
      2,
      "*U12",
      1001,
      "OTHER",
      1005,
      "0",
      1001,
      "AcDbBlockRepBTag",
      1070,
      1,
      1005,
      "A1",
    ];
    const objects = [
      [0, "DICTIONARY", 5, "B1", 3, "AcDbBlockRepresentation", 360, "B2"],
      [0, "DICTIONARY", 5, "B2", 3, "AcDbRepData", 360, "B3"],
      [0, "ACDB_BLOCKREPRESENTATION_DATA", 5, "B3", 340, "A1"],
    ];
    expect(nameOf({ tables: [original, copy] })).toBe("Door");
    expect(nameOf({ tables: [original], objects }, [102, "{ACAD_XDICTIONARY", 360, "B1", 102, "}"])).toBe("Door");
    expect(nameOf({ tables: [original] })).toBe("*U12");
  });

  test("a table is drawn from its block", () => {
    const table = entity("ACAD_TABLE", "0", 2, "*T1", xy(10, [5, 5]), xy(11, [0, 1]), 70, 9, 71, 9);
    expect(linesOf(read([table], { blocks: [block("*T1", [stroke("0")])] }))).toEqual(near([[5, 5, 5, 6]]));
  });
});

describe("pens", () => {
  const lineType = (name, ...lengths) => [
    0,
    "LTYPE",
    2,
    name,
    73,
    lengths.length,
    ...lengths.flatMap((length) => [49, length]),
  ];
  const tables = [lineType("LT-07", 0.5, -0.25), lineType("MEDCENTER_SOLID")];
  const layers = { Red: [62, 1, 6, "lt-07"], Exact: [62, 3, 420, 0x123456], Blue: [62, 5] };
  const penOf = (one, blocks) => read([one], { tables, layers, blocks }).strokes[0].pen;

  test.each([
    [7, 0],
    [2, 0xffff00],
    [8, 0x808080],
    [10, 0xff0000],
    [11, 0xff7f7f],
    [30, 0xff7f00],
    [92, 0x00cc00],
    [170, 0x0000ff],
    [250, 0x333333],
    [255, 0],
  ])("a line of colour %i", (index, colour) => expect(penOf(stroke("Red", 62, index)).colour).toBe(colour));

  test("a true colour comes before an index", () => {
    expect([stroke("Exact"), stroke("Red", 62, 5, 420, 0xabcdef)].map((one) => penOf(one).colour)).toEqual([
      0x123456, 0xabcdef,
    ]);
  });

  test("the table says what is dashed, and the name only if the table does not", () => {
    const names = ["LT-07", "MedCenter_Solid", "HIDDEN2", "Continuous", "ByBlock", "ByLayer"];
    expect(names.map((name) => penOf(stroke("Red", 6, name)).isDashed)).toEqual([
      true,
      false,
      true,
      false,
      false,
      true,
    ]);
  });

  test("BYBLOCK is the insert's pen through any depth, and layer 0 has that of the insert's layer", () => {
    const BY_BLOCK = [62, 0, 6, "BYBLOCK"];
    const blocks = [
      block("in", [stroke("Blue", BY_BLOCK)]),
      block("out", [insert("Blue", "in", [0, 0], BY_BLOCK)]),
      block("zero", [stroke("0")]),
    ];
    const dashedRed = { colour: 0xff0000, width: 0, isDashed: true };
    expect(penOf(insert("Red", "out", [0, 0]), blocks)).toEqual(dashedRed);
    expect(penOf(insert("Red", "zero", [0, 0], 62, 3, 6, "CONTINUOUS"), blocks)).toEqual(dashedRed);
  });

  test("a solid hatch is a tone, and any other a pattern that fills its boundary", () => {
    const solid = hatch("Blue", box(0, 0, 4, 1));
    const ruled = solid.with(solid.indexOf("SOLID") + 2, 0);
    const { areas } = read([solid, ruled], { layers });
    expect(areas.map(({ fill }) => fill)).toEqual([false, true].map((isPattern) => ({ colour: 0x0000ff, isPattern })));
    expect(areas[1].rings).toEqual([box(0, 0, 4, 1)]);
  });

  test("a dashed wide polyline is no solid band", () => {
    const { strokes, areas } = read([polyline("Red", box(0, 0, 4, 4), { width: 1 })], { tables, layers });
    expect([strokes.length, areas.length]).toEqual([1, 0]);
  });
});

describe("what is not read", () => {
  test("is counted for each kind and layer, through blocks", () => {
    const entities = [
      insert("A", "two", [0, 0]),
      entity("REGION", "A"),
      entity("REGION", "B"),
      entity("TCH_WALL", "A"),
      insert("B", "wing", [0, 0]),
      entity("REGION", "Cold"),
      entity("POINT", "A"),
      entity("XLINE", "A"),
    ];
    const blocks = [block("two", [entity("REGION", "0"), entity("REGION", "0")]), block("WING", [], [0, 0], 4)];
    const sheet = read(entities, { blocks, layers: { Cold: [70, 1] } });
    expect(unreadOf(sheet)).toEqual([
      '3 entities of the type "REGION" on A',
      '1 entities of the type "REGION" on B',
      '1 entities of the type "TCH_WALL" on A',
      '1 the external reference "WING", which is not bound on B',
    ]);
    expect(sheet.unread[0].origin.block).toBeUndefined();
  });

  test("a picture leaves its box", () => {
    const image = entity("IMAGE", "0", xy(10, [1, 2]), xy(11, [0.1, 0]), xy(12, [0, 0.1]), xy(13, [40, 30]));
    expect(read([image]).pictures).toEqual([{ minX: 1, minY: 2, maxX: 5, maxY: 5 }]);
  });
});

describe("paper space", () => {
  const [onPaper, view] = [stroke("Paper", 67, 1), entity("VIEWPORT", "0", 67, 1)];
  const layersOf = ({ strokes }) => strokes.map(({ origin }) => origin.layer);

  test("is read if the model is empty, at no known scale", () => {
    const sheet = read([onPaper, view]);
    expect([layersOf(sheet), sheet.fileUnit, sheet.unread]).toEqual([["Paper"], undefined, []]);
  });

  test("the fullest layout is read, and the others are named", () => {
    const sheet = read([onPaper], { blocks: [block("*Paper_Space0", [stroke("Plan"), stroke("Plan")])] });
    expect([layersOf(sheet), unreadOf(sheet)]).toEqual([["Plan", "Plan"], ["1 entities of other layouts on Paper"]]);
  });

  test("is named if it holds more than the model, and is no view of that", () => {
    expect(unreadOf(read([stroke("0"), onPaper, onPaper, view]))).toEqual(["2 entities in paper space on Paper"]);
    expect(unreadOf(read([stroke("0"), onPaper, onPaper, view, view]))).toEqual([]);
    expect(unreadOf(read([stroke("0"), stroke("0"), onPaper]))).toEqual([]);
  });
});
