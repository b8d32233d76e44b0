import { expect, test } from "vitest";
import { buildGraph, findPath, renderSvg } from "../../src/index.ts";
import { withClosed } from "../../src/viewer/closures.ts";
import { fromRoot } from "../support/command.js";

const { graph } = await buildGraph(fromRoot("test/stored/v1-building.yml"));

test.each([
  [[], "ok"],
  [["west"], "ok"],
  [["east"], "unreachable"],
  [graph.doors.filter(({ exit }) => !exit).map(({ name }) => name), "unreachable"],
])("with %j closed, the way downstairs is %s", (closed, status) => {
  expect(findPath(withClosed(graph, closed), [2, 2, "first"], [2, 2, "ground"]).status).toBe(status);
});

test("a building's picture names its stair on both storeys, and does not count it as a room", () => {
  const svg = renderSvg(graph);
  expect(svg.match(/[↑↓] east/g)).toEqual(["↑ east", "↓ east"]);
  expect(svg).toContain(`${graph.rooms.length - 1} rooms · 1 stair`);
});
