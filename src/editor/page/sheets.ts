// What the panel says of a storey and of a room.
import { formatNumber } from "../../base/text.js";
import type { Point } from "../../geometry/point.js";
import type { Room } from "../../graph/graph-data.js";
import { areaText, unitOf } from "../../graph/wording.js";
import type { RoomEdit } from "../../meshing/storeys/design.js";
import { pictureScale } from "../../meshing/storeys/storey-plan.js";
import { UNIT_NAMES, type Units } from "../../reading/scale/units.js";
import { newMark, withoutPart, withoutStorey, withPart, withStorey } from "../model/building.js";
import { type Level, levelOf, setLevel } from "../model/levels.js";
import { rescaled } from "../model/placing.js";
import { roomEditsIn } from "../model/room-edits.js";
import { describeScale, isCad, parseScale, unitsOf } from "../model/scales.js";
import { readElevation, readPeople } from "../model/sizes.js";
import type { Workshop } from "../model/workshop.js";
import { setCrop } from "../tools/crop.js";
import { setUnits } from "../tools/scale.js";
import type { Field } from "../tools/tool.js";

/** What the panel says of one thing. */
export interface Sheet {
  readonly title: string;
  readonly text: string;
  readonly fields: readonly Field[];
  readonly actions: Readonly<Record<string, () => unknown>>;
}

const LEVELS: Record<Level, string> = {
  found: "as found",
  ground: "at ground level",
  upper: "upper, left by stairs",
};

export const nameIn = (text: string): string | undefined => text.trim() || undefined;

export function storeySheet(shop: Workshop): Sheet {
  const { building, storey, graph, view } = shop;
  const { name, elevation, plan, options } = building.storeys[storey];
  const isAlone = building.storeys.length === 1;
  const scaleOrigin = shop.scaleOriginOf(storey);
  const hasScale = unitOf(view.graph) === "m";
  const advice = !hasScale || scaleOrigin.from === "doors" ? " Set it with Scale (S)." : "";
  const rename = (text: string): void =>
    shop.change("Rename the storey", withStorey(building, storey, { name: text.trim() }));
  const lift = (text: string): void =>
    shop.change("Set the elevation", withStorey(building, storey, { elevation: readElevation(view, text) }));
  const level = levelOf(building.storeys[storey]);
  const levels = [...new Set<Level>(["found", isAlone ? "upper" : "ground", level])];
  return {
    title: "This storey",
    text: `${plan}, ${hasScale ? describeScale(view.plan, scaleOrigin) : "with no scale"}.${advice}`,
    fields: [
      { label: "Name", value: name, set: rename },
      ...(isAlone ? [] : [{ label: "Elevation", value: String(elevation), unit: unitOf(graph), set: lift }]),
      {
        label: "Level",
        value: level,
        choices: levels.map((each) => [each, LEVELS[each]]),
        set: (text) => setLevel(shop, text as Level),
      },
      isCad(view.plan) ? unitsField(shop) : scaleField(shop, hasScale),
    ],
    actions: {
      ...(options.crop && { "Read the whole plan": () => setCrop(shop, undefined) }),
      ...(!isAlone && { "Remove this storey": () => shop.change(`Remove ${name}`, withoutStorey(building, storey)) }),
    },
  };
}

function unitsField(shop: Workshop): Field {
  const { plan } = shop.view;
  const value = unitsOf(plan) ?? plan.report.units?.name ?? "";
  const choices = [...new Set([...UNIT_NAMES, value])].map((name) => [name, name] as const);
  return { label: "Units", value, choices, set: (text) => setUnits(shop, text as Units) };
}

function scaleField(shop: Workshop, hasScale: boolean): Field {
  const { plan } = shop.view;
  const set = (text: string): void =>
    shop.place("Set the scale", rescaled(shop.placed, shop.storey, parseScale(plan, text) / pictureScale(plan)));
  return { label: "Scale", value: hasScale ? formatNumber(pictureScale(plan), 6) : "", unit: "m/px", set };
}

export function roomSheet(shop: Workshop, room: Room, point: Point): Sheet {
  const { view, storey } = shop;
  const edits = roomEditsIn(view.graph, room, shop.workingEdits);
  const said = { name: edits.findLast(({ name }) => name !== undefined)?.name, people: room.people };
  // Rooms that were joined have an edit each, which then become one.
  const write = (label: string, changes: Partial<RoomEdit>): void => {
    const kept = edits.find((edit) => edit === shop.selectedPart) ?? edits.at(-1);
    const next: RoomEdit = { at: newMark(), kind: "room", point: view.round(point), ...kept, ...said, ...changes };
    const isEmpty = next.name === undefined && next.people === undefined;
    const rest = edits
      .filter((edit) => isEmpty || edit !== kept)
      .reduce((sofar, { at }) => withoutPart(sofar, at), shop.building);
    if (!isEmpty) shop.change(label, withPart(rest, storey, next), [next]);
    else if (kept) shop.change(label, rest);
  };
  return {
    title: "Room",
    text: `${areaText(view.graph, room.area)}.${view.trapped.has(room) ? " It has no way out." : ""}`,
    fields: [
      {
        label: "Name",
        value: said.name ?? "",
        placeholder: room.name,
        set: (text) => write("Name a room", { name: nameIn(text) }),
      },
      {
        label: "People",
        value: String(said.people ?? ""),
        placeholder: "by its area",
        set: (text) => write("Set a room's people", { people: readPeople(view, room, text) }),
      },
    ],
    actions: {},
  };
}
