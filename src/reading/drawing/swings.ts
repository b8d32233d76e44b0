import { direction, distance, type Point } from "../../geometry/point.js";
import { simplify } from "../../meshing/regions/simplify.js";
import { complement } from "../mask/morphology.js";
import { fromBitmap, type Runs, toBitmap } from "../mask/runs.js";
import { traceOutlines } from "../mask/trace.js";
import type { Gauge } from "./stroke-width.js";

/** In fewer pixels than this, an arc cannot be told from a corner. */
const SMALLEST_DOOR = 9;
/** A swing turns by about a right angle; these are its limits, in radians. */
const [LEAST_SWEEP, MOST_SWEEP] = [1.2, 1.9];

/**
 * Removes doors by their shape, even where they are drawn with the walls' own pen: a thin straight leaf, a thin arc
 * from its tip about its hinge, and an opening where the arc ends. Also gives the doors' usual width, if it found any.
 */
export function withoutSwings(ink: Runs, { extent }: Gauge): { ink: Runs; doorWidth?: number } {
  const sheet = new Sheet(ink);
  const { start, x, y } = simplify(traceOutlines(complement(ink)), 1.5);
  const widths: number[] = [];
  for (let outline = 0; outline + 1 < start.length; outline++)
    for (let b = start[outline], a = start[outline + 1] - 1; b < start[outline + 1]; a = b++) {
      const ends: Point[] = [
        [x[a], y[a]],
        [x[b], y[b]],
      ];
      const length = distance(ends[0], ends[1]);
      if (length < SMALLEST_DOOR - 2 || length > extent / 4) continue;
      // The floor is on the edge's left, so that is the side to which a door would swing.
      const width = sheet.eraseDoor(ends[0], ends[1], 1) ?? sheet.eraseDoor(ends[1], ends[0], -1);
      if (width !== undefined) widths.push(width);
    }
  if (widths.length === 0) return { ink };
  return {
    ink: fromBitmap(sheet.cleaned, ink.width, ink.height),
    doorWidth: widths.sort((a, b) => a - b)[widths.length >> 1],
  };
}

/** The ink as pixels, addressed on the lattice. Doors are found in the ink as drawn, and erased from a copy. */
class Sheet {
  readonly cleaned: Uint8Array;
  private readonly drawn: Uint8Array;

  constructor(private readonly ink: Runs) {
    this.drawn = toBitmap(ink);
    this.cleaned = this.drawn.slice();
  }

  /** Tries an edge as the inner face of a leaf that swings to the left (1) or right (−1). Gives the door's width. */
  eraseDoor(hinge: Point, tip: Point, turn: number): number | undefined {
    const [ux, uy] = direction(hinge, tip);
    const length = distance(hinge, tip);
    const thickest = Math.max(3.5, length / 6);
    const at = (along: number, aside: number): number =>
      this.indexAt(hinge[0] + along * ux - turn * aside * uy, hinge[1] + along * uy + turn * aside * ux);
    const leaf = [0.3, 0.55, 0.8].map((part) =>
      this.strokeAcross((depth) => at(part * length, -depth), -1.5, 1.5, thickest),
    );
    if (leaf.includes(undefined)) return undefined;

    const arc: number[] = [];
    let radius = length + 1;
    let angle = 2.5 / length;
    const radii: number[] = [];
    let sweep = 0;
    // An arc may be dashed, so it ends only where it has been missed for some pixels.
    for (let missed = 0; angle < MOST_SWEEP && missed < 12; angle += 0.5 / length) {
      const onRay = (out: number): number => at(out * Math.cos(angle), out * Math.sin(angle));
      const slack = arc.length === 0 ? Math.max(3, 0.15 * length) : 1.5;
      const stroke = this.strokeAcross(onRay, radius - slack, radius + slack, thickest);
      missed = stroke ? 0 : missed + 1;
      if (!stroke) continue;
      radius = (stroke[0] + stroke[1]) / 2;
      radii.push(radius);
      sweep = angle;
      // A straight stroke from the tip falls inside the arc, or runs off outside it.
      if (radius < 0.88 * length || radius > 1.4 * length) return undefined;
      for (let out = stroke[0] - 0.75; out <= stroke[1] + 0.75; out += 0.5) arc.push(onRay(out));
    }
    const isArc =
      sweep >= LEAST_SWEEP && sweep < MOST_SWEEP - 0.1 && radii.length >= 0.8 * sweep * length && isRound(radii);
    if (!isArc || radius < SMALLEST_DOOR || !this.isOpening(at, radius, Math.max(sweep, Math.PI / 2))) return undefined;

    const depth = Math.max(...leaf.map((stroke) => (stroke as number[])[1]));
    for (let along = 0.5; along <= Math.max(length, radius) + depth + 1; along += 0.5)
      for (let aside = -depth - 1; aside <= (along > 0.8 * length ? 3.5 : 1.5); aside += 0.5)
        if (along < length + thickest) arc.push(at(along, aside));
    for (const index of arc) if (index >= 0) this.cleaned[index] = 0;
    return radius;
  }

  /** Whether the line where the closed door would stand, and the floor that it sweeps, are mostly clear. */
  private isOpening(at: (along: number, aside: number) => number, radius: number, angle: number): boolean {
    const parts = [0.3, 0.4, 0.5, 0.6, 0.7];
    const isClear = (way: number, shift: number): boolean =>
      parts.filter((part) => this.isInk(at(part * radius * Math.cos(way) + shift, part * radius * Math.sin(way))))
        .length <= 1;
    return isClear(angle / 2, 0) && [1, 0, -1, -2, -3].every((shift) => isClear(angle, shift));
  }

  /** Where a line of pixels enters and leaves a thin stroke that it meets between `from` and `to`. */
  private strokeAcross(
    pixelAt: (position: number) => number,
    from: number,
    to: number,
    thickest: number,
  ): number[] | undefined {
    let first = from;
    while (first <= to && !this.isInk(pixelAt(first))) first += 0.25;
    if (first > to) return undefined;
    let last = first;
    while (last - first <= thickest && this.isInk(pixelAt(first - 0.25))) first -= 0.25;
    while (last - first <= thickest && this.isInk(pixelAt(last + 0.25))) last += 0.25;
    return last - first <= thickest ? [first, last] : undefined;
  }

  /** Outside the image is wall. */
  private isInk(index: number): boolean {
    return index < 0 || this.drawn[index] !== 0;
  }

  private indexAt(x: number, y: number): number {
    const { width, height } = this.ink;
    return x >= 0 && x < width && y > 0 && y <= height ? Math.floor(height - y) * width + Math.floor(x) : -1;
  }
}

/** A door that is drawn a little oval drifts evenly from its first radius to its last; the corner of a room bulges. */
function isRound(radii: readonly number[]): boolean {
  const [first, last] = [radii[0], radii[radii.length - 1]];
  return radii.every(
    (radius, k) => Math.abs(radius - first - ((last - first) * k) / radii.length) <= Math.max(1.25, 0.08 * first),
  );
}
