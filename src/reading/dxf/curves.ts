import { direction, distance, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";

export const TURN = 2 * Math.PI;
/** Chords of 3° stay within 7 mm of a wall of 20 m radius. */
const STEP = TURN / 120;
const FEWEST_CHORDS = 8;

/** The angle from one direction to another, counter-clockwise. Equal ones are a whole turn apart. */
export function sweepBetween(from: number, to: number): number {
  const sweep = (((to - from) % TURN) + TURN) % TURN;
  return sweep > 1e-9 ? sweep : TURN;
}

/** Part of the ellipse that has the half-axes `u` and `v`. */
export function ellipticArc(centre: Point, u: Point, v: Point, from: number, sweep: number): Point[] {
  const chords = Math.max(FEWEST_CHORDS, Math.ceil(Math.abs(sweep) / STEP - 1e-6) || 0);
  return Array.from({ length: chords + 1 }, (_, k) => {
    const angle = from + (k * sweep) / chords;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return [centre[0] + cos * u[0] + sin * v[0], centre[1] + cos * u[1] + sin * v[1]];
  });
}

export interface Vertex {
  readonly at: Point;
  /** Of the stretch that starts here: the tangent of a quarter of its arc's angle, and its width at both ends. */
  readonly bulge: number;
  readonly widths?: readonly [start: number, end: number];
}

function stretch({ at: a, bulge }: Vertex, b: Point): Point[] {
  if (Math.abs(bulge) < 1e-6) return [a, b];
  const [middle, rise] = [lerp(a, b, 0.5), (1 / bulge - bulge) / 4];
  const centre: Point = [middle[0] - rise * (b[1] - a[1]), middle[1] + rise * (b[0] - a[0])];
  const u: Point = [a[0] - centre[0], a[1] - centre[1]];
  return [...ellipticArc(centre, u, [-u[1], u[0]], 0, 4 * Math.atan(bulge)).slice(0, -1), b];
}

/** A polyline's centre line, which repeats its first point if it is closed, and the pieces of its width. */
export function polyline(vertices: readonly Vertex[], isClosed: boolean): { path: Point[]; pieces: Ring[] } {
  const path = vertices.slice(0, 1).map(({ at }) => at);
  const halves: [number, number][] = [];
  for (const [k, vertex] of vertices.entries()) {
    const next = vertices[k + 1] ?? (isClosed ? vertices[0] : vertex);
    if (distance(vertex.at, next.at) === 0) continue;
    const points = stretch(vertex, next.at);
    const [start, end] = vertex.widths ?? [0, 0];
    const half = (i: number): number => (start + ((end - start) * i) / (points.length - 1)) / 2;
    for (let i = 1; i < points.length; i++) {
      path.push(points[i]);
      halves.push([half(i - 1), half(i)]);
    }
  }
  const beside = (k: number, half: number): Point => {
    const [x, y] = mitreAt(path, k, isClosed);
    return [path[k][0] + half * x, path[k][1] + half * y];
  };
  const pieces = halves.flatMap(([start, end], k) =>
    start > 0 || end > 0 ? [[beside(k, -start), beside(k + 1, -end), beside(k + 1, end), beside(k, start)]] : [],
  );
  return { path, pieces };
}

/** From a corner to where the lines meet that run a unit to the left of its sides. A sharp one is cut short. */
function mitreAt(path: readonly Point[], k: number, isClosed: boolean): Point {
  const [before, after] = [path[k - 1] ?? (isClosed && path.at(-2)), path[k + 1] ?? (isClosed && path[1])];
  const a = before ? direction(before, path[k]) : direction(path[k], after);
  const b = after ? direction(path[k], after) : a;
  const spread = Math.max(0.125, 1 + a[0] * b[0] + a[1] * b[1]);
  return [-(a[1] + b[1]) / spread, (a[0] + b[0]) / spread];
}
