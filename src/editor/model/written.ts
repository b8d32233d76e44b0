// A building in the words of its file.

import { FloornavError } from "../../base/errors.js";
import { parseBuilding, type StoreyEntry } from "../../meshing/building-file/parse-building.js";
import { versionNeeded } from "../../meshing/building-file/version.js";
import type { Accepted, Edit, StairDesign } from "../../meshing/storeys/design.js";
import { type Building, newMark, splitMark } from "./building.js";

/** A map of the file. A key that is undefined is left out. */
export type Written = Readonly<Record<string, unknown>>;

export function writtenEdit(edit: Edit): Written {
  const place = "polygon" in edit ? edit.polygon : "line" in edit ? edit.line : edit.point;
  return { [edit.kind]: place, name: edit.name, people: edit.kind === "room" ? edit.people : undefined };
}

export function writtenAccepted({ kind, at }: Accepted): Written {
  return { kind, at };
}

/** All but its lists. */
export function writtenStorey({ name, plan, elevation, ground, options, scaleFrom, readAs }: StoreyEntry): Written {
  return { name, plan, elevation: elevation || undefined, ground, ...options, scaleFrom, readAs };
}

export function writtenStair({ name, from, to, flights, landings }: StairDesign, { storeys }: Building): Written {
  return {
    name,
    from: storeys[from].name,
    to: storeys[to].name,
    flights: flights.map(({ bottom, top }) => ({ bottom, top })),
    landings: landings.length > 0 ? landings.map(({ polygon }) => polygon) : undefined,
  };
}

export function writtenBuilding(building: Building): Written {
  return {
    version: building.version ?? 1,
    storeys: building.storeys.map((storey) => ({
      ...writtenStorey(storey),
      edits: storey.edits.map(writtenEdit),
      accepted: storey.accepted?.length ? storey.accepted.map(writtenAccepted) : undefined,
    })),
    stairs: building.stairs.map((stair) => writtenStair(stair, building)),
  };
}

export function isSame(a: unknown, b: unknown): boolean {
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSame((a as Written)[key], (b as Written)[key]));
}

/**
 * The building with the version that it needs. What a building file could not say is refused, by the rules that read one.
 * The edits of `before` are known to pass.
 */
export function sayable(wanted: Building, before: Building): Building {
  const building = { ...wanted, version: versionNeeded(wanted) };
  const known = new Set(before.storeys.flatMap(({ edits }) => edits));
  const storeys = building.storeys.map((each) => ({ ...each, edits: each.edits.filter((edit) => !known.has(edit)) }));
  try {
    parseBuilding(JSON.stringify(writtenBuilding({ ...building, storeys })), newMark());
  } catch (error) {
    throw error instanceof FloornavError ? new FloornavError(splitMark(error.message).text) : error;
  }
  return building;
}
