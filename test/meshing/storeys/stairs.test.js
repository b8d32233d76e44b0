import { expect, test } from "vitest";
import { DistanceField, findPath } from "../../../src/core.ts";
import { buildingOf } from "../../support/buildings.js";
import { near } from "../../support/matchers.js";
import { box, walled } from "../../support/plans.js";

const OPEN = walled(120, 60);
const edge = (x, y0 = 2, y1 = 3.2) => [
  [x, y0],
  [x, y1],
];
const STRAIGHT = { flights: [{ bottom: edge(4), top: edge(8) }] };
const WITH_REST = {
  flights: [
    { bottom: edge(4), top: edge(5) },
    { bottom: edge(6), top: edge(9) },
  ],
  landings: [box(5, 2, 6, 3.2)],
};

/** Two halls of 12 m × 6 m, 3 m apart. */
function halls(stair, { lower = OPEN, upper = OPEN, ...options } = {}) {
  const storeys = [
    { name: "ground", plan: lower, ...options },
    { name: "first", plan: upper, elevation: 3, ...options },
  ];
  return buildingOf({ storeys, stairs: [{ name: "main", from: "ground", to: "first", ...stair }] }).graph;
}

const up = (graph, options) => findPath(graph, [1, 2.6, "ground"], [11, 2.6, "first"], options);

test.each(["shortest", "portal", "roadmap"])(
  "the %s path has heights, and its length is along the slope",
  (planner) => {
    const points = [
      [1, 2.6, 0],
      [4, 2.6, 0],
      [8, 2.6, 3],
      [11, 2.6, 3],
    ].map((point) => near(...point));
    expect(up(halls(STRAIGHT), { planner, radius: 0.3 })).toEqual({
      status: "ok",
      length: expect.closeTo(3 + 5 + 3, 6),
      points,
    });
  },
);

test("a distance field spans the storeys, and a goal is on its own alone", () => {
  const field = new DistanceField(halls(STRAIGHT), [{ polygon: box(10, 0, 12, 6), storey: "first" }]);
  const at = (...position) => field.at(position).distance;
  expect([at(11, 2.6, "first"), at(6, 2.6, "main"), at(1, 2.6, "ground")]).toEqual(near(0, 2.5 + 2, 3 + 5 + 2));
  expect(at(11, 2.6, "ground")).toBeGreaterThan(7 + 5 + 2);
});

test("a stair is cut out of both storeys, and its sides are walls", () => {
  const graph = halls(STRAIGHT);
  expect(graph.area).toBeCloseTo(2 * (72 - 4.8) + 4.8, 6);
  for (const storey of ["ground", "first"]) {
    expect(graph.regionIdAt([6, 2.6, storey])).toBeUndefined();
    expect(findPath(graph, [6, 1, storey], [6, 4.2, storey]).length).toBeCloseTo(2 * Math.hypot(2, 1) + 1.2, 6);
  }
  expect([0.59, 0.61].map((radius) => up(graph, { radius }).status)).toEqual(["ok", "too-narrow"]);
});

test("whatever is drawn under a stair goes, and so does a tread's line across its end", () => {
  const treads = walled(120, 60, ...[39, 49, 59, 69, 80].map((x) => [x, 20, x + 1, 32]));
  expect(up(halls(STRAIGHT, { lower: treads, upper: treads, tolerance: 1.5 }), { radius: 0.5 }).length).toBeCloseTo(
    11,
    6,
  );
});

test("flights share the rise by their lengths, and the stair is a room with a door at each end", () => {
  const graph = halls(WITH_REST);
  expect(graph.stairs[0].flights.map(({ elevations }) => elevations)).toEqual([
    [0, 0.75],
    [0.75, 3],
  ]);
  expect(graph.roomAt([5.5, 2.6, "main"])).toEqual({ name: "main", area: 6, stair: 0 });
  expect(graph.doors).toMatchObject([
    { name: "main bottom", width: 1.2, storey: 0 },
    { name: "main top", width: 1.2, storey: 1 },
  ]);
});

