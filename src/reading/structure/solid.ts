// Lines and fills that are walls → the pixels that they cover.
import type { Segment } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { close, complement, dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { pixelCount, type Runs } from "../mask/runs.js";
import { isClosed, type Shape } from "../roles/marks.js";
import { type Line, segmentOf } from "../symbols/lines.js";
import { Cells, centred, type Grid, LEAST_THICK } from "./grid.js";
import type { Linework } from "./linework.js";
import { capsOf, SLIP } from "./pairs.js";

export interface Solid {
  readonly all: Runs;
  /** The part of it that has a thickness, and is no bare line. */
  readonly thick: Runs;
}

/** In metres: what walls shut in is a room only if a square of this side fits. Else it is the inside of a wall. */
const LEAST_ROOM = 0.8;
/** The share of a cell that such squares must cover: the inside of a long wall has room at its corners. */
const LEAST_ROOMY = 0.1;
/** In metres: a pen that is this wide on the plan draws a whole wall, and not its face. */
const WALL_PEN = 0.075;
/** In metres: the thinnest partition that is drawn with two faces. */
const THINNEST_WALL = 0.045;

/** The share of the walls' pixels that have a thickness, where walls are drawn with one. */
const MOSTLY_THICK = 0.7;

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
  const lines = [...faces.map(segmentOf), ...capsOf(faces), ...segmentsOf(work.blocks)];
  const slip = grid.count(SLIP, LEAST_THICK);
  const drawn = grid.paint(lines, [...pairs.map(({ between }) => [between]), ...bands, ...fills]);
  const ink = close(union(drawn, enclosedBy(work.blocks, grid)), slip);

  const cells = new Cells(complement(ink), grid);
  const [roomy, edges] = [cells.roomFor(LEAST_ROOM), cells.edgeLengths()];
  const filled = complement(cells.pixelsOf((cell) => roomy[cell] > LEAST_ROOMY * cells.areas[cell] || edges[cell] > 0));
  const all = close(centred(filled), slip);
  return { all, thick: intersect(all, open(filled, grid.count(THINNEST_WALL, LEAST_THICK))) };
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

/** Whether walls are drawn with their thickness, so that a bare line is something else as often as not. */
export function isMostlyThick({ all, thick }: Solid): boolean {
  return pixelCount(thick) > MOSTLY_THICK * pixelCount(all);
}

export function withoutPixels({ all, thick }: Solid, cut: Runs): Solid {
  return { all: subtract(all, cut), thick: subtract(thick, cut) };
}
