import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Euclidean2DNavigationGraph } from "../../../src/core.ts";
import { graphOf, plan, randomPlans, runs, walled } from "../../support/plans.js";
import { faults, seedsOn } from "../guarantees.js";

describe("on random plans", () => {
  test.each([
    ["complete", 0],
    ["complete", 1.5],
    ["complete", 4],
    ["navigator", 1.5],
  ])("%s at tolerance %s holds its guarantees, and its file loads", (method, tolerance) => {
    const holds = fc.property(randomPlans(60), fc.nat(), (pixels, seed) => {
      const graph = graphOf(pixels, { method, tolerance, seeds: seedsOn(pixels, seed) });
      expect(faults(graph, pixels)).toEqual([]);
      expect(Euclidean2DNavigationGraph.fromJSON(graph.serialize()).serialize()).toBe(graph.serialize());
    });
    fc.assert(holds, runs(120));
  });

  test("at tolerance 0 the regions' area is the number of floor pixels", () => {
    const holds = fc.property(randomPlans(60), (pixels) => {
      expect(graphOf(pixels, { tolerance: 0 }).area).toBeCloseTo(pixels.data.filter(Boolean).length, 6);
    });
    fc.assert(holds, runs(100));
  });
});

describe("the shape of regions", () => {
  test("two rooms and a door are three regions", () => {
    const graph = graphOf(walled(100, 50, [48, 0, 52, 20], [48, 30, 52, 50]));
    expect(graph.regions.map((region) => region.area).sort((a, b) => a - b)).toEqual([40, 2400, 2400]);
    expect(graph.passages.map((passage) => passage.width)).toEqual([10, 10, 10, 10]);
  });

  test.each([3, 17, 30, 45, 71])("a room turned by %s degrees is at most three regions", (degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const room = plan(
      240,
      240,
      (x, y) => Math.abs((x - 120) * cos + (y - 120) * sin) < 90 && Math.abs((y - 120) * cos - (x - 120) * sin) < 60,
    );
    expect(graphOf(room).regionCount).toBeLessThanOrEqual(3);
  });

  test("a stray pixel in each corner leaves a room one region", () => {
    expect(graphOf(walled(80, 50, [0, 0, 1, 1], [79, 0, 80, 1], [0, 49, 1, 50], [79, 49, 80, 50])).regionCount).toBe(1);
  });

  test("pillars along a plain wall make no fan of long passages", () => {
    const pillars = Array.from({ length: 12 }, (_, i) => [30 + 30 * i, 20, 36 + 30 * i, 26]);
    const widths = graphOf(walled(400, 46, ...pillars)).passages.map((passage) => passage.width);
    expect(Math.max(...widths)).toBeLessThan(40);
  });

  test("floor pixels that meet only at a corner are not joined", () => {
    expect(graphOf(walled(20, 20, [0, 0, 10, 10], [10, 10, 20, 20])).floorCount).toBe(2);
  });

  test("navigator grows one region a seed, and finds the door between them across the wall's depth", () => {
    const graph = graphOf(walled(100, 50, [48, 0, 52, 20], [48, 30, 52, 50]), {
      method: "navigator",
      seeds: [
        [20, 25],
        [80, 25],
      ],
    });
    expect(graph.regions.map((region) => region.area)).toEqual([2400, 2400]);
    expect(graph.passages.map((passage) => passage.passageShapeOnTail)).toEqual([
      [
        [48, 20],
        [48, 30],
      ],
      [
        [52, 30],
        [52, 20],
      ],
    ]);
  });

  test("navigator's seeds grow in turn, and meet halfway", () => {
    const graph = graphOf(walled(100, 20), {
      method: "navigator",
      seeds: [
        [20.5, 10],
        [79.5, 10],
      ],
    });
    expect(graph.regions.map((region) => region.area)).toEqual([1000, 1000]);
  });
});
