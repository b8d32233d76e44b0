// What a worker thread runs.
import { executeRun, type Outcome } from "../scenario/execute.js";
import { graphOf, type Job } from "./job.js";

export default function runJob({ spec, graph, paths }: Job): Promise<Outcome> {
  return executeRun(spec, graph && graphOf(graph), paths);
}
