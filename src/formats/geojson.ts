import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";

/** A polygon for each region and a line for each passage. Coordinates are the graph's own, not longitude and latitude. */
export function toGeoJson(graph: Euclidean2DNavigationGraph): string {
  const { nodes, edges } = graph.toJSON();
  const regions = nodes.map(({ key, attributes: { polygon, ...rest } }, id) => ({
    type: "Feature",
    geometry: { type: "Polygon", coordinates: [[...polygon, polygon[0]]] },
    properties: { ...rest, kind: "region", key, area: graph.regions[id].area },
  }));
  const passages = edges.map(({ attributes: { segment, ...rest }, ...ends }) => ({
    type: "Feature",
    geometry: { type: "LineString", coordinates: segment },
    properties: { ...rest, kind: "passage", ...ends },
  }));
  return `{"type":"FeatureCollection","features":[\n${[...regions, ...passages].map((feature) => JSON.stringify(feature)).join(",\n")}\n]}\n`;
}
