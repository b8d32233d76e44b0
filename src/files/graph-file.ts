import { parseMengeNav } from "../formats/read-menge-nav.js";
import { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { writeFiles } from "./disk/atomic-write.js";
import { readTextFile } from "./disk/read.js";

/** Reads and validates a graph file or a Menge `.nav` mesh, which it tells apart by content. */
export function loadGraph(path: string): Euclidean2DNavigationGraph {
  return readTextFile(path, (text) => {
    const isMesh = /^\s*\d/.test(text) || (/\.nav$/i.test(path) && !/^\s*\{/.test(text));
    return isMesh ? parseMengeNav(text) : Euclidean2DNavigationGraph.fromJSON(text);
  });
}

/** Writes a graph file, atomically. */
export function saveGraph(graph: Euclidean2DNavigationGraph, path: string): void {
  writeFiles([[path, graph.serialize()]]);
}

/** Where a plan or a graph may be given, the name tells which. */
export function isGraphFile(path: string): boolean {
  return /\.(json|nav)$/i.test(path);
}
