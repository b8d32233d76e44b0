// Marks in metres → the building that they show.
import type { Drawing } from "../drawing/recognise.js";
import { boxOf, type Group, type Marks, rescaled } from "../roles/marks.js";
import type { DoorsAt } from "../scale/find-scale.js";
import { asDrawing } from "./as-drawing.js";
import { type Check, check } from "./check.js";
import { chooseWalls, trialGrid, wallsAmong } from "./choose.js";
import type { Grid } from "./grid.js";
import { type Linework, takeApart } from "./linework.js";
import { readFloor } from "./read-floor.js";

export interface Recognised {
  readonly drawing: Drawing;
  readonly check: Check;
  /** The groups that were read as walls. */
  readonly walls: ReadonlySet<Group>;
}

/** In metres: the widths of doors, single or double, and the outdoors that is left round a trial. */
const [NARROWEST_DOOR, WIDEST_DOOR, MARGIN] = [0.6, 2.1, 1];
/** In square metres: a door that counts toward a scale has this much room on both sides, and at most this on one. */
const [LEAST_ROOM, MOST_ROOM] = [4, 150];
/** In metres: as good a pixel as any to measure a box in. */
const METRE = 1;

export function recogniseSheet(work: Linework, grid: Grid): Recognised {
  const choices = chooseWalls(work, trialGrid(grid));
  const floor = readFloor(work, choices, grid);
  return { drawing: asDrawing(floor, work, choices), check: check(floor), walls: choices.walls };
}

/** Tries scales on marks that are in plan units, with the likeliest walls alone. */
export function doorFinder(marks: Marks): DoorsAt {
  const { minX, minY, maxX, maxY } = boxOf(marks.shapes);
  return (metres) => {
    const work = takeApart(rescaled(marks, [minX - MARGIN / metres, minY - MARGIN / metres], metres));
    const [width, height] = [maxX - minX, maxY - minY].map((side) => side * metres + 2 * MARGIN);
    const { named, likely } = wallsAmong(work);
    const walls = new Set(
      named.some(({ role }) => role === "wall") ? named : [...named, ...likely.slice(0, 1).map(({ group }) => group)],
    );
    const { openings, roomOf, areas } = readFloor(
      work,
      { walls, isFrameWall: false },
      trialGrid({ width, height, pixel: METRE }),
    );
    const isLikely = (sides: readonly number[]): boolean => {
      const least = Math.min(...sides.map((space) => areas[roomOf[space]] ?? Infinity));
      return least > LEAST_ROOM && least < MOST_ROOM;
    };
    return openings
      .filter(
        ({ kind, gap, sides }) => (kind === "door" || kind === "exit") && (!gap || gap.jambs >= 1) && isLikely(sides),
      )
      .map(({ strip, doorway }) => strip.length / Math.max(1, doorway?.leaves ?? 1))
      .filter((door) => door > NARROWEST_DOOR && door < WIDEST_DOOR);
  };
}
