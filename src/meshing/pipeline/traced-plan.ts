// The picture recogniser was made for houses. A picture of a large building is also traced, and read by its lines.
import { FloornavError } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import { agreementOf } from "../../reading/drawing/agreement.js";
import type { Drawing } from "../../reading/drawing/recognise.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { pixelCount, spanOf } from "../../reading/mask/runs.js";
import { LayerChoices } from "../../reading/roles/layers.js";
import { NamedRoles } from "../../reading/roles/sort-marks.js";
import { traceSheet } from "../../reading/trace/trace-sheet.js";
import type { PlanReading } from "./plan-reading.js";
import { USUAL_DOOR } from "./scale.js";
import { PageLines } from "./sheet-plan.js";

/** In squares of a door's width, about 300 and 500 m²: few houses cover more than the first, and hardly any the second. */
const [LARGE_HOUSE, LARGEST_HOUSE] = [420, 700];
/** As ratios of scores: how much better the traced reading must be, and how much if nearly all rooms of the other are joined. */
const [BETTER, FAR_BETTER, NEARLY_ALL] = [1.08, 1.4, 0.95];

export function mayBeLarge({ drawing }: PlanReading, metresPerPixel?: number): boolean {
  if (!drawing) return false;
  const door = metresPerPixel ? USUAL_DOOR / metresPerPixel : drawing.doorWidth;
  const { obstacles, doors } = drawing;
  // Without doors, or at a scale that is given, the walls that were found may be a small part of the plan.
  const covered =
    doors.length > 0 && !metresPerPixel ? pixelCount(spanOf(obstacles)) : obstacles.width * obstacles.height;
  return covered > LARGE_HOUSE * door ** 2;
}

/** The better of the two readings. Either way it has the symbols that the lines show. */
export function betterOf(seen: PlanReading, pixels: Pixels, metresPerPixel?: number): PlanReading {
  const traced = tracedReading(pixels, metresPerPixel);
  if (!traced?.drawing || !seen.drawing) return seen;
  const { drawing, fineness = 1, labels = [] } = traced;
  const onPicture = ([x, y]: Point): Point => [x / fineness, y / fineness];
  const places = labels.map(({ at }) => at);
  const [own, other] = [
    agreementOf(drawing, places, drawing.doorWidth),
    agreementOf(seen.drawing, places.map(onPicture), drawing.doorWidth / fineness),
  ];
  const isBetter = own.score > 0 && own.score > (other.joined > NEARLY_ALL ? FAR_BETTER : BETTER) * other.score;
  const isHouse = pixelCount(spanOf(drawing.obstacles)) < LARGEST_HOUSE * drawing.doorWidth ** 2;
  if (isBetter && !isHouse) return traced;
  const symbols: Drawing["symbols"] = drawing.symbols?.map(({ kind, polygon }) => ({
    kind,
    polygon: polygon.map(onPicture),
  }));
  return { ...seen, drawing: { ...seen.drawing, symbols } };
}

function tracedReading(pixels: Pixels, metresPerPixel?: number): PlanReading | undefined {
  try {
    const source = { sheet: traceSheet(pixels, { metresPerPixel }), roles: new NamedRoles(new LayerChoices()) };
    const reading = new PageLines(source, pixels, {}).recognise(metresPerPixel, true);
    return reading && { ...reading, layers: undefined };
  } catch (error) {
    // A photograph has too many lines to trace, and still has its other reading.
    if (error instanceof FloornavError) return undefined;
    throw error;
  }
}
