import { FloornavError } from "../../base/errors.js";
import { heaviestCluster, median } from "../../base/statistics.js";
import { formatNumber, plural } from "../../base/text.js";
import { distance } from "../../geometry/point.js";
import type { Drawing } from "../../reading/drawing/recognise.js";
import { ratioOf } from "../../reading/scale/written.js";

/** In metres. Single doors are from 0.75 wide, in houses, to 1 in public buildings. */
export const USUAL_DOOR = 0.85;

export type Scale = number | "auto" | `1:${number}` | `1/${number}` | `${string}=${string}`;

/** Metres per pixel, where the option says so without a look at the drawing. */
export function statedScale(scale: Scale | undefined, paperDpi?: number): number | undefined {
  if (typeof scale !== "string") return scale;
  if (scale === "auto") return undefined;
  if (paperDpi === undefined)
    throw new FloornavError(
      `--scale ${scale} needs the paper's size, which this file does not give; add the --dpi that it was scanned or drawn at, or give metres per pixel, or auto`,
    );
  return Number(((ratioOf(scale) * 0.0254) / paperDpi).toPrecision(12));
}

/** Takes the drawing's commonest door for a usual one. `basis` says so, for the report. */
export function guessScale({ doors, exits, leaves }: Drawing, fineness = 1): { value: number; basis: string } {
  const all = [...doors, ...exits].map((segment, k) => ({
    width: distance(...segment) / fineness,
    isDouble: leaves[k] === 2,
  }));
  // A double door may be a hall's or a cupboard's, so it is a measure only where no single one is drawn.
  const measures = leaves.includes(1) ? all.filter(({ isDouble }) => !isDouble) : all;
  const usual = heaviestCluster(
    measures,
    1.3,
    ({ width }) => width,
    () => 1,
  );
  if (usual.length === 0)
    throw new FloornavError("--scale auto found no door to measure; give --scale in metres per pixel");
  const width = median(usual.map((door) => door.width));
  const areDouble = usual.filter(({ isDouble }) => isDouble).length > usual.length / 2;
  const [kind, metres] = areDouble ? ["double door", 2 * USUAL_DOOR] : ["door", USUAL_DOOR];
  return {
    value: Number((metres / width).toPrecision(3)),
    basis: `${plural(usual.length, kind)} of about ${formatNumber(width, 0)} px taken as ${metres} m wide`,
  };
}
