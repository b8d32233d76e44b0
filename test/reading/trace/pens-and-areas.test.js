import { describe, expect, it } from "vitest";
import { distance } from "../../../src/geometry/point.ts";
import { signedArea } from "../../../src/geometry/ring.ts";
import { colourDistance } from "../../../src/reading/image/colour.ts";
import { traceSheet } from "../../../src/reading/trace/trace-sheet.ts";
import { box, draw, fill, line, polar, scanOf, strokeBetween, traced, turn } from "./draw.js";

const pensOf = ({ strokes }) => [...new Set(strokes.map(({ pen }) => pen))];

describe("pens", () => {
  const fan = (centre, pen) =>
    Array.from({ length: 9 }, (_, i) =>
      line(
        [20, 70].map((radius) => polar(centre, radius, 40 * i + 3)),
        pen,
      ),
    );

  it.each([
    ["#ff0", 0xffff00],
    ["#0f0", 0x00ff00],
    ["#000", 0],
  ])("gives hairlines of %s one pen of that colour, at any angle", async (ink, colour) => {
    const pens = pensOf(await traced(fan([150.3, 120.1], { ink, width: 0.3 })));
    expect(pens).toHaveLength(1);
    expect(colourDistance(pens[0].colour, colour)).toBeLessThan(12);
    expect(pens[0].width).toBeCloseTo(0.3, 1);
  });

  it("tells colours and weights apart", async () => {
    const drawn = [{ width: 0.8 }, { width: 2.5 }, { ink: "#f00", width: 0.8 }];
    const sheet = await traced(
      drawn.map((pen, i) => fan([80 + 150 * i, 90], pen)),
      { size: [460, 180] },
    );
    const pens = pensOf(sheet).sort((a, b) => a.colour - b.colour || a.width - b.width);
    expect(pens.map(({ colour }) => colour)).toEqual([0, 0, 0xff0000]);
    for (const [i, { width }] of drawn.entries()) expect(Math.abs(pens[i].width - width)).toBeLessThan(0.15);
  });

  it("gives a broad grey line its own grey", async () => {
    const [pen] = pensOf(await traced(fan([150, 120], { ink: "#999", width: 3 })));
    expect(colourDistance(pen.colour, 0x999999)).toBeLessThan(12);
    expect(pen.width).toBeCloseTo(3, 0);
  });

  it("cuts a line where its colour changes", async () => {
    const sheet = await traced([
      line([
        [20, 50],
        [150, 76],
      ]),
      line(
        [
          [150, 76],
          [280, 102],
        ],
        { ink: "#0f0" },
      ),
    ]);
    expect(strokeBetween(sheet, [20, 50], [150, 76], 1.2).pen.colour).toBe(0);
    expect(strokeBetween(sheet, [150, 76], [280, 102], 1.2).pen.colour).toBe(0x00ff00);
  });

  it("keeps one pen, and one line, across coloured floors", async () => {
    const floors = [fill(box(60, 20, 140, 220), "#eba528"), fill(box(140, 20, 220, 220), "#82a5cd")];
    const sheet = await traced([
      floors,
      line([
        [20, 100],
        [280, 130],
      ]),
    ]);
    expect(sheet.strokes).toHaveLength(1);
    expect(strokeBetween(sheet, [20, 100], [280, 130], 1).pen.colour).toBe(0);
    expect(sheet.areas.map(({ fill }) => fill.colour).sort()).toEqual([0x82a5cd, 0xeba528].sort());
  });
});

describe("areas", () => {
  it.each([0, 1, 20, 45])("outlines a solid wall at %s° by its corners", async (degrees) => {
    const corners = [
      [80, 60],
      [220, 60],
      [220, 72.5],
      [92.5, 72.5],
      [92.5, 180],
      [80, 180],
    ].map((point) => turn(point, [150.2, 120.4], degrees));
    const { areas, strokes } = await traced([fill(corners, "#333")]);
    expect(strokes).toEqual([]);
    expect(areas.map(({ fill, rings }) => [fill.colour, rings.length, rings[0].length])).toEqual([[0x333333, 1, 6]]);
    for (const corner of corners)
      expect(Math.min(...areas[0].rings[0].map((point) => distance(point, corner)))).toBeLessThan(0.7);
  });

  it("gives the walls round a room a hole, and its floor an area of its own", async () => {
    const { areas } = await traced([fill(box(50, 40, 250, 200), "#000"), fill(box(60, 50, 240, 190), "#fdd")]);
    const sizesOf = (colour) =>
      areas.find(({ fill }) => fill.colour === colour).rings.map((ring) => Math.round(Math.abs(signedArea(ring))));
    expect(sizesOf(0)).toEqual([200 * 160, 180 * 140]);
    expect(sizesOf(0xffdddd)).toEqual([180 * 140]);
  });

  it.each([3.5, 4, 4.5, 5, 5.5, 6, 7].flatMap((width) => [0, 8, 45].map((degrees) => [width, degrees])))(
    "makes a wall of %s px at %s° one stroke or one area",
    async (width, degrees) => {
      const hairlines = [20, 24, 28].map((x) =>
        line([
          [x + 0.5, 0],
          [x + 0.5, 240],
        ]),
      );
      const { strokes, areas } = await traced([
        hairlines,
        line(
          [-90, 90].map((radius) => polar([160, 120.3], radius, degrees)),
          { width },
        ),
      ]);
      expect(strokes.length - hairlines.length + areas.length).toBe(1);
    },
  );
});

