import { formatNumber } from "../../base/text.js";
import { distance, type Point } from "../../geometry/point.js";
import { lengthText, unitOf } from "../../graph/wording.js";
import { readSize, type Sized } from "../model/sizes.js";
import type { Workshop } from "../model/workshop.js";
import type { Desk, Field, Pointer } from "./tool.js";

/** What the tools have in common that take several clicks, each of which snaps to the walls. */
export class Clicking {
  protected points: Point[] = [];
  protected readonly shop: Workshop;

  constructor(protected readonly desk: Desk) {
    this.shop = desk.shop;
  }

  back(): boolean {
    return this.points.pop() !== undefined;
  }

  reset(): void {
    this.points = [];
  }

  protected snapped({ point, reach, isFree }: Pointer, from = this.points.at(-1)): Point {
    const { view } = this.shop;
    return view.round(isFree ? point : view.snap(point, reach, from));
  }

  /** The clicks so far, and the one that is about to come. A second click on one place is none. */
  protected withNext(pointer?: Pointer): Point[] {
    const [last, next] = [this.points.at(-1), pointer && this.snapped(pointer)];
    return !next || (last && distance(last, next) < this.shop.view.plan.scale) ? this.points : [...this.points, next];
  }

  protected lengthOf(a: Point, b: Point): string {
    return lengthText(this.shop.graph, distance(a, b));
  }
}

/** A size that is a share of the plan's usual door, until the user gives another. It follows a change of scale. */
export class Size {
  /** Whether it was typed since its tool last cleared this. */
  isJustTyped = false;

  constructor(
    private readonly shop: Workshop,
    private readonly label: string,
    private readonly what: Sized,
    private doors: number,
  ) {}

  get value(): number {
    return this.doors * this.shop.view.doorWidth;
  }

  get field(): Field {
    const { graph, view } = this.shop;
    return {
      label: this.label,
      value: formatNumber(this.value, 2),
      unit: unitOf(graph),
      set: (text) => {
        this.doors = readSize(view, this.what, text) / view.doorWidth;
        this.isJustTyped = true;
      },
    };
  }
}
