// Doors that are drawn as a leaf alone: a line that stands ajar from the end of a wall. All is in metres.
import { distance, type Point } from "../../geometry/point.js";
import { alongOf, asideOf, placeOn, skew, stripBetween } from "../drawing/strip.js";
import type { Line, LineIndex } from "./lines.js";
import type { DoorSwing } from "./swings.js";

/** In metres: the width of a leaf. */
const [NARROWEST, WIDEST] = [0.6, 1.25];
/** As cosines: a leaf stands from 65° to 25° off its wall. */
const [LEAST_AHEAD, MOST_AHEAD] = [0.42, 0.91];
/** In metres: how near the hinge is to its wall's end, and the shut leaf's tip to the other jamb. */
const [AT_HINGE, AT_JAMB] = [0.08, 0.16];
/** The sine of 3°. */
const PARALLEL = 0.05;
/** So many make it the plan's way to draw doors. Fewer are chamfers and leaders. */
const LEAST_LEAVES = 4;

export function findLeaves(lines: readonly Line[], index: LineIndex): DoorSwing[] {
  const leaves = lines
    .filter(({ length, group }) => length > NARROWEST && length < WIDEST && !group.isFill)
    .flatMap((line) => ajarAt(line, line.from, line.to, index) ?? ajarAt(line, line.to, line.from, index) ?? []);
  return leaves.length >= LEAST_LEAVES ? leaves : [];
}

function ajarAt(leaf: Line, hinge: Point, tip: Point, index: LineIndex): DoorSwing | undefined {
  const isTwin = (other: Line): boolean => Math.abs(other.length - leaf.length) < AT_HINGE;
  if (index.near(tip, AT_HINGE / 2).some((other) => other.group === leaf.group && !isTwin(other))) return undefined;
  for (const wall of index.near(hinge, AT_HINGE)) {
    const [start, end] = distance(wall.to, hinge) < AT_HINGE ? [wall.from, wall.to] : [wall.to, wall.from];
    if (wall.length < AT_JAMB || distance(end, hinge) > AT_HINGE) continue;
    const { ux, uy } = stripBetween(start, end, 0);
    const shut = { x: hinge[0], y: hinge[1], ux, uy, length: leaf.length, thickness: 0 };
    const ahead = alongOf(shut, tip) / leaf.length;
    if (ahead < LEAST_AHEAD || ahead > MOST_AHEAD) continue;
    const isJamb = (place: Point): boolean =>
      index
        .near(place, AT_JAMB)
        .some(
          (other) =>
            skew(other, shut) < PARALLEL && Math.min(distance(other.from, place), distance(other.to, place)) < AT_JAMB,
        );
    if (![1, 2].some((leaves) => isJamb(placeOn(shut, leaves * leaf.length)))) continue;
    const radii = index
      .near(placeOn(stripBetween(hinge, tip, 0), leaf.length / 2), AT_HINGE)
      .filter((other) => skew(other, leaf) < PARALLEL && isTwin(other));
    const common = {
      hinge,
      radius: leaf.length,
      sweep: Math.acos(ahead),
      group: leaf.group,
      shape: leaf.shape,
      span: [leaf.first, leaf.last],
    } as const;
    return asideOf(shut, tip) > 0
      ? { ...common, tips: [placeOn(shut, leaf.length), tip], radii: [[], radii], isDrawn: [false, true] }
      : { ...common, tips: [tip, placeOn(shut, leaf.length)], radii: [radii, []], isDrawn: [true, false] };
  }
  return undefined;
}
