import { readFileSync } from "node:fs";
import Graph from "graphology";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, loadGraph } from "../../src/index.ts";
import { fromRoot } from "../support/command.js";
import { graphOf, walled } from "../support/plans.js";
import { changed } from "../support/stored-rooms.js";

const rooms = walled(100, 50, [48, 0, 52, 20], [48, 30, 52, 50]);
const file = () => JSON.parse(graphOf(rooms).serialize());

test("graphology opens the file unaided", () => {
  const graph = Graph.from(file());
  expect([graph.order, graph.size, graph.type, graph.getAttribute("format")]).toEqual([
    3,
    4,
    "directed",
    "floornav-graph",
  ]);
});

test("world coordinates follow the scale and origin, y up, with no rounding noise", () => {
  const { bounds } = graphOf(walled(10, 10, [0, 3, 10, 10]), { scale: 0.05, origin: [-1, 2] });
  expect(bounds).toEqual({ minX: -1, minY: 2, maxX: -0.5, maxY: 2.15 });
});

test("keys and attributes that a user added survive loading and saving", () => {
  const json = JSON.parse(JSON.stringify(file()).replaceAll(/"(key|source|target)":"0"/g, '"$1":"lobby"'));
  json.attributes.site = "north";
  json.nodes[1].attributes.use = "office";
  json.edges[2].attributes.fireDoor = true;
  expect(Euclidean2DNavigationGraph.fromJSON(json).toJSON()).toEqual(json);
});

test.each([
  [["attributes", "version"], 3, /version 3 is from a later release/],
  [["attributes", "format"], "other", /not a floornav graph/],
  [["attributes", "scale"], -1, /attributes.scale/],
  [["nodes"], null, /nodes must be a list/],
  [["nodes", 1, "key"], "0", /nodes\[1\]: two regions have the key "0"/],
  [["nodes", 2, "attributes", "polygon", 0], [1, "x"], /nodes\[2\]: each point of polygon/],
  [
    ["nodes", 0, "attributes", "polygon"],
    [
      [0, 0],
      [0, 9],
      [9, 0],
    ],
    /region "0".*clockwise/,
  ],
  [["edges", 3, "target"], "ghost", /edges\[3\].*"ghost"/],
  [
    ["edges", 1, "attributes", "segment"],
    [
      [1, 1],
      [1, 11],
    ],
    /edges\[1\].*not on its tail's boundary/,
  ],
  [["edges", 1, "attributes", "width"], 3, /edges\[1\].*width is 3/],
])("damage at %j is refused, with its place", (path, value, message) => {
  expect(() => Euclidean2DNavigationGraph.fromJSON(changed(file(), path, value))).toThrow(message);
});

test.each(["complete", "navigator"])("a stored version 1 %s graph opens whole", (method) => {
  const path = fromRoot(`test/stored/v1-${method}.json`);
  expect(loadGraph(path).toJSON()).toMatchObject({
    ...JSON.parse(readFileSync(path, "utf8")),
    attributes: { method, scale: 0.05 },
  });
});
