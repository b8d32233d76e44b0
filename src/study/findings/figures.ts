// The runs' sums and the plan → the figures of report.json.

import { sumOf } from "../../base/statistics.js";
import type { Door } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { isScaleGuessed } from "../../graph/wording.js";
import { isClosed } from "../../picture/closed-marks.js";
import { doubtFigures } from "./doubts.js";
import type { HandCalculation } from "./hand-calculation.js";
import type { Occupancy } from "./occupancy.js";
import { rounded } from "./phrases.js";
import { type Site, type Terms, widthOfStair } from "./premises.js";
import type { ClosureFigures, DoorFigures, EvacuationReport, RoomFigures, StairFigures, Times } from "./report.js";
import { marginOf, runsNeededFor, timesOf } from "./spread.js";
import type { Tally } from "./tally.js";
import type { WaysOut } from "./ways-out.js";

/** All that a study has found out. Its files are a function of this. */
export interface Findings {
  readonly site: Site;
  readonly terms: Terms;
  readonly ways: WaysOut;
  readonly occupancy: Occupancy;
  readonly hand: HandCalculation;
  readonly tally: Tally;
  /** Without a tally where the exit is the only one, so that there was nothing to run. */
  readonly closures: readonly { readonly exit: string; readonly tally?: Tally }[];
}

/** In seconds: a shorter wait is no queue, but a step aside or a slow start. */
const LEAST_WAIT = 2;
/** A smaller mean of seconds or people rounds to nothing, and is shown as none. */
export const LEAST_SHOWN = 0.05;

export function figuresOf(findings: Findings): Omit<EvacuationReport, "warnings"> {
  const { site, terms, occupancy, hand, tally } = findings;
  const { graph } = site;
  const time = timesOf(tally.finished.map((run) => run.time));
  const doors = (exits: boolean): DoorFigures[] =>
    graph.doors.filter(({ exit }) => exit === exits).map((door) => doorFigures(graph, door, terms, tally));
  const rooms = graph.rooms.map((_, id) => roomFigures(findings, id));
  const doubts = doubtFigures(findings);
  return {
    provisional: doubts.some(({ severe }) => severe),
    people: occupancy.total,
    runs: terms.runs,
    unfinished: terms.runs - tally.finished.length,
    trapped: sumOf(occupancy.trapped, Number) + tally.trapped,
    scale: { value: graph.attributes.scale, estimated: isScaleGuessed(graph) },
    population: terms.population,
    time: roundedTimes(time),
    margin: tally.finished.length > 1 ? rounded(marginOf(time.sd, tally.finished.length)) : null,
    runsNeeded: runsNeededFor(time),
    handCalculation: rounded(hand.time),
    exits: doors(true),
    doors: doors(false),
    stairs: graph.stairs.map((_, stair) => stairFigures(findings, stair)),
    rooms,
    storeys: graph.storeys.map(({ name }, storey) => ({
      name,
      people: rounded(sumOf(rooms, (room) => (room.storey === name ? room.people : 0))),
      clearedAt: rounded(tally.meanStoreyClearedAt(storey)),
    })),
    closures: findings.closures.map((closure) => closureFigures(findings, closure)),
    doubts,
  };
}

/** The door or exit with the longest wait, if any is `least` seconds long. By default, that is a queue. */
export function worstQueue(doors: readonly DoorFigures[], least = LEAST_WAIT): DoorFigures | undefined {
  return doors.filter(({ longestWait }) => longestWait >= least).sort((a, b) => b.longestWait - a.longestWait)[0];
}

/** Whether `trapped` is the most of any run, as where people start decides whether they can leave. */
export function isTrappedAtMost({ trapped, rooms }: Pick<EvacuationReport, "trapped" | "rooms">): boolean {
  return sumOf(rooms, (room) => room.trapped) < trapped - 1e-9;
}

