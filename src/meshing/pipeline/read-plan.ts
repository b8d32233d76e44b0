// Chooses how a page is read: by its lines if it has any, or else by its pixels.

import { sumOf } from "../../base/statistics.js";
import type { Bounds, Point } from "../../geometry/point.js";
import type { Pixels } from "../../reading/image/pixels.js";
import { readFloor } from "../../reading/image/read-floor.js";
import { intersect, subtract } from "../../reading/mask/morphology.js";
import { runAt } from "../../reading/mask/runs.js";
import type { Sheet } from "../../reading/sheet/sheet.js";
import { blankedOutside, cropMask } from "./crop.js";
import { type BuildOptions, readingOptions } from "./options.js";
import type { PlanReading, PlanSource } from "./plan-reading.js";
import { isMarked, isToldApart, readPixels } from "./read-pixels.js";
import { guessScale, statedScale } from "./scale.js";
import { NoBuilding, PageLines } from "./sheet-plan.js";
import { betterOf, mayBeLarge } from "./traced-plan.js";

/** A page is a scan if pictures cover this share of it, and its lines enclose fewer rooms than this. */
const [LEAST_SCAN, FEW_ROOMS] = [0.1, 4];

export function readPlan(pixels: Pixels, options: BuildOptions, source: PlanSource): PlanReading {
  const stated = statedScale(options.scale, source.paperDpi);
  const byPixels = (metresPerPixel = stated): PlanReading => {
    if (!options.crop) return readPixels(pixels, options, metresPerPixel, source.rule);
    const mask = cropMask(pixels, source, options.crop);
    const reading = readPixels(blankedOutside(pixels, mask, options.invert), options, metresPerPixel, source.rule);
    const floor = intersect(reading.floor, mask);
    return { ...reading, floor, seeds: reading.seeds.filter((seed) => runAt(floor, ...seed) >= 0) };
  };
  const { vectors } = source;
  const readsLines = options.clean && !isToldApart(options) && !options.invert;
  if (source.isPinned || source.rule || !(readsLines || options.scale === "auto")) return byPixels();
  /** A picture of a large building is traced too, and read by its lines if that agrees better with itself. */
  const byLooks = (metresPerPixel = stated): PlanReading => {
    const seen = byPixels(metresPerPixel);
    if (!readsLines || !mayBeLarge(seen, metresPerPixel)) return seen;
    const shown = options.crop ? blankedOutside(pixels, cropMask(pixels, source, options.crop)) : pixels;
    const better = betterOf(seen, shown, metresPerPixel);
    return better.check ? withMarkers(better, pixels, options) : better;
  };
  if (!vectors) return byLooks();

  const lines = new PageLines(vectors, pixels, options);
  const reading = readsLines ? lines.recognise(stated) : undefined;
  const rooms = reading?.check?.rooms ?? 0;
  if (reading && rooms > 0 && (rooms >= FEW_ROOMS || !isScan(vectors.sheet)))
    return withMarkers(reading, pixels, options);

  // Only what is written on the page is better evidence than the doors of its picture.
  const { scale, scaleFrom, warnings } =
    options.scale === "auto" && lines.scale.scaleFrom !== "doors" ? lines.scale : ({} as PlanReading);
  const seen = byLooks(stated ?? scale?.value);
  // A large plan whose lines gave no scale is read by them after all, at the scale of its picture's doors.
  if (readsLines && !reading && options.scale === "auto" && !scale && seen.drawing?.doors.length && mayBeLarge(seen)) {
    const guess = guessScale(seen.drawing, seen.fineness);
    const again = isScan(vectors.sheet) ? undefined : lines.recognise(guess.value);
    if (again?.check && again.check.rooms >= FEW_ROOMS)
      return withMarkers({ ...again, scale: guess, scaleFrom: "doors" }, pixels, options);
  }
  const isEmpty =
    seen.drawing &&
    seen.drawing.doors.length + seen.drawing.exits.length === 0 &&
    subtract(seen.floor, seen.drawing.outdoors).xs.length === 0;
  if (readsLines && options.keep === "indoors" && isEmpty) throw new NoBuilding();
  return scale ? { ...seen, scale, scaleFrom, warnings } : seen;
}

function isScan({ pictures, page }: Sheet): boolean {
  const areaOf = ({ minX, minY, maxX, maxY }: Bounds): number => (maxX - minX) * (maxY - minY);
  return sumOf(pictures, areaOf) > LEAST_SCAN * areaOf(page as Bounds);
}

/** Markers are colours, so they are looked for in the picture. */
function withMarkers(reading: PlanReading, pixels: Pixels, options: BuildOptions): PlanReading {
  if (!isMarked(options)) return reading;
  const { fineness = 1, floor } = reading;
  const { seeds, markerArea } = readFloor(pixels, readingOptions(options));
  const finer = seeds.map(
    ([column, row]): Point => [column * fineness + (fineness >> 1), row * fineness + (fineness >> 1)],
  );
  return { ...reading, seeds: finer.filter((seed) => runAt(floor, ...seed) >= 0), markerArea };
}
