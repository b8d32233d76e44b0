import { createHash } from "node:crypto";
import { Recent } from "../../base/recent.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Outcome } from "../scenario/execute.js";
import type { RunSpec } from "../scenario/spec.js";

/** A graph file's text, and its hash. */
export interface GraphText {
  readonly id: string;
  readonly text: string;
}

/** One run. Its files and its outcome depend on the specification and the graph alone. */
export interface Job {
  readonly index: number;
  readonly spec: RunSpec;
  readonly graph?: GraphText;
  /** Where each exporter's file goes. */
  readonly paths: readonly string[];
}

/** Runs jobs somewhere, and reports each as soon as its files are in place. */
export type Executor = (
  jobs: Iterator<Job>,
  done: (index: number, outcome: Outcome) => void,
  signal?: AbortSignal,
) => Promise<void>;

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 32);
}

const KEPT_GRAPHS = 8;
const graphs = new Recent<string, Euclidean2DNavigationGraph>(KEPT_GRAPHS);

/** A thread keeps the last few graphs, and with them their meshes and distance fields. */
export function graphOf({ id, text }: GraphText): Euclidean2DNavigationGraph {
  return graphs.get(id, () => Euclidean2DNavigationGraph.fromJSON(text));
}
