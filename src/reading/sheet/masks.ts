// An opaque white fill hides what was drawn before it: the wall in a doorway, the floor under a table, an old label.
import { type Bounds, direction, distance, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround, boxesMeet, ClipOutline, grown } from "./clip-outline.js";
import type { Area, Fill, Stroke } from "./sheet.js";
import { oriented, without } from "./winding.js";

/** AutoCAD plots pure white as black, so drawings use a shade below it. This is the darkest that looks like paper. */
const LEAST_WHITE = 250;
/** Masks are found through a grid of this many cells across the page, and as many down. */
const CELLS = 64;
/** A line is hidden where it is covered this share of its width to both sides. So one on a mask's edge stays. */
const COVERED = 0.4;
/** In points: as far to each side of a hairline, and well above rounding error. */
const HAIR = 0.01;
/** Steps of work for a page, several times what the busiest real sheet takes. A step compares two boxes, and cutting counts as more. */
const MOST_STEPS = 100_000_000;
const [AREA_STEPS, CORNER_STEPS, SIDE_STEPS] = [500, 50, 10];

/** CAD programs plot a fill as hundreds of triangles. So many are cut out together; more would slow each other. */
const AT_ONCE = 256;

/** What a sheet lists as unread when the masks gave up. */
export const TOO_MANY_MASKS = "white fills, too many to tell all that they hide";

export function isWhite({ colour }: Fill): boolean {
  return Math.min(colour >> 16, (colour >> 8) & 255, colour & 255) >= LEAST_WHITE;
}

interface Mask {
  readonly rings: readonly Ring[];
  readonly outline: ClipOutline;
  /** Its rings as they are cut out of areas, once that was needed. */
  holes?: Ring[];
}

/** Each method takes `from`, the number of masks that were drawn before the mark and so do not hide it. */
export class Masks {
  private readonly masks: Mask[] = [];
  private readonly cells: number[][] = Array.from({ length: CELLS * CELLS }, () => []);
  private steps = 0;

  private readonly hair: number;

  /** `point` is the length of a printer's point in plan units. */
  constructor(
    private readonly paper: Bounds,
    point = 1,
  ) {
    this.hair = HAIR * point;
  }

  get count(): number {
    return this.masks.length;
  }

  /** Whether there was too much to do, so that some marks were left whole. */
  get gaveUp(): boolean {
    return this.steps > MOST_STEPS;
  }

  add(rings: readonly Ring[]): void {
    if (this.gaveUp) return;
    const outline = new ClipOutline(rings);
    const cells = this.cellsOf(outline.box);
    for (const cell of cells) cell.push(this.masks.length);
    this.steps += cells.length;
    this.masks.push({ rings, outline });
  }

  hides(point: Point, from: number): boolean {
    return this.over([[point]], 0, from).some(({ outline }) => outline.holds(point, 0));
  }

  leftOfArea(area: Area, from: number): Area[] {
    // White under white looks the same, and need not be cut.
    if (isWhite(area.fill)) return [area];
    const masks = this.over(area.rings, 0, from);
    let { rings } = area;
    for (let i = 0; i < masks.length && rings.length > 0 && !this.gaveUp; i += AT_ONCE) {
      const holes = masks.slice(i, i + AT_ONCE).flatMap((mask) => {
        mask.holes ??= oriented(mask.rings);
        return mask.holes;
      });
      this.steps += [...rings, ...holes].reduce((steps, ring) => steps + CORNER_STEPS * ring.length, AREA_STEPS);
      rings = without(rings, holes) ?? rings;
    }
    return rings === area.rings ? [area] : rings.length > 0 ? [{ ...area, rings }] : [];
  }

  leftOfStroke(stroke: Stroke, from: number): Stroke[] {
    const { points } = stroke;
    const hair = this.hair;
    const reach = Math.max(hair, COVERED * stroke.pen.width);
    const masks = this.over([points], reach, from);
    if (masks.length === 0) return [stroke];

    const parts: Point[][] = [];
    let [isDrawing, isWhole] = [false, true];
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      const [ux, uy] = direction(a, b);
      const near = masks.filter(({ outline: { box } }) => {
        const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
        const aside = (box.minX + width / 2 - a[0]) * uy - (box.minY + height / 2 - a[1]) * ux;
        return Math.abs(aside) <= reach + (Math.abs(width * uy) + Math.abs(height * ux)) / 2;
      });
      const isCovered = (point: Point): boolean => near.some(({ outline }) => outline.holds(point, hair / 10));
      const cuts = near.flatMap(({ outline }) => outline.cutsOf(a, b, hair / 10));
      this.steps += masks.length + SIDE_STEPS * near.length * (1 + cuts.length);
      if (this.gaveUp) return [stroke];
      let last = a;
      for (const next of [...cuts.sort((p, q) => distance(a, p) - distance(a, q)), b]) {
        if (next !== b && distance(last, next) < hair) continue;
        const [x, y] = lerp(last, next, 0.5);
        if (isCovered([x - reach * uy, y + reach * ux]) && isCovered([x + reach * uy, y - reach * ux]))
          [isDrawing, isWhole] = [false, false];
        else {
          if (!isDrawing) parts.push([last]);
          else if (last !== a) parts[parts.length - 1].pop();
          parts[parts.length - 1].push(next);
          isDrawing = true;
        }
        last = next;
      }
    }
    return isWhole ? [stroke] : parts.map((part) => ({ ...stroke, points: part }));
  }

  /** The later masks whose boxes come within reach of that of these lines. */
  private over(lines: readonly (readonly Point[])[], reach: number, from: number): Mask[] {
    if (from >= this.masks.length || this.gaveUp) return [];
    const box = grown(boxAround(lines), reach);
    const found = new Set<Mask>();
    for (const cell of this.cellsOf(box))
      for (let i = cell.length - 1; i >= 0 && cell[i] >= from; i--, this.steps++)
        if (boxesMeet(box, this.masks[cell[i]].outline.box)) found.add(this.masks[cell[i]]);
    return [...found];
  }

  private cellsOf({ minX, minY, maxX, maxY }: Bounds): number[][] {
    const { paper } = this;
    const index = (share: number): number => Math.max(0, Math.min(CELLS - 1, Math.floor(share * CELLS)));
    const columnOf = (x: number): number => index((x - paper.minX) / (paper.maxX - paper.minX));
    const rowOf = (y: number): number => index((y - paper.minY) / (paper.maxY - paper.minY));
    const cells: number[][] = [];
    for (let row = rowOf(minY); row <= rowOf(maxY); row++)
      for (let column = columnOf(minX); column <= columnOf(maxX); column++)
        cells.push(this.cells[row * CELLS + column]);
    return cells;
  }
}
