import { dirname, isAbsolute, join } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { decodeText } from "../base/text.js";
import type { BuildResult } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../meshing/pipeline/options.js";
import { buildBuilding } from "../meshing/storeys/build-building.js";
import { readStoreyPlan, type StoreyPlan } from "../meshing/storeys/storey-plan.js";
import type { Pixels } from "../reading/image/pixels.js";
import { type BuildingFile, parseBuilding } from "../reading/yaml/building.js";
import { isBuildingFile } from "../reading/yaml/is-building.js";
import { readBytes } from "./files/read.js";
import { runOnPlan } from "./read-plan-file.js";

export type ReadStorey = StoreyPlan & { readonly pixels: Pixels };

/** Builds the graph of a building file. `defaults` hold for each storey that does not say otherwise. */
export async function buildBuildingFile(path: string, bytes: Uint8Array, defaults: BuildOptions): Promise<BuildResult> {
  const file = parseBuilding(
    naming(path, () => decodeText(bytes)),
    path,
  );
  const plans = await readStoreyPlans(file, dirname(path), defaults);
  const storeys = file.storeys.map(({ plan }, k) => ({ path: pathOf(plan, dirname(path)), pixels: plans[k].pixels }));
  return { ...buildBuilding(file, plans), pixels: plans[0].pixels, plans: storeys };
}

/** Reads each storey's plan. Storeys with the same plan and options share one reading. */
export async function readStoreyPlans(
  file: BuildingFile,
  folder: string,
  defaults: BuildOptions = {},
): Promise<ReadStorey[]> {
  const given = Object.fromEntries(Object.entries(defaults).filter(([, value]) => value !== undefined));
  const read = new Map<string, ReadStorey>();
  const plans: ReadStorey[] = [];
  for (const storey of file.storeys) {
    const options = { ...given, ...withDrawingExpanded(storey.options), rooms: true };
    const key = JSON.stringify([storey.plan, options]);
    const plan = read.get(key) ?? (await naming(storey.planAt, () => readStorey(pathOf(storey.plan, folder), options)));
    read.set(key, plan);
    plans.push(plan);
  }
  return plans;
}

export function readStorey(path: string, options: BuildOptions): Promise<ReadStorey> {
  checkBuildOptions(options);
  const bytes = readBytes(path);
  if (isBuildingFile(bytes, path))
    throw new FloornavError(`${path} is no plan; name a picture, a drawing or a robot map`);
  return naming(path, () =>
    runOnPlan(bytes, dirname(path), options, (pixels, ...rest) => ({ ...readStoreyPlan(pixels, ...rest), pixels })),
  );
}

export function pathOf(plan: string, folder: string): string {
  return isAbsolute(plan) ? plan : join(folder, plan);
}
