// The part of the plane that the picture of an SVG covers.
import type { Point } from "../../geometry/point.js";
import type { Svg } from "../decode/svg.js";
import { apply, compose, IDENTITY, inverse, type Matrix } from "../sheet/matrix.js";
import type { SvgElement } from "./document.js";
import { lengthOf } from "./lengths.js";
import { type Box, fit, parseTransform, viewBoxOf } from "./transform.js";

export interface Page {
  /** In plan units. None if the file gives no size, so that the picture takes that of what is drawn. */
  readonly box?: Box;
  /** What 100% comes to. */
  readonly viewport: Point;
  /** From the root's content to the plan. It moves nothing, unless the root has a `transform`. */
  readonly matrix: Matrix;
  /** Metres of paper to a plan unit. */
  readonly paperUnit?: number;
}

export const METRES_PER_POINT = 0.0254 / 72;
/** Paper that is stretched more than this share one way than the other has no one scale. */
const MOST_STRETCH = 0.01;

export function pageOf(svg: Svg, root: SvgElement): Page {
  const viewBox = viewBoxOf(root);
  const size = svg.size ?? sizeByFont(svg, viewBox);
  const transform = parseTransform(root.attributes.transform);
  if (!size) return { viewport: [0, 0], matrix: transform };
  const toPicture = fit(root, [0, 0, ...size]);
  const toPlan = inverse(toPicture);
  const [across, , , down] = toPlan;
  const isEven = Math.abs(across / down - 1) <= MOST_STRETCH;
  return {
    box: [...apply(toPlan, 0, 0), size[0] * across, size[1] * down],
    viewport: viewBox ? [viewBox[2], viewBox[3]] : size,
    matrix: transform === IDENTITY ? IDENTITY : compose(toPlan, compose(transform, toPicture)),
    paperUnit: svg.hasPaperSize && isEven ? METRES_PER_POINT / across : undefined,
  };
}

function sizeByFont(svg: Svg, viewBox: Box | undefined): Point | undefined {
  const [width, height] = [lengthOf(svg.side("width"), 0), lengthOf(svg.side("height"), 0)];
  if (width && height) return [width, height];
  if (!viewBox) return undefined;
  const zoom = width ? width / viewBox[2] : height ? height / viewBox[3] : 1;
  return [zoom * viewBox[2], zoom * viewBox[3]];
}
