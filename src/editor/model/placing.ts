// A change of scale or alignment, and all that follows it.
import { distance, lerp, type Point, type Segment } from "../../geometry/point.js";
import { Frame } from "../../graph/frame.js";
import type { StoreyEntry } from "../../meshing/building-file/parse-building.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { pictureScale, type StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import type { Units } from "../../reading/scale/units.js";
import { type Building, type Part, rounded, withOptions, withPointsMoved, withStorey } from "./building.js";
import { factorTo, isCad, requireLikelySize, withScaleWritten } from "./scales.js";

/** Scales by `factor` and turns anticlockwise by `degrees` about `from`, which it then takes to `to`. */
interface Move {
  readonly factor: number;
  readonly degrees: number;
  readonly from: Point;
  readonly to: Point;
}

/** A building, and its storeys' readings in their new places. */
export interface Placed {
  readonly building: Building;
  readonly plans: readonly StoreyPlan[];
}

/** In pixels: how far from its aim a careful click lands. */
const CLICK_ERROR = 1.5;
/** In degrees. Sheets mostly lie square to each other, and clicks that miss that by less are taken to mean it. */
const NEARLY_SQUARE = 1;

const radiansOf = (degrees: number): number => (degrees * Math.PI) / 180;

/** In degrees, anticlockwise from the x axis. */
export function bearingOf([a, b]: Segment): number {
  return (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;
}

/** From -180 to 180, and good to a pixel across a large plan. */
export function shortAngle(degrees: number): number {
  return Number((degrees - 360 * Math.ceil(degrees / 360 - 0.5)).toFixed(2)) + 0;
}

/**
 * Makes a length on one storey `factor` times what it was. The other storeys stay in line with it, unless a DXF among
 * them fixes the building's size.
 */
export function rescaled({ building, plans }: Placed, storey: number, factor: number): Placed {
  const plan = plans[storey];
  requireLikelySize(plan, factor);
  const storeys = plans.some(isCad) ? [storey] : [...plans.keys()];
  const exact = shortScale(pictureScale(plan) * factor) / pictureScale(plan);
  const move = { factor: exact, degrees: 0, from: plan.origin, to: plan.origin };
  return withScaleFrom(moved({ building, plans }, storeys, move), storeys, undefined);
}

function withScaleFrom(placed: Placed, storeys: readonly number[], scaleFrom: StoreyEntry["scaleFrom"]): Placed {
  return { ...placed, building: storeys.reduce((sofar, k) => withStorey(sofar, k, { scaleFrom }), placed.building) };
}

/** A DXF in other units. Its own 0,0 stays where it is. */
export function inUnits(placed: Placed, storey: number, units: Units): Building {
  const plan = placed.plans[storey];
  requireLikelySize(plan, factorTo(plan, units));
  const { origin = [0, 0] } = placed.building.storeys[storey].options;
  const { building } = moved(placed, [storey], { factor: factorTo(plan, units), degrees: 0, from: origin, to: origin });
  return withOptions(withStorey(building, storey, { scaleFrom: undefined }), storey, { units, scale: undefined });
}

export function turned(placed: Placed, storey: number, degrees: number, about: Point): Placed {
  return moved(placed, [storey], { factor: 1, degrees: shortAngle(degrees), from: about, to: about });
}

/** Moves, turns and scales a storey so that the ends of `own` come to lie on those of `aim`, which is on storey `other`. */
export function aligned(placed: Placed, storey: number, own: Segment, other: number, aim: Segment): Placed {
  const plan = placed.plans[storey];
  const [scale, otherScale] = [plan, placed.plans[other]].map(pictureScale);
  const turn = bearingOf(aim) - bearingOf(own);
  const square = 90 * Math.round(turn / 90);
  const degrees = shortAngle(Math.abs(turn - square) < NEARLY_SQUARE ? square : turn);
  const measured = (scale * distance(...aim)) / distance(...own);
  // Sheets of one set share their scale, and the clicks are then the less exact of the two.
  const isShared = (known: number): boolean =>
    Math.abs(measured / known - 1) <= (2 * CLICK_ERROR * scale) / distance(...own);
  const factor = isCad(plan) ? 1 : ([otherScale, scale].find(isShared) ?? shortScale(measured)) / scale;
  const result = moved(placed, [storey], { factor, degrees, from: lerp(...own, 0.5), to: lerp(...aim, 0.5) });
  // Its scale is now as sure as the other's.
  return isCad(plan) ? result : withScaleFrom(result, [storey], placed.building.storeys[other].scaleFrom);
}

/** Edits, seeds and accepted doubts go with their storey, and a stair with the lower of its two. */
function moved({ building, plans }: Placed, storeys: readonly number[], move: Move): Placed {
  const { factor, degrees, from, to } = move;
  const frame = new Frame(factor, to, radiansOf(degrees));
  const exactly = ([x, y]: Point): Point => frame.pointToWorld([x - from[0], y - from[1]]);
  const mover = (storey: number) => (point: Point) => rounded(exactly(point), plans[storey].scale * factor);
  const carried = <T extends Part>(part: T, storey: number): T =>
    storeys.includes(storey) ? withPointsMoved(part, mover(storey)) : part;
  const newPlans = plans.map((plan, k) => (storeys.includes(k) ? movedPlan(plan, move, mover(k)) : plan));
  const movedStorey = (storey: StoreyEntry, k: number): StoreyEntry => {
    const [plan, { origin, rotate = 0, seeds }] = [plans[k], storey.options];
    const options: BuildOptions =
      isCad(plan) || factor === 1
        ? { ...storey.options }
        : withScaleWritten({ ...storey.options, scale: pictureScale(newPlans[k]) }, newPlans[k]);
    // A DXF's origin is the place of its own 0,0.
    const corner = isCad(plan) ? (origin ?? [0, 0]) : plan.origin;
    if (distance(exactly(corner), corner) > 0) options.origin = mover(k)(corner);
    if (degrees !== 0) options.rotate = shortAngle(rotate + degrees) || undefined;
    if (seeds) options.seeds = seeds.map(mover(k));
    const accepted = storey.accepted?.map(({ kind, at }) => ({ kind, at: mover(k)(at) }));
    return { ...storey, options, accepted, edits: storey.edits.map((edit) => carried(edit, k)) };
  };
  const lower = (a: number, b: number): number =>
    building.storeys[a].elevation <= building.storeys[b].elevation ? a : b;
  return {
    plans: newPlans,
    building: {
      ...building,
      storeys: building.storeys.map((storey, k) => (storeys.includes(k) ? movedStorey(storey, k) : storey)),
      stairs: building.stairs.map((stair) => carried(stair, lower(stair.from, stair.to))),
    },
  };
}

function movedPlan(plan: StoreyPlan, { factor, degrees }: Move, move: (point: Point) => Point): StoreyPlan {
  const { fromPlan } = plan.facts;
  const [[a, b, c, d], [e, f]] = [
    new Frame(factor, [0, 0], radiansOf(degrees)).toWorld(fromPlan.slice(0, 4)),
    move([fromPlan[4], fromPlan[5]]),
  ];
  return {
    ...plan,
    scale: Number((plan.scale * factor).toPrecision(12)),
    metresPerPixel: factor === 1 ? plan.metresPerPixel : plan.scale * factor,
    origin: move(plan.origin),
    ...(degrees !== 0 && { yaw: (plan.yaw ?? 0) + radiansOf(degrees) }),
    facts: { ...plan.facts, fromPlan: [a, b, c, d, e, f] },
  };
}

/** Five figures are good to a pixel across the largest plan. */
function shortScale(scale: number): number {
  return Number(scale.toPrecision(5));
}
