// The report's script. The page is whole without it, but for the people in the playback.
import { element } from "../../viewer/dom.js";
import type { PlayerData } from "./content.js";
import { connectFrame } from "./frames.js";
import { Player } from "./player.js";

new Player(JSON.parse(element("data").textContent as string) as PlayerData);

for (const frame of document.querySelectorAll<HTMLElement>(".frame")) connectFrame(frame);

for (const button of document.querySelectorAll(".rest button"))
  button.addEventListener("click", () => {
    const table = button.closest(".table") as Element;
    table.classList.add("whole");
    // The button is gone, so the keyboard goes on from the first new row.
    Object.assign(table.querySelector(".more") as HTMLElement, { tabIndex: -1 }).focus();
  });
