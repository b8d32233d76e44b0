import { plural } from "../base/text.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";

/** Its rooms, doors and exits, counted in words. To a reader, a stair is no room. */
export function countsOf({ rooms, stairs, doors, exits }: Euclidean2DNavigationGraph): string[] {
  return [
    plural(rooms.filter(({ stair }) => stair === undefined).length, "room"),
    ...(stairs.length > 0 ? [plural(stairs.length, "stair")] : []),
    plural(doors.length - exits.length, "door"),
    plural(exits.length, "exit"),
  ];
}

/** The same for a picture's caption, after the storeys. */
export function captionCounts(graph: Euclidean2DNavigationGraph): string[] {
  return [...(graph.storeys.length > 1 ? [plural(graph.storeys.length, "storey")] : []), ...countsOf(graph)];
}
