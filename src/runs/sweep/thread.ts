// What a worker thread runs.
import type { MessagePort } from "node:worker_threads";
import { WriteError } from "../../files/disk/file-error.js";
import { executeRun, type Outcome } from "../scenario/execute.js";
import { graphOf, type Job } from "./job.js";
import { hooksFor, type RunNews } from "./watch.js";

export interface Task {
  readonly job: Job;
  /** Where to send the run's news, if someone watches it. */
  readonly watch?: { readonly port: MessagePort; readonly record: boolean };
}

/** An error loses its class between threads, so the one that is no failure of the run is sent as data. */
export type Answer = Outcome | { readonly status: "unwritable"; readonly message: string };

export default async function runTask({ job: { spec, graph, paths }, watch }: Task): Promise<Answer> {
  const hooks = watch && hooksFor({ record: watch.record, tell: (news: RunNews) => watch.port.postMessage(news) });
  try {
    return await executeRun(spec, graph && graphOf(graph), paths, hooks);
  } catch (error) {
    if (error instanceof WriteError) return { status: "unwritable", message: error.message };
    throw error;
  }
}
