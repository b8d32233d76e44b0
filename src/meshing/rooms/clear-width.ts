import { distance, distanceToSegment, lerp, type Point, type Segment } from "../../geometry/point.js";
import { type Runs, runAt } from "../../reading/mask/runs.js";
import type { Subdivision } from "../regions/subdivision.js";
import { Ruler } from "./ruler.js";

/** A jamb is the outline within this share of an opening's length from its end. */
const JAMB_REACH = 0.25;
/** In pixels. */
const STEP = 0.25;

/** The outline from `wall` on, forward or backward, for a length. */
function follow(mesh: Subdivision, wall: number, forward: boolean, length: number): Segment[] {
  const sides: Segment[] = [];
  for (
    let [e, at, left] = [wall, mesh.start(forward ? wall : wall ^ 1), length];
    left > 0;
    e = forward ? mesh.wallAfter(e) : mesh.wallBefore(e)
  ) {
    const to = mesh.start(forward ? e ^ 1 : e);
    const step = distance(at, to);
    sides.push([at, step > left ? lerp(at, to, left / step) : to]);
    [at, left] = [to, left - step];
  }
  return sides;
}

function gapBetween(one: readonly Segment[], other: readonly Segment[]): number {
  let gap = Infinity;
  for (const [a, b] of one)
    for (const [c, d] of other)
      gap = Math.min(
        gap,
        distanceToSegment(a, b, c),
        distanceToSegment(a, b, d),
        distanceToSegment(c, d, a),
        distanceToSegment(c, d, b),
      );
  return gap;
}

/** The narrowest place between the jambs at the two ends of a door's edge. */
export function doorWidth(mesh: Subdivision, edge: number): number {
  const reach = JAMB_REACH * mesh.length(edge);
  const jamb = (e: number): Segment[] => [
    ...follow(mesh, mesh.wallBefore(e), false, reach),
    ...follow(mesh, mesh.wallAfter(e ^ 1), true, reach),
  ];
  return gapBetween(jamb(edge), jamb(edge ^ 1));
}

/**
 * The narrowest run of floor just inside an exit that has the floor on its left; with no jambs, its own length.
 * It is taken on the pixels, as simplifying bevels a doorway's outer corners and so shortens the exit.
 */
export function exitWidth(floor: Runs, exit: Segment, tolerance: number): number {
  const ruler = new Ruler(exit);
  const middle = ruler.length / 2;
  const farthest = middle + 4 + 2 * tolerance;
  const run = (depth: number, sign: number): number => {
    for (let along = STEP / 2; along < farthest; along += STEP) {
      if (!isFloorAt(floor, ruler.at(middle + sign * along, depth))) return along - STEP / 2;
    }
    return Infinity;
  };
  let width = Infinity;
  for (let depth = tolerance + 1.25; depth < tolerance + 4; depth++) {
    const across = run(depth, 1) + run(depth, -1);
    // Much less than the exit is a speck on the threshold, and no jamb.
    if (across > middle) width = Math.min(width, across);
  }
  return width < Infinity ? width : ruler.length;
}

/** Whether a point of the lattice is in a pixel of the floor. */
export function isFloorAt(floor: Runs, [x, y]: Point): boolean {
  return runAt(floor, Math.floor(x), Math.floor(floor.height - y)) >= 0;
}
