import { distance, type Point } from "../geometry/point.js";
import { pointAt, ringAt } from "../geometry/polygons.js";
import { centroidOf } from "../geometry/ring.js";
import { Frame } from "./frame.js";
import type { GraphAttributes, GraphData } from "./graph-data.js";

export const GRAPH_FORMAT = "floornav-graph";
export const GRAPH_VERSION = 1;

export type RegionAttributes = { polygon: Point[]; x: number; y: number };
export type PassageAttributes = { segment: [Point, Point]; width: number };

/** The graph file: a graphology serialisation. */
export interface GraphJson {
  options: { type: "directed"; multi: true; allowSelfLoops: false };
  attributes: GraphAttributes & { format: string; version: number };
  nodes: { key: string; attributes: RegionAttributes }[];
  edges: { key: string; source: string; target: string; attributes: PassageAttributes }[];
}

export function toGraphJson(data: GraphData): GraphJson {
  const { attributes, regions, tails, heads, segments, regionLabels, passageLabels } = data;
  const frame = new Frame(attributes.scale, attributes.origin);
  const nodes = Array.from({ length: regions.start.length - 1 }, (_, i) => {
    const polygon = ringAt(regions, i);
    const centroid = centroidOf(polygon);
    return {
      key: regionLabels?.[i].key ?? String(i),
      attributes: { polygon, x: frame.tidy(centroid[0]), y: frame.tidy(centroid[1]), ...regionLabels?.[i].extra },
    };
  });
  const edges = Array.from(tails, (tail, p) => {
    const segment: [Point, Point] = [pointAt(segments, 2 * p), pointAt(segments, 2 * p + 1)];
    return {
      key: passageLabels?.[p].key ?? String(p),
      source: nodes[tail].key,
      target: nodes[heads[p]].key,
      attributes: { segment, width: frame.tidy(distance(segment[0], segment[1])), ...passageLabels?.[p].extra },
    };
  });
  return {
    options: { type: "directed", multi: true, allowSelfLoops: false },
    attributes: { format: GRAPH_FORMAT, version: GRAPH_VERSION, ...attributes },
    nodes,
    edges,
  };
}

/** One node or edge to a line, so that files compare well. */
export function graphText({ options, attributes, nodes, edges }: GraphJson): string {
  const lines = (items: readonly object[]): string => items.map((item) => `\n${JSON.stringify(item)}`).join(",");
  const head = `{"options":${JSON.stringify(options)},\n"attributes":${JSON.stringify(attributes)}`;
  return `${head},\n"nodes":[${lines(nodes)}\n],\n"edges":[${lines(edges)}\n]}\n`;
}
