// For the commands that decide themselves whether a plan is a drawing.

import type { Pixels } from "../../reading/image/pixels.js";
import { readFloor } from "../../reading/image/read-floor.js";
import { findBlobs } from "../../reading/mask/blobs.js";
import { type BuildOptions, readingOptions, withDrawingExpanded } from "./options.js";
import type { PlanReading, PlanSource } from "./plan-reading.js";
import { readPlan } from "./read-plan.js";
import { NoBuilding } from "./sheet-plan.js";
import { looksLettered } from "./warnings.js";

/** So many door swings make a drawing. One or two turn up by chance among the specks of a scan. */
const LEAST_SWINGS = 3;

export function asDrawing(options: BuildOptions, drawing: boolean): BuildOptions {
  return withDrawingExpanded({ keep: "indoors", ...options, drawing, rooms: true });
}

/** Lettering suggests a drawing, and the doors that are then recognised, or are not, have the last word. */
export function readAsItLooks(
  pixels: Pixels,
  given: BuildOptions,
  source: PlanSource,
): { reading: PlanReading; isDrawing: boolean; hasDoors: boolean } {
  const scaled: BuildOptions = { ...given, scale: given.scale ?? "auto" };
  const read = (isDrawing: boolean): PlanReading =>
    source.reading ?? readPlan(pixels, asDrawing(scaled, isDrawing), source);
  const ruled = source.rule ? false : (given.clean ?? given.drawing);
  const lines = ruled === undefined && source.vectors ? tryLines(read) : undefined;
  if (lines) return { reading: lines, isDrawing: true, hasDoors: true };
  let isDrawing = ruled ?? isLettered(pixels, given);
  let reading = read(isDrawing);
  if (ruled === undefined && reading.drawing) {
    const { swings, doors, exits } = reading.drawing;
    if (isDrawing ? doors.length + exits.length === 0 : swings >= LEAST_SWINGS) {
      isDrawing = !isDrawing;
      reading = read(isDrawing);
    }
  }
  const { doors = [], exits = [] } = reading.drawing ?? {};
  return { reading, isDrawing, hasDoors: doors.length + exits.length > 0 || reading.scale !== undefined };
}

/** The reading of a page's lines, if they show doors or labelled rooms as a drawing does. */
function tryLines(read: (isDrawing: boolean) => PlanReading): PlanReading | undefined {
  try {
    const reading = read(true);
    return reading.check && Math.max(reading.check.seated, reading.check.labelled) >= LEAST_SWINGS
      ? reading
      : undefined;
  } catch (error) {
    if (error instanceof NoBuilding) return undefined;
    throw error;
  }
}

function isLettered(pixels: Pixels, options: BuildOptions): boolean {
  const { floor } = readFloor(pixels, readingOptions(options));
  return looksLettered(floor, [...findBlobs(floor, "sides").areas]);
}
