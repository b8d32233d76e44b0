import { serveRuns } from "../../runs/sweep/redis-worker.js";
import { interruptSignal } from "../interrupt.js";

export async function action({ redis, jobs }: { redis: string; jobs?: number }): Promise<void> {
  await serveRuns(redis, { jobs, signal: interruptSignal(), log: console.error });
}
