// What is written about a building, and is no part of it: dimensions, grid lines, boxes round texts and the frame.
import { sumOf } from "../../base/statistics.js";
import { boundsOf, distance, type Point } from "../../geometry/point.js";
import { ringContains } from "../../geometry/ring.js";
import { placeOn } from "../drawing/strip.js";
import { boxOf, type Group, isClosed, type Lettering, type Shape, sizeOf } from "../roles/marks.js";
import { figuresAmong, findDimensions } from "./dimensions.js";
import type { Line, LineIndex } from "./lines.js";

export interface Notes {
  readonly lines: readonly Line[];
  /** The figures of dimensions, and the names of grid lines. */
  readonly texts: ReadonlySet<Lettering>;
  /** The groups that are mostly dimensions. */
  readonly groups: ReadonlySet<Group>;
  readonly frame: ReadonlySet<Line>;
}

/** The share of a group's lines that dimension lines are at least, beside their extension lines and ticks, if it is for those. */
const MOSTLY_DIMENSIONS = 0.2;
/** In heights of its text: the most that a box or a bubble is larger than what it holds. */
const BOX_MARGIN = 2.5;
/** A grid line is named by a letter or a number or two. */
const GRID_NAME = /^[\p{Lu}\d]{1,2}(['.-]\d)?$/u;
/** In metres: a grid line runs through a building, where a leader is short. */
const SHORTEST_GRID_LINE = 6;
/** As shares of all that is drawn: how long a frame's side is at least, and how far from the edge at most. */
const [FRAME_SIDE, FRAME_MARGIN] = [0.75, 0.07];
/** The sine of half a degree. */
const LEVEL = 0.009;

/** The lines are in metres. */
export function findNotes(texts: readonly Lettering[], index: LineIndex): Notes {
  const { dimensions } = findDimensions(texts, index);
  const measuring = [...new Set(dimensions.map(({ line }) => line))].filter(({ group }) => group.role === "other");
  const [lines, notes] = [[...measuring], figuresAmong(texts, dimensions)];
  for (const text of texts) {
    const near = index.about(text.at, text.at, text.width / 2 + BOX_MARGIN * text.height);
    const boxes = new Set(near.map(({ shape }) => shape).filter((shape) => isBoxRound(shape, text)));
    if (boxes.size === 0) continue;
    lines.push(...near.filter(({ shape }) => boxes.has(shape)));
    const grid = GRID_NAME.test(text.words) ? near.filter((line) => pointsAt(line, text)) : [];
    if (grid.length > 0) notes.add(text);
    lines.push(...grid);
  }
  const lengthIn = (some: readonly Line[], group: Group): number =>
    sumOf(some, (line) => (line.group === group ? line.length : 0));
  const groups = [...new Set(measuring.map(({ group }) => group))].filter(
    (group) => lengthIn(measuring, group) > MOSTLY_DIMENSIONS * lengthIn(index.all, group),
  );
  return { lines, texts: notes, groups: new Set(groups), frame: frameAmong(index.all) };
}

function isBoxRound(shape: Shape, { at, width, height }: Lettering): boolean {
  if (shape.group.role !== "other" || !isClosed(shape) || !ringContains(shape.lines[0], ...at)) return false;
  const box = boxOf([shape]);
  const lesser = Math.min(box.maxX - box.minX, box.maxY - box.minY);
  return sizeOf(box) < width + BOX_MARGIN * height && lesser < (1 + BOX_MARGIN) * height;
}

function pointsAt(line: Line, { at, height }: Lettering): boolean {
  if (line.length < SHORTEST_GRID_LINE || line.group.role !== "other") return false;
  const beyond = (end: Point, way: number): Point =>
    placeOn(line, (way > 0 ? line.length : 0) + way * distance(end, at));
  return distance(beyond(line.from, -1), at) < height / 2 || distance(beyond(line.to, 1), at) < height / 2;
}

/** The long, level and upright lines at the edge of all that is drawn, if they go all the way round. */
function frameAmong(lines: readonly Line[]): Set<Line> {
  const { minX, minY, maxX, maxY } = boundsOf(lines.flatMap(({ from, to }) => [from[0], from[1], to[0], to[1]]));
  const [width, height] = [maxX - minX, maxY - minY];
  const long = lines.filter(
    ({ group, length }) => group.role === "other" && length > FRAME_SIDE * Math.min(width, height),
  );
  const sides = [
    ...[minY, maxY].map((y) =>
      long.filter(
        (line) =>
          Math.abs(line.uy) < LEVEL && line.length > FRAME_SIDE * width && Math.abs(line.y - y) < FRAME_MARGIN * width,
      ),
    ),
    ...[minX, maxX].map((x) =>
      long.filter(
        (line) =>
          Math.abs(line.ux) < LEVEL && line.length > FRAME_SIDE * height && Math.abs(line.x - x) < FRAME_MARGIN * width,
      ),
    ),
  ];
  return new Set(sides.every((side) => side.length > 0) ? sides.flat() : []);
}
