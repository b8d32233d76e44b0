import { createHash } from "node:crypto";
import { existsSync, lstatSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { FloornavError, requireCount } from "../../base/errors.js";
import { VERSION } from "../../base/version.js";
import { requireWritable, writeFiles } from "../../files/disk/atomic-write.js";
import type { GraphJson } from "../../graph/write-json.js";
import type { Replay } from "../../viewer/viewer-data.js";
import { failure, type Outcome } from "../scenario/execute.js";
import { Scenario, type ScenarioOptions } from "../scenario/scenario.js";
import type { RunSpec } from "../scenario/spec.js";
import { type Executor, type GraphText, graphOf, type Job } from "./job.js";
import { JOURNAL, Journal, removePartialFiles } from "./journal.js";
import { Plans } from "./plans.js";
import { onRedis } from "./redis-executor.js";
import { describeRun, type RunResult, resultFileName, summaryCsv, type Value } from "./results.js";
import { onThisThread, onThreads } from "./threads.js";
import type { Watcher } from "./watch.js";

export interface RunOptions extends ScenarioOptions {
  /** The folder for the results. Default: the current one. */
  out?: string;
  /** How many threads. Default: one for each core. */
  jobs?: number;
  /** The URL of a Redis; the runs then go to its workers. */
  redis?: string;
  /** Do only the runs that an interrupted sweep in `out` did not finish. */
  resume?: boolean;
  /** Stops the sweep, leaving only whole files. */
  signal?: AbortSignal;
  onWarning?(message: string): void;
  onProgress?(progress: Progress): void;
  /** @internal The unit of the time limits on Redis. */
  beatMs?: number;
  /** @internal Even a single run gets a thread, so that the process outlives it and hears signals at once. */
  apart?: boolean;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  /** The runs that were done before a resume. */
  readonly resumed: number;
  /** For a single run: how far it is. */
  readonly run?: { readonly time: number; readonly exited: number; readonly deployed: number; readonly part: number };
  /** What the sweep is waiting for, if it is. */
  readonly waiting?: string;
}

export interface SweepResult {
  /** The batch variables. */
  readonly variables: readonly string[];
  /** In sweep order. */
  readonly runs: readonly RunResult[];
}

/** Runs a scenario file, once or for each combination of its batch variables, and writes the results. */
export async function runScenario(path: string, options: RunOptions = {}): Promise<SweepResult> {
  return new Sweep(path, options).run();
}

/** A scenario whose every run has been checked. */
export class Sweep {
  readonly scenario: Scenario;
  readonly plans: Plans;
  private readonly out: string;
  private readonly warn: (message: string) => void;
  private readonly files: string[][] = [];
  private readonly scenarioHash: string;
  private recorded?: Replay;

  constructor(
    path: string,
    private readonly options: RunOptions,
  ) {
    if (options.jobs !== undefined) requireCount(options.jobs, "--jobs");
    this.out = options.out ?? ".";
    this.warn = options.onWarning ?? (() => undefined);
    this.scenario = new Scenario(path, options, this.warn);
    this.plans = new Plans(this.scenario.folder);
    const { names, runCount } = this.scenario;
    // The hash is of what the runs do, so that a comment or a change of layout does not stop a resume.
    const hash = createHash("sha256");
    for (let index = 0; index < runCount; index++) {
      const spec = this.scenario.specOf(index);
      const values = this.scenario.valuesOf(index);
      if (spec.plan) this.plans.want(spec.plan);
      this.files.push(spec.exporters.map((exporter) => resultFileName(exporter, names, values)));
      hash.update(JSON.stringify([names, values, spec], (key, value) => (key === "line" ? undefined : value)));
    }
    this.scenarioHash = hash.digest("hex");
  }

  /** Each run's values and files. */
  list(): { values: Value[]; files: string[] }[] {
    return this.files.map((files, index) => ({ values: this.scenario.valuesOf(index), files }));
  }

  /** @param record Whether to keep a replay of the run, if it is the only one and is done on this machine. */
  async run(record = false): Promise<SweepResult> {
    const { scenario, plans, options, out } = this;
    const { names, runCount: total } = scenario;
    this.requireWritable();
    await plans.build(this.warn, options.signal);
    this.requireInputsKept();
    const journal = new Journal(out, { version: VERSION, scenario: this.scenarioHash, plans: plans.fingerprint });
    const outcomes = options.resume ? this.resumable(journal) : new Map<number, Outcome>();
    const resumed = outcomes.size;
    const report = (more?: Partial<Progress>): void =>
      options.onProgress?.({ done: outcomes.size, total, resumed, ...more });
    const done = (index: number, outcome: Outcome): void => {
      outcomes.set(index, outcome);
      if (names.length > 0) journal.add(index, outcome);
      for (const warning of outcome.warnings)
        this.warn(names.length > 0 ? `${describeRun(names, scenario.valuesOf(index))}: ${warning}` : warning);
      report();
    };

    const execute = await this.executor(total - resumed, report, record);
    // It begins inside the executor, which then lets go of what it holds whatever fails.
    const begin = (): void => {
      removePartialFiles(out, false);
      if (names.length > 0) journal.rewrite(outcomes);
      report();
    };
    let isClean = false;
    try {
      if (resumed < total) await execute(this.jobs(begin, outcomes, done), done, options.signal);
      else begin();
      isClean = [...outcomes.values()].every(({ status }) => status === "ok");
    } finally {
      // A thread that died has left its files half written.
      if (!isClean) removePartialFiles(out, true);
    }
    const runs = this.list().map(({ values, files }, index): RunResult => {
      const outcome = outcomes.get(index) as Outcome;
      return { ...outcome, values, files: outcome.status === "ok" ? files : [] };
    });
    writeFiles([[join(out, "summary.csv"), summaryCsv(names, runs)]]);
    if (names.length > 0) journal.rewrite(outcomes);
    return { variables: names, runs };
  }

  /** A run that has succeeded, for the viewer. Unless `run` has recorded it, it is done again, with no files. */
  async replay(index: number): Promise<{ graph?: GraphJson; replay?: Replay }> {
    const spec = this.scenario.specOf(index);
    const graph = spec.plan && (this.plans.get(spec.plan) as GraphText);
    const tell: Watcher["tell"] = (news) => {
      if (news.type === "replay") this.recorded = news.replay;
    };
    const job: Job = { index, spec: { ...spec, exporters: [] }, graph, paths: [] };
    const done = (_: number, { error }: Outcome): void => {
      if (error) this.warn(`the run could not be recorded for the page: ${error}`);
    };
    if (!this.recorded) await this.alone({ record: true, tell })([job].values(), done, this.options.signal);
    return { graph: graph && graphOf(graph).toJSON(), replay: this.recorded };
  }

  /** Every file that `run` writes. */
  get outputs(): string[] {
    const journal = this.scenario.names.length > 0 ? [JOURNAL] : [];
    return ["summary.csv", ...journal, ...this.files.flat()].map((name) => join(this.out, name));
  }

  /** The first stands for all that are not there yet. */
  private requireWritable(): void {
    for (const [k, path] of this.outputs.entries())
      if (k === 0 || lstatSync(path, { throwIfNoEntry: false })) requireWritable(path);
  }

  private requireInputsKept(): void {
    const inputs = new Set([this.scenario.path, ...this.plans.paths].map((path) => resolve(path)));
    const clash = this.files.flat().find((name) => inputs.has(resolve(this.out, name)));
    if (clash) throw new FloornavError(`the result file ${clash} would replace an input; change fileNameRoot or --out`);
  }

  /** A failed run is tried again, and so is one whose files are gone. */
  private resumable(journal: Journal): Map<number, Outcome> {
    const earlier = journal.read();
    if (!earlier) this.warn(`there is no sweep to resume in ${this.out}; starting from the first run`);
    const isWhole = (index: number): boolean => this.files[index]?.every((name) => existsSync(join(this.out, name)));
    return new Map([...(earlier ?? [])].filter(([index, { status }]) => status === "ok" && isWhole(index)));
  }

  private *jobs(
    begin: () => void,
    outcomes: ReadonlyMap<number, Outcome>,
    done: (index: number, outcome: Outcome) => void,
  ): Generator<Job> {
    begin();
    for (const [index, files] of this.files.entries()) {
      if (outcomes.has(index)) continue;
      const spec = this.scenario.specOf(index);
      const graph = spec.plan && this.plans.get(spec.plan);
      if (graph instanceof FloornavError) done(index, failure(graph));
      else yield { index, spec, graph, paths: files.map((name) => resolve(this.out, name)) };
    }
  }

  private async executor(count: number, report: (more: Partial<Progress>) => void, record: boolean): Promise<Executor> {
    const { redis, beatMs, jobs = availableParallelism() } = this.options;
    if (redis !== undefined && count > 0)
      return onRedis(redis, (waiting) => report({ waiting }), { warn: this.warn, beatMs });
    if (this.scenario.runCount > 1) return onThreads(Math.min(jobs, count));
    const limit = timeLimit(this.scenario.specOf(0));
    const tell: Watcher["tell"] = (news) => {
      if (news.type === "warning") this.warn(news.message);
      else if (news.type === "replay") this.recorded = news.replay;
      else {
        const { time, exited, deployed } = news;
        report({ run: { time, exited, deployed, part: Math.max(time / limit, exited / (deployed || 1)) } });
      }
    };
    return this.alone({ record, tell });
  }

  private alone(watcher: Watcher): Executor {
    return this.options.apart ? onThreads(1, watcher) : onThisThread(watcher);
  }
}

function timeLimit({ terminators }: RunSpec): number {
  return Math.min(...terminators.map(({ type, args }) => (type === "AfterTime" ? (args.time as number) : Infinity)));
}
