// The pixels that a sheet is read on. Places and lengths are in metres from the bottom-left corner, with y up.
import { convexHull } from "../../geometry/hull.js";
import type { Point, Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { areasIn } from "../drawing/marks.js";
import { cornersOf, type Strip } from "../drawing/strip.js";
import { BitCanvas } from "../mask/bit-canvas.js";
import { Bitmap } from "../mask/bitmap.js";
import { type Blobs, blobCentres, eachRun, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, dilate, intersect, open, subtract, union } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";

/** In pixels: ink that is narrower is a bare line, at any angle. */
export const LEAST_THICK = 3;
/** East, north, west and south. */
const COMPASS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export class Grid {
  private readonly canvas: BitCanvas;

  /** @param pixel The side of one, in metres. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixel: number,
  ) {
    this.canvas = new BitCanvas(width, height, 1 / pixel);
  }

  /** A length in whole pixels. */
  count(metres: number, least = 1): number {
    return Math.max(least, Math.round(metres / this.pixel));
  }

  /** Lines one pixel wide, which lie half a pixel to the right and below (see `centred`), and areas by their rings. */
  paint(lines: readonly Segment[], areas: readonly (readonly Ring[])[] = []): Runs {
    for (const [from, to] of lines) this.canvas.line(from, to);
    for (const rings of areas) this.canvas.area(rings);
    return this.canvas.take();
  }

  /** Each at least two pixels thick, and so many pixels longer at each end and wider at each side. */
  paintStrips(strips: readonly Strip[], longer = 0, wider = 0): Runs {
    const { pixel } = this;
    const ringOf = (strip: Strip): Ring =>
      cornersOf(strip, longer * pixel, wider * pixel + Math.max(0, pixel - strip.thickness / 2));
    return this.paint(
      [],
      strips.map((strip) => [ringOf(strip)]),
    );
  }
}

/** Puts the faces of what is filled on its outlines, and makes a bare line two pixels wide. */
export function centred(ink: Runs): Runs {
  const thin = subtract(ink, dilate(open(ink, LEAST_THICK), 1));
  const thick = complement(dilate(complement(ink), 1, 0));
  return union(thick, union(dilate(thin, 1, 0), intersect(dilate(thin, LEAST_THICK), ink)));
}

/** A set of pixels that is quick to probe. */
export class Probe {
  private readonly bits: Bitmap;
  readonly pixel: number;

  constructor(runs: Runs, { pixel }: Grid) {
    this.bits = new Bitmap(runs);
    this.pixel = pixel;
  }

  has(place: Point): boolean {
    return this.bits.has(place[0] / this.pixel, place[1] / this.pixel);
  }

  /** How far the set goes on from a place along a unit vector, up to `most`. */
  depth(place: Point, dx: number, dy: number, most: number): number {
    const { pixel } = this;
    const steps = this.bits.depth(place[0] / pixel, place[1] / pixel, dx / 2, dy / 2, (2 * most) / pixel);
    return (Math.max(0, steps - 0.5) * pixel) / 2;
  }

  /** How far the set is from a place along a unit vector; Infinity if beyond `most`. */
  reach(place: Point, dx: number, dy: number, most: number): number {
    const { pixel } = this;
    const steps = this.bits.reach(place[0] / pixel, place[1] / pixel, dx / 2, dy / 2, (2 * most) / pixel);
    return (Math.max(0, steps - 0.5) * pixel) / 2;
  }
}

/** The connected pieces of a set of pixels. */
export class Cells {
  readonly blobs: Blobs;
  /** In square metres. */
  readonly areas: Float64Array;

  constructor(
    runs: Runs,
    private readonly grid: Grid,
    through: "sides" | "corners" = "sides",
  ) {
    this.blobs = findBlobs(runs, through);
    this.areas = this.blobs.areas.map((area) => area * grid.pixel ** 2);
  }

  get count(): number {
    return this.areas.length;
  }

  /** The cell at a place, or −1. */
  at(place: Point): number {
    const { pixel, height } = this.grid;
    const run = runAt(this.blobs.runs, Math.floor(place[0] / pixel), height - 1 - Math.floor(place[1] / pixel));
    return run < 0 ? -1 : this.blobs.labels[run];
  }

  /** The cell at a place, or else one within `reach` of it, or −1. */
  near(place: Point, reach: number): number {
    let cell = this.at(place);
    for (const step of [reach / 2, reach])
      for (const [dx, dy] of COMPASS) if (cell < 0) cell = this.at([place[0] + step * dx, place[1] + step * dy]);
    return cell;
  }

  pixelsOf(keep: (cell: number) => boolean): Runs {
    return keepBlobs(this.blobs, keep);
  }

  /** For each cell, how many square metres of it lie in another set. */
  areasIn(other: Runs): Float64Array {
    return areasIn(this.blobs, intersect(this.blobs.runs, other)).map((area) => area * this.grid.pixel ** 2);
  }

  /** For each cell, how many square metres of it squares of this side can cover. */
  roomFor(side: number): Float64Array {
    return this.areasIn(open(this.blobs.runs, this.grid.count(side, 2)));
  }

  /** For each cell, how many metres of it lie along the grid's edge. */
  edgeLengths(): Float64Array {
    const { width, height, pixel } = this.grid;
    const lengths = new Float64Array(this.count);
    eachRun(this.blobs, (cell, row, from, to) => {
      lengths[cell] +=
        pixel * (row === 0 || row === height - 1 ? to - from : Number(from === 0) + Number(to === width));
    });
    return lengths;
  }

  /** For each cell, a place in it near its middle. */
  middles(): Point[] {
    const { pixel, height } = this.grid;
    return blobCentres(this.blobs).map(([column, row]) => [(column + 0.5) * pixel, (height - row - 0.5) * pixel]);
  }

  /** The convex outline of each group of cells. `groupOf` gives −1 for a cell that is not wanted. */
  outlines(groupOf: (cell: number) => number): Map<number, Ring> {
    const { pixel, height } = this.grid;
    const corners = new Map<number, Point[]>();
    eachRun(this.blobs, (cell, row, from, to) => {
      const group = groupOf(cell);
      if (group < 0) return;
      const y = (height - row - 0.5) * pixel;
      const ends: Point[] = [
        [from * pixel, y],
        [to * pixel, y],
      ];
      if (!corners.get(group)?.push(...ends)) corners.set(group, ends);
    });
    return new Map([...corners].map(([group, points]) => [group, convexHull(points)]));
  }
}
