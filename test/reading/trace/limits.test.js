import { expect, test, vi } from "vitest";
import { FloornavError } from "../../../src/base/errors.ts";
import { traceSheet } from "../../../src/reading/trace/trace-sheet.ts";
import { draw, line } from "./draw.js";

// The real limit takes a picture of tens of megapixels to reach.
vi.mock("../../../src/reading/sheet/sheet.ts", async (original) => ({ ...(await original()), MOST_POINTS: 1000 }));

/** Each line is 200 pixels long. */
const ruled = (count) => draw(Array.from({ length: count }, (_, i) => line([50, 250].map((x) => [x, 20.5 + 30 * i]))));

test("a picture whose lines have more pixels than a sheet may have points is refused, with advice", async () => {
  const [few, many] = [await ruled(4), await ruled(6)];
  expect(traceSheet(few).strokes).toHaveLength(4);
  expect(() => traceSheet(many)).toThrow(FloornavError);
  expect(() => traceSheet(many)).toThrow(/too many lines to trace.*crop it/);
});
