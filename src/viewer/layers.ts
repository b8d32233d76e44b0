import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { element } from "./dom.js";
import type { Replay } from "./viewer-data.js";

/** The layers that a page has, and whether each is on at first. A crowd needs a plain ground, and rooms hide the mesh. */
export function layersFor(graph?: Euclidean2DNavigationGraph, replay?: Replay): Record<string, boolean> {
  const still = !replay;
  const crowd = replay && { Agents: true, Density: true, Exits: true };
  if (!graph) return { ...crowd };
  if (!graph.data.layout)
    return { Plan: true, Regions: still, Passages: still, Ids: still, Seeds: still, Dropped: true, ...crowd };
  return {
    Plan: true,
    Rooms: still,
    Names: still,
    Doors: true,
    Exits: true,
    ...(graph.windows.length > 0 && { Windows: true }),
    ...([graph.attributes, ...graph.storeys].some(({ symbols }) => symbols?.length) && { Symbols: true }),
    // A severe doubt bears on a run too.
    ...(graph.doubts.length > 0 && { Doubts: still || graph.doubts.some(({ severe }) => severe) }),
    Regions: false,
    Passages: false,
    Ids: false,
    Seeds: false,
    Dropped: false,
    ...crowd,
  };
}

/** Puts a checkbox for each layer on the page, and gives the set of those that are on, which follows the boxes. */
export function addLayers(layers: Record<string, boolean>, changed: () => void): ReadonlySet<string> {
  const shown = new Set(Object.keys(layers).filter((name) => layers[name]));
  for (const [name, checked] of Object.entries(layers)) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked });
    box.addEventListener("change", () => {
      shown[box.checked ? "add" : "delete"](name);
      changed();
    });
    element("layers").appendChild(document.createElement("label")).append(box, name);
  }
  return shown;
}
