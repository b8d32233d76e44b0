import fc from "fast-check";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, findPath } from "../../src/core.ts";
import { buildingSeeds, CELL, randomBuilding } from "../support/buildings.js";
import { dice, floorAt, graphOf, randomPlans, runs, walled } from "../support/plans.js";

/** The distance to the nearest floor pixel, each a unit square. */
function slowGap(pixels, [x, y]) {
  let least = Infinity;
  for (let row = 0; row < pixels.height; row++)
    for (let column = 0; column < pixels.width; column++)
      if (floorAt(pixels, column, row))
        least = Math.min(least, Math.hypot(Math.max(column - x, 0, x - column - 1), Math.max(row - y, 0, y - row - 1)));
  return least;
}

test("the nearest floor point is as near as the nearest floor pixel, and a path can start there", () => {
  const holds = (pixels, seed) => {
    fc.pre(slowGap(pixels, [0, 0]) < Infinity);
    const graph = graphOf(pixels, { tolerance: 0, minArea: 0, keep: "all" });
    const random = dice(seed);
    for (let k = 0; k < 20; k++) {
      const point = [pixels.width, pixels.height].map((side) => side * (random() - 0.5) * (k ? 1.4 : 100) + side / 2);
      const [found, gap] = [graph.nearestFloorPoint(point), slowGap(pixels, point)];
      expect(Math.hypot(found[0] - point[0], found[1] - point[1])).toBeCloseTo(gap, 6);
      expect(findPath(graph, found, found).status).toBe("ok");
      expect(graph.nearestFloorPoint(point, gap + 1e-6)).toEqual(found);
      if (gap > 0) expect(graph.nearestFloorPoint(point, gap * 0.999)).toBeUndefined();
    }
  };
  fc.assert(fc.property(randomPlans(30), fc.nat(), holds), runs(30));
});

test("in a building it stays on its storey, given by name or by height", () => {
  const holds = (seed) => {
    const { graph, sheets, toWorld } = randomBuilding(seed);
    const random = dice(seed);
    for (const { name, elevation } of graph.storeys) {
      const { cells } = sheets.find((sheet) => sheet.name === name);
      const cell = [cells.width * random(), cells.height * random()];
      const [x, y] = toWorld(cell);
      const found = graph.nearestFloorPoint([x, y, name]);
      expect(Math.hypot(found[0] - x, found[1] - y)).toBeCloseTo(CELL * slowGap(cells, cell), 6);
      expect([found[2], findPath(graph, found, found).status]).toEqual([name, "ok"]);
      const byHeight = graph.nearestFloorPoint([x, y, elevation]);
      expect(findPath(graph, byHeight, byHeight).status).toBe("ok");
    }
  };
  fc.assert(fc.property(buildingSeeds, holds), runs(8));
});

test("a graph with no floor has none, and a bad distance is refused", () => {
  expect(Euclidean2DNavigationGraph.of([]).nearestFloorPoint([1, 2])).toBeUndefined();
  for (const within of [-1, Number.NaN])
    expect(() => graphOf(walled(9, 9)).nearestFloorPoint([1, 2], within)).toThrow(/0 or more/);
});
