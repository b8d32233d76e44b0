import fc from "fast-check";
import { encodings } from "iconv-tiny";
import { describe, expect, test } from "vitest";
import {
  arc,
  block,
  box,
  dxf,
  entity,
  groupsOf,
  hatch,
  insert,
  line,
  polyline,
  text,
  xy,
} from "../../../fixtures/generator/dxf.mjs";
import { polylineLength } from "../../../src/geometry/point.ts";
import { decoderOf } from "../../../src/reading/dxf/code-pages.ts";
import { isDxf } from "../../../src/reading/dxf/signature.ts";
import { runs } from "../../support/plans.js";
import { bounds, FLIPPED, filled, near, parse, pathOf, read } from "./sheets.js";

const STROKE = line("0", [0, 0], [1, 0]);

describe("entities", () => {
  test.each([
    ["an arc runs counter-clockwise through 0°", arc("0", [5, 5], 2, 270, 90), [5, 3, 7, 7]],
    ["an arc that is seen from below is mirrored", arc("0", [5, 5], 2, 0, 90, FLIPPED), [-7, 5, -5, 7]],
    ["a line's extrusion does not move it", line("0", [1, 2], [3, 4], FLIPPED), [1, 2, 3, 4]],
    [
      "a tipped circle is an ellipse",
      entity("CIRCLE", "0", xy(10, [0, 0]), 40, 1, 210, 0, 220, 0.6, 230, 0.8),
      [-1, -0.8, 1, 0.8],
    ],
    [
      "a positive bulge turns left",
      polyline(
        "0",
        [
          [0, 0, 1],
          [2, 0],
        ],
        { closed: false },
      ),
      [0, -1, 2, 0],
    ],
    [
      "the closing side bulges too",
      polyline("0", [
        [0, 0],
        [2, 0, 1],
      ]),
      [0, 0, 2, 1],
    ],
    [
      "half an ellipse",
      entity("ELLIPSE", "0", xy(10, [1, 1]), xy(11, [0, 2]), 40, 0.5, 41, 0, 42, Math.PI),
      [0, -1, 1, 3],
    ],
    [
      "an ellipse that is seen from below keeps its centre",
      entity("ELLIPSE", "0", xy(10, [1, 1]), xy(11, [0, 2]), FLIPPED, 40, 0.5, 41, 0, 42, Math.PI),
      [1, -1, 2, 3],
    ],
    [
      "an old polyline leaves out its spline's frame",
      [
        ...entity("POLYLINE", "0", xy(10, [0, 0])),
        ...[
          [1, 1, 8],
          [9, 9, 16],
          [3, 2, 8],
        ].flatMap(([x, y, flags]) => entity("VERTEX", "0", xy(10, [x, y]), 70, flags)),
        ...entity("SEQEND", "0"),
      ],
      [1, 1, 3, 2],
    ],
    [
      "a mesh shows the visible sides of its faces",
      [
        ...entity("POLYLINE", "0", 70, 64),
        ...[
          [1, 1],
          [3, 1],
          [9, 9],
        ].flatMap((at) => entity("VERTEX", "0", xy(10, at), 70, 192)),
        ...entity("VERTEX", "0", xy(10, [0, 0]), 70, 128, 71, 1, 72, -2, 73, -3),
      ],
      [1, 1, 3, 1],
    ],
    ["a face", entity("3DFACE", "0", xy(10, [1, 1]), xy(11, [4, 1]), xy(12, [2, 3])), [1, 1, 4, 3]],
    ["a hatch's seed point is no corner", hatch("0", box(2, 2, 4, 5)), [2, 2, 4, 5]],
    [
      "a hatch's clockwise edge measures its angles clockwise",
      entity("HATCH", "0", 91, 1, 92, 0, 93, 1, 72, 2, xy(10, [0, 0]), 40, 1, 50, 0, 51, 90, 73, 0, 97, 0, 75, 0),
      [0, -1, 1, 0],
    ],
  ])("%s", (_, one, expected) => expect(bounds(read([one]))).toEqual(near(expected)));

  test("a rational spline draws an exact quarter circle", () => {
    const knots = [0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]);
    const controls = [
      [1, 0, 1],
      [1, 1, Math.SQRT1_2],
      [0, 1, 1],
    ].flatMap((point) => [...xy(10, point), 41, point[2]]);
    const path = pathOf(entity("SPLINE", "0", 71, 2, knots, controls));
    for (const point of path) expect(Math.hypot(...point)).toBeCloseTo(1, 6);
    expect(polylineLength(path)).toBeCloseTo(Math.PI / 2, 2);
  });

  test("a spline with fit points alone passes through them", () => {
    const fits = [
      [0, 0],
      [2, 1],
      [4, 0],
      [5, 3],
    ];
    expect(
      pathOf(
        entity(
          "SPLINE",
          "0",
          fits.flatMap((at) => xy(11, at)),
        ),
      ),
    ).toEqual(expect.arrayContaining(near(fits)));
  });

  test("a wide polyline has square corners, and a solid is no bow tie", () => {
    expect(filled(read([polyline("0", box(0, 0, 4, 4), { width: 1 })]))).toBeCloseTo(25 - 9);
    expect(filled(read([entity("SOLID", "0", xy(10, [0, 0]), xy(11, [3, 0]), xy(12, [0, 2]), xy(13, [3, 2]))]))).toBe(
      6,
    );
  });

  test("paper space, invisible entities, and frozen and off layers are left out", () => {
    const hidden = [line("0", [0, 0], [9, 9], 67, 1), line("0", [0, 0], [9, 9], 60, 1)];
    const layered = ["COLD", "dark"].map((layer) => line(layer, [0, 0], [9, 9]));
    const sheet = read([STROKE, ...hidden, ...layered], { layers: { Cold: [70, 1], Dark: [62, -7] } });
    expect(bounds(sheet)).toEqual([0, 0, 1, 0]);
  });
});

