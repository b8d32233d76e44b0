// The package's entry point: the core, and what needs Node.
export * from "./core.js";
export { loadGraph, saveGraph } from "./node/graph-file.js";
export { ImageEnvironment, ImageEnvironmentWithGraph } from "./node/image-environment.js";
export { buildGraph } from "./node/plan-file.js";
export { buildGraphSync } from "./node/plan-file-sync.js";
export { evacuate } from "./study/evacuation/evacuate.js";
export type { EvacuateOptions, StudyProgress } from "./study/evacuation/options.js";
export type { EvacuationReport } from "./study/findings/report.js";
export type { RunResult } from "./study/sweep/results.js";
export { type Progress, type RunOptions, runScenario, type SweepResult } from "./study/sweep/run-scenario.js";
