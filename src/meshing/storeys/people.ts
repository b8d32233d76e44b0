// What becomes of several `room` edits in one room.
import { quote } from "../../base/errors.js";
import { sumOf } from "../../base/statistics.js";
import { distance } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import type { BuildingVersion, RoomEdit } from "./design.js";
import type { MeshedStorey } from "./mesh-storey.js";
import type { StoreyPlan } from "./storey-plan.js";

export const JOINED_ROOMS = "joined-rooms";

/** Several counts in one room add up. In version 1 the last stands. */
export function withPeople(storey: MeshedStorey, plan: StoreyPlan, version: BuildingVersion = 1): MeshedStorey {
  const [warnings, doubts] = [[...storey.warnings], [...storey.doubts]];
  const isOlderDxf = version === 1 && plan.readBy === "lines" && plan.report.units !== undefined;
  const rooms = storey.rooms.map(({ edits = [], ...room }) => {
    if (isOlderDxf) doubts.push(...joinDoubts(edits, plan).map((doubt) => ({ ...doubt, storey: room.storey })));
    const counts = edits.flatMap(({ at, people }) => (people === undefined ? [] : [{ at, people }]));
    const [last, total] = [counts.at(-1), sumOf(counts, ({ people }) => people)];
    if (!last) return room;
    if (version === 1 && total > last.people)
      warnings.push(
        `${last.at}: this room is given people ${counts.length} times, and only the last count, ${last.people}, stands; with version: 2 they add up to ${total}`,
      );
    return { ...room, people: version === 1 ? last.people : total };
  });
  return { ...storey, rooms, warnings, doubts };
}

/**
 * The older reading of a DXF cannot be had again, so nothing tells whether two edits were in one room then too. Those
 * within a door's width of each other are taken to have been.
 */
function joinDoubts(edits: readonly RoomEdit[], { doorWidth, scale }: StoreyPlan): Doubt[] {
  return edits.flatMap((edit): Doubt[] => {
    const isOverruled = (key: "people" | "name"): boolean => {
      const last = edits.findLast((each) => each[key] !== undefined) ?? edit;
      return Boolean(edit[key]) && distance(last.point, edit.point) > doorWidth * scale;
    };
    const [kind, at, cause] = [JOINED_ROOMS, edit.point, "as a later edit picks the same room"];
    if (isOverruled("people")) {
      const message = `the count of ${edit.people} here is left out, ${cause}; add the wall or door between them, or have the counts add up with version: 2`;
      return [{ kind, severe: true, message, at }];
    }
    const message = `the name ${quote(edit.name ?? "")} is left out, ${cause}; add the wall or door between them`;
    return isOverruled("name") ? [{ kind, message, at }] : [];
  });
}
