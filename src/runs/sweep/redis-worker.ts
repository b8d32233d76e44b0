import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { FloornavError, messageOf, requireCount } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import { fileError } from "../../files/disk/file-error.js";
import { RedisLink } from "./redis-link.js";
import { channels, clearSweep, POLL_MS, runningSweeps } from "./redis-protocol.js";
import { type Machine, SweepServer } from "./sweep-server.js";
import { Threads } from "./threads.js";

interface WorkerOptions {
  /** How many runs at a time. Default: one for each core. */
  jobs?: number;
  /** Stops the worker. Its unfinished runs go to another. */
  signal?: AbortSignal;
  log?(message: string): void;
  /** The unit of the time limits on Redis. */
  beatMs?: number;
}

/** An idle worker stays this long beside a sweep of another version, so that the sweep sees it and says so too. */
const VERSION_GRACE_MS = 2000;

/** Takes runs from every sweep on a Redis until it is stopped, or its machine fails it. */
export async function serveRuns(
  url: string,
  { jobs = availableParallelism(), signal, log, beatMs }: WorkerOptions = {},
): Promise<void> {
  requireCount(jobs, "--jobs");
  const folder = temporaryFolder();
  const stop = new AbortController();
  const serving = new Map<string, SweepServer>();
  let fault: FloornavError | undefined;
  let link: RedisLink | undefined;
  let threads: Threads | undefined;
  try {
    link = await RedisLink.open(url, beatMs);
    threads = await Threads.start(jobs, hostname());
    const giveUp = (error: unknown): void => {
      fault ??= faultOf(error);
      stop.abort();
    };
    await link.guard(follow({ link, threads, folder, jobs, log, giveUp }, serving, stop.signal), signal);
    if (fault) throw fault;
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    stop.abort();
    await link?.closeAfter(Promise.allSettled([...serving.values()].map((server) => server.leave(fault?.message))));
    await threads?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

function temporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "floornav-worker-"));
  } catch (error) {
    throw faultOf(fileError("write", tmpdir(), error));
  }
}

function faultOf(error: unknown): FloornavError {
  const message = `the worker on ${hostname()} stops: ${messageOf(error)} (TMPDIR names the folder that it writes to)`;
  return new FloornavError(message, { cause: error });
}

/** Keeps a server in `serving` for each sweep of this version. */
async function follow(machine: Machine, serving: Map<string, SweepServer>, stop: AbortSignal): Promise<void> {
  const { link, jobs, log } = machine;
  await link.listen(channels.workers(link, VERSION));
  log?.(`taking runs from ${link.name}, ${jobs} at a time`);
  for (let strangerSince = Infinity; !stop.aborted; await sleep(POLL_MS)) {
    const sweeps = await runningSweeps(link);
    for (const [id, server] of serving)
      if (!sweeps.has(id) && serving.delete(id)) {
        await server.close();
        await clearSweep(link, id);
      }
    for (const [id, version] of sweeps)
      if (version === VERSION && !serving.has(id) && !stop.aborted) serving.set(id, new SweepServer(id, machine));
    const stranger = [...sweeps.values()].find((version) => version !== VERSION);
    strangerSince = stranger && serving.size === 0 ? Math.min(strangerSince, Date.now()) : Infinity;
    if (Date.now() - strangerSince > VERSION_GRACE_MS / 4) {
      await sleep(VERSION_GRACE_MS);
      throw new FloornavError(
        `the sweep at ${link.name} is of floornav version ${stranger}, and this worker is ${VERSION}; install the same version on both`,
      );
    }
  }
}
