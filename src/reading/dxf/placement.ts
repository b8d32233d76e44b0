import type { Point } from "../../geometry/point.js";
import type { DxfRecord } from "./records.js";

export type Vector = readonly [x: number, y: number, z: number];

/** An affine map of space: where the three axes and the origin go. Plans are flat, but blocks may be tipped over. */
export type Placement = readonly [x: Vector, y: Vector, z: Vector, origin: Vector];

export const IN_PLACE: Placement = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, 0],
];

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function unit([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
}

/** `code` is that of x. */
export function vectorOf(record: DxfRecord, code: number, z = 0): Vector {
  return [record.number(code, 0), record.number(code + 10, 0), record.number(code + 20, z)];
}

export function normalOf(record: DxfRecord): Vector {
  return unit(vectorOf(record, 210, 1));
}

/** The plane that a flat entity is drawn in, from its extrusion direction by DXF's arbitrary axis algorithm. */
export function planeOf(record: DxfRecord, elevation = 0): Placement {
  const normal = normalOf(record);
  const isUpright = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const x = unit(cross(isUpright ? [0, 1, 0] : [0, 0, 1], normal));
  return [x, cross(normal, x), normal, [elevation * normal[0], elevation * normal[1], elevation * normal[2]]];
}

function apply([x, y, z, origin]: Placement, v: Vector, weight: number): Vector {
  const along = (k: number): number => v[0] * x[k] + v[1] * y[k] + v[2] * z[k] + weight * origin[k];
  return [along(0), along(1), along(2)];
}

/** First `inner`, then `outer`. */
export function within(outer: Placement, [x, y, z, origin]: Placement): Placement {
  return [apply(outer, x, 0), apply(outer, y, 0), apply(outer, z, 0), apply(outer, origin, 1)];
}

/** Where a point comes to lie, seen from above. */
export function project([x, y, z, origin]: Placement, point: Point | Vector): Point {
  const height = point[2] ?? 0;
  return [
    origin[0] + point[0] * x[0] + point[1] * y[0] + height * z[0],
    origin[1] + point[0] * x[1] + point[1] * y[1] + height * z[1],
  ];
}

/** Where a point comes to lie in space. */
export function placed(placement: Placement, point: Point | Vector): Vector {
  return apply(placement, [point[0], point[1], point[2] ?? 0], 1);
}

export function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function shiftedBy(offset: Vector): Placement {
  return [IN_PLACE[0], IN_PLACE[1], IN_PLACE[2], offset];
}

/** Axes at a point, turned anticlockwise by an angle in radians. */
export function turnedAt(at: Vector, angle: number): Placement {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1], at];
}

/** Axes at a point, with x along a direction, and z along a normal. */
export function headedAt(at: Vector, heading: Vector, normal: Vector): Placement {
  const x = heading.some(Boolean) ? unit(heading) : IN_PLACE[0];
  return [x, cross(normal, x), normal, at];
}
