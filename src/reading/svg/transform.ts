// Where an element's coordinates lie: its `transform`, and the fit of a view box into a viewport.
import svgpath from "svgpath";
import type { Bounds, Point } from "../../geometry/point.js";
import { cornersOf, IDENTITY, type Matrix } from "../sheet/matrix.js";
import type { SvgElement } from "./document.js";
import { numbersIn } from "./lengths.js";

export type Box = readonly [x: number, y: number, width: number, height: number];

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

export function cornersOfBox([x, y, width, height]: Box, m: Matrix): Point[] {
  return cornersOf(m, [x, y, x + width, y + height]);
}

export function boxOf({ minX, minY, maxX, maxY }: Bounds): Box {
  return [minX, minY, maxX - minX, maxY - minY];
}
