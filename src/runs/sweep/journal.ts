import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FloornavError } from "../../base/errors.js";
import { PARTIAL_FILE, writeFiles } from "../../files/disk/atomic-write.js";
import { fileError } from "../../files/disk/file-error.js";
import type { Outcome } from "../scenario/execute.js";

/** What a sweep's results depend on. */
interface Fingerprint {
  readonly version: string;
  readonly scenario: string;
  readonly plans: string;
}

export const JOURNAL = ".floornav-sweep.jsonl";

const CHANGED = { version: "floornav's version", scenario: "the scenario", plans: "the plan" };

/** The runs of a sweep that are done: a hidden file in its folder, a line for each, which `--resume` reads. */
export class Journal {
  private readonly path: string;

  constructor(
    private readonly folder: string,
    private readonly fingerprint: Fingerprint,
  ) {
    this.path = join(folder, JOURNAL);
  }

  /** None if no sweep was started here. A line that a crash cut short is left out. */
  read(): Map<number, Outcome> | undefined {
    if (!existsSync(this.path)) return undefined;
    const [header, ...lines] = readFileSync(this.path, "utf8").split("\n").map(parseLine);
    if (!header) throw new FloornavError(`cannot resume: ${this.path} is damaged; run without --resume`);
    for (const key of ["version", "scenario", "plans"] as const)
      if (header[key] !== this.fingerprint[key])
        throw new FloornavError(
          `cannot resume: ${CHANGED[key]} has changed since the sweep in ${this.folder} began; run without --resume, or give another --out`,
        );
    return new Map(
      lines.flatMap((line) => (Array.isArray(line?.warnings) ? [[line.index as number, withoutIndex(line)]] : [])),
    );
  }

  /** In sweep order, so that a finished sweep's journal is the same wherever it ran. */
  rewrite(outcomes: ReadonlyMap<number, Outcome>): void {
    const lines = [...outcomes].sort((a, b) => a[0] - b[0]).map(([index, outcome]) => lineFor(index, outcome));
    writeFiles([[this.path, `${JSON.stringify(this.fingerprint)}\n${lines.join("")}`]]);
  }

  add(index: number, outcome: Outcome): void {
    try {
      appendFileSync(this.path, lineFor(index, outcome));
    } catch (error) {
      throw fileError("write", this.path, error);
    }
  }
}

function lineFor(index: number, outcome: Outcome): string {
  return `${JSON.stringify({ index, ...outcome })}\n`;
}

function withoutIndex({ index: _, ...outcome }: Record<string, unknown>): Outcome {
  return outcome as unknown as Outcome;
}

function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Removes the half-written files of processes that are gone, and, if `own` is set, of this one. */
export function removePartialFiles(folder: string, own: boolean): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const pid = Number(PARTIAL_FILE.exec(name)?.[1]);
    if (pid && (pid === process.pid ? own : !isRunning(pid))) rmSync(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
