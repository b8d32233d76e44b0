import { expect, test } from "vitest";
import { Euclidean2DNavigationGraph, exportGraph, findPath, parseMengeNav, Roadmap } from "../../src/core.ts";
import { buildGraph } from "../../src/index.ts";
import { OFFICE } from "../support/command.js";
import { box } from "../support/plans.js";

/** A mesh of polygons and of edges [point, point, node, node], with a vertex of its own for every point. */
function nav(polygons, edges) {
  const points = [];
  const id = (point) => points.push(point.join(" ")) - 1;
  const nodes = polygons.map((polygon) => `0 0\n${polygon.length} ${polygon.map(id).join(" ")}\n0 0 0\n0\n0`);
  const portals = edges.map(([a, b, ...ends]) => [id(a), id(b), ...ends].join(" "));
  return [points.length, ...points, portals.length, ...portals, 0, "group", nodes.length, ...nodes].join("\n");
}

/** A hall, with a clockwise spur that meets it in mid-side. */
const TEE = nav([box(0, 0, 10, 2), box(4, 2, 6, 8).reverse()], [[[4, 2], [6, 2], 0, 1]]);

test.each(["shortest", "portal", "roadmap"])("%s plans through a T-junction, in either winding", (planner) => {
  const mesh = parseMengeNav(TEE);
  const { length } = findPath(mesh, [1, 1], [5, 7], { planner });
  expect(length).toBeGreaterThanOrEqual(Math.hypot(3, 1) + Math.hypot(1, 5) - 1e-9);
  expect(length).toBeLessThan(10.01);
  // The widest disc that fits anywhere, at the junction, has a radius of 1.25.
  expect([0.9, 1.3].map((radius) => findPath(mesh, [1, 1], [5, 7], { planner, radius }).status)).toEqual([
    "ok",
    "too-narrow",
  ]);
});

test("a T-junction on a slanted side is mended where its coordinates were rounded", () => {
  const mesh = parseMengeNav(
    nav(
      [
        [
          [0, 0],
          [9, 0],
          [9, 3],
        ],
        [
          [1, 0.333],
          [2, 0.667],
          [2, 5],
          [1, 5],
        ],
      ],
      [],
    ).replace(/\n0\n0\ngroup/, "\n1\n3 4 0 1\n0\ngroup"),
  );
  expect(findPath(mesh, [1.5, 4], [1.5, 0.1]).length).toBeCloseTo(3.9, 9);
});

test("a deck over a hall neither joins it nor narrows it", () => {
  const polygons = [box(0, 0, 20, 6), box(20, 0, 24, 12), box(8, 9, 20, 12), box(8, -9, 11, 9)];
  const mesh = parseMengeNav(
    nav(polygons, [
      [[20, 0], [20, 6], 0, 1],
      [[20, 9], [20, 12], 1, 2],
      [[8, 9], [11, 9], 2, 3],
    ]),
  );
  expect(findPath(mesh, [3, 3], [17, 3], { radius: 2.5 }).length).toBeCloseTo(14, 9);
  expect(findPath(mesh, [2, 6], [11, -6]).length).toBeCloseTo(18 + 3 + 9 + 15, 6);
});

test.each(["complete", "navigator"])(
  "a %s graph keeps its paths through a .nav file and back to JSON",
  async (method) => {
    const { graph } = await buildGraph(OFFICE, {
      scale: 0.05,
      method,
      seeds: [
        [5, 16],
        [7, 19],
      ],
    });
    const again = Euclidean2DNavigationGraph.fromJSON(parseMengeNav(exportGraph(graph, "menge-nav")).serialize());
    const [direct, indirect] = [graph, again].map((each) => findPath(each, [5, 16], [14, 19], { radius: 0.2 }));
    expect(direct.status).toBe("ok");
    expect(indirect.length).toBeCloseTo(direct.length, 4);
  },
);

test("an exported roadmap's edges keep its radius", async () => {
  const { graph } = await buildGraph(OFFICE, { scale: 0.05 });
  const roadmap = Roadmap.load(exportGraph(graph, "menge-roadmap", { radius: 0.3 }));
  expect(roadmap.vertexCount).toBeGreaterThan(graph.regionCount);
  for (let id = 0; id < roadmap.vertexCount; id += 7) {
    const { position, neighbours } = roadmap.getVertex(id);
    const other = roadmap.getVertex(neighbours[0]).position;
    expect(findPath(graph, position, other, { radius: 0.29 }).points).toEqual([position, other]);
  }
});

test.each([
  [TEE.replace("10 2\n", "10 two\n"), /line 4: vertex 2's y must be a number/],
  [TEE.replace("8 9 0 1", "8 9 0 7"), /line 13: edge 0 names node 7/],
  [TEE.replace("8 9 0 1", "8 99 0 1"), /line 13: a vertex of edge 0/],
  [TEE.replace("10 2\n", "2 1\n"), /line 17: node 0: the polygon is not convex/],
  [TEE.replace("8 9 0 1", "0 1 0 1"), /line 13: edge 0, from node 0 to 1/],
  [TEE.slice(0, -4), /line 24: the file ends/],
])("damage %# is refused with its line", (text, message) => {
  expect(() => parseMengeNav(text)).toThrow(message);
});
