import { sumOf } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import { element } from "../../viewer/dom.js";
import { outlinesOf, type Part, partsOn } from "../model/building.js";
import { fixesFor } from "../model/fixes.js";
import { NARROW_WAY } from "../model/trapped.js";
import type { Workshop } from "../model/workshop.js";
import { type Figure, figuresOf } from "../tools/tool.js";
import { attempt, button, make, refill, sentence } from "./controls.js";
import { deletePart } from "./details.js";
import type { PlanMap } from "./map.js";

/** A doubt of the reading, or an edit that does not work. */
interface Entry {
  readonly badge: string;
  readonly message: string;
  readonly storey: number;
  readonly at: Point;
  readonly subject: Doubt | Part;
}

interface Offer {
  readonly label: string;
  readonly figures: readonly Figure[];
  act(): void;
}

/** The list of doubts. A click on one goes to its place and offers the likely fix. */
export class DoubtList {
  private readonly list = element("doubt-list");
  private entries: Entry[] = [];
  private opened?: { readonly subject: Doubt | Part; readonly offers: readonly Offer[] };
  /** The place in the list of the doubt to go to next. */
  private cursor = 0;
  /** Counts the doubts that were opened, so that the list is made anew for each. */
  private openings = 0;

  constructor(
    private readonly shop: Workshop,
    private readonly map: PlanMap,
  ) {
    map.pinPicked = (doubt) => this.open(this.entries.findIndex(({ subject }) => subject === doubt));
    let { graph, storey } = shop;
    shop.onChange(() => {
      if (graph !== shop.graph || storey !== shop.storey || shop.selection) this.close();
      ({ graph, storey } = shop);
      this.show();
    });
    this.show();
  }

  /** Opens the next doubt, or with −1 the one before. */
  step(way: 1 | -1): void {
    const { length } = this.entries;
    if (length > 0) this.open((this.cursor + (this.opened || way < 0 ? way : 0) + length) % length);
  }

  /** False if none was open. */
  close(): boolean {
    if (!this.opened) return false;
    this.opened = undefined;
    this.map.propose([]);
    this.show();
    return true;
  }

  private open(index: number): void {
    const { subject, storey, at } = this.entries[index];
    this.shop.select(undefined, storey);
    const offers = "message" in subject ? this.offersFor(subject) : this.offersForPart(subject);
    Object.assign(this, { opened: { subject, offers }, cursor: index, openings: this.openings + 1 });
    this.map.goTo(offers[0]?.figures[0]?.ring.length === 2 ? offers[0].figures[0].ring[0] : at);
    this.show();
    const item = this.list.children[index];
    item.scrollIntoView({ block: "nearest" });
    item.querySelector<HTMLElement>(".offers button")?.focus();
  }

  private offersFor(doubt: Doubt): Offer[] {
    const { shop } = this;
    const { graph, trapped, view } = shop;
    const areaOf = (group?: number): number =>
      sumOf(graph.rooms, (room) => (trapped.get(room) === group ? room.area : 0));
    const room = view.graph.roomAt(doubt.at);
    const isMain = room !== undefined && trapped.has(room) && areaOf(trapped.get(room)) > areaOf(undefined);
    const offers = fixesFor(view, doubt, isMain, ({ edits }) => shop.trial(doubt, edits)).map(({ label, edits }) => ({
      label,
      figures: edits.flatMap(figuresOf),
      act: () => shop.put(label.replace(/ here$/, ""), ...edits),
    }));
    const dismissal = { label: "It is right as it is", figures: [], act: () => shop.dismiss(doubt) };
    return doubt.kind === "unnamed-opening" ? [...offers, dismissal] : offers;
  }

  private offersForPart(part: Part): Offer[] {
    const [{ shop }, figures] = [this, figuresOf(part)];
    return [
      { label: "Delete it", figures, act: () => deletePart(shop, part) },
      { label: "Select it", figures, act: () => shop.select({ kind: "part", at: part.at }) },
    ];
  }

  private show(): void {
    const { building, built, graph } = this.shop;
    const troubles = [...built.faults, ...built.warnings].flatMap(([mark, message]): Entry[] => {
      const found = building.storeys.map((_, storey) => partsOn(building, storey).find(({ at }) => at === mark));
      const storey = found.findIndex(Boolean);
      const subject = found[storey];
      return subject ? [{ badge: "!", message, storey, at: outlinesOf(subject)[0][0], subject }] : [];
    });
    const doubts = graph.doubts.map((doubt, k) => ({ storey: 0, ...doubt, badge: String(k + 1), subject: doubt }));
    this.entries = [...troubles, ...doubts];
    element("doubt-count").textContent = String(this.entries.length || "");
    element("no-doubts").hidden = this.entries.length > 0;
    const where = (storey: number): string => (building.storeys.length > 1 ? building.storeys[storey].name : "");
    const rows = this.entries.map(({ badge, message, storey }) => [badge, sentence(message), where(storey)]);
    refill(this.list, [rows, this.opened && this.openings], () => rows.map((row, k) => this.item(row, k)));
  }

  private item([badge, message, storey]: readonly string[], index: number): HTMLElement {
    const offers = this.opened?.subject === this.entries[index].subject ? this.opened.offers : undefined;
    const head = make(
      "button",
      { type: "button", ariaExpanded: String(Boolean(offers)), onclick: () => attempt(() => this.open(index)) },
      make("i", {}, badge),
      make("span", {}, message, make("small", {}, storey)),
    );
    if (!offers) return make("li", {}, head);
    const buttons = offers.map(({ label, figures, act }, k) => {
      const propose = (): void => this.map.propose(figures);
      return Object.assign(button(label, act, k === 0 ? "primary" : ""), { onfocus: propose, onpointermove: propose });
    });
    const none = make("p", {}, "No likely fix was found. Use Door (D), Exit (E) or a stair.");
    const { subject } = this.entries[index];
    const isNarrow = "message" in subject && subject.kind === NARROW_WAY;
    const advice = isNarrow ? [make("p", {}, "If furniture was taken for wall, clear it with Floor (F).")] : [];
    return make(
      "li",
      {},
      head,
      make("div", { className: "offers" }, ...(buttons.length > 0 ? buttons : [none]), ...advice),
    );
  }
}
