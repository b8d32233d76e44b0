import { distance, type Point } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { newMark } from "../model/building.js";
import { Clicking, Size } from "./clicking.js";
import { type Desk, type Field, PART_COLOURS, type Pointer, type Sketch, type Tool } from "./tool.js";

type Shape = "Line" | "Rectangle" | "Polygon";

const LOOKS = {
  wall: { name: "Wall", key: "w", icon: "M2 4h16v12H2zM2 10h16M10 4v6M6 10v6M14 10v6" },
  floor: { name: "Floor", key: "f", icon: "M3 3h8v6h6v8H3zM3 11l6 6M3 5l12 12" },
};
const SHAPES: Record<"wall" | "floor", Shape[]> = {
  wall: ["Line", "Rectangle", "Polygon"],
  floor: ["Rectangle", "Polygon"],
};
/** As a share of a door's width: a partition. */
const THICKNESS = 0.14;

/** Draws wall or floor over what was read. */
export class PaintTool extends Clicking implements Tool {
  readonly name: string;
  readonly key: string;
  readonly icon: string;
  private shape: Shape;
  private readonly thickness: Size;

  constructor(
    desk: Desk,
    private readonly kind: "wall" | "floor",
  ) {
    super(desk);
    ({ name: this.name, key: this.key, icon: this.icon } = LOOKS[kind]);
    [this.shape] = SHAPES[kind];
    this.thickness = new Size(desk.shop, "Thickness", "wall", THICKNESS);
  }

  hint(): string {
    const count = this.points.length;
    if (this.shape === "Line") return `Click where the wall ${count === 0 ? "starts" : "ends"}.`;
    if (count === 0)
      return this.kind === "wall"
        ? "Click a corner of what nobody can walk on."
        : "Click a corner of the floor. It clears furniture that was taken for wall, and adds a room that was missed.";
    if (this.shape === "Rectangle") return "Click the opposite corner.";
    return count < 3 ? "Click the next corner." : "Click the next corner, or the first or last again to finish.";
  }

  fields(): Field[] {
    const set = (shape: string): void => {
      this.shape = shape as Shape;
      this.reset();
    };
    const choices = SHAPES[this.kind].map((shape) => [shape, shape] as const);
    return [
      { label: "Shape", value: this.shape, choices, set },
      ...(this.shape === "Line" ? [this.thickness.field] : []),
    ];
  }

  sketch(pointer?: Pointer): Sketch {
    const points = this.withNext(pointer);
    if (points.length < 2) return { dots: points };
    const [a, b] = points.slice(-2);
    const corner: Point = [b[0], a[1]];
    const tip =
      this.shape === "Rectangle" ? `${this.lengthOf(a, corner)} × ${this.lengthOf(corner, b)}` : this.lengthOf(a, b);
    return { figures: [{ ring: this.ringOf(points), colour: PART_COLOURS[this.kind] }], dots: points, tip };
  }

  pick(pointer: Pointer): void {
    const before = this.points;
    const isClosed =
      before.length > 2 &&
      [before[0], before[before.length - 1]].some((end) => distance(end, pointer.point) <= pointer.reach / 2);
    const points = isClosed ? before : this.withNext(pointer);
    if (this.shape === "Polygon" ? !isClosed : points.length < 2) {
      this.points = points;
      return;
    }
    this.reset();
    this.shop.add(`Draw ${this.kind}`, { at: newMark(), kind: this.kind, polygon: this.ringOf(points) });
  }

  private ringOf(points: readonly Point[]): Ring {
    const [a, b] = points;
    if (this.shape === "Polygon") return points;
    if (this.shape === "Rectangle") return [a, [b[0], a[1]], b, [a[0], b[1]]];
    const { view } = this.shop;
    // A point that snaps to a wall stands off it by up to the tolerance, and a wall that stopped there would leak.
    const [half, past] = [this.thickness.value / 2, (view.plan.tolerance + 0.5) * view.plan.scale];
    return band([a, b], half, half, past).map((corner) => view.round(corner));
  }
}
