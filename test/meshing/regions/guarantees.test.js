import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Euclidean2DNavigationGraph } from "../../../src/core.ts";
import {
  clearance,
  dice,
  floorAt,
  floorLabels,
  graphOf,
  plan,
  randomPlans,
  runs,
  walled,
} from "../../support/plans.js";

const depthIn = (polygon, [x, y]) =>
  Math.min(
    ...polygon.map(([ax, ay], i) => {
      const [bx, by] = polygon[(i + 1) % polygon.length];
      return ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
    }),
  );

/** Lists every way in which a graph breaks the guarantees, by trying each pixel. */
function faults(graph, pixels) {
  const { nodes, edges, attributes } = JSON.parse(graph.serialize());
  const found = [];
  const part = nodes.map((_, i) => i);
  const root = (i) => (part[i] === i ? i : root(part[i]));
  for (const { source, target } of edges) part[root(Number(source))] = root(Number(target));

  const covering = new Map();
  const owned = new Set();
  for (const [id, { attributes: node }] of nodes.entries()) {
    if (!node.polygon.every((vertex) => depthIn(node.polygon, vertex) > -1e-5))
      found.push(`region ${id} is not convex`);
    const [xs, ys] = [0, 1].map((k) => node.polygon.map((vertex) => vertex[k]));
    for (let y = Math.floor(Math.min(...ys)); y < Math.max(...ys); y++)
      for (let x = Math.floor(Math.min(...xs)); x < Math.max(...xs); x++) {
        const depth = depthIn(node.polygon, [x + 0.5, y + 0.5]);
        if (depth < -1e-6) continue;
        if (!floorAt(pixels, x, y)) found.push(`region ${id} covers the wall at ${x},${y}`);
        if (depth > 1e-6 && owned.has(`${x},${y}`)) found.push(`regions overlap at ${x},${y}`);
        if (depth > 1e-6) owned.add(`${x},${y}`);
        covering.set(`${x},${y}`, root(id));
      }
  }
  for (const passage of graph.passages)
    for (const t of [0.01, 0.5, 0.99]) {
      const [a, b] = passage.passageShapeOnTail;
      const from = [0, 1].map((k) => a[k] + t * (b[k] - a[k]));
      const to = passage.crossingPointOnHead(from);
      for (let d = 0.5; d < Math.hypot(to[0] - from[0], to[1] - from[1]); d++)
        if (!floorAt(pixels, ...[0, 1].map((k) => Math.floor(from[k] + d * passage.normal[k]))))
          found.push(`a passage at ${from} crosses a wall`);
    }

  const { method, tolerance } = attributes;
  const labelAt = floorLabels(pixels);
  const [partOfFloor, floorOfPart] = [new Map(), new Map()];
  for (let y = 0; y < pixels.height; y++)
    for (let x = 0; x < pixels.width; x++) {
      const [floor, covered] = [labelAt(x, y), covering.get(`${x},${y}`)];
      if (covered !== undefined && (floorOfPart.get(covered) ?? floor) !== floor)
        found.push(`separate floors are joined at ${x},${y}`);
      if (covered !== undefined) floorOfPart.set(covered, floor);
      if (!floor || method !== "complete") continue;
      if (covered === undefined) {
        if (tolerance === 0 || clearance(pixels, [x + 0.5, y + 0.5], tolerance + 2) > tolerance + 1)
          found.push(`${x},${y} is not covered`);
      } else if ((partOfFloor.get(floor) ?? covered) !== covered) found.push(`one floor is split at ${x},${y}`);
      else partOfFloor.set(floor, covered);
    }
  const ways = new Set(edges.map(({ source, target, attributes: { segment } }) => `${source} ${target} ${segment}`));
  if (method === "complete")
    for (const { source, target, attributes: edge } of edges)
      if (!ways.has(`${target} ${source} ${edge.segment.toReversed()}`))
        found.push(`passage ${source}→${target} has no reverse`);
  return found;
}

function seedsOn(pixels, seed) {
  const random = dice(seed);
  const tries = Array.from({ length: seed % 7 }, () => [
    Math.floor(random() * pixels.width),
    Math.floor(random() * pixels.height),
  ]);
  return tries.filter(([x, y]) => floorAt(pixels, x, y)).map(([x, y]) => [x + 0.5, y + 0.5]);
}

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
