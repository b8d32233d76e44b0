import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import {
  curveThrough,
  ellipticArc,
  HIGHEST_DEGREE,
  polyline,
  spline,
  sweepBetween,
  TURN,
  type Vertex,
} from "./curves.js";
import type { Entity } from "./document.js";
import { cross, IN_PLACE, normalOf, type Placement, planeOf, radians, type Vector, vectorOf } from "./placement.js";
import { type DxfRecord, damagedDxf } from "./records.js";

/** What an entity draws, in a plane of its own. */
export interface Figure {
  readonly plane: Placement;
  /** A closed one repeats its first point. */
  readonly paths: readonly (readonly (Point | Vector)[])[];
  /** Each is filled by the even-odd rule. */
  readonly areas?: readonly (readonly Ring[])[];
}

const pointOf = (record: DxfRecord, code: number): Point => [record.number(code), record.number(code + 10)];
const spaceOf = (record: DxfRecord, code: number): Vector => [...pointOf(record, code), record.number(code + 20, 0)];
const closed = <T>(points: readonly T[]): T[] => [...points, ...points.slice(0, 1)];

/** How to draw each type of entity that has lines. */
export const FIGURES: ReadonlyMap<string, (entity: Entity) => Figure> = new Map([
  ["LINE", ({ record }) => ({ plane: IN_PLACE, paths: [[spaceOf(record, 10), spaceOf(record, 11)]] })],
  ["LWPOLYLINE", lightPolyline],
  ["POLYLINE", heavyPolyline],
  ["CIRCLE", arc],
  ["ARC", arc],
  ["ELLIPSE", ellipse],
  ["SPLINE", ({ record }) => ({ plane: IN_PLACE, paths: [splineOf(record, 71, 41, record.hasFlag(1))] })],
  ["HATCH", hatch],
  ["SOLID", solid],
  ["TRACE", solid],
  ["3DFACE", face],
  ["MLINE", multiline],
]);

function verticesOf(records: readonly DxfRecord[], start = 0, end = start): Vertex[] {
  return records.map((vertex) => ({
    at: pointOf(vertex, 10),
    bulge: vertex.number(42, 0),
    widths: [vertex.number(40, start), vertex.number(41, end)],
  }));
}

function widened(plane: Placement, vertices: readonly Vertex[], isClosed: boolean): Figure {
  const { path, pieces } = polyline(vertices, isClosed);
  return { plane, paths: [path], areas: pieces.map((piece) => [piece]) };
}

function lightPolyline({ record }: Entity): Figure {
  const width = record.number(43, 0);
  const vertices = verticesOf(record.split(10).slice(1));
  return widened(
    planeOf(record, record.number(38, 0)),
    width > 0 ? vertices.map((vertex) => ({ ...vertex, widths: [width, width] })) : vertices,
    record.hasFlag(1),
  );
}

function heavyPolyline({ record, parts }: Entity): Figure {
  const [IS_SPATIAL, IS_MESH, HAS_FACES, IS_SPLINE_FRAME] = [8, 16, 64, 16];
  if (record.hasFlag(HAS_FACES)) {
    const corners = parts.filter((part) => !part.has(71)).map((part) => spaceOf(part, 10));
    const paths = parts.flatMap((part) => {
      const numbers = [71, 72, 73, 74].map((code) => part.number(code, 0)).filter(Boolean);
      const ring = numbers.map((number) => corners[Math.abs(number) - 1]);
      if (!ring.every(Boolean)) throw damagedDxf(`${part.place} names a corner that its mesh lacks`);
      return shownSides(ring, (k) => numbers[k] > 0);
    });
    return { plane: IN_PLACE, paths };
  }
  const shown = parts.filter((part) => !part.hasFlag(IS_SPLINE_FRAME));
  if (record.hasFlag(IS_MESH)) {
    const [points, columns] = [shown.map((part) => spaceOf(part, 10)), Math.max(1, record.number(72, 1))];
    const paths = points.flatMap((point, k) =>
      [(k + 1) % columns > 0 && points[k + 1], points[k + columns]].flatMap((next) => (next ? [[point, next]] : [])),
    );
    return { plane: IN_PLACE, paths };
  }
  const plane = record.hasFlag(IS_SPATIAL) ? IN_PLACE : planeOf(record, record.number(30, 0));
  return widened(plane, verticesOf(shown, record.number(40, 0), record.number(41, 0)), record.hasFlag(1));
}

function shownSides(ring: readonly Vector[], isShown: (side: number) => boolean): Vector[][] {
  return ring.flatMap((corner, k) => (isShown(k) ? [[corner, ring[(k + 1) % ring.length]]] : []));
}

function face({ record }: Entity): Figure {
  const ring = [10, 11, 12, record.has(13) ? 13 : 12].map((code) => spaceOf(record, code));
  return { plane: IN_PLACE, paths: shownSides(ring, (side) => !record.hasFlag(1 << side)) };
}

