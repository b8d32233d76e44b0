import { plural } from "../../base/text.js";
import { layoutCounts } from "../../graph/wording.js";
import { INK } from "../../picture/scene.js";
import { element } from "../../viewer/dom.js";
import { kindOf, outlinesOf } from "../model/building.js";
import type { Workshop } from "../model/workshop.js";
import { attempt, download, make, refill, say, swatchOf } from "./controls.js";
import type { PlanMap } from "./map.js";
import { WASH } from "./picture.js";
import type { Toolbox } from "./toolbox.js";

const KEY = {
  "a way out": WASH.safe,
  "no way out": WASH.trapped,
  "left out": WASH.yards,
  wall: WASH.wall,
  door: INK.door,
  exit: INK.exit,
  window: INK.window,
  "drawn stair or lift": INK.stair,
};

export function undo(shop: Workshop): void {
  const label = shop.undo();
  say(label ? `Undone: ${label}.` : "There is nothing to undo.");
}

export function redo(shop: Workshop): void {
  const label = shop.redo();
  say(label ? `Redone: ${label}.` : "There is nothing to redo.");
}

/** Keeps up the header's figures, undo and redo, the list of edits, and the notice of what each change did. */
export function showOverview(shop: Workshop, map: PlanMap, toolbox: Toolbox): void {
  element("key").prepend(...Object.entries(KEY).map(([name, colour]) => make("span", {}, swatchOf(colour), name)));
  element("key-other").prepend(swatchOf(WASH.other));
  element("undo").onclick = () => attempt(() => undo(shop));
  element("redo").onclick = () => attempt(() => redo(shop));
  element("graph").onclick = () => download("graph.json", shop.built.graph.serialize());

  let [last, trapped] = [shop.past.at(-1), shop.trapped.size];
  const show = (): void => {
    const { size } = shop.trapped;
    const red = [size > 0 && plural(size, "room"), shop.nooks.length > 0 && plural(shop.nooks.length, "corner")].filter(
      Boolean,
    );
    const verdict = red.length === 0 ? "Every room has a way out" : `${red.join(" and ")} with no way out`;
    element("summary").textContent = layoutCounts(shop.graph).join(" · ");
    Object.assign(element("verdict"), { textContent: verdict, className: red.length === 0 ? "good" : "bad" });
    for (const [id, name, steps] of [
      ["undo", "Undo", shop.past],
      ["redo", "Redo", shop.future],
    ] as const)
      Object.assign(element(id), {
        disabled: steps.length === 0,
        title: [name, steps.at(-1)?.label ?? []].flat().join(": "),
      });
    const step = shop.past.at(-1);
    if (step && step !== last)
      say(`${step.label}: done.${size === trapped ? "" : ` Rooms with no way out: ${trapped} → ${size}.`}`);
    [last, trapped] = [step, size];
    showEdits(shop, map, toolbox);
  };
  shop.onChange(show);
  show();
}

function showEdits(shop: Workshop, map: PlanMap, toolbox: Toolbox): void {
  const { parts, selectedPart } = shop;
  const rows = parts.map((part) => [part.at, [kindOf(part), part.name ?? []].flat().join(": ")]);
  element("edits").hidden = rows.length === 0;
  element("edit-count").textContent = String(rows.length);
  refill(element("edit-list"), [rows, selectedPart?.at], () =>
    rows.map(([at, label]) => {
      const onclick = (): void => {
        toolbox.take("v");
        shop.select({ kind: "part", at });
        if (shop.selectedPart) map.goTo(outlinesOf(shop.selectedPart)[0][0]);
      };
      return make("button", { type: "button", ariaPressed: String(at === selectedPart?.at), onclick }, label);
    }),
  );
}
