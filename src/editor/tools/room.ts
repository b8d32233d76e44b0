import { FloornavError } from "../../base/errors.js";
import { describeRoom } from "../../graph/wording.js";
import { type Desk, MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

export class RoomTool implements Tool {
  readonly name = "Room";
  readonly key = "r";
  readonly icon = "M2 3h16v14H2zM7 7h6M10 7v6";

  constructor(private readonly desk: Desk) {}

  hint(): string {
    return "Click a room to give its name, and how many people are in it.";
  }

  sketch(pointer?: Pointer): Sketch {
    const { view } = this.desk.shop;
    const room = pointer && view.graph.roomAt(pointer.point);
    if (!room) return {};
    return { figures: [{ ring: view.ringsOf(room)[0], colour: MARKER }], tip: describeRoom(view.graph, room) };
  }

  pick({ point }: Pointer): void {
    const { shop } = this.desk;
    if (!shop.view.graph.roomAt(point))
      throw new FloornavError("There is no room here; make one with Indoors (I) or Floor (F)");
    shop.select({ kind: "room", point });
    this.desk.focusDetails();
  }
}