function solid({ record }: Entity): Figure {
  // Its corners are stored in a zigzag.
  const ring = [10, 11, record.has(13) ? 13 : 12, 12].map((code) => pointOf(record, code));
  return { plane: planeOf(record, record.number(30, 0)), paths: [], areas: [[ring]] };
}

function arc({ record }: Entity): Figure {
  const radius = Math.abs(record.number(40));
  const [from, to] = [50, 51].map((code) => (record.type === "ARC" ? radians(record.number(code)) : 0));
  const isEmpty = record.type === "ARC" && from === to;
  return {
    plane: planeOf(record, record.number(30, 0)),
    paths: isEmpty ? [] : [ellipticArc(pointOf(record, 10), [radius, 0], [0, radius], from, sweepBetween(from, to))],
  };
}

function ellipse({ record }: Entity): Figure {
  const [major, normal, from] = [spaceOf(record, 11), normalOf(record), record.number(41, 0)];
  const to = record.number(42, TURN);
  // A whole turn that is written with few digits may come out a little over.
  const sweep = Math.abs(to - from - TURN) < 1e-3 ? TURN : sweepBetween(from, to);
  return {
    plane: [major, cross(normal, major), normal, vectorOf(record, 10)],
    paths: [ellipticArc([0, 0], [1, 0], [0, record.number(40)], from, sweep)],
  };
}

function splineOf(record: DxfRecord, degreeCode: number, weightCode: number, isClosed: boolean): Point[] {
  const [controls, fits, knots] = [record.points(10), record.points(11), record.numbers(40)];
  const degree = record.number(degreeCode, 3);
  const isValid = Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE && controls.length > degree;
  if (isValid && knots.length === controls.length + degree + 1)
    return spline(degree, knots, controls, record.numbers(weightCode));
  if (fits.length > 1) return curveThrough(fits, isClosed);
  if (!isValid || knots.length > 0) throw damagedDxf(`the degree, knots and points of ${record.place} do not agree`);
  const even = Array.from({ length: controls.length + degree + 1 }, (_, k) =>
    Math.max(degree, Math.min(controls.length, k)),
  );
  return spline(degree, even, controls, record.numbers(weightCode));
}

function hatch({ record }: Entity): Figure {
  const [IS_POLYLINE, IS_ROUND_TEXT] = [2, 8];
  // After the loops come the pattern and the seed points, whose codes are those of vertices.
  const loops = record.split(75)[0].split(98)[0].split(92).slice(1);
  const rings = loops
    .filter((loop) => !loop.hasFlag(IS_ROUND_TEXT, 92))
    .map((loop) =>
      loop.hasFlag(IS_POLYLINE, 92)
        ? polyline(verticesOf(loop.split(10).slice(1)), true).path
        : loop.split(72).slice(1).flatMap(hatchEdge),
    );
  return { plane: planeOf(record, record.number(30, 0)), paths: [], areas: [rings.filter((ring) => ring.length > 2)] };
}

function hatchEdge(edge: DxfRecord): Point[] {
  const [LINE, CIRCULAR, SPLINE] = [1, 2, 4];
  const kind = edge.number(72);
  if (kind === LINE) return [pointOf(edge, 10), pointOf(edge, 11)];
  if (kind === SPLINE) return splineOf(edge, 94, 42, false);
  const major: Point = kind === CIRCULAR ? [edge.number(40), 0] : pointOf(edge, 11);
  const ratio = kind === CIRCULAR ? 1 : edge.number(40);
  // An ellipse's ends are given as true angles, and a clockwise edge measures them clockwise.
  const [from, to] = [50, 51]
    .map((code) => radians(edge.number(code)))
    .map((angle) => Math.atan2(Math.sin(angle), ratio * Math.cos(angle)));
  const side = edge.number(73, 1) === 0 ? -ratio : ratio;
  return ellipticArc(pointOf(edge, 10), major, [-side * major[1], side * major[0]], from, sweepBetween(from, to));
}

/** Parallel lines, as walls are often drawn. Each vertex says how far along its mitre each of them passes. */
function multiline({ record }: Entity): Figure {
  const rungs = record
    .split(11)
    .slice(1)
    .map((vertex) => {
      const [[x, y], mitre] = [pointOf(vertex, 11), pointOf(vertex, 13)];
      const offsets = vertex.split(74).map((line) => line.number(41, 0));
      return offsets.slice(1).map((offset): Point => [x + offset * mitre[0], y + offset * mitre[1]]);
    });
  if (rungs.some((rung) => rung.length !== rungs[0].length)) throw damagedDxf(`${record.place} loses one of its lines`);
  const lines = (rungs[0] ?? []).map((_, k) => rungs.map((rung) => rung[k]));
  const ends = [...rungs.slice(0, 1), ...rungs.slice(-1)];
  return { plane: IN_PLACE, paths: record.hasFlag(2, 71) ? lines.map(closed) : [...lines, ...ends] };
}
