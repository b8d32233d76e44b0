import { FloornavError } from "../../base/errors.js";
import { ringContains } from "../../geometry/ring.js";
import type { GroundEdit } from "../../meshing/storeys/design.js";
import { newMark } from "../model/building.js";
import { type Desk, MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

const LOOKS = {
  indoors: {
    name: "Indoors",
    key: "i",
    icon: "M2 10l8-7 8 7M4 9v8h12V9",
    hint: "Click enclosed ground that was left out, to make it floor, with its doors.",
  },
  outdoors: {
    name: "Outdoors",
    key: "o",
    icon: "M10 18v-6M10 2l6 10H4z",
    hint: "Click a yard or a terrace that was taken for a room. The doors to it become exits at ground level.",
  },
  void: {
    name: "Void",
    key: "x",
    icon: "M3 3h14v14H3zM3 3l14 14M17 3 3 17",
    hint: "Click a shaft or a hole that was taken for a room. Nobody is in it, and nobody leaves by it.",
  },
};

/** Says with one click what a stretch of enclosed ground is. */
export class GroundTool implements Tool {
  readonly name: string;
  readonly key: string;
  readonly icon: string;

  constructor(
    private readonly desk: Desk,
    private readonly kind: GroundEdit["kind"],
  ) {
    ({ name: this.name, key: this.key, icon: this.icon } = LOOKS[kind]);
  }

  hint(): string {
    return LOOKS[this.kind].hint;
  }

  sketch(pointer?: Pointer): Sketch {
    if (!pointer) return {};
    const { view } = this.desk.shop;
    const room = view.graph.roomAt(pointer.point);
    if (room && this.kind === "indoors") return { tip: `${room.name} is indoors already` };
    const ring = room ? view.ringsOf(room)[0] : view.yards.find((yard) => ringContains(yard, ...pointer.point));
    return { figures: ring ? [{ ring, colour: MARKER }] : [] };
  }

  pick({ point }: Pointer): void {
    const { shop } = this.desk;
    const room = shop.view.graph.roomAt(point);
    if (room && this.kind === "indoors") throw new FloornavError(`${room.name} is indoors already`);
    shop.put(`Mark it as ${this.kind}`, { at: newMark(), kind: this.kind, point: shop.view.round(point) });
  }
}
