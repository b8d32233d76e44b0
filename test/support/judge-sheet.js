// Holds a graph against the truth of a sheet, whose points are in plan coordinates.
import { depthIn, distance, middleOf, nearestOn } from "../../fixtures/generator/geometry.mjs";
import { findPath } from "../../src/core.ts";

// In widths of the sheet's usual door.
/** A room's point may lie on a desk or a letter, so floor is looked for this far from it. */
const SEARCH = [0, 0.4, 0.8];
const BODY_RADIUS = 0.2;
const EXIT_REACH = 2;
const SYMBOL_REACH = 0.5;

/** A wall is open if the walk across it is shorter than this many times the straight line. */
const LEAST_DETOUR = 1.3;
/** The share by which a scale may be off, if the sheet says it, and if it has to be measured or guessed. */
const [EXACT_SCALE, ROUGH_SCALE] = [0.03, 0.15];
/** A usable reading has no more than this share of its rooms cut off or merged, and this many leaks of each kind. */
const [MOST_LOST, MOST_LEAKS] = [0.1, 1];

export const MEASURES = "joined apart named shut outdoors exits realExits stairs lifts scale".split(" ");

const pointOf = (item) => (Array.isArray(item) ? item : item.at);
const squashed = (name) => name.replace(/\s/g, "").toLowerCase();

function count(items, isRight, placeOf = pointOf) {
  return { wrong: items.filter((item) => !isRight(item)).map(placeOf), tried: items.length };
}

function judgeRooms(graph, truth, { toWorld, door }) {
  const { nodes } = graph.toJSON();
  const rooms = truth.rooms.map((room) => {
    const [x, y] = toWorld(room.at);
    // A hair's breadth keeps the point off the edges between regions.
    const floor = SEARCH.flatMap((by) => [1, 0, -1, 0].map((dx, i) => [by * dx, by * [0, 1, 0, -1][i]]))
      .map(([dx, dy]) => [x + door * dx + 1e-7, y + door * dy + 1e-7])
      .find((point) => graph.regionIdAt(point) !== undefined);
    return { ...room, floor, found: floor && graph.rooms[nodes[graph.regionIdAt(floor)].attributes.room] };
  });
  const [first, ...others] = rooms;
  const isReached = ({ floor }) =>
    first.floor && floor && findPath(graph, first.floor, floor, { radius: BODY_RADIUS * door }).status === "ok";
  return {
    joined: count(truth.doorsDrawn ? others : [], isReached),
    apart: count(rooms, ({ found }) => found && rooms.filter((room) => room.found === found).length === 1),
    named: count(
      rooms.filter(({ label }) => truth.hasText && label),
      ({ found, label }) => found && squashed(found.name).includes(squashed(label)),
    ),
  };
}

function judgeBounds(graph, truth, { toWorld }) {
  const isShut = (ends) => {
    const [from, to] = ends.map(toWorld);
    const { status, length } = findPath(graph, from, to);
    return status !== "ok" || length >= LEAST_DETOUR * distance(from, to);
  };
  return {
    shut: count(truth.barriers, isShut, middleOf),
    outdoors: count([...truth.outside, ...truth.voids], (point) => graph.regionIdAt(toWorld(point)) === undefined),
  };
}

function judgeExits({ exits }, truth, { toWorld, toPlan, door }) {
  const isAt = ({ segment }, point) =>
    distance(nearestOn(segment, toWorld(point)), toWorld(point)) <= EXIT_REACH * door;
  return {
    exits: count(truth.exits, (point) => exits.some((exit) => isAt(exit, point))),
    realExits: count(
      exits,
      (exit) => [...truth.exits, ...truth.maybeExits].some((point) => isAt(exit, point)),
      ({ segment }) => toPlan(middleOf(segment)),
    ),
  };
}

function judgeSymbols({ attributes: { symbols = [] } }, truth, { toWorld, door }) {
  const isFound = (wanted) => (item) =>
    symbols.some(
      ({ kind, polygon }) => kind === wanted && depthIn(polygon, toWorld(pointOf(item))) >= -SYMBOL_REACH * door,
    );
  return { stairs: count(truth.stairs, isFound("stair")), lifts: count(truth.lifts, isFound("lift")) };
}

/**
 * Each of MEASURES as `{ wrong, tried }`, and `usable`: whether the reading is good enough to study after a glance.
 * `wrong` lists places in plan coordinates; for `scale`, it holds `[found ÷ true]`.
 */
export function judgeSheet(graph, truth) {
  if (!graph.attributes.fromPlan) throw new Error("the graph has no fromPlan, so it cannot be laid over its sheet");
  const [a, b, c, d, e, f] = graph.attributes.fromPlan;
  const metresPerUnit = Math.hypot(a, b);
  const overlay = {
    toWorld: ([x, y]) => [a * x + c * y + e, b * x + d * y + f],
    toPlan: ([x, y]) => [d * (x - e) - c * (y - f), a * (y - f) - b * (x - e)].map((value) => value / (a * d - b * c)),
    door: truth.doorWidth * metresPerUnit,
  };
  const tolerance = ["units", "stated", "given"].includes(truth.scaleFrom) ? EXACT_SCALE : ROUGH_SCALE;
  const ratios = truth.metresPerUnit ? [[metresPerUnit / truth.metresPerUnit]] : [];
  const verdict = Object.assign(
    ...[judgeRooms, judgeBounds, judgeExits, judgeSymbols].map((judge) => judge(graph, truth, overlay)),
    { scale: count(ratios, ([ratio]) => Math.abs(ratio - 1) < tolerance) },
  );
  const { joined, apart, shut, outdoors, realExits, scale } = verdict;
  const usable =
    [joined, apart].every(({ wrong, tried }) => wrong.length <= MOST_LOST * tried) &&
    [shut, outdoors].every(({ wrong }) => wrong.length <= MOST_LEAKS) &&
    [realExits, scale].every(({ wrong }) => wrong.length === 0);
  return { ...verdict, usable };
}
