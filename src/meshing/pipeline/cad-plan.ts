// A DXF → its reading. It has no pixels of its own, so it is laid on some that fit it.
import { FloornavError } from "../../base/errors.js";
import { roundStep } from "../../base/text.js";
import type { Point, Segment } from "../../geometry/point.js";
import { Frame } from "../../graph/frame.js";
import { parseDxf } from "../../reading/dxf/document.js";
import { dxfLayers, readDxfSheet } from "../../reading/dxf/read-sheet.js";
import { isDxf } from "../../reading/dxf/signature.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { complement } from "../../reading/mask/morphology.js";
import { type Runs, toBitmap } from "../../reading/mask/runs.js";
import { LayerChoices } from "../../reading/roles/layers.js";
import { boxOf, lengthOf, type Marks, rescaled, sizeOf } from "../../reading/roles/marks.js";
import { NamedRoles } from "../../reading/roles/sort-marks.js";
import { Grid } from "../../reading/structure/grid.js";
import { takeApart } from "../../reading/structure/linework.js";
import { literalObstacles } from "../../reading/structure/literal.js";
import { exitsOf, outlinedFloor } from "../../reading/structure/outlined-floor.js";
import { recogniseSheet } from "../../reading/structure/recognise-sheet.js";
import { paintLines, segmentsOf } from "../../reading/structure/solid.js";
import { findLabels } from "../../reading/symbols/labels.js";
import { type BuildResult, type Pipeline, runPipeline } from "./build.js";
import { unitsOf } from "./cad-units.js";
import { type BuildOptions, checkBuildOptions, flagOf, withDrawingExpanded, yawOf } from "./options.js";
import type { PlanReading } from "./plan-reading.js";
import type { ReadingReport } from "./report.js";
import { layerReport, marksOf, type SheetSource, unreadOf } from "./sheet-marks.js";
import { labelsOn, NoBuilding, requireFewLines } from "./sheet-plan.js";

const FOR_PICTURES = ["threshold", "wallColor", "floorColors", "markerColor", "invert", "dpi", "page"] as const;
/** The greys of a DXF's picture. */
const [WALL, SYMBOL, PAPER] = [0, 150, 255];
/** In metres: the outdoors that is left round the drawing. */
const MARGIN = 1;
/** How many pixels a sheet may have before they are made coarser than 1 cm, 2 cm, and so on. */
const [FINE_SHEET, LARGEST_SHEET] = [6e6, 48e6];
const LONGEST_SIDE = 30_000;
const MOST_LAYERS_SHOWN = 8;

/** A DXF, text or binary → navigation graph, in metres at the drawing's own coordinates. */
export function buildGraphFromDxf(dxf: Uint8Array | string, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  const bytes = typeof dxf === "string" ? new TextEncoder().encode(dxf) : dxf;
  if (!(bytes instanceof Uint8Array && isDxf(bytes)))
    throw new FloornavError("this is no DXF; give the file's content");
  return runOnDxf(bytes, options, runPipeline);
}

export function openDxf(bytes: Uint8Array, { layers }: BuildOptions): SheetSource {
  const document = parseDxf(bytes);
  const roles = new NamedRoles(new LayerChoices(layers).learn(dxfLayers(document)));
  return { sheet: readDxfSheet(document, { wants: roles.layers.wants, draws: roles.draws }), roles };
}

