import { type Bounds, boundsOf, type Point } from "../geometry/point.js";
import { Frame } from "../graph/frame.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";

/** Colours and extents that the SVG and the viewer share. */
export const REGION_COLOURS = ["#8ec5ee", "#f8cf7d", "#9fdbb0", "#f2a9a4", "#c5b3ec", "#8fdcdc", "#e3e48b", "#f0b3dc"];
export const INK = {
  wall: "#30343c",
  passage: "#d1342f",
  seed: "#1737c9",
  path: "#101c7a",
  dropped: "#a9adb5",
  text: "#20242c",
  door: "#b4500a",
  exit: "#0b8a3e",
  window: "#1479e8",
  doubt: "#c81560",
  severe: "#a80000",
  alarm: "#ffd400",
  accepted: "#6b7280",
  closed: "#c62828",
  unused: "#7b818c",
  lift: "#00727c",
  void: "#555b66",
  stair: "#5a3d96",
  stairFloor: "#f1edf9",
};
/** Rooms are a wash that the plan shows through, and the edges of regions are barely there. */
export const ROOM_STYLE = { opacity: 0.48, edge: "#30343c80", regionEdge: "#30343c14", halo: "#ffffffd9" };

/** A colour for each region, other than its neighbours'. */
export function colourRegions(graph: Euclidean2DNavigationGraph): string[] {
  const { tails, heads } = graph.data;
  const neighbours = Array.from({ length: graph.regionCount }, (): number[] => []);
  for (const [p, tail] of tails.entries()) {
    neighbours[tail].push(heads[p]);
    neighbours[heads[p]].push(tail);
  }
  return colourApart(neighbours);
}

/** A colour for each item, other than those of the items that it lists. */
export function colourApart(neighbours: readonly (readonly number[])[]): string[] {
  const colours = new Int8Array(neighbours.length).fill(-1);
  // Those with most neighbours choose first, while every colour is still to be had.
  for (const id of [...neighbours.keys()].sort((a, b) => neighbours[b].length - neighbours[a].length)) {
    const taken = new Set(neighbours[id].map((other) => colours[other]));
    const choices = REGION_COLOURS.map((_, k) => (id + k) % REGION_COLOURS.length);
    colours[id] = choices.find((choice) => !taken.has(choice)) ?? choices[0];
  }
  return Array.from(colours, (index) => REGION_COLOURS[index]);
}

/** The image's corners in the world: bottom left, bottom right, top right, top left. Else the graph's box. */
export function pageCorners(graph: Euclidean2DNavigationGraph): Point[] {
  const { image, scale, origin, yaw } = graph.attributes;
  const { minX, minY, maxX, maxY } = image ? { minX: 0, minY: 0, maxX: image.width, maxY: image.height } : graph.bounds;
  const corners: Point[] = [
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ];
  return image ? corners.map((corner) => new Frame(scale, origin, yaw).pointToWorld(corner)) : corners;
}

export function pageBounds(graph: Euclidean2DNavigationGraph): Bounds {
  return boundsOf(pageCorners(graph).flat());
}

/** The passages to draw: of two that are each other's reverse, one. */
export function distinctPassages(graph: Euclidean2DNavigationGraph): number[] {
  const { tails, segments } = graph.data;
  const seen = new Set<string>();
  return [...tails.keys()].filter((p) => {
    const key = [`${segments.subarray(4 * p, 4 * p + 2)}`, `${segments.subarray(4 * p + 2, 4 * p + 4)}`].sort().join();
    return !seen.has(key) && seen.add(key);
  });
}
