import { resolve } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { decodeText, plural } from "../base/text.js";
import type { Pipeline } from "../meshing/pipeline/build.js";
import { runOnDxf } from "../meshing/pipeline/cad-plan.js";
import { type BuildOptions, checkBuildOptions } from "../meshing/pipeline/options.js";
import type { ReadingReport } from "../meshing/pipeline/report.js";
import { decodeImage } from "../reading/decode/decode-image.js";
import type { DecodedImage } from "../reading/decode/decoded-image.js";
import { decodePng } from "../reading/decode/png.js";
import { looksLikeRobotMap, parseRobotMap, UNKNOWN_GREY } from "../reading/decode/robot-map.js";
import { isDxf } from "../reading/dxf/signature.js";
import { readBytes } from "./disk/read.js";

type Reported = { readonly report: ReadingReport };

/** Decodes a plan of any format, and runs a pipeline on it. A robot map's image is looked for in `folder`. */
export async function runOnPlan<Result extends Reported>(
  bytes: Buffer,
  folder: string | undefined,
  options: BuildOptions,
  run: Pipeline<Result>,
): Promise<Result> {
  if (isDxf(bytes)) return runOnDxf(bytes, options, run);
  if (looksLikeRobotMap(bytes)) return runOnRobotMap(bytes, folder, options, run);
  const image = await decodeImage(bytes, options);
  return annotate(run(image, options, { paperDpi: paperDpiOf(image, options) }), image, options);
}

/** `runOnPlan` for PNG and DXF alone, with no native code. */
export function runOnPlanSync<Result extends Reported>(
  bytes: Buffer,
  options: BuildOptions,
  run: Pipeline<Result>,
): Result {
  return isDxf(bytes)
    ? runOnDxf(bytes, options, run)
    : run(decodePng(bytes, options), options, { paperDpi: options.dpi });
}

async function runOnRobotMap<Result extends Reported>(
  bytes: Buffer,
  folder: string | undefined,
  options: BuildOptions,
  run: Pipeline<Result>,
): Promise<Result> {
  if (folder === undefined)
    throw new FloornavError("a robot map's YAML names its image by path, so give it as a path too");
  const map = await parseRobotMap(decodeText(bytes));
  const imageBytes = readBytes(resolve(folder, map.image));
  const image = await naming(map.image, () => decodeImage(imageBytes, options));
  const placed = { ...options, scale: options.scale ?? map.scale, origin: options.origin ?? map.origin };
  checkBuildOptions(placed);
  const result = run(image, placed, map);
  const warnings = [...map.warnings, ...result.report.warnings];
  const ruled = result.report.walls.startsWith(map.rule.description);
  if (map.unknownIsFree && ruled && image.data.includes(UNKNOWN_GREY)) warnings.push(map.unknownIsFree);
  return { ...result, report: { ...result.report, warnings } };
}

/** What the user says of a scan counts for more than what its file says. */
function paperDpiOf({ dpi, paperDpi }: DecodedImage, options: BuildOptions): number | undefined {
  return dpi === undefined ? (options.dpi ?? paperDpi) : paperDpi;
}

function annotate<Result extends Reported>(
  result: Result,
  { dpi, pageCount = 1 }: DecodedImage,
  options: BuildOptions,
): Result {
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
