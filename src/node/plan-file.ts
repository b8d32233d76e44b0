import { dirname, resolve } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { decodeText, plural } from "../base/text.js";
import { type BuildResult, runPipeline } from "../meshing/pipeline/build.js";
import { buildGraphFromDxf } from "../meshing/pipeline/cad-plan.js";
import { type BuildOptions, checkBuildOptions } from "../meshing/pipeline/options.js";
import { decodeImage } from "../reading/decode/decode-image.js";
import type { DecodedImage } from "../reading/decode/decoded-image.js";
import { decodePng } from "../reading/decode/png.js";
import { looksLikeRobotMap, parseRobotMap, UNKNOWN_GREY } from "../reading/decode/robot-map.js";
import { isDxf } from "../reading/dxf/signature.js";
import { readBytes } from "./files/read.js";

/** Builds the navigation graph of a plan: an image, an SVG, a PDF, a DXF or a ROS map's YAML, as a path or as bytes. */
export async function buildGraph(plan: string | Uint8Array, options: BuildOptions = {}): Promise<BuildResult> {
  checkBuildOptions(options);
  const { name, bytes } = openPlan(plan);
  return naming(name, async () => {
    if (isDxf(bytes)) return buildGraphFromDxf(bytes, options);
    if (looksLikeRobotMap(bytes))
      return buildRobotMap(bytes, typeof plan === "string" ? dirname(plan) : undefined, options);
    const image = await decodeImage(bytes, options);
    return annotate(runPipeline(image, options, { paperDpi: paperDpiOf(image, options) }), image, options);
  });
}

/** `buildGraph` for PNG and DXF alone, without waiting and without native code. Its PNG decoder is several times slower. */
export function buildGraphSync(png: string | Uint8Array, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  const { name, bytes } = openPlan(png);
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

async function buildRobotMap(bytes: Buffer, folder: string | undefined, options: BuildOptions): Promise<BuildResult> {
  if (folder === undefined)
    throw new FloornavError("a robot map's YAML names its image by path, so give it as a path too");
  const map = await parseRobotMap(decodeText(bytes));
  const imageBytes = readBytes(resolve(folder, map.image));
  const image = await naming(map.image, () => decodeImage(imageBytes, options));
  const placed = { ...options, scale: options.scale ?? map.scale, origin: options.origin ?? map.origin };
  checkBuildOptions(placed);
  const result = runPipeline(image, placed, map);
  const warnings = [...result.report.warnings];
  const ruled = result.report.walls.startsWith(map.rule.description);
  if (map.unknownIsFree && ruled && image.data.includes(UNKNOWN_GREY)) warnings.push(map.unknownIsFree);
  return { ...result, report: { ...result.report, warnings } };
}

/** What the user says of a scan counts for more than what its file says. */
function paperDpiOf({ dpi, paperDpi }: DecodedImage, options: BuildOptions): number | undefined {
  return dpi === undefined ? (options.dpi ?? paperDpi) : paperDpi;
}

function annotate(result: BuildResult, { dpi, pageCount = 1 }: DecodedImage, options: BuildOptions): BuildResult {
  const warnings = [...result.report.warnings];
  if (pageCount > 1 && options.page === undefined)
    warnings.push(`read the first of ${plural(pageCount, "page")}; --page picks another`);
  if (dpi !== undefined && options.dpi === undefined && (typeof options.scale === "number" || options.seeds?.length))
    warnings.push(
      `--scale and --seed count pixels, and this drawing was read at ${dpi} dpi; give --dpi to fix their size`,
    );
  if (dpi === undefined && options.dpi !== undefined && !String(options.scale).includes(":"))
    warnings.push("--dpi has no effect: it is for SVG and PDF, or for a --scale such as 1:100");
  return { ...result, report: { ...result.report, dpi, warnings } };
}
