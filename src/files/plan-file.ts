import { dirname } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { type BuildResult, runPipeline } from "../meshing/pipeline/build.js";
import { type BuildOptions, checkBuildOptions } from "../meshing/pipeline/options.js";
import { readBytes } from "./disk/read.js";
import { isBuildingFile } from "./is-building.js";
import { type Purpose, runOnPlan } from "./read-plan-file.js";

/**
 * Builds the navigation graph of a plan: an image, an SVG, a PDF, a DXF or a ROS map's YAML, as a path or as bytes.
 * Or that of a building file; `options` then hold for each storey that does not say otherwise.
 */
export async function buildGraph(plan: string | Uint8Array, options: BuildOptions = {}): Promise<BuildResult> {
  return buildFor({}, plan, options);
}

/** @internal */
export async function buildFor(
  purpose: Purpose,
  plan: string | Uint8Array,
  options: BuildOptions,
): Promise<BuildResult> {
  checkBuildOptions(options);
  const { name, bytes, isBuilding } = openPlan(plan);
  const folder = typeof plan === "string" ? dirname(plan) : undefined;
  if (!isBuilding) return naming(name, () => runOnPlan(bytes, folder, options, runPipeline, purpose));
  // Loading YAML's parser would add a good share to the time of a plain build.
  const { buildBuildingFile } = await import("./building-file.js");
  return buildBuildingFile(name, bytes, options);
}

/** @internal */
export function openPlan(plan: string | Uint8Array): { name: string; bytes: Buffer; isBuilding: boolean } {
  if (typeof plan === "string") {
    const bytes = readBytes(plan);
    return { name: plan, bytes, isBuilding: isBuildingFile(bytes, plan) };
  }
  if (plan.length === 0) throw new FloornavError("the plan is empty");
  if (isBuildingFile(plan, ""))
    throw new FloornavError("a building file names its plans by path, so give it as a path too");
  return { name: "the plan", bytes: Buffer.from(plan.buffer, plan.byteOffset, plan.length), isBuilding: false };
}
