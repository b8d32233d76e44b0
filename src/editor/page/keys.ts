import type { Point } from "../../geometry/point.js";
import { element } from "../../viewer/dom.js";
import { deletePart, reshapePart } from "../model/reshaping.js";
import type { Workshop } from "../model/workshop.js";
import { shiftPart } from "../tools/select.js";
import { attempt } from "./controls.js";
import type { DoubtList } from "./doubts.js";
import type { PlanMap } from "./map.js";
import { redo, undo } from "./overview.js";
import type { StoreyButtons } from "./storeys.js";
import type { Toolbox } from "./toolbox.js";

interface Page {
  readonly shop: Workshop;
  readonly toolbox: Toolbox;
  readonly map: PlanMap;
  readonly doubts: DoubtList;
  readonly storeys: StoreyButtons;
}

type Act = () => unknown;

const ARROWS: Record<string, Point> = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };

/** The keys that work anywhere on the page. They are heard before the map's own, so that arrows can move an edit. */
export function listenToKeys(page: Page): void {
  const listener = (event: KeyboardEvent): void => {
    if (document.querySelector("dialog[open]") || event.altKey || event.isComposing) return;
    const key = event.key.toLowerCase();
    const act = event.ctrlKey || event.metaKey ? command(page, key, event) : plainKey(page, key, event);
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    attempt(act);
  };
  addEventListener("keydown", listener, { capture: true });
}

function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement && target.type === "text";
}

function command({ shop }: Page, key: string, event: KeyboardEvent): Act | undefined {
  const press = (id: string) => (): void => {
    // Leaving a field makes its text count.
    if (isTyping(event)) element("map").focus();
    element(id).click();
  };
  if (key === "s") return press("save");
  if (key === "enter") return press("evacuate");
  if (isTyping(event)) return undefined;
  if (key === "y" || (key === "z" && event.shiftKey)) return () => redo(shop);
  return key === "z" ? () => undo(shop) : undefined;
}

function plainKey({ shop, toolbox, map, doubts, storeys }: Page, key: string, event: KeyboardEvent): Act | undefined {
  const toMap = (): void => element("map").focus();
  // Escape is the field's own.
  if (isTyping(event)) return key === "enter" ? toMap : undefined;
  const isChoosing = event.target instanceof HTMLSelectElement;
  if (isChoosing && key.length > 1 && key !== "escape") return undefined;
  const part = shop.heldPart;
  if (part && (key === "delete" || key === "backspace")) return () => deletePart(shop, part);
  if (part && toolbox.isSelecting && key in ARROWS) {
    const step = Math.max(shop.view.plan.scale, map.pixel) * (event.shiftKey ? 10 : 1);
    const [dx, dy] = ARROWS[key];
    return () => reshapePart(shop, "Move", part, shiftPart(shop, part, [dx * step, dy * step]));
  }
  if (toolbox.tools.some((tool) => tool.key === key))
    return () => {
      toolbox.take(key);
      toMap();
    };
  const others: Record<string, Act> = {
    escape: () => doubts.close() || toolbox.escape(),
    j: () => doubts.step(1),
    k: () => doubts.step(-1),
    l: () => element("roles").click(),
    n: () => storeys.add(),
    p: () => element("plan-alone").click(),
    pageup: () => storeys.step(1),
    pagedown: () => storeys.step(-1),
  };
  return others[key];
}
