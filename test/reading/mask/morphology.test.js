import fc from "fast-check";
import { expect, test } from "vitest";
import { complement, dilate, intersect, open, subtract, union } from "../../../src/reading/mask/morphology.ts";
import { fromBitmap, toBitmap } from "../../../src/reading/mask/runs.ts";
import { randomPlans, runs } from "../../support/plans.js";

test("operations on runs agree with the same on pixels", () => {
  const holds = fc.property(randomPlans(24), fc.integer({ min: 1, max: 5 }), ({ width, height, data }, size) => {
    const other = data.toReversed();
    const [a, b] = [data, other].map((bitmap) => fromBitmap(bitmap, width, height));
    const each = (rule) => data.map((_, i) => (rule(i, i % width, Math.floor(i / width)) ? 1 : 0));
    const at = (x, y, outside) => (x < 0 || y < 0 || x >= width || y >= height ? outside : data[y * width + x] > 0);
    const square = (from, to) =>
      Array.from({ length: (to - from + 1) ** 2 }, (_, k) => [
        from + (k % (to - from + 1)),
        from + Math.floor(k / (to - from + 1)),
      ]);
    expect(toBitmap(union(a, b))).toEqual(each((i) => data[i] || other[i]));
    expect(toBitmap(intersect(a, b))).toEqual(each((i) => data[i] && other[i]));
    expect(toBitmap(subtract(a, b))).toEqual(each((i) => data[i] && !other[i]));
    expect(toBitmap(complement(a))).toEqual(each((i) => !data[i]));
    expect(toBitmap(dilate(a, size))).toEqual(
      each((_, x, y) => square(-size, size).some(([dx, dy]) => at(x + dx, y + dy, false))),
    );
    const fits = (x, y) => at(x, y, false) && square(-1, 1).every(([dx, dy]) => at(x + dx, y + dy, true));
    expect(toBitmap(open(a, 3))).toEqual(each((_, x, y) => square(-1, 1).some(([dx, dy]) => fits(x + dx, y + dy))));
  });
  fc.assert(holds, runs(60));
});
