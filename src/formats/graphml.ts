import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { escapeMarkup } from "./markup.js";
import { pointsText, ringText } from "./wkt.js";

const KEYS = {
  node: { x: "double", y: "double", area: "double", polygon: "string" },
  edge: { width: "double", segment: "string" },
};

/** The directed graph. GraphML has no type for lists, so polygons and segments are WKT text. */
export function toGraphMl(graph: Euclidean2DNavigationGraph): string {
  const { nodes, edges } = graph.toJSON();
  const data = (values: Record<string, number | string>): string =>
    Object.entries(values)
      .map(([key, value]) => `<data key="${key}">${value}</data>`)
      .join("");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...Object.entries(KEYS).flatMap(([owner, keys]) =>
      Object.entries(keys).map(
        ([name, type]) => `<key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
      ),
    ),
    '<graph id="floornav" edgedefault="directed">',
    ...nodes.map(
      ({ key, attributes: { x, y, polygon } }, id) =>
        `<node id="${escapeMarkup(key)}">${data({ x, y, area: graph.regions[id].area, polygon: `POLYGON (${ringText(polygon)})` })}</node>`,
    ),
    ...edges.map(
      ({ key, source, target, attributes: { width, segment } }) =>
        `<edge id="${escapeMarkup(key)}" source="${escapeMarkup(source)}" target="${escapeMarkup(target)}">${data({ width, segment: `LINESTRING ${pointsText(segment)}` })}</edge>`,
    ),
    "</graph>",
    "</graphml>\n",
  ].join("\n");
}
