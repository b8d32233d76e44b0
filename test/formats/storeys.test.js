// A graph with storeys, in pictures, exports and the commands.
import Graph from "graphology";
import graphml from "graphology-graphml";
import WKTReader from "jsts/org/locationtech/jts/io/WKTReader.js";
import IsValidOp from "jsts/org/locationtech/jts/operation/valid/IsValidOp.js";
import sharp from "sharp";
import { expect, test } from "vitest";
import {
  Euclidean2DNavigationGraph,
  exportGraph,
  findPath,
  loadGraph,
  parseMengeNav,
  renderSvg,
} from "../../src/index.ts";
import { stretchesOf } from "../../src/picture/storey-scene.ts";
import { scratch } from "../support/command.js";
import { near } from "../support/matchers.js";
import { STORED_BUILDING, STORED_STOREYS, storedStoreys } from "../support/stored-storeys.js";

const graph = loadGraph(STORED_STOREYS);
const areaOn = (storey) => graph.rooms.reduce((sum, room) => sum + (room.storey === storey ? room.area : 0), 0);
const panelsOf = (svg) => svg.split(/<g id="storey-\d+" /).slice(1);

test("a picture has the storeys side by side, each with its own rooms and its end of the stair", () => {
  const svg = renderSvg(graph);
  const [ground, first] = panelsOf(svg);
  expect(
    [ground, first].map((panel) =>
      panel
        .match(/>(lobby|office|west|up|down)</g)
        .sort()
        .filter((text, k, all) => text !== all[k - 1]),
    ),
  ).toEqual([
    [">lobby<", ">up<", ">west<"],
    [">down<", ">office<"],
  ]);
  const [[x0, y0], [x1, y1]] = [ground, first].map((panel) =>
    panel
      .match(/translate\((\S+) (\S+)\)/)
      .slice(1)
      .map(Number),
  );
  expect([x1 - x0 > 700, y1]).toEqual([true, y0]);
  const ids = svg.match(/ id="[^"]+"/g);
  expect(new Set(ids).size).toBe(ids.length);
});

test("a path is parted halfway up a stair, and each part is drawn on its storey", () => {
  const [from, to] = [
    [6, 4.4, "ground"],
    [6, 4.6, "first"],
  ];
  const { points } = findPath(graph, from, to);
  const stretches = stretchesOf(graph, points);
  expect(stretches.map(({ storey }) => storey)).toEqual([0, 1]);
  expect(stretches[1].points[0]).toEqual([expect.closeTo(8.5, 4), expect.closeTo(4.6, 4)]);
  expect(
    panelsOf(renderSvg(graph, { paths: [{ from, to, points }] })).map((panel) => panel.match(/<polyline/g).length),
  ).toEqual([1, 1]);
});

test("the names of storeys and stairs stay text in pictures and exports", async () => {
  const [json, name] = [storedStoreys(), '<a href="x">&amp; b'];
  json.attributes.storeys[1].name = name;
  json.attributes.stairs[0].name = "</title>";
  const named = Euclidean2DNavigationGraph.fromJSON(json);
  expect(renderSvg(named)).not.toContain("<a ");
  expect((await sharp(Buffer.from(renderSvg(named))).metadata()).format).toBe("svg");
  expect(graphml.parse(Graph, exportGraph(named, "graphml")).someNode((_, { storeyName }) => storeyName === name)).toBe(
    true,
  );
  expect(parseMengeNav(exportGraph(named, "menge-nav")).floorCount).toBe(1);
});

test("every GeoJSON feature and GraphML node names its storey or its stair", () => {
  const levels = (items) => [...new Set(items.map(({ storeyName, stairName }) => storeyName ?? stairName))].sort();
  const { features } = JSON.parse(exportGraph(graph, "geojson"));
  expect(levels(features.map(({ properties }) => properties))).toEqual(["east", "first", "ground"]);
  const nodes = graphml.parse(Graph, exportGraph(graph, "graphml")).mapNodes((_, attributes) => attributes);
  expect(levels(nodes)).toEqual(["east", "first", "ground"]);
  expect([...new Set(nodes.map(({ z }) => z))].sort()).toEqual([0, 0.75, 1.5, 2.25, 3]);
});

test("a Menge mesh has a group for each storey and stair, and the plane of each flight", () => {
  const nav = exportGraph(graph, "menge-nav");
  expect(nav.match(/^[a-z]+$/gm)).toEqual(["ground", "first", "east"]);
  const planes = nav
    .split("east")[1]
    .trim()
    .split("\n\n")
    .map((node) => node.split("\n").at(-3).trim().split(" ").map(Number));
  expect(planes).toEqual([near(0.75, 0, -0.75 * 6.5), near(0, 0, 1.5), near(-0.75, 0, 1.5 + 0.75 * 8.5)]);
});

test("a flat format needs --storey, and any format takes it", () => {
  const dir = scratch();
  const exported = (format, ...more) => ["export", STORED_STOREYS, "--format", format, "-o", "out", ...more];
  for (const format of ["wkt", "menge-roadmap"])
    expect(dir.refuse(...exported(format))).toMatch(/--storey: "ground", "first"/);
  expect(dir.refuse(...exported("wkt", "--storey", "frist"))).toMatch(/did you mean "first"/);
  dir.run(...exported("wkt", "--storey", "first"));
  const floor = new WKTReader().read(dir.read("out"));
  expect([IsValidOp.isValid(floor), floor.getArea()]).toEqual([true, expect.closeTo(areaOn(1), 3)]);

  const { features } = JSON.parse(exportGraph(graph, "geojson", { storey: "first" }));
  expect(
    features
      .filter(({ properties }) => properties.kind === "room")
      .map(({ properties, geometry }) => [properties.name, geometry?.type]),
  ).toEqual([
    ["office", "Polygon"],
    ["room 4", "Polygon"],
    ["east", undefined],
  ]);
  expect(
    graphml
      .parse(Graph, exportGraph(graph, "graphml", { storey: "first" }))
      .everyNode((_, { roomName }) => roomName !== "lobby"),
  ).toBe(true);
  expect(parseMengeNav(exportGraph(graph, "menge-nav", { storey: "ground" })).area).toBeCloseTo(areaOn(0), 3);
});

test("the commands build, list and plan across storeys", () => {
  const dir = scratch();
  expect(dir.run("build", STORED_BUILDING, "-o", "g.json", "--png", "g.png").stdout).toMatch(
    /storeys: +ground, first\nstairs: +1/,
  );
  expect(dir.run("inspect", "g.json").stdout).toMatch(
    /first +at 3 m .*\nstairs: +1\n +east +2 flights +from ground to first/,
  );
  dir.write("q.csv", "from_x,from_y,from_storey,to_x,to_y,to_storey\n6,4.4,ground,6,4.6,first\n");
  const { stdout } = dir.run("path", "g.json", "--from", "6,4.4,ground", "--to", "6,4.6,first", "--json");
  expect(JSON.parse(stdout).length).toBeCloseTo(6.2, 6);
  expect(dir.run("path", "g.json", "--queries", "q.csv", "--json").stdout).toBe(stdout);
  expect(dir.refuse("path", "g.json", "--from", "6,4.4", "--to", "6,4.6,first")).toMatch(
    /--from.*must name its storey/,
  );
});
