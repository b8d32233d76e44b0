import { describe, expect, test } from "vitest";
import { box, entity, xy } from "../../../fixtures/generator/dxf.mjs";
import { direction } from "../../../src/geometry/point.ts";
import { bounds, filled, linesOf, near, pathOf, points, read } from "./sheets.js";

describe("a spline by fit points", () => {
  const fitted = (fits, ...groups) =>
    pathOf(
      entity(
        "SPLINE",
        "0",
        ...groups,
        fits.flatMap((at) => xy(11, at)),
      ),
    );
  const ARCH = points(1, 0, 5, 3, 9, 0);
  const passes = (path, ...xys) => expect(path).toEqual(expect.arrayContaining(near(points(...xys))));

  // Its first half is the Bézier curve (1, 0) (1, 5/3) (3, 3) (5, 3).
  test("follows its end tangents", () =>
    passes(fitted(ARCH, xy(12, [0, 1]), xy(13, [0, -1])), 1.344, 1.172, 2.25, 2.125, 7.75, 2.125));

  // The natural cubic is y = 3 (3t − t³) / 2 over each half.
  test("runs out straight without them, and ignores a repeated point", () =>
    passes(fitted([ARCH[0], ...ARCH]), 3, 2.0625, 7, 2.0625));

  // The periodic cubic through a square's corners has the derivative ¾ of the diagonal over each side.
  test("closes smoothly", () =>
    passes(fitted(points(1, 0, 0, 1, -1, 0, 0, -1), 70, 1), 0.6875, 0.6875, 0.6875, -0.6875, -0.6875, 0.6875));

  test("has chords that turn by 12° at most, even in a hairpin", () => {
    const path = fitted(points(0, 0, 10, 1, 0, 2));
    const headings = path.slice(1).map((point, k) => direction(path[k], point));
    const cosines = headings.slice(1).map(([x, y], k) => x * headings[k][0] + y * headings[k][1]);
    expect(Math.min(...cosines)).toBeGreaterThan(Math.cos(Math.PI / 15));
  });
});

describe("a multiline", () => {
  const vertex = (at, mitre, ...lines) => [
    ...xy(11, at),
    ...xy(13, mitre),
    ...lines.flatMap((line) => [74, line.length, ...line.flatMap((value) => [41, value]), 75, 0]),
  ];
  const multiline = (flags, ...vertices) => entity("MLINE", "0", 340, "D1", 71, flags, ...vertices);
  const NO_CAPS = 12;
  const end = vertex([10, 0], [0, 1], [1, 0], [-1, 0]);

  test("has each line's own cuts, and caps", () => {
    const start = vertex([0, 0], [0, 1], [1, 0, 4, 5], [-1, 2, 8]);
    expect(linesOf(read([multiline(1, start, end)]))).toEqual([
      [0, 1, 4, 1],
      [5, 1, 10, 1],
      [2, -1, 8, -1],
      [0, 1, 0, -1],
      [10, 1, 10, -1],
    ]);
  });

  test("runs on round a corner, from whose mitre the next cuts are measured", () => {
    const vertices = [
      vertex([0, 0], [0, 1], [1, 0]),
      vertex([10, 0], [-Math.SQRT1_2, Math.SQRT1_2], [Math.SQRT2, 0, 2, 3]),
      vertex([10, 10], [-1, 0], [1, 0]),
    ];
    expect(linesOf(read([multiline(NO_CAPS, ...vertices)]))).toEqual(
      near([
        [0, 1, 9, 1, 9, 3],
        [9, 4, 9, 10],
      ]),
    );
  });

  test("closes", () => {
    const ring = multiline(2, ...box(0, 0, 4, 4).map((at) => vertex(at, [0, 1], [0, 0])));
    expect(linesOf(read([ring]))).toEqual([[0, 0, 4, 0, 4, 4, 0, 4, 0, 0]]);
  });

  test("takes each line's dashes from its style", () => {
    const objects = [[0, "MLINESTYLE", 5, "D1", 49, 1, 6, "BYLAYER", 49, -1, 6, "CENTER"]];
    const { strokes } = read([multiline(NO_CAPS, vertex([0, 0], [0, 1], [1, 0], [-1, 0]), end)], { objects });
    expect(strokes.map(({ pen }) => pen.isDashed)).toEqual([false, true]);
  });
});

describe("fills", () => {
  test("a hatch's edges may point either way", () => {
    const edges = [
      [4, 0, 0, 0],
      [4, 0, 4, 3],
      [0, 3, 4, 3],
      [0, 3, 0, 0],
    ].flatMap(([a, b, c, d]) => [72, 1, ...xy(10, [a, b]), ...xy(11, [c, d])]);
    expect(read([entity("HATCH", "0", 91, 1, 92, 1, 93, 4, edges, 97, 0, 75, 0)]).areas[0].rings).toEqual([
      box(0, 0, 4, 3),
    ]);
  });

  test("an MPOLYGON is outlined, moved by its offset, and filled if it says so", () => {
    const loop = [92, 2, 73, 1, 72, 0, 93, 4, ...box(0, 0, 4, 3).flatMap((at) => xy(10, at))];
    const [solid, hollow] = [1, 0].map((fill) =>
      read([entity("MPOLYGON", "0", 70, 1, xy(10, [0, 0]), 71, fill, 91, 1, loop, 76, 1, 78, 0, xy(11, [10, 20]))]),
    );
    expect([bounds(solid), filled(solid), filled(hollow)]).toEqual([[10, 20, 14, 23], 12, 0]);
    expect(linesOf(hollow)).toEqual([[10, 20, 14, 20, 14, 23, 10, 23, 10, 20]]);
  });
});
