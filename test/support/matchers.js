import { expect } from "vitest";

/** Matches a point, or any list of numbers, to six decimals. */
export const near = (...values) => values.map((value) => expect.closeTo(value, 6));
