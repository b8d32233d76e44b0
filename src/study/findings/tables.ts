import { csvLines } from "../../runs/scenario/csv.js";
import type { EvacuationReport } from "./report.js";

export function roomsCsv({ rooms }: EvacuationReport): string {
  const columns = ["name", "storey", "area", "people", "trapped", "travelDistance", "clearedAt"] as const;
  return csvLines([columns, ...rooms.map((room) => columns.map((column) => room[column] ?? undefined))]);
}

/** The exits come first. */
export function doorsCsv({ exits, doors }: EvacuationReport): string {
  const figures = ["width", "people", "longestWait", "longestQueue", "lastOut"] as const;
  const rows = [...exits, ...doors].map((door, k) => [
    ...[door.name, door.storey, k < exits.length ? "exit" : "door", door.rooms[0], door.rooms[1], String(door.closed)],
    ...figures.map((column) => door[column]),
  ]);
  return csvLines([["name", "storey", "kind", "room", "otherRoom", "closed", ...figures], ...rows]);
}
