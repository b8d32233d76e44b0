import { GraphEnvironment, WalledEnvironment } from "../crowd/environment/walled-environment.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { BuildOptions } from "../meshing/pipeline/options.js";
import { isGraphFile, loadGraph } from "./graph-file.js";
import { buildGraph } from "./plan-file.js";
import { buildGraphSync } from "./plan-file-sync.js";

type Source = string | Euclidean2DNavigationGraph;

function graphFrom(source: Source, options: BuildOptions): Euclidean2DNavigationGraph {
  if (typeof source !== "string") return source;
  return isGraphFile(source) ? loadGraph(source) : buildGraphSync(source, options).graph;
}

/** A plane with the walls of an image. Every floor is kept. */
export class ImageEnvironment extends WalledEnvironment {
  /** From a PNG, a building file, a graph file or a graph. `zoom` is world units per pixel; `dx`, `dy` is the bottom-left corner. */
  constructor(source: Source, zoom = 1, dx = 0, dy = 0, obstacleColor?: string) {
    super(graphFrom(source, { scale: zoom, origin: [dx, dy], wallColor: obstacleColor, keep: "all" }));
  }

  /** From a plan of any format, with any build option. */
  static async load(plan: string | Uint8Array, options: BuildOptions = {}): Promise<ImageEnvironment> {
    return new ImageEnvironment((await buildGraph(plan, { keep: "all", ...options })).graph);
  }
}

/** A plane with the walls of an image, and the navigation graph that is grown from its markers. */
export class ImageEnvironmentWithGraph extends GraphEnvironment {
  /** From a PNG, a building file, a graph file or a graph. `zoom` is world units per pixel; `dx`, `dy` is the bottom-left corner. */
  constructor(source: Source, zoom = 1, dx = 0, dy = 0, obstacleColor?: string, markerColor?: string) {
    super(graphFrom(source, { scale: zoom, origin: [dx, dy], wallColor: obstacleColor, markerColor }));
  }

  /** From a plan of any format, with any build option. */
  static async load(plan: string | Uint8Array, options: BuildOptions = {}): Promise<ImageEnvironmentWithGraph> {
    return new ImageEnvironmentWithGraph((await buildGraph(plan, options)).graph);
  }
}
