import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { Ruler } from "../../meshing/rooms/ruler.js";

/** A stair as it is walked from the storey that it is drawn on: each flight's first and last edge. */
export interface StairLayout {
  readonly flights: readonly (readonly [first: Segment, last: Segment])[];
  readonly landings: readonly Ring[];
}

/** The least gap between the flights of a dog-leg, as a share of their width. */
const LEAST_WELL = 0.05;

/** One flight from an edge, square to it, as far as `end`. */
export function straightStair(edge: Segment, end: Point): StairLayout {
  const ruler = new Ruler(edge);
  const run = ruler.across(end);
  return { flights: [[edge, [ruler.at(0, run), ruler.at(ruler.length, run)]]], landings: [] };
}

/**
 * A flight from an edge, a landing, and a flight that comes back beside the first. `corner` is the landing's far corner
 * on the side of the second flight. The landing is as deep as the flights are wide, if that leaves them half the length.
 */
export function dogLegStair([a, b]: Segment, corner: Point): StairLayout {
  const given = new Ruler([a, b]);
  const width = given.length;
  const ruler = given.along(corner) >= width / 2 ? given : new Ruler([b, a]);
  const span = Math.max(ruler.along(corner), (2 + LEAST_WELL) * width);
  const depth = ruler.across(corner);
  const run = depth - Math.sign(depth) * Math.min(width, Math.abs(depth) / 2);
  const edge = (from: number, across: number): Segment => [ruler.at(from, across), ruler.at(from + width, across)];
  return {
    flights: [
      [edge(0, 0), edge(0, run)],
      [edge(span - width, run), edge(span - width, 0)],
    ],
    landings: [[ruler.at(0, run), ruler.at(span, run), ruler.at(span, depth), ruler.at(0, depth)]],
  };
}
