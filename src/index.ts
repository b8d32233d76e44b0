// The package's entry point: the core, and what needs Node.
export * from "./core.js";
export { loadGraph, saveGraph } from "./files/graph-file.js";
export { ImageEnvironment, ImageEnvironmentWithGraph } from "./files/image-environment.js";
export { buildGraph } from "./files/plan-file.js";
export { buildGraphSync } from "./files/plan-file-sync.js";
export type { RunResult } from "./runs/sweep/results.js";
export { type Progress, type RunOptions, runScenario, type SweepResult } from "./runs/sweep/run-scenario.js";
export { evacuate } from "./study/evacuation/evacuate.js";
export type { EvacuateOptions, StudyProgress } from "./study/evacuation/options.js";
export type { EvacuationReport } from "./study/findings/report.js";
