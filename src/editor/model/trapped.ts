// What is red.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { sumOf } from "../../base/statistics.js";
import { GraphEnvironment } from "../../crowd/environment/walled-environment.js";
import { centroidOf, type Ring, ringContains, signedArea } from "../../geometry/ring.js";
import type { Doubt, Room } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { unitOf } from "../../graph/wording.js";
import { findShutIn, radiusOf, type ShutIn } from "../../study/findings/shut-in.js";

export const NARROW_WAY = "narrow-way";
/** In m², of where a body's centre can be. A smaller part of a room is a gap between furniture. */
const LEAST_NOOK = 0.25;

/** A part of a room that is cut off from the rest of it by ways that are too narrow. */
export interface Nook {
  readonly doubt: Doubt;
  /** Where a person's centre can be in it. */
  readonly cells: readonly Ring[];
}

export interface Trapped {
  /** Each room that has no way out, with a number that it shares with the rooms that are joined to it. */
  readonly rooms: ReadonlyMap<Room, number>;
  readonly nooks: readonly Nook[];
  /** For the ways that are too narrow. The graph has its own for the rooms with no way at all. */
  readonly doubts: readonly Doubt[];
}

type Cells = ShutIn["stranded"];

export function findTrapped(graph: Euclidean2DNavigationGraph): Trapped {
  const { length: outdoors } = graph.rooms;
  const joined = new DisjointSets(outdoors + 1);
  for (const door of graph.doors) joined.join(door.rooms[0], door.rooms[1] ?? outdoors);
  const isSealed = (room: number): boolean => joined.find(room) !== joined.find(outdoors);
  const rooms = new Map(graph.rooms.flatMap((room, id) => (isSealed(id) ? [[room, joined.find(id)]] : [])));
  if (unitOf(graph) !== "m" || graph.exits.length === 0) return { rooms, nooks: [], doubts: [] };

  // As in a study, with its usual population.
  const { stranded, isShutIn } = findShutIn(graph, new GraphEnvironment(graph), radiusOf("design"));
  const behindNarrows = stranded.filter(({ room }) => !isSealed(room));
  const inRooms = behindNarrows.filter(({ room }) => isShutIn[room]);
  const groups = new DisjointSets(outdoors);
  for (const cells of grouped(inRooms, ({ floor }) => floor))
    for (const { room } of cells) groups.join(cells[0].room, room);
  for (const { room } of inRooms) rooms.set(graph.rooms[room], outdoors + 1 + groups.find(room));
  const doubts = grouped(inRooms, ({ room }) => groups.find(room)).flatMap((cells) => doubtAbout(graph, cells, ""));
  const nooks = grouped(
    behindNarrows.filter(({ room }) => !isShutIn[room]),
    ({ floor, room }) => floor * outdoors + room,
  )
    .filter((cells) => sumOf(cells, ({ ring }) => signedArea(ring)) >= LEAST_NOOK)
    .flatMap((cells) =>
      doubtAbout(graph, cells, "a part of ").map((doubt) => ({ doubt, cells: cells.map(({ ring }) => ring) })),
    );
  return { rooms, nooks, doubts: [...doubts, ...nooks.map(({ doubt }) => doubt)] };
}

export function roomUnder(graph: Euclidean2DNavigationGraph, { at, storey = 0 }: Doubt): Room | undefined {
  return graph.roomAt([...at, graph.storeys[storey].name]);
}

/** Whether the place of a doubt is floor that is not red. */
export function hasWayOut(graph: Euclidean2DNavigationGraph, doubt: Doubt): boolean {
  const { rooms, nooks } = findTrapped(graph);
  const room = roomUnder(graph, doubt);
  const isIn = (nook: Nook): boolean =>
    nook.doubt.storey === doubt.storey && nook.cells.some((cell) => ringContains(cell, ...doubt.at));
  return room !== undefined && !rooms.has(room) && !nooks.some(isIn);
}

function grouped(cells: Cells, keyOf: (cell: Cells[number]) => number): Cells[] {
  const groups = new Map<number, Cells[number][]>();
  for (const cell of cells) if (!groups.get(keyOf(cell))?.push(cell)) groups.set(keyOf(cell), [cell]);
  return [...groups.values()];
}

/** In the largest of the cells that are on a storey; none if all are on a stair. */
function doubtAbout({ rooms }: Euclidean2DNavigationGraph, cells: Cells, part: string): Doubt[] {
  return cells
    .filter(({ room }) => rooms[room].stair === undefined)
    .sort((a, b) => signedArea(b.ring) - signedArea(a.ring))
    .slice(0, 1)
    .map(({ room, ring }) => ({
      kind: NARROW_WAY,
      message: `every way out of ${part}${rooms[room].name} is too narrow for a person`,
      at: centroidOf(ring),
      storey: rooms[room].storey,
    }));
}
