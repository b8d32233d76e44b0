import { convexPieces } from "../../geometry/convex-pieces.js";
import { distance, type Segment } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { carve } from "../../planning/mesh/carve.js";
import { meshFromGraph } from "../../planning/mesh/from-graph.js";
import { Mesh } from "../../planning/mesh/mesh.js";
import { adoptMesh } from "../../planning/space.js";

/** A part of one sheet. */
export interface Patch {
  readonly polygon: Ring;
  readonly sheet: number;
}

/** The graph with more floor where `openings` are, and then less where `obstacles` are. Regions are numbered anew. */
export function remodel(
  graph: Euclidean2DNavigationGraph,
  openings: readonly Patch[],
  obstacles: readonly Patch[],
): Euclidean2DNavigationGraph {
  if (openings.length + obstacles.length === 0) return graph;
  const added = inPieces(openings);
  const opened = meshFromGraph(
    graph.data,
    added.map(({ polygon }) => polygon),
    added.map(({ sheet }) => sheet),
  );
  const cutouts = inPieces(obstacles).map(({ polygon: ring, sheet }) => ({ ring, cells: opened.around(ring, sheet) }));
  const carved = carve(opened, cutouts);
  return graphOf(graph, carved, carved.twin);
}

/** The graph with no passage between some sheets and the rest. Its mesh has the cells and edges of `mesh`, the graph's own. */
export function cutOff(
  graph: Euclidean2DNavigationGraph,
  mesh: Mesh,
  sheets: ReadonlySet<number>,
): Euclidean2DNavigationGraph {
  const isAmong = (e: number): boolean => sheets.has(mesh.sheetOf[mesh.cellOf[e]]);
  return graphOf(
    graph,
    mesh,
    mesh.twin.map((twin, e) => (twin >= 0 && isAmong(twin) !== isAmong(e) ? -1 : twin)),
  );
}

/** What shuts a door: a thin obstacle that reaches a little into each jamb, so that no crack is left. */
export function leafAcross(segment: Segment): Ring {
  const margin = 0.01 * distance(...segment);
  return band(segment, margin, margin, margin);
}

function inPieces(patches: readonly Patch[]): Patch[] {
  return patches.flatMap(({ polygon, sheet }) => convexPieces(polygon).map((piece) => ({ polygon: piece, sheet })));
}

/** It has no rooms: an obstacle may shut a door or split a room, and an opening makes a way that is no door. */
function graphOf(model: Euclidean2DNavigationGraph, cells: Mesh, twin: Int32Array): Euclidean2DNavigationGraph {
  const own = cells.parentOf.map((_, cell) => cell);
  const mesh = new Mesh(cells, twin, own, cells.epsilon, cells);
  const open = [...twin.keys()].filter((e) => twin[e] >= 0);
  const { outlines: _, ...attributes } = model.attributes;
  const { building } = model.data;
  const result = Euclidean2DNavigationGraph.wrap({
    attributes,
    regions: { start: mesh.start, xy: mesh.xy },
    tails: Int32Array.from(open, (e) => mesh.cellOf[e]),
    heads: Int32Array.from(open, (e) => mesh.cellOf[twin[e]]),
    segments: Float64Array.from(open.flatMap((e) => mesh.ends(e).flat())),
    building: building && { ...building, sheetOf: mesh.sheetOf },
  });
  adoptMesh(result, mesh);
  return result;
}
