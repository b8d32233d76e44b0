import { formatNumber, plural } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { FloorChoice } from "../../reading/mask/floor-mask.js";
import type { BuildOptions } from "./options.js";

export interface BuildReport {
  /** What was taken as wall, and why. */
  readonly walls: string;
  /** The resolution at which an SVG or PDF was drawn. */
  readonly dpi?: number;
  readonly markers: number;
  readonly regions: number;
  readonly passages: number;
  /** The part of the kept floor that regions cover, from 0 to 1. */
  readonly covered: number;
  readonly floorsKept: number;
  readonly floorsDropped: number;
  /** Signs that the result is not what was meant. Each names the option that would change it. */
  readonly warnings: readonly string[];
}

export interface Findings {
  readonly choice: FloorChoice;
  readonly markers: number;
  readonly graphFloors: number;
  readonly covered: number;
  /** The world position of a pixel. */
  place(pixel: Point): Point;
}

export function warningsFor(
  { choice, markers, graphFloors, covered, place }: Findings,
  options: BuildOptions,
): string[] {
  const { floors, floor } = choice;
  const warnings: string[] = [];
  const kept = floors.filter((part) => part.kept).sort((a, b) => b.area - a.area);
  const total = floors.reduce((sum, part) => sum + part.area, 0);
  const at = (seed: Point): string =>
    place(seed)
      .map((value) => formatNumber(value))
      .join(",");
  const openDoors = options.clean ? "a door may be drawn shut" : "if a drawn door shuts it, try --clean";

  if (options.markerColor !== undefined && markers === 0)
    warnings.push(`no pixel has the colour ${options.markerColor}; check --marker-color, or give a --seed`);
  if (total < 0.2 * floor.width * floor.height && !options.floorColors?.length)
    warnings.push(
      `nearly all of the picture is wall; if it is light on dark, ${options.invert ? "leave out" : "try"} --invert`,
    );
  const sealed = kept.flatMap(({ seed }) => (seed ? [seed] : [])).slice(1);
  if (sealed.length > 0)
    warnings.push(
      `the seed at ${at(sealed[0])}${sealed.length > 1 ? ` (and ${sealed.length - 1} more)` : ""} is in a room that is sealed off from the other seeds; ${openDoors}`,
    );
  const keptArea = kept.reduce((sum, part) => sum + part.area, 0);
  // The outdoors is often larger than the building, and is rightly dropped.
  if (kept[0].seed && (choice.largestDroppedRoom > 0.3 * keptArea || keptArea < 0.1 * total))
    warnings.push(
      `the seeds are sealed off from a large floor, which was dropped; --keep all keeps it, and ${openDoors}`,
    );
  const lost = floors.filter((part) => part.seed && !part.kept).length;
  if (lost > 0) warnings.push(`--keep largest dropped ${plural(lost, "seeded floor")}; --keep marked keeps every one`);
  if (graphFloors > kept.length)
    warnings.push(
      `the regions fall into ${graphFloors} groups that no passage joins; add seeds with --seed, or use --method complete`,
    );
  if (options.method === "navigator" && covered < 0.75)
    warnings.push("much of the floor has no region, as navigator grows one per seed; add a --seed in each room");
  return warnings;
}

export function describeReport(report: BuildReport): string {
  return [
    ...(report.dpi === undefined ? [] : [`drawn at: ${report.dpi} dpi`]),
    `walls:    ${report.walls}`,
    `markers:  ${report.markers}`,
    `regions:  ${report.regions}`,
    `passages: ${report.passages}`,
    `covered:  ${(100 * report.covered).toFixed(1)}% of the kept floor`,
    `floors:   ${report.floorsKept} kept, ${report.floorsDropped} dropped`,
  ].join("\n");
}
