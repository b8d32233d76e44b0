import type { Point, Segment } from "../../geometry/point.js";
import { totalArea, unpackPolygons } from "../../geometry/polygons.js";
import { Frame } from "../../graph/frame.js";
import { type GraphAttributes, labelFloors } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { RoomLabel } from "../../reading/cad/shapes.js";
import { type Pixels, requirePixels } from "../../reading/image/pixels.js";
import type { FloorRule } from "../../reading/image/read-floor.js";
import { pixelCount, type Runs, toBitmap } from "../../reading/mask/runs.js";
import { traceOutlines } from "../../reading/mask/trace.js";
import { completeRegions, pixelCentre } from "../regions/complete.js";
import { navigatorRegions } from "../regions/navigator.js";
import { simplify } from "../regions/simplify.js";
import { type Cut, type Openings, roomRegions } from "../rooms/room-regions.js";
import { chooseFloor, type KeptFloor } from "./choose-floor.js";
import { layoutOf } from "./layout.js";
import { type BuildOptions, checkBuildOptions, DEFAULT_TOLERANCE, withDrawingExpanded } from "./options.js";
import { type PlanReading, readPlan } from "./read-plan.js";
import { type BuildReport, countsOf, type ReadingReport } from "./report.js";
import { guessScale, statedScale } from "./scale.js";
import { warningsFor } from "./warnings.js";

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

/** What a plan's file knows beyond its pixels. */
export interface PlanSource {
  /** A robot map's own rule for which cells are free. */
  readonly rule?: FloorRule;
  readonly yaw?: number;
  /** Pixels to an inch of paper. */
  readonly paperDpi?: number;
  /** The floor, if it is not to be read from the pixels. */
  readonly reading?: PlanReading;
  /** Texts that name the rooms that they stand in. */
  readonly labels?: readonly RoomLabel[];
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
  readonly metresPerPixel?: number;
  readonly frame: Frame;
  readonly choice: KeptFloor;
  readonly report: Omit<ReadingReport, "warnings">;
}

/** Pixels → the floor to keep, and its place in the world. */
export function readStage(pixels: Pixels, given: BuildOptions, source: PlanSource): ReadStage {
  const options = withDrawingExpanded(given);
  const stated = statedScale(options.scale, source.paperDpi);
  const reading = source.reading ?? readPlan(pixels, options, stated, source.rule);
  const guess = options.scale === "auto" && reading.drawing ? guessScale(reading.drawing) : undefined;
  const metresPerPixel = stated ?? guess?.scale;
  const frame = new Frame(metresPerPixel ?? 1, options.origin ?? [0, 0], source.yaw);
  const choice = chooseFloor(reading, frame, options);
  const report = {
    walls: reading.description,
    ...(typeof options.scale === "string"
      ? { scale: { value: frame.scale, estimated: Boolean(guess), basis: guess?.basis ?? options.scale } }
      : {}),
    markers: reading.seeds.length,
  };
  return { options, reading, metresPerPixel, frame, choice, report };
}

export function runPipeline(pixels: Pixels, given: BuildOptions, source: PlanSource = {}): BuildResult {
  const { options, reading, metresPerPixel, frame, choice, report: read } = readStage(pixels, given, source);
  const { origin = [0, 0], tolerance = DEFAULT_TOLERANCE, method = "complete" } = options;
  const { width, height } = pixels;
  const rooms = options.rooms ? roomRegions(choice, tolerance, openingsOf(reading, choice), metresPerPixel) : undefined;
  const shape = rooms ?? (method === "complete" ? completeRegions : navigatorRegions)(choice, tolerance);

  const place = (pixel: Point): Point => frame.pointToWorld(pixelCentre(pixel, height));
  const attributes: GraphAttributes = {
    scale: frame.scale,
    ...(read.scale?.estimated ? { scaleEstimated: true } : {}),
    origin: [origin[0], origin[1]],
    ...(source.yaw ? { yaw: source.yaw } : {}),
    image: { width, height },
    method,
    tolerance,
    seeds: choice.seeds.map(place),
    dropped: worldOutlines(choice.dropped, frame),
    ...(method === "navigator" ? { outlines: worldOutlines(choice.floor, frame) } : {}),
  };
  const layout = rooms && layoutOf(rooms, frame, reading.drawing, source.labels);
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

/** A cleaned drawing's doors are the ones that it shows. Those of any other plan are left to the floor's shape. */
export function openingsOf({ drawing, inkKept, exits: marked }: PlanReading, { isIndoors }: KeptFloor): Openings {
  const cuts = (segments: readonly Segment[] = []): Cut[] => segments.map((segment) => ({ segment }));
  const exits = cuts(drawing?.exits);
  // Where the outdoors is kept it is a room, and the ways out are doors to it.
  const doors =
    inkKept === undefined ? undefined : [...cuts(drawing?.doors), ...(isIndoors ? [] : cuts(drawing?.thresholds))];
  return { doors, exits: isIndoors ? exits : cuts(marked) };
}

export function worldOutlines(runs: Runs, frame: Frame): Point[][] {
  if (runs.xs.length === 0) return [];
  const { start, x, y } = simplify(traceOutlines(runs), DEFAULT_TOLERANCE);
  const xy = Float64Array.from({ length: 2 * x.length }, (_, i) => (i & 1 ? y : x)[i >> 1]);
  return unpackPolygons({ start, xy: frame.toWorld(xy) });
}
