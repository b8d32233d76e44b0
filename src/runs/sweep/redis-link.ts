import { unescape as percentDecode } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis, RedisOptions } from "ioredis";
import { FloornavError, messageOf } from "../../base/errors.js";

/** Limits are counted in beats, and not read from a clock, so that the time for which a process is suspended is free. */
const BEAT_MS = 1000;
/** Beats without an answer: at the start; before a new connection is tried; before Redis is given up. */
const SILENCE = { atStart: 5, reconnect: 10, giveUp: 20 };
/** How often a connection that is refused is tried again: ten times a beat. */
const RETRIES = 100;
/** How long the tidying at the end may wait for Redis. */
const FAREWELL_MS = 2000;

const ADVICE: [cause: RegExp, advice: string][] = [
  [/AUTH|WRONGPASS/, "check the user and password in the URL"],
  [/NOPERM/, "allow this user the keys and channels that start with floornav:, and scripts"],
  [/MISCONF/, 'it cannot save to its own disk; free some space there, or start it with --save ""'],
  [/READONLY/, "it is a replica; give the URL of its primary"],
  [/max number of clients/, "raise its maxclients, or stop some workers"],
  [/BUSY|LOADING|no answer for/, "check that it is neither stopped nor overloaded, and the network to it"],
];

export function isFull(error: unknown): boolean {
  return /\bOOM\b/.test(messageOf(error));
}

/** A connection to Redis that never waits for ever, and whose every message is free of the password. */
export class RedisLink {
  /** The address, without user and password. */
  readonly name: string;
  readonly redis: Redis;
  private readonly lost = new AbortController();
  private readonly secrets: string[];
  /** With those that BullMQ makes. */
  private readonly connections = new Set<Redis>();
  private readonly watchdog: NodeJS.Timeout;
  private wasReady = false;
  private silence = 0;
  private lastError?: unknown;

  private constructor(
    url: string,
    Client: typeof Redis,
    readonly beatMs: number,
  ) {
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
    try {
      this.redis = new Client(url, {
        lazyConnect: true,
        connectTimeout: 3000,
        disconnectTimeout: 100,
        maxRetriesPerRequest: null,
        retryStrategy: (tries) => (this.wasReady && !this.lost.signal.aborted && tries <= RETRIES ? beatMs / 10 : null),
      });
    } catch {
      throw new FloornavError("--redis has a % that is not part of %XX; write it as %25");
    }
    const { redis } = this;
    const duplicate = redis.duplicate.bind(redis);
    redis.duplicate = (options?: RedisOptions) => this.adopt(duplicate(options));
    this.adopt(redis);
    // Any byte counts, so that a long answer on a slow line is no silence.
    redis.on("connect", () => redis.stream.on("data", () => (this.silence = 0)));
    redis.on("ready", () => {
      this.wasReady = true;
      this.lastError = undefined;
    });
    redis.on("end", () => this.lost.abort(this.refusal(this.lastError ?? "the connection was closed")));
    redis.on("error", (error) => (this.lastError = error));
    this.watchdog = setInterval(() => this.beat(), beatMs);
  }

  static async open(url: string, beatMs = BEAT_MS): Promise<RedisLink> {
    const link = new RedisLink(url, (await import("ioredis")).Redis, beatMs);
    // A database that is not there is only an event, and the connection is then ready all the same.
    let first: unknown;
    link.redis.once("error", (error) => (first = error));
    try {
      await link.guard(link.redis.connect().then(() => link.redis.ping()));
      if (first) throw first;
      return link;
    } catch (error) {
      link.close();
      throw link.refusal(first ?? error);
    }
  }

  /** Waits for `work`, but no longer than Redis answers and `signal` allows. What fails is put in plain words. */
  async guard<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
    const signals = signal ? [signal, this.lost.signal] : [this.lost.signal];
    let stop = (): void => undefined;
    const stopped = new Promise<never>((_, reject) => {
      stop = reject;
    });
    for (const each of signals)
      if (each.aborted) stop();
      else each.addEventListener("abort", stop);
    try {
      return await Promise.race([work, stopped]);
    } catch (error) {
      for (const each of signals) each.throwIfAborted();
      throw this.refusal(error);
    } finally {
      for (const each of signals) each.removeEventListener("abort", stop);
    }
  }

  refusal(error: unknown): FloornavError {
    if (error instanceof FloornavError) return error;
    if (isFull(error)) return this.fullness();
    const cause = messageOf(error) || (error as NodeJS.ErrnoException).code || "no connection";
    const safe = this.secrets.reduce((text, secret) => text.replaceAll(secret, "***"), cause);
    const advice =
      ADVICE.find(([pattern]) => pattern.test(cause))?.[1] ??
      (this.wasReady && !/DB index/.test(cause)
        ? "check that redis-server is still running, and its log"
        : "check the URL, and that redis-server is running");
    return new FloornavError(`cannot use Redis at ${this.name} (${safe}); ${advice}`);
  }

  fullness(): FloornavError {
    return new FloornavError(
      `Redis at ${this.name} is full; raise its maxmemory, or make the results smaller, and run again with --resume`,
    );
  }

  /** Listens on a connection of its own, and gives the way to stop. */
  async listen(channel: string, hear: (message: string) => void = () => undefined): Promise<() => void> {
    const listener = this.redis.duplicate().on("message", (_, message) => hear(message));
    await listener.subscribe(channel);
    return () => listener.disconnect();
  }

  /** Gives `tidying` a moment, and closes whether or not it is done. */
  async closeAfter(tidying: Promise<unknown>): Promise<void> {
    await this.guard(Promise.race([tidying, sleep(FAREWELL_MS, undefined, { ref: false })])).catch(() => undefined);
    this.close();
  }

  close(): void {
    clearInterval(this.watchdog);
    this.lost.abort(this.refusal("the connection was closed"));
    for (const connection of this.connections) connection.disconnect();
  }

  private adopt(connection: Redis): Redis {
    this.connections.add(connection);
    return connection.on("error", () => undefined).on("end", () => this.connections.delete(connection));
  }

  private beat(): void {
    const { silence, wasReady } = this;
    this.silence++;
    if (silence >= (wasReady ? SILENCE.giveUp : SILENCE.atStart))
      this.lost.abort(this.refusal(this.lastError ?? `no answer for ${(silence * this.beatMs) / 1000} s`));
    // After a sleep or a change of network, a connection may be dead without either end knowing.
    else if (silence === SILENCE.reconnect) for (const { stream } of this.connections) stream?.destroy();
    else if (silence === 0 && wasReady) this.redis.ping().catch(() => undefined);
  }
}
