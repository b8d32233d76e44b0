import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  ConvexPolygon,
  DistanceField,
  Euclidean2DNavigationGraph,
  Euclidean2DPassage,
  findPath,
} from "../../src/core.ts";
import { spaceOf } from "../../src/planning/space.ts";
import { along, distancesFrom, gap, isOnFloor, isPinch, sees } from "../support/oracle.js";
import {
  box,
  clearance,
  dice,
  floorAt,
  floorLabels,
  graphOf,
  plan,
  randomPlans,
  runs,
  walled,
} from "../support/plans.js";

const PLANNERS = ["shortest", "portal", "roadmap"];
const SPARSE = [0, 0, 0.01, 0.03];

/** Pixel centres, pixel corners and the middles of pixel sides: so, often on vertices, on edges and in line. */
function places(pixels, seed, count, wanted = (point) => isOnFloor(pixels, point) && !isPinch(pixels, point)) {
  const random = dice(seed);
  const tries = Array.from({ length: 20 * count }, () =>
    [pixels.width, pixels.height].map((side) => Math.round(2 * random() * side) / 2),
  );
  return tries.filter(wanted).slice(0, count);
}

describe("on random plans", () => {
  test("shortest and the distance field agree with a visibility graph; no planner crosses a wall", () => {
    const holds = fc.property(randomPlans(26, [0, 0.02, 0.1, 0.25]), fc.nat(), (pixels, seed) => {
      // A speck of floor far away makes the graph's epsilon large beside its cells, as it is on a big plan.
      const isFloor = (x, y) => floorAt(pixels, Math.floor(x), Math.floor(y)) || (x > 1999 && y < 1);
      const graph = graphOf(seed % 2 ? pixels : plan(2000, pixels.height, isFloor), { tolerance: 0 });
      const [from, ...goals] = places(pixels, seed, 12);
      fc.pre(from !== undefined);
      const truth = distancesFrom(pixels, from);
      const field = new DistanceField(graph, [from]);
      for (const to of goals) {
        const shortest = truth(to);
        expect(field.at(to)?.distance ?? Infinity).toBeCloseTo(shortest, 4);
        for (const planner of PLANNERS) {
          const { status, length, points } = findPath(graph, from, to, { planner });
          expect(status).toBe(shortest < Infinity ? "ok" : "unreachable");
          if (status !== "ok") continue;
          if (planner === "shortest") expect(length).toBeCloseTo(shortest, 4);
          expect([points[0], points.at(-1)]).toEqual([from, to]);
          expect(points.slice(1).filter((point, i) => !sees(pixels, points[i], point))).toEqual([]);
        }
      }
    });
    fc.assert(holds, runs(120));
  });

  test("landmarks change no path: a planner that has answered many queries agrees with a new one", () => {
    let guided = 0;
    const plans = randomPlans(40, [0.02, 0.1, 0.25]);
    const holds = fc.property(plans, fc.constantFrom(0, 0, 0.3), fc.nat(), (pixels, radius, seed) => {
      const [seasoned, fresh] = [0, 1].map(() => graphOf(pixels, { tolerance: 0 }));
      const ends = places(pixels, seed, 40);
      for (const from of ends) for (const to of ends) findPath(seasoned, from, to, { radius });
      const few = ends.slice(1, 9);
      const [first, second] = [seasoned, fresh].map((graph) =>
        few.map((to) => findPath(graph, ends[0], to, { radius })),
      );
      expect(first).toEqual(second);
      const hasLandmarks = (graph) => spaceOf(graph, radius).shortest.landmarks !== undefined;
      if (hasLandmarks(seasoned) && !hasLandmarks(fresh)) guided++;
    });
    fc.assert(holds, runs(30));
    expect(guided).toBeGreaterThan(10);
  });

  test("a path with a radius keeps it, and is found wherever the agent surely fits", () => {
    const radii = fc.constantFrom(0.3, 0.5, 1, 1.5, 2.37);
    const holds = fc.property(randomPlans(40, SPARSE), radii, fc.nat(), (pixels, radius, seed) => {
      const graph = graphOf(pixels, { tolerance: 0 });
      const roomy = plan(
        pixels.width,
        pixels.height,
        (x, y) => clearance(pixels, [x, y], radius + 1) >= radius + Math.SQRT1_2,
      );
      const roomAt = floorLabels(roomy);
      const [from, ...goals] = places(pixels, seed, 6, (point) => clearance(pixels, point, radius + 1) >= radius);
      fc.pre(from !== undefined);
      const field = new DistanceField(graph, [from], { radius });
      for (const to of goals) {
        const [shortest, ...others] = PLANNERS.map((planner) => findPath(graph, from, to, { planner, radius }));
        const room = roomAt(...from.map(Math.floor));
        if (room && room === roomAt(...to.map(Math.floor))) expect(shortest.status).toBe("ok");
        expect(others.map(({ status }) => status)).toEqual([shortest.status, shortest.status]);
        expect(field.at(to)?.distance ?? Infinity).toBeCloseTo(shortest.length ?? Infinity, 3);
        if (shortest.status !== "ok") continue;
        for (const { points, length } of [shortest, ...others]) {
          expect(length).toBeGreaterThan(shortest.length - 1e-4);
          expect(
            Math.min(...along(points, 0.2).map((point) => clearance(pixels, point, radius))),
          ).toBeGreaterThanOrEqual(0.98 * radius);
        }
      }
    });
    fc.assert(holds, runs(80));
  });

  test.each(["complete", "navigator"])("on %s graphs, a scale and a far origin change no answer", (method) => {
    const [scale, origin] = [0.037, [-1200.5, 431000]];
    const world = (point) => point.map((value, k) => origin[k] + scale * value);
    const holds = fc.property(
      randomPlans(50, SPARSE),
      fc.constantFrom(0, 0.8, 2.1),
      fc.nat(),
      (pixels, radius, seed) => {
        const [near, far] = [{}, { scale, origin }].map((frame) => graphOf(pixels, { method, ...frame }));
        const random = dice(seed);
        const centre = () => near.regions[Math.floor(random() * near.regionCount)].centroid;
        for (let n = 0; n < 6; n++) {
          const [from, to] = [centre(), centre()];
          const [a, b] = [
            findPath(near, from, to, { radius }),
            findPath(far, world(from), world(to), { radius: scale * radius }),
          ];
          const joined = findPath(near, from, to).status === "ok";
          expect([a.status === "unreachable", b.status === "unreachable"]).toEqual([!joined, !joined]);
          if (radius === 0) expect((b.length ?? 0) / scale).toBeCloseTo(a.length ?? 0, 3);
          if (method === "navigator" && a.points)
            expect(a.points.slice(1).filter((point, i) => !sees(pixels, a.points[i], point))).toEqual([]);
          const inverse = findPath(far, world(to), world(from), { radius: scale * radius });
          expect(inverse.length ?? -1).toBeCloseTo(b.length ?? -1, 4);
        }
      },
    );
    fc.assert(holds, runs(60));
  });

  test("a field to a polygon gives the least distance to any point of it", () => {
    const holds = fc.property(randomPlans(24, [0, 0.03, 0.1]), fc.nat(), (pixels, seed) => {
      const graph = graphOf(pixels, { tolerance: 0 });
      const random = dice(seed);
      const triangle = [0, 1, 2].map(() => [random() * pixels.width, random() * pixels.height]);
      const polygon = new ConvexPolygon(triangle);
      const field = new DistanceField(graph, [triangle]);
      const rim = along([...triangle, triangle[0]], 0.1);
      for (const from of places(pixels, seed, 4)) {
        const sampled = polygon.containsBoundaryIncluded(from)
          ? 0
          : Math.min(...rim.map((to) => findPath(graph, from, to).length ?? Infinity));
        const value = field.at(from);
        expect(value?.distance ?? Infinity).toBeLessThanOrEqual(sampled + 1e-5);
        if (!value) continue;
        // The waypoints lead to the polygon, in sight of each other, in just that distance.
        let [at, walked] = [from, 0];
        for (let step = 0; step < 100 && gap(at, field.at(at).waypoint) > 1e-5; step++) {
          const { waypoint } = field.at(at);
          walked += findPath(graph, at, waypoint).length;
          at = waypoint;
        }
        expect(walked).toBeCloseTo(value.distance, 4);
        expect(field.at(at).distance).toBeLessThan(1e-4);
      }
    });
    fc.assert(holds, runs(40));
  });
});