/** The room with the longest way out. */
export function farthestRoom(rooms: readonly RoomFigures[]): RoomFigures & { travelDistance: number } {
  const withWays = rooms.flatMap(({ travelDistance, ...room }) =>
    travelDistance === null ? [] : { ...room, travelDistance },
  );
  return withWays.sort((a, b) => b.travelDistance - a.travelDistance)[0];
}

function roundedTimes({ mean, sd, min, p95, max }: Times): Times {
  return { mean: rounded(mean), sd: rounded(sd), min: rounded(min), p95: rounded(p95), max: rounded(max) };
}

function storeyName({ storeys }: Euclidean2DNavigationGraph, storey?: number): { storey?: string } {
  return storey === undefined ? {} : { storey: storeys[storey].name };
}

function doorFigures(graph: Euclidean2DNavigationGraph, door: Door, { closed }: Terms, tally: Tally): DoorFigures {
  const { people, longestWait, longestQueue, last } = tally.meanDoor(door.name);
  return {
    name: door.name,
    ...storeyName(graph, door.storey),
    rooms: door.rooms.map((room) => graph.rooms[room].name),
    width: rounded(door.width),
    closed: isClosed(graph, door, closed),
    people: rounded(people),
    longestWait: rounded(longestWait),
    longestQueue: rounded(longestQueue),
    lastOut: rounded(last),
  };
}

function roomFigures({ site: { graph }, ways, occupancy, tally }: Findings, id: number): RoomFigures {
  const { name, storey, area } = graph.rooms[id];
  const { people, trapped, clearedAt } = tally.meanRoom(id);
  const distance = ways.farthest[id]?.distance;
  return {
    name,
    ...storeyName(graph, storey),
    area: rounded(area),
    people: rounded(people + occupancy.trapped[id]),
    trapped: rounded(trapped + occupancy.trapped[id]),
    travelDistance: distance === undefined ? null : rounded(distance),
    clearedAt: ways.isShutIn[id] ? null : rounded(clearedAt),
  };
}

function stairFigures({ site: { graph }, terms, tally }: Findings, index: number): StairFigures {
  const stair = graph.stairs[index];
  const room = graph.rooms.findIndex((each) => each.stair === index);
  const { users, mostAtOnce, clearedAt } = tally.meanRoom(room);
  const ends = graph.doors.filter(({ rooms }) => rooms.includes(room));
  return {
    name: stair.name,
    from: graph.storeys[stair.from].name,
    to: graph.storeys[stair.to].name,
    width: rounded(widthOfStair(stair)),
    closed: terms.closed.includes(stair.name),
    people: rounded(users),
    mostAtOnce: rounded(mostAtOnce),
    longestWait: rounded(Math.max(0, ...ends.map(({ name }) => tally.meanDoor(name).longestWait))),
    clearedAt: rounded(clearedAt),
  };
}

function closureFigures(
  { site: { graph }, terms, occupancy, tally: open }: Findings,
  { exit, tally }: Findings["closures"][number],
): ClosureFigures {
  const times = tally?.finished.map((run) => run.time) ?? [];
  const before = new Map(open.finished.map(({ run, time }) => [run, time]));
  // A run has the same people with the exit and without it, so the two times are a pair.
  const changes = (tally?.finished ?? []).flatMap(({ run, time }) =>
    before.has(run) ? time - (before.get(run) as number) : [],
  );
  const queue = tally && worstQueue(graph.doors.map((door) => doorFigures(graph, door, terms, tally)));
  return {
    exit,
    trapped: tally ? sumOf(occupancy.trapped, Number) + tally.trapped : occupancy.total,
    unfinished: tally?.unfinished ?? 0,
    time: times.length > 0 ? roundedTimes(timesOf(times)) : { mean: null, sd: null, min: null, p95: null, max: null },
    margin: changes.length > 1 ? rounded(marginOf(timesOf(changes).sd, changes.length)) : null,
    worstQueue: queue ? { name: queue.name, longestWait: queue.longestWait } : null,
  };
}
