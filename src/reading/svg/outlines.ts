// The lines that a shape is made of.
import svgpath from "svgpath";
import { lerp, type Point } from "../../geometry/point.js";
import { apply, type Matrix } from "../sheet/matrix.js";
import type { SvgElement } from "./document.js";
import { numbersIn } from "./lengths.js";

/** One of an element's attributes as a length in user units. */
export type Measure = (attribute: string) => number | undefined;

export interface Outline {
  /** A closed one repeats its first point. */
  readonly lines: Point[][];
  /** Whether its data has an error. What comes before the error is drawn. */
  readonly isDamaged: boolean;
}

export const SHAPES: ReadonlySet<string> = new Set([
  "path",
  "rect",
  "circle",
  "ellipse",
  "line",
  "polyline",
  "polygon",
]);

/** The most that a curve turns along one chord, in radians: 12°. */
const MOST_TURN = Math.PI / 15;
/** A curve with a cusp turns sharply however small its pieces are. */
const MOST_HALVINGS = 8;

/** `count` is told of each line's points, and may stop the work by throwing. */
export function outlineOf(shape: SvgElement, measure: Measure, m: Matrix, count: (points: number) => void): Outline {
  const corners = cornersOf(shape, measure);
  if (!corners) return tracePath(pathDataOf(shape, measure), m, count);
  const line: Point[] = [];
  for (let i = 0; i + 1 < corners.length; i += 2) extend(line, apply(m, corners[i], corners[i + 1]));
  if (shape.name === "polygon" && line.length > 2) extend(line, line[0]);
  count(line.length);
  return { lines: line.length > 1 ? [line] : [], isDamaged: false };
}

function cornersOf({ name, attributes }: SvgElement, measure: Measure): number[] | undefined {
  if (name === "line") return ["x1", "y1", "x2", "y2"].map((attribute) => measure(attribute) ?? 0);
  return name === "polyline" || name === "polygon" ? numbersIn(attributes.points) : undefined;
}

function pathDataOf({ name, attributes }: SvgElement, measure: Measure): string {
  if (name === "path") return attributes.d ?? "";
  const radii = name === "circle" ? [measure("r")] : [measure("rx"), measure("ry")];
  const [rx, ry] = [radii[0] ?? radii[1] ?? 0, radii[1] ?? radii[0] ?? 0];
  if (name !== "rect") {
    const [x, y, arc] = [measure("cx") ?? 0, measure("cy") ?? 0, `A${rx} ${ry} 0 0 1`];
    const quarters = [`${x} ${y + ry}`, `${x - rx} ${y}`, `${x} ${y - ry}`, `${x + rx} ${y}`];
    return rx > 0 && ry > 0 ? `M${quarters[3]}${arc} ${quarters.join(`${arc} `)}Z` : "";
  }
  const [left, top, width, height] = ["x", "y", "width", "height"].map((attribute) => measure(attribute) ?? 0);
  const [right, bottom] = [left + width, top + height];
  if (!(width > 0 && height > 0)) return "";
  if (!(rx > 0 && ry > 0)) return `M${left} ${top}H${right}V${bottom}H${left}Z`;
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const arc = `A${a} ${b} 0 0 1`;
  const upper = `M${left + a} ${top}H${right - a}${arc} ${right} ${top + b}V${bottom - b}${arc} ${right - a} ${bottom}`;
  return `${upper}H${left + a}${arc} ${left} ${bottom - b}V${top + b}${arc} ${left + a} ${top}Z`;
}

function tracePath(data: string, m: Matrix, count: (points: number) => void): Outline {
  const { path, isDamaged } = parsePath(data);
  const lines: Point[][] = [];
  let line: Point[] = [];
  const start = (point: Point): void => {
    if (line.length > 1) lines.push(line);
    line = [point];
  };
  path
    .abs()
    .unshort()
    .unarc()
    .iterate((segment, _, x, y) => {
      const [from, before] = [line[line.length - 1], line.length];
      if (segment[0] === "M") start(apply(m, segment[1], segment[2]));
      else if (segment[0] === "L") extend(line, apply(m, segment[1], segment[2]));
      else if (segment[0] === "H") extend(line, apply(m, segment[1], y));
      else if (segment[0] === "V") extend(line, apply(m, x, segment[1]));
      else if (segment[0] === "C") {
        const [, x1, y1, x2, y2, x3, y3] = segment;
        flatten(line, from, apply(m, x1, y1), apply(m, x2, y2), apply(m, x3, y3));
      } else if (segment[0] === "Q") {
        const [control, to] = [apply(m, segment[1], segment[2]), apply(m, segment[3], segment[4])];
        flatten(line, from, lerp(from, control, 2 / 3), lerp(to, control, 2 / 3), to);
      } else {
        close(line);
        start(line[0]);
      }
      count(Math.max(1, line.length - before));
    });
  start([0, 0]);
  return { lines, isDamaged };
}

/** svgpath keeps nothing of a path with an error, and takes a leading zero, as in `05`, for one. */
function parsePath(written: string): { path: ReturnType<typeof svgpath>; isDamaged: boolean } {
  const first = svgpath(written);
  if (!first.err) return { path: first, isDamaged: false };
  const data = first.err.includes("`09`") ? written.replace(/(?<![\d.])0+(?=\d)/g, "") : written;
  const second = svgpath(data);
  if (!second.err) return { path: second, isDamaged: false };
  const sound = data.slice(0, Number(/pos (\d+)/.exec(second.err)?.[1] ?? 0));
  const third = svgpath(sound);
  const lastCommand = Math.max(...[..."MLHVCSQTAZmlhvcsqtaz"].map((command) => sound.lastIndexOf(command)));
  return { path: third.err ? svgpath(sound.slice(0, Math.max(0, lastCommand))) : third, isDamaged: true };
}

function extend(line: Point[], point: Point): void {
  const last = line[line.length - 1];
  if (Number.isFinite(point[0] + point[1]) && (last?.[0] !== point[0] || last[1] !== point[1])) line.push(point);
}

/** Relative steps come back to their start but for rounding, which would leave a side of no length. */
function close(line: Point[]): void {
  const [first, last] = [line[0], line[line.length - 1]];
  const rounding = 1e-12 * (Math.abs(first[0]) + Math.abs(first[1]) + 1);
  if (line.length > 2 && Math.abs(first[0] - last[0]) + Math.abs(first[1] - last[1]) < rounding) line.pop();
  extend(line, first);
}

/** Adds a cubic Bézier curve as chords. It turns no further than the line through its four points does. */
function flatten(line: Point[], a: Point, b: Point, c: Point, d: Point, halvings = 0): void {
  if (halvings === MOST_HALVINGS || !(turnAlong([a, b, c, d]) > MOST_TURN)) return void extend(line, d);
  const [ab, bc, cd] = [lerp(a, b, 0.5), lerp(b, c, 0.5), lerp(c, d, 0.5)];
  const [early, late] = [lerp(ab, bc, 0.5), lerp(bc, cd, 0.5)];
  const middle = lerp(early, late, 0.5);
  flatten(line, a, ab, early, middle, halvings + 1);
  flatten(line, middle, late, cd, d, halvings + 1);
}

/** In radians, with turns to either side added up. */
function turnAlong(points: readonly Point[]): number {
  let [turn, ux, uy] = [0, 0, 0];
  for (let i = 1; i < points.length; i++) {
    const [x, y] = [points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]];
    if (x === 0 && y === 0) continue;
    if (ux !== 0 || uy !== 0) turn += Math.abs(Math.atan2(ux * y - uy * x, ux * x + uy * y));
    [ux, uy] = [x, y];
  }
  return turn;
}
