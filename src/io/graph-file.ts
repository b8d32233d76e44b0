import { writeFiles } from "../files/atomic-write.js";
import { readTextFile } from "../files/read.js";
import { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";

/** Reads and validates a graph file. */
export function loadGraph(path: string): Euclidean2DNavigationGraph {
  return readTextFile(path, (text) => Euclidean2DNavigationGraph.fromJSON(text));
}

/** Writes a graph file, atomically. */
export function saveGraph(graph: Euclidean2DNavigationGraph, path: string): void {
  writeFiles([[path, graph.serialize()]]);
}
