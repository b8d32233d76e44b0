import { FloornavError } from "../../base/errors.js";
import { distance, type Segment } from "../../geometry/point.js";
import { nearestOnRing } from "../../geometry/ring.js";
import type { Door } from "../../graph/graph-data.js";
import { lengthText } from "../../graph/wording.js";
import { INK } from "../../picture/scene.js";
import { newMark } from "../model/building.js";
import { intoStairwell } from "../model/read-stairs.js";
import { deletePart, type Reopening, reopeningAt } from "../model/reshaping.js";
import type { Workshop } from "../model/workshop.js";
import { Size } from "./clicking.js";
import type { Desk, Field, Pointer, Sketch, Tool } from "./tool.js";

const LOOKS = {
  door: { name: "Door", key: "d", icon: "M1 16h4V5a11 11 0 0 1 10 11h4" },
  exit: { name: "Exit", key: "e", icon: "M10 6V3H3v14h7v-3M8 10h10m-3-3 3 3-3 3" },
};

export function shutDoor(shop: Workshop, door: Door): void {
  deletePart(shop, shop.partFor(door), `Shut ${door.name}`);
}

/** Makes a door or an exit in a wall, and shuts one that is there. */
export class OpeningTool implements Tool {
  readonly name: string;
  readonly key: string;
  readonly icon: string;
  private readonly width: Size;

  constructor(
    private readonly desk: Desk,
    private readonly kind: "door" | "exit",
  ) {
    ({ name: this.name, key: this.key, icon: this.icon } = LOOKS[kind]);
    this.width = new Size(desk.shop, "Width", "opening", 1);
  }

  hint(): string {
    if (this.kind === "exit" && this.desk.shop.view.plan.isUpper)
      return "Click the door of a stairwell, or the wall before a stair, to leave by it. Click an exit to shut it.";
    return this.kind === "door"
      ? "Click a wall to open a door in it, or click a door to shut it."
      : "Click an outer wall to make an exit in it, or click an exit to shut it.";
  }

  fields(): Field[] {
    return [this.width.field];
  }

  sketch(pointer?: Pointer): Sketch {
    const aim = pointer && this.aim(pointer);
    if (!aim) return {};
    if (typeof aim === "string") return { tip: aim };
    if (this.isStairDoor(aim))
      return { figures: [{ ring: aim.segment, colour: INK.exit }], tip: "It leads into a stair: leave by it" };
    if ("segment" in aim) return { figures: [{ ring: aim.segment, colour: INK.wall }], tip: `Shut ${aim.name}` };
    const [line, deed] = "opening" in aim ? [aim.opening.line, "Open it again"] : [aim, `New ${this.kind}`];
    const tip = `${deed}, ${lengthText(this.desk.shop.graph, distance(...line))}`;
    return { figures: [{ ring: line, colour: INK[this.kind] }], tip };
  }

  pick(pointer: Pointer): void {
    const { shop } = this.desk;
    const aim = this.aim(pointer) ?? "There is no wall here with floor beside it";
    if (typeof aim === "string") throw new FloornavError(aim);
    if (this.isStairDoor(aim)) shop.put("Leave by this door", ...intoStairwell(shop.view, aim));
    else if ("segment" in aim) shutDoor(shop, aim);
    else if ("opening" in aim) this.reopen(aim);
    else shop.add(`Add ${this.kind === "door" ? "a door" : "an exit"}`, { at: newMark(), kind: this.kind, line: aim });
    this.width.isJustTyped = false;
  }

  private isStairDoor(aim: Door | Reopening | Segment): aim is Door & { exit: false } {
    return this.kind === "exit" && "segment" in aim && !aim.exit;
  }

  private reopen({ opening, wall }: Reopening): void {
    const [{ shop }, label] = [this.desk, `Open the ${this.kind} again`];
    if (wall) shop.remove(label, wall);
    else shop.add(label, { ...opening, at: newMark() });
  }

  /** The door to shut, the one to open again, the line to open, or why none. */
  private aim({ point, reach }: Pointer): Door | Reopening | Segment | string | undefined {
    const { view } = this.desk.shop;
    const door = view.doorNear(point, reach / 2);
    // A door to what is really the outdoors becomes an exit.
    if (door && (door.exit || this.kind === "door" || view.plan.isUpper)) return door;
    const shut = !door && !this.width.isJustTyped && reopeningAt(this.desk.shop, this.kind, point);
    if (shut) return shut;
    const fit = view.openingAt(point, this.width.value, reach);
    if (this.kind === "exit") return door?.segment ?? fit?.line ?? view.edgeAt(point, this.width.value, reach);
    if (!fit?.isOuter) return fit?.line ?? view.gapAt(point);
    return view.yards.some((yard) => distance(nearestOnRing(yard, point), point) < view.doorWidth / 2)
      ? "The yellow ground was left out; first make it a room, with Indoors (I)"
      : "This wall faces the outdoors; use Exit (E)";
  }
}
