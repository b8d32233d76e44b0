import { norm, type Point } from "../../geometry/point.js";
import { type Blobs, blobBoxes, blobCentres, findBlobs, keepBlobs } from "../mask/blobs.js";
import { complement, open } from "../mask/morphology.js";
import { type Runs, runAt } from "../mask/runs.js";
import { areasIn } from "./marks.js";
import { alongOf, asideOf, StripIndex } from "./strip.js";
import { radiiOf, type Swing } from "./swings.js";

/** In door widths: the white between the strokes of hatching. A smaller cell is filled with no further test. */
const HATCHING = 0.06;
/** In door widths: the widest white within hatching, a partition and an outer wall. Wider would fill cupboards. */
const WIDEST_CAVITIES = [HATCHING, 0.18, 0.5];
/** In pixels: the least of those widths, as even fine hatching leaves white of a pixel or two. */
const LEAST_CAVITY = 3;
/** The share of a cavity that may be wider, as at a junction. More fills small rooms; less leaves walls hollow. */
const MOST_BROAD = 0.3;
/** In door widths: narrow cells that repeat for farther than this in every direction are a floor's pattern. */
const THICKEST_WALL = 0.75;
/** In door widths: how far from a swing's radius to look for the cell of its leaf or its sill. */
const DOOR_REACH = 0.5;
/** How far such a cell's side may be from the radius, for the pen and the hinge's offset. More takes in walls. */
const BESIDE_RADIUS = { pixels: 3, doors: 0.04 };
/** In radii: what is taken off a cell's diagonal before it is counted in leaves, as a diagonal exceeds the length. */
const DIAGONAL_EXCESS = 0.1;
/** In radii: how far the cell's middle may be from the door's. More takes in walls; less misses uneven double doors. */
const OFF_CENTRE = 0.15;

/**
 * The white that is shut in between the two lines of a hollow wall, or between the strokes of its hatching. There is
 * one set for each of several widths, because at a wide one furniture fills up too, and hides a thin wall beside it.
 */
export function findCavities(ink: Runs, door: number, swings: readonly Swing[]): Runs[] {
  const paper = complement(ink);
  const cells = findBlobs(paper, "sides");
  const sizes = [...new Set(WIDEST_CAVITIES.map((width) => Math.max(LEAST_CAVITY, Math.round(width * door))))];
  const broad = sizes.map((size) => areasIn(cells, open(paper, size)));
  const isNarrow = (cell: number, level = sizes.length - 1): boolean =>
    broad[level][cell] < MOST_BROAD * cells.areas[cell];
  const centres = blobCentres(cells);
  const boxes = blobBoxes(cells);
  const radii = new StripIndex(DOOR_REACH * door, swings.flatMap(radiiOf));

  /** A leaf that is drawn in outline, or a sill, lies along a radius of a swing and is no longer than its door. */
  const isOfDoor = (cell: number): boolean => {
    const { left, top, right, bottom } = boxes[cell];
    const size = norm(right - left, bottom - top);
    const centre: Point = [(left + right) / 2, ink.height - (top + bottom) / 2];
    return radii.near(centre).some((radius) => {
      const along = alongOf(radius, centre) / radius.length;
      const leaves = Math.round(size / radius.length - DIAGONAL_EXCESS);
      const isBeside =
        Math.abs(asideOf(radius, centre)) <
        cells.areas[cell] / size / 2 + BESIDE_RADIUS.pixels + BESIDE_RADIUS.doors * door;
      return isBeside && (leaves === 1 || leaves === 2) && Math.abs(along - leaves / 2) < OFF_CENTRE;
    });
  };
  const isCavity = Array.from(cells.areas, (area, cell) => {
    if (!isNarrow(cell) || boxes[cell].left === 0 || boxes[cell].top === 0) return false;
    if (boxes[cell].right === ink.width || boxes[cell].bottom === ink.height) return false;
    if (area < (HATCHING * door) ** 2) return true;
    return !isOfDoor(cell) && !isInPattern(cells, isNarrow, cell, centres[cell], THICKEST_WALL * door);
  });
  return sizes.map((_, level) => keepBlobs(cells, (cell) => isCavity[cell] && isNarrow(cell, level)));
}

/** Unit vectors 45° apart, so that one of them crosses a wall at any angle nearly squarely. */
const AXES = [0, 0.25, 0.5, 0.75].map((part) => [Math.cos(part * Math.PI), Math.sin(part * Math.PI)]);

/** The span divided by this is the longest break in a pattern. A longer one would reach across to other things. */
const BREAKS_PER_SPAN = 6;
/** The step is a pixel plus the span divided by this, which bounds the work on a large picture. */
const STEPS_PER_SPAN = 40;
/** Multiples of a cell's area between which another is like it. Smaller ones are cut tiles; a larger one is a room. */
const LIKE_CELL = { least: 0.2, most: 4 };

/**
 * Tiles and treads repeat in every direction for more than a wall's thickness; hatching does so only along its wall.
 */
function isInPattern(
  { runs, labels, areas }: Blobs,
  isNarrow: (cell: number) => boolean,
  cell: number,
  [column, row]: Point,
  span: number,
): boolean {
  const extent = (dx: number, dy: number): number => {
    let last = 0;
    for (let at = 1; at < span && at - last < span / BREAKS_PER_SPAN; at += 1 + span / STEPS_PER_SPAN) {
      const run = runAt(runs, Math.round(column + at * dx), Math.round(row + at * dy));
      if (run < 0) continue;
      const ratio = areas[labels[run]] / areas[cell];
      if (ratio > LIKE_CELL.most || !isNarrow(labels[run])) break;
      if (ratio > LIKE_CELL.least) last = at;
    }
    return last;
  };
  return AXES.every(([dx, dy]) => extent(dx, dy) + extent(-dx, -dy) >= span);
}
