import { readFileSync } from "node:fs";
import Graph from "graphology";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, GraphEnvironment, loadGraph } from "../../src/index.ts";
import { fromRoot } from "../support/command.js";
import { box } from "../support/plans.js";
import { changed, STORED_ROOMS, storedRooms } from "../support/stored-rooms.js";

const { fromJSON } = Euclidean2DNavigationGraph;

test.each(["v1-navigator", "v2-rooms"])("the stored %s graph is saved as the same bytes", (name) => {
  const path = fromRoot(`test/stored/${name}.json`);
  expect(loadGraph(path).serialize()).toBe(readFileSync(path, "utf8"));
});

test("a graph gives its rooms, doors, exits, windows and doubts", () => {
  const graph = loadGraph(STORED_ROOMS);
  const { rooms, doors, windows, doubts } = storedRooms().attributes;
  expect(graph).toMatchObject({ rooms, doors, exits: [doors[1]], windows, doubts });
  expect([2, 4.15, 4.5, 9].map((x) => graph.roomAt([x, x === 4.5 ? 4 : 1.5])?.name)).toEqual([
    "hall",
    "office",
    "store",
    undefined,
  ]);
  expect(graph.roomIdOf(graph.regionIdAt([6, 1]))).toBe(1);
  expect(Graph.from(storedRooms()).getNodeAttribute("5", "room")).toBe(2);
});

test("changing the JSON does not change the graph", () => {
  const graph = loadGraph(STORED_ROOMS);
  graph.toJSON().attributes.rooms[0].name = "other";
  expect(graph.rooms[0].name).toBe("hall");
});

test("what a user added to rooms, doors, doubts and regions survives loading and saving", () => {
  const json = storedRooms();
  json.attributes.site = "north";
  json.attributes.rooms[1].use = { kind: "office" };
  json.attributes.doors[0].fireRating = 30;
  json.attributes.doubts[0].checked = true;
  json.nodes[1].attributes.carpet = false;
  expect(JSON.parse(fromJSON(json).serialize())).toEqual(json);
});

test.each([
  { rooms: "see the survey", doors: 12, storeys: null, windows: {}, doubts: "none", scaleEstimated: "perhaps" },
  storedRooms().attributes,
])("in version 1, attributes with version 2's names are the user's own (%#)", (own) => {
  const json = storedRooms();
  Object.assign(json.attributes, own, { version: 1 });
  Object.assign(json.nodes[0].attributes, { room: "lobby", storey: "B" });
  const graph = fromJSON(json);
  expect(graph).toMatchObject({ rooms: [], doors: [], exits: [], windows: [], doubts: [] });
  expect([graph.roomAt([2, 2]), graph.roomIdOf(1)]).toEqual([undefined, undefined]);
  expect(graph.serialize().split("\n")[1]).toBe(`"attributes":${JSON.stringify(json.attributes)},`);
  expect(JSON.parse(graph.serialize())).toEqual(json);
});

test.each([
  ["attributes.rooms", undefined, /attributes.rooms must be a list/],
  ["attributes.rooms", [], /doors\[0\].*attributes.rooms, which is empty/],
  ["attributes.rooms.1", "office", /rooms\[1\]: it must be a JSON object/],
  ["attributes.rooms.1.name", "", /rooms\[1\]: name must be some text/],
  ["attributes.rooms.2.name", "hall", /rooms\[2\]: two rooms have the name "hall"/],
  ["attributes.rooms.0.area", "20", /rooms\[0\]: area must be a number/],
  ["attributes.doors", 12, /attributes.doors must be a list/],
  ["attributes.doors.1.name", "door 1", /doors\[1\]: two doors have the name "door 1"/],
  ["attributes.doors.0.segment", [[1, 1]], /doors\[0\]: segment must have two points/],
  ["attributes.doors.0.segment.1", [4.1, 1], /doors\[0\]: the two points of segment are the same/],
  ["attributes.doors.0.width", 0, /doors\[0\]: width must be a number above 0/],
  ["attributes.doors.0.rooms", [0, 3], /doors\[0\].*from 0 to 2, not 3/],
  ["attributes.doors.0.rooms", [1, 1], /doors\[0\]: a door joins two different rooms/],
  ["attributes.doors.1.exit", false, /doors\[1\]: a door joins two.*"exit": true/],
  ["attributes.doors.1.exit", "yes", /doors\[1\]: exit must be true or false/],
  ["attributes.doors.1.rooms", [0, 1], /doors\[1\]: an exit has one room/],
  ["attributes.windows.0", [1, 2], /windows\[0\]: each point/],
  ["attributes.doubts.0.at", null, /doubts\[0\]: at must be two numbers/],
  ["attributes.doubts.0.message", 4, /doubts\[0\]: message must be some text/],
  ["attributes.scaleEstimated", 1, /scaleEstimated must be true or false/],
  ["nodes.3.attributes.room", undefined, /region "3" \(nodes\[3\]\): room must be an index/],
  ["nodes.3.attributes.room", 0.5, /nodes\[3\].*from 0 to 2, not 0.5/],
  ["nodes.3.attributes.room", -1, /nodes\[3\].*not -1/],
])("%s set to %j is refused, with its place", (path, value, message) => {
  expect(() => fromJSON(changed(storedRooms(), path.split("."), value))).toThrow(message);
});

test("an obstacle leaves a sound graph with no rooms, and they are back when it goes", () => {
  const environment = new GraphEnvironment(loadGraph(STORED_ROOMS));
  const obstacle = environment.addObstacle(box(3.9, 0.9, 4.3, 2));
  const { attributes, nodes } = fromJSON(environment.graph.serialize()).toJSON();
  expect([attributes.version, attributes.rooms, nodes[0].attributes.room]).toEqual([1, undefined, undefined]);
  expect(attributes.scaleEstimated).toBe(true);
  environment.removeObstacle(obstacle);
  expect(environment.graph.rooms).toHaveLength(3);
});
