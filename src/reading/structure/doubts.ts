// What is still wrong in the best reading of a sheet. Places are in metres.
import { median } from "../../base/statistics.js";
import { formatNumber, plural } from "../../base/text.js";
import { convexHull } from "../../geometry/hull.js";
import { distance, type Point } from "../../geometry/point.js";
import { ringContains } from "../../geometry/ring.js";
import type { Unsure } from "../drawing/recognise.js";
import { middleOf } from "../drawing/strip.js";
import type { RoomLabel } from "../symbols/labels.js";
import { waysOf } from "./check.js";
import { WIDEST_DOOR } from "./gaps.js";
import { Probe } from "./grid.js";
import type { Linework } from "./linework.js";
import type { Floor } from "./read-floor.js";
import { OUTDOORS } from "./rooms.js";

/** In metres: a leak that is wider may be the way into a whole wing, and signs that are nearer together are one place. */
const [WIDE_LEAK, SAME_PLACE] = [4, 8];
/** In metres: few double doors are wider. */
const WIDE_EXIT = 2.2;
/** A building has fewer ways out with no door drawn: this many, and one more for so many rooms. */
const [FEW_BARE_EXITS, ROOMS_AN_EXIT] = [3, 12];
/** As a share of the inner doors: more exits than this that are only strips are more likely windows. */
const MOST_EXITS = 0.5;
/** The share of the doors that have swings where the plan draws its doors, and the least number of them. */
const [MOSTLY_DRAWN, LEAST_DRAWN] = [0.6, 5];
/** A right reading has this share of its drawn doors in walls between rooms. */
const LEAST_SEATED = 0.75;
/** As a share: a label whose height differs by less from the usual is a room's. */
const SAME_SIZE = 0.2;

export function doubtsOf(floor: Floor, work: Linework): Unsure[] {
  const { openings, leaks, porches, uses, roomOf } = floor;
  const isRoom = (space: number): boolean => uses[roomOf[space]] === "room";
  const wide = leaks.filter(({ length }) => length > WIDE_LEAK);
  return [
    ...ofExits(floor),
    ...ofDroppedFloor(floor, work),
    ...ofDoors(floor),
    ...openings.flatMap(({ strip, doubt, sides }) =>
      doubt && sides.some(isRoom) ? [{ at: middleOf(strip), message: doubt }] : [],
    ),
    ...spread(wide.map(middleOf)).map((at) => ({
      at,
      kind: "dropped-floor",
      severe: true,
      message:
        "no wall was found here, so the building was cut off along a line; if it goes on, rooms are missing: mark the ground beyond as indoors",
    })),
    ...spread(leaks.filter((leak) => !wide.includes(leak)).map(middleOf)).map((at) => ({
      at,
      message: "no wall, door or window was found between here and the outdoors, so it was shut",
    })),
    ...porches.map((at) => ({
      at,
      message: "single lines among thick walls shut this in, so it was taken as a porch or a terrace",
    })),
  ];
}

function ofExits(floor: Floor): Unsure[] {
  const { doors, exits } = waysOf(floor);
  const bare = exits.filter(
    ({ doorway }) => !doorway || (doorway.leaves === 0 && exits.length > doors.length * MOST_EXITS),
  );
  const drawn = doors.filter(({ doorway }) => doorway).length;
  const drawsDoors = drawn >= Math.max(LEAST_DRAWN, MOSTLY_DRAWN * doors.length);
  const areMany = bare.length > FEW_BARE_EXITS + (drawsDoors ? 0 : doors.length / ROOMS_AN_EXIT);
  return bare.flatMap(({ strip }): Unsure[] => {
    const isWide = strip.length > WIDE_EXIT;
    if (!isWide && !drawsDoors && !areMany) return [];
    const message = `${isWide ? "a wide" : "an"} opening of ${formatNumber(strip.length, 1)} m with no door drawn was taken as an exit; if it is a window or a break in the wall, the time is too short: shut it with a wall`;
    return [{ at: middleOf(strip), kind: "wide-exit", severe: strip.length > WIDEST_DOOR || areMany, message }];
  });
}

/** Ground that was left out although it has what rooms have. */
function ofDroppedFloor(floor: Floor, work: Linework): Unsure[] {
  const { spaces, roomOf, uses, labels, openings, grid } = floor;
  const middles = spaces.middles();
  const rooms = [...roomOf.keys()].filter((room) => roomOf[room] === room);
  const kept = rooms.filter((room) => uses[room] === "room");
  const usual = median(kept.flatMap((room) => labels[room].map(({ height }) => height)));
  const isOfRoom = ({ height, place, lines }: RoomLabel): boolean =>
    !place && lines.length > 0 && Math.abs(height / usual - 1) < SAME_SIZE;
  const hull = convexHull(middles.filter((_, space) => uses[roomOf[space]] === "room"));
  const air = new Probe(floor.air, grid);
  const signs = [
    ...work.labels
      .filter((label) => isOfRoom(label) && air.has(label.at) && ringContains(hull, ...label.at))
      .map(({ at }) => at),
    ...openings
      .filter(({ doorway, sides }) => doorway?.hasJambs && sides.every((side) => side === OUTDOORS))
      .map(({ strip }) => middleOf(strip)),
  ];
  const message =
    "doors or the names of rooms stand in what was taken as the outdoors; if it is indoors, its people are missing and its doors are no exits: mark it as indoors";
  const isOneOfMany = (at: Point): boolean =>
    signs.some((other) => other !== at && distance(at, other) < 2 * SAME_PLACE);
  const yards = rooms.filter((room) => uses[room] === "yard" && !labels[room].some(({ place }) => place));
  return [
    ...spread(signs).map((at) => ({ at, kind: "dropped-floor", severe: isOneOfMany(at), message })),
    ...yards.map((room) => ({
      at: middles[room],
      kind: "dropped-floor",
      severe: labels[room].some(isOfRoom),
      message:
        "no door of its own leads here, so it was taken as a yard or a hole; if it is a room, its people are missing: mark it as indoors",
    })),
  ];
}

/** Doors that part no two rooms show that walls were missed. */
function ofDoors({ openings, roomOf }: Floor): Unsure[] {
  const drawn = openings.filter(({ doorway }) => doorway);
  const loose = drawn.filter(({ sides: [a, b] }) => a >= 0 && roomOf[a] === roomOf[b]);
  if (loose.length < LEAST_DRAWN || drawn.length - loose.length > LEAST_SEATED * drawn.length) return [];
  const message = `${plural(loose.length, "door")} of ${drawn.length} have the same room on both sides, so walls were missed and people walk through them; give the walls' pen or layer its role`;
  return [{ at: middleOf(loose[0].strip), kind: "missing-walls", severe: true, message }];
}

/** One of the places that lie near together. */
function spread(places: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const place of places) if (kept.every((other) => distance(place, other) > SAME_PLACE)) kept.push(place);
  return kept;
}
