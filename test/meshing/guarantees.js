// The guarantees of a graph, checked the slow way.
import { clearance, dice, floorAt, floorLabels } from "../support/plans.js";

export const depthIn = (polygon, [x, y]) =>
  Math.min(
    ...polygon.map(([ax, ay], i) => {
      const [bx, by] = polygon[(i + 1) % polygon.length];
      return ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay);
    }),
  );

/** Lists every way in which a graph breaks the guarantees, by trying each pixel. */
export function faults(graph, pixels) {
  const { nodes, edges, attributes } = JSON.parse(graph.serialize());
  const found = [];
  const part = nodes.map((_, i) => i);
  const root = (i) => (part[i] === i ? i : root(part[i]));
  for (const { source, target } of edges) part[root(Number(source))] = root(Number(target));

  const covering = new Map();
  const owned = new Set();
  for (const [id, { attributes: node }] of nodes.entries()) {
    if (!node.polygon.every((vertex) => depthIn(node.polygon, vertex) > -1e-5))
      found.push(`region ${id} is not convex`);
    const [xs, ys] = [0, 1].map((k) => node.polygon.map((vertex) => vertex[k]));
    for (let y = Math.floor(Math.min(...ys)); y < Math.max(...ys); y++)
      for (let x = Math.floor(Math.min(...xs)); x < Math.max(...xs); x++) {
        const depth = depthIn(node.polygon, [x + 0.5, y + 0.5]);
        if (depth < -1e-6) continue;
        if (!floorAt(pixels, x, y)) found.push(`region ${id} covers the wall at ${x},${y}`);
        if (depth > 1e-6 && owned.has(`${x},${y}`)) found.push(`regions overlap at ${x},${y}`);
        if (depth > 1e-6) owned.add(`${x},${y}`);
        covering.set(`${x},${y}`, root(id));
      }
  }
  for (const passage of graph.passages)
    for (const t of [0.01, 0.5, 0.99]) {
      const [a, b] = passage.passageShapeOnTail;
      const from = [0, 1].map((k) => a[k] + t * (b[k] - a[k]));
      const to = passage.crossingPointOnHead(from);
      for (let d = 0.5; d < Math.hypot(to[0] - from[0], to[1] - from[1]); d++)
        if (!floorAt(pixels, ...[0, 1].map((k) => Math.floor(from[k] + d * passage.normal[k]))))
          found.push(`a passage at ${from} crosses a wall`);
    }

  const { method, tolerance } = attributes;
  const labelAt = floorLabels(pixels);
  const [partOfFloor, floorOfPart] = [new Map(), new Map()];
  for (let y = 0; y < pixels.height; y++)
    for (let x = 0; x < pixels.width; x++) {
      const [floor, covered] = [labelAt(x, y), covering.get(`${x},${y}`)];
      if (covered !== undefined && (floorOfPart.get(covered) ?? floor) !== floor)
        found.push(`separate floors are joined at ${x},${y}`);
      if (covered !== undefined) floorOfPart.set(covered, floor);
      if (!floor || method !== "complete") continue;
      if (covered === undefined) {
        if (tolerance === 0 || clearance(pixels, [x + 0.5, y + 0.5], tolerance + 2) > tolerance + 1)
          found.push(`${x},${y} is not covered`);
      } else if ((partOfFloor.get(floor) ?? covered) !== covered) found.push(`one floor is split at ${x},${y}`);
      else partOfFloor.set(floor, covered);
    }
  const ways = new Set(edges.map(({ source, target, attributes: { segment } }) => `${source} ${target} ${segment}`));
  if (method === "complete")
    for (const { source, target, attributes: edge } of edges)
      if (!ways.has(`${target} ${source} ${edge.segment.toReversed()}`))
        found.push(`passage ${source}→${target} has no reverse`);
  return found;
}

export function seedsOn(pixels, seed) {
  const random = dice(seed);
  const tries = Array.from({ length: seed % 7 }, () => [
    Math.floor(random() * pixels.width),
    Math.floor(random() * pixels.height),
  ]);
  return tries.filter(([x, y]) => floorAt(pixels, x, y)).map(([x, y]) => [x + 0.5, y + 0.5]);
}
