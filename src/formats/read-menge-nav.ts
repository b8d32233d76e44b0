import { naming, quote } from "../base/errors.js";
import { Tokens } from "../base/tokens.js";
import { ROUNDING_SLACK, requireConvex } from "../geometry/convex-polygon.js";
import {
  boundsOf,
  distance,
  epsilonOf,
  leftOf,
  nearestOnSegment,
  type Point,
  type Segment,
} from "../geometry/point.js";
import { packPolygons } from "../geometry/polygons.js";
import { nearestOnRing, signedArea } from "../geometry/ring.js";
import { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { passageNormal } from "../graph/passage.js";

interface NavNode {
  readonly vertices: number[];
  readonly group: string;
  readonly plane: number[];
  readonly line: number;
}

interface NavEdge {
  readonly ends: number[];
  readonly nodes: number[];
  readonly line: number;
}

/** A vertex that misses its place by up to this part of the mesh's size was rounded, and is moved there. */
const ROUNDED = 1e-3;

/** Reads a Menge `.nav` mesh. Regions join by its edge list alone; each keeps its `group` and `plane` as attributes. */
export function parseMengeNav(text: string): Euclidean2DNavigationGraph {
  const { points, edges, nodes } = readSections(new Tokens(text));
  const bounds = boundsOf(points.flat());
  const slack = epsilonOf(bounds) * ROUNDING_SLACK;
  const ringOf = (node: NavNode): Point[] => node.vertices.map((v) => points[v]);
  for (const node of nodes) if (signedArea(ringOf(node)) < 0) node.vertices.reverse();
  mendRounding(points, edges, nodes, slack, ROUNDED * Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY));

  const rings = nodes.map(ringOf);
  for (const [i, { line }] of nodes.entries()) naming(`line ${line}: node ${i}`, () => requireConvex(rings[i], slack));
  const passages = edges.flatMap(({ ends, nodes: [a, b], line }, i) =>
    [
      [a, b],
      [b, a],
    ].map(([tail, head]) => {
      const segment: Segment = [points[ends[0]], points[ends[1]]];
      naming(`line ${line}: edge ${i}, from node ${tail} to ${head}`, () =>
        passageNormal(rings[tail], rings[head], segment, slack),
      );
      return { tail, head, segment };
    }),
  );
  return Euclidean2DNavigationGraph.wrap({
    attributes: { scale: 1, origin: [0, 0], method: "menge-nav" },
    regions: packPolygons(rings),
    tails: Int32Array.from(passages, ({ tail }) => tail),
    heads: Int32Array.from(passages, ({ head }) => head),
    segments: Float64Array.from(passages.flatMap(({ segment }) => segment.flat())),
    regionLabels: nodes.map(({ group, plane }, i) => ({ key: String(i), extra: { group, plane } })),
  });
}

function readSections(tokens: Tokens): { points: Point[]; edges: NavEdge[]; nodes: NavNode[] } {
  const points = tokens.list(
    "vertices",
    (i): Point => [tokens.number(`vertex ${i}'s x`), tokens.number(`vertex ${i}'s y`)],
  );
  const vertex = (owner: string): number => tokens.index(`a vertex of ${owner}`, points.length);
  const edges = tokens.list("edges", (i) => ({
    ends: [vertex(`edge ${i}`), vertex(`edge ${i}`)],
    nodes: [0, 1].map(() => tokens.index(`a node of edge ${i}`, Infinity)),
    line: tokens.line,
  }));
  const obstacles = tokens.list("obstacles", (i) => ({
    ends: [vertex(`obstacle ${i}`), vertex(`obstacle ${i}`)],
    node: tokens.index(`obstacle ${i}'s node`, Infinity, -1),
    next: tokens.index(`the obstacle after obstacle ${i}`, Infinity, -1),
    line: tokens.line,
  }));

  const nodes: NavNode[] = [];
  do {
    const group = tokens.word("the name of a group of nodes");
    tokens.list(`nodes in group ${quote(group)}`, () => {
      const name = `node ${nodes.length}`;
      for (const axis of "xy") tokens.number(`${name}'s centre ${axis}`);
      const { line } = tokens;
      const ids = tokens.list(`vertices of ${name}`, () => vertex(name));
      const vertices = ids.filter((v, k) => distance(points[v], points[ids[(k + 1) % ids.length]]) > 0);
      nodes.push({ vertices, group, line, plane: [0, 1, 2].map(() => tokens.number(`${name}'s plane`)) });
      tokens.list(`edges of ${name}`, () => tokens.index(`an edge of ${name}`, edges.length));
      tokens.list(`obstacles of ${name}`, () => tokens.index(`an obstacle of ${name}`, obstacles.length));
    });
  } while (!tokens.atEnd);

  for (const [i, { nodes: joined, line }] of edges.entries()) {
    const [a, b] = joined;
    if (Math.max(a, b) >= nodes.length)
      throw tokens.fail(`edge ${i} names node ${Math.max(a, b)}, but there are only ${nodes.length}`, line);
    if (a === b) throw tokens.fail(`edge ${i} joins node ${a} to itself`, line);
  }
  for (const [i, { node, next, line }] of obstacles.entries())
    if (node >= nodes.length || next >= obstacles.length)
      throw tokens.fail(`obstacle ${i} names a node or a next obstacle that is not there`, line);
  return { points, edges, nodes };
}

/** Puts the ends of T-junctions on the side that they meet, and straightens dents. One move may call for another. */
function mendRounding(
  points: Point[],
  edges: readonly NavEdge[],
  nodes: readonly NavNode[],
  slack: number,
  most: number,
): void {
  for (let pass = 0, moved = true; moved && pass < 20; pass++) {
    moved = false;
    const move = (vertex: number, to: Point): void => {
      const gap = distance(points[vertex], to);
      if (!(gap > slack / 1000 && gap <= most)) return;
      points[vertex] = to;
      moved = true;
    };
    for (const edge of edges)
      for (const { vertices } of edge.nodes.map((node) => nodes[node]))
        for (const end of edge.ends)
          if (vertices.length > 0 && !vertices.includes(end))
            move(
              end,
              nearestOnRing(
                vertices.map((v) => points[v]),
                points[end],
              ),
            );
    for (const { vertices } of nodes)
      for (const [k, v] of vertices.entries()) {
        const [a, c] = [vertices.length - 1, 1].map((step) => points[vertices[(k + step) % vertices.length]]);
        if (leftOf(a, c, points[v]) > 0) move(v, nearestOnSegment(a, c, points[v]));
      }
  }
}
