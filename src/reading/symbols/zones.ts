// Outlines that are drawn round rooms to measure or to name them. They are no walls, but show where rooms part. In metres.
import { polylineLength } from "../../geometry/point.js";
import { signedArea } from "../../geometry/ring.js";
import { type Group, isClosed, lengthOf, type Shape } from "../roles/marks.js";

/** In square metres: a smaller outline is a desk or a column. */
const LEAST_ZONE = 3;
/** In metres: a narrower one is a wall, a duct or a counter. */
const LEAST_BREADTH = 0.9;
/** The share of a group's lines that such outlines are, if it is for zones. */
const MOSTLY = 0.8;

export function findZones(shapes: readonly Shape[]): Shape[] {
  const groups = new Map<Group, Shape[]>();
  for (const shape of shapes)
    if (!shape.group.isFill && !groups.get(shape.group)?.push(shape)) groups.set(shape.group, [shape]);
  return [...groups.values()].flatMap((own) => {
    const zones = own.filter(isRoomSized);
    return lengthOf(zones) > MOSTLY * lengthOf(own) ? zones : [];
  });
}

function isRoomSized(shape: Shape): boolean {
  if (!isClosed(shape)) return false;
  const area = Math.abs(signedArea(shape.lines[0]));
  return area > LEAST_ZONE && 2 * area > LEAST_BREADTH * polylineLength(shape.lines[0]);
}
