import { FloornavError } from "../../base/errors.js";
import { recogniseSorted } from "../../reading/cad/building.js";
import { Canvas } from "../../reading/cad/canvas.js";
import { exitsOf, outlinedFloor } from "../../reading/cad/outlined-floor.js";
import { type CadPlan, readCad } from "../../reading/cad/read-cad.js";
import { sortInk } from "../../reading/cad/sort-ink.js";
import type { Drawing } from "../../reading/drawing/recognise.js";
import { isDxf } from "../../reading/dxf/signature.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { complement } from "../../reading/mask/morphology.js";
import { pixelCount, type Runs, toBitmap } from "../../reading/mask/runs.js";
import { type BuildResult, type Pipeline, runPipeline } from "./build.js";
import { type BuildOptions, checkBuildOptions, flagOf, withDrawingExpanded } from "./options.js";
import type { PlanReading } from "./read-plan.js";
import type { ReadingReport } from "./report.js";
import { USUAL_DOOR } from "./scale.js";

const FOR_PICTURES = ["threshold", "wallColor", "floorColors", "markerColor", "invert", "dpi", "page"] as const;
const [WALL, SYMBOL, PAPER] = [0, 150, 255];

/** A DXF, text or binary → navigation graph, in metres at the drawing's own coordinates. */
export function buildGraphFromDxf(dxf: Uint8Array | string, options: BuildOptions = {}): BuildResult {
  checkBuildOptions(options);
  const bytes = typeof dxf === "string" ? new TextEncoder().encode(dxf) : dxf;
  if (!(bytes instanceof Uint8Array && isDxf(bytes)))
    throw new FloornavError("this is no DXF; give the file's content");
  return runOnDxf(bytes, options, runPipeline);
}

export function runOnDxf<Result extends { readonly report: ReadingReport }>(
  bytes: Uint8Array,
  options: BuildOptions,
  run: Pipeline<Result>,
): Result {
  const plan = readCad(bytes, options);
  const isOutlined = plan.shapes.some(({ role }) => role === "floor");
  const expanded = withDrawingExpanded(options);
  const { pixels, reading } = isOutlined ? readOutlines(plan) : readLines(plan, expanded);
  if (reading.floor.xs.length === 0) throw new FloornavError("the drawing has no floor; check --layers");

  const [dx, dy] = options.origin ?? [0, 0];
  const placed: BuildOptions = {
    ...expanded,
    scale: plan.scale,
    origin: [plan.origin[0] + dx, plan.origin[1] + dy],
    markerColor: undefined,
    // An outlined floor has no outdoors.
    keep: isOutlined && expanded.keep === "indoors" ? "all" : expanded.keep,
  };
  const result = run(pixels, placed, { reading, labels: plan.labels });

  const idle = FOR_PICTURES.filter((name) => options[name] && String(options[name])).map(flagOf);
  const warnings = [
    ...plan.warnings,
    ...(idle.length > 0 ? [`a DXF is read by its layers, so ${idle.join(" and ")} had no effect; see --layers`] : []),
    ...(options.scale === undefined || options.scale === "auto"
      ? []
      : ["a DXF is drawn at full size, so --scale had no effect; --units says what its numbers mean"]),
    ...result.report.warnings,
  ];
  const layers = plan.layers.map(({ name, role, hidden }) => ({
    name,
    readAs: hidden ?? (isOutlined && !["floor", "obstacle", "exit"].includes(role) ? "ignored" : role),
  }));
  const units = { name: plan.units.name, source: plan.units.source };
  return { ...result, report: { ...result.report, units, layers, warnings } };
}

interface Read {
  readonly pixels: Pixels;
  readonly reading: PlanReading;
}

const UNMARKED = { seeds: [], markerArea: 0, isCad: true };

function readOutlines({ shapes, sheet }: CadPlan): Read {
  const floor = outlinedFloor(shapes, new Canvas(sheet));
  return {
    pixels: pictureOf(complement(floor), []),
    reading: { ...UNMARKED, floor, description: "all but the outlined floor", exits: exitsOf(shapes, sheet.metre) },
  };
}

function readLines({ shapes, sheet }: CadPlan, { clean, keep }: BuildOptions): Read {
  const sorted = sortInk(shapes, new Canvas(sheet), sheet, USUAL_DOOR * sheet.metre);
  const drawing = clean || keep === "indoors" ? recogniseSorted(sorted) : undefined;
  const obstacles = drawing && clean ? drawing.obstacles : sorted.literal;
  return {
    pixels: pictureOf(obstacles, [sorted.solid, sorted.other, sorted.openings, sorted.doors]),
    reading: {
      ...UNMARKED,
      floor: complement(obstacles),
      description: describeWalls(sorted.solid, clean ? drawing : undefined),
      drawing,
      inkKept: clean ? 1 : undefined,
    },
  };
}

function describeWalls(named: Runs, drawing?: Drawing): string {
  if (!drawing) return "the lines of all layers but those of doors, and those ignored";
  if (pixelCount(named) === 0) return `${drawing.style} (recognised, as no layer's name says what is wall)`;
  return "the layers of walls, columns and windows, filled";
}

function pictureOf(walls: Runs, symbols: readonly Runs[]): Pixels {
  const { width, height } = walls;
  const data = new Uint8Array(width * height).fill(PAPER);
  for (const runs of symbols) toBitmap(runs, SYMBOL, data);
  return { width, height, channels: 1, data: toBitmap(walls, WALL, data) };
}
