// What a change does to a version 1 building besides what was meant. Version 2 has neither fault.
import { sumOf } from "../../base/statistics.js";
import { ringAt } from "../../geometry/polygons.js";
import { centroidOf } from "../../geometry/ring.js";
import type { Door, Layout } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Built } from "./builder.js";
import type { Building } from "./building.js";
import { isRoomEdit } from "./room-edits.js";

/** The name of something that has none of its own. */
const NUMBERED = /^(room|door|exit) \d+$/;

interface State {
  readonly building: Building;
  readonly built: Built;
}

/** Builds a changed building. Version 1 is kept until it would lose people, or renumber what version 2 would not. */
export function inBestVersion(before: State, building: Building, build: (building: Building) => Built): State {
  const built = build(building);
  if (building.version === 2) return { building, built };
  const loses = peopleLost({ building, built }) > peopleLost(before);
  const moves = renumbered(before.built.graph, built.graph);
  if (!loses && moves === 0) return { building, built };
  const raised: Building = { ...building, version: 2 };
  const other = build(raised);
  const isBetter = loses || renumbered(before.built.graph, other.graph) < moves;
  return isBetter ? { building: raised, built: other } : { building, built };
}

/** How many people the edits state that the graph's rooms lack, as only a room's last count holds. */
function peopleLost({ building: { storeys }, built: { graph, faults } }: State): number {
  const stated = storeys.flatMap(({ edits }) => edits.filter(isRoomEdit)).filter(({ at }) => !faults.has(at));
  return sumOf(stated, ({ people = 0 }) => people) - sumOf(graph.rooms, ({ people = 0 }) => people);
}

/** How many rooms and doors are as they were, but for their number. */
function renumbered(before: Euclidean2DNavigationGraph, after: Euclidean2DNavigationGraph): number {
  if (before.storeys.length !== after.storeys.length) return 0;
  const isOther = (was: string, is = was): number => Number(was !== is && NUMBERED.test(was) && NUMBERED.test(is));
  const placeOf = ({ storey, segment }: Door): string => String([storey, segment]);
  const doorNames = new Map(after.doors.map((door) => [placeOf(door), door.name]));
  const regionOf = new Map(Array.from((before.data.layout as Layout).roomOf, (room, region) => [room, region]));
  const rooms = sumOf([...regionOf], ([room, region]) => {
    const { name, area, storey, stair } = before.rooms[room];
    if (storey === undefined || stair !== undefined) return 0;
    const now = after.roomAt([...centroidOf(ringAt(before.data.regions, region)), after.storeys[storey].name]);
    return now?.area === area ? isOther(name, now.name) : 0;
  });
  return rooms + sumOf(before.doors, (door) => isOther(door.name, doorNames.get(placeOf(door))));
}
