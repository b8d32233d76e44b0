import { intersect, open, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Ink, layerOf } from "./ink.js";
import { linedWalls } from "./lined-walls.js";
import { filledShapes, type Marks, piecesMeeting } from "./marks.js";
import { network, thinPartitions } from "./network.js";
import type { Swing } from "./swings.js";
import {
  type Found,
  findStrokes,
  type Gauge,
  LEAST_WALLS,
  lengthOf,
  paintBands,
  type Sheet,
  type Strokes,
  SURE_LENGTH,
} from "./wall-strokes.js";

export interface Walls extends Found {
  /** The width of the usual door, in pixels, by which all else is measured. */
  readonly door: number;
  /** The ink without the marks that stand alone. */
  readonly attached: Runs;
  /** Filled shapes that stand alone: pillars, where they are indoors. */
  readonly loose: Runs;
}

/** In door widths: a smaller mark that stands alone is no wall. Less keeps chairs and words; more drops short walls. */
const LOOSE = 1.8;
/** Only a wall or a pillar is solid at the greatest of these thicknesses. Less takes in bold text; more loses piers. */
const MASSIVE = { pixels: 3, doors: 0.16, pens: 3 };

/** Tries each way of drawing walls, from the one that leaves least doubt. */
export function findWalls(ink: Ink, marks: Marks, swings: readonly Swing[], gauge: Gauge): Walls {
  const { door } = gauge;
  const attached = marks.sized(LOOSE * door);
  const massive = Math.round(Math.max(MASSIVE.pixels, MASSIVE.doors * door, MASSIVE.pens * (gauge.pen ?? 0)));
  const loose = filledShapes(intersect(ink.dark.runs, marks.sized(massive, LOOSE * door)), massive);
  const sheet = { ...gauge, ink, swings, attached, massive };
  const strokes = findStrokes(sheet);
  return { ...(solidWalls(sheet, strokes, marks.extent) ?? linedWalls(sheet, strokes.heavy)), door, attached, loose };
}

/**
 * A band is filled, and no mere line, if it weighs at least these door widths, times the lightest wall, and pixels.
 * Less takes the outlines of hollow walls for solid ones; more misses thin solid walls.
 */
const FILLED = { doors: 0.11, lightest: 1.2, pixels: 2.5 };
/**
 * The walls are solid if the filled bands are longer than these shares of all the heavy ones and of the drawing's
 * extent. With less, a few filled shapes would decide; with more, a plan whose outer walls alone are thick would fail.
 */
const ENOUGH_FILLED = { ofHeavy: 0.25, ofExtent: 0.5 };

function solidWalls({ ink, door, pen, massive }: Sheet, strokes: Strokes, extent: number): Found | undefined {
  const { dark, heavy, lightest } = strokes;
  const thick = heavy.filter(
    ({ weight }) => weight >= Math.max(FILLED.doors * door, FILLED.lightest * lightest, FILLED.pixels),
  );
  // A scale bar and a few panes are solid too, but would not reach far across the sheet.
  const enough = Math.max(
    ENOUGH_FILLED.ofHeavy * lengthOf(heavy, door),
    LEAST_WALLS * door,
    ENOUGH_FILLED.ofExtent * extent,
  );
  if (lengthOf(thick, door) <= enough) return undefined;
  const bands = network(heavy, door, { long: SURE_LENGTH.solid * door, thick: massive });
  if (pen === undefined) bands.push(...thinPartitions(strokes.all, bands, door));
  const painted = paintBands(bands, dark);
  return {
    style: "solid",
    bands,
    body: ink.dark.bits,
    layer: layerOf(union(painted, piecesMeeting(open(dark, massive), painted))),
  };
}
