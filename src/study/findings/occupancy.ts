import { FloornavError, quote } from "../../base/errors.js";
import { sumOf } from "../../base/statistics.js";
import { formatNumber } from "../../base/text.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Terms } from "./premises.js";
import type { WaysOut } from "./ways-out.js";

/** Who is where at the start. */
export interface Occupancy {
  /** With the trapped. */
  readonly total: number;
  /** Those in rooms that state their people. */
  readonly stated: number;
  /** The floor over which the others are spread. */
  readonly spreadArea: number;
  /** Each is placed at random over its rooms, anew in every run. The trapped are in none. */
  readonly groups: readonly { readonly rooms: readonly number[]; readonly count: number }[];
  /** For each room: the people who are shut in it, and those who are expected to start in it and are not. */
  readonly trapped: readonly number[];
  readonly expected: readonly number[];
}

/** People to a m². A denser crowd cannot be placed, and is a sign of a wrong scale. */
const DENSEST = 5;
/** In m²: a room with less for a body's centre is a duct or a niche, and gets nobody unless it asks. */
const LEAST_STANDING = 0.1;

export function occupancyOf({ rooms }: Euclidean2DNavigationGraph, ways: WaysOut, terms: Terms): Occupancy {
  const areaOf = (some: readonly number[]): number => sumOf(some, (room) => rooms[room].area);
  const ids = [...rooms.keys()];
  const stated = ids.filter((room) => rooms[room].people !== undefined);
  const spread = ids.filter(
    (room) =>
      rooms[room].people === undefined && rooms[room].stair === undefined && ways.standingArea[room] >= LEAST_STANDING,
  );
  const spreadArea = areaOf(spread);
  const headcount = (density: number): number =>
    // The smallest flat still has somebody in it.
    Math.max(Math.round(density * spreadArea), Number(density > 0 && spread.length > 0 && stated.length === 0));
  const count = terms.people ?? headcount(terms.density as number);
  if (count > 0 && spread.length === 0)
    throw new FloornavError(
      stated.length > 0
        ? "every room states its people, so --people has nowhere to put more; leave it out"
        : "no room is large enough to stand in; check --scale",
    );

  const trapped = rooms.map(() => 0);
  const groups = stated.flatMap((room) => {
    const people = Math.round(rooms[room].people as number);
    if (ways.isShutIn[room]) trapped[room] = people;
    return ways.isShutIn[room] ? [] : [{ rooms: [room], count: people }];
  });
  const [shutIn, free] = [true, false].map((isShutIn) => spread.filter((room) => ways.isShutIn[room] === isShutIn));
  const lost = Math.round((count * areaOf(shutIn)) / (spreadArea || 1));
  const shares = apportion(
    lost,
    shutIn.map((room) => rooms[room].area),
  );
  for (const [k, room] of shutIn.entries()) trapped[room] = shares[k];
  groups.push({ rooms: free, count: count - lost });

  const expected = rooms.map(() => 0);
  for (const group of groups) {
    const area = areaOf(group.rooms);
    const where = group.rooms.length === 1 ? quote(rooms[group.rooms[0]].name) : "the rooms";
    if (group.count > DENSEST * area)
      throw new FloornavError(
        `${group.count} people do not fit in the ${formatNumber(area, 1)} m² of ${where}, as that is over ${DENSEST} to a m²; give fewer, or check --scale`,
      );
    for (const room of group.rooms) expected[room] = (group.count * rooms[room].area) / area;
  }
  const statedCount = sumOf(stated, (room) => Math.round(rooms[room].people as number));
  return {
    total: count + statedCount,
    stated: statedCount,
    spreadArea,
    groups: groups.filter((group) => group.count > 0),
    trapped,
    expected,
  };
}

/** Whole shares of a count, by largest remainder. */
function apportion(count: number, weights: readonly number[]): number[] {
  const total = sumOf(weights, Number);
  const exact = weights.map((weight) => (count * weight) / total);
  const shares = exact.map(Math.floor);
  const byRemainder = [...exact.keys()].sort((a, b) => exact[b] - shares[b] - (exact[a] - shares[a]));
  for (const k of byRemainder.slice(0, count - sumOf(shares, Number))) shares[k]++;
  return shares;
}
