import type { Point, Segment } from "../../geometry/point.js";
import type { PlanFacts, PlanSymbol } from "../../graph/plan-facts.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import type { Runs } from "../../reading/mask/runs.js";
import type { RoomLabel } from "../../reading/symbols/labels.js";
import type { ReadingReport } from "../pipeline/report.js";
import type { ScaleClues } from "../pipeline/scale-doubt.js";
import type { Cut } from "../rooms/room-regions.js";

/** A storey's floor and its openings, on the lattice. Edits and stairs each make a new one from the last. */
export interface Draft {
  readonly floor: Runs;
  /** Floor that was dropped, and that a door to it brings back. */
  readonly spare: Runs;
  /** Floor that was dropped as the outdoors. */
  readonly outdoors: Runs;
  readonly doors: readonly Cut[];
  readonly exits: readonly Cut[];
  readonly windows: readonly Segment[];
  readonly unsure: readonly Unsure[];
  /** The ground that each `outdoors` and `void` edit took, and the doors that lead nowhere since. `indoors` brings them back. */
  readonly taken?: readonly Runs[];
  readonly idle?: readonly Cut[];
}

/** What was read from a storey's plan. It is plain data, which `structuredClone` copies, and nothing changes it. */
export interface StoreyPlan extends Draft {
  /** World units to a pixel of the lattice, of which `fineness` lie along one of the plan's picture. */
  readonly scale: number;
  readonly fineness: number;
  readonly facts: Required<PlanFacts>;
  /** The scale, unless the unit is the pixel. */
  readonly metresPerPixel?: number;
  readonly origin: Point;
  readonly yaw?: number;
  readonly tolerance: number;
  /** Column and row of each seed. */
  readonly seeds: readonly Point[];
  /** Texts that name the rooms that they stand in. */
  readonly labels: readonly RoomLabel[];
  /** The width of a usual door, in pixels. */
  readonly doorWidth: number;
  readonly readBy: "lines" | "pixels";
  /** In pixels: the skin of wall that its reading leaves across a door to dropped ground, if no real wall is as thin. */
  readonly skin?: number;
  /** Its stairs, lifts and voids as they were read, on the lattice. */
  readonly symbols: readonly PlanSymbol[];
  readonly scaleClues: ScaleClues;
  /** Whether its exits are the ways into its stairs. */
  readonly isUpper: boolean;
  readonly report: ReadingReport;
}

/** World units to a pixel of the plan's picture, as `--scale` counts them. */
export function pictureScale({ scale, fineness }: Pick<StoreyPlan, "scale" | "fineness">): number {
  return fineness === 1 ? scale : Number((scale * fineness).toPrecision(12));
}
