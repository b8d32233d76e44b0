import { FloornavError } from "../../base/errors.js";
import { plural, roundStep } from "../../base/text.js";
import type { Bounds, Point } from "../../geometry/point.js";
import { parseDxf } from "../dxf/document.js";
import type { Sheet } from "./canvas.js";
import type { Layer } from "./layers.js";
import { boxOf, contentsOf, lengthOf, moved, type RoomLabel, type Shape, sizeOf, withRole } from "./shapes.js";
import { withoutStrays } from "./strays.js";
import { type Measure, measure, type Units } from "./units.js";

interface CadOptions {
  readonly units?: Units;
  readonly layers?: string | readonly string[];
  readonly scale?: number | string;
  readonly maxMegapixels?: number;
}

/** A DXF, laid on a sheet of pixels. Its shapes and labels are on the lattice. */
export interface CadPlan {
  readonly sheet: Sheet;
  /** Metres to a pixel, and where the sheet's bottom-left corner is, in metres at the drawing's own coordinates. */
  readonly scale: number;
  readonly origin: Point;
  readonly shapes: readonly Shape[];
  readonly labels: readonly RoomLabel[];
  readonly layers: readonly Layer[];
  readonly units: Measure;
  readonly warnings: readonly string[];
}

/** In metres: the outdoors that is left round the drawing. */
const MARGIN = 1;
/** How many pixels a sheet may have before they are made coarser than 1 cm, 2 cm, and so on. */
const [FINE_SHEET, LARGEST_SHEET] = [6e6, 48e6];
const LONGEST_SIDE = 30_000;
/** In pixels. A hospital's lines come to a few million. */
const MOST_INK = 2e8;

export function readCad(bytes: Uint8Array, options: CadOptions): CadPlan {
  const document = parseDxf(bytes);
  const { shapes: all, labels, layers, unread } = contentsOf(document, options.layers);
  const wanted = wantedAmong(all);
  const near = withoutStrays(wanted);
  const built = withRole(near, "wall", "floor");
  const isSubstantial = lengthOf(built) > 0.1 * lengthOf(near);
  const shapes = isSubstantial ? about(boxOf(built), near) : near;
  const box = boxOf(shapes);
  if (!(sizeOf(box) > 0)) throw nothingIn(layers, unread);

  const size = sizeOf(isSubstantial ? boxOf(built) : box);
  const units = measure(shapes, size, document.unitCode, options.units, options.scale === "auto");
  const margin = MARGIN / units.likely;
  const [across, up] = [box.maxX - box.minX, box.maxY - box.minY].map((side) => (side + 2 * margin) * units.likely);
  const pixel = pixelFor(across, up, options.maxMegapixels) / units.likely;
  const [left, bottom] = [box.minX, box.minY].map((low) => Math.floor((low - margin) / pixel));
  if (!(Math.abs(left) + Math.abs(bottom) < 1e11 && pixel * units.metres > 1e-9 && pixel * units.metres < 1e9))
    throw new FloornavError(
      "the drawing is too small or too far out to measure; move it nearer to 0,0, and check --units",
    );
  const [width, height] = [
    Math.ceil((box.maxX + margin) / pixel) - left,
    Math.ceil((box.maxY + margin) / pixel) - bottom,
  ];
  const place = ([x, y]: Point): Point => [x / pixel - left, y / pixel - bottom];
  if (lengthOf(shapes) / pixel > MOST_INK)
    throw new FloornavError("the drawing has too many lines to read; pick those of the plan with --layers");

  const strays = wanted.length - near.length;
  const tidy = (value: number): number => Number(value.toPrecision(14));
  return {
    sheet: { width, height, metre: 1 / (pixel * units.likely) },
    scale: tidy(pixel * units.metres),
    origin: [tidy(left * pixel * units.metres), tidy(bottom * pixel * units.metres)],
    shapes: shapes.map((shape) => moved(shape, place)),
    labels: labels.map((label) => ({ ...label, at: place(label.at), height: label.height / pixel })),
    layers,
    units,
    warnings: [
      ...units.warnings,
      ...(strays > 0
        ? [`left out ${plural(strays, "shape")} far from the rest of the drawing; --layers picks what to read`]
        : []),
      ...unread
        .slice(0, 5)
        .map((what) => `could not read ${what}; if the plan needs that, bind or explode it, and export again`),
    ],
  };
}

/** An outlined floor is often traced over a plan, which then no longer counts. Without one, exits are just signs. */
function wantedAmong(shapes: readonly Shape[]): Shape[] {
  if (shapes.some(({ role }) => role === "floor")) return withRole(shapes, "floor", "obstacle", "exit");
  return shapes.filter(({ role }) => role !== "exit");
}

/** Leaves out a site or a frame that reaches far beyond the walls. */
function about(walls: Bounds, shapes: readonly Shape[]): Shape[] {
  const reach = sizeOf(walls);
  return shapes.filter((shape) => {
    if (shape.role !== "other" || shape.layer.isNamed) return true;
    const { minX, minY, maxX, maxY } = boxOf([shape]);
    return Math.max(walls.minX - minX, walls.minY - minY, maxX - walls.maxX, maxY - walls.maxY) <= reach;
  });
}

/** The side of a pixel, in metres. */
function pixelFor(across: number, up: number, maxMegapixels = 256): number {
  const most = Math.max(1e4, Math.min(LARGEST_SHEET, 0.98e6 * maxMegapixels));
  let pixel = across * up > Math.min(most, FINE_SHEET) * 0.01 ** 2 ? 0.02 : 0.01;
  while (across * up > most * pixel ** 2 || Math.max(across, up) > LONGEST_SIDE * pixel) pixel = roundStep(2.6 * pixel);
  return pixel;
}

function nothingIn(layers: readonly Layer[], unread: readonly string[]): FloornavError {
  if (unread.length > 0)
    return new FloornavError(`nothing in it can be read but for ${unread[0]}; bind or explode that, and export again`);
  const passed = layers.filter(({ role, hidden }) => hidden || role === "ignored" || role === "exit");
  if (passed.length === 0)
    return new FloornavError("model space has no lines; if the plan is on a layout, export that layout to model space");
  const names = passed.slice(0, 8).map(({ name, hidden }) => `${name} (${hidden ?? "ignored"})`);
  return new FloornavError(`no layer that was read has lines; name some with --layers, such as ${names.join(", ")}`);
}
