import { expect, test } from "vitest";
import { ConvexPolygon, Euclidean2DNavigationGraph, Euclidean2DPassage } from "../../src/core.ts";
import { box } from "../support/plans.js";

const tail = new ConvexPolygon(box(0, 0, 4, 4));
/** Its near side leans: x = 5 + y / 2. Its centroid is (7, 4 / 3). */
const head = new ConvexPolygon([
  [5, 0],
  [9, 0],
  [7, 4],
]);
const passage = new Euclidean2DPassage(tail, head, [
  [4, 1],
  [4, 3],
]);

test("a polygon's boundary is in it only when included", () => {
  expect(
    [
      [2, 2],
      [4, 2],
      [0, 0],
      [4.001, 2],
    ].map((point) => [tail.contains(point), tail.containsBoundaryIncluded(point)]),
  ).toEqual([
    [true, true],
    [false, true],
    [false, true],
    [false, false],
  ]);
});

test("a clockwise polygon is turned round; a concave, crossed or flat one is refused", () => {
  expect(new ConvexPolygon(box(0, 0, 2, 3).reverse()).area).toBe(6);
  expect(
    () =>
      new ConvexPolygon([
        [0, 0],
        [9, 0],
        [2, 2],
        [0, 9],
      ]),
  ).toThrow(/not convex at its vertex 2,2/);
  expect(
    () => new ConvexPolygon([0, 2, 4, 1, 3].map((k) => [Math.cos(0.4 * Math.PI * k), Math.sin(0.4 * Math.PI * k)])),
  ).toThrow(/crosses itself/);
  expect(
    () =>
      new ConvexPolygon([
        [0, 0],
        [1, 1],
        [2, 2],
      ]),
  ).toThrow(/no area/);
});

test("the crossing point is on the line to the head's centroid, clamped to the segment", () => {
  const [x, y] = passage.crossingPointOnTail([1, 3]);
  expect([x, y]).toEqual([4, expect.closeTo((3 + 4 / 3) / 2, 12)]);
  expect(passage.crossingPointOnTail([3.9, 0])).toEqual([4, 1]);
  expect(() => passage.crossingPointOnTail([4.5, 2])).toThrow(/not in the passage's tail/);
});

test("the point on the head is the first along the normal", () => {
  expect(passage.crossingPointOnHead([4, 2])).toEqual([expect.closeTo(6, 12), 2]);
  expect(passage.crossingPoints([3.9, 0])).toEqual([
    [4, 1],
    [expect.closeTo(5.5, 12), 1],
  ]);
});

test("a passage off its tail, or facing away from its head, is refused", () => {
  expect(
    () =>
      new Euclidean2DPassage(tail, head, [
        [3, 1],
        [3, 3],
      ]),
  ).toThrow(/not on its tail's boundary/);
  expect(
    () =>
      new Euclidean2DPassage(tail, head, [
        [4, 1],
        [4, 5],
      ]),
  ).toThrow(/not on its tail's boundary/);
  expect(
    () =>
      new Euclidean2DPassage(tail, head, [
        [0, 1],
        [0, 3],
      ]),
  ).toThrow(/misses its head/);
  expect(
    () =>
      new Euclidean2DPassage(tail, new ConvexPolygon(box(5, 2, 6, 6)), [
        [4, 1],
        [4, 3],
      ]),
  ).toThrow(/misses its head/);
});

test("a graph finds the region at a point and gives its graphology graph", () => {
  const graph = Euclidean2DNavigationGraph.of([tail, head], [passage]);
  expect(
    [
      [1, 1],
      [7, 1],
      [4.5, 1],
    ].map((point) => graph.regionAt(point)),
  ).toEqual([tail, head, undefined]);
  expect(graph.graphology.outNeighbors("0")).toEqual(["1"]);
  expect(graph.graphology.outNeighbors("1")).toEqual([]);
});
