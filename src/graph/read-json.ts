import { FloornavError, messageOf, naming, quote } from "../base/errors.js";
import { ROUNDING_SLACK, requireConvex } from "../geometry/convex-polygon.js";
import { boundsOf, distance, epsilonOf, type Point, requirePoint } from "../geometry/point.js";
import { packPolygons } from "../geometry/polygons.js";
import type { GraphAttributes, GraphData, Label } from "./graph-data.js";
import { checkPlanFields, type Fields, fields, list, points, segmentOf } from "./json-values.js";
import { passageNormal } from "./passage.js";
import { readBuilding } from "./read-building.js";
import { readLayout } from "./read-layout.js";
import { GRAPH_FORMAT, GRAPH_VERSION } from "./write-json.js";

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error));
    const line = position ? ` at line ${text.slice(0, Number(position[1])).split("\n").length}` : "";
    const reason = messageOf(error).replace(/\s+/g, " ");
    throw new FloornavError(`not valid JSON${line} (${reason}); the file is damaged or cut off, so build it again`);
  }
}

/** Checks a parsed graph file, down to its geometry. */
export function fromGraphJson(json: unknown): GraphData {
  const file = fields(json, "a graph file");
  const { version, attributes } = readAttributes(file.attributes);
  const nodes = list(file.nodes, "nodes").map((node, i) => naming(`nodes[${i}]`, () => readNode(node)));
  const regions = packPolygons(nodes.map((node) => node.polygon));
  const slack = epsilonOf(boundsOf(regions.xy)) * ROUNDING_SLACK;
  const indexOf = new Map<string, number>();
  for (const [i, { key, polygon }] of nodes.entries()) {
    if (indexOf.has(key)) throw new FloornavError(`nodes[${i}]: two regions have the key ${quote(key)}`);
    indexOf.set(key, i);
    naming(`region ${quote(key)} (nodes[${i}])`, () => requireConvex(polygon, slack));
  }

  const edges = list(file.edges, "edges");
  const tails = new Int32Array(edges.length);
  const heads = new Int32Array(edges.length);
  const segments = new Float64Array(4 * edges.length);
  const keys = new Set<string>();
  const region = (key: unknown, end: string): number => {
    const index = indexOf.get(readKey(key, end));
    if (index === undefined) throw new FloornavError(`its ${end} ${quote(key)} is not a region of this graph`);
    return index;
  };
  const passageLabels = edges.map((item, p) =>
    naming(`passage edges[${p}]`, (): Label => {
      const edge = fields(item, "it");
      const key = readKey(edge.key ?? `edge-${p}`, "key");
      if (keys.has(key)) throw new FloornavError(`two passages have the key ${quote(key)}`);
      keys.add(key);
      tails[p] = region(edge.source, "source");
      heads[p] = region(edge.target, "target");
      if (tails[p] === heads[p]) throw new FloornavError("it leads from a region to itself");
      const { segment, width, ...extra } = fields(edge.attributes, "attributes");
      const [a, b] = segmentOf(segment, "segment");
      passageNormal(nodes[tails[p]].polygon, nodes[heads[p]].polygon, [a, b], slack);
      if (
        width !== undefined &&
        !(typeof width === "number" && Math.abs(width - distance(a, b)) <= slack + 1e-3 * width)
      )
        throw new FloornavError(`width is ${quote(width)}, but the segment is ${distance(a, b)} long`);
      segments.set([...a, ...b], 4 * p);
      return { key, extra };
    }),
  );
  const regionLabels = nodes.map(({ key, extra }) => ({ key, extra }));
  const data = { attributes, regions, tails, heads, segments, regionLabels, passageLabels };
  // In version 1, the names that version 2 gives a meaning are the user's own.
  if (version === 1) return data;
  const hasStoreys = attributes.storeys !== undefined;
  const withRooms =
    hasStoreys && attributes.rooms === undefined ? data : { ...data, ...readLayout(attributes, regionLabels) };
  return hasStoreys ? readBuilding(withRooms) : withRooms;
}

function readAttributes(value: unknown): { version: number; attributes: GraphAttributes } {
  const { format, version, ...rest } = (value ?? {}) as Fields;
  if (format !== GRAPH_FORMAT)
    throw new FloornavError(
      `not a floornav graph: attributes.format is not "${GRAPH_FORMAT}"; make one with floornav build`,
    );
  if (!Number.isInteger(version) || (version as number) < 1)
    throw new FloornavError(`attributes.version must be a whole number from 1, not ${quote(version)}`);
  if ((version as number) > GRAPH_VERSION)
    throw new FloornavError(
      `format version ${version} is from a later release (this one reads up to ${GRAPH_VERSION}); upgrade floornav`,
    );
  checkPlanFields(rest, "attributes.");
  const [scale, origin] = [(rest.scale ?? 1) as number, (rest.origin ?? [0, 0]) as Point];
  return { version: version as number, attributes: { ...rest, scale, origin } };
}

function readNode(value: unknown): Label & { polygon: Point[] } {
  const node = fields(value, "it");
  const { polygon, x, y, ...extra } = fields(node.attributes, "attributes");
  if (x !== undefined || y !== undefined) requirePoint([x, y], "the centroid");
  return { key: readKey(node.key, "key"), polygon: points(polygon, "polygon"), extra };
}

function readKey(value: unknown, what: string): string {
  if (typeof value === "string" || typeof value === "number") return String(value);
  throw new FloornavError(`${what} must be text, not ${quote(value)}`);
}
