import type { Bitmap } from "../mask/bitmap.js";
import type { Strip } from "./strip.js";

/** The lines that run along a gap, from jamb to jamb. */
export interface Glazing {
  /** How far to the left of the gap's centre line each one lies. */
  readonly lines: readonly number[];
  /** The part of the gap's length at which something lies across it. */
  readonly spanned: number;
}

export function readGlazing(gap: Strip, ink: Bitmap, walls: Bitmap | undefined, door: number): Glazing {
  const probes = new Probes(gap, ink, walls, door);
  return { lines: probes.lines(), spanned: probes.spanned() };
}

/** `Glazing.lines` alone. */
export function linesAlong(gap: Strip, ink: Bitmap, walls: Bitmap | undefined, door: number): number[] {
  return new Probes(gap, ink, walls, door).lines();
}

/** A grid of places over a gap: `count` along it, in rows a pixel apart, from `reach` on its right to that on its left. */
class Probes {
  /** The gap's x, y, ux, uy and length. Strips come in many shapes, which would slow every probe. */
  private readonly frame: number[];
  private readonly count: number;
  private readonly reach: number;

  constructor(
    { x, y, ux, uy, length, thickness }: Strip,
    private readonly ink: Bitmap,
    private readonly walls: Bitmap | undefined,
    private readonly door: number,
  ) {
    this.frame = [x, y, ux, uy, length];
    this.count = Math.max(6, Math.min(40, Math.floor(length / 2)));
    this.reach = Math.ceil(thickness / 2 + 1.5 + 0.08 * door);
  }

  lines(): number[] {
    const lines: number[] = [];
    for (let aside = 0 - this.reach; aside <= this.reach; aside++) {
      const first = aside;
      while (aside <= this.reach && this.isLine(aside)) aside++;
      // Lines that are close together run into one.
      if (aside - first > 3 + 0.05 * this.door) lines.push(first + 1, aside - 2);
      else if (aside > first) lines.push((first + aside - 1) / 2);
    }
    return lines;
  }

  spanned(): number {
    let spanned = 0;
    for (let k = 0; k < this.count; k++) {
      let aside = 0 - this.reach;
      while (aside <= this.reach && !this.isInked(k, aside)) aside++;
      if (aside <= this.reach) spanned++;
    }
    return spanned / this.count;
  }

  /** Whether three quarters of a row are inked. */
  private isLine(aside: number): boolean {
    for (let k = 0, missed = 0; k < this.count; k++)
      if (!this.isInked(k, aside) && 4 * ++missed > this.count) return false;
    return true;
  }

  private isInked(k: number, aside: number): boolean {
    const { frame, ink, walls } = this;
    const ux = frame[2];
    const uy = frame[3];
    const along = (0.08 + (0.84 * (k + 0.5)) / this.count) * frame[4];
    const px = frame[0] + along * ux - aside * uy;
    const py = frame[1] + along * uy + aside * ux;
    // Whole numbers are passed without being boxed.
    const isLeft = ink.has(Math.floor(px - 0.45 * uy), Math.floor(py + 0.45 * ux));
    if (!isLeft && !ink.has(Math.floor(px + 0.45 * uy), Math.floor(py - 0.45 * ux))) return false;
    return !(walls && (walls.has(px - uy, py + ux) || walls.has(px + uy, py - ux) || walls.has(px, py)));
  }
}
