// A plan's scale: how it is written into the file, told, and typed.
import { FloornavError, quote } from "../../base/errors.js";
import { formatNumber, parseDecimal } from "../../base/text.js";
import type { ScaleSource } from "../../graph/plan-facts.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { pictureScale, type StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { UNIT_NAMES, UNITS, type Units } from "../../reading/scale/units.js";
import { ratioOf } from "../../reading/scale/written.js";
import type { ScaleOrigin } from "./protocol.js";

const METRES_IN_INCH = 0.0254;
/** In metres: the longer side of a sheet that shows a cupboard, and of one that shows a town. */
const [SMALLEST_SHEET, LARGEST_SHEET] = [1, 5000];
/** As a share: how far off a length may be clicked and typed, and still name a DXF's units. */
const MEASURING_ERROR = 0.15;

const SOURCES: Record<ScaleSource, string> = {
  given: "as it was given",
  file: "as the file says",
  stated: "as the sheet states",
  dimensions: "by the sheet's dimensions",
  doors: "guessed from the doors",
};

/** It is drawn at full size, so it has units and no scale. */
export function isCad({ report }: StoreyPlan): boolean {
  return report.units !== undefined;
}

/** Metres to a unit of the file's own coordinates. */
function metresPerUnit({ facts }: StoreyPlan): number {
  return Math.hypot(facts.fromPlan[0], facts.fromPlan[1]);
}

function unitsNear(metres: number, slack: number): Units | undefined {
  return UNIT_NAMES.find((name) => Math.abs(metres / UNITS[name] - 1) <= slack);
}

/** None for a DXF in units that `units` has no name for. */
export function unitsOf(plan: StoreyPlan): Units | undefined {
  return unitsNear(metresPerUnit(plan), 1e-6);
}

/** The units in which a DXF's lengths are about `factor` times what they are now. */
export function unitsAt(plan: StoreyPlan, factor: number): Units {
  const metres = metresPerUnit(plan) * factor;
  const units = unitsNear(metres, MEASURING_ERROR);
  if (units) return units;
  throw new FloornavError(
    `that makes a unit of this DXF ${Number(metres.toPrecision(3))} m, which is none of ${UNIT_NAMES.join(", ")}; check the length`,
  );
}

export function factorTo(plan: StoreyPlan, units: Units): number {
  return UNITS[units] / metresPerUnit(plan);
}

/** The options with the scale that they gave written out, so that no later guess moves the plan from under its edits. */
export function withScaleWritten(options: BuildOptions, plan: StoreyPlan): BuildOptions {
  const { scale, ...rest } = options;
  const { dpi } = plan.report;
  if (isCad(plan)) return unitsOf(plan) ? { ...rest, units: unitsOf(plan) } : options;
  // A scan's ratio is exact, and also makes its pixels square.
  if (scale === undefined || (scale !== "auto" && dpi === undefined)) return options;
  return { ...options, scale: pictureScale(plan), ...(dpi !== undefined && { dpi }) };
}

export function scaleOriginOf({ facts, report }: StoreyPlan): ScaleOrigin {
  return { from: facts.scaleFrom, basis: facts.scaleFrom === "given" ? undefined : report.scale?.basis };
}

export function describeScale(plan: StoreyPlan, { from, basis }: ScaleOrigin): string {
  const { dpi, units } = plan.report;
  const scale = pictureScale(plan);
  const ratio = dpi === undefined ? "" : `1:${Number(((scale * dpi) / METRES_IN_INCH).toPrecision(3))}, or `;
  const size = units ? `in ${unitsOf(plan) ?? units.name}` : `at ${ratio}${formatNumber(scale, 6)} m a pixel`;
  return `${size}, ${SOURCES[from]}${basis ? ` (${basis})` : ""}`;
}

/** Metres to a pixel, from that number or from a ratio such as 1:100. */
export function parseScale({ report: { dpi } }: StoreyPlan, text: string): number {
  const ratio = ratioOf(text);
  if (ratio > 0 && dpi === undefined)
    throw new FloornavError(
      "a picture has no size on paper; give metres to a pixel, or measure a length with Scale (S)",
    );
  const scale = ratio > 0 && dpi ? (ratio * METRES_IN_INCH) / dpi : parseDecimal(text.trim().replace(",", "."));
  if (scale > 0) return scale;
  throw new FloornavError(`${quote(text)} is no scale; write it as 0.02${dpi ? " or 1:100" : ""}`);
}

export function requireLikelySize({ floor, scale }: StoreyPlan, factor: number): void {
  const across = Math.max(floor.width, floor.height) * scale * factor;
  if (!(across >= SMALLEST_SHEET && across <= LARGEST_SHEET))
    throw new FloornavError(
      `that makes the sheet ${Number(across.toPrecision(3))} m across; check the number and its unit`,
    );
}
