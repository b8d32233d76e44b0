import { PolygonGrid } from "../../geometry/polygon-grid.js";
import type { RoomLabel } from "../../reading/symbols/labels.js";
import { nameAmong } from "../../reading/symbols/room-name.js";
import type { RoomShape } from "../rooms/room-regions.js";

/** What the texts that stand in each room call it, if anything. */
export function roomLabels(
  { regions, roomOf, roomCount }: RoomShape,
  labels: readonly RoomLabel[],
): (string | undefined)[] {
  const within = Array.from({ length: roomCount }, (): RoomLabel[] => []);
  if (labels.length > 0) {
    const grid = new PolygonGrid(regions, 0.01, 1);
    for (const label of labels) within[roomOf[grid.locate(...label.at)]]?.push(label);
  }
  return within.map((own) => nameAmong(own));
}

/** Each room's label, or else its number. A label that comes again is numbered from 2. */
export function roomNames(shape: RoomShape, labels: readonly RoomLabel[]): string[] {
  const taken = new Set<string>();
  return roomLabels(shape, labels).map((label, room) => {
    if (label === undefined) return `room ${room + 1}`;
    let name = label;
    for (let count = 2; taken.has(name) || /^(room|door|exit) \d+$/.test(name); count++) name = `${label} (${count})`;
    taken.add(name);
    return name;
  });
}
