import { dirname } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { type BuildResult, runPipeline } from "../meshing/pipeline/build.js";
import { buildGraphFromDxf } from "../meshing/pipeline/cad-plan.js";
import { type BuildOptions, checkBuildOptions } from "../meshing/pipeline/options.js";
import { decodePng } from "../reading/decode/png.js";
import { isDxf } from "../reading/dxf/signature.js";
import { isBuildingFile } from "../reading/yaml/is-building.js";
import { readBytes } from "./files/read.js";
import { runOnPlan } from "./read-plan-file.js";

/**
 * Builds the navigation graph of a plan: an image, an SVG, a PDF, a DXF or a ROS map's YAML, as a path or as bytes.
 * Or that of a building file; `options` then hold for each storey that does not say otherwise.
 */
export async function buildGraph(plan: string | Uint8Array, options: BuildOptions = {}): Promise<BuildResult> {
  checkBuildOptions(options);
  const { name, bytes } = openPlan(plan);
  const folder = typeof plan === "string" ? dirname(plan) : undefined;
  if (!isBuildingFile(bytes, name)) return naming(name, () => runOnPlan(bytes, folder, options, runPipeline));
  if (folder === undefined)
    throw new FloornavError("a building file names its plans by path, so give it as a path too");
  // Loading YAML's parser would add a good share to the time of a plain build.
  const { buildBuildingFile } = await import("./building-file.js");
  return buildBuildingFile(name, bytes, options);
}

/** `buildGraph` for PNG and DXF alone, without waiting and without native code. Its PNG decoder is several times slower. */
export function buildGraphSync(png: string | Uint8Array, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  const { name, bytes } = openPlan(png);
  if (isBuildingFile(bytes, name))
    throw new FloornavError(`${name} is a building file, which is read by buildGraph, or by an environment's load`);
  return naming(name, () =>
    isDxf(bytes)
      ? buildGraphFromDxf(bytes, options)
      : runPipeline(decodePng(bytes, options), options, { paperDpi: options.dpi }),
  );
}

function openPlan(plan: string | Uint8Array): { name: string; bytes: Buffer } {
  if (typeof plan === "string") return { name: plan, bytes: readBytes(plan) };
  if (plan.length === 0) throw new FloornavError("the plan is empty");
  return { name: "the plan", bytes: Buffer.from(plan.buffer, plan.byteOffset, plan.length) };
}
