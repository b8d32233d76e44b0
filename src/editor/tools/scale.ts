import { FloornavError } from "../../base/errors.js";
import { distance } from "../../geometry/point.js";
import { parseLength } from "../model/lengths.js";
import { hasFixedScale, rescaled } from "../model/placing.js";
import { Clicking } from "./clicking.js";
import { MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

const FIXED = "A DXF is drawn at full size, so it has no scale to set.";

export class ScaleTool extends Clicking implements Tool {
  readonly name = "Scale";
  readonly key = "s";
  readonly icon = "M1 7h18v7H1zM5 7v3M10 7v4M15 7v3";

  hint(): string {
    if (hasFixedScale(this.shop.view.plan)) return FIXED;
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
    const { shop } = this;
    if (hasFixedScale(shop.view.plan)) throw new FloornavError(FIXED);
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
      answers: [
        {
          label: "Set the scale",
          act: () => shop.place("Set the scale", rescaled(shop.placed, shop.storey, length / distance(a, b))),
        },
      ],
    });
  }
}
