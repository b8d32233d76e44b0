import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildGraph, buildGraphSync, findPath, ImageEnvironmentWithGraph, loadGraph } from "../../src/index.ts";
import { fromRoot, scratch } from "../support/command.js";
import { STORED_BUILDING, STORED_STOREYS, storedBuildingIn } from "../support/stored-storeys.js";

const names = (items) => items.map(({ name }) => name);

test("the stored building file gives the rooms, doors and stair that it gave when it was stored", async () => {
  const [{ graph }, stored] = [await buildGraph(STORED_BUILDING), loadGraph(STORED_STOREYS)];
  for (const list of ["storeys", "rooms", "doors"]) expect(names(graph[list])).toEqual(names(stored[list]));
  expect(graph.stairs).toEqual(stored.stairs);
  expect(graph.rooms[0]).toMatchObject({ name: "lobby", people: 4, storey: 0 });
  expect([1.2, 1.8].map((x) => graph.roomAt([x, 4.3, "first"])?.name)).toEqual([undefined, "office"]);
});

test("it is taken wherever a plan is, and gives the same bytes", async () => {
  const text = (await buildGraph(STORED_BUILDING)).graph.serialize();
  expect(buildGraphSync(STORED_BUILDING).graph.serialize()).toBe(text);
  for (const environment of [
    new ImageEnvironmentWithGraph(STORED_BUILDING),
    await ImageEnvironmentWithGraph.load(STORED_BUILDING),
  ])
    expect(environment.graph.serialize()).toBe(text);
  await expect(buildGraph(readFileSync(STORED_BUILDING))).rejects.toThrow(/give it as a path/);
});

test.each([
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["a byte order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["a Windows path", (text) => text.replaceAll("plan: ", "plan: .\\")],
])("%s changes nothing", async (_, save) => {
  const dir = scratch();
  const { graph } = await buildGraph(dir.write("b.yml", save(storedBuildingIn(dir))));
  expect(graph.serialize()).toBe(buildGraphSync(STORED_BUILDING).graph.serialize());
});

test("options hold for each storey that does not say otherwise", async () => {
  const dir = scratch();
  storedBuildingIn(dir);
  const text = "storeys:\n  - { plan: v1-building.png }\n  - { plan: v1-building.png, elevation: 3, scale: 0.2 }\n";
  const { graph } = await buildGraph(dir.write("b.yml", text), { scale: 0.1 });
  expect(graph.storeys).toMatchObject([{ name: "storey 1", elevation: 0, scale: 0.1 }, { scale: 0.2 }]);
});

test.each([
  ["version: 1", "version: 3\nramps: []", /line 1: version 3 is from a later release/],
  ["storeys:", "storys:", /line 2: .*"storys".*did you mean "storeys"/],
  ["elevation: 3", "elevaton: 3", /line 11: .*did you mean "elevation"/],
  ["elevation: 3", "height: 3", /line 11: .*did you mean "elevation"/],
  ["plan: v1", "image: v1", /line 4: .*did you mean "plan"/],
  ["version: 1", "scale: 0.1", /line 1: .*"scale".* belongs in each storey/],
  ["elevation: 3", "elevation: high", /line 11: elevation must be a number/],
  ["elevation: 3", "elevation: 0", /line 20: the stair "east" does not rise/],
  ["scale: 0.1", "scale: -1", /line 5: .*scale/],
  ["plan: v1-building.png", "plan: other.png", /line 4: .*other\.png/],
  ["plan: v1-building.png", "plan: b.yml", /line 4: .*b\.yml is no plan/],
  ["name: first", "name: ground", /line 22: .*"first"/],
  ["name: east", "name: first", /line 20: the name "first" is taken/],
  ["to: first", "to: frist", /line 22: .*did you mean "first"/],
  ["{ door:", "{ dor:", /line 17: .*did you mean "door"/],
  ["name: west", "people: 3", /line 7: only a room has people/],
  ["[[4.1, 4], [4.1, 5]]", "[[4.1, 4]]", /line 17: the door must be a line between two/],
  ["[2, 4], [2, 4.6], [1, 4.6]", "[2, 4.6], [2, 4], [1, 4.6]", /line 15: the wall crosses itself/],
])("%j as %j is refused with its line", async (right, wrong, message) => {
  const dir = scratch();
  await expect(buildGraph(dir.write("b.yml", storedBuildingIn(dir).replace(right, wrong)))).rejects.toThrow(message);
});

test("in the three-storey fixture, each room is read, and has a way to each exit", async () => {
  const { graph } = await buildGraph(fromRoot("fixtures/building.yml"));
  // Each storey is drawn with 14 rooms, and each of the two stairs is written as two.
  expect([graph.rooms.length, graph.floorCount, graph.doubts]).toEqual([3 * 14 + 4, 1, []]);
  expect(names(graph.exits)).toEqual(["exit 1", "exit 2", "main entrance"]);
  const stairsTaken = (x) => {
    const { points } = findPath(graph, [x, 7, "second"], [x, 7, "ground"], { radius: 0.25 });
    return [...new Set(points.filter(([, , z]) => z % 3.2 > 0.1).map((point) => graph.roomAt(point).name))];
  };
  expect([5, 25].map(stairsTaken)).toEqual([
    ["west upper", "west lower"],
    ["east upper", "east lower"],
  ]);
});
