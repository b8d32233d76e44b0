import { FloornavError, quote, requireCount, requireNonNegative, requirePositive } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { type Point, requirePoint } from "../../geometry/point.js";
import { parseColour } from "../../reading/image/colour.js";
import type { ReadingOptions } from "../../reading/image/read-floor.js";
import { parseLayers } from "../../reading/roles/layers.js";
import { UNIT_NAMES, type Units } from "../../reading/scale/units.js";
import { ratioOf } from "../../reading/scale/written.js";

/** The command line's build options, in camel case. */
export interface BuildOptions {
  /**
   * World units per pixel; default 1, or a robot map's. "auto" takes metres from the best evidence on the plan, and
   * "1:100", "1/100" or `1/8"=1'-0"` works them out from the paper's size.
   */
  scale?: number | "auto" | `1:${number}` | `1/${number}` | `${string}=${string}`;
  /** The world position of the image's bottom-left corner. Default [0, 0], or a robot map's. Of a DXF: that of its 0,0. */
  origin?: Point;
  /** Read only this box, x0, y0, x1, y1, in the file's own coordinates. What is kept stays where it was in the world. */
  crop?: readonly [x0: number, y0: number, x1: number, y1: number];
  /** Degrees by which the plan is turned anticlockwise about the world's 0,0, before `origin` moves it. */
  rotate?: number;
  /** The colour of seed pixels: a CSS name or hex. Default blue. */
  markerColor?: string;
  /** A pixel with luma below this is wall. Default "auto". */
  threshold?: number | "auto";
  /** Only this colour is wall. */
  wallColor?: string;
  /** Only these colours, and markers, are floor. */
  floorColors?: readonly string[];
  /** The plan is light on dark. */
  invert?: boolean;
  /** Recognise walls, doors and windows. Symbols, lettering and dimension lines are then no obstacles. */
  clean?: boolean;
  /** Record rooms, doors and exits. */
  rooms?: boolean;
  /** The plan is an architect's drawing: the default becomes `clean`, `rooms` and `keep: "indoors"`. */
  drawing?: boolean;
  /** The plan is one upper floor: the ways into its stairs are its exits, and no door in its outer wall is. It is read as a drawing. */
  upper?: boolean;
  /** More seeds, in world units. */
  seeds?: readonly Point[];
  /** Which connected floors to keep. Default "marked" if there are seeds, else "all". */
  keep?: "marked" | "largest" | "all" | "indoors";
  /** Unseeded floors of fewer pixels are dropped. Default 20. */
  minArea?: number;
  /** How far, in pixels, a region's edge may stand off the wall. Default 1.5; 0 is pixel-exact. */
  tolerance?: number;
  /** Default "complete". */
  method?: "complete" | "navigator";
  /**
   * For SVG and PDF: at 72, one SVG pixel or PDF point is one pixel; the default is enough to keep thin lines. For a
   * scan with a scale such as "1:100": the resolution that it was scanned at.
   */
  dpi?: number;
  /** For PDF and TIFF, from 1. */
  page?: number;
  /** For DXF: what its numbers mean, over what its header says. */
  units?: Units;
  /** For DXF, PDF and SVG: the layers to read, as a list or parted by commas. `*` is a wildcard, and "Layer 7=wall" gives a role. */
  layers?: string | readonly string[];
  /** A larger image is refused, from its header. Default 256. */
  maxMegapixels?: number;
}

export const DEFAULT_MIN_AREA = 20;
export const DEFAULT_TOLERANCE = 1.5;

const flag = (value: unknown, name: string): void =>
  void requireOneOf(String(value), ["true", "false"], `${name} value`);
const each =
  (check: (value: never, name: string) => unknown) =>
  (values: unknown, name: string): void => {
    if (!Array.isArray(values)) throw new FloornavError(`${name} must be a list, not ${quote(values)}`);
    for (const value of values) check(value as never, name);
  };

