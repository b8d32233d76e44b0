import { expect, test } from "vitest";
import { block, entity, insert } from "../../../fixtures/generator/dxf.mjs";
import { distanceToSegment } from "../../../src/geometry/point.ts";
import { bounds, linesOf, near, read, unreadOf, xyz } from "./sheets.js";

/** A wall along the x axis, with a doorway from 2 to 3 and a window from 5 to 6. Each panel is x, x, z, z. */
const PANELS = [
  [0, 2, 0, 2.7],
  [2, 3, 2.1, 2.7],
  [3, 5, 0, 2.7],
  [5, 6, 0, 0.9],
  [5, 6, 2.1, 2.7],
  [6, 8, 0, 2.7],
];
const cornersOf = ([x0, x1, z0, z1]) => [
  [x0, 0, z0],
  [x1, 0, z0],
  [x1, 0, z1],
  [x0, 0, z1],
];
const face = (corners) =>
  entity(
    "3DFACE",
    "0",
    corners.flatMap((corner, k) => xyz(10 + k, corner)),
  );
const slab = (z) =>
  face([
    [0, 0, z],
    [8, 0, z],
    [8, 5, z],
    [0, 5, z],
  ]);
const faces = (panels = PANELS) => panels.map((panel) => face(cornersOf(panel)));
const vertex = (at, ...groups) => entity("VERTEX", "0", xyz(10, at), ...groups);
const mesh = (corners) =>
  entity(
    "MESH",
    "0",
    92,
    corners.length,
    corners.flatMap((at) => xyz(10, at)),
    93,
    corners.length + 1,
    90,
    corners.length,
    corners.flatMap((_, k) => [90, k]),
    94,
    0,
    95,
    0,
    90,
    0,
  );

/** The wall metre by metre: # where it is drawn. */
function planOf({ strokes }, unit = 1) {
  const isDrawn = (x) => strokes.some(({ points: [a, b] }) => distanceToSegment(a, b, [x / unit, 0]) < 1e-6);
  return Array.from({ length: 8 }, (_, k) => (isDrawn(k + 0.5) ? "#" : " ")).join("");
}
const OPEN = "## #####";

test.each(
  Object.entries({
    faces: (corners) => [face(corners)],
    triangles: ([a, b, c, d]) => [face([a, b, c]), face([a, c, d])],
    meshes: (corners) => [mesh(corners)],
    "polyface meshes": (corners) => [
      entity("POLYLINE", "0", 70, 64),
      ...corners.map((at) => vertex(at, 70, 192)),
      vertex([0, 0], 70, 128, 71, -1, 72, 2, 73, -3, 74, 4),
    ],
    "polygon meshes": ([a, b, c, d]) => [
      entity("POLYLINE", "0", 70, 16, 71, 2, 72, 2),
      ...[a, b, d, c].map((at) => vertex(at, 70, 64)),
    ],
    "lines with a thickness": ([a, b, c]) => [entity("LINE", "0", xyz(10, a), xyz(11, b), 39, c[2] - a[2])],
    "polylines with an elevation": ([a, b, c]) => [
      entity("LWPOLYLINE", "0", 38, c[2], 39, a[2] - c[2], 10, a[0], 20, 0, 10, b[0], 20, 0),
    ],
  }),
)("in a wall of %s, a doorway is open and a window is not", (_, write) => {
  const sheet = read(PANELS.map(cornersOf).flatMap(write));
  expect([planOf(sheet), sheet.unread]).toEqual([OPEN, []]);
});

test("one face that is shaped round a doorway has two stretches", () => {
  const outline = [
    [0, 0],
    [2, 0],
    [2, 2.1],
    [3, 2.1],
    [3, 0],
    [8, 0],
    [8, 2.7],
    [0, 2.7],
  ].map(([x, z]) => [x, 0, z + 0.13]);
  expect(linesOf(read([mesh(outline)]))).toEqual([
    [0, 0, 2, 0],
    [3, 0, 8, 0],
  ]);
});

test.each([
  ["millimetres", 0.001, 4],
  ["feet", 0.3048, 2],
  ["millimetres with no header", 0.001, 0],
  ["inches with no header", 0.0254, 0],
  ["metres that are called millimetres", 1, 4],
  ["centimetres that are called millimetres", 0.01, 4],
  ["millimetres that are called metres", 0.001, 6],
])("a model in %s is cut above its own floor", (_, unit, units) => {
  const raised = insert(
    "0",
    "storey",
    [0, 0],
    30,
    412 / unit,
    [41, 42, 43].flatMap((code) => [code, 1 / unit]),
  );
  expect(planOf(read([raised], { blocks: [block("storey", faces())], units }), unit)).toBe(OPEN);
});

test("slabs and footings are left out, and a table is not", () => {
  const sheet = read([...faces([...PANELS, [0, 8, -0.6, 0]]), slab(0), slab(2.7)]);
  expect([planOf(sheet), bounds(sheet)]).toEqual([OPEN, [0, 0, 8, 0]]);
  expect(bounds(read([...faces(), slab(0.75)]))).toEqual([0, 0, 8, 5]);
});

test("the lowest storey is read, and the walls above it are named", () => {
  const sheet = read(faces([[0, 8, 3, 5.7], ...PANELS]));
  expect([planOf(sheet), unreadOf(sheet)]).toEqual([OPEN, ["1 3D walls above the lowest storey on 0"]]);
});

test("a flat drawing of faces is seen from above, at any height and beside low furniture", () => {
  expect(read([slab(30)]).strokes).toHaveLength(4);
  expect(bounds(read([slab(0), ...faces([[1, 2, 0, 0.8]])]))).toEqual([0, 0, 8, 5]);
});

test("a block that is tipped over shows the heights of its polyline", () => {
  const bent = [entity("POLYLINE", "0", 70, 8), vertex([0, 0, 0], 70, 32), vertex([1, 0, 2], 70, 32)];
  expect(linesOf(read([insert("0", "B", [0, 0], 210, 0, 220, -1, 230, 0)], { blocks: [block("B", bent)] }))).toEqual(
    near([[0, 0, 1, -2]]),
  );
});

test("a wireframe is named", () => {
  const edges = PANELS.map(cornersOf).flatMap((ring) =>
    ring.map((at, k) => entity("LINE", "0", xyz(10, at), xyz(11, ring[(k + 1) % 4]))),
  );
  expect(unreadOf(read(edges))).toEqual([expect.stringMatching(/^12 .*wireframe/)]);
});
