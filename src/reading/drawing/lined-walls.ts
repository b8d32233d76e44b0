import { weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import { subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import { type Band, findBands } from "./bands.js";
import { findCavities } from "./cavities.js";
import { type Layer, layerOf } from "./ink.js";
import { network, withoutBorder } from "./network.js";
import { sillsUnder } from "./sills.js";
import { cornersOf, placeOn } from "./strip.js";
import { isOnArc, type Swing, tipOf } from "./swings.js";
import { PAST_EDGE, QUARTER_POINTS } from "./tolerances.js";
import {
  bandsOf,
  type Found,
  LEAST_WALLS,
  lengthOf,
  paintBands,
  type Sheet,
  SURE_LENGTH,
  WALL_OVER_LINE,
} from "./wall-strokes.js";

export function linedWalls(sheet: Sheet, heavy: readonly Band[]): Found {
  const { attached, door, swings } = sheet;
  const fillings = findCavities(attached, door, swings).map((cavities) => layerOf(union(attached, cavities)));
  return (
    (sheet.isPlain ? undefined : hollowWalls(sheet, fillings, heavy)) ??
    singleLines(sheet, fillings[fillings.length - 1])
  );
}

/** In door widths: a thicker band is a fill, and says nothing of the pen. */
const THICKEST_LINE = 0.25;
/** The share of the long lines that are thinner than a wall's outline. Lower finds hairlines; higher, merged pairs. */
const LINE_QUANTILE = 0.3;
/** In door widths: the thinnest hollow wall, of about 40 mm. Less takes in the doubled edges of furniture. */
const THINNEST_HOLLOW = 0.05;
/**
 * The hollow walls' least length, as a share of all long lines'. Less trusts a few shelves; more fails on tiled floors.
 */
const ENOUGH_HOLLOW = 0.15;
/** How far to each side of a sill the wall is cleared, so that its two lines go too. More bites into the next wall. */
const SILL_MARGIN = { pixels: 2, doors: 0.05 };

/** `fillings` are the ink with ever wider cavities filled. */
function hollowWalls(sheet: Sheet, fillings: readonly Layer[], heavy: readonly Band[]): Found | undefined {
  const { ink, attached, door, swings, pen } = sheet;
  const lines = findBands(layerOf(attached), { shortest: door, lightest: 0, thickest: THICKEST_LINE * door });
  const line =
    weightedQuantile(
      lines,
      LINE_QUANTILE,
      ({ thickness }) => thickness,
      ({ clear }) => clear,
    ) || 1;
  const filled = fillings.flatMap((filling) =>
    bandsOf(sheet, filling, Math.max(WALL_OVER_LINE * line + 1, THINNEST_HOLLOW * door)),
  );
  const solid = pen === undefined ? [] : heavy.filter(({ weight }) => weight > WALL_OVER_LINE * line);
  const found = [
    ...network(filled, door, { long: SURE_LENGTH.hollow * door, alike: SURE_LENGTH.hollowAlike * door }),
    ...network(solid, door, { long: SURE_LENGTH.solid * door }),
  ];
  // The border is sought again: it only looks light beside walls whose widest cavities have been filled.
  const bands = withoutBorder(found, attached.width, attached.height, swings);
  if (lengthOf(bands, door) <= Math.max(LEAST_WALLS * door, ENOUGH_HOLLOW * lengthOf(lines, door))) return undefined;
  const body = fillings[fillings.length - 1];
  const painted = layerOf(paintBands(bands, body.runs));
  const sills = sillsUnder(swings, painted.bits, body.bits, ink.dark.bits, door).map((sill) =>
    cornersOf(sill, 0, SILL_MARGIN.pixels + SILL_MARGIN.doors * door),
  );
  const layer = sills.length > 0 ? layerOf(subtract(painted.runs, paintConvex(sills, attached))) : painted;
  return { style: "hollow or hatched", bands, body: body.bits, layer };
}

/** With one pen and no pairs of lines, nothing tells a wall from the rest, so all that hangs together stays. */
function singleLines(sheet: Sheet, filled: Layer): Found {
  const { door, swings } = sheet;
  const isOfArc = (band: Band): boolean =>
    swings.some((swing) => QUARTER_POINTS.every((part) => isOnArc(swing, ...placeOn(band, part * band.length), 1)));
  const straight = bandsOf(sheet, filled, 0).filter((band) => !isOfArc(band));
  const bands = network(straight, door, { long: SURE_LENGTH.singleLine * door });
  const doors = subtract(paintConvex(swings.map(sectorOf), filled.runs), paintBands(bands, filled.runs));
  return { style: "single lines", bands, body: filled.bits, layer: layerOf(subtract(filled.runs, doors)) };
}

/** In radians: how far past each end of a swing its sector goes, to cover the leaf's tip. */
const SECTOR_OVERLAP = 0.05;
/**
 * In margins of a line's width: the sector's point is moved back by about √2, so that both straight sides clear their
 * lines by one, and its radius grows by that and one more.
 */
const SECTOR_GROWTH = { back: 1.5, radius: 2.5 };
/** How many chords stand for the arc. With fewer, they would cut inside its line. */
const CHORDS = 8;

/** A polygon that covers a swing's arc and both its radii. */
function sectorOf(swing: Swing): Point[] {
  const margin = swing.pen + PAST_EDGE;
  const [from, to] = [swing.ends[0] - SECTOR_OVERLAP, swing.ends[1] + SECTOR_OVERLAP];
  const hinge = tipOf({ ...swing, radius: -SECTOR_GROWTH.back * margin }, (from + to) / 2);
  const rim = { x: hinge[0], y: hinge[1], radius: swing.radius + SECTOR_GROWTH.radius * margin };
  return [hinge, ...Array.from({ length: CHORDS + 1 }, (_, k) => tipOf(rim, from + (k * (to - from)) / CHORDS))];
}
