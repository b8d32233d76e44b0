import { expect, test } from "vitest";
import { onBlankSpot } from "../../../src/study/report/blank-spots.ts";
import { plan } from "../../support/plans.js";

const NAME = { text: "room 1", size: 10, at: [50, 50] };
const corners = [
  [0, 100],
  [100, 100],
  [100, 0],
  [0, 0],
];
/** Upright strokes, like lettering, from 40 to 60 down the picture. */
const lettered = { corners, pixels: plan(100, 100, (x, y) => y < 40 || y > 60 || x % 6 < 3) };

test("a name moves off the drawing's lettering, to the side where its room has space", () => {
  const [x, y] = onBlankSpot(NAME, lettered, ([, down]) => down > 35).at;
  expect(x).toBe(50);
  expect(y - NAME.size / 2).toBeGreaterThanOrEqual(60);
  expect(y).toBeLessThan(75);
});

test("a name stays where nothing is drawn, or where its room has no other place", () => {
  expect(onBlankSpot(NAME, { corners, pixels: plan(100, 100, () => true) }, () => true)).toEqual(NAME);
  expect(onBlankSpot(NAME, lettered, ([, down]) => Math.abs(down - 50) < 12)).toEqual(NAME);
});
