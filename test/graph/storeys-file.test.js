import { readFileSync } from "node:fs";
import Graph from "graphology";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, findPath, loadGraph } from "../../src/index.ts";
import { changed } from "../support/stored-rooms.js";
import { STORED_STOREYS, storedStoreys } from "../support/stored-storeys.js";

const { fromJSON } = Euclidean2DNavigationGraph;
const LAST = storedStoreys().nodes.length - 1;

test("the stored graph with storeys opens whole, here and in graphology, and is saved as the same bytes", () => {
  const graph = loadGraph(STORED_STOREYS);
  expect(graph.serialize()).toBe(readFileSync(STORED_STOREYS, "utf8"));
  expect(graph.storeys).toMatchObject([
    { name: "ground", elevation: 0 },
    { name: "first", elevation: 3 },
  ]);
  expect(["ground", "first"].map((storey) => graph.roomAt([2, 2, storey]).name)).toEqual(["lobby", "office"]);
  // Two flights of 2 m that rise by 1.5 m, and the 0.2 m between them.
  expect(findPath(graph, [6, 4.4, "ground"], [6, 4.6, "first"]).length).toBeCloseTo(0.5 + 2.5 + 0.2 + 2.5 + 0.5, 6);
  expect(Graph.from(storedStoreys()).getNodeAttributes(`${LAST}`)).toMatchObject({ stair: 0, flight: 1, z: 2.25 });
});

test("what a user added to storeys, stairs and flights survives loading and saving", () => {
  const json = storedStoreys();
  json.attributes.storeys[1].tenant = "Alder & Co";
  json.attributes.stairs[0].isProtected = true;
  json.attributes.stairs[0].flights[0].treads = 9;
  json.nodes[LAST].attributes.carpet = false;
  expect(JSON.parse(fromJSON(json).serialize())).toEqual(json);
});

test.each([
  [["attributes", "storeys"], [], /storeys is empty/],
  [["attributes", "storeys", 1, "name"], "ground", /"ground"/],
  [["attributes", "storeys", 1, "elevation"], "high", /storeys\[1\].*elevation must be a number/],
  [["attributes", "storeys", 1, "elevation"], 4, /steps from a height of/],
  [["attributes", "stairs", 0, "to"], 2, /stairs\[0\].*to/],
  [["attributes", "stairs", 0, "landings"], [], /a landing between each two/],
  [["attributes", "stairs", 0, "flights", 0, "elevations"], [1.5, 0], /two rising numbers/],
  [["attributes", "doors", 0, "storey"], 2, /doors\[0\].*storey/],
  [["nodes", 0, "attributes", "storey"], undefined, /nodes\[0\].*storey/],
  [["nodes", LAST, "attributes", "flight"], 2, /flight/],
])("%j as %j is refused", (path, value, message) => {
  expect(() => fromJSON(changed(storedStoreys(), path, value))).toThrow(message);
});
