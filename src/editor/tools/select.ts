import { distance, type Point } from "../../geometry/point.js";
import { nearestOnRing, ringContains, signedArea } from "../../geometry/ring.js";
import { describeDoor, describeRoom } from "../../graph/wording.js";
import { isOpening, kindOf, outlinesOf, type Part, withPointsMoved } from "../model/building.js";
import { reshapePart } from "../model/reshaping.js";
import type { Workshop } from "../model/workshop.js";
import { type Desk, figuresOf, type Pointer, type Sketch, type Tool } from "./tool.js";

export function shiftPart(shop: Workshop, part: Part, [dx, dy]: Point): Part {
  return withPointsMoved(part, ([x, y]) => shop.view.round([x + dx, y + dy]));
}

/** Selects edits, rooms, doors and stairs, and drags any but a room, or one of their corners. */
export class SelectTool implements Tool {
  readonly name = "Select";
  readonly key = "v";
  readonly icon = "M5 2v14l4-4 3 6 2-1-3-6h5z";
  private readonly shop: Workshop;
  /** What is being dragged, where it is now. */
  private dragged?: Part;

  constructor({ shop }: Desk) {
    this.shop = shop;
  }

  hint(): string {
    if (this.shop.heldPart) return "Drag it or a corner to move it. Arrow keys nudge it, and Delete removes it.";
    if (this.shop.trapped.size > 0)
      return "Red rooms have no way out. Click a doubt in the list for its likely fix, or take a tool from the left.";
    return "Click a room, a door, a stair or an edit to see it. Drag to pan, and scroll to zoom.";
  }

  sketch(pointer?: Pointer): Sketch {
    if (this.dragged) return { figures: figuresOf(this.dragged) };
    if (!pointer) return {};
    const { view } = this.shop;
    const part = this.partAt(pointer);
    if (part) return { figures: figuresOf(part), tip: `${part.name ?? kindOf(part)}\nyour edit` };
    const [door, room] = [view.doorNear(pointer.point, pointer.reach / 2), view.graph.roomAt(pointer.point)];
    if (door) return { tip: describeDoor(view.graph, door) };
    return { tip: room && describeRoom(view.graph, room) + (view.trapped.has(room) ? "\nno way out" : "") };
  }

  pick(pointer: Pointer): void {
    const { shop } = this;
    const { point, reach } = pointer;
    const part = this.partAt(pointer);
    if (part) shop.select({ kind: "part", at: part.at });
    else if (shop.view.doorNear(point, reach / 2)) shop.select({ kind: "door", point });
    else if (shop.view.readStairAt(point, shop.workingEdits)) shop.select({ kind: "stair", point });
    else shop.select(shop.view.graph.roomAt(point) && { kind: "room", point });
  }

  grab(start: Pointer): ReturnType<NonNullable<Tool["grab"]>> {
    const { shop } = this;
    const gap = (corner: Point): number => distance(corner, start.point);
    const held = shop.heldPart;
    const [corner] = (held ? outlinesOf(held).flat() : [])
      .filter((each) => gap(each) <= start.reach / 2)
      .sort((a, b) => gap(a) - gap(b));
    // A drag on a door or a stair that was read, or on a large floor, must still pan until that is selected.
    const isOnHeld =
      held &&
      (isOpening(held)
        ? this.gapTo(held, start.point) <= start.reach / 2
        : shop.selection?.kind === "stair" && ringContains(outlinesOf(held)[0], ...start.point));
    const part = corner || isOnHeld ? held : this.partAt(start);
    if (!part || (part !== held && this.gapTo(part, start.point) > start.reach / 2)) return undefined;
    return {
      move: ({ point, reach, isFree }) => {
        const to = shop.view.round(isFree ? point : shop.view.snap(point, reach / 2));
        this.dragged = corner
          ? withPointsMoved(part, (each) => (distance(each, corner) === 0 ? to : each))
          : shiftPart(shop, part, [point[0] - start.point[0], point[1] - start.point[1]]);
      },
      drop: () => {
        const { dragged } = this;
        this.reset();
        if (part !== held) shop.select({ kind: "part", at: part.at });
        if (dragged) reshapePart(shop, corner ? "Reshape" : "Move", part, dragged);
      },
      cancel: () => this.reset(),
    };
  }

  reset(): void {
    this.dragged = undefined;
  }

  private gapTo(part: Part, point: Point): number {
    const gaps = outlinesOf(part).map((ring) =>
      distance(ring.length > 1 ? nearestOnRing(ring, point) : ring[0], point),
    );
    return Math.min(...gaps);
  }

  /** The smallest that is under the pointer, so that a door can be picked on a floor. */
  private partAt({ point, reach }: Pointer): Part | undefined {
    const size = (part: Part): number => Math.abs(signedArea(outlinesOf(part)[0]));
    const isUnder = (part: Part): boolean =>
      this.gapTo(part, point) <= reach / 2 || outlinesOf(part).some((ring) => ringContains(ring, ...point));
    const isOnDoor = this.shop.view.doorNear(point, reach / 2) !== undefined;
    return this.shop.parts
      .filter((part) => isUnder(part) && kindOf(part) !== "noStair" && (isOpening(part) || !isOnDoor))
      .reverse()
      .sort((a, b) => size(a) - size(b))[0];
  }
}
