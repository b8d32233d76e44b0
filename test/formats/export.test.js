import fc from "fast-check";
import Graph from "graphology";
import graphml from "graphology-graphml";
import GeoJSONReader from "jsts/org/locationtech/jts/io/GeoJSONReader.js";
import WKTReader from "jsts/org/locationtech/jts/io/WKTReader.js";
import IsValidOp from "jsts/org/locationtech/jts/operation/valid/IsValidOp.js";
import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, exportGraph } from "../../src/core.ts";
import { graphOf, randomPlans, runs, walled } from "../support/plans.js";

const rooms = graphOf(walled(100, 50, [48, 0, 52, 20], [48, 30, 52, 50]), { scale: 0.1 });

test("JTS reads the WKT as valid, with a polygon for each floor and the area of the floor's pixels", () => {
  const holds = fc.property(randomPlans(30), fc.constantFrom(0, 1.5), (pixels, tolerance) => {
    const graph = graphOf(pixels, { tolerance });
    const area = new WKTReader().read(exportGraph(graph, "wkt"));
    expect([IsValidOp.isValid(area), area.getNumGeometries()]).toEqual([true, graph.floorCount]);
    expect(area.getArea()).toBeCloseTo(tolerance === 0 ? pixels.data.filter(Boolean).length : graph.area, 5);
  });
  fc.assert(holds, runs(80));
});

test("the WKT of a navigator graph takes in the doorway that its passage crosses", () => {
  const graph = graphOf(walled(100, 50, [48, 0, 52, 20], [48, 30, 52, 50]), { method: "navigator" });
  const area = new WKTReader().read(exportGraph(graph, "wkt"));
  expect([area.getGeometryType(), area.getArea()]).toEqual(["Polygon", 4840]);
});

test("JTS reads the GeoJSON's regions and passages", () => {
  const { features } = new GeoJSONReader().read(exportGraph(rooms, "geojson"));
  const sizes = features.map(
    ({ geometry, properties: { kind } }) =>
      `${kind} ${(kind === "region" ? geometry.getArea() : geometry.getLength()).toFixed(2)}`,
  );
  expect(sizes.sort()).toEqual([...Array(4).fill("passage 1.00"), "region 0.40", "region 24.00", "region 24.00"]);
});

test("graphology-graphml reads the GraphML, and a key stays text", () => {
  const key = '<a href="x">&amp;';
  const renamed = Euclidean2DNavigationGraph.fromJSON(
    rooms.serialize().replaceAll(/"(key|source|target)":"0"/g, `"$1":${JSON.stringify(key)}`),
  );
  const graph = graphml.parse(Graph, exportGraph(renamed, "graphml"));
  expect([graph.nodes(), graph.directedSize, graph.mapEdges((_, { width }) => width)]).toEqual([
    [key, "1", "2"],
    4,
    [1, 1, 1, 1],
  ]);
  expect(new WKTReader().read(graph.getNodeAttribute(key, "polygon")).getArea()).toBeCloseTo(
    graph.getNodeAttribute(key, "area"),
    9,
  );
});
