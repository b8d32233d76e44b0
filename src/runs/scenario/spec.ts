import type { Thing } from "../../base/yaml/reader.js";
import type { Exit } from "../../crowd/environment/exit.js";
import type { PopulationName } from "../../crowd/environment/populations.js";
import type { CountingLine } from "../../crowd/records/line-counter.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";

/** One run of a scenario, checked, and with every variable filled in. It is plain JSON. */
export interface RunSpec {
  readonly seeds: { readonly scenario: number; readonly simulation: number };
  /** Absent for the open plane. */
  readonly plan?: PlanSpec;
  readonly movement: Thing;
  readonly network?: Thing;
  /** With none, the graph's own are used. */
  readonly exits: readonly ExitSpec[];
  /** In order of time. */
  readonly events: readonly EventSpec[];
  readonly lines: readonly LineSpec[];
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

/** `line`, here and below, is where the scenario gives it, for messages. */
export interface ExitSpec extends Exit {
  readonly line: string;
}

export interface LineSpec extends CountingLine {
  readonly line: string;
}

export interface EventSpec {
  readonly at: number;
  readonly verb: "close" | "open";
  readonly name: string;
  readonly line: string;
}

export interface DeploymentSpec extends Thing {
  readonly line: string;
  readonly storey?: string;
  readonly person: PersonSpec;
  readonly programs: readonly ProgramSpec[];
  /** For one whose count is known only with the floor: the most agents that the run may have. */
  readonly maxAgents?: number;
}

/** A number, or the distribution from which each agent draws it. */
export type Drawn = number | Thing;

export interface PersonSpec {
  readonly population?: PopulationName;
  /** Absent for the population's body, or with no population, for none. */
  readonly radius?: Drawn;
  readonly gait: Readonly<Partial<Record<"speed" | "timeGap" | "delay" | "speedUp" | "speedDown", Drawn>>>;
  readonly knowledgeDegree: number;
  readonly social: boolean;
}

export interface ProgramSpec {
  readonly type: "BlendedSteering" | "PrioritySteering" | "WeightedSteering";
  readonly rate?: number;
  readonly actions: readonly ActionSpec[];
}

export interface ActionSpec extends Thing {
  readonly line: string;
  /** With WeightedSteering, that of its type. */
  readonly weight: number;
}

export const COLUMNS = ["time", "nodeCount", "exited", "meanSpeed", "meanNeighbors"] as const;

/** A study adds these to its runs; a scenario cannot name them. */
export type SurveyType = "FullSurvey" | "BriefSurvey";

export interface ExporterSpec {
  readonly type: "CSVExporter" | "TrajectoryExporter" | "CrossingExporter" | "AgentExporter" | SurveyType;
  readonly root: string;
  readonly interval: number;
  readonly columns: readonly (typeof COLUMNS)[number][];
}

export function extensionOf(type: ExporterSpec["type"]): string {
  if (type === "FullSurvey" || type === "BriefSurvey") return "json";
  return type === "TrajectoryExporter" ? "txt" : "csv";
}