test("behind a corner, a field has no hole where a goal's side meets the wall just before that corner", () => {
  for (let k = 1; k <= 40; k++) {
    // A wall runs at 45 degrees up to the tip (20, 20) of a wedge. The goal's side meets it a little short of the tip.
    const [below, ahead, behind] = [
      [
        [0, 0],
        [20, 0],
        [20, 20],
      ],
      box(20, 0, 4000, 40),
      [
        [20, 20],
        [20, 40],
        [0, 40],
      ],
    ].map((ring) => new ConvexPolygon(ring));
    const passages = [
      new Euclidean2DPassage(below, ahead, [
        [20, 0],
        [20, 20],
      ]),
      new Euclidean2DPassage(behind, ahead, [
        [20, 20],
        [20, 40],
      ]),
    ];
    const short = k / 100;
    const field = new DistanceField(Euclidean2DNavigationGraph.of([below, ahead, behind], passages), [
      box(10, 5, 20 - short, 20),
    ]);
    expect(field.at([17, 24])?.distance).toBeCloseTo(Math.SQRT2 * short + 5, 4);
  }
});

describe.each(PLANNERS)("the %s planner", (planner) => {
  test("knows that a spur pinches a room, though no passage is short", () => {
    const graph = graphOf(walled(200, 60, [100, 10, 101, 60]));
    const statuses = [4.9, 5, 5.15].map((radius) => findPath(graph, [30, 40], [170, 40], { planner, radius }).status);
    expect(statuses).toEqual(["ok", "ok", "too-narrow"]);
  });

  test("lets a wide agent through open floor that is cut into narrow passages", () => {
    const strips = [0, 1, 2, 3].map((k) => new ConvexPolygon(box(5, k, 10, k + 1)));
    const hall = new ConvexPolygon(box(0, 0, 5, 4));
    const passages = strips.flatMap((strip, k) => [
      new Euclidean2DPassage(hall, strip, [
        [5, k],
        [5, k + 1],
      ]),
      ...(k > 0
        ? [
            new Euclidean2DPassage(strip, strips[k - 1], [
              [5, k],
              [10, k],
            ]),
          ]
        : []),
    ]);
    const graph = Euclidean2DNavigationGraph.of([hall, ...strips], passages);
    expect(findPath(graph, [2, 2.1], [8, 2.1], { planner, radius: 1.8 })).toMatchObject({ status: "ok", length: 6 });
  });

  test("joins an end that is near a wall to where the agent fits, on its own side of the wall", () => {
    const graph = graphOf(walled(60, 40, [30, 0, 31, 25]));
    const { points } = findPath(graph, [29.5, 10], [10, 15], { planner, radius: 4 });
    expect(points).toEqual([
      [29.5, 10],
      [expect.closeTo(26, 2), expect.closeTo(10, 9)],
      [10, 15],
    ]);
  });

  test("tells the four statuses apart", () => {
    const graph = graphOf(walled(90, 20, [30, 0, 32, 17], [60, 0, 62, 20]));
    const statuses = [
      [20, 10],
      [45, 10],
      [80, 10],
      [31, 10],
    ].map((to) => findPath(graph, [10, 10], to, { planner, radius: 2 }).status);
    expect(statuses).toEqual(["ok", "too-narrow", "unreachable", "off-floor"]);
  });
});

