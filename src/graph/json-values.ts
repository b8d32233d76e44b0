import { FloornavError, quote } from "../base/errors.js";
import { type Point, requirePoint, type Segment } from "../geometry/point.js";

export type Fields = Record<string, unknown>;

export function fields(value: unknown, what: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw new FloornavError(`${what} must be a JSON object, not ${quote(value)}`);
}

export function list(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new FloornavError(`${what} must be a list, not ${quote(value)}`);
}

export function points(value: unknown, what: string): Point[] {
  return list(value, what).map((point) => requirePoint(point, `each point of ${what}`));
}

export function segmentOf(value: unknown, what: string): Segment {
  const [a, b, ...more] = points(value, what);
  if (!b || more.length > 0) throw new FloornavError(`${what} must have two points`);
  return [a, b];
}
