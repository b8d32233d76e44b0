import { FloornavError, naming, quote, requireNonNegative, requirePositive } from "../base/errors.js";
import { distance, requirePoint } from "../geometry/point.js";
import type { Door, Doubt, GraphAttributes, Label, Layout, Room } from "./graph-data.js";
import { each, fields, indexInto, list, requireUniqueNames, segmentOf, text } from "./json-values.js";
import { checkPlanFacts } from "./read-facts.js";

/** Checks what version 2 adds to a file, and takes it out of the graph's and the regions' attributes. */
export function readLayout(
  all: GraphAttributes,
  labels: readonly Label[],
): { attributes: GraphAttributes; regionLabels: Label[]; layout: Layout } {
  const { rooms: roomList, doors: doorList, windows: windowList = [], doubts: doubtList = [], ...attributes } = all;
  if (attributes.scaleEstimated !== undefined) truth(attributes.scaleEstimated, "attributes.scaleEstimated");
  checkPlanFacts(attributes, "attributes.");
  const rooms = requireUniqueNames(each(roomList, "rooms", readRoom), "rooms");
  const doors = requireUniqueNames(
    each(doorList, "doors", (door) => readDoor(door, rooms.length)),
    "doors",
  );
  const windows = each(windowList, "windows", (window) => segmentOf(window, "it"));
  const doubts = each(doubtList, "doubts", readDoubt);

  const roomOf = new Int32Array(labels.length);
  const regionLabels = labels.map(({ key, extra: { room, ...extra } = {} }, i) => {
    roomOf[i] = naming(`region ${quote(key)} (nodes[${i}])`, () => roomIndex(room, rooms.length, "room"));
    return { key, extra };
  });
  return { attributes, regionLabels, layout: { rooms, doors, roomOf, windows, doubts } };
}

function readRoom(value: unknown): Room {
  const room = fields(value, "it");
  if (room.people !== undefined) requireNonNegative(room.people as number, "people");
  return { ...room, name: text(room.name, "name"), area: requireNonNegative(room.area as number, "area") };
}

function readDoor(value: unknown, roomCount: number): Door {
  const door = fields(value, "it");
  const name = text(door.name, "name");
  const segment = segmentOf(door.segment, "segment");
  if (distance(...segment) === 0) throw new FloornavError("the two points of segment are the same");
  const width = requirePositive(door.width as number, "width");
  const rooms = list(door.rooms, "rooms").map((room) => roomIndex(room, roomCount, "each of its rooms"));
  const exit = truth(door.exit ?? false, "exit");
  if (exit && rooms.length !== 1) throw new FloornavError(`an exit has one room, not ${quote(rooms)}`);
  if (!exit && (rooms.length !== 2 || rooms[0] === rooms[1]))
    throw new FloornavError(
      `a door joins two different rooms, not ${quote(rooms)}; one to the outdoors has "exit": true`,
    );
  return { ...door, name, segment, width, rooms, exit };
}

function readDoubt(value: unknown): Doubt {
  const doubt = fields(value, "it");
  // Users could add notes under these names before floornav had them. Only one that passes for a flag can mislead.
  for (const flag of ["severe", "accepted"])
    if (doubt[flag] === "true" || doubt[flag] === "false") truth(doubt[flag], flag);
  return {
    ...doubt,
    kind: text(doubt.kind, "kind"),
    message: text(doubt.message, "message"),
    at: requirePoint(doubt.at, "at"),
  };
}

function roomIndex(value: unknown, count: number, what: string): number {
  return indexInto(value, count, what, "attributes.rooms");
}

function truth(value: unknown, what: string): boolean {
  if (typeof value === "boolean") return value;
  throw new FloornavError(`${what} must be true or false, not ${quote(value)}`);
}
