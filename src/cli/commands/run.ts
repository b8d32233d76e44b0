import { basename, join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { formatNumber, plural } from "../../base/text.js";
import { viewerPage } from "../../files/viewer-page.js";
import { renderPlot } from "../../picture/plot.js";
import type { Scenario } from "../../runs/scenario/scenario.js";
import { describeRun, type RunResult } from "../../runs/sweep/results.js";
import { type RunOptions, Sweep } from "../../runs/sweep/run-scenario.js";
import { interruptSignal } from "../interrupt.js";
import { checkOutputs, requireDistinct, writeOutputs } from "../outputs.js";
import { ProgressDisplay } from "../progress.js";

interface Flags
  extends Pick<RunOptions, "until" | "jobs" | "redis" | "resume" | "maxRuns" | "maxAgents" | "maxAliasValues"> {
  out: string;
  override?: string[];
  dryRun?: boolean;
  plot?: string;
  html?: string;
}

/** How many runs of a sweep get a line of their own in each list. */
const LISTED = 5;

export async function action(file: string, flags: Flags): Promise<void> {
  const { override: overrides, dryRun, plot, html, ...options } = flags;
  const display = new ProgressDisplay();
  const stop = new AbortController();
  let interrupt: AbortSignal | undefined;
  const sweep = new Sweep(file, {
    ...options,
    overrides,
    apart: true,
    signal: stop.signal,
    onWarning: (message) => display.say(`warning: ${message}`),
    onProgress(progress) {
      // Until the first run there is nothing to tidy, and a handler could not be heard while a plan is being built.
      if (!interrupt) {
        interrupt = interruptSignal();
        interrupt.addEventListener("abort", () => stop.abort());
      }
      display.show(progress);
    },
  });
  const { names } = sweep.scenario;
  const extras = { "--plot": plot, "--html": html };
  requireDistinct([file, ...sweep.plans.paths], extras);
  if (plot && names.length === 0)
    throw new FloornavError("--plot needs a swept variable; name one in launcher.parameters.batch");
  if (dryRun) {
    for (const { values, files } of sweep.list())
      console.log([describeRun(names, values) || "defaults", ...files].join("\t"));
    console.error(plural(sweep.scenario.runCount, "run"));
    return;
  }

  if (plot || html) requireDistinct(sweep.outputs, extras, "a result file");
  const print = checkOutputs([], extras);
  try {
    const { runs } = await sweep.run(html !== undefined).finally(() => display.clear());
    if (plot) writeOutputs([[plot, plotEndTimes(sweep.scenario, runs)]]);
    const shown = runs.findIndex(({ status }) => status === "ok");
    const title = [basename(file), describeRun(names, runs[shown]?.values ?? [])].join(" ").trim();
    if (html && shown >= 0) writeOutputs([[html, viewerPage({ title, ...(await sweep.replay(shown)) })]]);
    if (names.length > 0) closeSweep(names, runs, flags.out, print);
    else closeRun(file, runs[0], flags.out, print);
    for (const extra of [plot, shown >= 0 && html]) if (extra) print(`wrote ${extra}`);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    console.error(
      `interrupted; every result file is whole${names.length > 0 ? ", and --resume finishes the rest" : ""}`,
    );
    process.exitCode = 130;
  }
}

function closeRun(file: string, run: RunResult, out: string, print: (text: string) => void): void {
  const { status, error, deployed = 0, exited = 0, lastExit, endTime, stillInside, files } = run;
  if (status === "failed") throw new FloornavError(`${file}: ${error}`);
  if (lastExit === undefined && !stillInside) print(`${plural(deployed, "agent")} ran for ${endTime} s`);
  else
    print(
      `${exited} of ${deployed} left${lastExit === undefined ? "" : `, the last at ${formatNumber(lastExit, 2)} s`}`,
    );
  if (stillInside) print(`${deployed - exited} still inside at ${endTime} s: ${stillInside}`);
  print(`wrote ${[...files, "summary.csv"].map((name) => join(out, name)).join(", ")}`);
}

function closeSweep(
  names: readonly string[],
  runs: readonly RunResult[],
  out: string,
  print: (text: string) => void,
): void {
  const failed = runs.filter(({ status }) => status === "failed");
  const unfinished = runs.filter(({ stillInside }) => stillInside);
  const times = runs.flatMap(({ endTime }) => endTime ?? []).sort((a, b) => a - b);
  print(
    `${runs.length - failed.length} of ${plural(runs.length, "run")} ok${times.length > 0 ? `, ending at ${times[0]} to ${times.at(-1)} s` : ""}`,
  );
  if (unfinished.length > 0) print(`${plural(unfinished.length, "run")} ended with agents still inside:`);
  for (const { values, deployed = 0, exited = 0, stillInside } of unfinished.slice(0, LISTED))
    print(`  ${describeRun(names, values)}: ${deployed - exited} of ${deployed}: ${stillInside}`);
  print(`wrote ${join(out, "summary.csv")} and ${plural(runs.flatMap(({ files }) => files).length, "result file")}`);
  for (const { values, error } of failed.slice(0, LISTED))
    console.error(`error: run ${describeRun(names, values)}: ${error}`);
  if (failed.length > LISTED)
    console.error(`error: ${failed.length - LISTED} more runs failed; summary.csv has each cause`);
  if (failed.length > 0) process.exitCode = 1;
}

/** The first swept variable that sets no seed is the x axis; the seeds make the spread; any others make series. */
function plotEndTimes({ names, seedNames, path }: Scenario, runs: readonly RunResult[]): string {
  const [axis = 0, ...others] = [...names.keys()].filter((k) => !seedNames.includes(names[k]));
  const points = runs.flatMap(({ values, endTime }) => {
    const series = describeRun(
      others.map((k) => names[k]),
      others.map((k) => values[k]),
    );
    return endTime === undefined ? [] : [{ x: values[axis], y: endTime, series }];
  });
  const spread = seedNames.some((name) => name !== names[axis]) ? ": mean and range over seeds" : "";
  return renderPlot(points, { title: `${basename(path)}${spread}`, x: names[axis], y: "end time (s)" });
}
