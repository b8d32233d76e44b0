import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seededRandom } from "../../../src/base/random.ts";
import { sidesOf } from "../../../src/geometry/ring.ts";
import { traceSheet } from "../../../src/reading/trace/trace-sheet.ts";
import { runs } from "../../support/plans.js";
import { box, draw, line, polar, turn } from "./draw.js";

const MIDDLE = [80, 80];
/** Cells to a pixel in the test's own flood: no gap wider than half a pixel escapes it. */
const FINE = 4;

/** Whether a flood from a point reaches the page's edge, between all strokes and outlines. */
function leaks({ strokes, areas, page }, [startX, startY]) {
  const side = FINE * page.maxX;
  const isShut = new Uint8Array(side * side);
  const paths = [
    ...strokes.map(({ points }) => points),
    ...areas.flatMap(({ rings }) => rings.map((ring) => [...ring, ring[0]])),
  ];
  for (const path of paths)
    for (const [[ax, ay], [bx, by]] of sidesOf(path).slice(0, -1)) {
      const steps = Math.ceil(2 * FINE * Math.hypot(bx - ax, by - ay));
      for (let i = 0; i <= steps; i++) {
        const at =
          Math.floor(FINE * (ay + ((by - ay) * i) / steps)) * side + Math.floor(FINE * (ax + ((bx - ax) * i) / steps));
        isShut[at] = isShut[at + 1] = isShut[at + side] = 1;
      }
    }
  for (const open = [FINE * (startY * side + startX)]; open.length > 0; ) {
    const at = open.pop();
    if (at < side) return true;
    if (isShut[at] !== 0) continue;
    isShut[at] = 1;
    open.push(at + 1, at - 1, at + side, at - side);
  }
  return false;
}

describe("a room that the picture encloses", () => {
  const between = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10);
  const pen = fc.record({
    ink: fc.constantFrom("#000", "#0c0", "#444", "#f00"),
    width: fc.oneof(between(0.4, 3), between(3, 9)),
  });
  const clutter = fc.record({
    at: between(0, 360),
    degrees: between(0, 180),
    length: between(4, 25),
    width: between(0.4, 2.5),
  });

  it("leaks through a gap, as the test can tell", async () => {
    expect(leaks(traceSheet(await draw([line(box(30, 30, 130, 130))], { size: [160, 160] })), MIDDLE)).toBe(true);
  });

  it("stays enclosed, whatever its walls are drawn with and whatever crosses them", async () => {
    const property = fc.asyncProperty(
      between(0, 90),
      fc.array(pen, { minLength: 4, maxLength: 4 }),
      fc.array(clutter, { maxLength: 12 }),
      async (degrees, pens, marks) => {
        const corners = box(38, 38, 122, 122).map((point) => turn(point, MIDDLE, degrees));
        const walls = sidesOf(corners).map((ends, i) =>
          line(ends, pens[i]).replace("/>", ' stroke-linecap="square"/>'),
        );
        const others = marks.map(({ at, degrees, length, width }) =>
          line(
            [-length / 2, length / 2].map((half) => polar(polar(MIDDLE, 46, at), half, degrees)),
            { width },
          ),
        );
        expect(leaks(traceSheet(await draw([walls, others], { size: [160, 160] })), MIDDLE)).toBe(false);
      },
    );
    await fc.assert(property, runs(40));
  });
});

describe("pixels that are no drawing", () => {
  it.each([
    [1, 1],
    [1, 90],
    [90, 2],
    [70, 70],
  ])("give finite marks at %s by %s", (width, height) => {
    const random = seededRandom(width + height);
    for (const level of [() => 0, () => 255 * random(), () => 255 * Math.round(random())]) {
      const data = Uint8Array.from({ length: 3 * width * height }, level);
      const { strokes, areas, texts } = traceSheet({ data, width, height, channels: 3 });
      const numbers = [
        strokes.map(({ points, pen }) => [points, pen.width, pen.colour]),
        areas.map(({ rings }) => rings),
        texts.map(({ at, width }) => [at, width]),
      ];
      expect(numbers.flat(5).filter((value) => !Number.isFinite(value))).toEqual([]);
    }
  });
});
