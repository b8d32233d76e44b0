import type { Room } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { Edit, RoomEdit } from "../../meshing/storeys/design.js";

export const isRoomEdit = (edit: Edit): edit is RoomEdit => edit.kind === "room";

/** `graph` is that of one storey. */
export function roomEditsIn(graph: Euclidean2DNavigationGraph, room: Room, edits: readonly Edit[]): RoomEdit[] {
  return edits.filter(isRoomEdit).filter(({ point }) => graph.roomAt(point) === room);
}
