import { requireOneOf } from "../../base/suggest.js";
import { Roadmap } from "../../planning/roadmap.js";
import type { Euclidean2DNavigationGraph } from "../navigation-graph.js";
import { toGeoJson } from "./geojson.js";
import { toGraphMl } from "./graphml.js";
import { toMengeNav } from "./menge-nav.js";
import { toWkt } from "./wkt.js";

const WRITERS = {
  geojson: toGeoJson,
  wkt: toWkt,
  graphml: toGraphMl,
  "menge-nav": toMengeNav,
  "menge-roadmap": (graph: Euclidean2DNavigationGraph, radius?: number): string =>
    Roadmap.fromGraph(graph, radius).serialize(),
};

export type ExportFormat = keyof typeof WRITERS;

/** The graph as the text of another format. `radius` is the clearance that a roadmap keeps. */
export function exportGraph(
  graph: Euclidean2DNavigationGraph,
  format: ExportFormat,
  options: { radius?: number } = {},
): string {
  return WRITERS[requireOneOf(format, Object.keys(WRITERS) as ExportFormat[], "format")](graph, options.radius);
}
