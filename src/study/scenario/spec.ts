import type { Exit } from "../../crowd/environment/extensions.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import type { Thing } from "./reader.js";

/** One run of a scenario, checked, and with every variable filled in. It is plain JSON. */
export interface RunSpec {
  readonly seeds: { readonly scenario: number; readonly simulation: number };
  /** Absent for the open plane. */
  readonly plan?: PlanSpec;
  readonly movement: Thing;
  readonly network?: Thing;
  readonly exits: readonly Exit[];
  readonly layers: readonly (Thing & { readonly name: string })[];
  readonly deployments: readonly DeploymentSpec[];
  readonly exporters: readonly ExporterSpec[];
  readonly terminators: readonly Thing[];
}

export interface PlanSpec {
  /** As the scenario gives it: relative to the scenario's file. */
  readonly path: string;
  /** Absent if the file is a graph. */
  readonly options?: BuildOptions;
}

export interface DeploymentSpec extends Thing {
  /** Its line, for messages. */
  readonly line: string;
  readonly speed?: number;
  readonly timeGap?: number;
  /** Absent for nodes with no shape. */
  readonly radius?: number;
  readonly social: boolean;
  readonly programs: readonly ProgramSpec[];
}

export interface ProgramSpec {
  readonly type: "BlendedSteering" | "PrioritySteering" | "WeightedSteering";
  readonly rate?: number;
  /** With WeightedSteering, each has the weight of its type. */
  readonly actions: readonly (Thing & { readonly weight: number })[];
}

export const COLUMNS = ["time", "nodeCount", "exited", "meanSpeed", "meanNeighbors"] as const;

export interface ExporterSpec {
  readonly type: "CSVExporter" | "TrajectoryExporter";
  readonly root: string;
  readonly interval: number;
  readonly columns: readonly (typeof COLUMNS)[number][];
}
