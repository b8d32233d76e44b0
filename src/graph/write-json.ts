import { distance, norm, type Point } from "../geometry/point.js";
import { pointAt, putCentroid, ringAt } from "../geometry/polygons.js";
import { centroidOf } from "../geometry/ring.js";
import { Frame } from "./frame.js";
import type { GraphAttributes, GraphData, Layout } from "./graph-data.js";
import { type Building, heightOn, type Sheet } from "./storeys.js";

export const GRAPH_FORMAT = "floornav-graph";
/** The latest. A graph that has no rooms or storeys is written as version 1, which earlier releases open too. */
export const GRAPH_VERSION = 2;
const LAYOUT_LISTS = ["storeys", "stairs", "rooms", "doors", "windows", "doubts", "symbols"];

export type RegionAttributes = {
  polygon: Point[];
  x: number;
  y: number;
  z?: number;
  room?: number;
  storey?: number;
  stair?: number;
  flight?: number;
  landing?: number;
};
export type PassageAttributes = { segment: [Point, Point]; width: number };

/** The graph file: a graphology serialisation. */
export interface GraphJson {
  options: { type: "directed"; multi: true; allowSelfLoops: false };
  attributes: GraphAttributes & { format: string; version: number };
  nodes: { key: string; attributes: RegionAttributes }[];
  edges: { key: string; source: string; target: string; attributes: PassageAttributes }[];
}

export function toGraphJson(data: GraphData): GraphJson {
  const { attributes, regions, tails, heads, segments, layout, building, regionLabels, passageLabels } = data;
  const frame = new Frame(attributes.scale, attributes.origin);
  const nodes = Array.from({ length: regions.start.length - 1 }, (_, i) => {
    const polygon = ringAt(regions, i);
    const centroid = centroidOf(polygon);
    const sheet = building?.sheets[building.sheetOf[i]];
    return {
      key: regionLabels?.[i].key ?? String(i),
      attributes: {
        polygon,
        x: frame.tidy(centroid[0]),
        y: frame.tidy(centroid[1]),
        ...(sheet && { z: frame.tidy(heightOn(sheet, ...centroid)), ...sheetAttributes(sheet) }),
        ...(layout && { room: layout.roomOf[i] }),
        ...regionLabels?.[i].extra,
      },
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
  return { ...headOf(data), nodes, edges };
}

function headOf({ attributes, layout, building }: GraphData): Omit<GraphJson, "nodes" | "edges"> {
  return {
    options: { type: "directed", multi: true, allowSelfLoops: false },
    attributes: {
      format: GRAPH_FORMAT,
      version: layout || building ? GRAPH_VERSION : 1,
      ...attributes,
      ...(building && buildingLists(building)),
      ...(layout && layoutLists(layout)),
    },
  };
}

/** How files say which sheet a region is on. */
export function sheetAttributes({ kind, storey, stair, part }: Sheet): Partial<RegionAttributes> {
  return kind === "storey" ? { storey } : { stair, [kind]: part };
}

function buildingLists({ storeys, stairs }: Building): object {
  return structuredClone({ storeys, ...(stairs.length > 0 && { stairs }) });
}

function layoutLists({ rooms, doors, windows, doubts }: Layout): object {
  return structuredClone({
    rooms,
    doors,
    ...(windows.length > 0 && { windows }),
    ...(doubts.length > 0 && { doubts }),
  });
}

/** One node, edge, room or door to a line, so that files compare well. */
export function graphText(data: GraphData): string {
  const { options, attributes } = headOf(data);
  const listed = attributes.version === 1 ? [] : LAYOUT_LISTS.filter((name) => Array.isArray(attributes[name]));
  const others = JSON.stringify(
    Object.fromEntries(Object.entries(attributes).filter(([name]) => !listed.includes(name))),
  );
  const lists = listed.map((name) => `,\n"${name}":[${linesOf(attributes[name] as object[])}\n]`).join("");
  const head = `{"options":${JSON.stringify(options)},\n"attributes":${others.slice(0, -1)}${lists}}`;
  const whole = data.building || data.regionLabels || data.passageLabels ? toGraphJson(data) : undefined;
  const frame = new Frame(data.attributes.scale, data.attributes.origin);
  const nodes = whole ? linesOf(whole.nodes) : plainNodes(data, frame);
  const edges = whole ? linesOf(whole.edges) : plainEdges(data, frame);
  return `${head},\n"nodes":[${nodes}\n],\n"edges":[${edges}\n]}\n`;
}

function linesOf(items: readonly object[]): string {
  return items.map((item) => `\n${JSON.stringify(item)}`).join(",");
}

// A freshly built graph holds only numbers. Spelling them out takes half the time of making objects to stringify.

function plainNodes({ regions, layout }: GraphData, frame: Frame): string {
  const { start, xy } = regions;
  const centres = new Float64Array(2 * start.length);
  const lines: string[] = [];
  for (let i = 0; i + 1 < start.length; i++) {
    let polygon = "";
    for (let k = 2 * start[i]; k < 2 * start[i + 1]; k += 2) polygon += `${polygon && ","}[${xy[k]},${xy[k + 1]}]`;
    putCentroid(regions, i, centres);
    const place = `"x":${frame.tidy(centres[2 * i])},"y":${frame.tidy(centres[2 * i + 1])}`;
    const room = layout ? `,"room":${layout.roomOf[i]}` : "";
    lines.push(`\n{"key":"${i}","attributes":{"polygon":[${polygon}],${place}${room}}}`);
  }
  return lines.join(",");
}

function plainEdges({ tails, heads, segments: xy }: GraphData, frame: Frame): string {
  const lines: string[] = [];
  for (let p = 0, k = 0; p < tails.length; p++, k += 4) {
    const segment = `[[${xy[k]},${xy[k + 1]}],[${xy[k + 2]},${xy[k + 3]}]]`;
    const width = frame.tidy(norm(xy[k + 2] - xy[k], xy[k + 3] - xy[k + 1]));
    lines.push(
      `\n{"key":"${p}","source":"${tails[p]}","target":"${heads[p]}","attributes":{"segment":${segment},"width":${width}}}`,
    );
  }
  return lines.join(",");
}
