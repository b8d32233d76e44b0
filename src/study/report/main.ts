// The report's script. The page is whole without it, but for the people in the playback.
import { element } from "../../viewer/dom.js";
import type { PlayerData } from "./content.js";
import { Player } from "./player.js";

new Player(JSON.parse(element("data").textContent as string) as PlayerData);

for (const frame of document.querySelectorAll<HTMLElement>(".frame"))
  frame.addEventListener("click", ({ clientX, clientY }) => {
    const before = frame.getBoundingClientRect();
    const picture = (frame.firstElementChild as Element).getBoundingClientRect();
    const [across, down] = [(clientX - picture.left) / picture.width, (clientY - picture.top) / picture.height];
    frame.style.height = frame.classList.toggle("enlarged") ? `${Math.max(before.height, 320)}px` : "";
    // What was pointed at stays under the pointer.
    frame.scrollTo(
      across * frame.scrollWidth - (clientX - before.left),
      down * frame.scrollHeight - (clientY - before.top),
    );
  });

for (const button of document.querySelectorAll(".rest button"))
  button.addEventListener("click", () => button.closest(".table")?.classList.add("whole"));
