// The doubts that follow from rooms and doors alone: can everybody get out?
import { DisjointSets } from "../../base/disjoint-sets.js";
import { median, sumOf } from "../../base/statistics.js";
import { plural } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Door, Doubt, Room } from "../../graph/graph-data.js";

/** In square door widths, of about 0.72 m²: less is a cupboard or a duct, and more is a room that people use. */
const [CUPBOARD, REAL_ROOM] = [4, 11];
/** The share of the floor that is too much to be cut off, in parts that are larger than cupboards. */
const REAL_SHARE = 0.05;
/** With no door to measure by, a door is taken as this share of the side of the whole floor, as in a house. */
const DOOR_IN_FLOOR = 0.08;

export const UPPER_EXIT = {
  kind: "upper-exit",
  message:
    "this door in the outer wall is not at ground level, so it is no exit; if it leads to the ground or to an outside stair, make it an exit",
};

export interface Rooms {
  readonly rooms: readonly Room[];
  readonly doors: readonly Door[];
  /** A point in each room. */
  readonly places: readonly Point[];
}

/** The groups of rooms that have no way out, and the rooms in each, from the largest. */
export function sealedGroups({ rooms, doors }: Rooms): number[][] {
  const joined = new DisjointSets(rooms.length + 1);
  for (const door of doors) joined.join(door.rooms[0], door.rooms[1] ?? rooms.length);
  const groups = new Map<number, number[]>();
  for (const room of [...rooms.keys()].sort((a, b) => rooms[b].area - rooms[a].area)) {
    const root = joined.find(room);
    if (root === joined.find(rooms.length)) continue;
    if (!groups.get(root)?.push(room)) groups.set(root, [room]);
  }
  const areaOf = (group: number[]): number => sumOf(group, (room) => rooms[room].area);
  return [...groups.values()].sort((a, b) => areaOf(b) - areaOf(a));
}

/**
 * One doubt for each group of rooms that has no way out. With no exit at all, the largest group is the building.
 * `mayBeUpper` says that it is a single floor that has stairs.
 */
export function sealedDoubts(layout: Rooms, mayBeUpper: boolean, groups = sealedGroups(layout)): Doubt[] {
  const { rooms, doors, places } = layout;
  const floor = sumOf(rooms, ({ area }) => area);
  const square = (median(doors.map(({ width }) => width)) || DOOR_IN_FLOOR * Math.sqrt(floor)) ** 2;
  const hasExit = doors.some(({ exit }) => exit);
  const areas = groups.map((group) => sumOf(group, (room) => rooms[room].area));
  const lost = sumOf(areas.slice(hasExit ? 0 : 1), (area) => (area > CUPBOARD * square ? area : 0));
  const least = (lost > REAL_SHARE * floor ? CUPBOARD : REAL_ROOM) * square;
  return groups.map((group, k) => {
    // A stair is on no storey, and is joined to rooms that are.
    const room = group.find((each) => rooms[each].stair === undefined) as number;
    const { storey, name } = rooms[room];
    const place = { at: places[room], ...(storey === undefined ? {} : { storey }) };
    if (k === 0 && !hasExit) {
      const fix = mayBeUpper
        ? "if this is an upper floor, have it leave by its stairs, or else add an exit"
        : "add one";
      return { kind: "no-exit", severe: true, message: `no exit was found, so nobody can get out; ${fix}`, ...place };
    }
    const more = group.length > 1 ? ` and ${plural(group.length - 1, "room")} joined to it` : "";
    const cutOff = `nobody can reach ${name}${more}`;
    if (areas[k] <= least && !group.some((each) => rooms[each].people))
      return { kind: "unreachable-room", message: cutOff, ...place };
    const message = `${cutOff}, so a study leaves out whoever is there; add the door that is missing, or mark it as no floor`;
    return { kind: "unreachable-room", severe: true, message, ...place };
  });
}

export function severeFirst(doubts: readonly Doubt[]): Doubt[] {
  return [...doubts.filter(({ severe }) => severe), ...doubts.filter(({ severe }) => !severe)];
}
