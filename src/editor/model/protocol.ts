// What the page and its server say to each other.
import type { ScaleSource } from "../../graph/plan-facts.js";
import type { StoreyEntry } from "../../meshing/building-file/parse-building.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import type { BuildingVersion } from "../../meshing/storeys/design.js";
import { marksToRead, type StairMark } from "../../meshing/storeys/stair-symbols.js";
import type { StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import type { EvacuateOptions, StudyProgress } from "../../study/evacuation/options.js";

/** A plan's path from the building file's folder, and how it is read. */
export interface PlanChoice {
  readonly plan: string;
  readonly options: BuildOptions;
  /** Whether what the options leave open is decided as for a version 1 file. */
  readonly isStored?: boolean;
  readonly readAs?: "picture";
  readonly marks?: readonly StairMark[];
}

/** What the server settles of a storey. */
export type StoreyChoice = Pick<StoreyEntry, "plan" | "options" | "readAs" | "scaleFrom">;

/** Where a scale came from, before it was written as a number. */
export interface ScaleOrigin {
  readonly from: ScaleSource;
  readonly basis?: string;
}

/** A hash of the building file's bytes, or null for no file. */
export type Revision = string | null;

export interface Opened {
  /** The file that Save writes. */
  readonly name: string;
  /** The folder that Evacuate writes. */
  readonly study: string;
  readonly text: string;
  /** Each storey of the text, with what `-o` and the command's build options change, and its scale as a number. */
  readonly storeys: readonly StoreyChoice[];
  /** That of the file that Save writes, if the text is from it. */
  readonly revision: Revision;
  readonly notes: readonly string[];
}

export interface Reading {
  readonly plan: StoreyPlan;
  /** A data URL. */
  readonly picture: string;
  readonly scaleOrigin: ScaleOrigin;
}

/** Each request by its name: what is sent, and the answer. */
export interface Calls {
  open: [Record<string, never>, Opened];
  read: [PlanChoice, Reading];
  /** A browser tells a chosen file's name and content but not its place, so the server looks for it. */
  find: [{ name: string; sha256: string; options: BuildOptions }, StoreyChoice];
  /** The file is written only if it is still at `revision`. The answer has the one that it is at now. */
  save: [{ text: string; revision: Revision }, { isSaved: boolean; revision: Revision }];
}

export type StudyTerms = Pick<
  EvacuateOptions,
  "people" | "density" | "population" | "delay" | "runs" | "eachExitClosed"
>;

/** A study is of the saved file, which must still be at `revision`. */
export interface StudyRequest {
  readonly revision: string;
  readonly terms: StudyTerms;
}

/** The answer to a study is a line for each of these, up to "done" or "failed". `done` counts a run in part too. */
export type StudyNews =
  | { readonly stage: StudyProgress["stage"]; readonly done: number; readonly total: number }
  | { readonly stage: "done" }
  | { readonly stage: "failed"; readonly message: string };

/** The version matters only to a storey whose scale is left open, so no other is read again when it changes. */
export function choiceOf(
  { plan, options, readAs, edits }: StoreyChoice & Partial<Pick<StoreyEntry, "edits">>,
  version: BuildingVersion = 1,
): PlanChoice {
  const isOpen = options.units === undefined && (options.scale === undefined || options.scale === "auto");
  return { plan, options, isStored: version === 1 && isOpen, readAs, marks: marksToRead(options, edits) };
}

export function choiceKey({ plan, options, isStored = false, readAs, marks }: PlanChoice): string {
  return JSON.stringify([
    plan,
    isStored,
    readAs,
    marks,
    Object.entries(options)
      .filter(([, value]) => value !== undefined)
      .sort(),
  ]);
}

const RUNS_KEYS = ["rowStart", "xs"];

export function encode(message: unknown): string {
  return JSON.stringify(message, (_, value) => (value instanceof Int32Array ? Array.from(value) : value));
}

export function decodeReading({ plan, ...rest }: Reading): Reading {
  const entries = Object.entries(plan).map(([key, value]) =>
    RUNS_KEYS.every((each) => value?.[each])
      ? [key, { ...value, rowStart: Int32Array.from(value.rowStart), xs: Int32Array.from(value.xs) }]
      : [key, value],
  );
  return { plan: Object.fromEntries(entries), ...rest };
}
