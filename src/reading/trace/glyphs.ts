// A glyph is a connected clump of ink of one hue that might be a letter, or a few that have run together.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { sumOf } from "../../base/statistics.js";
import { type Bounds, boundsOf, distance, type Point } from "../../geometry/point.js";
import { sidesOf } from "../../geometry/ring.js";
import { pointsAlong } from "./curve.js";
import { lengthOf, type Mark } from "./mark.js";
import type { Patch } from "./outlines.js";
import type { Ridges } from "./ridges.js";
import { levelsBelow } from "./survey.js";

/** A mark or a patch, by what lettering needs to know of it. */
export interface Part {
  /** Its points, as x, y pairs. */
  readonly xy: readonly number[];
  /** Its straight stretches or chords, as dx, dy pairs. */
  readonly steps: readonly number[];
  /** Pixels: of its centre line; across its ink; and by which its ink reaches past its points. */
  readonly length: number;
  readonly breadth: number;
  readonly spread: number;
  /** Its breadth, had it ink of full strength. */
  readonly weight: number;
  /** The radius of an arc that could be a door's swing; else 0. */
  readonly swing: number;
  /** The longer side of its box. */
  readonly size: number;
  /** −1 for a patch of a colour that no ink has. */
  readonly hue: number;
}

export interface Glyph extends Omit<Part, "size"> {
  /** The numbers of its parts. */
  readonly parts: readonly number[];
  readonly box: Bounds;
}

/** How far something reaches along a direction, and across it. */
export interface Extent {
  readonly start: number;
  readonly end: number;
  readonly top: number;
  readonly bottom: number;
}

/** Radians by which a door's swing turns: at least, and when it is drawn open. */
const SWING = { least: 0.7, full: 1.3 };
/** The sides of a 0 turn less, on a wide circle. Such an arc counts for this share of its radius. */
const PART_SWING = 0.6;

export function partOfMark({ x: xs, y: ys, ground, skeleton }: Ridges, mark: Mark): Part {
  const { curve, from, to, breadth, peak, hue, points } = mark;
  const path = pointsAlong(curve, from, to);
  const xy: number[] = [];
  // The fitted curve of a few points may overshoot them, so the points themselves give the outline.
  const stride = Math.max(1, points.length >> (curve.radius > 0 ? 4 : 2));
  for (let i = 0; i < points.length; i += stride) xy.push(xs[points[i]], ys[points[i]]);
  xy.push(xs[points[points.length - 1]], ys[points[points.length - 1]]);
  const steps: number[] = [];
  for (let i = 1; i < path.length; i++) steps.push(path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]);
  const turn = lengthOf(mark) / curve.radius;
  const swing = curve.radius * (turn >= SWING.full ? 1 : turn >= SWING.least ? PART_SWING : 0);
  const floor = ground.tones.colours[ground.tone[skeleton.pixels[points[0]]]];
  const [length, weight] = [
    Math.max(lengthOf(mark), points.length),
    (breadth * peak) / Math.max(peak, levelsBelow(floor, 0)),
  ];
  return { xy, steps, length, breadth, spread: breadth / 2, weight, swing, size: sizeOf(boundsOf(xy)), hue };
}

export function partOfPatch({ rings, area }: Patch, hue: number): Part {
  const sides = rings.flatMap(sidesOf);
  const length = sumOf(sides, ([a, b]) => distance(a, b)) / 2;
  const steps = sides.flatMap(([a, b]) => [(b[0] - a[0]) / 2, (b[1] - a[1]) / 2]);
  const [xy, breadth] = [rings[0].flat(), area / length];
  return { xy, steps, length, breadth, spread: 0, weight: breadth, swing: 0, size: sizeOf(boundsOf(xy)), hue };
}

export function sizeOf({ minX, minY, maxX, maxY }: Bounds): number {
  return Math.max(maxX - minX, maxY - minY);
}

/** The clumps that the chosen parts form, where `touches` holds the numbers of parts that touch, in pairs. */
export function findGlyphs(
  parts: readonly Part[],
  touches: readonly number[],
  isChosen: (part: number) => boolean,
  largest: number,
): Glyph[] {
  const chosen = parts.map((_, part) => isChosen(part));
  const sets = new DisjointSets(parts.length);
  for (let k = 0; k < touches.length; k += 2)
    if (chosen[touches[k]] && chosen[touches[k + 1]]) sets.join(touches[k], touches[k + 1]);
  const { labels, count } = sets.label();
  const groups = Array.from({ length: count }, (): number[] => []);
  for (let part = 0; part < parts.length; part++) if (chosen[part]) groups[labels[part]].push(part);
  return groups
    .filter((group) => group.length > 0 && group.every((part) => parts[part].size <= largest))
    .map((group) => glyphOf(parts, group))
    .filter(({ box }) => Math.min(box.maxX - box.minX, box.maxY - box.minY) <= largest);
}

export function glyphOf(parts: readonly Part[], numbers: readonly number[]): Glyph {
  const [xy, steps]: number[][] = [[], []];
  let [length, breadth, spread, weight, swing, hue] = [0, 0, 0, 0, 0, -1];
  // A patch's points lie on the edge of its ink and a mark's in the middle, so no one spread suits both.
  const isMixed = numbers.some((number) => parts[number].spread === 0);
  for (const number of numbers) {
    const part = parts[number];
    if (isMixed) widen(part, xy);
    else for (const value of part.xy) xy.push(value);
    for (const value of part.steps) steps.push(value);
    length += part.length;
    breadth += part.length * part.breadth;
    if (!isMixed) spread += part.length * part.spread;
    weight += part.length * part.weight;
    swing = Math.max(swing, part.swing);
    hue = Math.max(hue, part.hue);
  }
  const means = { breadth: breadth / length, spread: spread / length, weight: weight / length };
  return { xy, steps, length, ...means, swing, hue, parts: numbers, box: boundsOf(xy) };
}

/** Adds points on the edge of a part's ink to a list. */
function widen({ xy, spread }: Part, list: number[]): void {
  for (let k = 0; k < xy.length; k += 2) {
    const [x, y] = [xy[k], xy[k + 1]];
    if (spread === 0) list.push(x, y);
    else list.push(x - spread, y, x + spread, y, x, y - spread, x, y + spread);
  }
}

export function extentOf({ xy, spread }: Pick<Part, "xy" | "spread">, along: Point): Extent {
  const dx = along[0];
  const dy = along[1];
  let start = Infinity;
  let end = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  for (let k = 0; k < xy.length; k += 2) {
    const u = xy[k] * dx + xy[k + 1] * dy;
    const v = xy[k + 1] * dx - xy[k] * dy;
    if (u < start) start = u;
    if (u > end) end = u;
    if (v < top) top = v;
    if (v > bottom) bottom = v;
  }
  return { start: start - spread, end: end + spread, top: top - spread, bottom: bottom + spread };
}

/** The length of its lines that run neither along a direction nor across it, within 15°. */
export function slantedLength({ steps }: Pick<Part, "steps">, [dx, dy]: Point): number {
  let length = 0;
  for (let k = 0; k < steps.length; k += 2) {
    const u = Math.abs(steps[k] * dx + steps[k + 1] * dy);
    const v = Math.abs(steps[k + 1] * dx - steps[k] * dy);
    if (Math.min(u, v) > Math.tan(Math.PI / 12) * Math.max(u, v)) length += Math.sqrt(u * u + v * v);
  }
  return length;
}
