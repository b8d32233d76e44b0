import { expect, test } from "vitest";
import { arc, box, dxf, line, polyline } from "../../../fixtures/generator/dxf.mjs";
import { buildGraphFromDxf, findPath } from "../../../src/index.ts";

const read = (entities) => buildGraphFromDxf(dxf({ entities }), { drawing: true, scale: 1 }).graph;
const isFloor = (graph, at) => findPath(graph, at, at, { radius: 0 }).status === "ok";

test("a thick wall whose faces stop unevenly at a doorway is no passage", () => {
  const graph = read([
    polyline("Walls", box(0, 0, 12, 8)),
    polyline("Walls", box(-0.6, -0.6, 12.6, 8.6)),
    line("Walls", [5.7, 0], [5.7, 3.3]),
    line("Walls", [6.3, 0], [6.3, 3.5]),
    line("Walls", [5.7, 4.5], [5.7, 8]),
    line("Walls", [6.3, 4.7], [6.3, 8]),
  ]);
  expect([1.5, 4, 6.5].map((y) => isFloor(graph, [6, y]))).toEqual([false, true, false]);
  expect(findPath(graph, [2, 2], [10, 2], { radius: 0.2 }).status).toBe("ok");
});

test("the corner of a thick wall between two openings is no furniture", () => {
  const points = (list) => list.split(" ").map((point) => point.split(",").map(Number));
  const corner = points("0,0 1.5,0 1.5,-0.6 0,-0.6 0,-0.8 -0.8,-0.8 -0.8,0 -0.6,0 -0.6,1.5 0,1.5");
  const rest = points("2.7,0 12,0 12,8 7,8 7,8.6 12.6,8.6 12.6,-0.6 2.7,-0.6");
  const west = points("0,2.7 0,8 6,8 6,8.6 -0.6,8.6 -0.6,2.7");
  const door = [line("Doors", [6, 8], [6, 7]), arc("Doors", [6, 8], 1, 270, 360)];
  const graph = read([...[corner, rest, west].map((ring) => polyline("1", ring)), ...door]);
  const { rooms, doors } = graph.toJSON().attributes;
  expect([isFloor(graph, [0.3, 0.3]), isFloor(graph, [-0.3, 0.7])]).toEqual([true, false]);
  expect([rooms.length, doors.filter(({ exit }) => exit).length]).toEqual([1, 3]);
});
