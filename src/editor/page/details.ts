import { formatNumber } from "../../base/text.js";
import { distance, lerp } from "../../geometry/point.js";
import type { Door } from "../../graph/graph-data.js";
import { doorSides, lengthText, unitOf } from "../../graph/wording.js";
import { isGroundEdit } from "../../meshing/storeys/design.js";
import { element } from "../../viewer/dom.js";
import { isOpening, isStair, kindOf, type Opening, type Part } from "../model/building.js";
import { deletePart, reshapePart } from "../model/reshaping.js";
import { readSize } from "../model/sizes.js";
import type { Workshop } from "../model/workshop.js";
import { shutDoor } from "../tools/opening.js";
import type { Field } from "../tools/tool.js";
import { button, refill, sentence } from "./controls.js";
import { LiveFields } from "./fields.js";
import { nameIn, roomSheet, type Sheet, storeySheet } from "./sheets.js";

/** The panel for what is selected, or else for the storey. */
export class Details {
  private readonly fields = new LiveFields(element("details-fields"), () => this.show());
  private actions: Sheet["actions"] = {};

  constructor(private readonly shop: Workshop) {
    shop.onChange(() => this.show());
    this.show();
  }

  focus(): void {
    element("details-fields").querySelector("input")?.select();
  }

  private show(): void {
    const { shop } = this;
    const { title, text, fields, actions } = this.selectionSheet() ?? storeySheet(shop);
    this.actions = actions;
    element("details-title").textContent = title;
    element("details-text").textContent = text;
    this.fields.show(JSON.stringify([shop.storey, shop.selection]), fields);
    const labels = Object.keys(actions);
    refill(element("details-actions"), labels, () => labels.map((label) => button(label, () => this.actions[label]())));
  }

  private selectionSheet(): Sheet | undefined {
    const { selection, selectedPart, view } = this.shop;
    if (!selection || selection.kind === "part") return selectedPart && this.partSheet(selectedPart);
    const stair = selection.kind === "stair" && this.shop.heldPart;
    if (stair) return { ...this.partSheet(stair), title: "Stair", text: "As it was read from the plan." };
    const door = selection.kind === "door" && view.doorNear(selection.point, view.doorWidth);
    const room = selection.kind === "room" && view.graph.roomAt(selection.point);
    return door ? this.doorSheet(door) : room ? roomSheet(this.shop, room, selection.point) : undefined;
  }

  private partSheet(part: Part): Sheet {
    const { shop } = this;
    const { built, building, view } = shop;
    const kind = kindOf(part);
    const trouble = built.faults.get(part.at) ?? built.warnings.get(part.at);
    const actions = { Delete: () => deletePart(shop, part) };
    if ("point" in part && part.kind === "room") {
      const room = view.graph.roomAt(part.point);
      if (room && !built.faults.has(part.at)) return { ...roomSheet(shop, room, part.point), actions };
    }
    const rename = (text: string): void =>
      shop.put(`Name the ${kind}`, isStair(part) ? { ...part, name: text.trim() } : { ...part, name: nameIn(text) });
    const fields: Field[] =
      "polygon" in part || kind === "noStair" || (!isStair(part) && isGroundEdit(part))
        ? []
        : [{ label: "Name", value: part.name ?? "", set: rename }];
    if (isOpening(part)) fields.push(this.widthField(part));
    const text = isStair(part) ? `From ${building.storeys[part.from].name} to ${building.storeys[part.to].name}.` : "";
    return { title: `Your ${kind}`, text: trouble ? sentence(trouble) : text, fields, actions };
  }

  /** A door that was read has no edit, so changing it makes one. */
  private doorSheet(door: Door): Sheet {
    const { shop } = this;
    const { view } = shop;
    const part = shop.partFor(door) as Opening;
    const rename = (text: string): void => shop.add(`Name the ${part.kind}`, { ...part, name: nameIn(text) });
    return {
      title: part.kind,
      text: `${lengthText(view.graph, door.width)} wide, ${doorSides(view.graph, door)}.`,
      fields: [{ label: "Name", value: "", placeholder: door.name, set: rename }, this.widthField(part)],
      actions: { "Shut it": () => shutDoor(shop, door) },
    };
  }

  private widthField(part: Opening): Field {
    const { shop } = this;
    const { graph, view } = shop;
    const width = distance(...part.line);
    const set = (text: string): void => {
      const share = readSize(view, "opening", text) / width / 2;
      const [a, b] = [0.5 - share, 0.5 + share].map((along) => view.round(lerp(...part.line, along)));
      reshapePart(shop, "Resize", part, { ...part, line: [a, b] });
    };
    return { label: "Width", value: formatNumber(width, 2), unit: unitOf(graph), set };
  }
}
