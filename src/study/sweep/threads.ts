import type { Piscina } from "piscina";
import { builtFile } from "../../node/files/built-file.js";
import { executeRun, failure, type Outcome, type RunHooks } from "../scenario/execute.js";
import { type Executor, graphOf, type Job } from "./job.js";

export async function createPool(threads: number): Promise<Piscina<Job, Outcome>> {
  const { Piscina } = await import("piscina");
  return new Piscina({
    filename: builtFile("thread.js"),
    minThreads: threads,
    maxThreads: threads,
    execArgv: [],
  });
}

/** A thread that dies, as of too little memory, fails its one run. */
export function onThreads(threads: number): Executor {
  return async (jobs, done, signal) => {
    const pool = await createPool(threads);
    let destroyed: Promise<void> | undefined;
    const stop = (): Promise<void> => {
      destroyed ??= pool.destroy();
      return destroyed;
    };
    signal?.addEventListener("abort", stop);
    const lane = async (): Promise<void> => {
      for (let next = jobs.next(); !next.done && !signal?.aborted; next = jobs.next()) {
        const outcome = await pool.run(next.value).catch((error) => (destroyed ? undefined : failure(error)));
        if (!outcome) return;
        done(next.value.index, outcome);
      }
    };
    try {
      await Promise.all(Array.from({ length: threads }, lane));
    } finally {
      signal?.removeEventListener("abort", stop);
      await stop();
    }
    signal?.throwIfAborted();
  };
}

export function onThisThread(hooksFor: (index: number) => RunHooks): Executor {
  return async (jobs, done, signal) => {
    for (let next = jobs.next(); !next.done; next = jobs.next()) {
      const { index, spec, graph, paths } = next.value;
      done(index, await executeRun(spec, graph && graphOf(graph), paths, { ...hooksFor(index), signal }));
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
  };
}
