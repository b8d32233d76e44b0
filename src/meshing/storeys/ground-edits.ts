// The edits that say what the enclosed ground at a place is: `indoors`, `outdoors` and `void`.
import { distance, lerp, type Point, type Segment } from "../../geometry/point.js";
import type { Unsure } from "../../reading/drawing/recognise.js";
import { blobCentres, findBlobs } from "../../reading/mask/blobs.js";
import { dilate, intersect, subtract, union } from "../../reading/mask/morphology.js";
import { type Runs, runAtPlace } from "../../reading/mask/runs.js";
import { findDoors, WIDEST_DOOR } from "../rooms/find-doors.js";
import { endsOfRuns, RoomPixels, spanOfPoints } from "../rooms/room-pixels.js";
import type { Cut } from "../rooms/room-regions.js";
import { Ruler } from "../rooms/ruler.js";
import type { GroundEdit } from "./design.js";
import { type Enclosure, enclosureAt } from "./enclosure.js";
import { groundAt, isInPicture, withFloor } from "./ground.js";
import { openDoor } from "./open-wall.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

/** In pixels: how far to each side of a door's line one looks for what it parts. */
const BESIDE = 3;
/** In door widths: nobody passes through a narrower gap. */
const NARROWEST_DOOR = 0.5;

/** The draft with the ground at a place made over; or else why it cannot be. */
export function withGround(plan: StoreyPlan, draft: Draft, kind: GroundEdit["kind"], place: Point): Draft | string {
  if (!isInPicture(draft.floor, place)) return "lies outside the plan";
  const ground = groundAt(draft, place);
  if (ground === "floor" && kind === "indoors") return draft;
  const found = ground === "floor" ? roomAt(draft, place) : enclosureAt(plan, draft, place);
  if (!found) {
    if (ground === "floor") return "lies in a doorway; put it in the middle of a room";
    if (ground === "wall") return "lies in a wall; put it in the middle of the ground that is meant";
    if (kind !== "outdoors")
      return "lies in the open, where no walls enclose it; draw the ground with a floor edit instead";
    return { ...draft, unsure: draft.unsure.filter(({ at }) => distance(at, place) > plan.doorWidth) };
  }
  const { pixels, mouth } = found;
  const around = dilate(pixels, BESIDE);
  const cleared = { ...draft, unsure: draft.unsure.filter(({ at }) => runAtPlace(pixels, at) < 0) };
  if (kind === "indoors") {
    const made = withDoorsSorted(withFloor(cleared, pixels), around);
    const opened = groundAt(plan, place) === "floor" ? made : withDoorsFound(plan, made, pixels, draft.floor);
    return { ...opened, unsure: [...opened.unsure, ...(mouth ? mouthDoubts(mouth, plan.doorWidth) : [])] };
  }
  const taken = {
    ...cleared,
    floor: subtract(draft.floor, pixels),
    spare: subtract(draft.spare, pixels),
    outdoors: (kind === "outdoors" ? union : subtract)(draft.outdoors, pixels),
    taken: [...(draft.taken ?? []), pixels],
  };
  return withDoorsSorted(taken, around);
}

function roomAt({ floor, doors }: Draft, place: Point): Enclosure | undefined {
  const rooms = new RoomPixels(
    floor,
    doors.map(({ segment }) => segment),
  );
  const room = rooms.at(place);
  return room === undefined ? undefined : { pixels: rooms.pixelsOf(room) };
}

/** Each opening beside ground that has changed becomes a door, an exit or neither, by what it now parts. */
function withDoorsSorted(draft: Draft, changed: Runs): Draft {
  const isBeside = ({ segment }: Cut): boolean => runAtPlace(changed, lerp(...segment, 0.5)) >= 0;
  const { idle = [] } = draft;
  const sorted = { doors: [] as Cut[], exits: [] as Cut[], idle: [] as Cut[] };
  for (const [was, cuts] of [
    ["doors", draft.doors],
    ["exits", draft.exits],
    ["idle", idle],
  ] as const)
    for (const cut of cuts) {
      const ruler = new Ruler(cut.segment);
      const sides = [-BESIDE, BESIDE].map((across) => ruler.at(ruler.length / 2, across));
      const floors = sides.filter((side) => groundAt(draft, side) === "floor").length;
      const isVoid = (side: Point): boolean =>
        groundAt(draft, side) === "wall" && Boolean(draft.taken?.some((taken) => runAtPlace(taken, side) >= 0));
      const now = floors === 2 ? "doors" : floors === 1 && !sides.some(isVoid) ? "exits" : "idle";
      sorted[isBeside(cut) ? now : was].push(cut);
    }
  const gone = sorted.idle.filter(isBeside).map(({ segment }) => new Ruler(segment));
  const isAtGone = ({ at }: Unsure): boolean =>
    gone.some((ruler) => distance(at, ruler.at(ruler.length / 2)) < ruler.length / 2);
  return { ...draft, ...sorted, unsure: draft.unsure.filter((doubt) => !isAtGone(doubt)) };
}

/** The doors of ground that was dropped: those that the reading shut against it, and those between its own rooms. */
function withDoorsFound({ doorWidth, skin }: StoreyPlan, draft: Draft, pixels: Runs, floorBefore: Runs): Draft {
  const near = dilate(pixels, Math.ceil(doorWidth / 2));
  const doubted = draft.unsure.flatMap(({ door, at }) => (door && runAtPlace(near, at) >= 0 ? [door] : []));
  const skinned = skin ? linesOf(intersect(pixels, dilate(floorBefore, skin + 1))) : [];
  const isDoorSized = (line: Segment): boolean =>
    distance(...line) > NARROWEST_DOOR * doorWidth && distance(...line) < WIDEST_DOOR * doorWidth;
  const opened = [...doubted, ...skinned.filter(isDoorSized)].reduce((last, line) => {
    const middle = lerp(...line, 0.5);
    if (last.doors.some(({ segment }) => distance(lerp(...segment, 0.5), middle) < doorWidth / 2)) return last;
    const next = openDoor(last, line);
    return typeof next === "string" ? last : next;
  }, draft);
  return { ...opened, doors: [...opened.doors, ...findDoors(pixels, doorWidth).map((segment) => ({ segment }))] };
}

/** A line along each of some thin strips. */
function linesOf(strips: Runs): Segment[] {
  return endsOfRuns(findBlobs(strips, "corners"))
    .map(spanOfPoints)
    .filter((line) => distance(...line) > 0)
    .map((line) => {
      const ruler = new Ruler(line);
      return [ruler.at(-0.5), ruler.at(ruler.length + 0.5)];
    });
}

function mouthDoubts(mouth: Runs, door: number): Unsure[] {
  const blobs = findBlobs(mouth, "corners");
  return blobCentres(blobs)
    .filter((_, blob) => blobs.areas[blob] > NARROWEST_DOOR * door)
    .map(([column, row]) => ({
      at: [column + 0.5, mouth.height - row - 0.5],
      message: "no wall was found between here and the outdoors, so it was shut; if people leave here, add an exit",
    }));
}
