// Where thin ink touches a solid area, its stroke has to reach that area's outline.
import { distance, lerp, nearestOnSegment, orient, type Point, type Segment } from "../../geometry/point.js";
import { PolygonGrid } from "../../geometry/polygon-grid.js";
import { packPolygons } from "../../geometry/polygons.js";
import { band, sidesOf } from "../../geometry/ring.js";
import type { Ground } from "./flat-tones.js";
import { endsOf, linkBetween, type Mark, placeOn } from "./mark.js";
import type { Patch } from "./outlines.js";
import type { Ridges } from "./ridges.js";
import { levelsBelow } from "./survey.js";
import { stepsAround } from "./thinning.js";

/** Pixels from a moored point within which its area's outline lies, after both were straightened. */
const REACH = 4;
/** A mark that crosses the outline within this many pixels of a moored point needs no link there. */
const NEAR = 2.5;
/** Pixels that are lost in rounding, and between two outlines that are as good as one. */
const HAIR = 1e-3;
const NO_GAP = 0.25;
/** Levels by which ink is darker than its ground, if it is no mere blur. */
const DARK_INK = 100;

/** The sides of the areas' outlines, by place. */
export class Shore {
  private readonly sides: Segment[];
  private readonly owners: Patch[];
  private readonly grid: PolygonGrid;

  constructor(patches: readonly Patch[]) {
    this.sides = patches.flatMap(({ rings }) => rings.flatMap(sidesOf));
    this.owners = patches.flatMap((patch) => patch.rings.flat().map(() => patch));
    this.grid = new PolygonGrid(packPolygons(this.sides), 0, 1);
  }

  /** How far from `a` to `b` the first outline is crossed, from 0 to 1; Infinity if none is. */
  crossing(a: Point, b: Point): number {
    let first = Infinity;
    for (const side of this.grid.around([a, b])) {
      const [c, d] = this.sides[side];
      const [before, after] = [orient(...c, ...d, ...a), orient(...c, ...d, ...b)];
      if (before * after <= 0 && before !== after && orient(...a, ...b, ...c) * orient(...a, ...b, ...d) <= 0)
        first = Math.min(first, before / (before - after));
    }
    return first;
  }

  /** The nearest point of any outline within so many pixels, but for one patch's. */
  nearest(point: Point, reach: number, except?: Patch): Point | undefined {
    const [x, y] = point;
    return this.grid
      .near(x - reach, y - reach, x + reach, y + reach)
      .filter((side) => this.owners[side] !== except)
      .map((side) => nearestOnSegment(...this.sides[side], point))
      .filter((other) => distance(other, point) <= reach)
      .sort((p, q) => distance(p, point) - distance(q, point))[0];
  }
}

/** Short links from marks to the solid areas that they touch in the picture, and do not yet reach. */
export function moor(ridges: Ridges, marks: readonly Mark[], solids: Shore): Mark[] {
  const { tone, tones, width } = ridges.ground;
  const links: Mark[] = [];
  for (const mark of marks) {
    const { curve, from, to } = mark;
    const reached: Point[] = [];
    const link = (end: Point, isNeeded: boolean): void => {
      if (!isNeeded && reached.some((other) => distance(other, end) <= NEAR)) return;
      reached.push(end);
      const place = Math.max(from, Math.min(to, placeOn(mark, end)));
      // A hair more than the mark, which may end exactly on the outline.
      const [a, b] = [Math.max(from - HAIR, place - NEAR), Math.min(to + HAIR, place + NEAR)];
      if (isNeeded || solids.crossing(curve.pointAt(a), curve.pointAt(b)) > 1)
        links.push(linkBetween(curve.pointAt(place), end, mark));
    };
    for (const point of mark.points) {
      if (ridges.moorings[point] === 0) continue;
      for (const pixel of solidsBeside(ridges, point)) {
        const end = solids.nearest(pixel, REACH);
        if (end) link(end, ridges.moorings[point] > 1);
      }
    }
    // Where inks of two colours meet, their blend belongs to neither.
    for (const tip of to - from > REACH ? endsOf(mark) : []) {
      const end = solids.nearest(tip, REACH);
      if (
        end &&
        !tones.isSolid[tone[Math.round(tip[1]) * width + Math.round(tip[0])]] &&
        isInkedBetween(ridges.ground, tip, end)
      )
        link(end, false);
    }
  }
  return links;
}

/** A pixel of each solid area that a point touches. */
function solidsBeside({ ground: { tone, tones, width }, skeleton }: Ridges, point: number): Point[] {
  const at = skeleton.pixels[point];
  const around = Array.from(stepsAround(width), (step) => at + step);
  const isSolid = around.map((pixel) => tones.isSolid[tone[pixel]] === 1 && tone[pixel] !== tone[at]);
  return around
    .filter((_, k) => isSolid[k] && !isSolid[(k + 1) % 8])
    .map((pixel) => [pixel % width, Math.floor(pixel / width)]);
}

/** Whether there is a gap between two points, and dark ink all the way across it. */
function isInkedBetween({ rgb, tone, tones, width }: Ground, a: Point, b: Point): boolean {
  const pixels = [0.25, 0.5, 0.75]
    .map((share) => lerp(a, b, share))
    .map(([x, y]) => Math.round(y) * width + Math.round(x));
  const isInk = (at: number): boolean =>
    tones.isSolid[tone[at]] === 1 || levelsBelow(tones.colours[tone[at]], rgb[at]) >= DARK_INK;
  return distance(a, b) > NO_GAP && pixels.every(isInk);
}

/** Solid areas that touch in the picture were straightened apart. This gives the small patches that join them again. */
export function findSeams(ground: Ground, patches: readonly Patch[]): Patch[] {
  const solids = patches.filter(({ tone }) => ground.tones.isSolid[tone]);
  const shore = new Shore(solids);
  const seams: Patch[] = [];
  for (const patch of solids) {
    const own: Segment[] = [];
    for (const corner of patch.rings.flat()) {
      const other = shore.nearest(corner, REACH, patch);
      if (!other || own.some(([start]) => distance(start, corner) <= 2 * NEAR)) continue;
      if (isInkedBetween(ground, corner, other)) own.push([corner, other]);
    }
    for (const seam of own)
      seams.push({ tone: patch.tone, rings: [[...band(seam, 1, 1, 1)]], area: 2 * (distance(...seam) + 2) });
  }
  return seams;
}
