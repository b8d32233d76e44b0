import { FloornavError, quote } from "../base/errors.js";
import { requireOneOf } from "../base/suggest.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { storeyNamed } from "../graph/position.js";
import { storeyGraph } from "../graph/storey-graph.js";
import { Roadmap } from "../planning/roadmap.js";
import { toGeoJson } from "./geojson.js";
import { toGraphMl } from "./graphml.js";
import { toWkt } from "./wkt.js";
import { toMengeNav } from "./write-menge-nav.js";

const WRITERS = {
  geojson: toGeoJson,
  wkt: toWkt,
  graphml: toGraphMl,
  "menge-nav": toMengeNav,
  "menge-roadmap": (graph: Euclidean2DNavigationGraph, radius?: number): string =>
    Roadmap.fromGraph(graph, radius).serialize(),
};

export type ExportFormat = keyof typeof WRITERS;

/** These are flat, and have nowhere to say which storey a shape is on. */
const FLAT: readonly ExportFormat[] = ["wkt", "menge-roadmap"];

/**
 * The graph as the text of another format. `radius` is the clearance that a roadmap keeps. `storey` names the one
 * storey to write, without its stairs.
 */
export function exportGraph(
  graph: Euclidean2DNavigationGraph,
  format: ExportFormat,
  options: { radius?: number; storey?: string } = {},
): string {
  const { radius, storey } = options;
  const write = WRITERS[requireOneOf(format, Object.keys(WRITERS) as ExportFormat[], "format")];
  if (storey !== undefined) return write(storeyGraph(graph, storeyNamed(graph.data.building, storey)), radius);
  if (FLAT.includes(format) && graph.storeys.length > 1)
    throw new FloornavError(
      `${format} has no storeys; choose one with --storey: ${graph.storeys.map(({ name }) => quote(name)).join(", ")}`,
    );
  return write(graph, radius);
}
