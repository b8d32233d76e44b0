// Compares a graph, built at the true scale, with the truth of a generated drawing.
import {
  boundsOf,
  depthIn,
  distance,
  leftOf,
  middleOf,
  nearestOn,
  range,
  step,
  towards,
} from "../../fixtures/generator/geometry.mjs";
import { findPath } from "../../src/core.ts";

const BODY_RADIUS = 0.25;
const WIDTH_TOLERANCE = 0.12;
/** A found door may lie on either face of the wall, or this much farther from the true one. */
const DOOR_SLACK = 0.25;
/** A room is split if less of its floor than this is in one found room. */
const WHOLE_SHARE = 0.85;

const across = ({ segment }, at, length) => step(at, leftOf(towards(...segment)), length);

/** `faultOf` gives nothing for a good item, or its place and what is wrong. */
function check(items, faultOf) {
  const faults = items.map(faultOf).filter(Boolean);
  return {
    tried: items.length,
    faults: faults.map(([at, what]) => ({ at: at.map((v) => Math.round(v * 100) / 100), what })),
  };
}

function isDirect(graph, from, to, radius, detour) {
  const path = findPath(graph, from, to, { radius });
  return path.status === "ok" && path.length <= distance(from, to) + detour;
}

/** The floor may end at an exit's outer face, so the walk ends in the middle of the wall. */
function shutDoor(graph, door) {
  const [middle, reach] = [middleOf(door.segment), door.thickness / 2 + BODY_RADIUS + 0.1];
  const [from, to] = [across(door, middle, reach), across(door, middle, door.exit ? 0 : -reach)];
  return (
    !isDirect(graph, from, to, BODY_RADIUS, 0.5) && [
      middle,
      `${door.symbol} ${door.exit ? "exit" : "door"} of ${door.width} m`,
    ]
  );
}

/** Probes from just within one face to just within the other, so that it does not matter if the outdoors was kept. */
function leak(graph, barrier) {
  const [[a, b], reach] = [barrier.segment, 0.4 * barrier.thickness];
  const length = distance(a, b);
  const count = Math.ceil(length / 0.1);
  const at = range(count)
    .map((i) => step(a, towards(a, b), ((i + 0.5) * length) / count))
    .find((point) => {
      const ends = [reach, -reach].map((side) => across(barrier, point, side));
      return ends.every((end) => graph.regionIdAt(end) !== undefined) && isDirect(graph, ...ends, 0, 0.1);
    });
  return at && [at, `${barrier.thickness.toFixed(2)} m thick`];
}

const isAt = (opening, found) => {
  const middle = middleOf(found.segment);
  return distance(middle, nearestOn(opening.segment, middle)) <= opening.thickness / 2 + DOOR_SLACK;
};

/** Pairs true and found doors one to one, nearest first. An exit pairs only with an exit. */
function pairDoors(real, found) {
  const apart = ([door, other]) => distance(middleOf(door.segment), middleOf(other.segment));
  const candidates = real.flatMap((door) =>
    found.filter((other) => other.exit === door.exit && isAt(door, other)).map((other) => [door, other]),
  );
  const [matches, used] = [new Map(), new Set()];
  for (const [door, other] of candidates.sort((p, q) => apart(p) - apart(q))) {
    if (matches.has(door) || used.has(other)) continue;
    matches.set(door, other);
    used.add(other);
  }
  return { matches, used };
}

function judgeDoors(found, { doors, windows }) {
  const { matches, used } = pairDoors(doors, found);
  const missed = (door) => !matches.has(door) && [middleOf(door.segment), `${door.symbol}, ${door.width} m`];
  const named = (door) => [middleOf(door.segment), door.name];
  const isWindow = (door) => door.exit && !used.has(door) && windows.some((window) => isAt(window, door));
  return {
    missedDoors: check(
      doors.filter(({ exit }) => !exit),
      missed,
    ),
    missedExits: check(
      doors.filter(({ exit }) => exit),
      missed,
    ),
    falseDoors: check(found, (door) => !used.has(door) && !isWindow(door) && named(door)),
    windowExits: check(
      found.filter(({ exit }) => exit),
      (door) => isWindow(door) && named(door),
    ),
    wrongWidths: check(
      [...matches],
      ([{ segment, width }, other]) =>
        Math.abs(other.width / width - 1) > WIDTH_TOLERANCE && [middleOf(segment), `${other.width} m for ${width} m`],
    ),
  };
}

/** The found room that holds most of a true room's floor, and its share. Nothing, if none of it is in a room. */
function mainRoomOf({ polygon, point }, roomAt) {
  const [x0, y0, x1, y1] = boundsOf(polygon);
  const pitch = 0.4;
  const samples = range(Math.ceil((x1 - x0) / pitch))
    .flatMap((i) => range(Math.ceil((y1 - y0) / pitch)).map((k) => [x0 + i * pitch, y0 + k * pitch]))
    .filter((at) => depthIn(polygon, at) > 0.15);
  const found = [point, ...samples].map(roomAt).filter((room) => room !== undefined);
  const counts = new Map();
  for (const room of found) counts.set(room, (counts.get(room) ?? 0) + 1);
  const [most] = [...counts].sort((p, q) => q[1] - p[1]);
  return most && { found: most[0], share: most[1] / found.length };
}

function judgeRooms(rooms, roomAt) {
  const placed = rooms.map((room) => ({ ...room, ...mainRoomOf(room, roomAt) })).filter(({ share }) => share);
  return {
    mergedRooms: check(placed, (room) => {
      const other = placed.find((next) => next !== room && next.found === room.found);
      return other && [room.point, `${room.name} with ${other.name}`];
    }),
    splitRooms: check(
      placed,
      ({ name, point, share }) =>
        share < WHOLE_SHARE && [point, `${name}: its largest part is ${Math.round(100 * share)}%`],
    ),
  };
}

/**
 * Each check as `{ tried, faults: [{ at, what }] }`, with places in world metres. The first five judge the floor; the
 * rest judge what the graph records, so a graph without rooms misses every door.
 */
export function judgeDrawing(graph, truth) {
  const { attributes, nodes } = graph.toJSON();
  const isFloor = (point) => graph.regionIdAt(point) !== undefined;
  return {
    shutDoors: check(truth.doors, (door) => shutDoor(graph, door)),
    openWalls: check(truth.walls, (wall) => leak(graph, wall)),
    openWindows: check(truth.windows, (window) => leak(graph, window)),
    keptOutdoors: check(truth.outdoors, (point) => isFloor(point) && [point, "outdoors"]),
    lostRooms: check(truth.rooms, ({ name, point }) => !isFloor(point) && [point, name]),
    ...judgeDoors(attributes.doors ?? [], truth),
    ...judgeRooms(truth.rooms, (point) => nodes[graph.regionIdAt(point)]?.attributes.room),
  };
}

/** The checks that make a drawing walkable as drawn. */
export const FLOOR_CHECKS = ["shutDoors", "openWalls", "openWindows", "keptOutdoors", "lostRooms"];

/** A verdict's faults as lines of text, for `expect(faultsOf(verdict)).toEqual([])`. */
export const faultsOf = (verdict, checks = Object.keys(verdict)) =>
  checks.flatMap((name) => verdict[name].faults.map(({ at, what }) => `${name} at ${at}: ${what}`));
