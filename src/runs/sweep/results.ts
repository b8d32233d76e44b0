import { csvLines } from "../scenario/csv.js";
import type { Outcome } from "../scenario/execute.js";
import { SUMMARY_COLUMNS } from "../scenario/scenario.js";
import { type ExporterSpec, extensionOf } from "../scenario/spec.js";
import { hashOf } from "./job.js";

export type Value = number | string;

export interface RunResult extends Outcome {
  /** The value of each batch variable. */
  readonly values: readonly Value[];
  /** The files that it wrote, within the output folder. */
  readonly files: readonly string[];
}

/** File systems allow 255 bytes. */
const LONGEST_NAME = 200;

/** A character that a file name cannot hold is written as %XX, so that two values never share a name. */
export function resultFileName(
  { root, type }: ExporterSpec,
  names: readonly string[],
  values: readonly Value[],
): string {
  const whole = root + names.map((name, i) => `_${name}-${values[i]}`).join("");
  let name = whole.replace(
    /[%/\\:*?"<>|\p{Cc}]/gu,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
  if (Buffer.byteLength(name) > LONGEST_NAME) name = `${[...name].slice(0, 40).join("")}~${hashOf(whole)}`;
  return `${name}.${extensionOf(type)}`;
}

export function summaryCsv(names: readonly string[], runs: readonly RunResult[]): string {
  const rows = runs.map((run) => [...run.values, ...SUMMARY_COLUMNS.map((column) => run[column])]);
  return csvLines([[...names, ...SUMMARY_COLUMNS], ...rows]);
}

export function describeRun(names: readonly string[], values: readonly Value[]): string {
  return names.map((name, i) => `${name}=${values[i]}`).join(" ");
}
