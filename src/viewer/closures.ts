import { stairSheets } from "../crowd/environment/levels.js";
import { cutOff, leafAcross, remodel } from "../crowd/environment/remodel.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { spaceOf } from "../planning/space.js";
import type { Replay } from "./viewer-data.js";

/** The names of the exits, doors and stairs that are closed at a time of a run. */
export function closedAt({ closures = [] }: Replay, time: number): readonly string[] {
  return closures.findLast(([from]) => from <= time)?.[1] ?? [];
}

/** The floor as a run's people find it, with some doors and stairs closed. An exit is on its edge, and changes no way. */
export function withClosed(plan: Euclidean2DNavigationGraph, closed: readonly string[]): Euclidean2DNavigationGraph {
  const leaves = plan.doors
    .filter(({ name, exit }) => !exit && closed.includes(name))
    .map(({ segment, storey = 0 }) => ({ polygon: leafAcross(segment), sheet: storey }));
  const graph = remodel(plan, [], leaves);
  const sheets = new Set(closed.flatMap((name) => stairSheets(plan.data.building, name)));
  return sheets.size > 0 ? cutOff(graph, spaceOf(graph).mesh, sheets) : graph;
}
