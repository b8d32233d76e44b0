// Which of the cells that the ink shuts in are indoors. All is in metres.
import { sinkSide } from "../../base/min-cut.js";
import type { Point } from "../../geometry/point.js";
import { lineOf, placeOn, type Strip } from "../drawing/strip.js";
import { complement, dilate, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { Cells, type Grid } from "./grid.js";
import { paintLines } from "./solid.js";

export interface Enclosure {
  /** What keeps the weather out: walls, windows and doors. */
  readonly shut: Runs;
  /** Bare lines of the walls' pen, where the other walls have a thickness. They may be the edge of a porch. */
  readonly thin: { readonly pixels: Runs; readonly lines: readonly Strip[] };
  /** Lines that may or may not: the edge of a step, a desk, or a pane of glass. */
  readonly edges: readonly Strip[];
  /** Stretches with nothing drawn across them. */
  readonly open: readonly Strip[];
  /** The places of what is seldom drawn outdoors: the labels of rooms, and doors. */
  readonly labels: readonly Point[];
  readonly doors: readonly Point[];
}

export interface Ground {
  readonly cells: Cells;
  readonly isOutdoors: readonly boolean[];
}

/** Metres of wall for a metre of open mouth. A porch has about 3 times as much wall as mouth, and a small room 12 times. */
const PRICE_OF_OPEN = 5;
/** The same for a single line. A bay with wall on three sides is then a room, and a terrace with wall on two is not. */
const PRICE_OF_EDGE = 1.6;
/** The same for a bare line of the walls' pen, which is more often a wall. */
const PRICE_OF_THIN = 1;
/** In metres of wall: what a room's label, and a door on either side, are worth. */
const [WORTH_OF_LABEL, WORTH_OF_DOOR] = [10, 2];
/** In metres: how often the two sides of a line are looked at. */
const STEP = 0.2;
/** In pixels: how far beside a line its cells are looked for, the nearest first. */
const BESIDE = [1.5, 2.5, 3.5];

/** The indoors is the set of cells with the most wall round it and the most signs in it, less a price for what lies open. */
export function findGround({ shut, thin, edges, open, labels, doors }: Enclosure, grid: Grid): Ground {
  const lines = union(
    paintLines(
      edges.map((edge) => lineOf(edge)),
      grid,
    ),
    grid.paintStrips(open, 1),
  );
  const cells = new Cells(complement(union(union(shut, thin.pixels), lines)), grid);
  const supply = cells.areasIn(dilate(shut, 1)).map((area) => area / grid.pixel);
  const credit = (places: readonly Point[], worth: number): void => {
    for (const cell of places.map((place) => cells.near(place, STEP))) if (cell >= 0) supply[cell] += worth;
  };
  credit(labels, WORTH_OF_LABEL);
  credit(doors, WORTH_OF_DOOR);

  const links = new Map<number, number>();
  const link = (strip: Strip, thickness: number, price: number): void => {
    const count = Math.ceil(strip.length / STEP);
    const beside = (along: number, side: number): number => {
      let cell = -1;
      for (let k = 0; cell < 0 && k < BESIDE.length; k++)
        cell = cells.at(placeOn(strip, along, side * (thickness / 2 + BESIDE[k] * grid.pixel)));
      return cell;
    };
    for (let k = 0; k < count; k++) {
      const along = ((k + 0.5) * strip.length) / count;
      const a = beside(along, -1);
      const b = a < 0 ? a : beside(along, 1);
      const key = Math.min(a, b) * cells.count + Math.max(a, b);
      if (a !== b && b >= 0) links.set(key, (links.get(key) ?? 0) + (price * strip.length) / count);
    }
  };
  for (const edge of edges) link(edge, 0, PRICE_OF_EDGE);
  for (const line of thin.lines) link(line, 0, PRICE_OF_THIN);
  for (const mouth of open) link(mouth, mouth.thickness, PRICE_OF_OPEN);

  // The paper round the building is outdoors however much wall it has, but a room that the page's edge cuts is not.
  const side = Math.min(grid.width, grid.height) * grid.pixel;
  const drain = cells.edgeLengths().map((length) => (length > side ? Infinity : PRICE_OF_OPEN * length));
  const pairs = [...links].map(
    ([key, capacity]) => [Math.floor(key / cells.count), key % cells.count, capacity] as const,
  );
  return { cells, isOutdoors: sinkSide(supply, drain, pairs) };
}