test.each([
  ["from the upper storey to the lower", { ...STRAIGHT, from: "first", to: "ground" }],
  ["with an edge the other way round", { flights: [{ bottom: edge(4), top: edge(8).reverse() }] }],
])("a stair may be written %s", (_, stair) => {
  expect(halls(stair).stairs).toEqual(halls(STRAIGHT).stairs);
});

test("a flight that is a little off its landing is moved onto it", () => {
  expect(halls({ ...WITH_REST, landings: [box(5.05, 2, 5.95, 3.2)] }).floorCount).toBe(1);
});

test("with several storeys, a position names one, and a misspelt one gets a suggestion", () => {
  const graph = halls(STRAIGHT);
  expect(() => findPath(graph, [1, 1], [2, 2, "first"])).toThrow(/the start must name its storey/);
  expect(() => findPath(graph, [1, 1, "grund"], [2, 2, "first"])).toThrow(/did you mean "ground"/);
  expect(graph.regionIdAt([1, 1, 2.9])).toBe(graph.regionIdAt([1, 1, "first"]));
});

test.each([
  [
    { flights: [{ bottom: edge(4), top: edge(13) }] },
    /line \d+: the stair "main" meets no floor of the storey "first" at its top/,
  ],
  [{ flights: [{ bottom: edge(-2), top: edge(3) }] }, /"ground" at its bottom/],
  [{ flights: [{ bottom: edge(4), top: edge(4, 4, 5) }] }, /not opposite sides of a convex shape/],
  [{ ...WITH_REST, landings: [] }, /has 2 flights and 0 landings/],
  [{ ...WITH_REST, landings: [box(5, 2, 5.5, 3.2)] }, /the bottom of flight 2 must lie along a side of landing 1/],
  [{ ...STRAIGHT, to: "ground" }, /does not rise/],
])("%j is refused", (stair, message) => {
  expect(() => halls(stair)).toThrow(message);
});

test("a wall across a stair's end is no tread, if it is as thick as walls are or was drawn as an edit", () => {
  const refusal = /meets no floor of the storey "ground" at its bottom/;
  expect(() => halls(STRAIGHT, { lower: walled(120, 60, [38, 15, 40, 37]) })).toThrow(refusal);
  expect(() => halls(STRAIGHT, { edits: [{ wall: box(3.9, 1.5, 4, 3.7) }] })).toThrow(refusal);
});

const tower = (stairs, elevations = [0, 3, 6]) =>
  buildingOf({ storeys: elevations.map((elevation, k) => ({ name: `s${k}`, plan: OPEN, elevation })), stairs });
const LOWER = { name: "a", from: "s0", to: "s1", ...STRAIGHT };

test.each([
  ["is a copy of it", STRAIGHT],
  ["rises the other way", { flights: [{ bottom: edge(8), top: edge(4) }] }],
  ["goes on to the next storey", { to: "s2", flights: [{ bottom: edge(4), top: edge(11) }] }],
])("a stair that runs through another and %s is refused", (_, stair) => {
  expect(() => tower([LOWER, { ...LOWER, name: "b", ...stair }])).toThrow(/"b" runs through the stair "a"/);
});

test("stairs may stand beside and above each other", () => {
  const beside = { ...LOWER, name: "b", flights: [{ bottom: edge(8, 3.15, 4.4), top: edge(4, 3.15, 4.4) }] };
  const above = { name: "c", from: "s1", to: "s2", ...STRAIGHT };
  const { graph, report } = tower([LOWER, beside, above]);
  expect([graph.stairs.length, graph.floorCount, report.warnings]).toEqual([3, 1, []]);
});

test("an elevation in millimetres draws a warning", () => {
  expect(tower([LOWER], [0, 3000]).report.warnings).toEqual([
    expect.stringMatching(/the stair "a" rises 3000 over a length of 4, .* same units/),
  ]);
});

test("a lone landing needs no list round it", () => {
  expect(halls({ ...WITH_REST, landings: WITH_REST.landings[0] }).stairs).toEqual(halls(WITH_REST).stairs);
});
