import { resolve } from "node:path";
import { FloornavError, naming } from "../base/errors.js";
import { decodeText, plural } from "../base/text.js";
import type { Bounds } from "../geometry/point.js";
import type { Pipeline } from "../meshing/pipeline/build.js";
import { runOnDxf } from "../meshing/pipeline/cad-plan.js";
import { type BuildOptions, checkBuildOptions, withDrawingExpanded } from "../meshing/pipeline/options.js";
import type { ReadingReport } from "../meshing/pipeline/report.js";
import type { SheetSource } from "../meshing/pipeline/sheet-marks.js";
import { decodeImage, vectorFileOf } from "../reading/decode/decode-image.js";
import type { DecodedImage } from "../reading/decode/decoded-image.js";
import type { DecodeOptions } from "../reading/decode/limits.js";
import { decodePng } from "../reading/decode/png.js";
import { looksLikeRobotMap, parseRobotMap, UNKNOWN_GREY } from "../reading/decode/robot-map.js";
import { isDxf } from "../reading/dxf/signature.js";
import { LayerChoices } from "../reading/roles/layers.js";
import { NamedRoles } from "../reading/roles/sort-marks.js";
import { readBytes } from "./disk/read.js";

/** What lets a small SVG draw far more than it holds. */
const COPYING_MARKUP = ["<use", ":use", "<!ENTITY"];

type Reported = { readonly report: ReadingReport };

/** Why a plan is read, where that changes how. */
export interface Purpose {
  /** A stored file names it, whose coordinates rest on the scale that the picture recogniser guesses. */
  readonly isStored?: boolean;
  /** All of a stored file's edits rest on that recogniser's reading, whatever its scale. */
  readonly isPinned?: boolean;
  /** The pipeline decides itself whether it is a drawing. */
  readonly mayBeDrawing?: boolean;
}

/** Decodes a plan of any format, and runs a pipeline on it. A robot map's image is looked for in `folder`. */
export async function runOnPlan<Result extends Reported>(
  bytes: Buffer,
  folder: string | undefined,
  options: BuildOptions,
  run: Pipeline<Result>,
  purpose: Purpose = {},
): Promise<Result> {
  if (isDxf(bytes)) return runOnDxf(bytes, options, run, purpose.isStored);
  if (looksLikeRobotMap(bytes)) return runOnRobotMap(bytes, folder, options, run);
  const isPinned = isPinnedFor(options, purpose);
  const { clean, rooms, crop, scale } = withDrawingExpanded(options);
  const readsLines = clean || rooms || crop || scale === "auto" || purpose.mayBeDrawing;
  const squarePixels = scale === "auto" && !isPinned ? true : undefined;
  const decoding = { ...options, annotations: isPinned, squarePixels };
  const early = readsLines ? await startDrawing(bytes, decoding) : undefined;
  const vectors = readsLines ? await openVectors(bytes, options) : undefined;
  const image = await (early?.image ?? decodeImage(bytes, decoding));
  const source = {
    paperDpi: paperDpiOf(image, options),
    vectors,
    page: vectors?.sheet.page ?? unstretchedPage(image),
    isPinned,
  };
  return annotate(run(image, options, source), image, options);
}

/**
 * Sets sharp drawing an SVG, so that its lines can be read meanwhile. A drawing cannot be stopped, so a file that
 * copies its own parts waits until reading its lines has shown that the copies end. PDFium draws on this thread.
 */
async function startDrawing(
  file: Buffer,
  options: DecodeOptions,
): Promise<{ image: Promise<DecodedImage> } | undefined> {
  const vector = vectorFileOf(file);
  if (vector?.format !== "svg" || COPYING_MARKUP.some((markup) => vector.bytes.includes(markup))) return undefined;
  return new Promise((started) => {
    const onDrawing = (): void => started({ image });
    const image = decodeImage(file, { ...options, onDrawing });
    // A failure is thrown where the image is awaited, after any fault in the lines.
    image.then(onDrawing, onDrawing);
  });
}

/** Plan coordinates count the file's own pixels, also where those were stretched to make them square. */
function unstretchedPage({ width, height, stretch }: DecodedImage): Bounds | undefined {
  return stretch && { minX: 0, minY: 0, maxX: Math.round(width / stretch[0]), maxY: Math.round(height / stretch[1]) };
}

function isPinnedFor({ scale }: BuildOptions, { isStored, isPinned }: Purpose): boolean {
  return Boolean(isPinned || (isStored && scale === "auto"));
}

/** The lines and texts of a PDF or an SVG. */
export async function openVectors(
  file: Buffer,
  { page, layers: wanted }: BuildOptions,
): Promise<SheetSource | undefined> {
  const { format, bytes } = vectorFileOf(file) ?? {};
  if (!bytes) return undefined;
  const layers = new LayerChoices(wanted);
  const { wants } = layers;
  const sheet =
    format === "pdf"
      ? await (await import("../reading/pdf/read-sheet.js")).readPdfSheet(bytes, { page, wants })
      : (await import("../reading/svg/read-sheet.js")).readSvgSheet(bytes, { wants });
  return { sheet, roles: new NamedRoles(layers.learn(sheet.layers)) };
}

/** `runOnPlan` for PNG and DXF alone, with no native code. */
export function runOnPlanSync<Result extends Reported>(
  bytes: Buffer,
  options: BuildOptions,
  run: Pipeline<Result>,
  purpose: Purpose = {},
): Result {
  return isDxf(bytes)
    ? runOnDxf(bytes, options, run, purpose.isStored)
    : run(decodePng(bytes, options), options, { paperDpi: options.dpi, isPinned: isPinnedFor(options, purpose) });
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
