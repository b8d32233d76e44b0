import { expect, test } from "vitest";
import { Recent } from "../../src/base/recent.ts";

test("a full cache drops the value that was asked for longest ago", () => {
  const cache = new Recent(2);
  const made = [];
  for (const key of "abacab") expect(cache.get(key, () => made.push(key) && { key })).toEqual({ key });
  expect(made).toEqual(["a", "b", "c", "b"]);
});
