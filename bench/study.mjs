// A whole study, from the picture to the report, beside its own runs with nothing read, measured or written.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { check, median, node, printTable } from "./timing.mjs";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const [PEOPLE, RUNS, MANY_RUNS, ROUNDS] = [200, 20, 200, 5];
const TELL_TIME = `process.on("exit", () => console.error("processor", JSON.stringify(process.cpuUsage())))`;

/** The seconds on the clock and on the processor, and the peak megabytes, of one `floornav` process. */
function measure(...args) {
  const probes = [new URL("peak-memory.mjs", import.meta.url), `data:text/javascript,${encodeURIComponent(TELL_TIME)}`];
  const started = performance.now();
  const { stderr } = node(...probes.flatMap((probe) => ["--import", probe]), local("../dist/cli/main.cjs"), ...args);
  const { user, system } = JSON.parse(stderr.match(/processor (.*)/)[1]);
  const peak = stderr.match(/peak (\d+)/)[1] / 1e6;
  return { clock: (performance.now() - started) / 1000, processor: (user + system) / 1e6, peak };
}

export function study() {
  const folder = mkdtempSync(join(tmpdir(), "floornav-bench-"));
  const [plan, out] = [local("../fixtures/drawing.png"), join(folder, "bare")];
  const whole = (runs) => measure("evacuate", plan, "--people", PEOPLE, "--runs", runs, "--jobs", 1, "--out", folder);
  const bare = () =>
    measure("run", join(folder, "scenario.yml"), "--override", "export: []", "--jobs", 1, "--out", out);
  try {
    const rounds = Array.from({ length: ROUNDS }, () => ({ whole: whole(RUNS), bare: bare() }));
    const [header, ...rows] = readFileSync(join(out, "summary.csv"), "utf8").trim().split("\n");
    const ends = rows.map((row) => Number(row.split(",")[header.split(",").indexOf("endTime")]));
    const { time } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
    check(Math.abs(ends.reduce((sum, end) => sum + end) / RUNS - time.mean) < 0.1, "the bare runs are other runs");
    const usual = (kind, key) => median(rounds.map((round) => round[kind][key]));
    printTable(
      `A study of ${RUNS} runs of ${PEOPLE} people, in s`,
      ["time", "the bare runs", "floornav evacuate", "ratio"],
      ["clock", "processor"].map((key) => [
        key,
        usual("bare", key),
        usual("whole", key),
        median(rounds.map((round) => round.whole[key] / round.bare[key])),
      ]),
    );
    const [few, many] = [usual("whole", "peak"), whole(MANY_RUNS).peak];
    printTable("Its peak memory, in MB", [`${RUNS} runs`, `${MANY_RUNS} runs`, "ratio"], [[few, many, many / few]]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
