import type { Bitmap } from "../mask/bitmap.js";
import type { Strip } from "./strip.js";
import { EDGE_SLACK } from "./tolerances.js";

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

/** How many probes go along a gap, `spacing` pixels apart. Too few could all hit hatching; more only cost time. */
const PROBES = { spacing: 2, fewest: 6, most: 40 };
/** Shares of a gap's length: where the probes start, and how much they cover. The ends hold the frame. */
const PROBED = { from: 0.08, share: 0.84 };
/** In door widths: how far outside the wall a window's lines may be, as a sill is. More takes in furniture. */
const SILL_REACH = 0.08;
/** A thicker line is two that have run together. Less makes glazing of one heavy line; more misses blurred glazing. */
const THICKEST_LINE = { pixels: 3, doors: 0.05 };
/** The share of a line's probes that may find no ink. More takes in hatching and text; less loses faint lines. */
const MOST_MISSED = 0.25;
/** In pixels: a probe looks this far to each side, to meet a slanted hairline without reaching the next row. */
const PROBE_SPREAD = 0.45;

/**
 * A grid of places over a gap: `count` along it, in rows a pixel apart, from `reach` on its right to that on its left.
 */
class Probes {
  /** The gap's x, y, ux, uy and length. They are copied, as V8 reads slowly from objects of many shapes. */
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
    this.count = Math.max(PROBES.fewest, Math.min(PROBES.most, Math.floor(length / PROBES.spacing)));
    this.reach = Math.ceil(thickness / 2 + EDGE_SLACK + SILL_REACH * door);
  }

  lines(): number[] {
    const lines: number[] = [];
    for (let aside = 0 - this.reach; aside <= this.reach; aside++) {
      const first = aside;
      while (aside <= this.reach && this.isLine(aside)) aside++;
      // Lines that are close together run into one.
      if (aside - first > THICKEST_LINE.pixels + THICKEST_LINE.doors * this.door) lines.push(first + 1, aside - 2);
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

  /** Whether most of a row is inked. */
  private isLine(aside: number): boolean {
    for (let k = 0, missed = 0; k < this.count; k++)
      if (!this.isInked(k, aside) && ++missed > MOST_MISSED * this.count) return false;
    return true;
  }

  private isInked(k: number, aside: number): boolean {
    const { frame, ink, walls } = this;
    const ux = frame[2];
    const uy = frame[3];
    const along = (PROBED.from + (PROBED.share * (k + 0.5)) / this.count) * frame[4];
    const px = frame[0] + along * ux - aside * uy;
    const py = frame[1] + along * uy + aside * ux;
    // Rounding down here is for speed: V8 passes whole numbers without allocating them.
    const isLeft = ink.has(Math.floor(px - PROBE_SPREAD * uy), Math.floor(py + PROBE_SPREAD * ux));
    if (!isLeft && !ink.has(Math.floor(px + PROBE_SPREAD * uy), Math.floor(py - PROBE_SPREAD * ux))) return false;
    return !(walls && (walls.has(px - uy, py + ux) || walls.has(px + uy, py - ux) || walls.has(px, py)));
  }
}
