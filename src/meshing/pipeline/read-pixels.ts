import { type Ink, inkOfMask, readInk } from "../../reading/drawing/ink.js";
import { recognise } from "../../reading/drawing/recognise.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { type FloorRule, type Reading, type ReadingOptions, readFloor } from "../../reading/image/read-floor.js";
import { complement, dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { pixelCount, type Runs, runAt } from "../../reading/mask/runs.js";
import { type BuildOptions, readingOptions } from "./options.js";
import type { PlanReading } from "./plan-reading.js";
import { USUAL_DOOR } from "./scale.js";

/** Whether the options say which colours are wall. */
export function isToldApart({ threshold = "auto", wallColor, floorColors }: BuildOptions): boolean {
  return threshold !== "auto" || wallColor !== undefined || Boolean(floorColors?.length);
}

/** Markers choose floors and start regions. Where they do neither, blue is a colour like any other. */
export function isMarked({ keep, method, markerColor }: BuildOptions): boolean {
  return keep !== "indoors" || method === "navigator" || markerColor !== undefined;
}

/** Pixels → floor: as they are, or as a person reads a drawing. `metresPerPixel` is a hint at the size of its doors. */
export function readPixels(
  pixels: Pixels,
  options: BuildOptions,
  metresPerPixel?: number,
  mapRule?: FloorRule,
): PlanReading {
  const given = readingOptions(options);
  const byColour = isToldApart(options);
  const rule = byColour || given.invert ? undefined : mapRule;
  const literal = (): Reading => readFloor(pixels, rule ? mapOptions(rule, given, options) : given);
  // A robot map's obstacles are real.
  const cleans = options.clean && !mapRule;
  if (!cleans && options.keep !== "indoors" && options.scale !== "auto") return literal();

  const reading = byColour || mapRule || isMarked(options) || !cleans ? literal() : undefined;
  const ink =
    reading && (byColour || mapRule)
      ? inkOfMask(complement(reading.floor))
      : readInk(pixels, { invert: given.invert, markerColour: reading && given.markerColour });
  const drawing = recognise(ink, metresPerPixel === undefined ? undefined : USUAL_DOOR / metresPerPixel);
  if (reading && !cleans) return { ...reading, drawing };

  const floor = complement(reading ? withSoftEdges(drawing.obstacles, ink, reading.floor) : drawing.obstacles);
  const inked = pixelCount(ink.dark.runs);
  return {
    floor,
    seeds: (reading?.seeds ?? []).filter((seed) => runAt(floor, ...seed) >= 0),
    markerArea: reading?.markerArea ?? 0,
    description: `${drawing.style}, with doors of about ${Math.round(drawing.doorWidth)} px (recognised)`,
    drawing,
    inkKept: inked > 0 ? pixelCount(intersect(ink.dark.runs, drawing.obstacles)) / inked : 1,
  };
}

/** The recogniser cuts a soft edge halfway. Cleaning must not move walls, so they keep what the plain reading gave them. */
function withSoftEdges(walls: Runs, { all, dark }: Ink, plainFloor: Runs): Runs {
  const soft = subtract(intersect(dilate(walls, 1), all.runs), plainFloor);
  return union(walls, subtract(soft, dilate(subtract(dark.runs, walls), 1)));
}

function mapOptions(rule: FloorRule, given: ReadingOptions, { markerColor }: BuildOptions): ReadingOptions {
  return { rule, markerColour: markerColor === undefined ? undefined : given.markerColour };
}
