import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import type { Queue } from "bullmq";
import { FloornavError } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import { AtomicFile } from "../../files/disk/atomic-write.js";
import { failure, type Outcome } from "../scenario/execute.js";
import type { Executor, GraphText, Job } from "./job.js";
import { isFull, RedisLink } from "./redis-link.js";
import {
  channels,
  clearSweep,
  keys,
  type Notice,
  PIECE,
  POLL_MS,
  PREFIX,
  type QueuedRun,
  type RunReport,
  runningSweeps,
  SWEEPS,
  workerVersions,
} from "./redis-protocol.js";

/** At most this many runs wait in Redis at a time. */
const WINDOW = 2000;
const ALIVE_BEATS = 30;
/** A full Redis is an error after this many beats in which no result could be taken out of it. */
const FULL_BEATS = 5;
/** How often in a row the runs are queued again, with none finished in between. */
const RESTARTS = 3;
/** How long workers of only another version may be there before it is an error; one of ours may be starting. */
const VERSION_GRACE_MS = 1000;

interface Listeners {
  done(index: number, outcome: Outcome): void;
  waiting(reason: string | undefined): void;
  warn(message: string): void;
}

/** Connects at once, so that a wrong URL is refused before anything is written. */
export async function onRedis(
  url: string,
  waiting: Listeners["waiting"],
  { warn = () => undefined, beatMs }: { warn?: Listeners["warn"]; beatMs?: number } = {},
): Promise<Executor> {
  const bullmq = await import("bullmq");
  const link = await RedisLink.open(url, beatMs);
  const newQueue = (): Queue<QueuedRun> =>
    new bullmq.Queue<QueuedRun>(randomUUID(), { connection: link.redis, prefix: PREFIX }).on("error", () => undefined);
  return async (jobs, done, signal) => {
    const sweep = new RedisSweep(link, newQueue, { done, waiting, warn });
    try {
      await link.guard(sweep.run(jobs), signal);
    } finally {
      await link.closeAfter(sweep.end());
    }
  };
}

/** Redis no longer has something that the sweep put there. */
class KeysLost extends Error {}

/** The runs that are not done are known here, so whatever Redis forgets can be queued again. */
class RedisSweep {
  private readonly pending = new Map<number, Job>();
  private readonly sentGraphs = new Set<string>();
  private queue: Queue<QueuedRun>;
  private heartbeat?: NodeJS.Timeout;
  private stopListening?: () => void;
  private othersSince?: number;
  private restarts = 0;
  private seemsFull = false;
  private fullBeats = 0;
  private writeError?: unknown;
  private hasEnded = false;

  constructor(
    private readonly link: RedisLink,
    private readonly newQueue: () => Queue<QueuedRun>,
    private readonly listeners: Listeners,
  ) {
    this.queue = newQueue();
  }

  private get id(): string {
    return this.queue.name;
  }

  async run(jobs: Iterator<Job>): Promise<void> {
    await runningSweeps(this.link);
    await this.register();
    for (await this.topUp(jobs); this.pending.size > 0 && !this.hasEnded; await this.topUp(jobs))
      try {
        if (await this.collectNext()) continue;
        await this.checkRuns();
        await this.checkWorkers();
        await sleep(POLL_MS / 2);
      } catch (error) {
        if (!(error instanceof KeysLost)) throw error;
        await this.startAgain();
      }
  }

  end(): Promise<void> {
    this.hasEnded = true;
    return this.withdraw();
  }

  private async register(): Promise<void> {
    this.stopListening = await this.link.listen(channels.sweep(this.id), (text) => this.hear(JSON.parse(text)));
    if (this.hasEnded) return;
    this.heartbeat = setInterval(() => this.beat(), this.link.beatMs);
    await Promise.all([this.renew(), this.link.redis.hset(SWEEPS, this.id, VERSION)]);
  }

  private async withdraw(): Promise<void> {
    const { link, id } = this;
    clearInterval(this.heartbeat);
    this.stopListening?.();
    await link.redis.del(keys.alive(id));
    // Workers look this often; once they have let go of the queue, they write no more keys.
    await sleep(2 * POLL_MS);
    await clearSweep(link, id);
  }

  /** Under a new id, so that nothing that is left of the old queue is in the way. */
  private async startAgain(): Promise<void> {
    const { name } = this.link;
    if (++this.restarts > RESTARTS)
      throw new FloornavError(
        `Redis at ${name} keeps losing this sweep's keys, as when it is full and evicts them; raise its maxmemory, and run again with --resume`,
      );
    this.listeners.warn(`Redis at ${name} has lost this sweep's keys; queueing the unfinished runs again`);
    await this.withdraw();
    this.queue = this.newQueue();
    this.sentGraphs.clear();
    await this.register();
    await this.submit([...this.pending.values()]);
  }

