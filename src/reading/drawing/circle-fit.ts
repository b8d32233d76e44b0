import { norm } from "../../geometry/point.js";

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** In pixels to the fourth power: a smaller determinant is rounding error, and the points lie in a line. */
const LEAST_DETERMINANT = 1e-6;

/** Kåsa's least-squares circle through the points `from` to `to` − 1; nothing if they lie in a line. */
export function fitCircle(xs: ArrayLike<number>, ys: ArrayLike<number>, from: number, to: number): Circle | undefined {
  const count = to - from;
  let meanX = 0;
  let meanY = 0;
  for (let i = from; i < to; i++) {
    meanX += xs[i] / count;
    meanY += ys[i] / count;
  }
  let xx = 0;
  let xy = 0;
  let yy = 0;
  let xz = 0;
  let yz = 0;
  for (let i = from; i < to; i++) {
    const x = xs[i] - meanX;
    const y = ys[i] - meanY;
    xx += x * x;
    xy += x * y;
    yy += y * y;
    xz += x * (x * x + y * y);
    yz += y * (x * x + y * y);
  }
  const determinant = 2 * (xx * yy - xy * xy);
  if (!(determinant > LEAST_DETERMINANT)) return undefined;
  const dx = (xz * yy - yz * xy) / determinant;
  const dy = (yz * xx - xz * xy) / determinant;
  return { x: meanX + dx, y: meanY + dy, radius: Math.sqrt(norm(dx, dy) ** 2 + (xx + yy) / count) };
}
