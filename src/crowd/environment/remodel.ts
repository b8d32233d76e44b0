import { convexPieces } from "../../geometry/convex-pieces.js";
import { boundsOf, distance, type Segment } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { carve } from "../../planning/mesh/carve.js";
import { meshFromGraph } from "../../planning/mesh/from-graph.js";
import { Mesh } from "../../planning/mesh/mesh.js";
import { adoptMesh } from "../../planning/space.js";

/**
 * The graph with more floor where `openings` are, and then less where `obstacles` are. Regions are numbered anew.
 * It has no rooms: an obstacle may shut a door or split a room, and an opening makes a way that is no door.
 */
export function remodel(
  graph: Euclidean2DNavigationGraph,
  openings: readonly Ring[],
  obstacles: readonly Ring[],
): Euclidean2DNavigationGraph {
  if (openings.length + obstacles.length === 0) return graph;
  const opened = meshFromGraph(graph.data, openings.flatMap(convexPieces));
  const cutouts = obstacles.flatMap(convexPieces).map((ring) => {
    const { minX, minY, maxX, maxY } = boundsOf(ring.flat());
    return { ring, cells: opened.grid.near(minX, minY, maxX, maxY) };
  });
  const carved = carve(opened, cutouts);
  const mesh = new Mesh(
    carved,
    carved.twin,
    carved.parentOf.map((_, cell) => cell),
    carved.epsilon,
  );

  const open = [...mesh.twin.keys()].filter((e) => mesh.twin[e] >= 0);
  const { outlines: _, ...attributes } = graph.attributes;
  const result = Euclidean2DNavigationGraph.wrap({
    attributes,
    regions: { start: mesh.start, xy: mesh.xy },
    tails: Int32Array.from(open, (e) => mesh.cellOf[e]),
    heads: Int32Array.from(open, (e) => mesh.cellOf[mesh.twin[e]]),
    segments: Float64Array.from(open.flatMap((e) => mesh.ends(e).flat())),
  });
  adoptMesh(result, mesh);
  return result;
}

/** What shuts a door: a thin obstacle that reaches a little into each jamb, so that no crack is left. */
export function leafAcross(segment: Segment): Ring {
  const margin = 0.01 * distance(...segment);
  return band(segment, margin, margin, margin);
}
