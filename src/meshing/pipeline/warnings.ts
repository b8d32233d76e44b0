import { sumOf } from "../../base/statistics.js";
import { plural } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Layout } from "../../graph/graph-data.js";
import { intersect } from "../../reading/mask/morphology.js";
import { pixelCount, type Runs, spanOf } from "../../reading/mask/runs.js";
import type { KeptFloor } from "./choose-floor.js";
import type { BuildOptions } from "./options.js";
import type { PlanReading } from "./plan-reading.js";
import { describePlace } from "./report.js";

interface Findings {
  readonly reading: PlanReading;
  readonly choice: KeptFloor;
  readonly layout?: Layout;
  readonly graphFloors: number;
  readonly covered: number;
  readonly isMap: boolean;
  /** The world position of a pixel. */
  place(pixel: Point): Point;
}

/** Signs that a build is not what was meant. Each names the option that would change it. */
export function warningsFor(findings: Findings, options: BuildOptions): string[] {
  return [
    ...(findings.reading.warnings ?? []),
    ...ofSeeds(findings, options),
    ...ofReading(findings, options),
    ...ofRooms(findings),
    ...ofRegions(findings, options),
  ];
}

/** A marker of at most this many pixels is not likely to have been drawn on purpose. */
const SPECK = 9;

function ofSeeds({ reading, choice, place }: Findings, options: BuildOptions): string[] {
  const { floors } = choice;
  const warnings: string[] = [];
  const kept = floors.filter((part) => part.kept).sort((a, b) => b.area - a.area);
  const [keptArea, total] = [kept, floors].map((parts) => sumOf(parts, ({ area }) => area));
  const markers = reading.seeds.length;
  const openDoors = options.clean ? "a door may be drawn shut" : "if a drawn door shuts it, try --clean";

  if (options.markerColor !== undefined && markers === 0)
    warnings.push(`no pixel has the colour ${options.markerColor}; check --marker-color, or give a --seed`);
  const decides = options.keep === undefined && !options.seeds?.length && options.markerColor === undefined;
  if (decides && markers > 0 && markers <= 3 && reading.markerArea <= SPECK * markers && keptArea < 0.95 * total)
    warnings.push(
      `a blue speck at ${describePlace(place(reading.seeds[0]))} acted as a marker, so floors without one were dropped; if it is a stray, give --keep all, or --drawing`,
    );
  const sealed = kept.flatMap(({ seed }) => (seed ? [seed] : [])).slice(1);
  if (sealed.length > 0)
    warnings.push(
      `the seed at ${describePlace(place(sealed[0]))}${sealed.length > 1 ? ` (and ${sealed.length - 1} more)` : ""} is in a room that is sealed off from the other seeds; ${openDoors}`,
    );
  // The outdoors is often larger than the building, and is rightly dropped.
  if (kept[0].seed && !choice.isIndoors && (choice.largestDroppedRoom > 0.3 * keptArea || keptArea < 0.1 * total))
    warnings.push(
      `the seeds are sealed off from a large floor, which was dropped; --keep all keeps it, and ${openDoors}`,
    );
  const lost = floors.filter((part) => part.seed && !part.kept).length;
  if (lost > 0) warnings.push(`--keep largest dropped ${plural(lost, "seeded floor")}; --keep marked keeps every one`);
  return warnings;
}

function ofReading({ reading, choice, isMap }: Findings, options: BuildOptions): string[] {
  const { floors, floor } = choice;
  const page = floor.width * floor.height;
  const warnings: string[] = [];
  // Robot maps are mostly unknown space, which is no sign of an inverted picture.
  if (sumOf(floors, ({ area }) => area) < 0.2 * page && !options.floorColors?.length && !isMap && !reading.isCad)
    warnings.push(
      `nearly all of the picture is wall; if it is light on dark, ${options.invert ? "leave out" : "try"} --invert`,
    );
  if (!reading.isCad && (options.units !== undefined || options.layers !== undefined))
    warnings.push(
      "--units and --layers have no effect: they are for DXF, and --layers also for a PDF or SVG with --drawing; a picture's size is given by --scale",
    );
  if (isMap && options.clean)
    warnings.push("a robot map's obstacles are real, so none was cleaned away; --rooms is enough");
  if (reading.inkKept !== undefined && reading.inkKept < 0.1)
    warnings.push(
      `nearly everything was erased, as ${Math.round(100 * reading.inkKept)}% of the ink was recognised as walls; check with --mask, and try --wall-color, or no --clean`,
    );
  if (options.keep === "indoors" && !choice.isIndoors)
    warnings.push(
      `no walls were found that enclose a room, so the outdoors was kept; try ${reading.isCad ? "--layers NAME=wall" : "--wall-color"}, or a --seed with --keep marked`,
    );

  const kept = floors.filter((part) => part.kept);
  const droppedArea = sumOf(floors, (part) => (part.kept ? 0 : part.area));
  if (
    !isMap &&
    kept.length === 1 &&
    surroundsPage(floor) &&
    droppedArea > 0.02 * page &&
    pixelCount(intersect(floor, spanOf(choice.dropped))) < droppedArea
  )
    warnings.push(
      "only the outdoors was kept, and the building's rooms were dropped; try --keep indoors, or --drawing",
    );
  if (
    !isMap &&
    !options.clean &&
    looksLettered(
      reading.floor,
      floors.map(({ area }) => area),
    )
  )
    warnings.push("this looks like a drawing, whose lettering and door symbols were read as walls; try --drawing");
  return warnings;
}

/** Whether a floor, read literally, is a sheet of paper on which lettering and symbols shut in many scraps. */
export function looksLettered(floor: Runs, areasOfParts: readonly number[]): boolean {
  const scraps = areasOfParts.filter((area) => area < (floor.width * floor.height) / 1500);
  return scraps.length >= 8 && surroundsPage(floor);
}

/** Whether a floor lies along most of the picture's top and bottom edges, as the paper round a building does. */
function surroundsPage({ width, height, rowStart, xs }: Runs): boolean {
  return [0, height - 1].every((row) => {
    let covered = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2) covered += xs[k + 1] - xs[k];
    return covered > 0.7 * width;
  });
}

function ofRooms({ reading, layout }: Findings): string[] {
  if (!layout || reading.inkKept === undefined) return [];
  const cutOff = layout.doubts.filter(({ kind }) => kind === "unreachable-room").length;
  if (cutOff < Math.max(5, layout.rooms.length / 2)) return [];
  if (reading.isCad) return ["few doors join the rooms; say which layer has them, as in --layers '*,NAME=door'"];
  return [
    "few doors join the rooms, so this may be no architect's drawing; for a map of coloured zones, give a --floor-color for each walkable one, with --rooms",
  ];
}

function ofRegions({ choice, graphFloors, covered }: Findings, options: BuildOptions): string[] {
  const warnings: string[] = [];
  if (graphFloors > choice.floors.filter((part) => part.kept).length)
    warnings.push(
      `the regions fall into ${graphFloors} groups that no passage joins; add seeds with --seed, or use --method complete`,
    );
  if (options.method === "navigator" && covered < 0.75)
    warnings.push("much of the floor has no region, as navigator grows one per seed; add a --seed in each room");
  return warnings;
}
