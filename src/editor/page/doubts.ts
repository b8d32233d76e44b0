import { plural } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import { element } from "../../viewer/dom.js";
import { withoutAccepted } from "../model/accepting.js";
import { outlinesOf, partsOn } from "../model/building.js";
import { deletePart } from "../model/reshaping.js";
import { NARROW_WAY } from "../model/trapped.js";
import type { Workshop } from "../model/workshop.js";
import { figuresOf, MARKER } from "../tools/tool.js";
import { attempt, make, refill, sentence } from "./controls.js";
import type { PlanMap } from "./map.js";
import { type Offer, Offers } from "./offers.js";
import type { Toolbox } from "./toolbox.js";

/** An edit that does not work, a doubt of the reading, or one that was accepted. */
interface Entry {
  readonly badge: string;
  readonly message: string;
  readonly storey: number;
  readonly at: Point;
  readonly standing?: "severe" | "accepted";
  readonly advice?: string;
  readonly subject: object;
  offers(): Offer[];
}

/** The list of doubts. A click on one goes to its place and offers the likely fix. */
export class DoubtList {
  private readonly list = element("doubt-list");
  private readonly offers: Offers;
  private entries: Entry[] = [];
  private opened?: { readonly subject: object; readonly offers: readonly Offer[] };
  /** The place in the list of the doubt to go to next. */
  private cursor = 0;
  /** Counts the doubts that were opened, so that the list is made anew for each. */
  private openings = 0;

  constructor(
    private readonly shop: Workshop,
    private readonly map: PlanMap,
    toolbox: Toolbox,
  ) {
    this.offers = new Offers(shop, toolbox);
    map.pinPicked = (doubt) => this.open(this.entries.findIndex(({ subject }) => subject === doubt));
    element("provisional").onclick = () => attempt(() => this.openSevere());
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

  private openSevere(): void {
    const index = this.entries.findIndex(({ standing }) => standing === "severe");
    if (index >= 0) this.open(index);
  }

  private open(index: number): void {
    const entry = this.entries[index];
    this.shop.select(undefined, entry.storey);
    const offers = entry.offers();
    Object.assign(this, { opened: { subject: entry.subject, offers }, cursor: index, openings: this.openings + 1 });
    const ring = offers[0]?.figures?.[0]?.ring;
    const offered = offers.flatMap(({ figures = [] }) => figures.flatMap((figure) => figure.ring));
    this.map.goTo(ring?.length === 2 ? ring[0] : entry.at, [entry.at, ...offered]);
    this.show();
    const item = this.list.children[index];
    item.scrollIntoView({ block: "nearest" });
    item.querySelector<HTMLElement>(".offers button")?.focus();
  }

  private troubles(): Entry[] {
    const { shop } = this;
    const { building, built } = shop;
    return [...built.faults, ...built.warnings].flatMap(([mark, message]): Entry[] => {
      const found = building.storeys.map((_, storey) => partsOn(building, storey).find(({ at }) => at === mark));
      const storey = found.findIndex(Boolean);
      const part = found[storey];
      if (!part) return [];
      const offers = (): Offer[] => [
        { label: "Delete it", figures: figuresOf(part), act: () => deletePart(shop, part) },
        { label: "Select it", figures: figuresOf(part), act: () => shop.select({ kind: "part", at: part.at }) },
      ];
      return [{ badge: "!", message, storey, at: outlinesOf(part)[0][0], subject: part, offers }];
    });
  }

  private entryOf(doubt: Doubt, index: number): Entry {
    const { kind, message, at, storey = 0, severe } = doubt;
    return {
      ...{ badge: String(index + 1), message, storey, at, subject: doubt },
      standing: severe ? "severe" : undefined,
      advice: kind === NARROW_WAY ? "If furniture was taken for wall, clear it with Floor (F)." : undefined,
      offers: () => this.offers.for(doubt),
    };
  }

  private acceptances(): Entry[] {
    const { shop } = this;
    return shop.building.storeys.flatMap(({ accepted = [] }, storey) =>
      accepted.map((doubt): Entry => {
        const act = (): void => shop.change("Doubt it again", withoutAccepted(shop.building, storey, doubt));
        return {
          ...{ badge: "✓", message: doubt.kind.replaceAll("-", " "), storey, at: doubt.at, subject: doubt },
          standing: "accepted",
          offers: () => [{ label: "Doubt it again", figures: [{ ring: [doubt.at], colour: MARKER }], act }],
        };
      }),
    );
  }

  private show(): void {
    const { building, graph, severeCount } = this.shop;
    const open = [...this.troubles(), ...graph.doubts.map((doubt, k) => this.entryOf(doubt, k))];
    this.entries = [...open, ...this.acceptances()];
    element("doubt-count").textContent = String(open.length || "");
    element("no-doubts").hidden = open.length > 0;
    element("provisional").hidden = severeCount === 0;
    element("provisional").textContent = `Provisional: ${plural(severeCount, "severe doubt")}`;
    const where = (storey: number): string => (building.storeys.length > 1 ? building.storeys[storey].name : "");
    const rows = this.entries.map(({ badge, message, storey, standing }) => [
      badge,
      sentence(message),
      [standing, where(storey)].filter(Boolean).join(" · "),
    ]);
    refill(this.list, [rows, this.opened && this.openings], () => rows.map((row, k) => this.item(row, k)));
  }

  private item([badge, message, note]: readonly string[], index: number): HTMLElement {
    const { subject, standing = "", advice } = this.entries[index];
    const offers = this.opened?.subject === subject ? this.opened.offers : undefined;
    const head = make(
      "button",
      { type: "button", ariaExpanded: String(Boolean(offers)), onclick: () => attempt(() => this.open(index)) },
      make("i", {}, badge),
      make("span", {}, message, make("small", {}, note)),
    );
    if (!offers) return make("li", { className: standing }, head);
    const buttons = offers.map((offer, k) => this.buttonFor(offer, k === 0, standing === "severe"));
    const said = advice ?? (offers.length === 0 && "No likely fix was found. Use Door (D), Exit (E) or a stair.");
    const more = said ? [make("p", {}, said)] : [];
    return make("li", { className: standing }, head, make("div", { className: "offers" }, ...buttons, ...more));
  }

  /** Once a severe doubt is answered the next opens, so that each takes one click. */
  private buttonFor({ label, figures = [], act }: Offer, isFirst: boolean, isSevere: boolean): HTMLElement {
    const answer = async (): Promise<void> => {
      const { building } = this.shop;
      await act();
      if (isSevere && this.shop.building !== building) this.openSevere();
    };
    const propose = (): void => this.map.propose(figures);
    // The second half of a double click would answer the next doubt unseen.
    const onclick = ({ detail }: MouseEvent): unknown => detail > 1 || attempt(answer);
    const className = isFirst ? "primary" : "";
    return make("button", { type: "button", className, onclick, onfocus: propose, onpointermove: propose }, label);
  }
}
