// Lines and fills that are walls → the pixels that they cover.
import { sumOf } from "../../base/statistics.js";
import type { Segment } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { placeOn, type Strip } from "../drawing/strip.js";
import { close, complement, dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { isClosed, type Shape } from "../roles/marks.js";
import { type Line, segmentOf } from "../symbols/lines.js";
import { Cells, centred, type Grid, LEAST_THICK, Probe } from "./grid.js";
import type { Linework } from "./linework.js";
import { openMasonry } from "./masonry.js";
import { capsOf, SLIP } from "./pairs.js";

export interface Solid {
  readonly all: Runs;
  /** The part of it that has a thickness, and is no bare line. */
  readonly thick: Runs;
  /** Whether walls are drawn with their thickness, so that a bare line is something else as often as not. */
  readonly isMostlyThick: boolean;
}

/** In metres: what walls shut in is a room only if a square of this side fits. Else it is the inside of a wall. */
const LEAST_ROOM = 0.8;
/** The share of a cell that such squares must cover: the inside of a long wall has room at its corners. */
const LEAST_ROOMY = 0.35;
/** In metres: a break in an outline is narrower than this, and any doorway is wider, at any angle. */
const BREAK = 0.28;
/** In metres: a pen that is this wide on the plan draws a whole wall, and not its face. */
const WALL_PEN = 0.075;
/** In metres: the thinnest partition that is drawn with two faces. */
const THINNEST_WALL = 0.045;

/** Walls are drawn with a thickness if this share of their lines have one, of those that are longer than furniture, in metres. */
const [MOSTLY_THICK, LONG] = [0.65, 2.4];

/** Fills walls that are drawn as their faces, whether or not their ends are drawn shut. */
export function paintWalls(
  work: Pick<Linework, "pairs" | "fills" | "blocks">,
  faces: readonly Line[],
  grid: Grid,
): Solid {
  const [isFace, groups] = [new Set(faces), new Set(faces.map(({ group }) => group))];
  const pairs = work.pairs.filter(({ lines }) => isFace.has(lines[0]) && isFace.has(lines[1]));
  const paired = new Set(pairs.flatMap((pair) => pair.lines));
  const bands = faces
    .filter((line) => line.thickness > WALL_PEN && line.length > 2 * line.thickness && !paired.has(line))
    .map((line): Ring[] => [band(segmentOf(line), line.thickness / 2, line.thickness / 2, 0)]);
  const fills = work.fills.filter(({ group }) => groups.has(group)).map(({ lines }) => lines);
  const lines = [...faces.map(segmentOf), ...capsOf(faces)];
  const slip = grid.count(SLIP, LEAST_THICK);
  const drawn = grid.paint(lines, [...pairs.map(({ between }) => [between]), ...bands, ...fills]);
  const fill = (marks: Runs): Runs => {
    const ink = close(marks, slip);
    return union(ink, union(narrowCells(complement(ink), grid), insidesOfWalls(ink, grid)));
  };
  const first = fill(union(drawn, paintBlocks(work.blocks, grid)));
  const hollow = openMasonry(faces, first, grid);
  const filled = hollow.length > 0 ? fill(union(first, grid.paint([], hollow))) : first;
  const all = close(centred(filled), slip);
  const thick = intersect(all, open(filled, grid.count(THINNEST_WALL, LEAST_THICK)));
  const [body, long] = [new Probe(thick, grid), faces.filter(({ length }) => length > LONG)];
  const bodied = sumOf(long, (line) => (hasBody(line, body) ? line.length : 0));
  return { all, thick, isMostlyThick: bodied >= MOSTLY_THICK * sumOf(long, ({ length }) => length) };
}

function narrowCells(paper: Runs, grid: Grid): Runs {
  const cells = new Cells(paper, grid);
  const [roomy, edges] = [cells.roomFor(LEAST_ROOM), cells.edgeLengths()];
  return cells.pixelsOf((cell) => roomy[cell] <= LEAST_ROOMY * cells.areas[cell] && edges[cell] === 0);
}

/** Those of thick walls whose outlines have small breaks, and so are no cells of their own. */
function insidesOfWalls(ink: Runs, grid: Grid): Runs {
  const inside = narrowCells(open(complement(ink), grid.count(BREAK)), grid);
  return subtract(dilate(inside, 1), ink);
}

const painted = new WeakMap<Grid, Runs>();

/** Columns and obstacles, which are the same in every reading on one grid. */
export function paintBlocks(blocks: readonly Shape[], grid: Grid): Runs {
  const runs = painted.get(grid) ?? union(enclosedBy(blocks, grid), grid.paint(segmentsOf(blocks)));
  painted.set(grid, runs);
  return runs;
}

/** Lines two pixels wide, which nothing slips through. */
export function paintLines(lines: readonly Segment[], grid: Grid): Runs {
  return dilate(grid.paint(lines), 1, 0);
}

/** What some outlines enclose, whether each is one polyline or a chain of lines. */
export function enclosedBy(shapes: readonly Shape[], grid: Grid): Runs {
  const exact = grid.paint(
    [],
    shapes.filter(isClosed).map(({ lines }) => lines),
  );
  const lines = grid.paint(segmentsOf(shapes.filter((shape) => !isClosed(shape))));
  if (lines.xs.length === 0) return exact;
  const cells = new Cells(complement(lines), grid);
  const edges = cells.edgeLengths();
  return union(
    exact,
    dilate(
      cells.pixelsOf((cell) => edges[cell] === 0),
      1,
      0,
    ),
  );
}

export function segmentsOf(shapes: readonly Shape[]): Segment[] {
  return shapes.flatMap(({ lines, group: { isFill } }) =>
    lines.flatMap((line) =>
      (isFill ? line : line.slice(1)).map((point, k): Segment => [line.at(isFill ? k - 1 : k) ?? point, point]),
    ),
  );
}

/** Whether a line is the face of something thick. */
export function hasBody(line: Strip, thick: Probe): boolean {
  return [-1, 0, 1].some((side) => thick.has(placeOn(line, line.length / 2, 2 * side * thick.pixel)));
}

export function withoutPixels(solid: Solid, cut: Runs): Solid {
  return { ...solid, all: subtract(solid.all, cut), thick: subtract(solid.thick, cut) };
}
