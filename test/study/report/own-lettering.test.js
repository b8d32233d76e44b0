import { expect, test } from "vitest";
import { findLettering } from "../../../src/study/report/own-lettering.ts";
import { plan } from "../../support/plans.js";

const within = (x, y, [left, top, right, bottom]) => x >= left && x < right && y >= top && y < bottom;
/** Four noughts of 8 × 12 pixels, then a column; a desk of a word's shape; and a word that is far longer. */
const noughts = (left, top, count) =>
  Array.from({ length: count }, (_, k) => [left + 10 * k, top, left + 10 * k + 8, top + 12]);
const COLUMN = [62, 20, 72, 32];
const OUTLINES = [...noughts(20, 20, 4), COLUMN, [20, 50, 58, 62], ...noughts(20, 80, 12)];
const isBlank = (x, y) =>
  OUTLINES.every(([a, b, c, d]) => !within(x, y, [a, b, c, d]) || within(x, y, [a + 1, b + 1, c - 1, d - 1]));
const pixels = plan(200, 120, (x, up) => isBlank(x, 120 - up));
const find = (name) =>
  findLettering(name, pixels, { minX: 0, minY: 0, maxX: 200, maxY: 120 }, (x, y) => !within(x, y, [63, 21, 71, 31]));

test("a name's lettering is found, without the column beside it, the desk or another text", () => {
  expect(find("1000 WC")).toEqual([{ minX: 20, minY: 20, maxX: 57, maxY: 31, colour: "rgb(255,255,255)" }]);
});

test("nothing is found for a name that the plan does not show", () => {
  expect([find("Seminars"), find("WC")]).toEqual([[], []]);
});
