import type { Bounds, Segment } from "../../geometry/point.js";
import type { ScaleSource } from "../../graph/plan-facts.js";
import type { Drawing } from "../../reading/drawing/recognise.js";
import type { FloorRule, Reading } from "../../reading/image/read-floor.js";
import type { Check } from "../../reading/structure/check.js";
import type { RoomLabel } from "../../reading/symbols/labels.js";
import type { BuildReport } from "./report.js";
import type { SheetSource } from "./sheet-marks.js";

/** What a plan's file knows beyond its pixels. */
export interface PlanSource {
  /** A robot map's own rule for which cells are free. */
  readonly rule?: FloorRule;
  readonly yaw?: number;
  /** Pixels to an inch of paper. */
  readonly paperDpi?: number;
  /** The floor, if it is not to be read from the pixels. */
  readonly reading?: PlanReading;
  /** The lines and texts of a PDF or an SVG. */
  readonly vectors?: SheetSource;
  /** The box that the pixels cover, in plan coordinates, if those are not the pixels themselves. */
  readonly page?: Bounds;
  /** Of a plan with no page: plan point x, y lies at a·x + c, b·y + d, in pixels from the bottom left. */
  readonly toPicture?: readonly [a: number, b: number, c: number, d: number];
  /** Whether it is to be read by the picture recogniser alone, as the coordinates of a stored file rest on that. */
  readonly isPinned?: boolean;
}

export interface PlanReading extends Reading {
  /** What the recogniser found, if any option called for it. */
  readonly drawing?: Drawing;
  /** How well that agrees with itself, if it was read from lines. */
  readonly check?: Check;
  /** The part of the ink that is still an obstacle, if the plan was cleaned. */
  readonly inkKept?: number;
  /** The ways out that the file itself marks, along the floor's edge. */
  readonly exits?: readonly Segment[];
  /** Whether it was read from lines and layers, so that no advice on colours applies. */
  readonly isCad?: boolean;
  /** How many pixels of the lattice that all this is on lie along one of the plan's picture. Default 1. */
  readonly fineness?: number;
  /** Texts that name the rooms that they stand in. */
  readonly labels?: readonly RoomLabel[];
  /** The metres to a pixel of the picture that the plan itself gives, and what gave them. */
  readonly scale?: { readonly value: number; readonly basis: string };
  readonly scaleFrom?: ScaleSource;
  readonly layers?: BuildReport["layers"];
  readonly warnings?: readonly string[];
}
