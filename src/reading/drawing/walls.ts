import { sumOf, weightedQuantile } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import { dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import type { Runs } from "../mask/runs.js";
import { type Band, findBands } from "./bands.js";
import { findCavities } from "./cavities.js";
import { type Ink, type Layer, layerOf } from "./ink.js";
import { filledShapes, type Marks, piecesMeeting } from "./marks.js";
import { network, thinPartitions, weightAt, withoutBorder, withoutLeaves } from "./network.js";
import { sillsUnder } from "./sills.js";
import { cornersOf } from "./strip.js";
import { type Swing, tipOf } from "./swings.js";

export interface Walls {
  readonly style: "solid" | "hollow or hatched" | "single lines";
  /** The width of the usual door, in pixels, by which all else is measured. */
  readonly door: number;
  readonly bands: readonly Band[];
  readonly layer: Layer;
  /** The ink without the marks that stand alone. */
  readonly attached: Runs;
  /** Filled shapes that stand alone: pillars, where they are indoors. */
  readonly loose: Runs;
}

/** In pixels: the usual door's width, and the weight of its swing's line if it has one. */
export interface Gauge {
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

export function findWalls(ink: Ink, marks: Marks, swings: readonly Swing[], gauge: Gauge): Walls {
  const { door } = gauge;
  const attached = marks.sized(LOOSE * door);
  const massive = Math.round(Math.max(3, MASSIVE * door, 3 * (gauge.pen ?? 0)));
  const loose = filledShapes(intersect(ink.dark.runs, marks.sized(massive, LOOSE * door)), massive);
  const bandsOf = (layer: Layer, lightest: number, darkness?: Ink["darkness"]): Band[] => {
    const bands = findBands(
      layer,
      { shortest: Math.max(4, 0.13 * door), lightest, thickest: THICKEST * door },
      darkness,
    );
    return withoutBorder(withoutLeaves(bands, swings, door), attached.width, attached.height, swings);
  };

  const dark = layerOf(intersect(ink.dark.runs, attached));
  const least = gauge.pen === undefined ? 0 : Math.max(1.5 * gauge.pen, gauge.pen + 0.6, THINNEST_PARTITION * door);
  const strokes = bandsOf(dark, least, ink.darkness);
  const lightest = lightestWall(strokes, door, least);
  const heavy = strokes.filter(({ weight }) => weight >= lightest);
  const long = (bands: readonly Band[]): number => sumOf(bands, ({ clear }) => (clear >= door ? clear : 0));
  const thick = long(heavy.filter(({ weight }) => weight >= Math.max(0.11 * door, 1.2 * lightest, 2.5)));
  if (thick > 0.25 * long(heavy) && thick > 6 * door) {
    const bands = network(heavy, door, { long: 0.45 * door, thick: massive });
    if (gauge.pen === undefined) bands.push(...thinPartitions(strokes, bands, door));
    const painted = paintBands(bands, dark.runs);
    const layer = layerOf(union(painted, piecesMeeting(open(dark.runs, massive), painted)));
    return { style: "solid", door, bands, layer, attached, loose };
  }

  const fillings = findCavities(attached, door, swings).map((cavities) => layerOf(union(attached, cavities)));
  const filled = fillings[fillings.length - 1];
  const lines = findBands(layerOf(attached), { shortest: door, lightest: 0, thickest: door / 4 });
  const line =
    weightedQuantile(
      lines,
      0.3,
      ({ thickness }) => thickness,
      ({ clear }) => clear,
    ) || 1;
  const bands = [
    ...network(
      fillings.flatMap((filling) => bandsOf(filling, Math.max(1.5 * line + 1, 0.05 * door))),
      door,
      { long: 2.6 * door, alike: 0.4 * door },
    ),
    ...(gauge.pen === undefined
      ? []
      : network(
          heavy.filter(({ weight }) => weight > 1.5 * line),
          door,
          { long: 0.45 * door },
        )),
  ];
  if (!gauge.isPlain && long(bands) > Math.max(6 * door, 0.15 * long(lines))) {
    const painted = layerOf(paintBands(bands, filled.runs));
    const sills = sillsUnder(swings, painted.bits, ink.dark.bits, door).map((sill) =>
      cornersOf(sill, 0, 2 + 0.05 * door),
    );
    const layer = sills.length > 0 ? layerOf(subtract(painted.runs, paintConvex(sills, attached))) : painted;
    return { style: "hollow or hatched", door, bands, layer, attached, loose };
  }

  // With one pen and no pairs of lines, nothing tells a wall from the rest, so all that hangs together stays.
  const single = network(bandsOf(filled, 0), door, { long: 0.6 * door });
  const doors = subtract(paintConvex(swings.map(sectorOf), attached), paintBands(single, filled.runs));
  return { style: "single lines", door, bands: single, layer: layerOf(subtract(filled.runs, doors)), attached, loose };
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
