import fc from "fast-check";
import { expect, test } from "vitest";
import { Bitmap } from "../../../src/reading/mask/bitmap.ts";
import { fromBitmap } from "../../../src/reading/mask/runs.ts";
import { floorAt, plan, randomPlans, runs } from "../../support/plans.js";

const bitmapOf = ({ data, width, height }) => new Bitmap(fromBitmap(data, width, height));

test("a bitmap has the pixels of its runs, and none off the picture", () => {
  const holds = fc.property(randomPlans(100), (pixels) => {
    const bitmap = bitmapOf(pixels);
    const wrong = [];
    for (let y = -1; y <= pixels.height; y++)
      for (let x = -1; x <= pixels.width; x++)
        if (bitmap.has(x + 0.5, y + 0.5) !== floorAt(pixels, x, y)) wrong.push([x, y]);
    expect(wrong).toEqual([]);
  });
  fc.assert(holds, runs(40));
});

test("rays measure the way to a stripe and through it, up to their limit", () => {
  const stripe = bitmapOf(plan(100, 4, (x) => x > 30 && x < 70));
  expect([50, 19].map((most) => stripe.reach(10.5, 2, 1, 0, most))).toEqual([20, Infinity]);
  expect([50, 19].map((most) => stripe.depth(30.5, 2, 1, 0, most))).toEqual([40, 19]);
});
