import type { Doubt } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { doubtText, storeyNote } from "../graph/wording.js";
import { keyEntries, pinColour, severeFirst } from "../picture/room-marks.js";
import { element } from "./dom.js";

/** Fills in the key to the marks, and the list of doubts, each a button that goes to its place. */
export function showRoomPanel(graph: Euclidean2DNavigationGraph, goTo: (doubt: Doubt) => void): void {
  const swatch = (colour: string, textContent = ""): HTMLElement => {
    const made = Object.assign(document.createElement("i"), { textContent });
    made.style.background = colour;
    return made;
  };
  const entries = keyEntries(graph);
  element("key").hidden = entries.length === 0;
  for (const { name, colour } of entries)
    element("key").appendChild(document.createElement("span")).append(swatch(colour), name);

  const { doubts } = graph;
  element("doubts").hidden = doubts.length === 0;
  for (const [i, doubt] of severeFirst(doubts)) {
    const button = Object.assign(document.createElement("button"), { type: "button", onclick: () => goTo(doubt) });
    button.classList.toggle("severe", doubt.severe === true);
    button.append(
      swatch(pinColour(doubt), `${i + 1}`),
      [storeyNote(graph, doubt) ?? [], doubtText(doubt)].flat().join(": "),
    );
    element("doubt-list").appendChild(document.createElement("li")).append(button);
  }
}
