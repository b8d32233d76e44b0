import { weightedQuantile } from "../../base/statistics.js";
import type { Bitmap } from "../mask/bitmap.js";
import { linesAlong } from "./glazing.js";
import type { Ink } from "./ink.js";
import type { Spaces } from "./spaces.js";
import { middleOf, placeOn, type Strip, StripIndex, stripHolds } from "./strip.js";
import type { Walls } from "./walls.js";

export interface Pane extends Strip {
  /** The spaces to its right and its left. */
  readonly sides: readonly number[];
}

/** Close hatching is met at most places along a wall, but glass at every one. */
function isUnbroken(strip: Strip, aside: number, ink: Bitmap): boolean {
  for (let along = 0; along < strip.length; along++)
    if (!ink.has(...placeOn(strip, along, aside - 0.5)) && !ink.has(...placeOn(strip, along, aside + 0.5)))
      return false;
  return true;
}

/** In a hollow or hatched outer wall, a window leaves no gap. It shows as a stretch with more lines along it. */
export function findPanes({ style, bands, door }: Walls, ink: Ink, spaces: Spaces): Pane[] {
  if (style === "solid") return [];
  const step = 0.25 * door;
  const sidesOf = (strip: Strip): number[] =>
    [-1, 1].map((side) => spaces.at(...placeOn(strip, strip.length / 2, side * (strip.thickness / 2 + 0.2 * door))));
  const outer = bands
    .filter(({ length, thickness }) => length > door && thickness > Math.max(5, 0.18 * door))
    .sort((a, b) => b.thickness - a.thickness);
  const counts = outer.map((band) =>
    Array.from({ length: Math.floor(band.length / step) }, (_, k) => {
      const [x, y] = placeOn(band, k * step);
      const part = { ...band, x, y, length: step };
      const [right, left] = sidesOf(part);
      if (right === left || Math.min(right, left) < 0) return -1;
      // The outermost two are the wall's faces.
      const lines = linesAlong(part, ink.all.bits, undefined, door);
      const within = lines.filter((aside) => Math.abs(aside) < band.thickness / 2 + 1.5);
      return within.slice(1, -1).filter((aside) => isUnbroken(part, aside, ink.all.bits)).length;
    }),
  );
  const inWall = weightedQuantile(
    counts.flat().filter((count) => count >= 0),
    0.3,
    Number,
  );
  const found = new StripIndex<Strip>(0.3 * door);
  return outer.flatMap((band, i) => {
    const windows: Pane[] = [];
    for (let end = 0; end < counts[i].length; end++) {
      const first = end;
      while (counts[i][end] > inWall) end++;
      const [x, y] = placeOn(band, first * step);
      const pane = { x, y, ux: band.ux, uy: band.uy, length: (end - first) * step, thickness: band.thickness };
      if (end - first < 2 || found.near(middleOf(pane)).some((other) => stripHolds(other, middleOf(pane), 0.3 * door)))
        continue;
      found.add(pane);
      if (Math.min(...sidesOf(pane)) >= 0) windows.push({ ...pane, sides: sidesOf(pane) });
    }
    return windows;
  });
}
