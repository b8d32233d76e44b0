import { randomUUID } from "node:crypto";
import { createReadStream, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { type Job as QueueEntry, Worker } from "bullmq";
import { messageOf } from "../../base/errors.js";
import { WriteError } from "../../files/disk/file-error.js";
import { type GraphText, hashOf } from "./job.js";
import { isFull, type RedisLink } from "./redis-link.js";
import { channels, keys, type Notice, PIECE, PREFIX, type QueuedRun, type RunReport } from "./redis-protocol.js";
import type { Threads } from "./threads.js";

/** What a worker's sweeps share. */
export interface Machine {
  readonly link: RedisLink;
  readonly threads: Threads;
  /** For results, until they are sent. */
  readonly folder: string;
  readonly jobs: number;
  log?(message: string): void;
  /** Ends the worker, for a fault that would fail every run that it took. */
  giveUp(error: unknown): void;
}

/** Runs are on other threads, so the locks are renewed on time, and a dead worker's can expire soon. */
const STALLING = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 5 };

/** Takes the runs of one sweep. */
export class SweepServer {
  private readonly worker: Worker<QueuedRun>;
  private readonly graphs = new Map<string, Promise<GraphText | undefined>>();
  /** The runs that this worker has the lock of. */
  private readonly held = new Map<QueueEntry<QueuedRun>, AbortController>();
  private isClosed = false;

  constructor(
    private readonly id: string,
    private readonly machine: Machine,
  ) {
    this.worker = new Worker(id, (entry) => this.take(entry), {
      connection: machine.link.redis,
      prefix: PREFIX,
      concurrency: machine.jobs,
      ...STALLING,
    });
    // The link tells of a lost connection, and the sweep of a full Redis; the rest come of a sweep that has ended.
    this.worker.on("error", () => undefined);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const run of this.held.values()) run.abort();
    await this.worker.close(true);
  }

  /** Puts the unfinished runs back at once, and uses up none of their attempts. */
  async leave(reason?: string): Promise<void> {
    await this.close();
    if (reason) await this.notify({ type: "leaving", reason });
    await Promise.allSettled([...this.held.keys()].map((entry) => entry.moveToWait(entry.token)));
  }

  private async take(entry: QueueEntry<QueuedRun>): Promise<void> {
    const run = new AbortController();
    this.held.set(entry, run);
    let isFaulty = false;
    try {
      if (!this.isClosed) await this.process(entry.data, run.signal);
    } catch (error) {
      isFaulty = error instanceof WriteError || (error as NodeJS.ErrnoException).syscall !== undefined;
      if (isFaulty) this.machine.giveUp(error);
      else if (!this.isClosed) {
        this.held.delete(entry);
        throw new Error(`on ${hostname()}: ${messageOf(this.machine.link.refusal(error))}`);
      }
    }
    // Neither done nor failed: it is put back, or its lock runs out.
    if (isFaulty || this.isClosed) await new Promise(() => undefined);
    this.held.delete(entry);
  }

  /** If Redis has lost the run's data or its graph, there is no report, and the sweep queues the run again. */
  private async process({ index, spec, graph: graphId }: QueuedRun, signal: AbortSignal): Promise<void> {
    const { link, threads, folder, log } = this.machine;
    const graph = graphId === undefined ? undefined : await this.fetchGraph(graphId);
    if (!spec || (graphId !== undefined && !graph)) return;
    const attempt = randomUUID();
    const paths = spec.exporters.map((_, k) => join(folder, attempt, `${k}`));
    try {
      const outcome = await threads.run({ index, spec, paths, graph }, { signal });
      const pieces = paths.map(() => 0);
      for (const [k, path] of outcome.status === "ok" ? paths.entries() : [])
        for await (const piece of createReadStream(path, { highWaterMark: PIECE })) {
          const [field, bytes] = [pieces[k]++, gzipSync(piece, { level: 1 })];
          await this.store(() => link.redis.hset(keys.file(this.id, attempt, k), field, bytes), signal);
        }
      const report: RunReport = { index, attempt, outcome, pieces };
      await this.store(() => link.redis.rpush(keys.reports(this.id), JSON.stringify(report)), signal);
      log?.(`sweep ${this.id.slice(0, 8)}, run ${index + 1}: ${outcome.status}`);
    } finally {
      rmSync(join(folder, attempt), { recursive: true, force: true });
    }
  }

  /** A full Redis has room again once the sweep takes results out. If it has none to take, the sweep gives up. */
  private async store(write: () => Promise<unknown>, signal: AbortSignal): Promise<void> {
    for (;;) {
      signal.throwIfAborted();
      try {
        await write();
        return;
      } catch (error) {
        if (!isFull(error)) throw error;
        await this.notify({ type: "full" });
        await sleep(this.machine.link.beatMs / 4);
      }
    }
  }

  private notify(notice: Notice): Promise<unknown> {
    return this.machine.link.redis.publish(channels.sweep(this.id), JSON.stringify(notice));
  }

  private fetchGraph(id: string): Promise<GraphText | undefined> {
    const fetching =
      this.graphs.get(id) ??
      this.machine.link.redis.hgetallBuffer(keys.graph(this.id, id)).then((pieces) => {
        // An object lists keys that are whole numbers in their order.
        const bytes = Buffer.concat(Object.values(pieces));
        return hashOf(bytes) === id ? { id, text: bytes.toString() } : undefined;
      });
    this.graphs.set(id, fetching);
    return fetching;
  }
}