/** Each option's flag, by which messages name it, and its check. */
const CHECKS: Record<keyof BuildOptions, [flag: string, check: (value: never, flag: string) => unknown]> = {
  scale: ["--scale", requireScale],
  origin: ["--origin", requirePoint],
  crop: ["--crop", requireCrop],
  rotate: ["--rotate", requireDegrees],
  markerColor: ["--marker-color", parseColour],
  threshold: ["--threshold", requireThreshold],
  wallColor: ["--wall-color", parseColour],
  floorColors: ["--floor-color", each(parseColour)],
  invert: ["--invert", flag],
  clean: ["--clean", flag],
  rooms: ["--rooms", flag],
  drawing: ["--drawing", flag],
  upper: ["--upper", flag],
  seeds: ["--seed", each(requirePoint)],
  keep: ["--keep", (value, name) => requireOneOf(value, ["marked", "largest", "all", "indoors"], name)],
  minArea: ["--min-area", requireNonNegative],
  tolerance: ["--tolerance", requireNonNegative],
  method: ["--method", (value, name) => requireOneOf(value, ["complete", "navigator"], name)],
  dpi: ["--dpi", requirePositive],
  page: ["--page", requireCount],
  units: ["--units", (value, name) => requireOneOf(value, UNIT_NAMES, name)],
  layers: ["--layers", parseLayers],
  maxMegapixels: ["--max-megapixels", requirePositive],
};

export function flagOf(option: keyof BuildOptions): string {
  return CHECKS[option][0];
}

export function checkBuildOptions(options: BuildOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const [flagName, check] = CHECKS[requireOneOf(name, Object.keys(CHECKS), "build option") as keyof BuildOptions];
    if (value !== undefined) check(value as never, flagName);
  }
  if (options.wallColor !== undefined && options.floorColors?.length)
    throw new FloornavError("--wall-color and --floor-color each decide every pixel; give only one of them");
  if (options.method === "navigator" && withDrawingExpanded(options).rooms)
    throw new FloornavError(
      "rooms need the whole floor covered; leave out --method navigator, or use --clean --keep indoors without --rooms",
    );
  // A scale that is still to be worked out is taken as a millimetre.
  const scale = typeof options.scale === "string" ? 1e-3 : (options.scale ?? 1);
  if (Math.max(...(options.origin ?? [0]).map(Math.abs)) > 1e11 * scale)
    throw new FloornavError(
      "--origin is so far out that pixels of this --scale cannot be told apart; use a nearer one",
    );
}

export function withDrawingExpanded(options: BuildOptions): BuildOptions {
  if (!(options.drawing ?? options.upper)) return options;
  const { clean = true, rooms = true, keep = "indoors" } = options;
  return { ...options, clean, rooms, keep };
}

function requireScale(value: number | string, name: string): void {
  if (typeof value === "string") {
    if (value !== "auto" && !(ratioOf(value) >= 1e-3 && ratioOf(value) <= 1e6))
      throw new FloornavError(`${name} must be a number above 0, auto, or a ratio such as 1:100, not ${quote(value)}`);
  } else if (requirePositive(value, name) < 1e-9 || value > 1e9)
    throw new FloornavError(`${name} must be from 1e-9 to 1e9, not ${value}`);
}

function requireCrop(box: readonly number[], name: string): void {
  if (!(Array.isArray(box) && box.length === 4 && box.every(Number.isFinite) && box[0] !== box[2] && box[1] !== box[3]))
    throw new FloornavError(`${name} must be two opposite corners of a box, x0,y0,x1,y1, not ${quote(box)}`);
}

function requireDegrees(value: number, name: string): void {
  if (!(typeof value === "number" && Math.abs(value) <= 360))
    throw new FloornavError(`${name} must be degrees from -360 to 360, not ${quote(value)}`);
}

/** In radians. */
export function yawOf({ rotate = 0 }: BuildOptions): number {
  return ((rotate % 360) * Math.PI) / 180;
}

function requireThreshold(value: number | "auto", name: string): void {
  if (value !== "auto" && !(typeof value === "number" && value >= 0 && value <= 255))
    throw new FloornavError(`${name} must be a number from 0 to 255, or auto, not ${quote(value)}`);
}

export function readingOptions(options: BuildOptions): ReadingOptions {
  const wallColour = options.wallColor === undefined ? undefined : parseColour(options.wallColor, "--wall-color");
  const markerColour = parseColour(options.markerColor ?? "blue", "--marker-color");
  if (markerColour === wallColour && options.markerColor !== undefined)
    throw new FloornavError("--marker-color and --wall-color are the same colour; change one");
  return {
    markerColour: markerColour === wallColour ? undefined : markerColour,
    wallColour,
    threshold: options.threshold === "auto" ? undefined : options.threshold,
    floorColours: options.floorColors?.map((colour) => parseColour(colour, "--floor-color")),
    invert: options.invert,
  };
}
