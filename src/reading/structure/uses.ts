// What each enclosed space is: a room, or a lift, a hole, a yard, a scrap or a box of the title block. In metres.

import { sumOf } from "../../base/statistics.js";
import { signedArea } from "../../geometry/ring.js";
import { middleOf } from "../drawing/strip.js";
import { union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import type { Cross } from "../symbols/crosses.js";
import { isNumbered } from "../symbols/labels.js";
import { Cells, type Grid } from "./grid.js";
import type { Linework } from "./linework.js";
import { LABEL_REACH, LARGEST_LABELLED_SEALED, LARGEST_SEALED, type Opening, OUTDOORS, type Rooms } from "./rooms.js";

/** A `void` is marked as one. A `shaft` and a `yard` only have no way in. `apart` is no part of the building. */
export type Use = "room" | "lift" | "void" | "shaft" | "yard" | "scrap" | "apart";

/** In metres: nobody stands where no square of this side fits, and a sealed space is a room only if the second does. */
const [STANDING, LEAST_SEALED_WIDTH] = [0.45, 1.3];
/** In square metres: the least floor that is worth a room, and the least that is a room although it is sealed. */
const [LEAST_FLOOR, LEAST_SEALED] = [0.5, 3];
/** Where this share of the rooms have labels, a sealed space without one is no room. */
const MOSTLY_LABELLED = 0.6;
/** So many rooms with doors show that this plan draws its doors, and how it labels its rooms. */
const ENOUGH_ROOMS = 5;
/** In square metres: the largest shaft of a bank of lifts. */
const LARGEST_LIFT_SHAFT = 32;
/** As a ratio: a cross marks the space that it stands in if that is at most so much larger. */
const MOST_UNCROSSED = 3;
/** In metres: the narrowest car, a platform lift's, and the widest and the longest, a goods lift's. */
const [LEAST_CAR, WIDEST_CAR, MOST_CAR] = [0.95, 3.3, 5];
/** As a ratio: no car is narrower than this for its length. */
const MOST_CAR_RATIO = 2.2;
/** A piece that stands apart is a building if it has this share of the largest one's doors and floor, or half of its floor. */
const LEAST_SHARE_OF_DOORS = 0.1;
/** In square metres: the least yard that rooms look into. */
const LEAST_YARD = 12;
/** A yard has windows from this many rooms, and at least this many for each door. */
const [LEAST_ONLOOKERS, WINDOWS_A_DOOR] = [3, 3];

export function isCarSized({ sides: [short, long] }: Cross): boolean {
  return short > LEAST_CAR && short < WIDEST_CAR && long < MOST_CAR && long < MOST_CAR_RATIO * short;
}

const isWay = ({ kind }: Opening): boolean => kind === "door" || kind === "exit";

/** The use of each room, by its number. */
export function findUses(rooms: Rooms, spaces: Cells, solid: Runs, { crosses, flights }: Linework, grid: Grid): Use[] {
  const { roomOf, areas, labels, openings } = rooms;
  const total = (values: Float64Array): Float64Array => {
    const sums = new Float64Array(values.length);
    for (const [space, value] of values.entries()) sums[roomOf[space]] += value;
    return sums;
  };
  const [standing, roomy] = [STANDING, LEAST_SEALED_WIDTH].map((side) => total(spaces.roomFor(side)));
  const around = Array.from(areas, (): Opening[] => []);
  for (const opening of openings)
    for (const room of new Set(opening.sides.filter((space) => space >= 0).map((space) => roomOf[space])))
      around[room].push(opening);
  const entered = [...roomOf.keys()].filter((room) => roomy[room] > 0 && around[room].some(isWay));
  const drawsDoors = entered.length >= ENOUGH_ROOMS;
  const isLabelled =
    drawsDoors && entered.filter((room) => labels[room].length > 0).length > MOSTLY_LABELLED * entered.length;
  const withStairs = new Set(flights.map(({ treads }) => roomOf[spaces.near(middleOf(treads[1]), LABEL_REACH)]));
  const roomOfCross = crosses.map(({ at }) => roomOf[spaces.near(at, LABEL_REACH)]);

  const useOf = (room: number): Use => {
    if (standing[room] < LEAST_FLOOR && around[room].filter(isWay).length < 2) return "scrap";
    const places = labels[room].map(({ place }) => place);
    const own = crosses.filter((_, k) => roomOfCross[k] === room);
    const isCrossed = areas[room] < MOST_UNCROSSED * sumOf(own, ({ outline }) => signedArea(outline));
    const ways = around[room].filter(isWay);
    const hasDoor = ways.some(({ doorway }) => doorway);
    if (areas[room] < LARGEST_LIFT_SHAFT && (places.includes("lift") || (isCrossed && own.some(isCarSized))))
      return "lift";
    if (!hasDoor && isCrossed && !withStairs.has(room)) return "void";
    if (
      places.includes("void") &&
      labels[room].filter(isNumbered).length <= 1 &&
      ways.filter(({ doorway }) => doorway).length <= 1
    )
      return "void";
    if (places.length > 0 && places.every((place) => place === "outdoors")) return "yard";
    const isPlain = ({ doorway, gap, sides }: Opening): boolean =>
      doorway !== undefined ||
      (gap !== undefined &&
        gap.lines <= 1 &&
        gap.jambs >= 1 &&
        sides.every((space) => space < 0 || roomy[roomOf[space]] > 0));
    if (drawsDoors && areas[room] > LARGEST_LABELLED_SEALED && !ways.some(isPlain)) return "yard";
    if (isLabelled && places.length === 0 && areas[room] > LARGEST_LABELLED_SEALED && ways.length <= 2) return "yard";
    if (ways.length > 0) return places.length === 0 && isOverlooked(room, around[room], rooms) ? "yard" : "room";
    if (!drawsDoors) return "room";
    if (roomy[room] === 0 || areas[room] < LEAST_SEALED) return "shaft";
    if (places.length > 0 || withStairs.has(room)) return "room";
    return areas[room] > LARGEST_SEALED ? "yard" : isLabelled ? "shaft" : "room";
  };
  const uses = Array.from(roomOf, (room, space): Use => (room === space ? useOf(room) : "scrap"));
  return withoutStrangers(uses, rooms, spaces, solid, grid);
}

function isOverlooked(room: number, around: readonly Opening[], { roomOf, areas }: Rooms): boolean {
  const windows = around.filter(({ kind }) => kind === "window");
  if (areas[room] < LEAST_YARD || windows.some(({ sides }) => sides.includes(OUTDOORS))) return false;
  const onlookers = new Set(windows.flatMap(({ sides }) => sides.map((space) => roomOf[space])));
  return onlookers.size > LEAST_ONLOOKERS && windows.length >= WINDOWS_A_DOOR * around.filter(isWay).length;
}

/** A title block, a legend or a key plan stands apart from the building, and has few doors or none. */
function withoutStrangers(uses: Use[], { openings, roomOf }: Rooms, spaces: Cells, solid: Runs, grid: Grid): Use[] {
  const strips = grid.paintStrips(
    openings.map(({ strip }) => strip),
    1,
    2,
  );
  const pieces = new Cells(union(union(spaces.blobs.runs, solid), strips), grid, "corners");
  const pieceOf = spaces.middles().map((place) => pieces.at(place));
  const [doors, floor] = [new Float64Array(pieces.count), new Float64Array(pieces.count)];
  for (const [space, piece] of pieceOf.entries())
    if (uses[roomOf[space]] === "room") floor[piece] += spaces.areas[space];
  for (const { sides, doorway } of openings.filter(isWay))
    if (sides.every((space) => space < 0 || uses[roomOf[space]] === "room"))
      doors[pieceOf[Math.max(...sides)]] += doorway ? 2 : 1;
  const [mostDoors, mostFloor] = [doors, floor].map((values) => values.reduce((a, b) => Math.max(a, b), 0));
  const enough = Math.min(mostDoors, Math.max(ENOUGH_ROOMS, LEAST_SHARE_OF_DOORS * mostDoors));
  const isBuilding = (piece: number): boolean =>
    (doors[piece] >= enough && floor[piece] > LEAST_SHARE_OF_DOORS * mostFloor) ||
    (doors[piece] > 0 && floor[piece] > mostFloor / 2);
  return uses.map((use, room) => (isBuilding(pieceOf[room]) ? use : "apart"));
}
