// Plotters write a curve as separate chords, and a dashed line as separate dashes. Both follow each other in the file.

import { convexHull } from "../../geometry/hull.js";
import { direction, distance, type Point, polylineLength } from "../../geometry/point.js";
import { boxOf, type Shape, sizeOf } from "../roles/marks.js";

/** As a share of a piece's length: a step this small between two pieces is rounding. */
const TOUCHING = 0.02;

/** In metres: the widest gap between dashes. The piers between a row of windows are as regular, but further apart. */
const WIDEST_GAP = 0.45;
/** As a share of the longer of two dashes. Panes of glass lie closer, as only a mullion parts them. */
const NARROWEST_GAP = 0.08;
/** Fewer pieces in line are as likely to be the faces of a wall, cut where partitions meet it. */
const LEAST_DASHES = 5;
/** The cosine of 25°: how far a dashed swing turns from one dash to the next gap. */
const IN_LINE = 0.9;
/** As a ratio: the gaps of one pattern are equal, but for rounding. */
const EVEN = 1.35;

/** As a multiple of its size: no outline is as long as this. */
const ZIGZAG = 8;

const startOf = ({ lines: [path] }: Shape): Point => path[0];
const endOf = ({ lines: [path] }: Shape): Point => path[path.length - 1];
const isSamePen = (a: Shape, b: Shape): boolean => a.group === b.group && a.isDashed === b.isDashed && !a.group.isFill;

/** Joins each path to the one before it, if it goes on from there. It needs no scale. */
export function chained(shapes: readonly Shape[]): Shape[] {
  const joined: Shape[] = [];
  let path: Point[] | undefined;
  for (const shape of shapes) {
    const last = joined[joined.length - 1];
    const [own] = shape.lines;
    const slack = last && isSamePen(last, shape) && own.length > 1 ? TOUCHING * distance(own[0], own[1]) : -1;
    const step = slack < 0 ? Infinity : distance(endOf(last), own[0]);
    if (step > slack || (step > 0 && step > TOUCHING * lastStep(last)) || distance(startOf(last), endOf(last)) === 0) {
      joined.push(shape);
      path = undefined;
      continue;
    }
    if (!path) {
      path = [...last.lines[0]];
      joined[joined.length - 1] = { ...last, lines: [path] };
    }
    for (let k = 1; k < own.length; k++) path.push(own[k]);
  }
  return joined;
}

function lastStep({ lines: [path] }: Shape): number {
  return distance(path[path.length - 2], path[path.length - 1]);
}

/** Makes one dashed path of each row of dashes. The shapes are in metres. */
export function withDashesJoined(shapes: readonly Shape[]): Shape[] {
  const result: Shape[] = [];
  for (let first = 0, end = 1; first < shapes.length; first = end++) {
    const usual = end < shapes.length ? gapAfter(shapes[first], shapes[end]) : 0;
    const isEven = (gap: number): boolean => gap > 0 && gap < EVEN * usual && usual < EVEN * gap;
    while (end < shapes.length && isEven(gapAfter(shapes[end - 1], shapes[end]))) end++;
    if (end - first < LEAST_DASHES) end = first + 1;
    const row = shapes.slice(first, end);
    result.push(row.length > 1 ? { ...row[0], isDashed: true, lines: [row.flatMap(({ lines }) => lines[0])] } : row[0]);
  }
  return result;
}

/** The gap between two dashes; 0 if they are none. */
function gapAfter(dash: Shape, next: Shape): number {
  if (!isSamePen(dash, next)) return 0;
  const gap = distance(endOf(dash), startOf(next));
  if (gap === 0 || gap > WIDEST_GAP) return 0;
  const lengths = [dash, next].map(({ lines }) => polylineLength(lines[0]));
  const [ux, uy] = direction(endOf(dash), startOf(next));
  const isInLine = (piece: Shape, k: number): boolean => {
    const [vx, vy] = direction(startOf(piece), endOf(piece));
    // A dot has no direction.
    return lengths[k] < gap / 2 || ux * vx + uy * vy > IN_LINE;
  };
  return gap > NARROWEST_GAP * Math.max(...lengths) && [dash, next].every(isInLine) ? gap : 0;
}

/** A plotter fills a column with one long zigzag. Its outline says the same with a hundredth of the points. */
export function withHatchesOutlined(shapes: readonly Shape[]): Shape[] {
  return shapes.map((shape) => {
    const [path] = shape.lines;
    if (shape.group.role !== "column" || shape.group.isFill || polylineLength(path) < ZIGZAG * sizeOf(boxOf([shape])))
      return shape;
    const hull = convexHull(path);
    return { ...shape, lines: [[...hull, hull[0]]] };
  });
}
