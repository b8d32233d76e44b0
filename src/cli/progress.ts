import { formatNumber } from "../base/text.js";
import type { Progress } from "../runs/sweep/run-scenario.js";

/** Before this part of a run is done, most of the time went on starting, and says nothing of the rest. */
const LEAST_PART = 0.01;

/** A bar on a terminal; elsewhere, a plain line now and then. */
export class ProgressDisplay {
  private readonly isLive = process.stderr.isTTY && !process.env.CI;
  private readonly started = performance.now();
  private shownAt = this.started;
  private waiting?: string;

  show(progress: Progress): void {
    const { done, total, resumed, run, waiting } = progress;
    if (waiting && waiting !== this.waiting) this.say(waiting);
    if ("waiting" in progress) this.waiting = waiting;
    const now = performance.now();
    const isLast = total > 1 && done === total;
    if (this.waiting || (total === 1 && !run) || (!isLast && now - this.shownAt < (this.isLive ? 100 : 2000))) return;
    this.shownAt = now;

    const part = run?.part ?? (done - resumed) / (total - resumed);
    const left =
      part > (run ? LEAST_PART : 0) && part < 1
        ? `, about ${duration(((now - this.started) * (1 - part)) / part / 1000)} left`
        : "";
    const text = run
      ? `${formatNumber(run.time, 0)} s simulated, ${run.exited} of ${run.deployed} out${left}`
      : `${done} of ${total} runs done${left}`;
    const filled = Math.round(24 * Math.min(1, run?.part ?? done / total));
    if (this.isLive)
      process.stderr.write(
        `\r${`${"█".repeat(filled)}${"░".repeat(24 - filled)} ${text}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`,
      );
    else console.error(text);
  }

  /** A line that stays. */
  say(line: string): void {
    this.clear();
    console.error(line);
  }

  clear(): void {
    if (this.isLive) process.stderr.write("\r\x1b[K");
  }
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 1)} h`;
}
