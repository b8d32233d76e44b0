import { distance, type Point } from "../../geometry/point.js";
import { ellipticArc, polyline, sweepBetween } from "./curves.js";
import type { Entity } from "./document.js";
import { type Figure, pointOf, verticesOf } from "./figure.js";
import { planeOf, radians, shiftedBy, vectorOf, within } from "./placement.js";
import type { DxfRecord } from "./records.js";
import { splineOf } from "./splines.js";

/** A HATCH is all that its boundary encloses, however far apart its pattern's lines are. An MPOLYGON is outlined too. */
export function hatch({ record }: Entity): Figure {
  const [IS_POLYLINE, IS_ROUND_TEXT] = [2, 8];
  // After the loops come the pattern and the seed points, whose codes are those of vertices.
  const [head, ...loops] = record.split(75)[0].split(76)[0].split(98)[0].split(92);
  const rings = loops
    .filter((loop) => !loop.hasFlag(IS_ROUND_TEXT, 92))
    .map((loop) =>
      loop.hasFlag(IS_POLYLINE, 92)
        ? polyline(verticesOf(loop.split(10).slice(1)), true).path
        : chained(loop.split(72).slice(1).map(edgeOf)),
    )
    .filter((ring) => ring.length > 2);
  const plane = planeOf(record, head.number(30, 0));
  if (record.type === "HATCH") return { plane, paths: [], areas: [rings], isPattern: !head.hasFlag(1) };

  const isSolid = head.hasFlag(1, 71);
  const offset = record
    .split(76)
    .slice(1)
    .map((rest) => vectorOf(rest, 11))[0];
  return {
    plane: offset ? within(plane, shiftedBy(offset)) : plane,
    paths: rings.map((ring) => [...ring, ring[0]]),
    areas: isSolid || record.number(78, 0) > 0 ? [rings] : [],
    isPattern: !isSolid,
  };
}

/** Joins a loop's edges end to end. Some programs leave each pointing the way that it was drawn. */
function chained(all: Point[][]): Point[] {
  const edges = all.filter((edge) => edge.length > 0);
  const endsOf = (edge: Point[]): Point[] => [edge[0], edge[edge.length - 1]];
  const gap = (point: Point, others: Point[]): number => Math.min(...others.map((other) => distance(point, other)));
  for (const [k, edge] of edges.entries()) {
    const [start, end] = endsOf(edge);
    const neighbour = k > 0 ? endsOf(edges[k - 1]).slice(1) : endsOf(edges[1] ?? edge);
    // Of two edges alone, each end meets the other edge.
    if (
      k > 0
        ? gap(end, neighbour) < gap(start, neighbour)
        : edges.length > 2 && gap(start, neighbour) < gap(end, neighbour)
    )
      edge.reverse();
  }
  return edges.flat();
}

function edgeOf(edge: DxfRecord): Point[] {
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
