// Where an element's coordinates lie: its `transform`, and the fit of a view box into a viewport.
import svgpath from "svgpath";
import type { Bounds, Point } from "../../geometry/point.js";
import type { SvgElement } from "./document.js";
import { numbersIn } from "./lengths.js";

/** Takes x, y to a·x + c·y + e, b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
export type Box = readonly [x: number, y: number, width: number, height: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function apply(m: Matrix, x: number, y: number): Point {
  return [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
}

/** First `inner`, then `outer`. */
export function within(outer: Matrix, inner: Matrix): Matrix {
  if (inner === IDENTITY) return outer;
  const [[a, b, c, d], [p, q, r, s, x, y]] = [outer, inner];
  return [a * p + c * q, b * p + d * q, a * r + c * s, b * r + d * s, ...apply(outer, x, y)];
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const by = a * d - b * c;
  return [d / by, -b / by, -c / by, a / by, (c * f - d * e) / by, (b * e - a * f) / by];
}

/** How many times longer it makes a length, on average over all directions. */
export function zoomOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** An attribute's list of transforms, or a style's, which has units. */
export function parseTransform(text: string | undefined): Matrix {
  if (!text || text === "none") return IDENTITY;
  // svgpath does not give out its matrix, but shows it in what becomes of the origin and the two unit steps.
  const steps: number[][] = [];
  svgpath("M0 0l1 0l0 1")
    .transform(text.replace(/(?<=[\d.])(px|deg)/g, ""))
    .iterate(([, x = 0, y = 0]) => void steps.push([x, y]));
  const [[e, f], [a, b], [c, d]] = steps;
  return [a, b, c, d, e, f];
}

export function viewBoxOf({ attributes }: SvgElement): Box | undefined {
  const [x, y, width, height, more] = numbersIn(attributes.viewBox);
  return more === undefined && width > 0 && height > 0 ? [x, y, width, height] : undefined;
}

/** From an element's view box to its viewport, by its `preserveAspectRatio`. */
export function fit(element: SvgElement, [x, y, width, height]: Box): Matrix {
  const box = viewBoxOf(element);
  if (!box) return [1, 0, 0, 1, x, y];
  const rule = element.attributes.preserveAspectRatio ?? "";
  const stretched = [width / box[2], height / box[3]];
  const even = rule.includes("slice") ? Math.max(...stretched) : Math.min(...stretched);
  const [across, down] = rule.includes("none") ? stretched : [even, even];
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const left = x + share("x") * (width - across * box[2]) - across * box[0];
  const top = y + share("Y") * (height - down * box[3]) - down * box[1];
  return [across, 0, 0, down, left, top];
}

export function cornersOf([x, y, width, height]: Box, m: Matrix): Point[] {
  return [apply(m, x, y), apply(m, x + width, y), apply(m, x + width, y + height), apply(m, x, y + height)];
}

export function boxOf({ minX, minY, maxX, maxY }: Bounds): Box {
  return [minX, minY, maxX - minX, maxY - minY];
}
