import { describe, expect, it } from "vitest";
import { distance } from "../../../src/geometry/point.ts";
import { sidesOf } from "../../../src/geometry/ring.ts";
import { traceSheet } from "../../../src/reading/trace/trace-sheet.ts";
import {
  arc,
  box,
  distanceToStroke,
  draw,
  endsOf,
  fill,
  line,
  outline,
  polar,
  scanOf,
  strokeBetween,
  traced,
  turn,
} from "./draw.js";

const MIDDLE = [150, 120];
const ANGLES = [0, 0.4, 10, 30, 45, 77];

describe("straight lines", () => {
  it.each(ANGLES.flatMap((degrees) => [0.3, 1, 3].map((width) => [degrees, width])))(
    "traces a line at %s° and %s px wide along its middle",
    async (degrees, width) => {
      const ends = [-90, 90].map((radius) => polar([150.3, 120.2], radius, degrees));
      const sheet = await traced([line(ends, { width })]);
      expect(sheet.strokes).toHaveLength(1);
      const { points, pen } = strokeBetween(sheet, ...ends, 1);
      expect(points).toHaveLength(2);
      expect(distanceToStroke({ points }, [150.3, 120.2])).toBeLessThan(width < 1 ? 0.35 : 0.1);
      expect(Math.abs(pen.width - width)).toBeLessThan(0.15);
    },
  );

  it.each(ANGLES)("runs through junctions and ends on what it meets, in a crossed box at %s°", async (degrees) => {
    const place = (point) => turn(point, MIDDLE, degrees);
    const corners = box(80.3, 60.6, 220.3, 180.6).map(place);
    const inner = [
      [corners[0], corners[2]],
      [corners[1], corners[3]],
      [
        [110, 60.6],
        [110, 180.6],
      ].map(place),
    ];
    const sheet = await traced([outline(corners), inner.map((ends) => line(ends))]);
    const drawn = [...sidesOf(corners), ...inner].map((ends) => strokeBetween(sheet, ...ends, 0.8));
    expect(sheet.strokes).toHaveLength(drawn.length);
    for (const stroke of drawn)
      for (const end of endsOf(stroke))
        expect(
          Math.min(...drawn.filter((other) => other !== stroke).map((other) => distanceToStroke(other, end))),
        ).toBeLessThan(1e-6);
  });

  it.each([
    [0, 2],
    [0, 3],
    [20, 3],
    [45, 3],
  ])("keeps a hollow wall's faces apart at %s° and %s px", async (degrees, apart) => {
    const corners = box(60.5, 120.5, 240.5, 120.5 + apart).map((point) => turn(point, MIDDLE, degrees));
    const sheet = await traced([outline(corners, { width: 0.8 })]);
    strokeBetween(sheet, corners[0], corners[1], 1.5);
    strokeBetween(sheet, corners[2], corners[3], 1.5);
    expect(sheet.strokes).toHaveLength(4);
  });

  it("ends a line on the outline of the solid wall that it runs into", async () => {
    const sheet = await traced([
      fill(box(40, 30, 52.4, 210), "#000"),
      line([
        [50, 100],
        [200, 130],
      ]),
    ]);
    const [end] = endsOf(strokeBetween(sheet, [52.4, 100.48], [200, 130], 0.8)).sort((a, b) => a[0] - b[0]);
    const [ring] = sheet.areas[0].rings;
    expect(distanceToStroke({ points: [...ring, ring[0]] }, end)).toBeLessThan(1e-6);
  });

  it("keeps a line that lies on the picture's edge", async () => {
    const corners = box(0.5, 0.5, 299.5, 239.5);
    const sheet = await traced([outline(corners)]);
    for (const side of sidesOf(corners)) strokeBetween(sheet, ...side);
  });
});

