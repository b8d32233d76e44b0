import { FloornavError } from "../base/errors.js";
import {
  distance,
  distanceToSegment,
  lerp,
  nearestAlong,
  orient,
  type Point,
  type Point3,
  segmentsMeet,
} from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import { cornersOf } from "./funnel.js";
import type { Mesh } from "./mesh/mesh.js";
import type { Unfolding } from "./mesh/unfolding.js";

/** A point, with a cell that holds it. */
export interface Stop {
  readonly cell: number;
  readonly point: Point;
}

/** The edges that a polyline on the floor crosses. Each of its legs must be straight, as seen from above. */
export function corridorThrough(mesh: Mesh, stops: readonly Stop[]): number[] {
  const corridor: number[] = [];
  for (let i = 1; i < stops.length; i++)
    for (const e of edgesAlong(mesh, stops[i - 1], stops[i])) {
      if (corridor.at(-1) === mesh.twin[e]) corridor.pop();
      else corridor.push(e);
    }
  return corridor;
}

/** Spreads over the edges that the leg touches, so grazed corners need no special case. */
function edgesAlong(mesh: Mesh, from: Stop, to: Stop): number[] {
  const [a, b] = [from.point, to.point];
  // Searches move their ends off boundaries by a hair, which may be a good deal more than an epsilon.
  for (const slack of [1e2, 1e4, 1e6].map((hairs) => hairs * mesh.epsilon)) {
    const isTouched = (p: Point, q: Point): boolean =>
      segmentsMeet(a, b, p, q) ||
      Math.min(
        distanceToSegment(a, b, p),
        distanceToSegment(a, b, q),
        distanceToSegment(p, q, a),
        distanceToSegment(p, q, b),
      ) <= slack;
    const enteredBy = new Map([[from.cell, -1]]);
    for (const cell of enteredBy.keys()) {
      if (enteredBy.has(to.cell)) break;
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++)
        if (mesh.twin[e] >= 0 && !enteredBy.has(mesh.cellOf[mesh.twin[e]]) && isTouched(...mesh.ends(e)))
          enteredBy.set(mesh.cellOf[mesh.twin[e]], e);
    }
    if (!enteredBy.has(to.cell)) continue;
    const edges: number[] = [];
    for (let e = enteredBy.get(to.cell) as number; e >= 0; e = enteredBy.get(mesh.cellOf[e]) as number) edges.push(e);
    return edges.reverse();
  }
  throw new FloornavError(
    `the regions between ${a} and ${b} do not fit together; the graph is damaged, so build it again`,
  );
}

/**
 * The shortest way along the floor through a corridor, with a point wherever it turns or steps onto another sheet.
 * The corridor is folded flat, where the funnel finds it. Seen from above, it bends at the ends of a flight.
 */
export function overSlopes(
  mesh: Mesh,
  unfolding: Unfolding | undefined,
  from: Stop,
  corridor: readonly number[],
  to: Stop,
): Point3[] {
  const { vertexOf, next, cellOf } = mesh;
  const flat = unfolding?.scratch ?? mesh.xy;
  const shift = [0, 0];
  const flatten = (cell: number, x: number, y: number, out: Float64Array, at: number): void => {
    out[at] = x + shift[0] + (unfolding?.stretch(cell, x, y, 0) ?? 0);
    out[at + 1] = y + shift[1] + (unfolding?.stretch(cell, x, y, 1) ?? 0);
  };
  const ends = new Float64Array(4);
  mesh.moveInside(from.cell, ...from.point, ends, 0);
  mesh.moveInside(to.cell, ...to.point, ends, 2);
  flatten(from.cell, ends[0], ends[1], ends, 0);
  if (unfolding)
    for (const e of corridor) {
      for (const end of [e, next[e]]) flatten(cellOf[e], ...pointAt(mesh.xy, end), flat, 2 * vertexOf[end]);
      for (const axis of [0, 1]) shift[axis] += unfolding.jumps[2 * e + axis];
    }
  flatten(to.cell, ends[2], ends[3], ends, 2);

  const turns: number[] = [];
  const corners = cornersOf(mesh, flat, corridor, ends, turns);
  const line = [pointAt(ends, 0), ...corners.map((corner) => pointAt(flat, corner)), pointAt(ends, 1)];
  const raised = (cell: number, [x, y]: Point): Point3 => [x, y, mesh.heightAt(cell, x, y)];
  const points = [raised(from.cell, from.point)];
  let leg = 0;
  for (const [i, e] of corridor.entries()) {
    if (mesh.isJoin(e)) {
      const [right, left] = [e, next[e]].map((end) =>
        orient(...line[leg], ...line[leg + 1], ...pointAt(flat, vertexOf[end])),
      );
      const [a, b] = mesh.ends(e);
      const [x, y] = points[points.length - 1];
      // A leg that runs along the edge, as between the flights of a dog-leg, crosses it where it first touches it.
      const isAlong = Math.abs(right - left) <= 1e4 * mesh.epsilon * distance(line[leg], line[leg + 1]);
      const share = isAlong ? nearestAlong(...a, ...b, x, y) : Math.max(0, Math.min(1, right / (right - left)));
      const level = mesh.sheets[mesh.sheetOf[cellOf[e]]].flight ? cellOf[mesh.twin[e]] : cellOf[e];
      points.push(raised(level, lerp(a, b, share)));
    }
    for (; turns[leg] === i; leg++) points.push(raised(cellOf[e], pointAt(mesh.xy, corners[leg])));
  }
  points.push(raised(to.cell, to.point));
  return points;
}

/** The polyline without the points at which it goes straight on, both as seen from above and in height. */
export function withoutStraightPoints(all: readonly Point3[], slack: number): Point3[] {
  const points = [all[0]];
  for (let i = 1; i < all.length - 1; i++) {
    const [a, here, b] = [points[points.length - 1], all[i], all[i + 1]];
    const share = nearestAlong(a[0], a[1], b[0], b[1], here[0], here[1]);
    if (here.some((value, k) => Math.abs(a[k] + share * (b[k] - a[k]) - value) > slack)) points.push(here);
  }
  points.push(all[all.length - 1]);
  return points;
}
