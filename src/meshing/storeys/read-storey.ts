import { median } from "../../base/statistics.js";
import { distance, type Point } from "../../geometry/point.js";
import type { Frame } from "../../graph/frame.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { intersect, subtract } from "../../reading/mask/morphology.js";
import { RunsBuilder } from "../../reading/mask/runs.js";
import { LEAST_THICK } from "../../reading/structure/grid.js";
import { openingsFor, readStage } from "../pipeline/build.js";
import { type BuildOptions, DEFAULT_TOLERANCE, withDrawingExpanded } from "../pipeline/options.js";
import type { PlanReading, PlanSource } from "../pipeline/plan-reading.js";
import { USUAL_DOOR } from "../pipeline/scale.js";
import { NO_STAIR_FOUND } from "../pipeline/upper-floor.js";
import { warningsFor } from "../pipeline/warnings.js";
import { pixelCentre } from "../regions/complete.js";
import { type StairMark, withStairMarks } from "./stair-symbols.js";
import type { StoreyPlan } from "./storey-plan.js";

/** In pixels, for a plan with no door and no scale. */
const UNKNOWN_DOOR = 10;

/** The slow half of a building's build: pixels → floor, doors and exits. `marks` correct the stairs of an upper floor. */
export function readStoreyPlan(
  pixels: Pixels,
  given: BuildOptions,
  source: PlanSource = {},
  marks?: readonly StairMark[],
): StoreyPlan {
  const plain = marks && readStage(pixels, { ...withDrawingExpanded(given), upper: false }, source);
  const stage = readStage(
    pixels,
    given,
    plain ? { ...source, reading: marked(plain.reading, marks, plain.frame) } : source,
  );
  const { options, reading, choice, frame, metresPerPixel, yaw, facts } = stage;
  const { drawing } = reading;
  const { doors, exits } = openingsFor(stage);
  const outdoors =
    drawing && choice.isIndoors
      ? intersect(choice.dropped, drawing.outdoors)
      : new RunsBuilder(choice.floor.width, choice.floor.height).finish();
  const widths = doors.map(({ segment }) => distance(...segment));
  const place = (pixel: Point): Point => frame.pointToWorld(pixelCentre(pixel, choice.floor.height));
  const findings = { reading, choice, graphFloors: 0, covered: 1, place, isMap: Boolean(source.rule) };
  // A plan alone is refused for this. A storey is not, as its edits may give it exits.
  const noStair =
    options.upper && exits.length === 0 ? [`${NO_STAIR_FOUND}; draw each stair, or an exit at each way into one`] : [];
  return {
    scale: frame.scale,
    fineness: reading.fineness ?? 1,
    facts,
    metresPerPixel,
    origin: [frame.origin[0], frame.origin[1]],
    ...(yaw ? { yaw } : {}),
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    seeds: choice.seeds,
    labels: reading.labels ?? [],
    doorWidth: widths.length > 0 ? median(widths) : metresPerPixel ? USUAL_DOOR / metresPerPixel : UNKNOWN_DOOR,
    floor: choice.floor,
    spare: subtract(choice.dropped, outdoors),
    outdoors,
    doors,
    exits,
    windows: drawing?.windows ?? [],
    unsure: drawing?.unsure ?? [],
    readBy: reading.check ? "lines" : "pixels",
    ...(reading.check && drawing?.style !== "single lines" && { skin: LEAST_THICK }),
    symbols: (plain ?? stage).reading.drawing?.symbols ?? [],
    scaleClues: stage.scaleClues,
    isUpper: Boolean(options.upper),
    report: { ...stage.report, warnings: [...warningsFor(findings, options), ...noStair] },
  };
}

function marked(reading: PlanReading, marks: readonly StairMark[], frame: Frame): PlanReading {
  const { drawing } = reading;
  return drawing
    ? { ...reading, drawing: { ...drawing, symbols: withStairMarks(drawing.symbols ?? [], marks, frame) } }
    : reading;
}
