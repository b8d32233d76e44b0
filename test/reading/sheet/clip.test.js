import fc from "fast-check";
import { expect, test } from "vitest";
import { box } from "../../../fixtures/generator/dxf.mjs";
import { distanceToSegment, lerp, polylineLength } from "../../../src/geometry/point.ts";
import { distanceToEdge, ringContains, signedArea } from "../../../src/geometry/ring.ts";
import { clipAreas, clipStrokes } from "../../../src/reading/sheet/clip.ts";
import { runs } from "../../support/plans.js";

const path = (...xy) => xy.flatMap((x, k) => (k % 2 ? [] : [[x, xy[k + 1]]]));
const cut = (points, rings, keep) => clipStrokes([{ points }], rings, keep).map((stroke) => stroke.points.flat());
const SQUARE = [box(0, 0, 4, 4)];
const encloses = (rings, point) => rings.filter((ring) => ringContains(ring, ...point)).length % 2 === 1;

test("a line is cut where it crosses, and a hole is outside", () => {
  const rings = [...SQUARE, box(1, 1, 3, 3)];
  expect(cut(path(-2, 2, 6, 2), rings, "inside").flat()).toEqual([0, 2, 1, 2, 3, 2, 4, 2]);
  expect(cut(path(-2, 2, 6, 2), rings, "outside").flat()).toEqual([-2, 2, 0, 2, 1, 2, 3, 2, 4, 2, 6, 2]);
});

test("a line on the edge is inside, and one that touches a corner stays whole", () => {
  expect(cut(path(-2, 4, 6, 4), SQUARE, "inside")).toEqual([[0, 4, 4, 4]]);
  expect(cut(path(1, 4 + 1e-7, 3, 4), SQUARE, "outside")).toEqual([]);
  expect(cut(path(3, 5, 5, 3), SQUARE, "outside")).toEqual([[3, 5, 5, 3]]);
});

test("a closed line that is opened is one line", () => {
  expect(cut(path(2, 1, 6, 1, 6, 3, 2, 3, 2, 1), SQUARE, "inside")).toEqual([[4, 3, 2, 3, 2, 1, 4, 1]]);
});

test("what is wholly kept is returned as it is", () => {
  const [stroke, area] = [{ points: path(0, 0, 3, 1, 0, 3) }, { rings: [path(0, 0, 3, 1, 0, 3)] }];
  for (const [rings, keep] of [
    [SQUARE, "inside"],
    [[path(0, 0, 4, 0, 0, 4)], "inside"],
    [[box(2.5, 2.5, 9, 9)], "outside"],
    [[], "outside"],
  ]) {
    expect(clipStrokes([stroke], rings, keep)[0]).toBe(stroke);
    expect(clipAreas([area], rings, keep)[0]).toBe(area);
  }
});

test("a small area far from the origin is cut exactly by a huge clip", () => {
  const area = { rings: [box(5e6, 0.1, 5e6 + 0.5, 0.7)] };
  const [{ rings }] = clipAreas([area], [box(-1e12, -1e12, 1e12, 0.3)], "inside");
  expect(rings[0].toSorted()).toEqual(box(5e6, 0.1, 5e6 + 0.5, 0.3).toSorted());
  expect(Math.abs(signedArea(rings[0]))).toBeCloseTo(0.1, 9);
});

test("marks with no size or no place are inside nothing", () => {
  const lines = [[], path(9, 9), path(Number.NaN, 1, 2, 2, 3, 1), path(Infinity, 1, 2, 2, 3, 1)];
  const rings = [...SQUARE, [], path(Number.NaN, 0, 1, 1, 2, 0)];
  const marks = lines.map((points) => ({ points, rings: [points] }));
  expect([...clipStrokes(marks, rings, "inside"), ...clipAreas(marks, rings, "inside")]).toEqual([]);
});

// A coarse lattice gives shared corners, repeated points and overlapping sides.
const tangle = fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 2, maxLength: 12, size: "max" });
const tangles = fc.array(tangle, { minLength: 1, maxLength: 3 });

test("any line falls into the parts that a test of each point gives", () => {
  const holds = fc.property(tangle, tangles, (points, all) => {
    const rings = all.filter((ring) => ring.length > 2);
    const [inside, outside] = ["inside", "outside"].map((keep) => clipStrokes([{ points }], rings, keep));
    const length = [...inside, ...outside].reduce((sum, part) => sum + polylineLength(part.points), 0);
    expect(length).toBeCloseTo(polylineLength(points), 6);
    for (let i = 1; i < points.length; i++) {
      const at = lerp(points[i - 1], points[i], Math.SQRT1_2);
      if (`${points[i - 1]}` === `${points[i]}`) continue;
      const isInside = encloses(rings, at) || rings.some((ring) => distanceToEdge(ring, at) < 1e-9);
      const passes = ({ points: part }) => part.some((b, k) => k > 0 && distanceToSegment(part[k - 1], b, at) < 1e-9);
      expect([inside.some(passes), outside.some(passes)]).toEqual([isInside, !isInside]);
    }
  });
  fc.assert(holds, runs(200));
});

test("any area falls into the parts that a test of each point gives", () => {
  const probes = Array.from({ length: 64 }, (_, k) => [(k % 8) + Math.SQRT1_2, (k >> 3) + 1 / Math.PI]);
  const holds = fc.property(tangles, tangles, fc.constantFrom("inside", "outside"), (rings, clip, keep) => {
    const left = clipAreas([{ rings }], clip, keep).flatMap((area) => area.rings);
    expect(probes.map((at) => encloses(left, at))).toEqual(
      probes.map((at) => encloses(rings, at) && encloses(clip, at) === (keep === "inside")),
    );
  });
  fc.assert(holds, runs(200));
});
