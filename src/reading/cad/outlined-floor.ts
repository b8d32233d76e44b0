import { distance, distanceToSegment, lerp, nearestOnSegment, type Point, type Segment } from "../../geometry/point.js";
import { type Ring, ringContains, sidesOf } from "../../geometry/ring.js";
import { findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Canvas, segmentsOf } from "./canvas.js";
import { isClosed, type Shape, withRole } from "./shapes.js";

/** What the outlines enclose, whether each is one polyline or a chain of lines. */
export function enclosedBy(shapes: readonly Shape[], canvas: Canvas): Runs {
  const exact = canvas.areas(shapes.filter(isClosed).map(({ lines }) => lines)).take();
  const lines = canvas.lines(segmentsOf(shapes.filter((shape) => !isClosed(shape)))).take();
  if (lines.xs.length === 0) return exact;
  // The sheet has a margin, so its first cell is the one outside.
  const inside = keepBlobs(findBlobs(complement(lines), "sides"), (cell) => cell > 0);
  return union(exact, dilate(inside, 1, 0));
}

/** The floor of a drawing that outlines it, as JuPedSim's do. */
export function outlinedFloor(shapes: readonly Shape[], canvas: Canvas): Runs {
  const obstacles = withRole(shapes, "obstacle");
  const [areas, lines] = [enclosedBy(obstacles, canvas), canvas.lines(segmentsOf(obstacles)).take()];
  // An obstacle that is thinner than a pixel blocks by its outline.
  const bare = intersect(lines, dilate(subtract(lines, dilate(areas, 2)), 3));
  const blocked = union(areas, dilate(bare, 1, 0));
  return subtract(enclosedBy(withRole(shapes, "floor"), canvas), blocked);
}

/** In metres: how far from the floor's edge an exit may be drawn. */
const REACH = 2;

/**
 * An exit is drawn as an area, and recorded as a stretch of the floor's edge: the longest side that the area holds
 * whole, such as the end of a passage, or else the stretch that it lies beside.
 */
export function exitsOf(shapes: readonly Shape[], metre: number): Segment[] {
  const sides = segmentsOf(withRole(shapes, "floor")).filter((side) => distance(...side) > 0.3 * metre);
  return withRole(shapes, "exit").flatMap(({ lines: [ring] }) => {
    const away = (point: Point): number => distanceToRing(ring, point);
    const whole = sides.filter((side) => side.every((end) => away(end) < 0.05 * metre));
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
      return gap < REACH * metre && length > 0.3 * metre ? [{ stretch, worth: length / (gap + 0.1 * metre) }] : [];
    });
    return beside
      .sort((a, b) => b.worth - a.worth)
      .slice(0, 1)
      .map(({ stretch }) => stretch);
  });
}

function distanceToRing(ring: Ring, point: Point): number {
  if (ringContains(ring, ...point)) return 0;
  return sidesOf(ring).reduce((least, side) => Math.min(least, distanceToSegment(...side, point)), Infinity);
}
