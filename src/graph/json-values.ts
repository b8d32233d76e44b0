import { FloornavError, naming, quote, requirePositive } from "../base/errors.js";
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

export function text(value: unknown, what: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw new FloornavError(`${what} must be some text, not ${quote(value)}`);
}

export function indexInto(value: unknown, count: number, what: string, into: string): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < count) return value;
  const range = count > 0 ? `from 0 to ${count - 1}` : "which is empty";
  throw new FloornavError(`${what} must be an index into ${into}, ${range}, not ${quote(value)}`);
}

/** Reads a list among the graph's attributes. */
export function each<T>(value: unknown, name: string, read: (item: unknown) => T): T[] {
  return list(value, `attributes.${name}`).map((item, i) => naming(`attributes.${name}[${i}]`, () => read(item)));
}

export function requireUniqueNames<T extends { name: string }>(items: T[], what: string): T[] {
  const names = new Set<string>();
  for (const [i, { name }] of items.entries()) {
    if (names.has(name)) throw new FloornavError(`attributes.${what}[${i}]: two ${what} have the name ${quote(name)}`);
    names.add(name);
  }
  return items;
}

/** Checks what a graph, or one storey, says of the plan that it was read from. */
export function checkPlanFields(plan: Fields, prefix: string): void {
  requirePositive((plan.scale ?? 1) as number, `${prefix}scale`);
  requirePoint(plan.origin ?? [0, 0], `${prefix}origin`);
  if (plan.image !== undefined)
    for (const side of ["width", "height"])
      requirePositive(fields(plan.image, `${prefix}image`)[side] as number, `${prefix}image.${side}`);
  for (const [name, type] of Object.entries({ yaw: "number", tolerance: "number", method: "string" }))
    if (plan[name] !== undefined && typeof plan[name] !== type)
      throw new FloornavError(`${prefix}${name} must be a ${type}, not ${quote(plan[name])}`);
  if (plan.seeds !== undefined) points(plan.seeds, `${prefix}seeds`);
  for (const name of ["dropped", "outlines"])
    if (plan[name] !== undefined) for (const ring of list(plan[name], prefix + name)) points(ring, prefix + name);
}
