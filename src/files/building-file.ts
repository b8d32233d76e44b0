import { dirname, isAbsolute, join } from "node:path";
import { FloornavError, naming, quote } from "../base/errors.js";
import { Mistakes } from "../base/mistakes.js";
import { decodeText } from "../base/text.js";
import { type BuildingFile, parseWhatIsSound } from "../meshing/building-file/parse-building.js";
import type { BuildResult, Pipeline } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../meshing/pipeline/options.js";
import type { BuildingDesign, PartMistake } from "../meshing/storeys/design.js";
import { fitOlderEdits } from "../meshing/storeys/older-edits.js";
import { readStoreyPlan } from "../meshing/storeys/read-storey.js";
import { SoundBuilder } from "../meshing/storeys/sound-part.js";
import { shapeStair } from "../meshing/storeys/stair-shape.js";
import type { StoreyPlan } from "../meshing/storeys/storey-plan.js";
import type { Pixels } from "../reading/image/pixels.js";
import { readBytes } from "./disk/read.js";
import { isBuildingFile } from "./is-building.js";
import { type Purpose, runOnPlan, runOnPlanSync } from "./read-plan-file.js";

export type ReadStorey = StoreyPlan & { readonly pixels: Pixels };

/** What one or more storeys need read: a plan, with some options. `at` is where the first of them names it. */
interface Reading {
  readonly path: string;
  readonly options: BuildOptions;
  readonly at: string;
}

/** Builds the graph of a building file. `defaults` hold for each storey that does not say otherwise. */
export async function buildBuildingFile(path: string, bytes: Uint8Array, defaults: BuildOptions): Promise<BuildResult> {
  const job = new BuildingJob(path, bytes, defaults);
  for (const each of new Set(job.readings))
    try {
      job.plans.set(each, await naming(each.at, () => readStorey(each.path, each.options, job.purpose)));
    } catch (error) {
      job.mistakes.add(error);
    }
  for (const each of job.worthPinning()) {
    const pinned = await readStorey(each.path, each.options, { ...job.purpose, isPinned: true }).catch((error) => {
      if (!(error instanceof FloornavError)) throw error;
    });
    if (pinned) job.pinned.set(each, pinned);
  }
  return job.finish();
}

/** `buildBuildingFile` where each plan is a PNG or a DXF. */
export function buildBuildingFileSync(path: string, bytes: Uint8Array, defaults: BuildOptions): BuildResult {
  const job = new BuildingJob(path, bytes, defaults);
  for (const each of new Set(job.readings))
    job.mistakes.attempt(() =>
      job.plans.set(
        each,
        naming(each.at, () => readStoreySync(each, job.purpose)),
      ),
    );
  return job.finish();
}

/** All of a building's build but for the reading of its plans, which may have to wait. */
class BuildingJob {
  readonly mistakes = new Mistakes();
  /** Each storey's. Storeys with the same plan and options share one. */
  readonly readings: readonly Reading[];
  readonly purpose: Purpose;
  readonly plans = new Map<Reading, ReadStorey>();
  /** Plans as the picture recogniser reads them, on which the edits of a version 1 file may have been made. */
  readonly pinned = new Map<Reading, ReadStorey>();
  private readonly file: BuildingFile;
  private readonly builder = new SoundBuilder();

  /** Refuses the mistakes of the text at once, with all else that can be told before a plan is read. */
  constructor(path: string, bytes: Uint8Array, defaults: BuildOptions) {
    const { mistakes } = this;
    const text = naming(path, () => decodeText(bytes));
    this.file = parseWhatIsSound(text, path, mistakes);
    const { storeys, stairs, version } = this.file;
    this.readings = readingsOf(this.file, dirname(path), defaults);
    this.purpose = { isStored: version === 1 };
    if (defaults.upper && storeys.length > 1)
      throw new FloornavError(
        `--upper is for one floor alone, and ${path} has ${storeys.length} storeys; leave it out`,
      );
    if (mistakes.count === 0) return;
    for (const [k, { path: plan, at }] of this.readings.entries())
      if (storeys[k].plan) mistakes.attempt(() => naming(at, () => planBytes(plan, {})));
    for (const stair of stairs)
      if (!Number.isNaN(storeys[stair.from].elevation + storeys[stair.to].elevation))
        mistakes.attempt(() => shapeStair(stair, storeys));
    mistakes.throwIfAny();
  }

  /** The readings by lines on which some edits or stairs of a version 1 file fail. */
  worthPinning(): Set<Reading> {
    const isPinnable = (each: Reading): boolean => this.plans.get(each)?.readBy === "lines" && !this.isDxf(each);
    if (!this.purpose.isStored || this.mistakes.count > 0 || !this.readings.some(isPinnable)) return new Set();
    const { storeys } = this.file;
    const ends = this.faultsOn(this.plans).flatMap(({ part }) =>
      "flights" in part ? [part.from, part.to] : [storeys.findIndex(({ edits }) => edits.includes(part))],
    );
    return new Set(ends.map((storey) => this.readings[storey]).filter(isPinnable));
  }

