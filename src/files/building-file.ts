import { dirname, isAbsolute, join } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { Mistakes } from "../base/mistakes.js";
import { decodeText } from "../base/text.js";
import { type BuildingFile, parseWhatIsSound } from "../meshing/building-file/parse-building.js";
import type { BuildResult, Pipeline } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../meshing/pipeline/options.js";
import type { BuildingDesign, PartMistake } from "../meshing/storeys/design.js";
import { fitOlderEdits } from "../meshing/storeys/older-edits.js";
import { OlderReading, readAsPictureNote } from "../meshing/storeys/older-reading.js";
import { readStoreyPlan } from "../meshing/storeys/read-storey.js";
import { SoundBuilder } from "../meshing/storeys/sound-part.js";
import { shapeStair } from "../meshing/storeys/stair-shape.js";
import { marksToRead, type StairMark } from "../meshing/storeys/stair-symbols.js";
import type { StoreyPlan } from "../meshing/storeys/storey-plan.js";
import type { Pixels } from "../reading/image/pixels.js";
import { readBytes } from "./disk/read.js";
import { isBuildingFile } from "./is-building.js";
import { type Purpose, runOnPlan, runOnPlanSync } from "./read-plan-file.js";

export type ReadStorey = StoreyPlan & { readonly pixels: Pixels };

/** A plan, and all that its reading rests on. */
export interface PlanRequest extends Pick<Purpose, "isStored" | "isPinned"> {
  readonly path: string;
  readonly options: BuildOptions;
  readonly marks?: readonly StairMark[];
}

/** What one or more storeys need read. `at` is where the first of them names it. */
type Reading = PlanRequest & { readonly at: string };

/** Builds the graph of a building file. `defaults` hold for each storey that does not say otherwise. */
export async function buildBuildingFile(path: string, bytes: Uint8Array, defaults: BuildOptions): Promise<BuildResult> {
  const job = new BuildingJob(path, bytes, defaults);
  for (const each of new Set(job.readings))
    try {
      job.plans.set(each, await naming(each.at, () => readStorey(each)));
    } catch (error) {
      job.mistakes.add(error);
    }
  for (const each of job.worthPinning())
    try {
      job.pinned.set(each, await readStorey({ ...each, isPinned: true }));
    } catch (error) {
      if (!(error instanceof FloornavError)) throw error;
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
        naming(each.at, () => readStoreySync(each)),
      ),
    );
  for (const each of job.worthPinning())
    new Mistakes().attempt(() => job.pinned.set(each, readStoreySync({ ...each, isPinned: true })));
  return job.finish();
}

/** All of a building's build but for the reading of its plans, which may have to wait. */
class BuildingJob {
  readonly mistakes = new Mistakes();
  /** Each storey's. Storeys with the same plan and options share one. */
  readonly readings: readonly Reading[];
  readonly plans = new Map<Reading, ReadStorey>();
  /** Plans as the picture recogniser reads them, on which the edits of a version 1 file may have been made. */
  readonly pinned = new Map<Reading, ReadStorey>();
  private readonly file: BuildingFile;
  private readonly builder = new SoundBuilder();
  private older?: OlderReading;

  /** Refuses the mistakes of the text at once, with all else that can be told before a plan is read. */
  constructor(path: string, bytes: Uint8Array, defaults: BuildOptions) {
    const { mistakes } = this;
    const text = naming(path, () => decodeText(bytes));
    this.file = parseWhatIsSound(text, path, mistakes);
    const { storeys, stairs } = this.file;
    this.readings = readingsOf(this.file, dirname(path), defaults);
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

  /** The readings by lines on which a version 1 file loses some of its edits or stairs. */
  worthPinning(): Set<Reading> {
    if (this.mistakes.count > 0) return new Set();
    const plans = this.readings.map((each) => this.plans.get(each) as ReadStorey);
    this.older = new OlderReading(this.file, plans, this.builder);
    return new Set(this.older.inDoubt.map((storey) => this.readings[storey]));
  }

  finish(): BuildResult {
    const { mistakes, readings } = this;
    const pictures = this.keptPictures();
    const warnings = [...pictures.keys()].map(
      (k) => `${readAsPictureNote(this.file.storeys[k].name)}; with version: 2 it is read from its lines`,
    );
    const read = [...readings.keys()].filter((k) => this.plans.has(readings[k]));
    const plans = read.map((k) => pictures.get(k) ?? (this.plans.get(readings[k]) as ReadStorey));
    const design = read.length === readings.length ? this.file : withStoreys(this.file, read);
    const isOlder = (k: number): boolean =>
      this.file.version === 1 && plans[k].readBy === "lines" && plans[k].report.units !== undefined;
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

  /** The storeys that go over to their pinned readings, with those. */
  private keptPictures(): Map<number, ReadStorey> {
    const pinned = (storeys: readonly number[] = []): Map<number, ReadStorey> =>
      new Map(
        storeys.flatMap((storey) => {
          const plan = this.pinned.get(this.readings[storey]);
          return plan ? [[storey, plan]] : [];
        }),
      );
    return pinned(this.older?.choose(pinned(this.older.inDoubt)));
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
    const [isStored, isPinned] = [file.version === 1, storey.readAs === "picture"];
    const request = {
      path: pathOf(storey.plan, folder),
      options,
      isStored,
      isPinned,
      marks: marksToRead(options, storey.edits),
    };
    const key = JSON.stringify(request);
    const reading = known.get(key) ?? { ...request, at: storey.planAt };
    known.set(key, reading);
    return reading;
  });
}

function storeyPipeline({ marks }: PlanRequest): Pipeline<ReadStorey> {
  return (pixels, options, source) => ({ ...readStoreyPlan(pixels, options, source, marks), pixels });
}

export function readStorey(request: PlanRequest): Promise<ReadStorey> {
  const { path, options } = request;
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlan(bytes, dirname(path), options, storeyPipeline(request), request));
}

function readStoreySync(request: PlanRequest): ReadStorey {
  const { path, options } = request;
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlanSync(bytes, options, storeyPipeline(request), request));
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
