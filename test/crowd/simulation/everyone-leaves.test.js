import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../support/plans.js";
import { randomCrowd } from "./random-crowds.js";
import { watch } from "./watch.js";

test("in random buildings, everyone who has a way out leaves, and nobody crosses a wall or overlaps another", () => {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
      const { simulation, bound } = randomCrowd(seed);
      const { environment } = simulation;
      const faults = watch(simulation);
      const inside = () => bound.filter((node) => environment.getNodeByID(node.id));
      while (environment.time < 400 && inside().length > 0) simulation.run(environment.time + 2);
      expect([faults.slice(0, 3), inside().map((node) => environment.getPosition(node))]).toEqual([[], []]);
    }),
    runs(30),
  );
});
