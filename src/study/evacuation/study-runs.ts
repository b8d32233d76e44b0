import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { writeFiles } from "../../files/disk/atomic-write.js";
import type { RunSpec } from "../../runs/scenario/spec.js";
import { parseSurveyFile, type SurveyFile } from "../../runs/scenario/survey-file.js";
import type { RunResult } from "../../runs/sweep/results.js";
import { type RunOptions, runScenario } from "../../runs/sweep/run-scenario.js";
import { GRAPH_FILE } from "./scenario-text.js";

type Options = Pick<RunOptions, "jobs" | "redis" | "resume" | "signal" | "onWarning" | "onProgress">;

/** A study's sweep. It works in a hidden folder, which stays only if there is something in it to resume. */
export class StudyRuns {
  private readonly folder: string;
  private results: readonly RunResult[] = [];

  /**
   * @param closures The exits to do without. Case 0 has them all, and case `k` lacks `closures[k − 1]`. A run has the
   * same people in the same places in every case, so that the cases differ by the exit alone.
   */
  constructor(
    private readonly out: string,
    private readonly runs: number,
    private readonly closures: readonly string[],
  ) {
    this.folder = join(out, ".floornav-study");
  }

  async run(scenario: string, graph: string, options: Options): Promise<void> {
    const { folder, closures } = this;
    if (!options.resume) this.remove();
    const path = join(folder, "scenario.yml");
    writeFiles([
      [path, scenario],
      [join(folder, GRAPH_FILE), graph],
    ]);
    const cases = `{ type: LinearVariable, parameters: { min: 0, max: ${closures.length}, step: 1, default: 0 } }`;
    let isBegun = Boolean(options.resume);
    try {
      const { runs } = await runScenario(path, {
        ...options,
        out: folder,
        overrides: [`{ variables: { case: ${cases} }, launcher: { parameters: { batch: [case, run] } } }`],
        maxRuns: this.runs * (closures.length + 1),
        adapt: (spec, [index]) => surveyed(spec, closures[Number(index) - 1]),
        // What a run warns of, its record shows too, and the report says it once.
        onWarning: (message) => message.startsWith("case=") || options.onWarning?.(this.reworded(message)),
        onProgress(progress) {
          isBegun ||= progress.done > 0;
          options.onProgress?.(progress);
        },
      });
      this.results = runs;
    } catch (error) {
      if (!isBegun) this.remove();
      if (error instanceof FloornavError) error.message = this.reworded(error.message);
      throw error;
    }
    const failed = this.results.filter(({ status }) => status === "failed");
    if (failed.length === this.results.length) this.remove();
    if (failed.length > 0)
      throw new FloornavError(
        `${failed.length} of the ${this.results.length} runs failed: ${failed[0].error}${failed.length < this.results.length ? "; --resume tries those again" : ""}`,
      );
  }

  /** Both count from 0. */
  record(index: number, run: number): SurveyFile {
    return parseSurveyFile(readFileSync(join(this.folder, this.results[index * this.runs + run].files[0]), "utf8"));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Whoever asks for a study knows of its options and its folder, and not of the sweep's. */
  private reworded(message: string): string {
    if (!message.includes("resume")) return message;
    return message
      .replace(`sweep in ${this.folder}`, () => `study in ${this.out}`)
      .replace(`sweep to resume in ${this.folder}`, () => `study to resume in ${this.out}`)
      .replace("the scenario has changed", "an option has changed");
  }
}

function surveyed(spec: RunSpec, without: string | undefined): RunSpec {
  const closing =
    without === undefined ? [] : [{ at: 0, verb: "close", name: without, line: "--each-exit-closed" } as const];
  return {
    ...spec,
    events: [...closing, ...spec.events],
    exporters: [
      { type: without === undefined ? "FullSurvey" : "BriefSurvey", root: "survey", interval: 1, columns: [] },
    ],
  };
}
