// A change of scale or alignment, and all that follows it.
import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import { distance, lerp, type Point, type Segment } from "../../geometry/point.js";
import type { StoreyEntry } from "../../meshing/building-file/parse-building.js";
import { pictureScale, type StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import { type Building, type Part, rounded, withPointsMoved } from "./building.js";

/** Takes a point to `factor` times itself, plus `shift`. */
export interface Move {
  readonly factor: number;
  readonly shift: Point;
}

/** A building, and its storeys' readings in their new places. */
export interface Placed {
  readonly building: Building;
  readonly plans: readonly StoreyPlan[];
}

/** In pixels: how far from its aim a careful click lands. */
const CLICK_ERROR = 1.5;
/** In radians. A building file cannot turn a plan, and beyond this the walls of two storeys part visibly. */
const MOST_TURN = Math.PI / 90;

/** A DXF is drawn at full size. */
export function hasFixedScale({ report }: StoreyPlan): boolean {
  return report.units !== undefined;
}

/**
 * Makes a length on one storey `factor` times what it was. The other storeys stay in line with it, unless a DXF among
 * them fixes the building's size.
 */
export function rescaled({ building, plans }: Placed, storey: number, factor: number): Placed {
  const storeys = plans.some(hasFixedScale) ? [storey] : [...plans.keys()];
  const { origin, scale } = plans[storey];
  const exact = shortScale(scale * factor) / scale;
  return moved({ building, plans }, storeys, { factor: exact, shift: lerp(origin, [0, 0], exact) });
}

/** Moves and scales a storey so that the ends of `own` come to lie on those of `aim`, which is on storey `other`. */
export function aligned(placed: Placed, storey: number, own: Segment, other: number, aim: Segment): Placed {
  const [plan, { scale: otherScale }] = [placed.plans[storey], placed.plans[other]];
  const [from, to] = [own, aim].map(([a, b]) => Math.atan2(b[1] - a[1], b[0] - a[0]));
  const turn = Math.abs(Math.atan2(Math.sin(to - from), Math.cos(to - from)));
  if (turn > MOST_TURN)
    throw new FloornavError(
      `those points would turn the plan by ${formatNumber((turn * 180) / Math.PI, 0)}°, and a storey can only be moved and scaled; click them in the same order on both storeys, or turn the picture first`,
    );
  const measured = (plan.scale * distance(...aim)) / distance(...own);
  // Sheets of one set share their scale, and the clicks are then the less exact of the two.
  const isShared = Math.abs(measured / otherScale - 1) <= (2 * CLICK_ERROR * plan.scale) / distance(...own);
  const factor = hasFixedScale(plan) ? 1 : (isShared ? otherScale : shortScale(measured)) / plan.scale;
  const [[x, y], [toX, toY]] = [lerp(...own, 0.5), lerp(...aim, 0.5)];
  return moved(placed, [storey], { factor, shift: [toX - factor * x, toY - factor * y] });
}

/** Edits and seeds go with their storey, and a stair with the lower of its two. */
function moved({ building, plans }: Placed, storeys: readonly number[], { factor, shift }: Move): Placed {
  const scaleOf = (storey: number): number => Number((plans[storey].scale * factor).toPrecision(9));
  const mover =
    (storey: number) =>
    ([x, y]: Point): Point =>
      rounded([factor * x + shift[0], factor * y + shift[1]], scaleOf(storey));
  const carried = <T extends Part>(part: T, storey: number): T =>
    storeys.includes(storey) ? withPointsMoved(part, mover(storey)) : part;
  const newPlans = plans.map((plan, k) =>
    storeys.includes(k) ? { ...plan, scale: scaleOf(k), origin: mover(k)(plan.origin) } : plan,
  );
  const movedStorey = (storey: StoreyEntry, k: number): StoreyEntry => {
    const options = { ...storey.options };
    const { scale, origin } = newPlans[k];
    if (hasFixedScale(plans[k])) {
      const [x, y] = options.origin ?? [0, 0];
      options.origin = rounded([x + shift[0], y + shift[1]], scale);
    } else {
      options.scale = pictureScale(newPlans[k]);
      if (distance(origin, plans[k].origin) > 0) options.origin = origin;
    }
    if (options.seeds) options.seeds = options.seeds.map(mover(k));
    return { ...storey, options, edits: storey.edits.map((edit) => carried(edit, k)) };
  };
  const lower = (a: number, b: number): number =>
    building.storeys[a].elevation <= building.storeys[b].elevation ? a : b;
  return {
    plans: newPlans,
    building: {
      storeys: building.storeys.map((storey, k) => (storeys.includes(k) ? movedStorey(storey, k) : storey)),
      stairs: building.stairs.map((stair) => carried(stair, lower(stair.from, stair.to))),
    },
  };
}

/** Five figures are good to a pixel across the largest plan. */
function shortScale(scale: number): number {
  return Number(scale.toPrecision(5));
}
