import type { Ring } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { isScaleGuessed, levelNames } from "../graph/wording.js";
import { roomOutlines } from "../planning/outlines.js";

/**
 * A polygon for each region and a line for each passage, and then any rooms, doors, windows and doubts.
 * Coordinates are the graph's own, not longitude and latitude. In a building, each feature names its storey or stair.
 */
export function toGeoJson(graph: Euclidean2DNavigationGraph): string {
  const { nodes, edges } = graph.toJSON();
  const regions = nodes.map(({ key, attributes: { polygon, ...rest } }, id) => {
    const room = graph.roomIdOf(id);
    const named = room === undefined ? {} : { roomName: graph.rooms[room].name };
    return feature("Polygon", [closed(polygon)], {
      ...rest,
      ...named,
      kind: "region",
      key,
      area: graph.regions[id].area,
    });
  });
  const passages = edges.map(({ attributes: { segment, ...rest }, ...ends }, p) => {
    const { storey, stair } = nodes[graph.data.tails[p]].attributes;
    return feature("LineString", segment, {
      ...rest,
      ...(graph.data.building && { storey, stair }),
      kind: "passage",
      ...ends,
    });
  });
  // Each feature says so, as a GIS shows a feature's properties and hides the collection's.
  const guess = isScaleGuessed(graph) ? { scaleEstimated: true } : {};
  const lines = [...regions, ...passages, ...(graph.data.layout ? layoutFeatures(graph) : [])].map((each) =>
    JSON.stringify({ ...each, properties: { ...each.properties, ...levelNames(graph, each.properties), ...guess } }),
  );
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}

interface Feature {
  readonly type: "Feature";
  readonly geometry: object | null;
  readonly properties: object;
}

function feature(type: string, coordinates: readonly unknown[], properties: object): Feature {
  return { type: "Feature", geometry: coordinates.length > 0 ? { type, coordinates } : null, properties };
}

function closed(ring: Ring): Ring {
  return [...ring, ring[0]];
}

function layoutFeatures(graph: Euclidean2DNavigationGraph): Feature[] {
  const rooms = roomOutlines(graph).map((parts, room) => {
    const polygons = parts.map((rings) => rings.map(closed));
    const properties = { ...graph.rooms[room], kind: "room", room };
    return parts.length === 1
      ? feature("Polygon", polygons[0], properties)
      : feature("MultiPolygon", polygons, properties);
  });
  return [
    ...rooms,
    ...graph.doors.map(({ segment, ...door }) =>
      feature("LineString", segment, { ...door, kind: door.exit ? "exit" : "door" }),
    ),
    ...(graph.data.layout?.windows ?? []).map((segment) => feature("LineString", segment, { kind: "window" })),
    ...graph.storeys.flatMap(({ windows = [] }, storey) =>
      windows.map((segment) => feature("LineString", segment, { kind: "window", storey })),
    ),
    ...graph.doubts.map(({ at, kind, ...doubt }) => feature("Point", at, { ...doubt, kind: "doubt", doubt: kind })),
  ];
}
