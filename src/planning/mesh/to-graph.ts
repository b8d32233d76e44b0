import type { GraphShape } from "../../graph/graph-data.js";
import type { Mesh } from "./mesh.js";

/** A region for each cell, and a passage for each open edge. */
export function shapeOfMesh(mesh: Mesh): GraphShape {
  const open = [...mesh.twin.keys()].filter((e) => mesh.twin[e] >= 0);
  return {
    regions: { start: mesh.start, xy: mesh.xy },
    tails: Int32Array.from(open, (e) => mesh.cellOf[e]),
    heads: Int32Array.from(open, (e) => mesh.cellOf[mesh.twin[e]]),
    segments: Float64Array.from(open.flatMap((e) => mesh.ends(e).flat())),
  };
}
