import { median } from "../../base/statistics.js";
import { distance, type Point, type Segment } from "../../geometry/point.js";
import type { RoomLabel } from "../../reading/cad/shapes.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { intersect, subtract } from "../../reading/mask/morphology.js";
import { type Runs, RunsBuilder } from "../../reading/mask/runs.js";
import { openingsOf, type PlanSource, readStage } from "../pipeline/build.js";
import { type BuildOptions, DEFAULT_TOLERANCE } from "../pipeline/options.js";
import type { ReadingReport } from "../pipeline/report.js";
import { USUAL_DOOR } from "../pipeline/scale.js";
import { warningsFor } from "../pipeline/warnings.js";
import { pixelCentre } from "../regions/complete.js";
import { type Cut, completeOpenings } from "../rooms/room-regions.js";

/** A storey's floor and its openings, on the lattice. Edits and stairs each make a new one from the last. */
export interface Draft {
  readonly floor: Runs;
  /** Floor that was dropped, and that a door to it brings back. */
  readonly spare: Runs;
  /** Floor that was dropped as the outdoors. */
  readonly outdoors: Runs;
  readonly doors: readonly Cut[];
  readonly exits: readonly Cut[];
  readonly windows: readonly Segment[];
  readonly unsure: readonly Unsure[];
}

/** What was read from a storey's plan. It is plain data, which `structuredClone` copies, and nothing changes it. */
export interface StoreyPlan extends Draft {
  readonly scale: number;
  /** The scale, unless the unit is the pixel. */
  readonly metresPerPixel?: number;
  readonly origin: Point;
  readonly yaw?: number;
  readonly tolerance: number;
  /** Column and row of each seed. */
  readonly seeds: readonly Point[];
  /** Texts that name the rooms that they stand in. */
  readonly labels: readonly RoomLabel[];
  /** The width of a usual door, in pixels. */
  readonly doorWidth: number;
  readonly report: ReadingReport;
}

/** In pixels, for a plan with no door and no scale. */
const UNKNOWN_DOOR = 10;

/** The slow half of a building's build: pixels → floor, doors and exits. */
export function readStoreyPlan(pixels: Pixels, given: BuildOptions, source: PlanSource = {}): StoreyPlan {
  const stage = readStage(pixels, given, source);
  const { options, reading, choice, frame, metresPerPixel } = stage;
  const { drawing } = reading;
  const { doors, exits } = completeOpenings(openingsOf(reading, choice), choice.floor, metresPerPixel);
  const outdoors =
    drawing && choice.isIndoors
      ? intersect(choice.dropped, drawing.outdoors)
      : new RunsBuilder(pixels.width, pixels.height).finish();
  const widths = doors.map(({ segment }) => distance(...segment));
  const place = (pixel: Point): Point => frame.pointToWorld(pixelCentre(pixel, pixels.height));
  const findings = { reading, choice, graphFloors: 0, covered: 1, place, isMap: Boolean(source.rule) };
  return {
    scale: frame.scale,
    metresPerPixel,
    origin: [frame.origin[0], frame.origin[1]],
    ...(source.yaw ? { yaw: source.yaw } : {}),
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    seeds: choice.seeds,
    labels: source.labels ?? [],
    doorWidth: widths.length > 0 ? median(widths) : metresPerPixel ? USUAL_DOOR / metresPerPixel : UNKNOWN_DOOR,
    floor: choice.floor,
    spare: subtract(choice.dropped, outdoors),
    outdoors,
    doors,
    exits,
    windows: drawing?.windows ?? [],
    unsure: drawing?.unsure ?? [],
    report: { ...stage.report, warnings: warningsFor(findings, options) },
  };
}
