import { sumOf } from "../../base/statistics.js";
import type { Bitmap } from "../mask/bitmap.js";
import { dilate, intersect, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import type { Runs } from "../mask/runs.js";
import { type Band, type Darkness, findBands } from "./bands.js";
import { type Ink, type Layer, layerOf } from "./ink.js";
import { OUTER_WALL_QUANTILE, weightAt, withoutBorder, withoutLeaves } from "./network.js";
import { cornersOf } from "./strip.js";
import type { Swing } from "./swings.js";
import { EDGE_SLACK } from "./tolerances.js";

/** In pixels: the usual door's width, and the weight of its swing's line if it has one. */
export interface Gauge {
  readonly door: number;
  readonly pen?: number;
  /** Whether the drawing is known to have no door symbols. */
  readonly isPlain?: boolean;
}

/** What the readings in each style start from. */
export interface Sheet extends Gauge {
  readonly ink: Ink;
  readonly swings: readonly Swing[];
  readonly attached: Runs;
  /** The least thickness, in pixels, of what must be a wall or a pillar. */
  readonly massive: number;
}

/** What a reading in one style finds. */
export interface Found {
  readonly style: "solid" | "hollow or hatched" | "single lines";
  readonly bands: readonly Band[];
  readonly layer: Layer;
  /** All that is drawn the way that the walls are, whether or not it was taken for one. */
  readonly body: Bitmap;
}

/** In door widths: a style is believed only if it gives this much wall, which is about a tiny room's perimeter. */
export const LEAST_WALLS = 6;
/** In door widths: the clear length from which a band is surely a wall, in each style. More drops short walls. */
export const SURE_LENGTH = {
  /** More than a bold letter's stroke. */
  solid: 0.45,
  /** More than the side of a bed or a bath, which is a pair of lines too. */
  hollow: 2.6,
  /** A hollow band that is as thick as a sure one needs much less. */
  hollowAlike: 0.4,
  /** More than the stroke of a letter or a small fitting. */
  singleLine: 0.6,
};

/** The shortest face that a band is found by: about the end of a partition. Less takes in the roughness of a scan. */
const SHORTEST_FACE = { pixels: 4, doors: 0.13 };
/** In door widths: the thickest wall. With more, a short wall would be measured along its length. */
const THICKEST = 0.9;

export function bandsOf(
  { door, swings, attached }: Sheet,
  layer: Layer,
  lightest: number,
  darkness?: Darkness,
): Band[] {
  const limits = {
    shortest: Math.max(SHORTEST_FACE.pixels, SHORTEST_FACE.doors * door),
    lightest,
    thickest: THICKEST * door,
  };
  const bands = withoutLeaves(findBands(layer, limits, darkness), swings, door);
  return withoutBorder(bands, attached.width, attached.height, swings);
}

/** The length of the bands that are longer than a door. */
export function lengthOf(bands: readonly Band[], door: number): number {
  return sumOf(bands, ({ clear }) => (clear >= door ? clear : 0));
}

/** The dark ink's bands. The `heavy` ones weigh at least `lightest`, and so may be walls. */
export interface Strokes {
  readonly dark: Runs;
  readonly all: readonly Band[];
  readonly heavy: readonly Band[];
  readonly lightest: number;
}

/** How many times as heavy as a thin line a wall is, at least. Less takes in furniture; more drops light partitions. */
export const WALL_OVER_LINE = 1.5;
/** In pixels: a wall also outweighs the pen by this, as the weight of a hairline is only known to about that. */
const WEIGHT_ERROR = 0.6;
/** In door widths: about 35 mm. No wall is lighter, however fine the pen. */
const THINNEST_PARTITION = 0.04;

export function findStrokes(sheet: Sheet): Strokes {
  const { ink, attached, door, pen } = sheet;
  const dark = intersect(ink.dark.runs, attached);
  const least = pen === undefined ? 0 : Math.max(WALL_OVER_LINE * pen, pen + WEIGHT_ERROR, THINNEST_PARTITION * door);
  const all = bandsOf(sheet, layerOf(dark), least, ink.darkness);
  const lightest = lightestWall(all, door, least);
  return { dark, all, heavy: all.filter(({ weight }) => weight >= lightest), lightest };
}

/** In door widths: about 60 mm. A heavier stroke is a wall, and not a pen's line. */
const HEAVIEST_PEN = 0.07;
/**
 * Where the pen is known, the lighter walls are at this `quantile` of the strokes that are so many `doors` long, and a
 * wall has this `share` of their weight. A higher share drops partitions; a lower one takes in bold furniture.
 */
const LIGHT_WALLS = { doors: 1.5, quantile: 0.2, share: 0.6 };
/** An unknown pen is guessed as this `quantile` of the strokes that are so many `doors` long: nearly the lightest. */
const PEN_GUESS = { doors: 0.3, quantile: 0.03 };
/** If even that stroke is too heavy for a pen, all are walls. The least weight is then this share of it, for slack. */
const UNDER_ALL = 0.8;
/**
 * Otherwise a wall weighs this many guessed `pens`, which drops the lines; but the limit is at most this share of an
 * outer wall's weight, so that a drawing with thin walls keeps them.
 */
const BETWEEN = { pens: 1.6, ofOuterWall: 0.55 };

/** The least weight of a wall, in pixels. `least` is what the swings' pen implies, or 0 if there are no swings. */
function lightestWall(strokes: readonly Band[], door: number, least: number): number {
  const long = (doors: number): Band[] => strokes.filter(({ clear }) => clear >= doors * door);
  if (least > 0)
    return Math.max(
      least,
      Math.min(HEAVIEST_PEN * door, LIGHT_WALLS.share * weightAt(long(LIGHT_WALLS.doors), LIGHT_WALLS.quantile) || 0),
    );
  const pen = weightAt(long(PEN_GUESS.doors), PEN_GUESS.quantile);
  const wall = weightAt(long(PEN_GUESS.doors), OUTER_WALL_QUANTILE);
  return pen > HEAVIEST_PEN * door
    ? UNDER_ALL * pen
    : Math.min(BETWEEN.ofOuterWall * wall, Math.max(BETWEEN.pens * pen, HEAVIEST_PEN * door));
}

/** In pixels: ink this near to a band is surely its own. It makes up for rounding. */
const CORE_MARGIN = 0.25;
/** In pixels: how far a line that leaves a wall is cut back, which is through the whole fringe, so no bump is left. */
const ROOT_DEPTH = 2;

/** The pixels of `source` in the bands and on their ragged fringes, except where another line leaves a band. */
export function paintBands(bands: readonly Band[], source: Runs): Runs {
  const painted = (margin: number): Runs =>
    intersect(
      paintConvex(
        bands.map((band) => cornersOf(band, margin, margin)),
        source,
      ),
      source,
    );
  const [core, wide] = [painted(CORE_MARGIN), painted(EDGE_SLACK)];
  return union(core, subtract(wide, dilate(intersect(subtract(source, wide), dilate(wide, 1)), ROOT_DEPTH)));
}
