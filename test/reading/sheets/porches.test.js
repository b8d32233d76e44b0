import { expect, test } from "vitest";
import { arc, box, dxf, line, polyline } from "../../../fixtures/generator/dxf.mjs";
import { buildGraphFromDxf, findPath } from "../../../src/index.ts";

test("the outline of a canopy over a row of outer doors is no room", () => {
  const doors = [4, 5, 6, 7].flatMap((x) => [line("Doors", [x, 8.2], [x, 9.2]), arc("Doors", [x, 8.2], 1, 0, 90)]);
  const walls = [
    box(-0.2, -0.2, 12.2, 0),
    box(-0.2, 0, 0, 8.2),
    box(12, 0, 12.2, 8.2),
    box(0, 8, 4, 8.2),
    box(8, 8, 12, 8.2),
  ];
  const canopy = [line("7", [3, 8.2], [3, 10.7]), line("7", [3, 10.7], [9, 10.7]), line("7", [9, 10.7], [9, 8.2])];
  const entities = [...walls.map((ring) => polyline("Walls", ring)), ...doors, ...canopy];
  const { graph, report } = buildGraphFromDxf(dxf({ entities }), { drawing: true, scale: 1 });
  expect(report.rooms).toBe(1);
  expect(report.exits).toBeGreaterThan(0);
  expect(findPath(graph, [6, 4], [6, 10], { radius: 0 }).status).toBe("off-floor");
});

test("a doorless bay with a line across its front is no way out", () => {
  const walls = [box(-0.2, -0.2, 5, 0), box(6, -0.2, 12.2, 0), box(-0.2, 0, 0, 8.2), box(12, 0, 12.2, 8.2)];
  const bay = [box(0, 8, 5, 8.2), box(6, 8, 12, 8.2), box(3.8, 8.2, 4, 9.8), box(7, 8.2, 7.2, 9.8)];
  const door = [line("Doors", [5, 0], [5, 1]), arc("Doors", [5, 0], 1, 0, 90)];
  const entities = [
    ...[...walls, ...bay].map((ring) => polyline("Walls", ring)),
    ...door,
    line("Railing", [4, 9.7], [7, 9.7]),
  ];
  const { graph } = buildGraphFromDxf(dxf({ entities }), { drawing: true, scale: 1 });
  expect(graph.exits.map(({ segment }) => segment[0][1] < 1)).toEqual([true]);
});
