// Among walls that have a thickness, a bare line may be a row of seats, the edge of a platform or a leader. In metres.

import { placeOn } from "../drawing/strip.js";
import type { Line } from "../symbols/lines.js";
import { waysOf } from "./check.js";
import { LEAST_THICK } from "./grid.js";
import type { Floor } from "./read-floor.js";
import { LARGEST_SEALED } from "./rooms.js";

/** In square metres: a smaller sealed strip is a duct or a cupboard. */
const LEAST_STRIP = 2;
/** The shares of a line's length at which its sides are looked at. */
const STATIONS = [0.2, 0.5, 0.8];

/** The bare lines that cut a sealed strip out of the floor, or that keep a room's own door from leading anywhere. */
export function strayLines(floor: Floor): Set<Line> {
  const { thin, spaces, roomOf, uses, areas, labels, grid } = floor;
  const { doors, isReached } = waysOf(floor);
  const withDoor = new Set(doors.flatMap(({ sides, doorway }) => (doorway ? sides.map((space) => roomOf[space]) : [])));
  const isStrip = (room: number): boolean =>
    uses[room] === "shaft" && areas[room] > LEAST_STRIP && labels[room].length === 0;
  const isCutOff = (room: number): boolean =>
    uses[room] === "room" && (withDoor.has(room) || areas[room] > LARGEST_SEALED) && !isReached(room);
  const isFloor = (room: number): boolean => uses[room] === "room" || isStrip(room);
  const isStray = (line: Line): boolean =>
    STATIONS.some((part) => {
      const [a, b] = [-1, 1].map(
        (side) => roomOf[spaces.at(placeOn(line, part * line.length, side * LEAST_THICK * grid.pixel))],
      );
      return (
        a !== b &&
        isFloor(a) &&
        isFloor(b) &&
        (isStrip(a) || isStrip(b) || ((isCutOff(a) || isCutOff(b)) && isReached(a) !== isReached(b)))
      );
    });
  return new Set(thin.filter(isStray));
}
