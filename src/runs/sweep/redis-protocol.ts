// What a sweep and its workers leave for each other in Redis. A command that was under way when a connection broke
// is sent again, so each must be harmless twice.
import type { Outcome } from "../scenario/execute.js";
import type { RunSpec } from "../scenario/spec.js";
import type { RedisLink } from "./redis-link.js";

/** Each sweep has a queue of its own, and every key of the sweep starts with `floornav:<id>:`. */
export const PREFIX = "floornav";
/** A hash from each running sweep's id to its version. Redis drops it with its last field. */
export const SWEEPS = "floornav:sweeps";
/** Graphs and results travel in pieces of at most this many bytes, as hashes from each piece's number. */
export const PIECE = 512 * 1024;
export const POLL_MS = 200;

export const keys = {
  /** It bridges the time for which a sweep has no connection. */
  alive: (sweep: string): string => `${PREFIX}:${sweep}:alive`,
  graph: (sweep: string, id: string): string => `${PREFIX}:${sweep}:graph:${id}`,
  /** Each attempt writes under a name of its own, so that a killed worker's pieces mix with no other's. */
  file: (sweep: string, attempt: string, file: number): string => `${PREFIX}:${sweep}:file:${attempt}:${file}`,
  reports: (sweep: string): string => `${PREFIX}:${sweep}:reports`,
};

/** Who listens on a channel is there. That needs no key, ends with the process, and lasts while it is suspended. */
export const channels = {
  sweep: (sweep: string): string => `${PREFIX}:${sweep}`,
  /** Channels are shared by all of a server's databases. */
  workers: ({ redis }: RedisLink, version: string): string => `${PREFIX}:workers:${redis.options.db ?? 0}:${version}`,
};

export interface QueuedRun {
  readonly index: number;
  readonly spec: RunSpec;
  readonly graph?: string;
}

export interface RunReport {
  readonly index: number;
  readonly attempt: string;
  readonly outcome: Outcome;
  /** How many each file has. */
  readonly pieces: readonly number[];
}

/** From a worker, on the sweep's channel, which works even when Redis is full. */
export type Notice = { readonly type: "full" } | { readonly type: "leaving"; readonly reason: string };

export async function workerVersions(link: RedisLink): Promise<string[]> {
  const names = (await link.redis.pubsub("CHANNELS", channels.workers(link, "*"))) as string[];
  return names.map((name) => name.slice(channels.workers(link, "").length));
}

/** Removes every key of a sweep. Its entry goes last, and that is how the sweep, if it lives, finds out. */
export async function clearSweep({ redis }: RedisLink, sweep: string): Promise<void> {
  for await (const found of redis.scanStream({ match: `${PREFIX}:${sweep}:*`, count: 1000 }))
    if (found.length > 0) await redis.unlink(...found);
  await redis.hdel(SWEEPS, sweep);
}

/** The running sweeps and their versions. Clears those whose process has died. */
export async function runningSweeps(link: RedisLink): Promise<Map<string, string>> {
  const { redis } = link;
  const sweeps = new Map(Object.entries(await redis.hgetall(SWEEPS)));
  for (const sweep of sweeps.keys()) {
    if (await redis.exists(keys.alive(sweep))) continue;
    const [, listeners] = (await redis.pubsub("NUMSUB", channels.sweep(sweep))) as [string, number];
    if (listeners > 0) continue;
    sweeps.delete(sweep);
    await clearSweep(link, sweep);
  }
  return sweeps;
}
