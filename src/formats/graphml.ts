import { escapeMarkup } from "../base/markup.js";
import { distanceToSegment, lerp } from "../geometry/point.js";
import type { Door } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { isScaleGuessed, levelNames } from "../graph/wording.js";
import { pointsText, ringText } from "./wkt.js";

const KEYS = {
  node: { x: "double", y: "double", area: "double", polygon: "string" },
  edge: { width: "double", segment: "string" },
};
const LAYOUT_KEYS = {
  graph: { rooms: "string", doors: "string", windows: "string", doubts: "string" },
  node: { room: "int", roomName: "string" },
  edge: { door: "string" },
};
const BUILDING_KEYS = {
  graph: { storeys: "string", stairs: "string" },
  node: { z: "double", storey: "int", storeyName: "string", stair: "int", stairName: "string" },
};
const GUESS_KEYS = { graph: { scaleEstimated: "boolean" } };

type Values = Record<string, number | string | boolean | undefined>;

/**
 * The directed graph. GraphML has no type for lists, so polygons and segments are WKT text. Rooms and doors are JSON
 * text on the graph: as nodes and edges of their own, they would change what algorithms find.
 */
export function toGraphMl(graph: Euclidean2DNavigationGraph): string {
  const { nodes, edges } = graph.toJSON();
  const { layout, building } = graph.data;
  const keys = [
    KEYS,
    layout ? LAYOUT_KEYS : {},
    building ? BUILDING_KEYS : {},
    isScaleGuessed(graph) ? GUESS_KEYS : {},
  ];
  const doors = doorsOfPassages(graph);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys.flatMap(declarations),
    `<graph id="floornav" edgedefault="directed">${data(graphValues(graph))}`,
    ...nodes.map(({ key, attributes: { x, y, z, storey, stair, polygon } }, id) => {
      const room = graph.roomIdOf(id);
      const values = { x, y, area: graph.regions[id].area, polygon: `POLYGON (${ringText(polygon)})` };
      const roomName = room === undefined ? undefined : graph.rooms[room].name;
      const level = building && { z, storey, stair, ...levelNames(graph, { storey, stair }) };
      return `<node id="${escapeMarkup(key)}">${data({ ...values, room, roomName, ...level })}</node>`;
    }),
    ...edges.map(
      ({ key, source, target, attributes: { width, segment } }, p) =>
        `<edge id="${escapeMarkup(key)}" source="${escapeMarkup(source)}" target="${escapeMarkup(target)}">${data({ width, segment: `LINESTRING ${pointsText(segment)}`, door: doors[p]?.name })}</edge>`,
    ),
    "</graph>",
    "</graphml>\n",
  ].join("\n");
}

function declarations(owners: Record<string, Record<string, string>>): string[] {
  return Object.entries(owners).flatMap(([owner, keys]) =>
    Object.entries(keys).map(
      ([name, type]) => `<key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
    ),
  );
}

function data(values: Values): string {
  return Object.entries(values)
    .map(([key, value]) => (value === undefined ? "" : `<data key="${key}">${escapeMarkup(String(value))}</data>`))
    .join("");
}

function graphValues(graph: Euclidean2DNavigationGraph): Values {
  const lists = graph.data.layout ? (Object.keys(LAYOUT_KEYS.graph) as (keyof typeof LAYOUT_KEYS.graph)[]) : [];
  return {
    ...Object.fromEntries(lists.map((name) => [name, JSON.stringify(graph[name])])),
    ...(graph.data.building && { storeys: JSON.stringify(graph.storeys), stairs: JSON.stringify(graph.stairs) }),
    scaleEstimated: isScaleGuessed(graph) || undefined,
  };
}

/** For each passage from one room into another, the nearest door between those two. */
function doorsOfPassages(graph: Euclidean2DNavigationGraph): (Door | undefined)[] {
  const { tails, heads } = graph.data;
  return Array.from(tails, (tail, p) => {
    const [from, to] = [tail, heads[p]].map((region) => graph.roomIdOf(region) ?? -1);
    if (from === to) return undefined;
    const middle = lerp(...graph.passages[p].passageShapeOnTail, 0.5);
    return graph.doors
      .filter(({ rooms }) => rooms.includes(from) && rooms.includes(to))
      .sort((a, b) => distanceToSegment(...a.segment, middle) - distanceToSegment(...b.segment, middle))[0];
  });
}
