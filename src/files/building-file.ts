import { dirname, isAbsolute, join } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { decodeText } from "../base/text.js";
import { type BuildingFile, parseBuilding } from "../meshing/building-file/parse-building.js";
import type { BuildResult, Pipeline } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../meshing/pipeline/options.js";
import { buildBuilding } from "../meshing/storeys/build-building.js";
import { readStoreyPlan } from "../meshing/storeys/read-storey.js";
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
  const file = parse(path, bytes);
  return resultOf(file, dirname(path), await readStoreyPlans(file, dirname(path), defaults));
}

/** `buildBuildingFile` where each plan is a PNG or a DXF. */
export function buildBuildingFileSync(path: string, bytes: Uint8Array, defaults: BuildOptions): BuildResult {
  const file = parse(path, bytes);
  const readings = readingsOf(file, dirname(path), defaults);
  const read = new Map([...new Set(readings)].map((each) => [each, naming(each.at, () => readStoreySync(each))]));
  const plans = readings.map((each) => read.get(each) as ReadStorey);
  return resultOf(file, dirname(path), plans);
}

/** Reads each storey's plan. Storeys with the same plan and options share one reading. */
async function readStoreyPlans(file: BuildingFile, folder: string, defaults: BuildOptions): Promise<ReadStorey[]> {
  const readings = readingsOf(file, folder, defaults);
  const read = new Map<Reading, ReadStorey>();
  for (const each of new Set(readings))
    read.set(each, await naming(each.at, () => readStorey(each.path, each.options, { isStored: true })));
  return readings.map((each) => read.get(each) as ReadStorey);
}

function parse(path: string, bytes: Uint8Array): BuildingFile {
  const text = naming(path, () => decodeText(bytes));
  return parseBuilding(text, path);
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

function resultOf(file: BuildingFile, folder: string, plans: readonly ReadStorey[]): BuildResult {
  const storeys = file.storeys.map(({ plan }, k) => ({ path: pathOf(plan, folder), pixels: plans[k].pixels }));
  return { ...buildBuilding(file, plans), pixels: plans[0].pixels, plans: storeys };
}

const storeyOf: Pipeline<ReadStorey> = (pixels, ...rest) => ({ ...readStoreyPlan(pixels, ...rest), pixels });

export function readStorey(path: string, options: BuildOptions, purpose: Purpose): Promise<ReadStorey> {
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlan(bytes, dirname(path), options, storeyOf, purpose));
}

function readStoreySync({ path, options }: Reading): ReadStorey {
  const bytes = planBytes(path, options);
  return naming(path, () => runOnPlanSync(bytes, options, storeyOf, { isStored: true }));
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
