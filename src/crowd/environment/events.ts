// What an environment tells of itself.
import type { Point } from "../../geometry/point.js";
import type { Agent } from "./agent.js";
import type { Exit } from "./exit.js";

/** `stepped` stands for all the moves of one step of a simulation. */
export type EnvironmentEvent =
  | { readonly type: "nodeAdded" | "nodeMoved" | "nodeRemoved"; readonly node: Agent }
  | { readonly type: "nodeExited"; readonly node: Agent; readonly exit: Exit }
  | { readonly type: "obstaclesChanged" | "stepped" };

export interface Snapshot {
  time: number;
  exited: number;
  /** `storey` and `elevation` are there in a building of several storeys. */
  nodes: { id: number; position: Point; heading: Point; radius: number; storey?: string; elevation?: number }[];
  exits: Exit[];
  layers: string[];
  /** The obstacles that were added, in an environment that has walls. */
  obstacles?: Point[][];
}
