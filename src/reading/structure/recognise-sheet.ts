// Marks in metres → the building that they show.

import type { Drawing } from "../drawing/recognise.js";
import { boxOf, type Group, type Marks, rescaled } from "../roles/marks.js";
import type { DoorsAt } from "../scale/find-scale.js";
import { asDrawing } from "./as-drawing.js";
import { type Check, check } from "./check.js";
import { chooseWalls, trialGrid, wallsAmong } from "./choose.js";
import type { Choices } from "./draw-walls.js";
import type { Grid } from "./grid.js";
import { type Linework, takeApart } from "./linework.js";
import { type Floor, readFloor } from "./read-floor.js";
import { strayLines } from "./stray-lines.js";

export interface Recognised {
  readonly drawing: Drawing;
  readonly check: Check;
  /** The groups that were read as walls. */
  readonly walls: ReadonlySet<Group>;
}

/** In metres: the widths of doors, single or double, and the outdoors that is left round a trial. */
const [NARROWEST_DOOR, WIDEST_DOOR, MARGIN] = [0.6, 2.1, 1];
/** In square metres: a door that counts toward a scale leads into a room of this size. */
const [LEAST_ROOM, MOST_ROOM] = [4, 100];
/** In metres: such a room is at least this wide, as even an outer wall is not at five times its size. */
const ROOM_WIDTH = 2.3;
/** Taking out one row of seats may show that the next line is a stray too. */
const MOST_ROUNDS = 2;
/** In metres: as good a pixel as any to measure a box in. */
const METRE = 1;

export function recogniseSheet(work: Linework, grid: Grid): Recognised {
  const chosen = chooseWalls(work, trialGrid(grid));
  const read = (choices: Choices): { choices: Choices; floor: Floor; check: Check } => {
    const floor = readFloor(work, choices, grid);
    return { choices, floor, check: check(floor) };
  };
  let best = read(chosen);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = strayLines(best.floor);
    const without =
      found.size > 0 ? read({ ...chosen, strays: new Set([...(best.choices.strays ?? []), ...found]) }) : best;
    if (without.check.score <= best.check.score) break;
    best = without;
  }
  return { drawing: asDrawing(best.floor, work, best.choices), check: best.check, walls: chosen.walls };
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
    const grid = trialGrid({ width, height, pixel: METRE });
    const { openings, roomOf, spaces } = readFloor(work, { walls, isFrameWall: false }, grid);
    // At too large a scale the insides of hollow walls pass for rooms, but they are all narrow.
    const roomy = new Float64Array(spaces.count);
    for (const [space, area] of spaces.roomFor(ROOM_WIDTH).entries()) roomy[roomOf[space]] += area;
    const isLikely = (sides: readonly number[]): boolean =>
      sides.some((space) => roomy[roomOf[space]] > LEAST_ROOM && roomy[roomOf[space]] < MOST_ROOM);
    return openings
      .filter(
        ({ kind, gap, sides }) => (kind === "door" || kind === "exit") && (!gap || gap.jambs >= 1) && isLikely(sides),
      )
      .map(({ strip, doorway }) => strip.length / Math.max(1, doorway?.leaves ?? 1))
      .filter((door) => door > NARROWEST_DOOR && door < WIDEST_DOOR);
  };
}
