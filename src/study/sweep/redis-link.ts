import { unescape as percentDecode } from "node:querystring";
import type { Redis } from "ioredis";
import { FloornavError, messageOf } from "../../base/errors.js";
import type { Outcome } from "../scenario/execute.js";
import type { RunSpec } from "../scenario/spec.js";

// Each sweep has a queue of its own, and every key of the sweep starts with `floornav:<id>:`.
export const PREFIX = "floornav";
/** A hash from each running sweep's id to its version. Redis drops it with its last field. */
export const SWEEPS = "floornav:sweeps";
/** Graphs and results travel in pieces of at most this many bytes. */
export const PIECE = 512 * 1024;
export const POLL_MS = 200;

export const keys = {
  /** It expires if the sweep's process dies, and the workers then clear the rest. */
  alive: (sweep: string): string => `${PREFIX}:${sweep}:alive`,
  graph: (sweep: string, id: string): string => `${PREFIX}:${sweep}:graph:${id}`,
  /** Each attempt writes under a name of its own, so that a killed worker's pieces mix with no other's. */
  file: (sweep: string, attempt: string, file: number): string => `${PREFIX}:${sweep}:file:${attempt}:${file}`,
  reports: (sweep: string): string => `${PREFIX}:${sweep}:reports`,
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
}

/** How long a lost connection is tried again, in tenths of a second. */
const RETRIES = 100;

/** A connection to Redis whose every message is free of the password. */
export class RedisLink {
  /** The address, without user and password. */
  readonly name: string;
  readonly redis: Redis;
  /** Aborted when the connection is gone for good. */
  readonly lost: AbortSignal;
  private readonly secrets: string[];
  private readonly others: Redis[] = [];
  private lastError?: unknown;

  private constructor(url: string, Client: typeof Redis) {
    const address = URL.canParse(url) ? new URL(url) : undefined;
    if (
      !address ||
      !/^rediss?:$/.test(address.protocol) ||
      !address.hostname ||
      !/^\/?\d*$/.test(address.pathname) ||
      address.hash
    )
      throw new FloornavError(
        "--redis must be a URL such as redis://host:6379; write any special character of a password as %XX",
      );
    this.name = `${address.protocol}//${address.host}${address.pathname}`;
    const given = [address.password, address.searchParams.get("password") ?? ""];
    this.secrets = [...given, ...given.map((secret) => percentDecode(secret))].filter(Boolean);
    let connected = false;
    const retryStrategy = (tries: number): number | null => (connected && tries <= RETRIES ? 100 : null);
    try {
      this.redis = new Client(url, {
        lazyConnect: true,
        connectTimeout: 3000,
        maxRetriesPerRequest: null,
        retryStrategy,
      });
    } catch {
      throw new FloornavError("--redis has a % that is not part of %XX; write it as %25");
    }
    const lost = new AbortController();
    this.lost = lost.signal;
    this.redis.on("ready", () => {
      connected = true;
    });
    this.redis.on("end", () => lost.abort(this.refusal(this.lastError ?? "the connection was closed")));
    this.redis.on("error", (error) => {
      this.lastError = error;
    });
  }

  static async open(url: string): Promise<RedisLink> {
    const link = new RedisLink(url, (await import("ioredis")).Redis);
    // Something that accepts the connection but is no Redis would never answer.
    const timer = setTimeout(() => {
      link.lastError ??= new Error("no answer in 5 s");
      link.redis.stream?.destroy();
    }, 5000);
    try {
      await link.redis.connect();
      await link.redis.ping();
      if (link.lastError) throw link.lastError;
      return link;
    } catch (error) {
      link.close();
      throw link.refusal(link.lastError ?? error);
    } finally {
      clearTimeout(timer);
    }
  }

  refusal(error: unknown): FloornavError {
    if (error instanceof FloornavError) return error;
    const cause = messageOf(error) || (error as NodeJS.ErrnoException).code || "no connection";
    const safe = this.secrets.reduce((text, secret) => text.replaceAll(secret, "***"), cause);
    const advice = /AUTH|WRONGPASS/.test(cause)
      ? "check the user and password in the URL"
      : "check the URL, and that redis-server is running";
    return new FloornavError(`cannot use Redis at ${this.name} (${safe}); ${advice}`);
  }

  /** Workers are known by the channel that they listen on, which needs no key and ends with their connection. */
  async announceWorker(version: string): Promise<void> {
    const listener = this.redis.duplicate().on("error", () => undefined);
    this.others.push(listener);
    await listener.subscribe(this.channel(version));
  }

  async workerVersions(): Promise<string[]> {
    const channels = (await this.redis.pubsub("CHANNELS", this.channel("*"))) as string[];
    return channels.map((channel) => channel.slice(this.channel("").length));
  }

  /** Removes every key of a sweep. */
  async clear(sweep: string): Promise<void> {
    for await (const found of this.redis.scanStream({ match: `${PREFIX}:${sweep}:*`, count: 1000 }))
      if (found.length > 0) await this.redis.unlink(...found);
    await this.redis.hdel(SWEEPS, sweep);
  }

  /** The running sweeps and their versions. Clears those whose process has died. */
  async sweeps(): Promise<Map<string, string>> {
    const sweeps = new Map(Object.entries(await this.redis.hgetall(SWEEPS)));
    for (const sweep of sweeps.keys()) {
      if (await this.redis.exists(keys.alive(sweep))) continue;
      sweeps.delete(sweep);
      await this.clear(sweep);
    }
    return sweeps;
  }

  close(): void {
    for (const connection of [this.redis, ...this.others]) if (connection.status !== "end") connection.disconnect();
  }

  /** Channels are shared by all of a server's databases. */
  private channel(version: string): string {
    return `${PREFIX}:workers:${this.redis.options.db ?? 0}:${version}`;
  }
}
