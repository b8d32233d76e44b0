import fc from "fast-check";
import { expect, test } from "vitest";
import { sinkSide } from "../../src/base/min-cut.ts";
import { runs } from "../support/plans.js";

test("no way to part the nodes costs less than the cut", () => {
  const nodes = fc.array(fc.tuple(fc.nat(9), fc.nat(9)), { minLength: 1, maxLength: 7 });
  const holds = fc.property(nodes, fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(9))), (ends, anyLinks) => {
    const links = anyLinks.map(([a, b, capacity]) => [a % ends.length, b % ends.length, capacity]);
    const cost = (isSink) =>
      ends.reduce((sum, [supply, drain], node) => sum + (isSink[node] ? supply : drain), 0) +
      links.reduce((sum, [a, b, capacity]) => sum + (isSink[a] === isSink[b] ? 0 : capacity), 0);
    const every = Array.from({ length: 2 ** ends.length }, (_, bits) => ends.map((_, node) => (bits >> node) & 1));
    const [supply, drain] = [0, 1].map((k) => ends.map((pair) => pair[k]));
    expect(cost(sinkSide(supply, drain, links))).toBe(Math.min(...every.map(cost)));
  });
  fc.assert(holds, runs(300));
});
