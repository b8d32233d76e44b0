import { sumOf, weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import type { Bitmap } from "../mask/bitmap.js";
import { dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import type { Runs } from "../mask/runs.js";
import { type Band, type Darkness, findBands } from "./bands.js";
import { findCavities } from "./cavities.js";
import { type Ink, type Layer, layerOf } from "./ink.js";
import { filledShapes, type Marks, piecesMeeting } from "./marks.js";
import { network, thinPartitions, weightAt, withoutBorder, withoutLeaves } from "./network.js";
import { sillsUnder } from "./sills.js";
import { cornersOf, placeOn } from "./strip.js";
import { isOnArc, type Swing, tipOf } from "./swings.js";

export interface Walls {
  readonly style: "solid" | "hollow or hatched" | "single lines";
  /** The width of the usual door, in pixels, by which all else is measured. */
  readonly door: number;
  readonly bands: readonly Band[];
  readonly layer: Layer;
  /** All that is drawn the way that the walls are, whether or not it was taken for one. */
  readonly body: Bitmap;
  /** The ink without the marks that stand alone. */
  readonly attached: Runs;
  /** Filled shapes that stand alone: pillars, where they are indoors. */
  readonly loose: Runs;
}

/** In pixels: the usual door's width, and the weight of its swing's line if it has one. */
interface Gauge {
  readonly door: number;
  readonly pen?: number;
  /** Whether the drawing is known to have no door symbols. */
  readonly isPlain?: boolean;
}

// In door widths, of about 0.85 m.
/** A mark that stands alone and is smaller than this is no part of the walls. */
const LOOSE = 1.8;
const THINNEST_PARTITION = 0.04;
const HEAVIEST_PEN = 0.07;
/** Nothing but a wall or a pillar is drawn solid at this thickness. */
const MASSIVE = 0.16;
const THICKEST = 0.9;

/** What the readings in each style start from. */
interface Sheet extends Gauge {
  readonly ink: Ink;
  readonly swings: readonly Swing[];
  readonly attached: Runs;
  /** The least thickness, in pixels, of what must be a wall or a pillar. */
  readonly massive: number;
}

type Found = Pick<Walls, "style" | "bands" | "layer" | "body">;

/** Tries each way of drawing walls, from the one that leaves least doubt. */
export function findWalls(ink: Ink, marks: Marks, swings: readonly Swing[], gauge: Gauge): Walls {
  const { door } = gauge;
  const attached = marks.sized(LOOSE * door);
  const massive = Math.round(Math.max(3, MASSIVE * door, 3 * (gauge.pen ?? 0)));
  const loose = filledShapes(intersect(ink.dark.runs, marks.sized(massive, LOOSE * door)), massive);
  const sheet = { ...gauge, ink, swings, attached, massive };
  const strokes = findStrokes(sheet);
  return { ...(solidWalls(sheet, strokes, marks.extent) ?? linedWalls(sheet, strokes.heavy)), door, attached, loose };
}

function bandsOf({ door, swings, attached }: Sheet, layer: Layer, lightest: number, darkness?: Darkness): Band[] {
  const limits = { shortest: Math.max(4, 0.13 * door), lightest, thickest: THICKEST * door };
  const bands = withoutLeaves(findBands(layer, limits, darkness), swings, door);
  return withoutBorder(bands, attached.width, attached.height, swings);
}

/** The length of the bands that are longer than a door. */
function lengthOf(bands: readonly Band[], door: number): number {
  return sumOf(bands, ({ clear }) => (clear >= door ? clear : 0));
}

/** The dark ink's bands. The `heavy` ones weigh at least `lightest`, and so may be walls. */
interface Strokes {
  readonly dark: Runs;
  readonly all: readonly Band[];
  readonly heavy: readonly Band[];
  readonly lightest: number;
}

function findStrokes(sheet: Sheet): Strokes {
  const { ink, attached, door, pen } = sheet;
  const dark = intersect(ink.dark.runs, attached);
  const least = pen === undefined ? 0 : Math.max(1.5 * pen, pen + 0.6, THINNEST_PARTITION * door);
  const all = bandsOf(sheet, layerOf(dark), least, ink.darkness);
  const lightest = lightestWall(all, door, least);
  return { dark, all, heavy: all.filter(({ weight }) => weight >= lightest), lightest };
}

function solidWalls({ ink, door, pen, massive }: Sheet, strokes: Strokes, extent: number): Found | undefined {
  const { dark, heavy, lightest } = strokes;
  const thick = heavy.filter(({ weight }) => weight >= Math.max(0.11 * door, 1.2 * lightest, 2.5));
  // A scale bar and a few panes are solid too, but would not reach far across the sheet.
  if (lengthOf(thick, door) <= Math.max(0.25 * lengthOf(heavy, door), 6 * door, 0.5 * extent)) return undefined;
  const bands = network(heavy, door, { long: 0.45 * door, thick: massive });
  if (pen === undefined) bands.push(...thinPartitions(strokes.all, bands, door));
  const painted = paintBands(bands, dark);
  return {
    style: "solid",
    bands,
    body: ink.dark.bits,
    layer: layerOf(union(painted, piecesMeeting(open(dark, massive), painted))),
  };
}

function linedWalls(sheet: Sheet, heavy: readonly Band[]): Found {
  const { attached, door, swings } = sheet;
  const fillings = findCavities(attached, door, swings).map((cavities) => layerOf(union(attached, cavities)));
  return (
    (sheet.isPlain ? undefined : hollowWalls(sheet, fillings, heavy)) ??
    singleLines(sheet, fillings[fillings.length - 1])
  );
}

/** `fillings` are the ink with ever wider cavities filled. */
function hollowWalls(sheet: Sheet, fillings: readonly Layer[], heavy: readonly Band[]): Found | undefined {
  const { ink, attached, door, swings, pen } = sheet;
  const lines = findBands(layerOf(attached), { shortest: door, lightest: 0, thickest: door / 4 });
  const line =
    weightedQuantile(
      lines,
      0.3,
      ({ thickness }) => thickness,
      ({ clear }) => clear,
    ) || 1;
  const filled = fillings.flatMap((filling) => bandsOf(sheet, filling, Math.max(1.5 * line + 1, 0.05 * door)));
  const solid = pen === undefined ? [] : heavy.filter(({ weight }) => weight > 1.5 * line);
  const found = [
    ...network(filled, door, { long: 2.6 * door, alike: 0.4 * door }),
    ...network(solid, door, { long: 0.45 * door }),
  ];
  // A border outweighs the walls until their widest cavities are filled.
  const bands = withoutBorder(found, attached.width, attached.height, swings);
  if (lengthOf(bands, door) <= Math.max(6 * door, 0.15 * lengthOf(lines, door))) return undefined;
  const body = fillings[fillings.length - 1];
  const painted = layerOf(paintBands(bands, body.runs));
  const sills = sillsUnder(swings, painted.bits, body.bits, ink.dark.bits, door).map((sill) =>
    cornersOf(sill, 0, 2 + 0.05 * door),
  );
  const layer = sills.length > 0 ? layerOf(subtract(painted.runs, paintConvex(sills, attached))) : painted;
  return { style: "hollow or hatched", bands, body: body.bits, layer };
}

/** With one pen and no pairs of lines, nothing tells a wall from the rest, so all that hangs together stays. */
function singleLines(sheet: Sheet, filled: Layer): Found {
  const { door, swings } = sheet;
  const isOfArc = (band: Band): boolean =>
    swings.some((swing) => [0.25, 0.5, 0.75].every((part) => isOnArc(swing, ...placeOn(band, part * band.length), 1)));
  const straight = bandsOf(sheet, filled, 0).filter((band) => !isOfArc(band));
  const bands = network(straight, door, { long: 0.6 * door });
  const doors = subtract(paintConvex(swings.map(sectorOf), filled.runs), paintBands(bands, filled.runs));
  return { style: "single lines", bands, body: filled.bits, layer: layerOf(subtract(filled.runs, doors)) };
}

/** The least weight of a wall. Without a swing to show the pen, that is the lightest stroke, if it is light for a wall. */
function lightestWall(strokes: readonly Band[], door: number, least: number): number {
  const long = (doors: number): Band[] => strokes.filter(({ clear }) => clear >= doors * door);
  if (least > 0) return Math.max(least, Math.min(HEAVIEST_PEN * door, 0.6 * weightAt(long(1.5), 0.2) || 0));
  const [pen, wall] = [weightAt(long(0.3), 0.03), weightAt(long(0.3), 0.85)];
  return pen > HEAVIEST_PEN * door ? 0.8 * pen : Math.min(0.55 * wall, Math.max(1.6 * pen, HEAVIEST_PEN * door));
}

/** The pixels of `source` along the bands. Those of its fringe count too, but not the root of a stroke that leaves it. */
function paintBands(bands: readonly Band[], source: Runs): Runs {
  const painted = (margin: number): Runs =>
    intersect(
      paintConvex(
        bands.map((band) => cornersOf(band, margin, margin)),
        source,
      ),
      source,
    );
  const [core, wide] = [painted(0.25), painted(1.5)];
  return union(core, subtract(wide, dilate(intersect(subtract(source, wide), dilate(wide, 1)), 2)));
}

function sectorOf(swing: Swing): Point[] {
  const margin = swing.pen + 2;
  const [from, to] = [swing.ends[0] - 0.05, swing.ends[1] + 0.05];
  const hinge = tipOf({ ...swing, radius: -1.5 * margin }, (from + to) / 2);
  const rim = { x: hinge[0], y: hinge[1], radius: swing.radius + 2.5 * margin };
  return [hinge, ...Array.from({ length: 9 }, (_, k) => tipOf(rim, from + (k * (to - from)) / 8))];
}