describe("blocks", () => {
  test("nested inserts move a point as their steps would, one by one", () => {
    const [value, factor] = [fc.integer({ min: -9, max: 9 }), fc.constantFrom(-2, -1, 0.5, 1, 3)];
    const at = fc.tuple(value, value);
    const step = fc.record({ at, base: at, sx: factor, sy: factor, turn: fc.nat(359), isFlipped: fc.boolean() });
    const holds = fc.property(at, fc.array(step, { minLength: 1, maxLength: 4 }), (start, steps) => {
      let [inner, [x, y]] = [line("0", start, [20, 20]), start];
      const blocks = steps.map(({ at, base, sx, sy, turn, isFlipped }, k) => {
        const made = block(`b${k}`, [inner], base);
        inner = insert("0", `B${k}`, at, 41, sx, 42, sy, 50, turn, isFlipped ? FLIPPED : []);
        const [u, v, angle] = [(x - base[0]) * sx, (y - base[1]) * sy, (turn * Math.PI) / 180];
        x = (at[0] + u * Math.cos(angle) - v * Math.sin(angle)) * (isFlipped ? -1 : 1);
        y = at[1] + u * Math.sin(angle) + v * Math.cos(angle);
        return made;
      });
      expect(read([inner], { blocks }).strokes[0].points[0]).toEqual(near([x, y]));
    });
    fc.assert(holds, runs(100));
  });

  test("an array turns with its insert, and is not scaled", () => {
    const grid = insert("0", "B", [0, 0], 41, 2, 50, 90, 70, 3, 71, 2, 44, 10, 45, 5);
    const sheet = read([grid], { blocks: [block("B", [STROKE])] });
    expect([sheet.strokes.length, ...bounds(sheet)]).toEqual(near([6, -5, 0, 0, 22]));
  });

  test("layer 0 is the insert's; a frozen layer hides a whole insert, and one that is off only that part", () => {
    const blocks = [block("in", [STROKE, line("own", [0, 0], [1, 1])]), block("out", [insert("0", "in", [0, 0])])];
    const layersOn = (layer) =>
      read([insert(layer, "out", [0, 0])], { blocks, layers: { cold: [70, 1], dark: [62, -1] } }).strokes.map(
        ({ origin }) => origin.layer,
      );
    expect(["host", "dark", "cold"].map(layersOn)).toEqual([["host", "own"], ["own"], []]);
  });

  const chain = (length, copies) =>
    Array.from({ length }, (_, k) =>
      block(`b${k}`, k > 0 ? Array(copies).fill(insert("0", `b${k - 1}`, [0, 0])) : [STROKE]),
    );
  const ring = entity("CIRCLE", "0", xy(10, [0, 0]), 40, 1);
  test.each([
    [
      /the block "a" contains itself, through "b"/,
      [block("a", [insert("0", "b", [0, 0])]), block("b", [insert("0", "A", [0, 0])])],
      "a",
    ],
    [/past the limit of 2,000,000 entities/, chain(40, 10), "b39"],
    [/past the limit of 2,000,000 entities/, chain(1, 1), "b0", 70, 30000, 71, 30000],
    [/past the limit of 5,000,000 points/, [block("a", [ring])], "a", 70, 1000, 71, 1000],
    [/nested past the limit of 100 levels/, chain(20_000, 1), "b19999"],
  ])("is refused: %s", (message, blocks, name, ...groups) => {
    expect(() => read([insert("0", name, [0, 0], groups)], { blocks })).toThrow(message);
  });

  test("what cannot be drawn is named", () => {
    const entities = [insert("0", "gone", [0, 0]), insert("0", "base", [0, 0]), entity("AEC_WALL", "0")];
    expect(
      read(entities, { blocks: [block("base", [], [0, 0], 4)] })
        .unread.map(({ what }) => what)
        .join("; "),
    ).toMatch(/"gone", which is missing.*"base", which is not bound.*AEC_WALL/);
  });
});

