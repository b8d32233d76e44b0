// Menge's roadmap format: the vertices, each with its degree, and then the edges.
import { quote } from "../base/errors.js";
import { Tokens } from "../base/tokens.js";
import type { Point } from "../geometry/point.js";

export function parseRoadmap(text: string): { points: Point[]; edges: number[][] } {
  const tokens = new Tokens(text);
  const vertices = tokens.list("vertices", (i) => ({
    degree: tokens.index(`vertex ${i}'s degree`, Infinity),
    line: tokens.line,
    point: [tokens.number(`vertex ${i}'s x`), tokens.number(`vertex ${i}'s y`)] as const,
  }));
  const edges = tokens.list("edges", (i) =>
    ["start", "end"].map((end) => tokens.index(`edge ${i}'s ${end}`, vertices.length)),
  );
  if (!tokens.atEnd) {
    const extra = tokens.word("more");
    throw tokens.fail(`${quote(extra)} follows the last edge; the number of edges is too low`);
  }
  const met = new Int32Array(vertices.length);
  for (const end of edges.flat()) met[end]++;
  for (const [i, { degree, line }] of vertices.entries())
    if (met[i] !== degree) throw tokens.fail(`vertex ${i} has degree ${degree}, but ${met[i]} edges meet it`, line);
  return { points: vertices.map(({ point }) => point), edges };
}

/** An edge from a vertex to itself stands twice among that vertex's neighbours. */
export function roadmapText(points: readonly Point[], neighbours: readonly (readonly number[])[]): string {
  const vertices = points.map(([x, y], id) => `${neighbours[id].length} ${x} ${y}`);
  const edges = neighbours.flatMap((others, a) =>
    others.filter((b, k) => a < b || (a === b && others[k + 1] === a)).map((b) => `${a} ${b}`),
  );
  return `${[vertices.length, ...vertices, edges.length, ...edges].join("\n")}\n`;
}
