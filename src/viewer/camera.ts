import type { Bounds, Point } from "../geometry/point.js";

/**
 * Which part of the world the screen shows. A canvas holds paths in 32-bit numbers, too few for a far origin, so
 * paths are drawn relative to the corner of `bounds`.
 */
export class Camera {
  /** Screen pixels per world unit. */
  zoom = 1;
  width = 1;
  height = 1;
  private centre: Point = [0, 0];
  private fitted = 1;

  constructor(private bounds: Bounds) {}

  /** Fits other bounds. Paths that were made before are then out of place. */
  reframe(bounds: Bounds): void {
    this.bounds = bounds;
    this.fit();
  }

  fit(): void {
    const { minX, minY, maxX, maxY } = this.bounds;
    this.centre = [(minX + maxX) / 2, (minY + maxY) / 2];
    this.fitted = 0.92 * Math.min(this.width / (maxX - minX || 1), this.height / (maxY - minY || 1));
    this.zoom = this.fitted;
  }

  /** Puts a point in the middle of the screen, zooming in if the screen shows more than `span` across. */
  goTo(point: Point, span: number): void {
    this.centre = point;
    this.zoomAt(this.toScreen(point), Math.max(1, Math.min(this.width, this.height) / span / this.zoom));
  }

  toScreen([x, y]: Point): Point {
    return [this.width / 2 + (x - this.centre[0]) * this.zoom, this.height / 2 - (y - this.centre[1]) * this.zoom];
  }

  toWorld([x, y]: Point): Point {
    return [this.centre[0] + (x - this.width / 2) / this.zoom, this.centre[1] - (y - this.height / 2) / this.zoom];
  }

  pan(dx: number, dy: number): void {
    this.centre = this.toWorld([this.width / 2 - dx, this.height / 2 - dy]);
  }

  /** Keeps the world under a point of the screen where it is. */
  zoomAt(screen: Point, factor: number): void {
    const held = this.toWorld(screen);
    this.zoom = Math.max(this.fitted / 4, Math.min(this.fitted * 2000, this.zoom * factor));
    const [x, y] = this.toScreen(held);
    this.pan(screen[0] - x, screen[1] - y);
  }

  local([x, y]: Point): Point {
    return [x - this.bounds.minX, y - this.bounds.minY];
  }

  pathOf(lines: Iterable<readonly Point[]>, closed = true): Path2D {
    const path = new Path2D();
    for (const line of lines) {
      // Coming back to the start closes a ring; `closePath` takes longer the more the path already holds.
      for (const [i, point] of (closed ? [...line, ...line.slice(0, 1)] : line).entries())
        path[i === 0 ? "moveTo" : "lineTo"](...this.local(point));
    }
    return path;
  }

  /** Sets a context to draw in local coordinates. */
  useWorld(context: CanvasRenderingContext2D): void {
    const [x, y] = this.toScreen([this.bounds.minX, this.bounds.minY]);
    const ratio = devicePixelRatio;
    context.setTransform(ratio * this.zoom, 0, 0, -ratio * this.zoom, ratio * x, ratio * y);
  }

  useScreen(context: CanvasRenderingContext2D): void {
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  }
}