  finish(): BuildResult {
    const { mistakes, readings } = this;
    const warnings = this.takePinned();
    const read = [...readings.keys()].filter((k) => this.plans.has(readings[k]));
    const plans = read.map((k) => this.plans.get(readings[k]) as ReadStorey);
    const design = read.length === readings.length ? this.file : withStoreys(this.file, read);
    const isOlder = (k: number): boolean =>
      Boolean(this.purpose.isStored) && plans[k].readBy === "lines" && this.isDxf(readings[read[k]]);
    let faults: readonly PartMistake[] = [];
    const built = mistakes.attempt(() => {
      if (plans.length === 0) return undefined;
      const found: PartMistake[] = [];
      faults = found;
      let sound = this.builder.build(design, plans, found);
      if (found.length > 0 && plans.some((_, k) => isOlder(k)))
        sound = fitOlderEdits(design, plans, isOlder, this.builder);
      faults = sound.faults;
      return sound.result;
    });
    for (const fault of faults) mistakes.add(fault);
    mistakes.throwIfAny();
    const { report, ...result } = built as NonNullable<typeof built>;
    return {
      ...result,
      report: { ...report, warnings: [...warnings, ...report.warnings] },
      pixels: plans[0].pixels,
      plans: readings.map(({ path }, k) => ({ path, pixels: plans[k].pixels })),
    };
  }

  /** Goes over to the pinned readings if fewer parts fail on them, and says so. */
  private takePinned(): string[] {
    const { plans, pinned } = this;
    if (pinned.size === 0 || this.faultsOn(plans).length <= this.faultsOn(new Map([...plans, ...pinned])).length)
      return [];
    return [...pinned].map(([each, plan]) => {
      plans.set(each, plan);
      const { name } = this.file.storeys[this.readings.indexOf(each)];
      return `storey ${quote(name)}: some edits or stairs do not fit the plan as it is read from its lines, so it was read as a picture, as earlier releases did; with version: 2 it is read from its lines, and those are named`;
    });
  }

  private faultsOn(plans: ReadonlyMap<Reading, ReadStorey>): PartMistake[] {
    const faults: PartMistake[] = [];
    const each = this.readings.map((reading) => plans.get(reading) as ReadStorey);
    // Any other refusal comes again when the building is finished.
    new Mistakes().attempt(() => this.builder.build(this.file, each, faults));
    return faults;
  }

  private isDxf(reading: Reading): boolean {
    return this.plans.get(reading)?.report.units !== undefined;
  }
}

/** Some of a building's storeys, and the stairs between them. */
function withStoreys({ version, storeys, stairs }: BuildingDesign, kept: readonly number[]): BuildingDesign {
  return {
    version,
    storeys: kept.map((k) => storeys[k]),
    stairs: stairs
      .map((stair) => ({ ...stair, from: kept.indexOf(stair.from), to: kept.indexOf(stair.to) }))
      .filter(({ from, to }) => from >= 0 && to >= 0),
  };
}

function readingsOf(file: BuildingFile, folder: string, defaults: BuildOptions): Reading[] {
  const given = Object.fromEntries(Object.entries(defaults).filter(([, value]) => value !== undefined));
  const known = new Map<string, Reading>();
  return file.storeys.map((storey) => {
    const options = { ...given, ...withDrawingExpanded(storey.options), rooms: true };
    const key = JSON.stringify([storey.plan, options]);
    const reading = known.get(key) ?? { path: pathOf(storey.plan, folder), options, at: storey.planAt };
    known.set(key, reading);
    return reading;
  });
}

const storeyOf: Pipeline<ReadStorey> = (pixels, ...rest) => ({ ...readStoreyPlan(pixels, ...rest), pixels });

export function readStorey(path: string, options: BuildOptions, purpose: Purpose): Promise<ReadStorey> {
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlan(bytes, dirname(path), options, storeyOf, purpose));
}

function readStoreySync({ path, options }: Reading, purpose: Purpose): ReadStorey {
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlanSync(bytes, options, storeyOf, purpose));
}

function planBytes(path: string, options: BuildOptions): Buffer {
  checkBuildOptions(options);
  const bytes = readBytes(path);
  if (isBuildingFile(bytes, path))
    throw new FloornavError(`${path} is no plan; name a picture, a drawing or a robot map`);
  return bytes;
}

function pathOf(plan: string, folder: string): string {
  return isAbsolute(plan) ? plan : join(folder, plan);
}
