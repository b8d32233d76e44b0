import { DisjointSets } from "../../base/disjoint-sets.js";
import { formatNumber, plural } from "../../base/text.js";
import type { Point, Segment } from "../../geometry/point.js";
import { unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, signedArea } from "../../geometry/ring.js";
import type { Frame } from "../../graph/frame.js";
import type { Door, Doubt, Layout, Room } from "../../graph/graph-data.js";
import type { Drawing, Unsure } from "../../reading/drawing/recognise.js";
import type { RoomLabel } from "../../reading/symbols/labels.js";
import type { PlacedDoor, RoomShape } from "../rooms/room-regions.js";
import { roomNames } from "./room-names.js";

/** Names the rooms and doors of a mesh, puts them in the world, and checks that the building can be left. */
export function layoutOf(shape: RoomShape, frame: Frame, drawing?: Drawing, labels: readonly RoomLabel[] = []): Layout {
  const found = roomsInWorld(shape, frame);
  const names = roomNames(shape, labels);
  const rooms = found.map(({ area }, i): Room => ({ name: names[i], area }));
  const counts = { door: 0, exit: 0 };
  const doors = shape.doors.map((door): Door => {
    const kind = door.exit ? "exit" : "door";
    return { name: `${kind} ${++counts[kind]}`, ...doorInWorld(door, frame) };
  });
  const places = found.map(({ at }) => at);
  return {
    rooms,
    doors,
    roomOf: shape.roomOf,
    windows: (drawing?.windows ?? []).map((window) => segmentInWorld(window, frame)),
    doubts: [...waysOut(rooms, doors, places), ...doubtsInWorld(drawing?.unsure ?? [], frame)],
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

/** One doubt for each group of rooms that has no way out. With no exit at all, the largest group is the building. */
export function waysOut(rooms: readonly Room[], doors: readonly Door[], places: readonly Point[]): Doubt[] {
  const joined = new DisjointSets(rooms.length + 1);
  for (const door of doors) joined.join(door.rooms[0], door.rooms[1] ?? rooms.length);
  const groups = new Map<number, number[]>();
  for (const room of [...rooms.keys()].sort((a, b) => rooms[b].area - rooms[a].area)) {
    const root = joined.find(room);
    if (root === joined.find(rooms.length)) continue;
    if (!groups.get(root)?.push(room)) groups.set(root, [room]);
  }
  const areaOf = (group: number[]): number => group.reduce((sum, room) => sum + rooms[room].area, 0);
  const hasExit = doors.some(({ exit }) => exit);
  return [...groups.values()]
    .sort((a, b) => areaOf(b) - areaOf(a))
    .map((group, k) => {
      // A stair is on no storey, and is joined to rooms that are.
      const room = group.find((each) => rooms[each].stair === undefined) as number;
      const { storey } = rooms[room];
      const place = { at: places[room], ...(storey === undefined ? {} : { storey }) };
      if (k === 0 && !hasExit) return { kind: "no-exit", message: "no exit was found", ...place };
      const more = group.length > 1 ? ` and ${plural(group.length - 1, "room")} joined to it` : "";
      return { kind: "unreachable-room", message: `nobody can reach ${rooms[room].name}${more}`, ...place };
    });
}

export function describePlace(point: Point, storey?: string): string {
  return [...point.map((value) => formatNumber(value)), ...(storey === undefined ? [] : [storey])].join(",");
}
