import { lerp, type Point } from "../geometry/point.js";
import type { Door } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { type Mark, type Screen, through } from "./room-marks.js";
import type { RoomScene } from "./room-scene.js";
import { INK } from "./scene.js";

/** A door is shut by its own name, or by that of its stair. */
export function isClosed({ rooms }: Euclidean2DNavigationGraph, door: Door, closed: readonly string[]): boolean {
  const stairs = door.rooms.filter((room) => rooms[room].stair !== undefined);
  return [door.name, ...stairs.map((room) => rooms[room].name)].some((name) => closed.includes(name));
}

/** Wall across each door, exit and end of a stair that is closed, and a cross on it. */
export function closedMarks({ graph }: RoomScene, screen: Screen, closed: readonly string[]): Mark[] {
  return graph.doors
    .filter((door) => isClosed(graph, door, closed))
    .map(({ segment }) => {
      const [a, b] = segment.map((end) => screen.toScreen(end));
      return { strokes: [{ d: through([a, b]), stroke: INK.wall, width: 5 }, ...crossAt(lerp(a, b, 0.5)).strokes] };
    });
}

export function crossAt(middle: Point): Mark {
  const d = `${through([middle])}m-7,-7l14,14m0,-14l-14,14`;
  return {
    strokes: [
      { d, stroke: "#fff", width: 6.5 },
      { d, stroke: INK.closed, width: 3.5 },
    ],
  };
}
