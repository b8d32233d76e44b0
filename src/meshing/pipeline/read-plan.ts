import type { Segment } from "../../geometry/point.js";
import { type Ink, inkOfMask, readInk } from "../../reading/drawing/ink.js";
import { type Drawing, recognise } from "../../reading/drawing/recognise.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { type FloorRule, type Reading, type ReadingOptions, readFloor } from "../../reading/image/read-floor.js";
import { complement, dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { pixelCount, type Runs, runAt } from "../../reading/mask/runs.js";
import { type BuildOptions, readingOptions } from "./options.js";
import { USUAL_DOOR } from "./scale.js";

export interface PlanReading extends Reading {
  /** What the recogniser found, if any option called for it. */
  readonly drawing?: Drawing;
  /** The part of the ink that is still an obstacle, if the plan was cleaned. */
  readonly inkKept?: number;
  /** The ways out that the file itself marks, along the floor's edge. */
  readonly exits?: readonly Segment[];
  /** Whether it was read from lines and layers, so that no advice on colours applies. */
  readonly isCad?: boolean;
}

/** Pixels → floor: as they are, or as a person reads a drawing. `metresPerPixel` is a hint at the size of its doors. */
export function readPlan(
  pixels: Pixels,
  options: BuildOptions,
  metresPerPixel?: number,
  mapRule?: FloorRule,
): PlanReading {
  const given = readingOptions(options);
  const isToldApart =
    given.threshold !== undefined || given.wallColour !== undefined || Boolean(given.floorColours?.length);
  const rule = isToldApart || given.invert ? undefined : mapRule;
  const literal = (): Reading => readFloor(pixels, rule ? mapOptions(rule, given, options) : given);
  // A robot map's obstacles are real.
  const cleans = options.clean && !mapRule;
  if (!cleans && options.keep !== "indoors" && options.scale !== "auto") return literal();

  // Markers choose floors and start regions. Where they do neither, blue is a colour like any other.
  const isMarked = options.keep !== "indoors" || options.method === "navigator" || options.markerColor !== undefined;
  const reading = isToldApart || mapRule || isMarked || !cleans ? literal() : undefined;
  const ink =
    reading && (isToldApart || mapRule)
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
