import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import { totalArea, unpackPolygons } from "../../geometry/polygons.js";
import { Frame } from "../../graph/frame.js";
import { type GraphAttributes, labelFloors } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { cleanFloor } from "../../reading/drawing/clean.js";
import { type Pixels, requirePixels } from "../../reading/image/pixels.js";
import { type FloorRule, type Reading, readFloor } from "../../reading/image/read-floor.js";
import { chooseFloors, type FloorChoice } from "../../reading/mask/floor-mask.js";
import { pixelCount, type Runs, runAt, toBitmap } from "../../reading/mask/runs.js";
import { traceOutlines } from "../../reading/mask/trace.js";
import { completeRegions, pixelCentre } from "../regions/complete.js";
import { navigatorRegions } from "../regions/navigator.js";
import { simplify } from "../regions/simplify.js";
import {
  type BuildOptions,
  checkBuildOptions,
  DEFAULT_MIN_AREA,
  DEFAULT_TOLERANCE,
  readingOptions,
} from "./options.js";
import { type BuildReport, warningsFor } from "./report.js";

export interface BuildResult {
  readonly graph: Euclidean2DNavigationGraph;
  readonly report: BuildReport;
  /** The plan, as decoded. */
  readonly pixels: Pixels;
  /** What was taken as floor, in grey: 255 kept floor, 128 dropped floor, 0 wall. */
  mask(): Pixels;
}

/** What a robot map's description adds to its picture. */
export interface MapSettings {
  readonly rule: FloorRule;
  readonly yaw: number;
}

/** Pixels → navigation graph. */
export function buildGraphFromPixels(pixels: Pixels, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  requirePixels(pixels);
  return runPipeline(pixels, options);
}

export function runPipeline(pixels: Pixels, options: BuildOptions, map?: MapSettings): BuildResult {
  const { scale = 1, origin = [0, 0], tolerance = DEFAULT_TOLERANCE, method = "complete" } = options;
  const { width, height } = pixels;
  const frame = new Frame(scale, origin, map?.yaw);
  const place = (pixel: Point): Point => frame.pointToWorld(pixelCentre(pixel, height));

  const reading = read(pixels, options, map?.rule);
  const choice = choose(reading, frame, options);
  const shape = (method === "complete" ? completeRegions : navigatorRegions)(choice, tolerance);

  const attributes: GraphAttributes = {
    scale,
    origin: [origin[0], origin[1]],
    ...(map?.yaw ? { yaw: map.yaw } : {}),
    image: { width, height },
    method,
    tolerance,
    seeds: choice.seeds.map(place),
    dropped: worldOutlines(choice.dropped, frame),
    ...(method === "navigator" ? { outlines: worldOutlines(choice.floor, frame) } : {}),
  };
  const regions = { start: shape.regions.start, xy: frame.toWorld(shape.regions.xy) };
  const graph = Euclidean2DNavigationGraph.wrap({
    ...shape,
    regions,
    segments: frame.toWorld(shape.segments),
    attributes,
  });

  const floorsKept = choice.floors.filter((floor) => floor.kept).length;
  const markers = reading.seeds.length;
  const covered = Math.min(1, totalArea(shape.regions) / pixelCount(choice.floor));
  const report: BuildReport = {
    walls: reading.description,
    markers,
    regions: graph.regionCount,
    passages: graph.passageCount,
    covered,
    floorsKept,
    floorsDropped: choice.floors.length - floorsKept,
    warnings: warningsFor({ choice, markers, graphFloors: labelFloors(shape).count, covered, place }, options),
  };
  const mask = (): Pixels => ({
    width,
    height,
    channels: 1,
    data: toBitmap(choice.dropped, 128, toBitmap(choice.floor, 255)),
  });
  return { graph, report, pixels, mask };
}

function read(pixels: Pixels, options: BuildOptions, mapRule?: FloorRule): Reading {
  const given = readingOptions(options);
  const overruled =
    given.threshold !== undefined || given.wallColour !== undefined || given.floorColours?.length || given.invert;
  const markerColour = options.markerColor === undefined ? undefined : given.markerColour;
  const reading = readFloor(pixels, mapRule && !overruled ? { rule: mapRule, markerColour } : given);
  if (!options.clean || reading.floor.xs.length === 0) return reading;
  const { floor, description } = cleanFloor(reading.floor);
  return { ...reading, floor, description: `${reading.description}; ${description}` };
}

function choose({ floor, seeds: markers, description }: Reading, frame: Frame, options: BuildOptions): FloorChoice {
  if (floor.xs.length === 0)
    throw new FloornavError(
      `the plan has no floor, as wall is ${description}; try --invert, another --threshold or --floor-color`,
    );
  const seeds = [...markers, ...(options.seeds ?? []).map((seed) => seedPixel(seed, floor, frame))];
  const {
    keep = seeds.length > 0 ? "marked" : "all",
    minArea = DEFAULT_MIN_AREA,
    tolerance = DEFAULT_TOLERANCE,
  } = options;
  if (keep === "marked" && seeds.length === 0)
    throw new FloornavError(
      "--keep marked leaves no floor, as there is no marker; check --marker-color, or give a --seed",
    );
  // A floor within a tolerance or so of a single point is roughness of the wall, unless the plan has no other.
  let choice = chooseFloors({ floor, seeds }, keep, Math.max(minArea, 2 * tolerance * tolerance));
  if (choice.floor.xs.length === 0) choice = chooseFloors({ floor, seeds }, keep, minArea);
  if (choice.floor.xs.length === 0)
    throw new FloornavError(`the plan has no floor of ${minArea} pixels or more; lower --min-area, or try --invert`);
  return choice;
}

function seedPixel(seed: Point, floor: Runs, frame: Frame): Point {
  const [x, y] = frame.toLattice(seed);
  if (!(x >= 0 && y >= 0 && x <= floor.width && y <= floor.height)) {
    const far = frame.pointToWorld([floor.width, floor.height]).map((value) => formatNumber(value));
    throw new FloornavError(
      `--seed ${seed} is outside the plan, which spans ${frame.origin} to ${far}; seeds are in world units, y up`,
    );
  }
  // A seed on the line between two pixels belongs to either.
  for (const nudgeX of [1e-6, -1e-6])
    for (const nudgeY of [1e-6, -1e-6]) {
      const pixel: Point = [Math.floor(x + nudgeX), Math.floor(floor.height - y + nudgeY)];
      if (runAt(floor, ...pixel) >= 0) return pixel;
    }
  throw new FloornavError(
    `--seed ${seed} is in a wall; move it onto the floor (world units, y up from the bottom left)`,
  );
}

function worldOutlines(runs: Runs, frame: Frame): Point[][] {
  if (runs.xs.length === 0) return [];
  const { start, x, y } = simplify(traceOutlines(runs), DEFAULT_TOLERANCE);
  const xy = Float64Array.from({ length: 2 * x.length }, (_, i) => (i & 1 ? y : x)[i >> 1]);
  return unpackPolygons({ start, xy: frame.toWorld(xy) });
}
