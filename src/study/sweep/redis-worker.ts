import { randomUUID } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { Worker } from "bullmq";
import type { Piscina } from "piscina";
import { FloornavError, requireCount } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import { failure, type Outcome } from "../scenario/execute.js";
import type { GraphText, Job } from "./job.js";
import { keys, PIECE, POLL_MS, PREFIX, type QueuedRun, RedisLink, type RunReport } from "./redis-link.js";
import { createPool } from "./threads.js";

export interface WorkerOptions {
  /** How many runs at a time. Default: one for each core. */
  jobs?: number;
  /** Stops the worker. Its unfinished runs go to another. */
  signal?: AbortSignal;
  log?(message: string): void;
}

/** Runs are on other threads, so the locks are renewed on time, and a dead worker's can expire soon. */
const STALLING = { lockDuration: 8000, stalledInterval: 2000, maxStalledCount: 5 };
/** An idle worker stays this long beside a sweep of another version, so that the sweep sees it and says so too. */
const VERSION_GRACE_MS = 2000;

/** Takes runs from every sweep on a Redis until it is stopped. */
export async function serveRuns(
  url: string,
  { jobs = availableParallelism(), signal, log }: WorkerOptions = {},
): Promise<void> {
  requireCount(jobs, "--jobs");
  const link = await RedisLink.open(url);
  const pool = await createPool(jobs);
  const folder = mkdtempSync(join(tmpdir(), "floornav-worker-"));
  const serving = new Map<string, SweepServer>();
  try {
    await link.announceWorker(VERSION);
    log?.(`taking runs from ${link.name}, ${jobs} at a time`);
    for (let strangerSince = Infinity; !signal?.aborted; await sleep(POLL_MS)) {
      link.lost.throwIfAborted();
      const sweeps = await link.sweeps();
      for (const [id, server] of serving) if (!sweeps.has(id) && serving.delete(id)) await server.stop(true);
      for (const [id, version] of sweeps)
        if (version === VERSION && !serving.has(id))
          serving.set(id, new SweepServer(id, link, pool, folder, jobs, log));
      const stranger = [...sweeps.values()].find((version) => version !== VERSION);
      strangerSince = stranger && serving.size === 0 ? Math.min(strangerSince, Date.now()) : Infinity;
      if (Date.now() - strangerSince > VERSION_GRACE_MS / 4) {
        await sleep(VERSION_GRACE_MS);
        throw new FloornavError(
          `the sweep at ${link.name} is of floornav version ${stranger}, and this worker is ${VERSION}; install the same version on both`,
        );
      }
    }
  } catch (error) {
    throw link.refusal(error);
  } finally {
    await Promise.race([
      Promise.allSettled([...serving.values()].map((server) => server.stop(false))),
      sleep(3000, undefined, { ref: false }),
    ]);
    await pool.destroy();
    link.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Takes the runs of one sweep. */
class SweepServer {
  private readonly worker: Worker<QueuedRun>;
  private readonly graphs = new Map<string, Promise<GraphText>>();
  private readonly running = new Set<AbortController>();
  private stopped = false;

  constructor(
    private readonly id: string,
    private readonly link: RedisLink,
    private readonly pool: Piscina<Job, Outcome>,
    private readonly folder: string,
    concurrency: number,
    private readonly log?: (message: string) => void,
  ) {
    this.worker = new Worker(id, ({ data }) => this.process(data), {
      connection: link.redis,
      prefix: PREFIX,
      concurrency,
      ...STALLING,
    });
    // A lost connection ends the worker through `link.lost`; the rest of these come of a sweep that has ended.
    this.worker.on("error", () => undefined);
  }

  async stop(isOver: boolean): Promise<void> {
    this.stopped = true;
    await this.worker.close(true);
    for (const run of this.running) run.abort();
    if (isOver) await this.link.clear(this.id);
  }

  private async process({ index, spec, graph }: QueuedRun): Promise<void> {
    const attempt = randomUUID();
    const paths = spec.exporters.map((_, k) => join(this.folder, `${attempt}-${k}`));
    const run = new AbortController();
    this.running.add(run);
    try {
      const job = { index, spec, paths, graph: graph === undefined ? undefined : await this.fetchGraph(graph) };
      const outcome = await this.pool.run(job, { signal: run.signal }).catch(failure);
      if (outcome.status === "ok")
        for (const [k, path] of paths.entries())
          for await (const piece of createReadStream(path, { highWaterMark: PIECE }))
            await this.send(keys.file(this.id, attempt, k), gzipSync(piece, { level: 1 }));
      await this.send(keys.reports(this.id), JSON.stringify({ index, attempt, outcome } satisfies RunReport));
      if (!this.stopped) this.log?.(`sweep ${this.id.slice(0, 8)}, run ${index + 1}: ${outcome.status}`);
    } finally {
      this.running.delete(run);
      for (const path of paths) rmSync(path, { force: true });
    }
    // Neither done nor failed: its lock runs out, and another worker takes it.
    if (this.stopped) await new Promise(() => undefined);
  }

  private async send(key: string, value: string | Buffer): Promise<void> {
    if (!this.stopped) await this.link.redis.rpush(key, value);
  }

  private fetchGraph(id: string): Promise<GraphText> {
    const fetching =
      this.graphs.get(id) ??
      this.link.redis
        .lrangeBuffer(keys.graph(this.id, id), 0, -1)
        .then((pieces) => ({ id, text: Buffer.concat(pieces).toString() }));
    this.graphs.set(id, fetching);
    return fetching;
  }
}
