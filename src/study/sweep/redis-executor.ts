import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import type { Queue } from "bullmq";
import { FloornavError } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import { AtomicFile } from "../../node/files/atomic-write.js";
import { failure, type Outcome } from "../scenario/execute.js";
import type { Executor, GraphText, Job } from "./job.js";
import { keys, PIECE, POLL_MS, PREFIX, type QueuedRun, RedisLink, type RunReport, SWEEPS } from "./redis-link.js";

/** At most this many runs wait in Redis at a time. */
const WINDOW = 2000;
const ALIVE_SECONDS = 30;
/** How long workers of only another version may be there before it is an error; one of ours may be starting. */
const VERSION_GRACE_MS = 1000;

/** Connects at once, so that a wrong URL is refused before anything is written. */
export async function onRedis(url: string, waiting: (reason: string | undefined) => void): Promise<Executor> {
  const link = await RedisLink.open(url);
  const bullmq = await import("bullmq");
  return async (jobs, done, signal) => {
    const queue = new bullmq.Queue<QueuedRun>(randomUUID(), { connection: link.redis, prefix: PREFIX }).on(
      "error",
      () => undefined,
    );
    const sweep = new RedisSweep(link, queue, done, waiting);
    try {
      await sweep.run(jobs, signal);
    } catch (error) {
      throw signal?.aborted ? error : link.refusal(error);
    } finally {
      await sweep.close();
    }
  };
}

class RedisSweep {
  private readonly id: string;
  private readonly pending = new Map<number, Job>();
  private readonly sentGraphs = new Set<string>();
  private heartbeat?: NodeJS.Timeout;
  private othersSince?: number;

  constructor(
    private readonly link: RedisLink,
    private readonly queue: Queue<QueuedRun>,
    private readonly done: (index: number, outcome: Outcome) => void,
    private readonly waiting: (reason: string | undefined) => void,
  ) {
    this.id = queue.name;
  }

  async run(jobs: Iterator<Job>, signal?: AbortSignal): Promise<void> {
    const { redis } = this.link;
    await this.link.sweeps();
    await redis.multi().set(keys.alive(this.id), "1", "EX", ALIVE_SECONDS).hset(SWEEPS, this.id, VERSION).exec();
    this.heartbeat = setInterval(() => redis.expire(keys.alive(this.id), ALIVE_SECONDS).catch(() => undefined), 2000);
    for (await this.topUp(jobs); this.pending.size > 0; await this.topUp(jobs)) {
      signal?.throwIfAborted();
      const report = await redis.lpop(keys.reports(this.id));
      if (report) await this.collect(JSON.parse(report));
      else {
        await this.checkHealth();
        await sleep(POLL_MS / 2);
      }
    }
  }

  async close(): Promise<void> {
    const { link } = this;
    clearInterval(this.heartbeat);
    if (link.redis.status === "ready") {
      await link.redis.del(keys.alive(this.id));
      // Workers look this often; once they have let go of the queue, they write no more keys.
      await sleep(2 * POLL_MS);
      await link.clear(this.id).catch(() => undefined);
    }
    link.close();
  }

  private async topUp(jobs: Iterator<Job>): Promise<void> {
    if (this.pending.size > WINDOW / 2) return;
    const batch: Job[] = [];
    for (let next = jobs.next(); !next.done; next = jobs.next()) if (batch.push(next.value) >= WINDOW / 2) break;
    for (const job of batch) {
      if (job.graph) await this.sendGraph(job.graph);
      this.pending.set(job.index, job);
    }
    const opts = { attempts: 3, removeOnComplete: true };
    if (batch.length > 0)
      await this.queue.addBulk(
        batch.map(({ index, spec, graph }) => ({ name: "run", data: { index, spec, graph: graph?.id }, opts })),
      );
  }

  private async sendGraph({ id, text }: GraphText): Promise<void> {
    if (this.sentGraphs.has(id)) return;
    this.sentGraphs.add(id);
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += PIECE)
      await this.link.redis.rpush(keys.graph(this.id, id), bytes.subarray(at, at + PIECE));
  }

  /** A run may be reported twice, if its worker was taken for dead; the first report counts. */
  private async collect({ index, attempt, outcome }: RunReport): Promise<void> {
    const job = this.pending.get(index);
    if (!job) return;
    const files = outcome.status === "ok" ? job.paths.map((path) => new AtomicFile(path)) : [];
    try {
      for (const [k, file] of files.entries()) {
        const key = keys.file(this.id, attempt, k);
        const pieces = await this.link.redis.llen(key);
        for (let piece = 0; piece < pieces; piece++)
          file.write(gunzipSync(await this.require(this.link.redis.lindexBuffer(key, piece))));
        if (pieces === 0) await this.require(null);
        await this.link.redis.unlink(key);
      }
      for (const file of files) file.commit();
    } finally {
      for (const file of files) file.discard();
    }
    this.finish(index, outcome);
  }

  private finish(index: number, outcome: Outcome): void {
    if (this.pending.delete(index)) this.done(index, outcome);
  }

  private async require<T>(value: Promise<T | null> | null): Promise<T> {
    const found = await value;
    if (found !== null) return found;
    throw new FloornavError(
      `Redis at ${this.link.name} has lost this sweep's keys, as after a restart or a flush; run again with --resume`,
    );
  }

  private async checkHealth(): Promise<void> {
    const { link } = this;
    await this.require(link.redis.get(keys.alive(this.id)));
    for (const job of await this.queue.getFailed(0, 100)) {
      this.finish(job.data.index, failure(`no worker could finish it: ${job.failedReason}`));
      await job.remove();
    }
    const versions = await link.workerVersions();
    const hasOwn = versions.includes(VERSION);
    this.othersSince = hasOwn || versions.length === 0 ? undefined : (this.othersSince ?? Date.now());
    if (Date.now() - (this.othersSince ?? Infinity) > VERSION_GRACE_MS)
      throw new FloornavError(
        `the workers at ${link.name} run floornav version ${versions.join(", ")}, and this is ${VERSION}; install the same version on both`,
      );
    this.waiting(hasOwn ? undefined : `waiting for a worker; start one with: floornav worker --redis ${link.name}`);
  }
}