test("the way round a corner with a radius is two tangents and an arc", () => {
  // From (10, 15) to (45, 50) about the corner (40, 20), at radius 5: 30 along, a quarter circle, 30 up.
  const { length } = findPath(graphOf(walled(70, 60, [0, 20, 40, 60])), [10, 15], [45, 50], { radius: 5 });
  expect(Math.abs(length - 60 - 2.5 * Math.PI)).toBeLessThan(0.01 * 2.5 * Math.PI);
});

test("a passage across a gap to a slanted head is walked, either way", () => {
  const [tail, head] = [
    box(0, 0, 4, 4),
    [
      [5, 2],
      [7, -1],
      [9, 2],
      [7, 5],
    ],
  ].map((ring) => new ConvexPolygon(ring));
  const graph = Euclidean2DNavigationGraph.of(
    [tail, head],
    [
      new Euclidean2DPassage(tail, head, [
        [4, 1],
        [4, 3],
      ]),
    ],
  );
  expect(findPath(graph, [7, 2], [1, 2], { radius: 0.9 }).length).toBeCloseTo(6, 9);
  expect(findPath(graph, [7, 2], [2, 2], { radius: 1.1 }).status).toBe("too-narrow");
  expect(findPath(graph, [4.5, 2], [1, 2]).status).toBe("off-floor");
});

test("a bad radius, planner or end is refused", () => {
  const graph = graphOf(walled(9, 9));
  expect(() => findPath(graph, [1, 1], [2, 2], { radius: -1 })).toThrow(/radius must be/);
  expect(() => findPath(graph, [1, 1], [2, 2], { planner: "portel" })).toThrow(/"portal"/);
  expect(() => findPath(graph, [1, Number.NaN], [2, 2])).toThrow(/the start must be/);
});
