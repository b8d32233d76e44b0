import type { Point } from "../geometry/point.js";

/** Converts between the world and the lattice: pixel units from the image's bottom-left corner, y up. */
export class Frame {
  private readonly cos: number;
  private readonly sin: number;
  private readonly rounding: number;

  constructor(
    readonly scale: number,
    readonly origin: Point,
    yaw = 0,
  ) {
    this.cos = Math.cos(yaw);
    this.sin = Math.sin(yaw);
    // Rounding to a billionth of a pixel turns 0.15000000000000002 into 0.15.
    this.rounding = 10 ** Math.max(0, Math.min(22, Math.ceil(9 - Math.log10(scale))));
  }

  tidy(value: number): number {
    const scaled = value * this.rounding;
    return Math.abs(scaled) < 2 ** 51 ? Math.round(scaled) / this.rounding + 0 : value;
  }

  /** Converts interleaved x, y pairs. */
  toWorld(xy: ArrayLike<number>): Float64Array {
    const { scale, origin, cos, sin } = this;
    const world = new Float64Array(xy.length);
    for (let i = 0; i < xy.length; i += 2) {
      world[i] = this.tidy(origin[0] + scale * (xy[i] * cos - xy[i + 1] * sin));
      world[i + 1] = this.tidy(origin[1] + scale * (xy[i] * sin + xy[i + 1] * cos));
    }
    return world;
  }

  pointToWorld(point: Point): Point {
    const [x, y] = this.toWorld(point);
    return [x, y];
  }

  toLattice(point: Point): Point {
    const x = (point[0] - this.origin[0]) / this.scale;
    const y = (point[1] - this.origin[1]) / this.scale;
    return [x * this.cos + y * this.sin, y * this.cos - x * this.sin];
  }
}
