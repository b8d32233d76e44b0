import { formatNumber } from "../../base/text.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import type { Door, Room } from "../../graph/graph-data.js";
import { areaText, doorSides, guessNote, lengthText, unitOf } from "../../graph/wording.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { pictureScale } from "../../meshing/storeys/storey-plan.js";
import { element } from "../../viewer/dom.js";
import { isStair, kindOf, newMark, type Part, withoutStorey, withStorey } from "../model/building.js";
import { parseCount, parseLength } from "../model/lengths.js";
import type { Workshop } from "../model/workshop.js";
import { shutDoor } from "../tools/opening.js";
import type { Field } from "../tools/tool.js";
import { button, LiveFields, refill, sentence } from "./controls.js";

/** What the panel says of one thing. */
interface Sheet {
  readonly title: string;
  readonly text: string;
  readonly fields: readonly Field[];
  readonly actions: Readonly<Record<string, () => void>>;
}

type RoomEdit = Extract<Edit, { kind: "room" }>;

const nameIn = (text: string): string | undefined => text.trim() || undefined;

export function deletePart(shop: Workshop, part: Part): void {
  shop.remove(`Delete the ${kindOf(part)}`, part);
}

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
    const { title, text, fields, actions } = this.selectionSheet() ?? this.storeySheet();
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
    const door = selection.kind === "door" && view.doorNear(selection.point, view.doorWidth);
    const room = selection.kind === "room" && view.graph.roomAt(selection.point);
    return door ? this.doorSheet(door) : room ? this.roomSheet(room, selection.point) : undefined;
  }

  private storeySheet(): Sheet {
    const { shop } = this;
    const { building, storey, graph, view } = shop;
    const { name, elevation, plan } = building.storeys[storey];
    const [scale, { report }] = [pictureScale(view.plan), view.plan];
    const size = `${formatNumber(scale, 6)} m a pixel${report.scale?.estimated ? ", guessed from the doors" : ""}`;
    const advice = report.scale?.estimated || unitOf(view.graph) === "px" ? " Set it with Scale (S)." : "";
    const rename = (text: string): void =>
      shop.change("Rename the storey", withStorey(building, storey, { name: text.trim() }));
    const lift = (text: string): void =>
      shop.change("Set the elevation", withStorey(building, storey, { elevation: parseLength(text) }));
    const remove = (): void => shop.change(`Remove ${name}`, withoutStorey(building, storey));
    return {
      title: "This storey",
      text: `${plan}, ${unitOf(view.graph) === "px" ? "with no scale" : `at ${size}`}.${advice}`,
      fields: [
        { label: "Name", value: name, set: rename },
        ...(building.storeys.length > 1
          ? [{ label: "Elevation", value: String(elevation), unit: unitOf(graph), set: lift }]
          : []),
      ],
      actions: building.storeys.length > 1 ? { "Remove this storey": remove } : {},
    };
  }

  private partSheet(part: Part): Sheet {
    const { shop } = this;
    const { graph, built, building, view } = shop;
    const kind = kindOf(part);
    const trouble = built.faults.get(part.at) ?? built.warnings.get(part.at);
    const actions = { Delete: () => deletePart(shop, part) };
    const room = "point" in part && part.kind === "room" && !trouble && view.graph.roomAt(part.point);
    if (room) return { ...this.roomSheet(room, part.point, part), actions };
    const rename = (text: string): void =>
      shop.put(`Name the ${kind}`, isStair(part) ? { ...part, name: text.trim() } : { ...part, name: nameIn(text) });
    const fields: Field[] = "polygon" in part ? [] : [{ label: "Name", value: part.name ?? "", set: rename }];
    if ("line" in part) {
      const width = distance(...part.line);
      const widen = (text: string): void => {
        const share = Math.max(0, parseLength(text)) / width / 2;
        const [a, b] = [0.5 - share, 0.5 + share].map((along) => view.round(lerp(...part.line, along)));
        shop.put(`Resize the ${kind}`, { ...part, line: [a, b] });
      };
      fields.push({ label: "Width", value: formatNumber(width, 2), unit: unitOf(graph), set: widen });
    }
    const text = isStair(part) ? `From ${building.storeys[part.from].name} to ${building.storeys[part.to].name}.` : "";
    return { title: `Your ${kind}`, text: trouble ? sentence(trouble) : text, fields, actions };
  }

  private roomSheet(room: Room, point: Point, given?: RoomEdit): Sheet {
    const { shop } = this;
    const { view } = shop;
    const edit =
      given ??
      shop.workingEdits.findLast(
        (each): each is RoomEdit => each.kind === "room" && view.graph.roomAt(each.point) === room,
      );
    const write = (label: string, changes: Partial<RoomEdit>): void => {
      const next: RoomEdit = { at: newMark(), kind: "room", point: view.round(point), ...edit, ...changes };
      if (next.name !== undefined || next.people !== undefined) shop.put(label, next);
      else if (edit) shop.remove(label, edit);
    };
    return {
      title: "Room",
      text: `${areaText(view.graph, room.area)}${guessNote(view.graph)}.${view.trapped.has(room) ? " It has no way out." : ""}`,
      fields: [
        {
          label: "Name",
          value: edit?.name ?? "",
          placeholder: room.name,
          set: (text) => write("Name a room", { name: nameIn(text) }),
        },
        {
          label: "People",
          value: String(edit?.people ?? ""),
          placeholder: String(room.people ?? "by its area"),
          set: (text) => write("Set a room's people", { people: parseCount(text, 0) }),
        },
      ],
      actions: {},
    };
  }

  /** A door that was read has no edit, so naming it makes one over it. */
  private doorSheet(door: Door): Sheet {
    const { shop } = this;
    const { view } = shop;
    const kind = door.exit ? "exit" : "door";
    const rename = (text: string): void => {
      const [a, b] = door.segment.map((end) => view.round(end));
      shop.add(`Name the ${kind}`, { at: newMark(), kind, line: [a, b], name: nameIn(text) });
    };
    const shut = (): void => {
      shutDoor(shop, door);
      shop.select(undefined);
    };
    return {
      title: kind,
      text: `${lengthText(view.graph, door.width)} wide, ${doorSides(view.graph, door)}.`,
      fields: [{ label: "Name", value: "", placeholder: door.name, set: rename }],
      actions: { "Shut it": shut },
    };
  }
}
