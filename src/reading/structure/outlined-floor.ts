// A drawing that outlines its floor, its obstacles and its exits, as JuPedSim's do. All is in metres.
import { distance, lerp, nearestOnSegment, type Point, type Segment } from "../../geometry/point.js";
import { distanceToRing } from "../../geometry/ring.js";
import { dilate, intersect, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Shape, withRole } from "../roles/marks.js";
import { type Grid, LEAST_THICK } from "./grid.js";
import { enclosedBy, segmentsOf } from "./solid.js";

export function outlinedFloor(shapes: readonly Shape[], grid: Grid): Runs {
  const obstacles = withRole(shapes, "obstacle");
  const [areas, lines] = [enclosedBy(obstacles, grid), grid.paint(segmentsOf(obstacles))];
  // An obstacle that is thinner than a pixel blocks by its outline.
  const bare = intersect(lines, dilate(subtract(lines, dilate(areas, 2)), LEAST_THICK));
  const blocked = union(areas, dilate(bare, 1, 0));
  return subtract(enclosedBy(withRole(shapes, "floor"), grid), blocked);
}

/** In metres: nobody leaves by a shorter stretch, and an end that is this near to an area is in it. */
const [NARROWEST, TOUCHING] = [0.3, 0.05];
/** In metres: added to each gap, so that the longest of the stretches that touch an exit wins. */
const NEARNESS = 0.1;
/** In metres: how far from the floor's edge an exit may be drawn. */
const REACH = 2;

/**
 * An exit is drawn as an area, and recorded as a stretch of the floor's edge: the longest side that the area holds
 * whole, such as the end of a passage, or else the stretch that it lies beside.
 */
export function exitsOf(shapes: readonly Shape[]): Segment[] {
  const sides = segmentsOf(withRole(shapes, "floor")).filter((side) => distance(...side) > NARROWEST);
  return withRole(shapes, "exit").flatMap(({ lines: [ring] }) => {
    const away = (point: Point): number => distanceToRing(ring, point);
    const whole = sides.filter((side) => side.every((end) => away(end) < TOUCHING));
    // The two walls of a passage may lie in the area too, and its end is then the side between them.
    const links = (side: Segment): number =>
      whole.filter((other) => other[0] === side[1] || other[1] === side[0]).length;
    if (whole.length > 0) return [whole.sort((a, b) => links(b) - links(a) || distance(...b) - distance(...a))[0]];
    const beside = sides.flatMap((side) => {
      const feet = ring
        .map((point) => nearestOnSegment(...side, point))
        .sort((a, b) => distance(side[0], a) - distance(side[0], b));
      const stretch: Segment = [feet[0], feet[feet.length - 1]];
      const [gap, length] = [away(lerp(...stretch, 0.5)), distance(...stretch)];
      return gap < REACH && length > NARROWEST ? [{ stretch, worth: length / (gap + NEARNESS) }] : [];
    });
    return beside
      .sort((a, b) => b.worth - a.worth)
      .slice(0, 1)
      .map(({ stretch }) => stretch);
  });
}
