// Between the names of storeys and stairs, and their sheets.
import { FloornavError } from "../../base/errors.js";
import { hasSeveralStoreys, storeyNamed } from "../../graph/position.js";
import type { Building } from "../../graph/storeys.js";

/**
 * The name may be left out where there is only one storey. `what` is the thing that is on it. Only text is a name, as
 * `forEach` passes an index in its place.
 */
export function storeySheet(building: Building | undefined, name: string | undefined, what: string): number {
  if (typeof name === "string") return storeyNamed(building, name);
  if (!hasSeveralStoreys(building)) return 0;
  const names = building.storeys.map((storey) => storey.name);
  throw new FloornavError(`${what} must name its storey, as there are several, from ${names[0]} to ${names.at(-1)}`);
}

/** None if no stair has this name. */
export function stairSheets(building: Building | undefined, name: string | undefined): number[] {
  const sheets = building?.sheets ?? [];
  return [...sheets.keys()].filter((sheet) => sheets[sheet].stair >= 0 && levelOf(building, sheet) === name);
}

/** The sheet of a storey, or those of a stair. */
export function levelSheets(building: Building | undefined, name: string | undefined, what: string): number[] {
  const ofStair = stairSheets(building, name);
  return ofStair.length > 0 ? ofStair : [storeySheet(building, name, what)];
}

export function levelOf(building: Building | undefined, sheet: number): string | undefined {
  if (!building) return undefined;
  const { storey, stair } = building.sheets[sheet];
  return (stair < 0 ? building.storeys[storey] : building.stairs[stair]).name;
}

/** A storey's own sheet, or that of the storey that a stair rises from. */
export function storeyUnder({ sheets, stairs }: Building, sheet: number): number {
  return sheets[sheet].stair < 0 ? sheet : stairs[sheets[sheet].stair].from;
}
