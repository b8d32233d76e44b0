// Plan coordinates: where they lie on a plan's picture and in the world, and `--crop`, which is given in them.
import { FloornavError } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import type { Frame } from "../../graph/frame.js";
import type { PlanTransform } from "../../graph/plan-facts.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { paintConvex } from "../../reading/mask/paint.js";
import type { Runs } from "../../reading/mask/runs.js";
import type { Crop } from "../../reading/sheet/crop.js";
import type { PlanSource } from "./plan-reading.js";

type Size = Pick<Pixels, "width" | "height">;

function toPicture(
  { width, height }: Size,
  { page, vectors, toPicture: own }: PlanSource,
): NonNullable<PlanSource["toPicture"]> {
  if (own) return own;
  const { minX, minY, maxX, maxY } = page ?? { minX: 0, minY: 0, maxX: width, maxY: height };
  const across = width / (maxX - minX);
  // A fax is stretched more one way. Lines are not: their picture's height differs only by its rounding.
  const down = vectors ? across : height / (maxY - minY);
  return [across, -down, -minX * across, maxY * down];
}

/** From plan coordinates to the world. `frame` is that of the picture's pixels. */
export function fromPlan(picture: Size, source: PlanSource, frame: Frame, yaw = 0): PlanTransform {
  const [across, up, x, y] = toPicture(picture, source);
  const [cos, sin] = [Math.cos(yaw), Math.sin(yaw)].map((part) => (Math.abs(part) < 1e-12 ? 0 : part * frame.scale));
  const [a, b, c, d] = [across * cos, across * sin, -up * sin, up * cos].map(
    (value) => Number(value.toPrecision(12)) + 0,
  );
  return [a, b, c, d, ...frame.pointToWorld([x, y])];
}

/** The pixels of a picture that lie in a box. */
export function cropMask(picture: Size, source: PlanSource, crop: Crop): Runs {
  const [across, up, x, y] = toPicture(picture, source);
  const [x0, y0, x1, y1] = crop;
  const corners: Point[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  const mask = paintConvex([corners.map(([px, py]): Point => [across * px + x, up * py + y])], picture);
  if (mask.xs.length > 0) return mask;
  const { minX, minY, maxX, maxY } = source.page ?? { minX: 0, minY: 0, maxX: picture.width, maxY: picture.height };
  throw new FloornavError(
    `--crop ${crop} holds none of the plan, which spans ${[minX, minY, maxX, maxY].map(Math.round)} in its own coordinates`,
  );
}

/** The picture with bare paper outside a mask that has one run in a row at most. */
export function blankedOutside(pixels: Pixels, { rowStart, xs }: Runs, isInverted = false): Pixels {
  const { width, height, channels } = pixels;
  const data = new Uint8Array(pixels.data.length).fill(isInverted ? 0 : 255);
  for (let row = 0; row < height; row++) {
    const k = rowStart[row];
    if (k === rowStart[row + 1]) continue;
    const [from, to] = [xs[k], xs[k + 1]].map((column) => (row * width + column) * channels);
    data.set(pixels.data.subarray(from, to), from);
  }
  return { ...pixels, data };
}
