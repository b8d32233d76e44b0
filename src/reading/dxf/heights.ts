// A 3D model is read at the height of a body: what a person would bump into is drawn, and what they walk over or
// under is not. A cut at one height would open a gap at each window.
import { sumOf, weightedQuantile } from "../../base/statistics.js";
import { distance, type Point, polylineLength } from "../../geometry/point.js";
import type { Face } from "./figure.js";
import { cross, type Vector } from "./placement.js";

// In metres above the floor. Slabs and kerbs end below the knee, and lintels start above the head.
const KNEE = 0.4;
const HEAD = 1.7;
// In metres. The walls of a model, over all its storeys, are between these heights.
const LOWEST_WALL = 2;
const HIGHEST_WALL = 100;
/** In metres, the units to try if the header's would not do: m, mm, cm, in. Too large a one only cuts lower. */
const LIKELY_UNITS = [1, 0.001, 0.01, 0.0254];
/** The sine of the most by which an upright face may lean: about half a degree. */
const LEAN = 0.01;
/** The floor is the lowest level on which this share of the most wall that starts on any level starts. */
const FLOOR_SHARE = 0.5;
/** The top of the walls is where this share of them has ended, so that a mast does not count. */
const TOP_SHARE = 0.9;
/** Levels are told apart to this share of the walls' height. */
const LEVEL_STEP = 0.01;
/** Less than this share of a face's length is rounding. */
const SAME_PLACE = 1e-9;

/** Something that stands upright, from one height to another, over a length of the plan. */
export interface Upright {
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

/** Heights in the drawing's units. */
export interface Body {
  readonly knee: number;
  readonly head: number;
  /** What is at least this tall is a wall, and no lintel or beam. */
  readonly wall: number;
}

/** Undefined if nothing is as tall as a wall. `unit` is the header's, in metres. */
export function bodyAmong(uprights: readonly Upright[], unit: number | undefined): Body | undefined {
  const areaOf = ({ low, high, length }: Upright): number => (high - low) * length;
  const top = weightedQuantile(uprights, TOP_SHARE, ({ high }) => high, areaOf);
  const step = LEVEL_STEP * (top - weightedQuantile(uprights, 1 - TOP_SHARE, ({ low }) => low, areaOf));
  if (!(step > 0)) return undefined;
  const levels = new Map<number, { low: number; area: number }>();
  for (const upright of uprights) {
    const key = Math.round(upright.low / step);
    const { low, area } = levels.get(key) ?? { low: upright.low, area: 0 };
    levels.set(key, { low, area: area + areaOf(upright) });
  }
  const rising = [...levels.values()].sort((a, b) => a.low - b.low);
  const most = rising.reduce((largest, { area }) => Math.max(largest, area), 0);
  const floor = (rising.find(({ area }) => area >= FLOOR_SHARE * most) ?? rising[0]).low;

  const height = top - floor;
  const isFurniture = unit !== undefined && height * unit >= KNEE && height * unit < LOWEST_WALL;
  const metres = [unit ?? 0, ...LIKELY_UNITS].find(
    (each) => height * each >= LOWEST_WALL && height * each <= HIGHEST_WALL,
  );
  if (isFurniture || !metres) return undefined;
  return { knee: floor + KNEE / metres, head: floor + HEAD / metres, wall: LOWEST_WALL / metres };
}

const flat = ([x, y]: Vector): Point => [x, y];

/** The two points that are farthest apart, of some that lie in a line, with the one of the least x or y first. */
function endsOf(points: readonly Point[]): Point[] {
  const farthest = (from: Point): Point =>
    points.reduce((best, each) => (distance(from, each) > distance(from, best) ? each : best));
  const end = farthest(points[0]);
  return [end, farthest(end)].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

export function uprightOf({ corners }: Face): Upright | undefined {
  const spokes = corners.map(([x, y, z]): Vector => [x - corners[0][0], y - corners[0][1], z - corners[0][2]]);
  const fan = spokes.slice(1).map((spoke, k) => cross(spokes[k], spoke));
  const normal = [0, 1, 2].map((axis) => sumOf(fan, (part) => part[axis]));
  if (!(Math.abs(normal[2]) < LEAN * Math.hypot(...normal))) return undefined;
  const [low, high] = [Math.min, Math.max].map((pick) =>
    corners.reduce((best, [, , z]) => pick(best, z), corners[0][2]),
  );
  return { low, high, length: polylineLength(endsOf(corners.map(flat))) };
}

/** The lines of a face on the plan. With no body to go by, they are all that is seen of it from above. */
export function linesOfFace(face: Face, body: Body | undefined): Point[][] {
  const { corners, isHidden } = body ? cutAt(cutAt(face, body.knee, -1), body.head, 1) : face;
  if (corners.length < 2) return [];
  if (body && uprightOf(face)) return stretchesOf(corners);
  const sides = corners.map((corner, k) => [flat(corner), flat(corners[(k + 1) % corners.length])]);
  return sides.filter((_, k) => !isHidden?.[k]);
}

/**
 * Where along its line an upright face is. One that is shaped round a doorway falls into two when its top is cut off,
 * and those are still joined by sides that run to and fro along the cut, which cancel.
 */
function stretchesOf(corners: readonly Vector[]): Point[][] {
  const [start, end] = endsOf(corners.map(flat));
  const reaches = corners.map((corner) => distance(start, flat(corner)));
  const order = [...reaches.keys()].sort((a, b) => reaches[a] - reaches[b]);
  const slack = SAME_PLACE * distance(start, end);
  const stretches: Point[][] = [];
  let isDrawing = false;
  for (const [rank, to] of order.slice(1).entries()) {
    const from = order[rank];
    if (reaches[to] - reaches[from] <= slack) continue;
    const middle = (reaches[from] + reaches[to]) / 2;
    // Above one place, the sides that run one way are the face's tops, and those that run back are its bottoms.
    let height = 0;
    for (const [k, [, , z]] of corners.entries()) {
      const next = (k + 1) % corners.length;
      if (reaches[k] < middle === reaches[next] < middle) continue;
      const share = (middle - reaches[k]) / (reaches[next] - reaches[k]);
      height += Math.sign(reaches[next] - reaches[k]) * (z + share * (corners[next][2] - z));
    }
    const isThere = Math.abs(height) > slack;
    if (isThere && isDrawing) stretches[stretches.length - 1][1] = flat(corners[to]);
    else if (isThere) stretches.push([flat(corners[from]), flat(corners[to])]);
    isDrawing = isThere;
  }
  return stretches;
}

/** A face without what lies past a level: above it if `sign` is 1, and below it if -1. */
function cutAt(face: Face, level: number, sign: 1 | -1): Face {
  const [corners, isHidden]: [Vector[], boolean[]] = [[], []];
  const isKept = (corner: Vector): boolean => sign * (corner[2] - level) <= 0;
  for (const [k, a] of face.corners.entries()) {
    const [b, hides] = [face.corners[(k + 1) % face.corners.length], face.isHidden?.[k] ?? false];
    if (isKept(a)) {
      corners.push(a);
      isHidden.push(hides);
    }
    if (isKept(a) === isKept(b)) continue;
    const share = (level - a[2]) / (b[2] - a[2]);
    corners.push([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1]), level]);
    isHidden.push(hides && !isKept(a));
  }
  return { corners, isHidden };
}
