// Which of the cells that the ink shuts in are indoors. All is in metres.

import { sinkSide } from "../../base/min-cut.js";
import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { lineOf, placeOn, type Strip } from "../drawing/strip.js";
import { complement, dilate, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { Cells, type Grid, Probe } from "./grid.js";
import { paintLines } from "./solid.js";

export interface Enclosure {
  /** What keeps the weather out: walls, windows and doors. */
  readonly shut: Runs;
  /** Bare lines of the walls' pen, where the other walls have a thickness. They may be the edge of a porch. */
  readonly thin: { readonly pixels: Runs; readonly lines: readonly Strip[] };
  /** Lines that may or may not: the edge of a step, a desk, or a pane of glass. */
  readonly edges: readonly Strip[];
  /** Stretches with nothing drawn across them: those that are like doorways, and the others. */
  readonly doorlike: readonly Strip[];
  readonly open: readonly Strip[];
  /** The places of what is seldom drawn outdoors: the labels of rooms, and doors. */
  readonly labels: readonly Point[];
  readonly doors: readonly Point[];
  /** The places on both sides of each gap that is like a door, and on each flight of steps. */
  readonly gaps: readonly Point[];
  readonly steps: readonly Point[];
  /** Outlines on a layer for terraces or yards. */
  readonly yards: readonly Ring[];
}

export interface Ground {
  readonly cells: Cells;
  readonly isOutdoors: readonly boolean[];
}

/** Metres of wall for a metre of open mouth. A porch has about 3 times as much wall as mouth, and a small room 12 times. */
const PRICE_OF_OPEN = 5;
/** The same for the page's edge, beyond which a bridge or a yard goes on more often than a room does. */
const PRICE_OF_CUT = 8;
/** The same for a gap that is like a doorway, of which an entrance hall has many. */
const PRICE_OF_DOORWAY = 2;
/** The same for a single line. A bay with wall on three sides is then a room, and a terrace with wall on two is not. */
const PRICE_OF_EDGE = 1.6;
/** The same for a bare line of the walls' pen, which is more often a wall. */
const PRICE_OF_THIN = 0.6;
/** In metres of wall: what a room's label, and a door on either side, are worth. */
const [WORTH_OF_LABEL, WORTH_OF_DOOR] = [10, 5];
/** In square metres: a space this large has a label, on a plan that has more than so many. */
const [LARGE, FEW_LABELS] = [60, 10];
/** In metres: a recess that is deeper, or has more square metres, is a room. One with steps, or more mouth than wall, may be twice that. */
const [DEEPEST_PORCH, LARGEST_PORCH] = [2, 11];
/** In metres: how often the two sides of a line are looked at. */
const STEP = 0.2;
/** In pixels: how far beside a line its cells are looked for, the nearest first. */
const BESIDE = [1.5, 2.5, 3.5];

/** The indoors is the set of cells with the most wall round it and the most signs in it, less a price for what lies open. */
export function findGround(
  { shut, thin, edges, doorlike, open, labels, doors, gaps, steps, yards }: Enclosure,
  grid: Grid,
): Ground {
  const lines = union(
    paintLines(
      edges.map((edge) => lineOf(edge)),
      grid,
    ),
    grid.paintStrips([...doorlike, ...open], 1),
  );
  const cells = new Cells(complement(union(union(shut, thin.pixels), lines)), grid);
  const walled = cells.areasIn(dilate(shut, 1)).map((area) => area / grid.pixel);
  const supply = walled.slice();
  const credit = (places: readonly Point[], worth: number): void => {
    for (const cell of places.map((place) => cells.near(place, STEP))) if (cell >= 0) supply[cell] += worth;
  };
  credit(labels, WORTH_OF_LABEL);
  credit(doors, WORTH_OF_DOOR);

  const edgeLengths = cells.edgeLengths();
  const [links, lengths] = [new Map<number, number>(), new Map<number, number>()];
  // A large, bare space that is not walled all round is a terrace, a roof or a yard more often than a hall.
  const signed = new Set(labels.map((place) => cells.near(place, STEP)));
  const isBare = (cell: number): boolean => cells.areas[cell] > LARGE && !signed.has(cell) && edgeLengths[cell] === 0;
  const priceOf = (a: number, b: number, price: number): number =>
    price !== PRICE_OF_DOORWAY && (isBare(a) || isBare(b)) && labels.length > FEW_LABELS
      ? 2 * Math.max(price, PRICE_OF_EDGE)
      : price;
  const walls = new Probe(shut, grid);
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
      // A line that is drawn over a wall opens nothing.
      const a = walls.has(placeOn(strip, along)) ? -1 : beside(along, -1);
      const b = a < 0 ? a : beside(along, 1);
      const key = Math.min(a, b) * cells.count + Math.max(a, b);
      if (a === b || b < 0) continue;
      lengths.set(key, (lengths.get(key) ?? 0) + strip.length / count);
      links.set(key, (links.get(key) ?? 0) + (priceOf(a, b, price) * strip.length) / count);
    }
  };
  for (const edge of edges) link(edge, 0, PRICE_OF_EDGE);
  for (const line of thin.lines) link(line, 0, PRICE_OF_THIN);
  const lined = new Map(lengths);
  for (const gap of doorlike) link(gap, gap.thickness, PRICE_OF_DOORWAY);
  for (const mouth of open) link(mouth, mouth.thickness, PRICE_OF_OPEN);

  // The paper round the building is outdoors however much wall it has, but a room that the page's edge cuts is not.
  const side = Math.min(grid.width, grid.height) * grid.pixel;
  const drain = edgeLengths.map((length) => (length > side ? Infinity : PRICE_OF_CUT * length));
  const inYards = cells.areasIn(
    grid.paint(
      [],
      yards.map((ring) => [ring]),
    ),
  );
  for (const [cell, area] of inYards.entries()) if (area > cells.areas[cell] / 2) drain[cell] = Infinity;
  const pairs = [...links].map(
    ([key, capacity]) => [Math.floor(key / cells.count), key % cells.count, capacity] as const,
  );
  const isOutdoors = sinkSide(supply, drain, pairs);

  // The recess before an outer door has wall on three sides, but is shallow, and has no label.
  // With no door drawn and a line across its mouth, it is a bay with a window.
  const mouths = new Float64Array(cells.count);
  const entered = new Set(doors.map((place) => cells.at(place)));
  for (const [key, length] of lengths) {
    const [a, b] = [Math.floor(key / cells.count), key % cells.count];
    const cell = isOutdoors[a] ? b : a;
    if (isOutdoors[a] !== isOutdoors[b]) mouths[cell] += length - (entered.has(cell) ? 0 : (lined.get(key) ?? 0));
  }
  const stepped = new Set(steps.map((place) => cells.at(place)));
  const largestPorch = (cell: number): number =>
    (stepped.has(cell) || mouths[cell] > walled[cell] ? 2 : 1) * Math.min(LARGEST_PORCH, DEEPEST_PORCH * mouths[cell]);
  for (const cell of [...doors, ...gaps].map((place) => cells.at(place)))
    if (cell >= 0 && !signed.has(cell) && cells.areas[cell] < largestPorch(cell)) isOutdoors[cell] = true;
  return { cells, isOutdoors };
}
