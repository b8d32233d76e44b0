// Crossed boxes, which mark lifts, shafts and holes in the floor. All is in metres.
import { convexHull } from "../../geometry/hull.js";
import { distance, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { alongOf, asideOf, middleOf, skew, stripBetween } from "../drawing/strip.js";
import { type Line, LineIndex } from "./lines.js";

export interface Cross {
  readonly diagonals: readonly [Line, Line];
  readonly outline: Ring;
  /** Where the diagonals meet. */
  readonly at: Point;
  /** The box's shorter and longer side. */
  readonly sides: readonly [number, number];
}

/** In metres: a smaller cross marks a column, a lamp or a drain. */
const SHORTEST_DIAGONAL = 0.9;
/** The sine of 14°: the diagonals of a box that is eight times as long as it is wide. */
const LEAST_ANGLE = 0.24;
/** As shares of a diagonal: how far from its middle the other crosses it, in a box and in a hole of any shape. */
const [OFF_MIDDLE, FAR_OFF_MIDDLE] = [0.08, 0.3];
/** In metres: holes this large are often no rectangles. */
const LARGE = 6;
/** In metres: how far from the corner of its box a diagonal may stop. */
const AT_CORNER = 0.25;
/** A sine: a line at least this far from a diagonal's direction is a side of its box. */
const ASKEW = 0.1;
/** The sine of 80°: a line that is square to a diagonal is no side of its box, but a wall that another wall meets. */
const SQUARE = 0.985;

export function findCrosses(lines: readonly Line[], all: LineIndex): Cross[] {
  const long = new LineIndex(lines.filter(({ length }) => length > SHORTEST_DIAGONAL));
  const taken = new Set<Line>();
  const crosses: Cross[] = [];
  for (const line of long.all) {
    if (taken.has(line)) continue;
    const off = line.length > LARGE ? FAR_OFF_MIDDLE : OFF_MIDDLE;
    for (const other of long.near(middleOf(line), off * line.length)) {
      if (other.group !== line.group || taken.has(other) || skew(line, other) < LEAST_ANGLE) continue;
      const [before, after] = [asideOf(line, other.from), asideOf(line, other.to)];
      const part = before / (before - after);
      const at: Point = [other.x + part * other.length * other.ux, other.y + part * other.length * other.uy];
      const parts = [part, alongOf(line, at) / line.length];
      if (parts.some((each) => Math.abs(each - 0.5) > off) || Math.abs(Math.log(other.length / line.length)) > 2 * off)
        continue;
      const corners = [line, other].flatMap((each) => [
        endsAtCorner(each, each.from, all),
        endsAtCorner(each, each.to, all),
      ]);
      if (corners.filter((is) => !is).length > (line.length > LARGE ? 1 : 0)) continue;
      const sides = [other.from, other.to].map((corner) => distance(line.from, corner)).sort((a, b) => a - b);
      const outline = convexHull([line.from, line.to, other.from, other.to]);
      crosses.push({ diagonals: [line, other], outline, at, sides: [sides[0], sides[1]] });
      taken.add(line).add(other);
      break;
    }
  }
  return crosses;
}

function endsAtCorner(diagonal: Line, end: Point, all: LineIndex): boolean {
  const direction = stripBetween(diagonal.from, diagonal.to, 0);
  return all
    .near(end, AT_CORNER)
    .some((line) => line.length > AT_CORNER && skew(line, direction) > ASKEW && skew(line, direction) < SQUARE);
}
