import { FloornavError } from "../../base/errors.js";
import type { Point } from "../../geometry/point.js";
import { aligned, shortAngle } from "../model/placing.js";
import { Clicking } from "./clicking.js";
import { type Field, MARKER, type Pointer, type Sketch, type Tool } from "./tool.js";

const ALONE = "Aligning lays one storey over another. Add a storey first (N).";

/** Two points on the storey that is to move, and then the same two on another, which it shows for that. */
export class AlignTool extends Clicking implements Tool {
  readonly name = "Align";
  readonly key = "a";
  readonly icon = "M2 2h11v11H2zM7 7h11v11H7z";
  readonly showsOthers = true;
  private chosen?: number;
  /** The storey that is to move, and its two points, once the other is shown. */
  private own?: { readonly storey: number; readonly points: Point[] };

  hint(): string {
    const { storeys } = this.shop.building;
    if (storeys.length < 2) return ALONE;
    const step = this.points.length + (this.own ? 2 : 0);
    const [here, there] = [this.shop.storey, this.other].map((storey) => storeys[storey].name);
    return [
      `1 of 4: on “${here}”, click a corner that “${there}” has too.`,
      "2 of 4: click a second such corner, far from the first.",
      `3 of 4: this is “${here}”. Click the first of those corners here.`,
      "4 of 4: click the second.",
    ][step];
  }

  fields(): Field[] {
    const { building, storey } = this.shop;
    if (this.own || building.storeys.length < 3) return [];
    const choices = building.storeys.flatMap(({ name }, k) => (k === storey ? [] : [[String(k), name] as const]));
    const set = (text: string): void => {
      this.chosen = Number(text);
    };
    return [{ label: "Align to", value: String(this.other), choices, set }];
  }

  sketch(pointer?: Pointer): Sketch {
    const dots = this.withNext(pointer);
    return { dots, figures: dots.length > 1 ? [{ ring: dots, colour: MARKER }] : [] };
  }

  pick(pointer: Pointer): void {
    const { shop, own } = this;
    if (shop.building.storeys.length < 2) throw new FloornavError(ALONE);
    const points = this.withNext(pointer);
    this.points = points.length < 2 ? points : [];
    if (points.length < 2) return;
    const other = own ? shop.storey : this.other;
    const storey = own?.storey ?? shop.storey;
    // Showing another storey resets the tool, so what it must remember is set afterwards.
    shop.select(undefined, own ? storey : other);
    this.own = own ? undefined : { storey, points };
    if (!own) return;
    const placed = aligned(shop.placed, storey, [own.points[0], own.points[1]], other, [points[0], points[1]]);
    const [before, after] = [shop.building, placed.building].map((each) => each.storeys[storey].options.rotate ?? 0);
    const turn = after === before ? "" : `, turning it by ${shortAngle(after - before)}°`;
    shop.place(`Align ${shop.building.storeys[storey].name}${turn}`, placed);
  }

  override back(): boolean {
    const { own } = this;
    if (super.back()) return true;
    if (!own) return false;
    this.shop.select(undefined, own.storey);
    this.points = own.points.slice(0, 1);
    return true;
  }

  override reset(): void {
    super.reset();
    this.own = undefined;
  }

  /** Unless another is chosen, the storey before this one in the file, which was there first. */
  private get other(): number {
    const { building, storey } = this.shop;
    const { chosen } = this;
    return chosen !== undefined && chosen !== storey && building.storeys[chosen] ? chosen : Math.abs(storey - 1);
  }
}
