import { boundsOf, type Point } from "../../geometry/point.js";
import type { PlanTransform } from "../../graph/plan-facts.js";
import type { BuildOptions } from "../../meshing/pipeline/options.js";
import { rounded, withOptions } from "../model/building.js";
import type { Workshop } from "../model/workshop.js";
import { Clicking } from "./clicking.js";
import { MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

type Box = NonNullable<BuildOptions["crop"]>;

export function setCrop(shop: Workshop, crop: Box | undefined): Promise<void> {
  const { storey } = shop;
  return shop.reread(crop ? "Crop" : "Read the whole plan", () => withOptions(shop.building, storey, { crop }));
}

function toPlan([a, b, c, d, e, f]: PlanTransform, [x, y]: Point): Point {
  const area = a * d - b * c;
  return [(d * (x - e) - c * (y - f)) / area, (a * (y - f) - b * (x - e)) / area];
}

/** Has only a box of the plan read. The box is square to the sheet, however that is turned. */
export class CropTool extends Clicking implements Tool {
  readonly name = "Crop";
  readonly key = "c";
  readonly icon = "M5 1v14h14M1 5h14v14";

  hint(): string {
    return this.points.length === 0
      ? "Click a corner of the box to read. Leave some open ground round the building."
      : "Click the opposite corner.";
  }

  sketch(pointer?: Pointer): Sketch {
    const dots = this.withNext(pointer);
    if (dots.length < 2) return { dots };
    const [[x0, y0, x1, y1], [a, b, c, d, e, f]] = [this.boxOf(dots), this.shop.view.plan.facts.fromPlan];
    const inWorld = (x: number, y: number): Point => [a * x + c * y + e, b * x + d * y + f];
    const ring = [inWorld(x0, y0), inWorld(x1, y0), inWorld(x1, y1), inWorld(x0, y1)];
    return { dots, figures: [{ ring, colour: MARKER }] };
  }

  async pick(pointer: Pointer): Promise<void> {
    const points = this.withNext(pointer);
    this.points = points.length < 2 ? points : [];
    if (points.length === 2) await setCrop(this.shop, this.boxOf(points));
  }

  /** A box that snapped to the walls would cut them. */
  protected override snapped({ point }: Pointer): Point {
    return point;
  }

  private boxOf(points: readonly Point[]): Box {
    const { facts, scale } = this.shop.view.plan;
    const pixel = scale / Math.hypot(facts.fromPlan[0], facts.fromPlan[1]);
    const { minX, minY, maxX, maxY } = boundsOf(points.flatMap((at) => rounded(toPlan(facts.fromPlan, at), pixel)));
    return [minX, minY, maxX, maxY];
  }
}
