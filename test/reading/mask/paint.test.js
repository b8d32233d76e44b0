import fc from "fast-check";
import { expect, test } from "vitest";
import { paintConvex } from "../../../src/reading/mask/paint.ts";
import { fromBitmap } from "../../../src/reading/mask/runs.ts";
import { depthIn } from "../../meshing/guarantees.js";
import { dice, plan, runs } from "../../support/plans.js";

test("painting gives the pixels whose centres lie in a polygon, also where it leaves the picture", () => {
  const holds = fc.property(fc.nat(), fc.nat(150), (seed, count) => {
    const random = dice(seed);
    const triangles = Array.from({ length: count }, () => {
      const [x, y, radius, turn] = [220 * random() - 10, 12 * random(), 6 * random(), 7 * random()];
      return [0, 2, 4].map((angle) => [x + radius * Math.cos(turn + angle), y + radius * Math.sin(turn + angle)]);
    });
    const { data, width, height } = plan(200, 10, (x, y) => triangles.some((ring) => depthIn(ring, [x, y]) > 0));
    expect(paintConvex(triangles, { width, height })).toEqual(fromBitmap(data, width, height));
  });
  fc.assert(holds, runs(15));
});
