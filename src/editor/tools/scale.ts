import { FloornavError } from "../../base/errors.js";
import { distance } from "../../geometry/point.js";
import type { Units } from "../../reading/scale/units.js";
import { parseLength } from "../model/lengths.js";
import { inUnits, rescaled } from "../model/placing.js";
import { isCad, unitsAt } from "../model/scales.js";
import type { Workshop } from "../model/workshop.js";
import { Clicking } from "./clicking.js";
import { MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

/** A DXF's pixels depend on its units, so its old reading cannot stand in for the new. */
export function setUnits(shop: Workshop, units: Units): Promise<void> {
  const { storey } = shop;
  return shop.reread(`Set the units to ${units}`, () => inUnits(shop.placed, storey, units));
}

export class ScaleTool extends Clicking implements Tool {
  readonly name = "Scale";
  readonly key = "s";
  readonly icon = "M1 7h18v7H1zM5 7v3M10 7v4M15 7v3";

  hint(): string {
    return this.points.length === 0
      ? "Click one end of a length that you know. A long one gives the best scale."
      : "Click its other end.";
  }

  sketch(pointer?: Pointer): Sketch {
    const dots = this.withNext(pointer);
    if (dots.length < 2) return { dots };
    return { dots, figures: [{ ring: dots, colour: MARKER }], tip: this.lengthOf(dots[0], dots[1]) };
  }

  pick(pointer: Pointer): void {
    this.points = this.withNext(pointer);
    if (this.points.length < 2) return;
    const [a, b] = this.points;
    this.reset();
    let length = 0;
    const set = (text: string): void => {
      length = parseLength(text);
      if (length <= 0) throw new FloornavError("give a length above 0");
    };
    this.desk.ask({
      title: "How long is it?",
      text: `It now measures ${this.lengthOf(a, b)}. Give its true length, in metres or with a unit: 3.5, 350 cm, 11' 6".`,
      fields: [{ label: "Length", value: "", unit: "m", set }],
      answers: [{ label: "Set the scale", act: () => this.rescale(length / distance(a, b)) }],
    });
  }

  private async rescale(factor: number): Promise<void> {
    const { shop } = this;
    if (isCad(shop.view.plan)) await setUnits(shop, unitsAt(shop.view.plan, factor));
    else shop.place("Set the scale", rescaled(shop.placed, shop.storey, factor));
  }
}
