// A plan, a building file or a graph → a graph with rooms, in metres.

import { basename, dirname } from "node:path";
import { FloornavError, naming } from "../../base/errors.js";
import { sumOf } from "../../base/statistics.js";
import { buildBuildingFile } from "../../files/building-file.js";
import { readBytes } from "../../files/disk/read.js";
import { isGraphFile, loadGraph } from "../../files/graph-file.js";
import { isBuildingFile } from "../../files/is-building.js";
import { runOnPlan } from "../../files/read-plan-file.js";
import { labelFloors } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { unitOf } from "../../graph/wording.js";
import { asDrawing, readAsItLooks } from "../../meshing/pipeline/as-it-looks.js";
import { type BuildResult, runPipeline } from "../../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions, flagOf } from "../../meshing/pipeline/options.js";
import type { PlanSource } from "../../meshing/pipeline/plan-reading.js";
import { isDxf } from "../../reading/dxf/signature.js";
import type { Pixels } from "../../reading/image/pixels.js";
import type { Site } from "../findings/premises.js";
import { basisOfGraph, basisOfPlan } from "./scale-basis.js";

export interface ReadSite extends Omit<Site, "added"> {
  /** Each storey's plan; none for a graph file. */
  readonly pictures: readonly Pixels[];
  /** The paths of the files that were read. */
  readonly inputs: readonly string[];
}

export async function readSite(path: string, options: BuildOptions): Promise<ReadSite> {
  checkBuildOptions({ ...options, rooms: true });
  const bytes = readBytes(path);
  const named = { name: basename(path), inputs: [path], wasDecided: false };
  if (isBuildingFile(bytes, path)) {
    const { graph, report, plans = [] } = await buildBuildingFile(path, bytes, options);
    const unscaled = graph.storeys.find(({ scale }) => scale === 1 && options.scale !== 1);
    if (unscaled)
      throw new FloornavError(
        `${path}: the storey ${JSON.stringify(unscaled.name)} has no scale, and a study needs metres; give it scale: the metres to a pixel, or auto`,
      );
    const [inputs, pictures] = [[path, ...plans.map((plan) => plan.path)], plans.map(({ pixels }) => pixels)];
    const scaleBasis = basisOfGraph(graph, "the building file");
    return { ...named, graph, inputs, pictures, readAs: "building", scaleBasis, warnings: report.warnings };
  }
  if (isGraphFile(path)) {
    const graph = readGraph(path, options);
    const scaleBasis = basisOfGraph(graph, "the graph file");
    return { ...named, graph, pictures: [], readAs: "graph", scaleBasis, warnings: [] };
  }

  const known = isDxf(bytes) ? asDrawing({ scale: "auto", ...options }, options.drawing ?? true) : options;
  const built = await naming(path, () =>
    runOnPlan(bytes, dirname(path), known, buildAsItLooks, { mayBeDrawing: options.drawing !== false }),
  );
  const { graph, report, pixels, isDrawing } = built;
  return {
    ...named,
    graph,
    pictures: [pixels],
    readAs: isDrawing ? "drawing" : "literal",
    wasDecided: options.drawing === undefined && options.clean === undefined,
    scaleBasis: basisOfPlan(built, options),
    // The advice to try --drawing is no news to one who has just ruled it out.
    warnings: report.warnings.filter((warning) => options.drawing !== false || !warning.endsWith("try --drawing")),
  };
}

function buildAsItLooks(
  pixels: Pixels,
  given: BuildOptions,
  source: PlanSource = {},
): BuildResult & { isDrawing: boolean } {
  const { reading, isDrawing, hasDoors } = readAsItLooks(pixels, given, source);
  if (given.scale === undefined && !hasDoors)
    throw new FloornavError(
      "nothing gives the scale, and no door was found to guess it from; give --scale in metres per pixel",
    );
  const options = asDrawing({ ...given, scale: given.scale ?? "auto" }, isDrawing);
  return { ...runPipeline(pixels, options, { ...source, reading }), isDrawing };
}

/** In a graph without rooms, each floor is one. */
function readGraph(path: string, options: BuildOptions): Euclidean2DNavigationGraph {
  const flags = (Object.keys(options) as (keyof BuildOptions)[]).map(flagOf);
  if (flags.length > 0)
    throw new FloornavError(`${path} is a graph, which is already built; leave out ${flags.join(" and ")}`);
  const graph = loadGraph(path);
  if (unitOf(graph) !== "m")
    throw new FloornavError(`${path} is in pixels, and a study needs metres; build it again with --scale`);
  if (graph.data.layout) return graph;
  const { labels, count } = labelFloors(graph.data);
  const rooms = Array.from({ length: count }, (_, room) => ({
    name: `room ${room + 1}`,
    area: sumOf(
      graph.regions.filter((__, region) => labels[region] === room),
      ({ area }) => area,
    ),
  }));
  return Euclidean2DNavigationGraph.wrap({
    ...graph.data,
    layout: { rooms, doors: [], roomOf: labels, windows: [], doubts: [] },
  });
}
