import type { Point, Segment } from "../../geometry/point.js";
import { unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, signedArea } from "../../geometry/ring.js";
import type { Frame } from "../../graph/frame.js";
import type { Door, Doubt, Layout, Room } from "../../graph/graph-data.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import type { PlacedDoor, RoomShape } from "../rooms/room-regions.js";
import type { PlanReading } from "./plan-reading.js";
import { roomNames } from "./room-names.js";
import { type ScaleClues, scaleDoubt } from "./scale-doubt.js";
import { sealedDoubts, severeFirst } from "./ways-out.js";

/** Names the rooms and doors of a mesh, puts them in the world, and checks that the building can be left. */
export function layoutOf(
  shape: RoomShape,
  frame: Frame,
  { drawing, labels = [] }: PlanReading,
  clues: ScaleClues,
  metresPerPixel?: number,
): Layout {
  const found = roomsInWorld(shape, frame);
  const names = roomNames(shape, labels);
  const rooms = found.map(({ area }, i): Room => ({ name: names[i], area }));
  const counts = { door: 0, exit: 0 };
  const doors = shape.doors.map((door): Door => {
    const kind = door.exit ? "exit" : "door";
    return { name: `${kind} ${++counts[kind]}`, ...doorInWorld(door, frame) };
  });
  const places = found.map(({ at }) => at);
  const hasStairs = Boolean(drawing?.symbols?.some(({ kind }) => kind === "stair"));
  return {
    rooms,
    doors,
    roomOf: shape.roomOf,
    windows: (drawing?.windows ?? []).map((window) => segmentInWorld(window, frame)),
    doubts: severeFirst([
      ...sizeDoubts(clues, metresPerPixel, found),
      ...waysOut(rooms, doors, places, hasStairs),
      ...doubtsInWorld(drawing?.unsure ?? [], frame),
    ]),
  };
}

/** Each room's area, and the middle of its largest region. */
export function roomsInWorld(shape: RoomShape, frame: Frame): { area: number; at: Point }[] {
  const found = Array.from({ length: shape.roomCount }, () => ({ area: 0, largest: 0, at: [0, 0] as Point }));
  for (const [region, ring] of unpackPolygons(shape.regions).entries()) {
    const room = found[shape.roomOf[region]];
    const area = signedArea(ring);
    room.area += area;
    if (area > room.largest) Object.assign(room, { largest: area, at: frame.pointToWorld(centroidOf(ring)) });
  }
  return found.map(({ area, at }) => ({ area: Number((area * frame.scale ** 2).toPrecision(9)), at }));
}

export function segmentInWorld([a, b]: Segment, frame: Frame): Segment {
  return [frame.pointToWorld(a), frame.pointToWorld(b)];
}

export function doorInWorld({ segment, width, rooms, exit }: PlacedDoor, frame: Frame): Omit<Door, "name"> {
  return { segment: segmentInWorld(segment, frame), width: Number((width * frame.scale).toPrecision(6)), rooms, exit };
}

export function doubtsInWorld(unsure: readonly Unsure[], frame: Frame): Doubt[] {
  return unsure.map(({ at, message, kind = "unnamed-opening", severe }) => ({
    kind,
    ...(severe && { severe }),
    message,
    at: frame.pointToWorld(at),
  }));
}

/** One doubt for each group of rooms that has no way out. */
export function waysOut(
  rooms: readonly Room[],
  doors: readonly Door[],
  places: readonly Point[],
  hasStairs = false,
): Doubt[] {
  return sealedDoubts({ rooms, doors, places }, hasStairs);
}

/** The doubt about the scale, if there is one, in the largest room. A plan that is in pixels has none. */
export function sizeDoubts(
  clues: ScaleClues,
  metresPerPixel: number | undefined,
  rooms: readonly { area: number; at: Point }[],
): Doubt[] {
  if (metresPerPixel === undefined || metresPerPixel === 1 || rooms.length === 0) return [];
  const doubt = scaleDoubt(
    clues,
    metresPerPixel,
    rooms.map(({ area }) => area),
  );
  return doubt ? [{ ...doubt, at: rooms.reduce((a, b) => (b.area > a.area ? b : a)).at }] : [];
}
