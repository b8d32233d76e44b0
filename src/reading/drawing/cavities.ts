import { norm, type Point } from "../../geometry/point.js";
import { type Blobs, blobBoxes, blobCentres, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, open } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";
import { areasIn } from "./marks.js";
import { alongOf, asideOf, StripIndex } from "./strip.js";
import { radiiOf, type Swing } from "./swings.js";

// In door widths.
/** Of hatching, of a partition and of an outer wall. */
const WIDEST_CAVITIES = [0.06, 0.18, 0.5];
const THICKEST_WALL = 0.75;

/**
 * The white that is shut in between the two lines of a hollow wall, or between the strokes of its hatching: up to each
 * of several widths, as furniture that fills up at a greater one would hide a thin wall beside it.
 */
export function findCavities(ink: Runs, door: number, swings: readonly Swing[]): Runs[] {
  const paper = complement(ink);
  const cells = findBlobs(paper, "sides");
  const sizes = [...new Set(WIDEST_CAVITIES.map((width) => Math.max(3, Math.round(width * door))))];
  const broad = sizes.map((size) => areasIn(cells, open(paper, size)));
  const isNarrow = (cell: number, level = sizes.length - 1): boolean => broad[level][cell] < 0.3 * cells.areas[cell];
  const centres = blobCentres(cells);
  const boxes = blobBoxes(cells);
  const radii = new StripIndex(0.5 * door, swings.flatMap(radiiOf));

  /** A leaf that is drawn in outline, or a sill, lies along a radius of a swing and is no longer than its door. */
  const isOfDoor = (cell: number): boolean => {
    const { left, top, right, bottom } = boxes[cell];
    const size = norm(right - left, bottom - top);
    const centre: Point = [(left + right) / 2, ink.height - (top + bottom) / 2];
    return radii.near(centre).some((radius) => {
      const along = alongOf(radius, centre) / radius.length;
      const leaves = Math.round(size / radius.length - 0.1);
      const isBeside = Math.abs(asideOf(radius, centre)) < cells.areas[cell] / size / 2 + 3 + 0.04 * door;
      return isBeside && (leaves === 1 || leaves === 2) && Math.abs(along - leaves / 2) < 0.15;
    });
  };
  const isCavity = Array.from(cells.areas, (area, cell) => {
    if (!isNarrow(cell) || boxes[cell].left === 0 || boxes[cell].top === 0) return false;
    if (boxes[cell].right === ink.width || boxes[cell].bottom === ink.height) return false;
    if (area < (0.06 * door) ** 2) return true;
    return !isOfDoor(cell) && !isInPattern(cells, isNarrow, cell, centres[cell], THICKEST_WALL * door);
  });
  return sizes.map((_, level) => keepBlobs(cells, (cell) => isCavity[cell] && isNarrow(cell, level)));
}

const AXES = [0, 1, 2, 3].map((k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);

/** Tiles and treads repeat in every direction for more than a wall's thickness; hatching does so only along its wall. */
function isInPattern(
  { runs, labels, areas }: Blobs,
  isNarrow: (cell: number) => boolean,
  cell: number,
  [column, row]: Point,
  span: number,
): boolean {
  const extent = (dx: number, dy: number): number => {
    let last = 0;
    for (let at = 1; at < span && at - last < span / 6; at += 1 + span / 40) {
      const run = runAt(runs, Math.round(column + at * dx), Math.round(row + at * dy));
      if (run < 0) continue;
      const ratio = areas[labels[run]] / areas[cell];
      if (ratio > 4 || !isNarrow(labels[run])) break;
      if (ratio > 0.2) last = at;
    }
    return last;
  };
  return AXES.every(([dx, dy]) => extent(dx, dy) + extent(-dx, -dy) >= span);
}
