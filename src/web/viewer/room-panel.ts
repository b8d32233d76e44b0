import type { Point } from "../../geometry/point.js";
import { keyEntries } from "../../graph/formats/room-marks.js";
import type { RoomScene } from "../../graph/formats/room-scene.js";
import { INK } from "../../graph/formats/scene.js";
import { element } from "./dom.js";

/** Fills in the key to the marks, and the list of doubts, each a button that goes to its place. */
export function showRoomPanel(scene: RoomScene, goTo: (place: Point) => void): void {
  const swatch = (colour: string, textContent = ""): HTMLElement => {
    const made = Object.assign(document.createElement("i"), { textContent });
    made.style.background = colour;
    return made;
  };
  const entries = keyEntries(scene);
  element("key").hidden = entries.length === 0;
  for (const { name, colour } of entries)
    element("key").appendChild(document.createElement("span")).append(swatch(colour), name);

  const { doubts } = scene.graph;
  element("doubts").hidden = doubts.length === 0;
  for (const [i, { message, at }] of doubts.entries()) {
    const button = Object.assign(document.createElement("button"), { type: "button", onclick: () => goTo(at) });
    button.append(swatch(INK.doubt, `${i + 1}`), message);
    element("doubt-list").appendChild(document.createElement("li")).append(button);
  }
}
