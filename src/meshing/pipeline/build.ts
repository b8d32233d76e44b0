import { FloornavError } from "../../base/errors.js";
import type { Point, Segment } from "../../geometry/point.js";
import { totalArea } from "../../geometry/polygons.js";
import { Frame } from "../../graph/frame.js";
import { type GraphAttributes, labelFloors } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { PlanFacts } from "../../graph/plan-facts.js";
import { type Pixels, requirePixels } from "../../reading/image/pixels.js";
import { pixelCount, toBitmap } from "../../reading/mask/runs.js";
import { completeRegions, pixelCentre } from "../regions/complete.js";
import { navigatorRegions } from "../regions/navigator.js";
import { type Cut, completeOpenings, type Openings, roomRegions } from "../rooms/room-regions.js";
import { chooseFloor, type KeptFloor } from "./choose-floor.js";
import { fromPlan } from "./crop.js";
import { layoutOf } from "./layout.js";
import { type BuildOptions, checkBuildOptions, DEFAULT_TOLERANCE, withDrawingExpanded, yawOf } from "./options.js";
import type { PlanReading, PlanSource } from "./plan-reading.js";
import { readPlan } from "./read-plan.js";
import { type BuildReport, countsOf, type ReadingReport } from "./report.js";
import { guessScale, statedScale } from "./scale.js";
import { type ScaleClues, scaleCluesOf } from "./scale-doubt.js";
import { asUpperFloor, NO_STAIR_FOUND } from "./upper-floor.js";
import { warningsFor } from "./warnings.js";
import { worldOutlines } from "./world-outlines.js";

export interface BuildResult {
  readonly graph: Euclidean2DNavigationGraph;
  readonly report: BuildReport;
  /** The plan, as decoded. Of a building file, its first storey's. */
  readonly pixels: Pixels;
  /** Of a building file: each storey's plan. */
  readonly plans?: readonly { readonly path: string; readonly pixels: Pixels }[];
  /** What was taken as floor, in grey: 255 kept floor, 128 dropped floor, 0 wall. Storeys stand side by side. */
  mask(): Pixels;
}

/** Pixels → navigation graph. */
export function buildGraphFromPixels(pixels: Pixels, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  requirePixels(pixels);
  return runPipeline(pixels, options, { paperDpi: options.dpi });
}

/** What is done with a decoded plan: a whole build, or the reading of one storey. */
export type Pipeline<Result extends { readonly report: ReadingReport }> = (
  pixels: Pixels,
  options: BuildOptions,
  source?: PlanSource,
) => Result;

interface ReadStage {
  readonly options: BuildOptions;
  readonly reading: PlanReading;
  /** This and the frame are those of the reading's lattice, which may be finer than the picture. */
  readonly metresPerPixel?: number;
  readonly frame: Frame;
  /** World units to a pixel of the picture. */
  readonly scale: number;
  readonly yaw?: number;
  /** What a graph with rooms says of its plan. */
  readonly facts: Required<PlanFacts>;
  readonly choice: KeptFloor;
  readonly scaleClues: ScaleClues;
  readonly report: Omit<ReadingReport, "warnings">;
}

/** Pixels → the floor to keep, and its place in the world. */
export function readStage(pixels: Pixels, given: BuildOptions, source: PlanSource): ReadStage {
  const options = withDrawingExpanded(given);
  const asDrawn = source.reading ?? readPlan(pixels, options, source);
  const reading = options.upper ? asUpperFloor(asDrawn, pixels) : asDrawn;
  const { fineness = 1, drawing, layers } = asDrawn;
  const isAuto = options.scale === "auto";
  const found = isAuto ? (reading.scale ?? (drawing && guessScale(drawing, fineness))) : undefined;
  const metres = statedScale(options.scale, source.paperDpi) ?? found?.value;
  const { origin = [0, 0] } = options;
  const [scale, yaw] = [metres ?? 1, (source.yaw ?? 0) + yawOf(options)];
  const frame = new Frame(scale / fineness, origin, yaw);
  const choice = chooseFloor(reading, frame, options);
  const scaleFrom =
    isAuto || source.toPicture ? (reading.scaleFrom ?? "doors") : source.rule && !given.scale ? "file" : "given";
  const symbols = (drawing?.symbols ?? []).map(({ kind, polygon }) => ({
    kind,
    polygon: polygon.map((at) => frame.pointToWorld(at)),
  }));
  const report = {
    walls: reading.description,
    ...(typeof options.scale === "string"
      ? { scale: { value: scale, estimated: isAuto && scaleFrom === "doors", basis: found?.basis ?? options.scale } }
      : {}),
    ...(layers && { layers }),
    markers: reading.seeds.length,
  };
  const facts = { fromPlan: fromPlan(pixels, source, new Frame(scale, origin, yaw), yaw), scaleFrom, symbols } as const;
  return {
    options,
    reading,
    metresPerPixel: metres && metres / fineness,
    frame,
    scale,
    yaw: yaw || undefined,
    facts,
    choice,
    scaleClues: scaleCluesOf(asDrawn),
    report,
  };
}

