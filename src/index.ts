// The package's entry point: the core, and what needs Node.
export * from "./core.js";
export { loadGraph, saveGraph } from "./io/graph-file.js";
export { ImageEnvironment, ImageEnvironmentWithGraph } from "./io/image-environment.js";
export { buildGraph, buildGraphSync } from "./io/plan-file.js";
export type { RunResult } from "./sweep/results.js";
export { type Progress, type RunOptions, runScenario, type SweepResult } from "./sweep/run-scenario.js";
