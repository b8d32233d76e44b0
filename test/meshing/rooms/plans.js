// Running the room stages on plans in memory, and checking what they give.
import { distance, distanceToSegment, lerp } from "../../../src/geometry/point.js";
import { unpackPolygons } from "../../../src/geometry/polygons.js";
import { Euclidean2DNavigationGraph } from "../../../src/graph/navigation-graph.js";
import { roomRegions } from "../../../src/meshing/rooms/room-regions.js";
import { chooseFloors } from "../../../src/reading/mask/floor-mask.js";
import { fromBitmap } from "../../../src/reading/mask/runs.js";
import { plan, within } from "../../support/plans.js";
import { depthIn, faults } from "../guarantees.js";

export const cut = (x0, y0, x1, y1, name) => ({
  segment: [
    [x0, y0],
    [x1, y1],
  ],
  ...(name && { name }),
});

export function roomsOf({ data, width, height }, { doors, exits = [], tolerance = 1.5, scale, seeds = [] } = {}) {
  const pixelSeeds = seeds.map(([x, y]) => [Math.floor(x), Math.floor(height - y)]);
  const mask = chooseFloors({ floor: fromBitmap(data, width, height), seeds: pixelSeeds }, "all", 2 * tolerance ** 2);
  return mask.floor.xs.length > 0 ? roomRegions(mask, tolerance, { doors, exits }, scale) : undefined;
}

export const roomAt = ({ regions, roomOf }, point) =>
  roomOf[unpackPolygons(regions).findIndex((polygon) => depthIn(polygon, point) >= -1e-9)];

/** A building of `width` × `height` with solid rectangles in it, turned about the middle of a square picture. */
export function turned(degrees, width, height, walls) {
  const size = Math.ceil(Math.hypot(width, height) / 2) * 2 + 8;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const turn = (x, y, sign) => [x * cos - sign * y * sin, sign * x * sin + y * cos];
  const place = (x, y) => turn(x - width / 2, y - height / 2, 1).map((value) => value + size / 2);
  const pixels = plan(size, size, (px, py) => {
    const [dx, dy] = turn(px - size / 2, py - size / 2, -1);
    const [x, y] = [dx + width / 2, dy + height / 2];
    return within(x, y, [0, 0, width, height]) && !walls.some((wall) => within(x, y, wall));
  });
  return { pixels, place };
}

/** Lists every way in which rooms and doors are at odds with each other, or the regions with the guarantees. */
export function roomFaults(shape, pixels, tolerance) {
  const { regions, tails, heads, segments, roomOf, roomCount, doors } = shape;
  const attributes = { scale: 1, origin: [0, 0], method: "complete", tolerance };
  const graph = Euclidean2DNavigationGraph.wrap({ regions, tails, heads, segments, attributes });
  const found = faults(graph, pixels);
  Euclidean2DNavigationGraph.fromJSON(graph.serialize());

  const part = Array.from(roomOf, (_, i) => i);
  const root = (i) => (part[i] === i ? i : root(part[i]));
  const joined = new Set();
  for (const [p, tail] of tails.entries()) {
    const rooms = [roomOf[tail], roomOf[heads[p]]].sort((a, b) => a - b);
    if (rooms[0] === rooms[1]) part[root(tail)] = root(heads[p]);
    else joined.add(String(rooms));
  }
  if (new Set(part.map(root)).size !== roomCount) found.push("a room is in pieces");
  if (new Set(roomOf).size !== roomCount || roomOf.some((room) => room < 0 || room >= roomCount))
    found.push("the rooms are not numbered from 0");
  const listed = new Set(doors.filter(({ exit }) => !exit).map(({ rooms }) => String(rooms)));
  if (String([...listed].sort()) !== String([...joined].sort()))
    found.push("the doors are not those between the rooms");

  const polygons = unpackPolygons(regions);
  for (const { segment, width, rooms, exit } of doors) {
    if (!(width > 0 && width <= distance(...segment) + 8 + 4 * tolerance))
      found.push(`${segment} has the width ${width}`);
    if (rooms.length !== (exit ? 1 : 2)) found.push(`${segment} has the rooms ${rooms}`);
    for (const room of rooms) {
      const sides = polygons
        .filter((_, i) => roomOf[i] === room)
        .flatMap((ring) => ring.map((a, i) => [a, ring.at(i - 1)]));
      const off = (t) => Math.min(...sides.map((side) => distanceToSegment(...side, lerp(...segment, t))));
      if (Math.max(off(0), off(1)) > 1e-6) found.push(`${segment} does not end on the edge of room ${room}`);
    }
  }
  return found;
}
