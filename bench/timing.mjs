import { spawnSync } from "node:child_process";

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

/** A contender that has used this many milliseconds sits out the remaining rounds. */
const BUDGET = 5000;

let now = () => performance.now();

/** For a busy machine: counts this process's time on the processor, in all its threads. */
export function useProcessorTime() {
  now = () => sum(Object.values(process.cpuUsage())) / 1000;
}

/** Times each contender in turn, round after round, and gives each one's times in milliseconds. Warm them up first. */
export function rounds(contenders, count) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < count; round++)
    for (const [name, run] of Object.entries(contenders)) {
      if (sum(times[name]) > BUDGET) continue;
      const started = now();
      const tidyUp = run(round);
      times[name].push(now() - started);
      if (typeof tidyUp === "function") tidyUp();
    }
  return times;
}

/** Each contender's median over `rounds`. */
export function race(contenders, count) {
  return Object.fromEntries(Object.entries(rounds(contenders, count)).map(([name, times]) => [name, median(times)]));
}

/** Repeats some work for long enough that the JIT has compiled it. */
export function warm(run, milliseconds = 300) {
  for (const until = now() + milliseconds; now() < until; ) run();
}

/** Runs node, and gives its peak resident memory in bytes. */
export function peakMemory(...args) {
  return Number(node("--import", new URL("peak-memory.mjs", import.meta.url), ...args).stderr.match(/peak (\d+)/)[1]);
}

export function node(...args) {
  const result = spawnSync(process.execPath, args.map(String), { encoding: "utf8" });
  check(result.status === 0, `node ${args.join(" ")}: ${result.stderr}`);
  return result;
}

export function check(condition, message) {
  if (!condition) throw new Error(`wrong answer: ${message}`);
}

export function printTable(title, header, rows) {
  const cell = (value) =>
    typeof value === "number"
      ? Math.abs(value) >= 100
        ? Math.round(value).toLocaleString("en")
        : Number(value.toPrecision(3))
      : (value ?? "");
  console.log(
    `\n### ${title}\n\n${[header, header.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n")}`,
  );
}