describe("files", () => {
  const drawing = { entities: [line("Wände", [0.5, 0], [3, 4]), text("0", [1, 1], 1, "Küche")] };
  const plain = dxf(drawing);
  const binary = (codeBytes) => {
    const groups = groupsOf(drawing);
    const parts = groups.flatMap((code, k) => {
      if (k % 2) return [];
      const value = groups[k + 1];
      const data =
        typeof value === "string" ? Buffer.from(`${value}\0`) : (code < 60 ? Float64Array : Int16Array).of(value);
      return [
        Buffer.from([code, 0].slice(0, codeBytes)),
        new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
      ];
    });
    return Buffer.concat([Buffer.from("AutoCAD Binary DXF\r\n\x1a\0"), ...parts]);
  };

  test.each([
    ["CRLF and padded codes", plain.replace(/(.*)\n(.*)\n/g, "  $1\r\n$2\r\n")],
    ["CR alone", plain.replaceAll("\n", "\r")],
    ["a byte-order mark and a comment", `\ufeff999\nby hand\n${plain}`],
    ["UTF-16", Buffer.from(`\ufeff${plain}`, "utf16le")],
    ["Windows-1252", Buffer.from(plain, "latin1")],
    ["escapes", plain.replace("ü", "\\U+00FC").replace("ä", "\\U+00e4")],
    ["decimal commas", plain.replace("0.5", "0,5")],
    ["no EOF", plain.replace("0\nEOF\n", "")],
    ["binary", binary(2)],
    ["binary of release 12", binary(1)],
  ])("%s reads the same", (_, content) => {
    const { strokes, texts } = parse(content);
    expect(isDxf(Buffer.from(content))).toBe(true);
    expect([strokes[0].origin.layer, [strokes[0].points], [texts[0].words]]).toEqual([
      "Wände",
      [
        [
          [0.5, 0],
          [3, 4],
        ],
      ],
      ["Küche"],
    ]);
  });

  test.each([
    ["ANSI_1251", "\xc7\xe0\xeb", "Зал"],
    ["DOS850", "K\x81che Sal\xc6o", "Küche Salão"],
    ["dos852", "\x9dazienka", "Łazienka"],
    ["ANSI_1252", "C\x9cur", "Cœur"],
    ["ISO8859-2", "\xa3azienka", "Łazienka"],
    ["BIG5", "\xaa\xf9", "門"],
    ["UNDEFINED", "K\xfcche", "Küche"],
    ["ANSI_932", "\x95\xc7", "壁"],
    ["ANSI_1252", "\\M+5C7BD", "墙"],
  ])("text is in the header's code page %s", (page, written, shown) => {
    const file = dxf({ entities: [text("0", [0, 0], 1, written)], header: [9, "$DWGCODEPAGE", 3, page] });
    expect(parse(Buffer.from(file, "latin1")).texts[0].words).toBe(shown);
  });

  test.each([437, 737, 775, 850, 852, 855, 857, 860, 861, 863, 865, 866, 869, 1250, 1252, 1254])(
    "code page %i agrees with iconv-tiny",
    (page) => {
      const bytes = Uint8Array.from({ length: 224 }, (_, k) => 32 + k);
      const [ours, theirs] = [decoderOf(`dos${page}`)(bytes), encodings[`CP${page}`].create().decode(bytes)];
      const isSign = (_, k) => !/[\p{Cc}\ufffd]/u.test(theirs[k]);
      expect([...ours].filter(isSign)).toEqual([...theirs].filter(isSign));
    },
  );

  const lineOf = (word) => plain.split("\n").indexOf(word) + 1;
  test.each([
    [plain.slice(0, -20), "it ends within the section ENTITIES"],
    [plain.slice(0, plain.indexOf("0\nSECTION\n2\nENT")), "it has no section ENTITIES"],
    [plain.replace("0.5", "half"), `line ${lineOf("0.5")} has "half" in place of a number`],
    [plain.replace("8\nWände", "Wände"), `line ${lineOf("Wände") - 1} has "Wände" in place of a group code`],
    [plain.replace("21\n4\n", ""), `the LINE at line ${lineOf("LINE")} lacks its group 21`],
    [binary(2).subarray(0, -40), "it ends"],
  ])("damage is named (%#)", (content, message) => expect(() => parse(content)).toThrow(message));

  test("DWG and IFC are refused with advice, and other files are no DXF", () => {
    for (const start of ["AC1032\0\0", "ISO-10303-21;\nHEADER;"])
      expect(() => isDxf(Buffer.from(start))).toThrow(/as DXF or PDF/);
    expect(["P2 1 1 255 0", "image: a.pgm", "0\n0\n"].some((other) => isDxf(Buffer.from(other)))).toBe(false);
  });
});
