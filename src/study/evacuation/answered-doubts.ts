import { DisjointSets } from "../../base/disjoint-sets.js";
import { distanceToSegment } from "../../geometry/point.js";
import type { Door, Doubt, Layout } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { waysOut } from "../../meshing/pipeline/layout.js";

/** In metres: a doubt this near to an added exit is about the same opening. */
const SAME_OPENING = 0.5;

/**
 * The graph's doubts once it has `doors`, among which are new exits. Those about rooms that can now be left are gone,
 * and the others stay as they were, severe or accepted. Rooms that are still cut off, and have no doubt, get one.
 */
export function doubtsWith(graph: Euclidean2DNavigationGraph, doors: readonly Door[]): Doubt[] {
  const { rooms, roomOf, doubts } = graph.data.layout as Layout;
  const outdoors = rooms.length;
  const joined = new DisjointSets(outdoors + 1);
  const ways = doors.flatMap((door) => (door.exit ? door.rooms.map((room) => ({ ...door, rooms: [room] })) : [door]));
  for (const way of ways) joined.join(way.rooms[0], way.rooms[1] ?? outdoors);
  const groupOf = ({ at, storey = 0 }: Doubt): number | undefined => {
    const room = graph.roomIdOf(graph.regionOn(at, storey));
    return room === undefined ? undefined : joined.find(room);
  };
  const isAboutWayOut = ({ kind }: Doubt): boolean => kind === "unreachable-room" || kind === "no-stair";
  const added = doors.filter((door) => !graph.doors.includes(door));
  const isAnswered = (doubt: Doubt): boolean => {
    if (isAboutWayOut(doubt)) return groupOf(doubt) === joined.find(outdoors);
    const isAt = ({ segment, storey }: Door): boolean =>
      storey === doubt.storey && distanceToSegment(...segment, doubt.at) <= SAME_OPENING;
    return doubt.kind === "no-exit" || (doubt.kind === "upper-exit" && added.some(isAt));
  };
  const standing = doubts.filter((doubt) => !isAnswered(doubt));

  const places = rooms.map((_, room) => graph.regions[roomOf.indexOf(room)]?.centroid ?? [0, 0]);
  const isTold = (doubt: Doubt): boolean =>
    standing
      .filter(isAboutWayOut)
      .some((old) => groupOf(old) === groupOf(doubt) || (old.kind === "no-stair" && old.storey === doubt.storey));
  // "No exit" stands at the main part of the building. An exit from some other part does not help that.
  const main = doubts.filter(({ kind }) => kind === "no-exit").map(groupOf);
  const fresh = waysOut(rooms, ways, places)
    .filter((doubt) => !isTold(doubt))
    .map((doubt) => (main.includes(groupOf(doubt)) ? { ...doubt, severe: true } : doubt));
  return [...fresh, ...standing];
}
