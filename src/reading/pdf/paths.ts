// A path's segments as lines through points.
import { distance, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { apply, type Matrix } from "../sheet/matrix.js";
import { MOST_POINTS } from "../sheet/sheet.js";
import type { Engine } from "./engine.js";
import { tooManyPoints } from "./survey.js";

/** What `FPDFPathSegment_GetType` gives. A curve is three segments: its two control points, and its end. */
const [CURVE, MOVE] = [1, 2];
/** In radians. Two chords in a row then turn by no more than the 12° that a sheet allows. */
const MOST_TURN = (12 * Math.PI) / 180;
/** In points: how far a chord may cut across a long, gentle curve. At 1:100 that is under a centimetre. */
const MOST_SAG = 0.25;
/** A curve with a cusp turns sharply however often it is halved. */
const MOST_HALVINGS = 8;

/** A line for each part of a path, with no point twice in a row. A closed one repeats its first point. */
export function linesOf(
  engine: Engine,
  count: number,
  segmentAt: (index: number) => number,
  matrix: Matrix,
): Point[][] {
  const { call, out } = engine;
  const lines: Point[][] = [];
  let ofCurves = 0;
  let line: Point[] = [];
  let controls: Point[] = [];
  for (let i = 0; i < count; i++) {
    const segment = segmentAt(i);
    const type = call.FPDFPathSegment_GetType(segment);
    call.FPDFPathSegment_GetPoint(segment, out, out + 4);
    const point = apply(matrix, engine.float(0), engine.float(1));
    if (type === MOVE || i === 0) {
      line = [point];
      lines.push(line);
    } else if (type !== CURVE) extend(line, point);
    else if (controls.push(point) === 3) {
      const before = line.length;
      followCurve(line, line[before - 1], controls[0], controls[1], point, 0);
      ofCurves += line.length - before;
      if (ofCurves > MOST_POINTS) throw tooManyPoints(MOST_POINTS);
      controls = [];
    }
    if (!call.FPDFPathSegment_GetClose(segment)) continue;
    extend(line, line[0]);
    line = [line[0]];
    lines.push(line);
  }
  return lines.filter((points) => points.length > 1 && points.every((point) => Number.isFinite(point[0] + point[1])));
}

/** Filling closes each line. */
export function ringsOf(lines: readonly Point[][]): Ring[] {
  return lines
    .map((line) => (isSame(line[0], line[line.length - 1]) ? line.slice(0, -1) : line))
    .filter((ring) => ring.length > 2);
}

function isSame(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

function extend(line: Point[], point: Point): void {
  if (!isSame(line[line.length - 1], point)) line.push(point);
}

/** A Bézier curve turns by no more than the line through its control points does. */
function followCurve(line: Point[], a: Point, b: Point, c: Point, d: Point, halvings: number): void {
  const turn = turnAlong([a, b, c, d]);
  const sag = (distance(a, d) * turn) / 8;
  if (halvings === MOST_HALVINGS || !(turn > MOST_TURN || sag > MOST_SAG)) {
    extend(line, d);
    return;
  }
  const [ab, bc, cd] = [lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, d, 0.5)];
  const [abc, bcd] = [lerp(ab, bc, 0.5), lerp(bc, cd, 0.5)];
  const middle = lerp(abc, bcd, 0.5);
  followCurve(line, a, ab, abc, middle, halvings + 1);
  followCurve(line, middle, bcd, cd, d, halvings + 1);
}

function turnAlong(points: readonly Point[]): number {
  let [turn, ux, uy] = [0, 0, 0];
  for (let i = 1; i < points.length; i++) {
    const [vx, vy] = [points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]];
    if (vx === 0 && vy === 0) continue;
    if (ux !== 0 || uy !== 0) turn += Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
    [ux, uy] = [vx, vy];
  }
  return turn;
}
