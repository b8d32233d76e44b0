// The hydraulic method of the SFPE Handbook, on the rooms and doors alone. It uses nothing of the simulation.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { sinkSide } from "../../base/min-cut.js";
import { sumOf } from "../../base/statistics.js";
import type { Door } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { isClosed } from "../../picture/closed-marks.js";
import { type Terms, widthOfStair } from "./premises.js";
import type { WaysOut } from "./ways-out.js";

/** In m/s; in people a second for each metre of effective width; and the metres beside each jamb that nobody uses. */
export const SFPE = { speed: 1.19, doorFlow: 1.3, stairFlow: 1.01, boundary: 0.15 } as const;

export interface HandCalculation {
  /** The longer of the two. */
  readonly time: number;
  /** The first to set off start a queue at the tightest doors, and the last in it walks on from there. */
  readonly queuing: {
    readonly time: number;
    readonly delay: number;
    readonly doors: readonly string[];
    readonly people: number;
    /** People a second. */
    readonly capacity: number;
    readonly distance: number;
  };
  /** The last to set off has the longest walk. */
  readonly walking: { readonly time: number; readonly delay: number; readonly distance: number };
}

interface Link {
  readonly door: Door;
  readonly capacity: number;
}

/** @param people Those who start in each room, and can leave it. */
export function calculateByHand(
  graph: Euclidean2DNavigationGraph,
  ways: WaysOut,
  people: readonly number[],
  { closed, delay }: Pick<Terms, "closed" | "delay">,
): HandCalculation {
  const count = sumOf(people, Number);
  const [first, last] = [1, count].map((rank) => delay?.quantile(rank / (count + 1)) ?? 0);
  const links = graph.doors
    .filter((door) => !isClosed(graph, door, closed) && !ways.tooNarrow.includes(door))
    .map((door) => ({ door, capacity: capacityOf(graph, door) }));
  const { cut, behind } = tightestCut(links, people);
  const capacity = sumOf(cut, (link) => link.capacity);
  const onward = Math.max(0, ...cut.map(({ door }) => ways.beyond(door)));
  const queuing = {
    time: first + (behind > 0 ? behind / capacity : 0) + onward / SFPE.speed,
    delay: first,
    doors: cut.map(({ door }) => door.name),
    people: behind,
    capacity,
    distance: onward,
  };
  const distance = people.reduce(
    (most, n, room) => Math.max(most, n > 0 ? (ways.farthest[room]?.distance ?? 0) : 0),
    0,
  );
  const walking = { time: last + distance / SFPE.speed, delay: last, distance };
  return { time: Math.max(queuing.time, walking.time), queuing, walking };
}

function capacityOf({ rooms, stairs }: Euclidean2DNavigationGraph, door: Door): number {
  const stair = door.rooms.map((room) => rooms[room].stair).find((each) => each !== undefined);
  const effective = (width: number): number => Math.max(0, width - 2 * SFPE.boundary);
  const asDoor = SFPE.doorFlow * effective(door.width);
  return stair === undefined ? asDoor : Math.min(asDoor, SFPE.stairFlow * effective(widthOfStair(stairs[stair])));
}

/**
 * The doors that have the most people behind them for what they can pass. Within that time everybody can flow out, as a
 * maximum flow equals a minimum cut. Dinkelbach's method: cut with the time so far, and take the new cut's time.
 */
function tightestCut(links: readonly Link[], people: readonly number[]): { cut: Link[]; behind: number } {
  // Each exit is a node beyond the rooms, which drains.
  const exits = links.filter(({ door }) => door.exit);
  const supply = [...people, ...exits.map(() => 0)];
  const doors = links.filter(({ door }) => !door.exit);
  let best = { cut: [] as Link[], behind: 0 };
  for (let time = 1e-6; ; ) {
    const isOut = sinkSide(
      supply,
      [...people.map(() => 0), ...exits.map(({ capacity }) => capacity * time)],
      [
        ...doors.map(({ door, capacity }) => [door.rooms[0], door.rooms[1], capacity * time] as const),
        ...exits.flatMap(({ door }, k) => door.rooms.map((room) => [room, people.length + k, Infinity] as const)),
      ],
    );
    // Rooms that no door leads out of are no part of any queue.
    const groups = groupsBehind(doors, people.length, (room) => !isOut[room]).map((rooms) => ({
      behind: sumOf([...rooms], (room) => people[room]),
      cut: links.filter(
        ({ door }) =>
          door.rooms.filter((room) => rooms.has(room)).length === 1 || (door.exit && rooms.has(door.rooms[0])),
      ),
    }));
    const timeOf = ({ behind, cut }: typeof best): number => behind / sumOf(cut, ({ capacity }) => capacity);
    const [worst] = groups.filter((group) => timeOf(group) < Infinity).sort((a, b) => timeOf(b) - timeOf(a));
    if (!worst || timeOf(worst) <= time * (1 + 1e-9)) return best;
    [best, time] = [worst, timeOf(worst)];
  }
}

/** The sets of rooms behind a cut that doors join. */
function groupsBehind(doors: readonly Link[], count: number, isBehind: (room: number) => boolean): Set<number>[] {
  const joined = new DisjointSets(count);
  for (const { door } of doors) if (door.rooms.every(isBehind)) joined.join(door.rooms[0], door.rooms[1]);
  const groups = new Map<number, Set<number>>();
  for (let room = 0; room < count; room++)
    if (isBehind(room)) groups.set(joined.find(room), (groups.get(joined.find(room)) ?? new Set()).add(room));
  return [...groups.values()];
}