  private renew(): Promise<unknown> {
    return this.link.redis.set(keys.alive(this.id), "1", "PX", ALIVE_BEATS * this.link.beatMs);
  }

  private beat(): void {
    this.fullBeats = this.seemsFull ? this.fullBeats + 1 : 0;
    this.seemsFull = false;
    this.renew().catch((error) => {
      if (isFull(error)) this.seemsFull = true;
      else this.writeError = error;
    });
  }

  private hear(notice: Notice): void {
    if (notice.type === "full") this.seemsFull = true;
    else this.listeners.warn(`${notice.reason}; its runs go to other workers`);
  }

  private async topUp(jobs: Iterator<Job>): Promise<void> {
    if (this.pending.size > WINDOW / 2 || this.hasEnded) return;
    const batch: Job[] = [];
    for (let next = jobs.next(); !next.done; next = jobs.next()) if (batch.push(next.value) >= WINDOW / 2) break;
    for (const job of batch) this.pending.set(job.index, job);
    await this.submit(batch);
  }

  private async submit(batch: readonly Job[]): Promise<void> {
    for (const { graph } of batch) if (graph) await this.sendGraph(graph);
    if (batch.length === 0 || this.hasEnded) return;
    await this.queue.addBulk(
      batch.map(({ index, spec, graph }) => ({
        name: "run",
        data: { index, spec, graph: graph?.id },
        opts: { jobId: `run-${index}`, attempts: 3, removeOnComplete: true },
      })),
    );
  }

  private async sendGraph({ id, text }: GraphText): Promise<void> {
    if (this.sentGraphs.has(id)) return;
    this.sentGraphs.add(id);
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length && !this.hasEnded; at += PIECE)
      await this.link.redis.hset(keys.graph(this.id, id), at / PIECE, bytes.subarray(at, at + PIECE));
  }

  /** Whether there was a report. A run may be reported twice, if its worker was taken for dead; the first counts. */
  private async collectNext(): Promise<boolean> {
    const { redis } = this.link;
    const text = await redis.lindex(keys.reports(this.id), 0);
    if (text === null) return false;
    const { index, attempt, outcome, pieces }: RunReport = JSON.parse(text);
    const fileKeys = pieces.map((_, k) => keys.file(this.id, attempt, k));
    const paths = outcome.status === "ok" ? (this.pending.get(index)?.paths ?? []) : [];
    const files: AtomicFile[] = [];
    try {
      for (const [k, path] of paths.entries()) {
        if (this.hasEnded) return true;
        files.push(new AtomicFile(path));
        for (let piece = 0; piece < pieces[k]; piece++) {
          const bytes = await redis.hgetBuffer(fileKeys[k], `${piece}`);
          if (this.hasEnded) return true;
          if (!bytes) throw new KeysLost();
          files[k].write(gunzipSync(bytes));
        }
      }
      for (const file of files) file.commit();
    } finally {
      for (const file of files) file.discard();
    }
    this.finish(index, outcome);
    await Promise.all([redis.lrem(keys.reports(this.id), 1, text), ...fileKeys.map((key) => redis.unlink(key))]);
    return true;
  }

  private finish(index: number, outcome: Outcome): void {
    if (this.hasEnded || !this.pending.delete(index)) return;
    this.restarts = 0;
    this.fullBeats = 0;
    this.listeners.done(index, outcome);
  }

  private async checkRuns(): Promise<void> {
    const { link, queue } = this;
    if (this.writeError) throw this.writeError;
    if (this.fullBeats >= FULL_BEATS) throw link.fullness();
    if (!(await link.redis.hexists(SWEEPS, this.id))) throw new KeysLost();
    for (const job of await queue.getFailed(0, 100)) {
      this.finish(job?.data.index, failure(`no worker could finish it: ${job?.failedReason}`));
      await job?.remove();
    }
    // A run is reported before it leaves the queue, so in this order none can slip between the two looks.
    const queued = await queue.getJobCountByTypes("waiting", "active", "delayed", "failed");
    if (queued === 0 && this.pending.size > 0 && !(await link.redis.exists(keys.reports(this.id))))
      throw new KeysLost();
  }

  private async checkWorkers(): Promise<void> {
    const { link } = this;
    const versions = await workerVersions(link);
    const hasOwn = versions.includes(VERSION);
    this.othersSince = hasOwn || versions.length === 0 ? undefined : (this.othersSince ?? Date.now());
    if (Date.now() - (this.othersSince ?? Infinity) > VERSION_GRACE_MS)
      throw new FloornavError(
        `the workers at ${link.name} run floornav version ${versions.join(", ")}, and this is ${VERSION}; install the same version on both`,
      );
    if (!this.hasEnded)
      this.listeners.waiting(
        hasOwn ? undefined : `waiting for a worker; start one with: floornav worker --redis ${link.name}`,
      );
  }
}
