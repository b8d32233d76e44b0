import { packPolygons, ringAt } from "../geometry/polygons.js";
import type { Layout } from "./graph-data.js";
import { Euclidean2DNavigationGraph } from "./navigation-graph.js";
import type { Building } from "./storeys.js";

/**
 * One storey of a building, as a graph without storeys. Regions and passages keep their keys. The stairs that end on
 * it are rooms with no region, so that their doors still have two sides.
 */
export function storeyGraph(graph: Euclidean2DNavigationGraph, storey: number): Euclidean2DNavigationGraph {
  const { attributes, regions, tails, heads, segments, layout, regionLabels, passageLabels } = graph.data;
  const { storeys, sheetOf } = graph.data.building as Building;
  const { name: _, elevation: __, windows = [], ...plan } = storeys[storey];
  const kept = [...sheetOf.keys()].filter((region) => sheetOf[region] === storey);
  const ids = new Map(kept.map((region, id) => [region, id]));
  const passages = [...tails.keys()].filter((p) => ids.has(tails[p]) && ids.has(heads[p]));
  const [ownTails, ownHeads] = [tails, heads].map((ends) =>
    Int32Array.from(passages, (p) => ids.get(ends[p]) as number),
  );
  return Euclidean2DNavigationGraph.wrap({
    attributes: { ...attributes, ...plan },
    regions: packPolygons(kept.map((region) => ringAt(regions, region))),
    tails: ownTails,
    heads: ownHeads,
    segments: Float64Array.from(passages.flatMap((p) => [...segments.subarray(4 * p, 4 * p + 4)])),
    regionLabels: kept.map((region) => regionLabels?.[region] ?? { key: String(region) }),
    passageLabels: passages.map((p) => passageLabels?.[p] ?? { key: String(p) }),
    layout: layout && { ...layoutOn(layout, storey, kept), windows },
  });
}

function layoutOn(
  { rooms, doors, roomOf, doubts }: Layout,
  storey: number,
  regions: number[],
): Omit<Layout, "windows"> {
  const ownDoors = doors.filter((door) => door.storey === storey);
  const used = new Set([...regions.map((region) => roomOf[region]), ...ownDoors.flatMap((door) => door.rooms)]);
  const kept = [...rooms.keys()].filter((room) => used.has(room));
  const ids = new Map(kept.map((room, id) => [room, id]));
  const idOf = (room: number): number => ids.get(room) as number;
  return {
    rooms: kept.map((room) => rooms[room]),
    doors: ownDoors.map((door) => ({ ...door, rooms: door.rooms.map(idOf) })),
    roomOf: Int32Array.from(regions, (region) => idOf(roomOf[region])),
    doubts: doubts.filter((doubt) => doubt.storey === storey),
  };
}
