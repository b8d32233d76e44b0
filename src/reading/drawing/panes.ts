import { weightedQuantile } from "../../base/statistics.js";
import type { Bitmap } from "../mask/bitmap.js";
import { linesAlong } from "./glazing.js";
import type { Ink } from "./ink.js";
import type { Spaces } from "./spaces.js";
import { middleOf, placeOn, type Strip, StripIndex, stripHolds } from "./strip.js";
import { EDGE_SLACK } from "./tolerances.js";
import type { Walls } from "./walls.js";

export interface Pane extends Strip {
  /** The spaces to its right and its left. */
  readonly sides: readonly number[];
}

/** Whether a line has ink at every pixel of a strip's length. Glass does, and even close hatching does not. */
function isUnbroken(strip: Strip, aside: number, ink: Bitmap): boolean {
  for (let along = 0; along < strip.length; along++)
    if (!ink.has(...placeOn(strip, along, aside - 0.5)) && !ink.has(...placeOn(strip, along, aside + 0.5)))
      return false;
  return true;
}

/** In door widths: lines are counted in stretches this long. Shorter ones fit within hatching; longer miss windows. */
const STRETCH = 0.25;
/** In stretches: the shortest window. One alone may be a joint, or a letter. */
const SHORTEST_PANE = 2;
/** In door widths: how far out from a wall's face its room is looked up, clear of a sill but within a corridor. */
const INTO_ROOM = 0.2;
/** A thinner wall is a partition, or has too few pixels to show a line between its faces. */
const THINNEST_WALL = { pixels: 5, doors: 0.18 };
/** The share of the stretches that are taken to be plain wall, at least. More fails on a front that is mostly glass. */
const PLAIN_QUANTILE = 0.3;
/** In door widths: a pane this near to another is the same window, found on a second band. */
const SAME_PANE = 0.3;

/** In a hollow or hatched outer wall, a window leaves no gap. It shows as a stretch with more lines along it. */
export function findPanes({ style, bands, door }: Walls, ink: Ink, spaces: Spaces): Pane[] {
  if (style === "solid") return [];
  const step = STRETCH * door;
  const sidesOf = (strip: Strip): number[] =>
    [-1, 1].map((side) =>
      spaces.at(...placeOn(strip, strip.length / 2, side * (strip.thickness / 2 + INTO_ROOM * door))),
    );
  const outer = bands
    .filter(
      ({ length, thickness }) =>
        length > door && thickness > Math.max(THINNEST_WALL.pixels, THINNEST_WALL.doors * door),
    )
    .sort((a, b) => b.thickness - a.thickness);
  const counts = outer.map((band) =>
    Array.from({ length: Math.floor(band.length / step) }, (_, k) => {
      const [x, y] = placeOn(band, k * step);
      const part = { ...band, x, y, length: step };
      const [right, left] = sidesOf(part);
      if (right === left || Math.min(right, left) < 0) return -1;
      // The outermost two are the wall's faces.
      const lines = linesAlong(part, ink.all.bits, undefined, door);
      const within = lines.filter((aside) => Math.abs(aside) < band.thickness / 2 + EDGE_SLACK);
      return within.slice(1, -1).filter((aside) => isUnbroken(part, aside, ink.all.bits)).length;
    }),
  );
  const inWall = weightedQuantile(
    counts.flat().filter((count) => count >= 0),
    PLAIN_QUANTILE,
    Number,
  );
  const found = new StripIndex<Strip>(SAME_PANE * door);
  return outer.flatMap((band, i) => {
    const windows: Pane[] = [];
    for (let end = 0; end < counts[i].length; end++) {
      const first = end;
      while (counts[i][end] > inWall) end++;
      const [x, y] = placeOn(band, first * step);
      const pane = { x, y, ux: band.ux, uy: band.uy, length: (end - first) * step, thickness: band.thickness };
      if (
        end - first < SHORTEST_PANE ||
        found.near(middleOf(pane)).some((other) => stripHolds(other, middleOf(pane), SAME_PANE * door))
      )
        continue;
      found.add(pane);
      if (Math.min(...sidesOf(pane)) >= 0) windows.push({ ...pane, sides: sidesOf(pane) });
    }
    return windows;
  });
}
