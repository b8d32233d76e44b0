// The package's entry point: the core, and what needs Node.
export * from "./core.js";
export { loadGraph, saveGraph } from "./io/graph-file.js";
export { buildGraph, buildGraphSync } from "./io/plan-file.js";