/** With `isStored`, units that have to be guessed are guessed as the file's coordinates expect. */
export function runOnDxf<Result extends { readonly report: ReadingReport }>(
  bytes: Uint8Array,
  options: BuildOptions,
  run: Pipeline<Result>,
  isStored = false,
): Result {
  const source = openDxf(bytes, options);
  const read = marksOf(source, options);
  const box = boxOf(read.marks.shapes);
  if (!(sizeOf(box) > 0)) throw nothingIn(source);
  const units = unitsOf(source.sheet, read, options, isStored);

  const margin = MARGIN / units.likely;
  const [across, up] = [box.maxX - box.minX, box.maxY - box.minY].map((side) => (side + 2 * margin) * units.likely);
  const pixel = pixelFor(across, up, options.maxMegapixels) / units.likely;
  const [left, bottom] = [box.minX, box.minY].map((low) => Math.floor((low - margin) / pixel));
  if (!(Math.abs(left) + Math.abs(bottom) < 1e11 && pixel * units.metres > 1e-9 && pixel * units.metres < 1e9))
    throw new FloornavError(
      "the drawing is too small or too far out to measure; move it nearer to 0,0, and check --units",
    );
  requireFewLines(lengthOf(read.marks.shapes) / pixel);
  const grid = new Grid(
    Math.ceil((box.maxX + margin) / pixel) - left,
    Math.ceil((box.maxY + margin) / pixel) - bottom,
    pixel * units.likely,
  );
  const marks = rescaled(read.marks, [left * pixel, bottom * pixel], units.likely);

  const isOutlined = marks.shapes.some(({ group }) => group.role === "floor");
  const expanded = withDrawingExpanded(options);
  const reading = isOutlined ? readOutlines(source, marks, grid) : readLines(source, marks, grid, expanded);
  if (reading.floor.xs.length === 0) throw new FloornavError("the drawing has no floor; check --layers");

  const tidy = (value: number): number => Number(value.toPrecision(14));
  const scale = tidy(pixel * units.metres);
  const [corner, shift]: Point[] = [[tidy(left * scale), tidy(bottom * scale)], options.origin ?? [0, 0]];
  const placed: BuildOptions = {
    ...expanded,
    scale,
    origin: options.rotate
      ? new Frame(1, shift, yawOf(options)).pointToWorld(corner)
      : [corner[0] + shift[0], corner[1] + shift[1]],
    markerColor: undefined,
    // An outlined floor has no outdoors.
    keep: isOutlined && expanded.keep === "indoors" ? "all" : expanded.keep,
  };
  const picture = pictureOf(
    complement(reading.floor),
    isOutlined ? undefined : paintLines(segmentsOf(marks.shapes), grid),
  );
  const result = run(picture, placed, {
    reading: { ...reading, scaleFrom: units.from },
    toPicture: [1 / pixel, 1 / pixel, -left, -bottom],
  });

  const idle = FOR_PICTURES.filter((name) => options[name] && String(options[name])).map(flagOf);
  const warnings = [
    ...units.warnings,
    ...read.warnings,
    ...(idle.length > 0 ? [`a DXF is read by its layers, so ${idle.join(" and ")} had no effect; see --layers`] : []),
    ...(options.scale === undefined || options.scale === "auto"
      ? []
      : ["a DXF is drawn at full size, so --scale had no effect; --units says what its numbers mean"]),
    ...result.report.warnings,
  ];
  return { ...result, report: { ...result.report, units: { name: units.name, source: units.source }, warnings } };
}

const UNMARKED = { seeds: [], markerArea: 0, isCad: true };

function readOutlines(source: SheetSource, marks: Marks, grid: Grid): PlanReading {
  const exits = exitsOf(marks.shapes).map(
    (exit) => exit.map(([x, y]) => [x / grid.pixel, y / grid.pixel]) as unknown as Segment,
  );
  const isRead = (role: string): boolean => ["floor", "obstacle", "exit", "frozen", "off", "not chosen"].includes(role);
  return {
    ...UNMARKED,
    floor: outlinedFloor(marks.shapes, grid),
    description: "all but the outlined floor",
    exits,
    labels: labelsOn(findLabels(marks.texts), grid),
    layers: layerReport(source, marks).map(({ name, readAs }) => ({
      name,
      readAs: isRead(readAs) ? readAs : "ignored",
    })),
  };
}

function readLines(source: SheetSource, marks: Marks, grid: Grid, { clean, keep }: BuildOptions): PlanReading {
  const work = takeApart(marks);
  const found = clean || keep === "indoors" ? recogniseSheet(work, grid) : undefined;
  if (found && clean && found.check.rooms === 0) throw new NoBuilding();
  return {
    ...UNMARKED,
    floor: complement(found && clean ? found.drawing.obstacles : literalObstacles(marks, work, grid)),
    description: found && clean ? found.drawing.style : "the lines of all layers but those of doors, and those ignored",
    drawing: found?.drawing,
    check: found?.check,
    inkKept: clean ? 1 : undefined,
    labels: labelsOn(work.labels, grid),
    layers: clean ? layerReport(source, marks, work, found?.walls) : layerReport(source, marks),
  };
}

/** The side of a pixel, in metres. */
function pixelFor(across: number, up: number, maxMegapixels = 256): number {
  const most = Math.max(1e4, Math.min(LARGEST_SHEET, 0.98e6 * maxMegapixels));
  let pixel = across * up > Math.min(most, FINE_SHEET) * 0.01 ** 2 ? 0.02 : 0.01;
  while (across * up > most * pixel ** 2 || Math.max(across, up) > LONGEST_SIDE * pixel) pixel = roundStep(2.6 * pixel);
  return pixel;
}

function nothingIn(source: SheetSource): FloornavError {
  const [unread] = unreadOf(source);
  if (unread)
    return new FloornavError(
      `nothing in it can be read but for ${unread.what}; bind or explode that, and export again`,
    );
  const passed = layerReport(source, { shapes: [], texts: [] }).filter(({ readAs }) => readAs !== "other");
  if (passed.length === 0)
    return new FloornavError("model space has no lines; if the plan is on a layout, export that layout to model space");
  const names = passed
    .slice(0, MOST_LAYERS_SHOWN)
    .map(({ name, readAs }) => `${name} (${readAs === "exit" ? "ignored" : readAs})`);
  return new FloornavError(`no layer that was read has lines; name some with --layers, such as ${names.join(", ")}`);
}

function pictureOf(walls: Runs, lines?: Runs): Pixels {
  const { width, height } = walls;
  const data = new Uint8Array(width * height).fill(PAPER);
  if (lines) toBitmap(lines, SYMBOL, data);
  return { width, height, channels: 1, data: toBitmap(walls, WALL, data) };
}
