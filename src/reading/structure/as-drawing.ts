// The chosen reading → the walls, openings and symbols that meshing takes, on the lattice.

import { median } from "../../base/statistics.js";
import type { Point, Segment } from "../../geometry/point.js";
import { piecesMeeting } from "../drawing/marks.js";
import type { Drawing } from "../drawing/recognise.js";
import { lineOf, middleOf, placeOn, type Strip } from "../drawing/strip.js";
import { blobBoxes } from "../mask/blobs.js";
import { complement, dilate, intersect, subtract, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { USUAL_LEAF } from "../scale/find-scale.js";
import { doubtsOf } from "./doubts.js";
import type { Choices } from "./draw-walls.js";
import { Cells, LEAST_THICK, Probe } from "./grid.js";
import { bundlesOf, type Linework } from "./linework.js";
import { findSymbols } from "./plan-symbols.js";
import type { Floor } from "./read-floor.js";
import { type Opening, OUTDOORS, WALL } from "./rooms.js";
import { paintBlocks } from "./solid.js";

/** In metres: a lone thing that is smaller is furniture or lettering, unless it is a column. */
const LARGEST_LOOSE = 2.5;
/** In metres: a column is at least this wide, and at most this long. */
const [THINNEST_COLUMN, LONGEST_COLUMN] = [0.14, 1.3];
/** The share of its box that a column fills: a round one does 0.79, and a square one that is turned half. */
const LEAST_FILLED = 0.48;
/** In square metres: a smaller piece of floor is left over from a doorway. */
const LEAST_PIECE = 0.4;

export function asDrawing(reading: Floor, work: Linework, choices: Choices): Drawing {
  const { grid, spaces, roomOf, uses, solid, openings } = reading;
  const useOf = (space: number): string => (space === OUTDOORS ? "outdoors" : (uses[roomOf[space]] ?? "wall"));
  const isRoom = (space: number): boolean => useOf(space) === "room";
  const inner = openings.filter(
    ({ kind, sides }) =>
      (kind === "door" || kind === "none") &&
      sides.every((side) => isRoom(side) || (kind === "none" && side < 0)) &&
      sides.some(isRoom),
  );
  const doors = inner.filter(({ kind }) => kind === "door");
  const exits = openings.filter(({ kind, sides }) => kind === "exit" && sides.some(isRoom));
  const strips = (some: readonly Opening[]): Strip[] => some.map(({ strip }) => strip);

  const lined = [...inner, ...exits].filter(({ gap }) => gap?.isWalled);
  const walls = subtract(solid.all, subtract(grid.paintStrips(strips(lined), -1, 2), solid.thick));
  const rooms = spaces.pixelsOf(isRoom);
  const ways = union(
    grid.paintStrips(strips([...inner, ...exits]), 1),
    grid.paintStrips(strips(lined.filter(({ kind }) => kind !== "exit")), -1, 2),
  );
  const walkable = union(rooms, subtract(ways, walls));
  const pieces = new Cells(
    union(walkable, looseIn(walkable, reading, work, choices, grid.paintStrips(strips(doors), 2))),
    grid,
  );
  const floor = pieces.pixelsOf((piece) => pieces.areas[piece] > LEAST_PIECE);

  const open = union(
    reading.air,
    spaces.pixelsOf((space) => ["yard", "apart"].includes(useOf(space))),
  );
  const taken = [solid.all, spaces.blobs.runs, reading.holes, dilate(floor, LEAST_THICK)].reduce(union);
  const steps = subtract(grid.paintStrips(strips(exits), -1, 2 * LEAST_THICK), union(solid.thick, floor));
  const about = [open, complement(taken), steps].reduce(union);
  const outdoors = subtract(complement(piecesMeeting(complement(about), floor)), floor);

  const place = (point: Point): Point => [point[0] / grid.pixel, point[1] / grid.pixel];
  const placed = ([a, b]: Segment): Segment => [place(a), place(b)];
  const outward = ({ sides }: Opening): number => (sides[1] === OUTDOORS ? 1 : -1);
  const glazed = openings.filter(({ kind, sides }) => kind === "window" && sides.some(isRoom) && !sides.includes(WALL));
  const windows = bundlesOf([...work.lines.all.filter(({ group }) => group.role === "window"), ...strips(glazed)]);
  const leaves = [...doors, ...exits].map(({ doorway }) => doorway?.leaves ?? 0);
  const singles = [...doors, ...exits].filter((_, k) => leaves[k] < 2);
  return {
    style: solid.isMostlyThick ? "filled between their faces" : "single lines",
    obstacles: complement(union(floor, outdoors)),
    outdoors,
    doorWidth: (median(singles.map(({ strip }) => strip.length)) || USUAL_LEAF) / grid.pixel,
    doors: doors.map(({ strip }) => placed(lineOf(strip))),
    exits: exits.map((exit) =>
      placed(lineOf(exit.strip, outward(exit) * Math.max(exit.strip.thickness / 2, grid.pixel))),
    ),
    thresholds: exits.map(({ strip }) => placed(lineOf(strip))),
    windows: windows.map((strip) => placed(lineOf(strip))),
    unsure: doubtsOf(reading, work).map((doubt) => ({ ...doubt, at: place(doubt.at) })),
    swings: leaves.filter(Boolean).length,
    leaves,
    symbols: findSymbols(reading, work).map(({ kind, polygon }) => ({ kind, polygon: polygon.map(place) })),
  };
}

/** What is drawn with the walls' pen, but stands loose in a room. What a layer calls a wall or a column stays. */
function looseIn(
  floor: Runs,
  { grid, solid, spaces, roomOf, uses, holes }: Floor,
  work: Linework,
  { walls }: Choices,
  doors: Runs,
): Runs {
  const guessed = work.lines.all.filter(({ group }) => walls.has(group) && group.role === "other" && !group.isNamed);
  const named = work.lines.all.filter(({ group }) => walls.has(group) && (group.role !== "other" || group.isNamed));
  const marked = spaces.pixelsOf((space) => ["lift", "void"].includes(uses[roomOf[space]]));
  const fixed = [grid.paintStrips(named), paintBlocks(work.blocks, grid), doors, holes, marked].reduce(union);
  const islands = new Cells(complement(floor), grid, "corners");
  const [boxes, held, thick] = [blobBoxes(islands.blobs), islands.areasIn(fixed), islands.areasIn(solid.thick)];
  const isLoose = (island: number): boolean => {
    const { left, top, right, bottom } = boxes[island];
    const sides = [right - left, bottom - top].map((side) => side * grid.pixel);
    const isColumn =
      Math.min(...sides) > THINNEST_COLUMN &&
      Math.max(...sides) < LONGEST_COLUMN &&
      thick[island] > LEAST_FILLED * sides[0] * sides[1];
    return held[island] === 0 && Math.max(...sides) < LARGEST_LOOSE && !isColumn;
  };
  const loose = islands.pixelsOf(isLoose);
  if (!solid.isMostlyThick) return loose;

  const body = new Probe(solid.thick, grid);
  const partsNothing = (line: Strip): boolean => {
    const [a, b] = [-1, 1].map(
      (side) => roomOf[spaces.at(placeOn(line, line.length / 2, side * LEAST_THICK * grid.pixel))],
    );
    return a !== undefined && a === b && line.length < LARGEST_LOOSE && !body.has(middleOf(line));
  };
  const strokes = intersect(
    grid.paintStrips(
      guessed.filter(partsNothing).map((line) => ({ ...line, thickness: 0 })),
      1,
      1,
    ),
    solid.all,
  );
  const needed = dilate(union(solid.thick, subtract(complement(floor), dilate(strokes, 1))), 1);
  return union(loose, subtract(strokes, needed));
}