export function runPipeline(pixels: Pixels, given: BuildOptions, source: PlanSource = {}): BuildResult {
  const stage = readStage(pixels, given, source);
  const { options, reading, metresPerPixel, frame, scale, yaw, facts, choice, report: read } = stage;
  const { origin = [0, 0], tolerance = DEFAULT_TOLERANCE, method = "complete" } = options;
  const { width, height } = choice.floor;
  const rooms = options.rooms ? roomRegions(choice, tolerance, openingsFor(stage)) : undefined;
  if (options.upper && !rooms?.doors.some(({ exit }) => exit))
    throw new FloornavError(
      `--upper needs the stairs of a PDF, SVG or DXF drawing, and ${NO_STAIR_FOUND}; name their layer as in --layers '*,NAME=stair', or open the plan with floornav edit --upper and draw an exit at each`,
    );
  const shape = rooms ?? (method === "complete" ? completeRegions : navigatorRegions)(choice, tolerance);

  const place = (pixel: Point): Point => frame.pointToWorld(pixelCentre(pixel, height));
  const attributes: GraphAttributes = {
    scale,
    ...(read.scale?.estimated ? { scaleEstimated: true } : {}),
    origin: [origin[0], origin[1]],
    ...(yaw ? { yaw } : {}),
    image: { width: pixels.width, height: pixels.height },
    ...(rooms && facts),
    method,
    tolerance,
    seeds: choice.seeds.map(place),
    dropped: worldOutlines(choice.dropped, frame),
    ...(method === "navigator" ? { outlines: worldOutlines(choice.floor, frame) } : {}),
  };
  const layout = rooms && layoutOf(rooms, frame, reading, stage.scaleClues, metresPerPixel);
  const graph = Euclidean2DNavigationGraph.wrap({
    regions: { start: shape.regions.start, xy: frame.toWorld(shape.regions.xy) },
    tails: shape.tails,
    heads: shape.heads,
    segments: frame.toWorld(shape.segments),
    attributes,
    layout,
  });

  const floorsKept = choice.floors.filter((floor) => floor.kept).length;
  const covered = Math.min(1, totalArea(shape.regions) / pixelCount(choice.floor));
  const findings = {
    reading,
    choice,
    layout,
    graphFloors: labelFloors(shape).count,
    covered,
    place,
    isMap: Boolean(source.rule),
  };
  const report: BuildReport = {
    ...read,
    regions: graph.regionCount,
    passages: graph.passageCount,
    covered,
    floorsKept,
    floorsDropped: choice.floors.length - floorsKept,
    ...(layout ? countsOf(layout) : {}),
    warnings: warningsFor(findings, options),
  };
  const mask = (): Pixels => ({
    width,
    height,
    channels: 1,
    data: toBitmap(choice.dropped, 128, toBitmap(choice.floor, 255)),
  });
  return { graph, report, pixels, mask };
}

/** An upper floor has no exits but its stairs, whatever gaps its edge shows. */
export function openingsFor({ reading, choice, options, metresPerPixel }: ReadStage): Required<Openings> {
  const read = openingsOf(reading, choice);
  const { doors, exits } = completeOpenings(read, choice.floor, metresPerPixel);
  return { doors, exits: options.upper ? (reading.drawing?.exits ?? []).map((segment) => ({ segment })) : exits };
}

/** A cleaned drawing's doors are the ones that it shows. Those of any other plan are left to the floor's shape. */
function openingsOf({ drawing, inkKept, exits: marked }: PlanReading, { isIndoors }: KeptFloor): Openings {
  const cuts = (segments: readonly Segment[] = []): Cut[] => segments.map((segment) => ({ segment }));
  const exits = cuts(drawing?.exits);
  // Where the outdoors is kept it is a room, and the ways out are doors to it.
  const doors =
    inkKept === undefined ? undefined : [...cuts(drawing?.doors), ...(isIndoors ? [] : cuts(drawing?.thresholds))];
  return { doors, exits: isIndoors ? exits : cuts(marked) };
}
