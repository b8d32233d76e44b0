// Lines that run side by side, as the two faces of a wall do. All is in metres.
import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { alongOf, asideOf, placeOn, skew, stripBetween } from "../drawing/strip.js";
import { type Line, LineIndex, stretchBeside } from "../symbols/lines.js";

export interface Pair {
  readonly lines: readonly [Line, Line];
  /** What lies between them, where both run. */
  readonly between: Ring;
  readonly length: number;
  readonly thickness: number;
}

/** In metres: nobody passes between lines that are nearer together. */
export const NO_WAY = 0.38;
/** In metres: two lines that stop side by side, up to this far apart, are the faces of one wall. */
export const THICKEST_WALL = 0.75;
/** In metres: lines that were meant to meet miss each other by up to this. */
export const SLIP = 0.04;
/** In metres: shorter lines are details, and lines that are nearer together are one line drawn twice. */
const [SHORTEST, NEAREST] = [0.15, 0.015];
/** In metres: the lines of a wall's hatch are shorter than this. Each keeps this many partners. */
const [HATCH_LINE, MOST_PARTNERS] = [0.9, 3];
/** The sine of 4°: the faces of a wall that was traced by hand are this far from parallel. */
const PARALLEL = 0.07;
/** The cosine of 11°: two ends that point alike. */
const ALIKE = 0.98;

export function findPairs(lines: readonly Line[], widest = NO_WAY): Pair[] {
  const pairs: Pair[] = [];
  const index = new LineIndex(lines.filter(({ length }) => length >= SHORTEST));
  const done = new Set<Line>();
  for (const line of index.all) {
    done.add(line);
    const own: Pair[] = [];
    for (const other of index.about(line.from, line.to, widest)) {
      if (other.length > line.length || skew(line, other) > PARALLEL) continue;
      if (other.length === line.length && done.has(other)) continue;
      const [from, to] = stretchBeside(line, other);
      if (to - from < SHORTEST) continue;
      const [start, first] = [alongOf(line, other.from), asideOf(line, other.from)];
      const slope = (asideOf(line, other.to) - first) / (alongOf(line, other.to) - start);
      const [near, far] = [first + (from - start) * slope, first + (to - start) * slope];
      const thickness = Math.max(Math.abs(near), Math.abs(far));
      if (thickness < NEAREST || thickness > widest) continue;
      const between = [placeOn(line, from), placeOn(line, to), placeOn(line, to, far), placeOn(line, from, near)];
      own.push({ lines: [line, other], between, length: to - from, thickness });
    }
    // Each line of a hatch has dozens beside it, and the nearest fill it as well as all would.
    if (line.length < HATCH_LINE) own.sort((a, b) => a.thickness - b.thickness).splice(MOST_PARTNERS);
    for (const pair of own) pairs.push(pair);
  }
  return pairs;
}

/** The lines that would shut the ends of walls whose two faces just stop. */
export function capsOf(faces: readonly Line[]): Segment[] {
  const all = new LineIndex(faces);
  const stopsAt = (face: Line, end: Point): boolean => all.near(end, SLIP).every((other) => other === face);
  const ends = faces
    .filter(({ length }) => length > SHORTEST)
    .flatMap((face) => [
      ...(stopsAt(face, face.from) ? [{ ...stripBetween(face.from, face.to, 0), length: 0 }] : []),
      ...(stopsAt(face, face.to) ? [{ ...stripBetween(face.to, face.from, 0), length: 0 }] : []),
    ]);
  const index = new LineIndex(ends);
  return ends.flatMap((end) =>
    index.near([end.x, end.y], THICKEST_WALL).flatMap((other): Segment[] => {
      const at: Point = [other.x, other.y];
      const isAlike = end.ux * other.ux + end.uy * other.uy > ALIKE;
      return isAlike && asideOf(end, at) > 0 && Math.abs(alongOf(end, at)) < SLIP ? [[[end.x, end.y], at]] : [];
    }),
  );
}
