import { FloornavError, quote, requireCount, requireNonNegative } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { POPULATIONS, type PopulationName } from "../../crowd/environment/populations.js";
import type { Position } from "../../graph/position.js";
import { BUILD_OPTIONS } from "../../meshing/building-file/build-options.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import type { Progress } from "../../runs/sweep/run-scenario.js";
import { readDelay } from "../findings/delays.js";
import type { Terms } from "../findings/premises.js";

/** The options of `floornav evacuate`, in camel case. */
export interface EvacuateOptions extends BuildOptions {
  /** The folder for the report and its files. Default "study". */
  out?: string;
  /** The report's heading. Default: the plan's file name. */
  title?: string;
  /** A number, or so many to a m², spread by area over the rooms that state no `people`. Default: 0.1 to a m². */
  people?: number;
  density?: number;
  /** Default "design". */
  population?: PopulationName;
  /** Before each person sets off: seconds, a range of them, or "office", "library", "theatre", "lecture-hall" or "hotel". */
  delay?: number | readonly [min: number, max: number] | string;
  /** Default 20. */
  runs?: number;
  /** More exits, each at the wall or opening that is nearest to a position. */
  exits?: readonly Position[];
  /** The names of exits, doors and stairs that cannot be used. */
  close?: readonly string[];
  /** Do the study again without each exit in turn. */
  eachExitClosed?: boolean;
  /** How many threads. Default: one for each core. */
  jobs?: number;
  /** The URL of a Redis; the runs then go to its workers. */
  redis?: string;
  /** Do only the runs that an interrupted study in `out` did not finish. */
  resume?: boolean;
  /** Stops the study. An earlier one in `out` stays whole. */
  signal?: AbortSignal;
  /** Told of trouble with the runs, as it arises. Doubts about the result are in the report's `warnings`. */
  onWarning?(message: string): void;
  onProgress?(progress: StudyProgress): void;
  /** @internal The report then advises the editor's tools, and never an option of the command. */
  fromEditor?: boolean;
}

/** While the plan is being read, `total` is 0. */
export interface StudyProgress extends Progress {
  readonly stage: "reading" | "running" | "reporting";
  /** Once the plan has been read: how, and what was found, in a line. */
  readonly plan?: string;
}

const OWN: Record<Exclude<keyof EvacuateOptions, keyof BuildOptions>, true> = {
  ...{ out: true, title: true, people: true, density: true, population: true, delay: true, runs: true, exits: true },
  ...{ close: true, eachExitClosed: true, jobs: true, redis: true, resume: true },
  ...{ signal: true, onWarning: true, onProgress: true, fromEditor: true },
};
const [USUAL_DENSITY, USUAL_RUNS, MOST_RUNS] = [0.1, 20, 10_000];

/** Checks all that can be checked before the plan is read. */
export function readOptions(options: EvacuateOptions): { terms: Terms; build: BuildOptions } {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name] of given) requireOneOf(name, Object.keys({ ...OWN, ...BUILD_OPTIONS }), "option");
  const { people, density, population = "design", runs = USUAL_RUNS, close = [], exits = [], jobs, out } = options;
  if (people !== undefined && density !== undefined)
    throw new FloornavError("--people and --density each say how many there are; give only one of them");
  if (people !== undefined && !(Number.isInteger(people) && people >= 0))
    throw new FloornavError(`--people must be a whole number of 0 or more, not ${quote(people)}`);
  if (density !== undefined) requireNonNegative(density, "--density");
  if (requireCount(runs, "--runs") > MOST_RUNS)
    throw new FloornavError(`--runs may be at most ${MOST_RUNS}, not ${runs}; the report says how many are enough`);
  if (jobs !== undefined) requireCount(jobs, "--jobs");
  if (out === "" || out === "-") throw new FloornavError("--out must name a folder, as a study writes several files");
  for (const [name, list] of Object.entries({ close, exits }))
    if (!Array.isArray(list)) throw new FloornavError(`${name} must be a list, not ${quote(list)}`);
  const isCrowdAssumed = people === undefined && density === undefined;
  const terms = {
    people,
    density: isCrowdAssumed ? USUAL_DENSITY : density,
    isCrowdAssumed,
    population: requireOneOf(population, POPULATIONS, "--population"),
    delay: readDelay(options.delay),
    runs,
    closed: [...new Set(close)],
    fromEditor: Boolean(options.fromEditor),
  };
  return { terms, build: Object.fromEntries(given.filter(([name]) => name in BUILD_OPTIONS)) };
}
