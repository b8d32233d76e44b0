import { DisjointSets } from "../../base/disjoint-sets.js";
import { formatNumber, plural } from "../../base/text.js";
import type { Point, Segment } from "../../geometry/point.js";
import { unpackPolygons } from "../../geometry/polygons.js";
import { centroidOf, signedArea } from "../../geometry/ring.js";
import type { Frame } from "../../graph/frame.js";
import type { Door, Doubt, Layout, Room } from "../../graph/graph-data.js";
import type { RoomLabel } from "../../reading/cad/shapes.js";
import type { Drawing } from "../../reading/drawing/recognise.js";
import type { RoomShape } from "../rooms/room-regions.js";
import { roomNames } from "./room-names.js";

/** Names the rooms and doors of a mesh, puts them in the world, and checks that the building can be left. */
export function layoutOf(shape: RoomShape, frame: Frame, drawing?: Drawing, labels: readonly RoomLabel[] = []): Layout {
  const inWorld = ([a, b]: Segment): Segment => [frame.pointToWorld(a), frame.pointToWorld(b)];
  const found = Array.from({ length: shape.roomCount }, () => ({ area: 0, largest: 0, at: [0, 0] as Point }));
  for (const [region, ring] of unpackPolygons(shape.regions).entries()) {
    const room = found[shape.roomOf[region]];
    const area = signedArea(ring);
    room.area += area;
    if (area > room.largest) Object.assign(room, { largest: area, at: frame.pointToWorld(centroidOf(ring)) });
  }
  const names = roomNames(shape, labels);
  const rooms = found.map(
    ({ area }, i): Room => ({ name: names[i], area: Number((area * frame.scale ** 2).toPrecision(9)) }),
  );
  const counts = { door: 0, exit: 0 };
  const doors = shape.doors.map(({ segment, width, rooms, exit }): Door => {
    const kind = exit ? "exit" : "door";
    return {
      name: `${kind} ${++counts[kind]}`,
      segment: inWorld(segment),
      width: Number((width * frame.scale).toPrecision(6)),
      rooms,
      exit,
    };
  });
  const unsure = (drawing?.unsure ?? []).map(
    ({ at, message }): Doubt => ({
      kind: "unnamed-opening",
      message,
      at: frame.pointToWorld(at),
    }),
  );
  return {
    rooms,
    doors,
    roomOf: shape.roomOf,
    windows: (drawing?.windows ?? []).map(inWorld),
    doubts: [
      ...waysOut(
        rooms,
        doors,
        found.map(({ at }) => at),
      ),
      ...unsure,
    ],
  };
}

/** One doubt for each group of rooms that has no way out. With no exit at all, the largest group is the building. */
function waysOut(rooms: readonly Room[], doors: readonly Door[], places: readonly Point[]): Doubt[] {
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
    .map(([room, ...others], k) => {
      if (k === 0 && !hasExit) return { kind: "no-exit", message: "no exit was found", at: places[room] };
      const more = others.length > 0 ? ` and ${plural(others.length, "room")} joined to it` : "";
      return { kind: "unreachable-room", message: `nobody can reach ${rooms[room].name}${more}`, at: places[room] };
    });
}

export function describePlace(point: Point): string {
  return point.map((value) => formatNumber(value)).join(",");
}
