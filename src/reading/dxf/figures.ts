// How to draw each type of entity that has lines or fills.
import { ellipticArc, polyline, sweepBetween, TURN, type Vertex } from "./curves.js";
import type { DxfDocument, Entity } from "./document.js";
import { face, mesh, polyfaceMesh, polygonMesh } from "./faces.js";
import { type Figure, pointOf, spaceOf, verticesOf } from "./figure.js";
import { hatch } from "./hatches.js";
import { multiline } from "./multilines.js";
import { cross, IN_PLACE, normalOf, type Placement, planeOf, radians, vectorOf } from "./placement.js";
import { splineOf } from "./splines.js";

type Reader = (entity: Entity, document: DxfDocument) => Figure;

export const FIGURES: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ["LINE", line],
  ["3DLINE", line],
  ["LWPOLYLINE", lightPolyline],
  ["POLYLINE", heavyPolyline],
  ["CIRCLE", arc],
  ["ARC", arc],
  ["ELLIPSE", ellipse],
  ["SPLINE", ({ record }) => ({ plane: IN_PLACE, paths: [splineOf(record, 71, 41, record.hasFlag(1))] })],
  ["HATCH", hatch],
  ["MPOLYGON", hatch],
  ["SOLID", solid],
  ["TRACE", solid],
  ["3DFACE", face],
  ["MESH", mesh],
  ["MLINE", multiline],
]);

function line({ record }: Entity): Figure {
  return { plane: IN_PLACE, paths: [[spaceOf(record, 10), spaceOf(record, 11)]] };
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

function heavyPolyline(entity: Entity): Figure {
  const [IS_CLOSED, IS_SPATIAL, IS_MESH, HAS_FACES, IS_SPLINE_FRAME] = [1, 8, 16, 64, 16];
  const { record, parts } = entity;
  if (record.hasFlag(HAS_FACES)) return polyfaceMesh(entity);
  const shown = parts.filter((part) => !part.hasFlag(IS_SPLINE_FRAME));
  if (record.hasFlag(IS_MESH)) return polygonMesh(record, shown);
  if (record.hasFlag(IS_SPATIAL)) {
    const points = shown.map((part) => spaceOf(part, 10));
    return { plane: IN_PLACE, paths: [record.hasFlag(IS_CLOSED) ? [...points, ...points.slice(0, 1)] : points] };
  }
  const vertices = verticesOf(shown, record.number(40, 0), record.number(41, 0));
  return widened(planeOf(record, record.number(30, 0)), vertices, record.hasFlag(IS_CLOSED));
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
