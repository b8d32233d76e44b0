// Whether a plan's scale can be right, by its doors and its rooms.
import { median } from "../../base/statistics.js";
import { formatNumber } from "../../base/text.js";
import { distance } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { PlanReading } from "./plan-reading.js";
import { USUAL_DOOR } from "./scale.js";

/** What a reading shows of its own size, whatever its scale. */
export interface ScaleClues {
  /** In pixels of the lattice: its usual door, and whether that is a single leaf that is drawn with its swing. */
  readonly door?: { readonly width: number; readonly isLeaf: boolean };
  /** Whether it is a drawing of rooms. A map or a mask may show one hall of any size. */
  readonly isDrawing: boolean;
  /** Whether the scale that it states was set aside for better evidence. */
  readonly wasOverruled: boolean;
}

/** In metres: the usual single leaf of a plan, from a ship's to a hospital's; and its usual opening, with leaves or none. */
const [LEAVES, OPENINGS] = [
  [0.52, 1.45],
  [0.42, 3],
];
/** Fewer leaves, or openings, may all be something else. */
const [FEWEST_LEAVES, FEWEST_OPENINGS] = [2, 3];
/** In square metres: no building's largest room is smaller, and no drawing's usual room larger. */
const [LEAST_LARGEST_ROOM, MOST_USUAL_ROOM] = [3, 600];

export function scaleCluesOf({ drawing, inkKept, warnings = [] }: PlanReading): ScaleClues {
  const isDrawing = inkKept !== undefined;
  const widths = drawing ? [...drawing.doors, ...drawing.exits].map((segment) => distance(...segment)) : [];
  const leaves = widths.filter((_, k) => drawing?.leaves[k] === 1);
  const isLeaf = leaves.length >= FEWEST_LEAVES;
  const hasDoor = isDrawing && (isLeaf || widths.length >= FEWEST_OPENINGS);
  return {
    ...(hasDoor && { door: { width: median(isLeaf ? leaves : widths), isLeaf } }),
    isDrawing,
    wasOverruled: warnings.some((warning) => warning.includes("was overruled")),
  };
}

/** `areas` are the rooms', in square metres. */
export function scaleDoubt(
  { door, isDrawing, wasOverruled }: ScaleClues,
  metresPerPixel: number,
  areas: readonly number[],
): Pick<Doubt, "kind" | "severe" | "message"> | undefined {
  const severe = (sign: string): ReturnType<typeof scaleDoubt> => ({
    kind: "scale",
    severe: true,
    message: `at this scale ${sign}, so every size and time may be wrong; set the scale from a length that you know`,
  });
  if (door) {
    const [width, [least, most]] = [door.width * metresPerPixel, door.isLeaf ? LEAVES : OPENINGS];
    if (width < least || width > most)
      return severe(`the usual door is ${formatNumber(width, 2)} m wide, where about ${USUAL_DOOR} m is usual`);
  }
  const [largest, usual] = [areas.reduce((a, b) => Math.max(a, b), 0), median(areas)];
  if (largest < LEAST_LARGEST_ROOM) return severe(`the largest room has only ${Number(largest.toPrecision(2))} m²`);
  if (isDrawing && !door?.isLeaf && areas.length > 1 && usual > MOST_USUAL_ROOM)
    return severe(`the usual room has ${formatNumber(usual, 0)} m²`);
  if (!wasOverruled) return undefined;
  return {
    kind: "scale",
    message:
      "the scale that the plan states disagrees with what it shows, and was overruled; check a length that you know",
  };
}
