import { naming } from "../base/errors.js";
import { type BuildResult, runPipeline } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions } from "../meshing/pipeline/options.js";
import { buildBuildingFileSync } from "./building-file.js";
import { openPlan } from "./plan-file.js";
import { runOnPlanSync } from "./read-plan-file.js";

/**
 * `buildGraph` for PNG, DXF and building files of those, without waiting and without native code. Its PNG decoder is
 * several times slower.
 */
export function buildGraphSync(png: string | Uint8Array, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  const { name, bytes, isBuilding } = openPlan(png);
  if (isBuilding) return buildBuildingFileSync(name, bytes, options);
  return naming(name, () => runOnPlanSync(bytes, options, runPipeline));
}
