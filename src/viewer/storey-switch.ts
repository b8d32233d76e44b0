import type { Storey } from "../graph/storeys.js";
import { element } from "./dom.js";

/** A button for each storey, the highest on top, as in a lift. Page Up and Page Down press them too. */
export class StoreySwitch {
  private readonly buttons: HTMLButtonElement[];
  private current = 0;

  constructor(
    storeys: readonly Storey[],
    private readonly changed: (storey: number) => void,
  ) {
    this.buttons = storeys.map(({ name }, storey) => {
      const button = Object.assign(document.createElement("button"), {
        type: "button",
        onclick: () => this.show(storey),
      });
      button.append(Object.assign(document.createElement("span"), { textContent: name }), document.createElement("b"));
      return button;
    });
    const rising = [...storeys.keys()].sort((a, b) => storeys[a].elevation - storeys[b].elevation);
    element("storeys").append(...rising.toReversed().map((storey) => this.buttons[storey]));
    element("storeys").hidden = false;
    element("keys").append(" Page Up and Page Down change storey.");
    element("map").addEventListener("keydown", (event) => {
      const step = { PageUp: 1, PageDown: -1 }[event.key];
      if (!step) return;
      event.preventDefault();
      this.show(rising[rising.indexOf(this.current) + step] ?? this.current);
    });
    this.press();
  }

  show(storey: number): void {
    this.current = storey;
    this.press();
    this.changed(storey);
  }

  /** Says on each button how many people are on its storey. */
  showCounts(counts: readonly number[]): void {
    for (const [storey, { lastElementChild }] of this.buttons.entries())
      (lastElementChild as Element).textContent = String(Math.round(counts[storey] ?? 0));
  }

  private press(): void {
    for (const [storey, button] of this.buttons.entries()) button.ariaPressed = String(storey === this.current);
    this.buttons[this.current].scrollIntoView({ block: "nearest" });
  }
}
