// Which rooms are red.
import { DisjointSets } from "../../../base/disjoint-sets.js";
import { GraphEnvironment } from "../../../crowd/environment/walled-environment.js";
import { ringAt } from "../../../geometry/polygons.js";
import { centroidOf, signedArea } from "../../../geometry/ring.js";
import { unitOf } from "../../../graph/formats/wording.js";
import type { Doubt, Room } from "../../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../../graph/navigation-graph.js";
import { findShutIn, radiusOf } from "../../../study/findings/shut-in.js";

export const NARROW_WAY = "narrow-way";

export interface Trapped {
  /** Each room that has no way out, with a number that it shares with the rooms that are joined to it. */
  readonly rooms: ReadonlyMap<Room, number>;
  /** For the groups whose ways out are all too narrow. The graph has its own for those with none at all. */
  readonly doubts: readonly Doubt[];
}

export function findTrapped(graph: Euclidean2DNavigationGraph): Trapped {
  const { length: outdoors } = graph.rooms;
  const joined = new DisjointSets(outdoors + 1);
  for (const door of graph.doors) joined.join(door.rooms[0], door.rooms[1] ?? outdoors);
  const isSealed = (room: number): boolean => joined.find(room) !== joined.find(outdoors);
  const narrow = narrowGroups(graph, isSealed);
  const groups = graph.rooms.flatMap((room, id): [Room, number][] =>
    isSealed(id) ? [[room, joined.find(id)]] : narrow.has(id) ? [[room, outdoors + 1 + (narrow.get(id) ?? 0)]] : [],
  );
  return { rooms: new Map(groups), doubts: doubtsFor(graph, narrow) };
}

/** The rooms in which a study would find people trapped although doors lead out, each with its group. */
function narrowGroups(graph: Euclidean2DNavigationGraph, isSealed: (room: number) => boolean): Map<number, number> {
  if (unitOf(graph) !== "m" || graph.exits.length === 0) return new Map();
  const radius = radiusOf("design");
  const { standingArea, isShutIn } = findShutIn(graph, new GraphEnvironment(graph), radius);
  const isNarrow = (room: number): boolean => isShutIn[room] && standingArea[room] > 0 && !isSealed(room);
  const joined = new DisjointSets(graph.rooms.length);
  for (const { rooms, width, exit } of graph.doors)
    if (!exit && width >= 2 * radius && rooms.every(isNarrow)) joined.join(rooms[0], rooms[1]);
  return new Map([...graph.rooms.keys()].filter(isNarrow).map((room) => [room, joined.find(room)]));
}

/** One for each group, in its largest region that is on a storey. */
function doubtsFor(graph: Euclidean2DNavigationGraph, groups: ReadonlyMap<number, number>): Doubt[] {
  const largest = new Map<number, { area: number; doubt: Doubt }>();
  for (let region = 0; region < graph.regionCount; region++) {
    const room = graph.roomIdOf(region) as number;
    const [group, { name, storey }] = [groups.get(room), graph.rooms[room]];
    if (group === undefined || storey === undefined) continue;
    const ring = ringAt(graph.data.regions, region);
    if (signedArea(ring) <= (largest.get(group)?.area ?? 0)) continue;
    const message = `every way out of ${name} is too narrow for a person`;
    const doubt = { kind: NARROW_WAY, message, at: centroidOf(ring), storey };
    largest.set(group, { area: signedArea(ring), doubt });
  }
  return [...largest.values()].map(({ doubt }) => doubt);
}
