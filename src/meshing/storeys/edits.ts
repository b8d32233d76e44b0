import { formatNumber } from "../../base/text.js";
import { boundsOf, type Point, type Segment } from "../../geometry/point.js";
import { Frame } from "../../graph/frame.js";
import { dilate, intersect } from "../../reading/mask/morphology.js";
import { type Runs, runAtPlace } from "../../reading/mask/runs.js";
import type { Cut } from "../rooms/room-regions.js";
import { Ruler } from "../rooms/ruler.js";
import { type Edit, editMistake, type PartMistake } from "./design.js";
import { isInPicture, paintPolygon, STEP, stationsOn, withFloor, withOutdoorScraps, withWall } from "./ground.js";
import { withGround } from "./ground-edits.js";
import { withOpeningAlong } from "./replace-opening.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

/**
 * Applies a storey's edits in order, but for those of rooms, which wait for the mesh. A door or exit that an edit
 * makes is named by that edit's index.
 */
export function applyEdits(plan: StoreyPlan, edits: readonly Edit[]): Draft {
  return edits.reduce((draft: Draft, edit, index) => applyEdit(plan, draft, edit, index), plan);
}

/** One step of `applyEdits`, on the draft that the edits before it left. */
export function applyEdit(plan: StoreyPlan, draft: Draft, edit: Edit, index: number): Draft {
  const frame = new Frame(plan.scale, plan.origin, plan.yaw);
  const edited = tryEdit(plan, draft, edit, String(index), frame);
  if (typeof edited === "string") throw editMistake(edit, edited + whereThePlanIs(plan, frame));
  return edited;
}

export function roomMistake(edit: Edit & { readonly point: Point }, plan: StoreyPlan): PartMistake {
  const frame = new Frame(plan.scale, plan.origin, plan.yaw);
  return editMistake(edit, `at ${edit.point} misses the floor${whereThePlanIs(plan, frame)}`);
}

/** The end of a message about something that misses the floor. A wrong scale or origin is the usual cause. */
export function whereThePlanIs({ floor: { width, height } }: Draft, frame: Frame): string {
  const { minX, minY, maxX, maxY } = boundsOf(frame.toWorld([0, 0, width, 0, width, height, 0, height]));
  const [from, to] = [
    [minX, minY],
    [maxX, maxY],
  ].map((corner) => corner.map((value) => formatNumber(value)));
  return ` (the plan spans ${from} to ${to}, in world units, y up)`;
}

/** A floor can be added only where there are pixels. A corner that is a pixel beyond them was meant for the edge. */
export function cutOffWarnings(plan: StoreyPlan, frame: Frame, edit: Edit): string[] {
  const { width, height } = plan.floor;
  const isBeyond = ([x, y]: Point): boolean => Math.min(x, y, width - x, height - y) < -1;
  if (edit.kind !== "floor" || !edit.polygon.some((corner) => isBeyond(frame.toLattice(corner)))) return [];
  const fault = `is cut off at the plan's edge${whereThePlanIs(plan, frame)}; for all of it, give the plan a wider margin`;
  return [editMistake(edit, fault).message];
}

function tryEdit(plan: StoreyPlan, draft: Draft, edit: Edit, tag: string, frame: Frame): Draft | string {
  const door = plan.doorWidth;
  const onLattice = (points: readonly Point[]): Point[] => points.map((point) => frame.toLattice(point));
  switch (edit.kind) {
    case "indoors":
    case "outdoors":
    case "void":
      return withGround(plan, draft, edit.kind, frame.toLattice(edit.point));
    case "room":
    case "noStair":
      return draft;
    case "stair":
      return onLattice(edit.polygon).every((at) => isInPicture(draft.floor, at)) ? draft : "reaches outside the plan";
    case "door":
    case "exit": {
      const [a, b] = onLattice(edit.line);
      if (new Ruler([a, b]).length < 2) return "is less than two pixels wide";
      return withOpeningAlong(plan, draft, edit.kind, [a, b], tag);
    }
    case "floor": {
      const pixels = paintPolygon(onLattice(edit.polygon), draft.floor);
      // It may be a room that was missed, with a wall all round it until a later edit opens a door.
      if (!meets(dilate(pixels, Math.ceil(door)), draft.floor)) return "is nowhere near the floor that was read";
      // A rim of outdoors between that room and its wall would turn each door there into an exit.
      return withoutMarksIn(withFloor(draft, withOutdoorScraps(draft, pixels, door * door)), pixels);
    }
    case "wall": {
      const pixels = paintPolygon(onLattice(edit.polygon), draft.floor);
      // Lines show walls, lifts and voids that an older reading missed, and that a file may still fill in.
      const isNeedless = (): boolean => plan.readBy === "lines" && meets(dilate(pixels, Math.ceil(door)), draft.floor);
      if (!meets(pixels, draft.floor) && !isNeedless()) return "misses the floor";
      const isOpen = ({ segment }: Cut): boolean => !isShutBy(pixels, draft.floor, segment);
      const walled = withoutMarksIn(withWall(draft, pixels, door * door), pixels);
      return { ...walled, doors: draft.doors.filter(isOpen), exits: draft.exits.filter(isOpen) };
    }
  }
}

function meets(a: Runs, b: Runs): boolean {
  return intersect(a, b).xs.length > 0;
}

/** What a person has painted over is no window, and no longer in doubt. */
function withoutMarksIn(draft: Draft, pixels: Runs): Draft {
  const isClear = (place: Point): boolean => runAtPlace(pixels, place) < 0;
  return {
    ...draft,
    windows: draft.windows.filter(([a, b]) => isClear([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])),
    unsure: draft.unsure.filter(({ at }) => isClear(at)),
  };
}

/** How far before or behind a door, in its own widths, a wall may stand and still be what shuts it. */
const DOORWAY_DEPTH = 0.4;

function isShutBy(wall: Runs, floor: Runs, door: Segment): boolean {
  const ruler = new Ruler(door);
  const depth = DOORWAY_DEPTH * ruler.length;
  const isBarred = (along: number): boolean => {
    for (let across = -depth; across <= depth; across += 2 * STEP) {
      const place = ruler.at(along, across);
      if (runAtPlace(wall, place) >= 0 && runAtPlace(floor, place) >= 0) return true;
    }
    return false;
  };
  // A door's ends may lie a little inside its jambs.
  return stationsOn(ruler)
    .filter((along) => Math.abs(along / ruler.length - 0.5) < 0.4)
    .every(isBarred);
}
