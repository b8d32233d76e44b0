// Moving, resizing and deleting a part. A door that was read is in no edit, so it takes a wall to be rid of it,
// and a stair that was read takes a `noStair`.
import { distance, distanceToSegment, lerp, type Point, type Segment } from "../../geometry/point.js";
import { ringContains } from "../../geometry/ring.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { type Building, isOpening, kindOf, type Opening, type Part, withoutPart, withPart } from "./building.js";
import { denialOf } from "./read-stairs.js";
import type { Workshop } from "./workshop.js";

/** In door widths: two lines that come this near lie in one wall. */
const SAME_WALL = 0.5;

const middleOf = (line: Segment): Point => lerp(...line, 0.5);

/** `verb` names the change, as in "Move". */
export function reshapePart(shop: Workshop, verb: string, part: Part, next: Part): void {
  const walls = wallsUnder(shop, part);
  // The door must be cut after its walls are built.
  const building = walls.length > 0 ? withWalls(shop, part, walls) : shop.building;
  shop.change(`${verb} the ${kindOf(part)}`, withPart(building, shop.storey, next), [next]);
  shop.select({ kind: "part", at: next.at });
}

export function deletePart(shop: Workshop, part: Part, label = `Delete the ${kindOf(part)}`): void {
  shop.change(label, withWalls(shop, part, wallsUnder(shop, part)));
  if (shop.selection?.kind === "door" || shop.selection?.kind === "stair") shop.select(undefined);
}

/** What it takes to open again, just as it was, a door or an exit that was shut. */
export interface Reopening {
  readonly opening: Opening;
  /** The wall to take away; if there is none, the opening is to be added. */
  readonly wall?: Edit;
}

export function reopeningAt(shop: Workshop, kind: Opening["kind"], point: Point): Reopening | undefined {
  const { view, building, storey, past, workingEdits } = shop;
  const { at, options } = building.storeys[storey];
  const isHere = (part: Part): part is Opening =>
    isOpening(part) &&
    part.kind === kind &&
    distanceToSegment(...part.line, point) < SAME_WALL * view.doorWidth &&
    distance(middleOf(part.line), point) < distance(...part.line) / 2;
  // With other options the storey lay elsewhere.
  const added = past
    .flatMap((step) => step.building.storeys.filter((each) => each.at === at && each.options === options))
    .flatMap(({ edits }) => edits)
    .findLast(isHere);
  if (added && !shop.parts.some((part) => part.at === added.at)) return { opening: added };
  const opening = view.readOpenings.find(isHere);
  if (!opening) return undefined;
  const isJustOver = (edit: Edit): boolean =>
    covers(edit, opening.line) &&
    "polygon" in edit &&
    edit.polygon.every((corner) => distanceToSegment(...opening.line, corner) < view.doorWidth);
  return { opening, wall: workingEdits.findLast(isJustOver) };
}

function covers(edit: Edit, line: Segment): boolean {
  return edit.kind === "wall" && ringContains(edit.polygon, ...middleOf(line));
}

/** The walls that shut what was read where an opening is (or the `noStair` for a stair), unless there are such walls already. */
function wallsUnder(shop: Workshop, part: Part): Edit[] {
  const isRead = !shop.parts.some(({ at }) => at === part.at);
  if (isRead && "polygon" in part) return [denialOf(shop.view, part.polygon)];
  if (!isOpening(part) || shop.built.faults.has(part.at)) return [];
  const { view, workingEdits } = shop;
  if (isRead) return [view.wallOver(part.line)];
  const isUnder = (line: Segment): boolean =>
    Math.min(distanceToSegment(...line, middleOf(part.line)), distanceToSegment(...part.line, middleOf(line))) <
    SAME_WALL * view.doorWidth;
  return view.readOpenings
    .filter(({ line }) => isUnder(line) && !workingEdits.some((edit) => covers(edit, line)))
    .map(({ line }) => view.wallOver(line));
}

function withWalls({ building, storey }: Workshop, { at }: Part, walls: readonly Edit[]): Building {
  return walls.reduce((sofar, wall) => withPart(sofar, storey, wall), withoutPart(building, at));
}
