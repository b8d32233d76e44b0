// How well a reading agrees with itself: each label has a room of its own, each room can be reached, each door joins two.

import { DisjointSets } from "../../base/disjoint-sets.js";
import { sumOf } from "../../base/statistics.js";
import { WIDEST_DOOR } from "./gaps.js";
import type { Floor } from "./read-floor.js";
import type { Opening } from "./rooms.js";

export interface Check {
  /** About the number of things that the reading explains, less those that speak against it. */
  readonly score: number;
  readonly rooms: number;
  /** The rooms that are joined to an exit or to the largest group, and the square metres of those and of all. */
  readonly reached: number;
  readonly reachedArea: number;
  readonly area: number;
  /** The labels that lie in a room, and the rooms that have one. */
  readonly labels: number;
  readonly labelled: number;
  /** The drawn doors that part two rooms or lead out, and all that are drawn. */
  readonly seated: number;
  readonly drawn: number;
}

/** In square metres: a smaller room counts for less, as furniture makes many such. */
const WHOLE_ROOM = 6;
/** What a room counts for, beside a label of its own, which counts 1; and what a drawn door does that sits in a wall. */
const [WORTH_OF_ROOM, WORTH_OF_DOOR] = [0.6, 2];
/** What is left of a room's worth if it cannot be reached, or only by openings that are not like doors. */
const WORTH_IF_CUT_OFF = 0.25;
/** In square metres: so much floor that can be reached counts 1. */
const WORTHY_AREA = 40;
/** What speaks against a reading: a way out with no door drawn, and a sealed box where someone could have stood. */
const [COST_OF_BARE_EXIT, COST_OF_BOX] = [0.3, 0.15];

export function check(floor: Floor): Check {
  const { openings, roomOf, areas, labels, uses } = floor;
  const rooms = [...roomOf.keys()].filter((room) => roomOf[room] === room && uses[room] === "room");
  const { doors, exits, isReached } = waysOf(floor);
  const reached = rooms.filter(isReached);
  const seated = [...doors, ...exits].filter(
    ({ doorway, sides }) => doorway && roomOf[sides[0]] !== roomOf[sides[1]],
  ).length;
  const plain = [...doors, ...exits].filter(
    ({ doorway, gap }) => doorway || (gap && gap.length < WIDEST_DOOR && gap.jambs >= 1),
  );
  const entered = new Set(plain.flatMap(({ sides }) => sides.map((space) => roomOf[space])));
  const worthOf = (room: number): number =>
    (WORTH_OF_ROOM * Math.min(1, areas[room] / WHOLE_ROOM) ** 2 + Math.min(1, labels[room].length)) *
    (isReached(room) && entered.has(room) ? 1 : WORTH_IF_CUT_OFF);
  const reachedArea = sumOf(reached, (room) => areas[room]);
  const costs =
    COST_OF_BARE_EXIT * exits.filter(({ doorway }) => !doorway).length +
    COST_OF_BOX * uses.filter((use) => use === "shaft").length;
  return {
    score: sumOf(rooms, worthOf) + WORTH_OF_DOOR * seated + reachedArea / WORTHY_AREA - costs,
    rooms: rooms.length,
    reached: reached.length,
    reachedArea,
    area: sumOf(rooms, (room) => areas[room]),
    labels: sumOf(rooms, (room) => labels[room].length),
    labelled: rooms.filter((room) => labels[room].length > 0).length,
    seated,
    drawn: openings.filter(({ doorway }) => doorway).length,
  };
}

/** The doors and exits of the rooms, and whether a room is joined to a drawn exit or to the largest group of rooms. */
export function waysOf({ openings, roomOf, areas, uses }: Floor): {
  doors: Opening[];
  exits: Opening[];
  isReached(room: number): boolean;
} {
  const isRoom = (space: number): boolean => space >= 0 && uses[roomOf[space]] === "room";
  const doors = openings.filter(({ kind, sides }) => kind === "door" && sides.every(isRoom));
  const exits = openings.filter(({ kind, sides }) => kind === "exit" && sides.some(isRoom));
  const groups = new DisjointSets(roomOf.length);
  for (const { sides } of doors) groups.join(roomOf[sides[0]], roomOf[sides[1]]);
  const groupAreas = new Float64Array(roomOf.length);
  for (const room of roomOf.keys())
    if (roomOf[room] === room && isRoom(room)) groupAreas[groups.find(room)] += areas[room];
  const largest = groupAreas.indexOf(groupAreas.reduce((a, b) => Math.max(a, b), 0));
  const open = new Set([
    largest,
    ...exits.filter(({ doorway }) => doorway).map(({ sides }) => groups.find(roomOf[Math.max(...sides)])),
  ]);
  return { doors, exits, isReached: (room) => open.has(groups.find(room)) };
}
