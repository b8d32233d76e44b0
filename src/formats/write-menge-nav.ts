import { pointAt } from "../geometry/polygons.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { levelNames } from "../graph/wording.js";
import { sheetAttributes } from "../graph/write-json.js";
import type { Mesh } from "../planning/mesh/mesh.js";
import { spaceOf } from "../planning/space.js";

/**
 * Writes a Menge `.nav` mesh. A gap that a passage crosses becomes a node of its own, after the regions. Each storey and
 * each stair is a group, and a node's plane gives its height.
 */
export function toMengeNav(graph: Euclidean2DNavigationGraph): string {
  const { mesh } = spaceOf(graph);
  const { twin, next, cellOf, vertexOf, wallBefore, start } = mesh;
  const numbered = (wanted: (e: number) => boolean): Map<number, number> =>
    new Map([...twin.keys()].filter(wanted).map((e, id) => [e, id]));
  const vertices = numbered((e) => vertexOf[e] === e);
  const portals = numbered((e) => twin[e] > e);
  const walls = numbered((e) => twin[e] < 0);
  const vertex = (e: number): number | undefined => vertices.get(vertexOf[e]);
  const section = (ids: Map<number, number>, row: (e: number) => string): string =>
    [ids.size, ...[...ids.keys()].map((e) => `\t${row(e)}`)].join("\n");
  const counted = (ids: (number | undefined)[]): string => `\t${[ids.length, ...ids].join(" ")}`;

  const nodes = Array.from({ length: mesh.cellCount }, (_, cell) => {
    const own = Array.from({ length: start[cell + 1] - start[cell] }, (_, k) => start[cell] + k);
    return [
      `\t${pointAt(mesh.centres, cell).join(" ")}`,
      counted(own.map(vertex)),
      `\t${planeOf(mesh, cell).join(" ")}`,
      counted(own.filter((e) => twin[e] >= 0).map((e) => portals.get(Math.min(e, twin[e])))),
      counted(own.filter((e) => twin[e] < 0).map((e) => walls.get(e))),
    ].join("\n");
  });
  const nameOf = (cell: number): string => {
    const { storeyName, stairName } = levelNames(graph, sheetAttributes(mesh.sheets[mesh.sheetOf[cell] ?? 0]));
    return (storeyName ?? stairName ?? "floor").replace(/[\s\p{Cc}]+/gu, "_");
  };
  const groups = [{ name: nameOf(0), own: [] as string[] }];
  for (const [cell, node] of nodes.entries()) {
    if (groups[groups.length - 1].name !== nameOf(cell)) groups.push({ name: nameOf(cell), own: [] });
    groups[groups.length - 1].own.push(node);
  }
  return `${[
    section(vertices, (e) => pointAt(mesh.xy, e).join(" ")),
    section(portals, (e) => `${vertex(e)} ${vertex(next[e])} ${cellOf[e]} ${cellOf[twin[e]]}`),
    // Menge's obstacles have the floor on their right.
    section(walls, (e) => `${vertex(next[e])} ${vertex(e)} ${cellOf[e]} ${walls.get(wallBefore[e])}`),
    ...groups.map(({ name, own }) => `${name}\n${own.length}\n${own.join("\n\n")}`),
  ].join("\n\n")}\n`;
}

/** A, B and C, such that the height is Ax + By + C. */
function planeOf(mesh: Mesh, cell: number): number[] {
  const [a, b] = mesh.sheets[mesh.sheetOf[cell]].gradient;
  const [x, y] = pointAt(mesh.centres, cell);
  return [a, b, mesh.heightAt(cell, x, y) - a * x - b * y];
}
