import { FloornavError, requirePositive } from "../base/errors.js";
import { distance, distanceToSegment, norm, type Point, type Segment, segmentsMeet } from "./point.js";
import { distanceToEdge, type Ring, ringContains, sidesOf } from "./ring.js";

type ShapeKind = "circle" | "rectangle" | "circleSector" | "ellipse" | "none";

/** Curves other than circles are polygons of this many sides to a full turn: within 0.04% of the true shape. */
const SIDES = 128;

/** A body or a field of view. It is made about the origin, facing +x, and then placed. */
export class Shape {
  private constructor(
    readonly kind: ShapeKind,
    /** The radius of the disc about its position that holds it. */
    readonly radius: number,
    private readonly local: Ring,
    readonly position: Point,
    /** A unit vector. */
    readonly heading: Point,
  ) {}

  /** @internal */
  static create(kind: ShapeKind, radius: number, outline: Ring = []): Shape {
    return new Shape(kind, radius, outline, [0, 0], [1, 0]);
  }

  /** The same shape at another position, turned to another heading. */
  placed(position: Point, heading: Point = this.heading): Shape {
    return new Shape(this.kind, this.radius, this.local, position, unitHeading(heading));
  }

  /** The outline where the shape is placed; empty for a circle and for none. */
  get vertices(): readonly Point[] {
    const [[x, y], [cos, sin]] = [this.position, this.heading];
    return this.local.map(([u, v]) => [x + u * cos - v * sin, y + u * sin + v * cos]);
  }

  contains(point: Point): boolean {
    return this.kind === "circle"
      ? distance(point, this.position) <= this.radius
      : ringContains(this.vertices, ...point);
  }

  /** Circles that only touch do not intersect. */
  intersects(other: Shape): boolean {
    if (this.kind === "none" || other.kind === "none") return false;
    if (distance(this.position, other.position) >= (this.radius + other.radius) * (1 - 1e-9)) return false;
    if (other.kind === "circle") return this.kind === "circle" || other.intersects(this);
    const outline = other.vertices;
    if (this.kind === "circle")
      return other.contains(this.position) || distanceToEdge(outline, this.position) < this.radius;
    return other.contains(this.vertices[0]) || sidesOf(outline).some((side) => this.meets(side));
  }

  /** @internal Whether a segment enters the shape. */
  meets([a, b]: Segment): boolean {
    if (distanceToSegment(a, b, this.position) >= this.radius * (1 - 1e-9)) return false;
    return (
      this.kind === "circle" || this.contains(a) || sidesOf(this.vertices).some((side) => segmentsMeet(a, b, ...side))
    );
  }
}

export function unitHeading([x, y]: Point): Point {
  const length = norm(x, y);
  if (!(length > 0 && length < Infinity))
    throw new FloornavError(`a heading must be a vector with some length, not ${x},${y}`);
  return [x / length, y / length];
}

function arc(radiusX: number, radiusY: number, angle: number): Point[] {
  const steps = Math.ceil((SIDES * angle) / (2 * Math.PI));
  return Array.from({ length: steps + 1 }, (_, k) => [
    radiusX * Math.cos(angle * (k / steps - 0.5)),
    radiusY * Math.sin(angle * (k / steps - 0.5)),
  ]);
}

/** A width lies along the heading, a height across it. Angles are in radians. */
export const shapeFactory = {
  circle: (radius: number): Shape => Shape.create("circle", requirePositive(radius, "a circle's radius")),
  rectangle(width: number, height: number): Shape {
    const [x, y] = [
      requirePositive(width, "a rectangle's width") / 2,
      requirePositive(height, "a rectangle's height") / 2,
    ];
    return Shape.create("rectangle", norm(x, y), [
      [-x, -y],
      [x, -y],
      [x, y],
      [-x, y],
    ]);
  },
  /** Its tip is at its position, and it opens by `angle` about its heading. */
  circleSector(radius: number, angle: number): Shape {
    const rim = arc(
      requirePositive(radius, "a sector's radius"),
      radius,
      Math.min(2 * Math.PI, requirePositive(angle, "a sector's angle")),
    );
    return Shape.create("circleSector", radius, [[0, 0], ...rim]);
  },
  ellipse(width: number, height: number): Shape {
    const [x, y] = [
      requirePositive(width, "an ellipse's width") / 2,
      requirePositive(height, "an ellipse's height") / 2,
    ];
    return Shape.create("ellipse", Math.max(x, y), arc(x, y, 2 * Math.PI).slice(1));
  },
  none: (): Shape => Shape.create("none", 0),
} as const;