describe("arcs", () => {
  function expectArc({ points }, centre, radius, within = 0.4) {
    for (const point of points) expect(Math.abs(distance(point, centre) - radius)).toBeLessThan(within);
    const chords = points.slice(1).map((point, i) => distance(points[i], point));
    expect(Math.max(...chords) - Math.min(...chords)).toBeLessThan(1e-6);
    expect(2 * Math.asin(chords[0] / 2 / radius)).toBeLessThan((12.5 * Math.PI) / 180);
  }

  it.each([
    [10, 0],
    [16, 30],
    [35, 0],
    [35, 17],
    [90, 45],
  ])("traces a swing of radius %s at %s° with its leaf", async (radius, degrees) => {
    const hinge = [150.4, 110.3];
    const [shut, open] = [0, 90].map((more) => polar(hinge, radius, degrees + more));
    const sheet = await traced([line([hinge, open]), arc(hinge, radius, degrees, degrees + 90)]);
    expectArc(strokeBetween(sheet, shut, open, 1), hinge, radius);
    strokeBetween(sheet, hinge, open, 1);
    expect(sheet.strokes).toHaveLength(2);
  });

  it("follows an arc through the lines that cross it", async () => {
    const crossing = [112, 124, 136, 148].map((x) =>
      line([
        [x, 60],
        [x, 200],
      ]),
    );
    const sheet = await traced([arc([100, 100], 60, 0, 90), crossing]);
    expectArc(strokeBetween(sheet, [160, 100], [100, 160], 1), [100, 100], 60);
    expect(sheet.strokes).toHaveLength(5);
  });

  it("follows an arc to where it touches a wall", async () => {
    const sheet = await traced([
      line([
        [140.5, 20],
        [140.5, 220],
      ]),
      arc([100.5, 100], 40, 0, 90),
    ]);
    const wall = strokeBetween(sheet, [140.5, 20], [140.5, 220], 1);
    const swing = strokeBetween(sheet, [140.5, 100], [100.5, 140], 1.5);
    expectArc(swing, [100.5, 100], 40);
    expect(Math.min(...endsOf(swing).map((end) => distanceToStroke(wall, end)))).toBeLessThan(0.01);
    expect(sheet.strokes).toHaveLength(2);
  });

  it("follows both swings of a double door to where they meet", async () => {
    const leaves = [110, 190].map((x) =>
      line([
        [x, 100],
        [x, 140],
      ]),
    );
    const sheet = await traced([leaves, arc([110, 100], 40, 0, 90), arc([190, 100], 40, 90, 180)]);
    for (const x of [110, 190]) expectArc(strokeBetween(sheet, [150, 100], [x, 140], 2), [x, 100], 40, 0.6);
    expect(sheet.strokes).toHaveLength(4);
  });

  it("closes a circle", async () => {
    const { strokes } = await traced([arc(MIDDLE, 30, 0, 180), arc(MIDDLE, 30, 180, 360)]);
    expect(strokes).toHaveLength(1);
    expectArc(strokes[0], MIDDLE, 30);
    expect(strokes[0].points.at(-1)).toEqual(strokes[0].points[0]);
  });
});

describe("dashes", () => {
  it.each([
    ["8 4", 176],
    ["2 4", 176],
    ["14 4 2 4", 182],
  ])("joins the pattern %s into one line", async (dash, length) => {
    const ends = [[40, 60], polar([40, 60], length, 25)];
    const sheet = await traced([line(ends, { dash, width: 1.5 })]);
    expect(strokeBetween(sheet, ...ends, 1.2).pen.isDashed).toBe(true);
    expect(sheet.strokes).toHaveLength(1);
  });

  it("joins a dashed swing into one arc", async () => {
    const sheet = await traced([
      arc([100, 100], 50, 0, 90, { dash: "6.04 4.32" }),
      line([
        [100, 100],
        [100, 150],
      ]),
    ]);
    const { pen, points } = strokeBetween(sheet, [150, 100], [100, 150], 1.5);
    expect(pen.isDashed).toBe(true);
    for (const point of points) expect(distance(point, [100, 100])).toBeCloseTo(50, 0);
  });

  it("leaves the doorways in a wall of single lines open", async () => {
    const pixels = await draw([
      line(
        [
          [10, 100],
          [290, 100],
        ],
        { dash: "30 10", width: 2 },
      ),
    ]);
    const { strokes } = traceSheet(pixels, { metresPerPixel: 0.09 });
    expect(strokes.map(({ pen }) => pen.isDashed)).toEqual(Array(7).fill(false));
  });
});

describe("poor copies", () => {
  const corners = box(60, 40, 240, 200).map((point) => turn(point, MIDDLE, 3));
  const room = [
    outline(corners, { width: 2 }),
    arc([120, 100], 40, 0, 90),
    line([
      [120, 100],
      [120, 140],
    ]),
  ];

  it("traces a scan as it does the original", async () => {
    const sheet = traceSheet(await scanOf(await draw(room)));
    for (const side of sidesOf(corners)) strokeBetween(sheet, ...side);
    strokeBetween(sheet, [160, 100], [120, 140], 1.5);
    expect([sheet.strokes.length, sheet.areas.length, sheet.texts.length]).toEqual([6, 0, 0]);
  });

  it("traces lines that were not smoothed", async () => {
    const pixels = await draw(room);
    const sheet = traceSheet({ ...pixels, data: pixels.data.map((level) => (level < 150 ? 0 : 255)) });
    for (const side of sidesOf(corners)) strokeBetween(sheet, ...side);
    strokeBetween(sheet, [160, 100], [120, 140], 1.5);
  });

  it("traces light lines on a dark ground, if told to", async () => {
    const pixels = await draw(room);
    const negative = { ...pixels, data: pixels.data.map((level) => 255 - level) };
    expect(traceSheet(negative, { invert: true })).toEqual(traceSheet(pixels));
  });

  it("takes the broad lines of a fine scan for lines", async () => {
    const pixels = await draw(
      [
        room,
        line([
          [20, 220],
          [280, 225],
        ]),
      ],
      { zoom: 6 },
    );
    const sheet = traceSheet(pixels, { metresPerPixel: 0.004 });
    const leaf = strokeBetween(sheet, [720, 600], [720, 840], 3);
    expect(leaf.pen.width).toBeCloseTo(6, 0);
  });
});
