import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import type { Piscina } from "piscina";
import { messageOf } from "../../base/errors.js";
import { builtFile } from "../../files/disk/built-file.js";
import { WriteError } from "../../files/disk/file-error.js";
import { executeRun, failure, type Outcome } from "../scenario/execute.js";
import { type Executor, graphOf, type Job } from "./job.js";
import type { Answer, Task } from "./thread.js";
import { hooksFor, type Watcher } from "./watch.js";

const OUT_OF_MEMORY =
  "the run is out of memory; make it smaller, or allow more with NODE_OPTIONS=--max-old-space-size=<megabytes>";

export class Threads {
  private closing?: Promise<void>;

  private constructor(
    private readonly pool: Piscina<Task, Answer>,
    private readonly host?: string,
  ) {}

  /** @param host Is named when a thread dies, which is a matter of the machine. */
  static async start(count: number, host?: string): Promise<Threads> {
    const { Piscina } = await import("piscina");
    const filename = builtFile("thread.js");
    return new Threads(new Piscina({ filename, minThreads: count, maxThreads: count, execArgv: [] }), host);
  }

  /** A thread that dies fails its one run. A file that cannot be written is no fault of the run, and is thrown. */
  async run(job: Job, { signal, watcher }: { signal?: AbortSignal; watcher?: Watcher } = {}): Promise<Outcome> {
    const channel = watcher && new MessageChannel();
    const watch = channel && { port: channel.port2, record: watcher.record };
    channel?.port1.on("message", (news) => watcher?.tell(news));
    let answer: Answer;
    try {
      answer = await this.pool.run({ job, watch }, { signal, transferList: watch ? [watch.port] : [] } as object);
    } catch (error) {
      signal?.throwIfAborted();
      if (this.closing) throw error;
      const cause = (error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : error;
      answer = failure(`${this.host ? `on ${this.host}: ` : ""}${messageOf(cause)}`);
    } finally {
      // The answer comes by another port, and may overtake the last news.
      const late = (): { message: never } | undefined => channel && (receiveMessageOnPort(channel.port1) as never);
      for (let news = late(); news; news = late()) watcher?.tell(news.message);
      channel?.port1.close();
    }
    if (answer.status === "unwritable") throw new WriteError(answer.message);
    return answer;
  }

  /** Ends the runs that are under way. */
  close(): Promise<void> {
    this.closing ??= this.pool.destroy();
    return this.closing;
  }
}

export function onThreads(count: number, watcher?: Watcher): Executor {
  return async (jobs, done, signal) => {
    const threads = await Threads.start(count);
    const stop = (): Promise<void> => threads.close();
    signal?.addEventListener("abort", stop);
    const lane = async (): Promise<void> => {
      for (let next = jobs.next(); !next.done && !signal?.aborted; next = jobs.next())
        done(next.value.index, await threads.run(next.value, { watcher }));
    };
    try {
      await Promise.all(Array.from({ length: count }, lane));
    } catch (error) {
      if (!signal?.aborted) throw error;
    } finally {
      signal?.removeEventListener("abort", stop);
      await stop();
    }
    signal?.throwIfAborted();
  };
}

export function onThisThread(watcher: Watcher): Executor {
  return async (jobs, done, signal) => {
    for (let next = jobs.next(); !next.done; next = jobs.next()) {
      const { index, spec, graph, paths } = next.value;
      done(index, await executeRun(spec, graph && graphOf(graph), paths, { ...hooksFor(watcher), signal }));
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
  };
}