describe("the sheet", () => {
  it("covers the picture, and is empty if that is blank", async () => {
    const sheet = await traced([]);
    expect(sheet).toMatchObject({
      format: "picture",
      strokes: [],
      areas: [],
      texts: [],
      page: { minX: 0, minY: 0, maxX: 300, maxY: 240 },
    });
  });

  it("is the same from grey pixels, and from ink on a transparent ground", async () => {
    const { data, width, height } = await draw([
      line([
        [20, 50],
        [280, 102],
      ]),
      fill(box(40, 150, 90, 170), "#000"),
    ]);
    const grey = data.filter((_, at) => at % 3 === 0);
    const clear = Uint8Array.from({ length: 2 * grey.length }, (_, at) => (at % 2) * (255 - grey[at >> 1]));
    const sheet = traceSheet({ data, width, height, channels: 3 });
    expect(sheet.strokes).toHaveLength(1);
    expect(traceSheet({ data: grey, width, height, channels: 1 })).toEqual(sheet);
    expect(traceSheet({ data: clear, width, height, channels: 2 })).toEqual(sheet);
  });

  it("is refused for pixels or a scale that make no sense", () => {
    const pixels = { width: 2, height: 2, channels: 1, data: new Uint8Array(4) };
    expect(() => traceSheet({ ...pixels, width: 3 })).toThrow(/take 6 bytes/);
    expect(() => traceSheet(pixels, { metresPerPixel: 0 })).toThrow(/metresPerPixel/);
  });
});

describe("what is drawn over", () => {
  it("parts a coloured hairline from the black one that it lies on", async () => {
    const [black, red] = ["#000", "#f00"].map((ink) => ({ ink, width: 0.3 }));
    const at = (y) => [
      [20, y],
      [280, y],
    ];
    const { strokes } = await traced([
      line(at(40.5), black),
      line(at(80.5), red),
      line(at(120.5), black),
      line(at(120.5), red),
    ]);
    const pensAt = (y) => strokes.filter(({ points }) => Math.abs(points[0][1] - y) < 1).map(({ pen }) => pen);
    expect(pensAt(120.5)).toEqual([...pensAt(40.5), ...pensAt(80.5)]);
    expect(pensAt(120.5).map(({ colour }) => colour)).toEqual([0, 0xff0000]);
  });

  it("makes one dashed stroke of a bold boundary's dashes", async () => {
    const ends = [[20, 60], polar([20, 60], 258, 20)];
    const sheet = await traced([line(ends, { ink: "#00f", width: 10, dash: "20 6.44" })]);
    expect(strokeBetween(sheet, ...ends, 1.5).pen).toEqual({
      colour: 0x0000ff,
      width: expect.closeTo(10, -0.3),
      isDashed: true,
    });
    expect(sheet.areas).toEqual([]);
  });

  it("leaves the piers between windows as areas", async () => {
    const { areas } = await traced([
      line(
        [
          [5, 60],
          [295, 60],
        ],
        { width: 8, dash: "14 16" },
      ),
    ]);
    expect(areas).toHaveLength(10);
  });
});

describe("a scanned floor", () => {
  it("stays one area where it is shaded from tone to tone", async () => {
    const shade =
      '<linearGradient id="shade"><stop stop-color="#fd9"/><stop offset="1" stop-color="#e0b870"/></linearGradient>';
    const sheet = traceSheet(await scanOf(await draw([shade, fill(box(90, 70, 210, 170), "url(#shade)")])));
    expect(sheet.areas).toHaveLength(1);
    expect(Math.abs(signedArea(sheet.areas[0].rings[0])) / (120 * 100)).toBeCloseTo(1, 1);
  });
});
