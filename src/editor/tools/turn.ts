import { lerp, type Segment } from "../../geometry/point.js";
import { parseAngle } from "../model/lengths.js";
import { bearingOf, shortAngle, turned } from "../model/placing.js";
import { Clicking } from "./clicking.js";
import { type Field, MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

/** Turns a storey about its middle: by an angle, or so that a line on it runs from left to right. */
export class TurnTool extends Clicking implements Tool {
  readonly name = "Turn";
  readonly key = "u";
  readonly icon = "M4 7a7 7 0 1 1-1 4M3 2v5h5";
  readonly showsOthers = true;

  hint(): string {
    return this.points.length === 0
      ? "Type the angle, or click the end of a wall that is to lie level, on the left."
      : "Click the end that is to lie on the right.";
  }

  fields(): Field[] {
    const { rotate = 0 } = this.shop.building.storeys[this.shop.storey].options;
    const set = (text: string): void => this.turn(parseAngle(text) - rotate);
    return [{ label: "Turned by", value: String(rotate), unit: "° ↺", set }];
  }

  sketch(pointer?: Pointer): Sketch {
    const dots = this.withNext(pointer);
    if (dots.length < 2) return { dots };
    const tip = `Turn by ${shortAngle(-bearingOf([dots[0], dots[1]]))}°`;
    return { dots, figures: [{ ring: dots, colour: MARKER }], tip };
  }

  pick(pointer: Pointer): void {
    this.points = this.withNext(pointer);
    if (this.points.length < 2) return;
    const line: Segment = [this.points[0], this.points[1]];
    this.reset();
    this.turn(-bearingOf(line));
  }

  private turn(degrees: number): void {
    const { shop } = this;
    if (shortAngle(degrees) === 0) return;
    const { minX, minY, maxX, maxY } = shop.view.graph.bounds;
    const middle = lerp([minX, minY], [maxX, maxY], 0.5);
    shop.place(`Turn by ${shortAngle(degrees)}°`, turned(shop.placed, shop.storey, degrees, middle));
  }
}
