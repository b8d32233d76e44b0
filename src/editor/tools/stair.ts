import { convexHull } from "../../geometry/hull.js";
import type { Point } from "../../geometry/point.js";
import type { StairDesign } from "../../meshing/storeys/design.js";
import { INK } from "../../picture/scene.js";
import { freeName, marked, type Part, storeysAround, withPointsMoved } from "../model/building.js";
import { dogLegStair, straightStair } from "../model/stair-layout.js";
import { Clicking } from "./clicking.js";
import { type Desk, type Field, figuresOf, type Pointer, type Sketch, type Tool } from "./tool.js";

const KINDS = {
  straight: {
    name: "Stair",
    key: "t",
    icon: "M2 17h4v-4h4V9h4V5h4",
    lay: straightStair,
    end: "Click where the stair ends.",
  },
  dogLeg: {
    name: "Dog-leg",
    key: "g",
    icon: "M2 18V2h16v16h-7V8H9v10zM2 8h16M2 13h7m2 0h7",
    lay: dogLegStair,
    end: "Click the far corner of the landing, on the side of the second flight.",
  },
};
const ALONE =
  "On a single storey this marks a stair, by which an upper floor is left. To join two, add a storey first (N).";

/** Draws a stair from the storey that is shown, up or down; or on a single storey, its outline. */
export class StairTool extends Clicking implements Tool {
  readonly name: string;
  readonly key: string;
  readonly icon: string;
  readonly showsOthers = true;
  private chosen?: number;

  constructor(
    desk: Desk,
    private readonly kind: keyof typeof KINDS,
  ) {
    super(desk);
    ({ name: this.name, key: this.key, icon: this.icon } = KINDS[kind]);
  }

  hint(): string {
    const step = this.isAlone ? "the first step" : `the first step ${this.isUp(this.other) ? "up" : "down"}`;
    return [
      `Click one end of ${step}.${this.isAlone ? ` ${ALONE}` : ""}`,
      `Click the other end of ${step}.`,
      KINDS[this.kind].end,
    ][this.points.length];
  }

  fields(): Field[] {
    const { building, storey } = this.shop;
    const choices = storeysAround(building, storey).map(
      (other) => [String(other), `${building.storeys[other].name} (${this.isUp(other) ? "up" : "down"})`] as const,
    );
    const set = (text: string): void => {
      this.chosen = Number(text);
    };
    return choices.length > 0 ? [{ label: "Leads to", value: String(this.other), choices, set }] : [];
  }

  sketch(pointer?: Pointer): Sketch {
    const dots = this.withNext(pointer);
    if (dots.length < 2) return { dots };
    if (dots.length > 2) return { dots, figures: figuresOf(this.partOf(dots)) };
    return { dots, figures: [{ ring: dots, colour: INK.stair }], tip: `${this.lengthOf(dots[0], dots[1])} wide` };
  }

  pick(pointer: Pointer): void {
    const points = this.withNext(pointer);
    this.points = points.length < 3 ? points : [];
    if (points.length < 3) return;
    this.shop.add("Add a stair", marked(this.partOf(points)));
  }

  private get isAlone(): boolean {
    return this.shop.building.storeys.length < 2;
  }

  private partOf(points: readonly Point[]): Part {
    if (!this.isAlone) return this.stairOf(points);
    const { flights, landings } = KINDS[this.kind].lay([points[0], points[1]], points[2]);
    const corners = [...flights.flat(2), ...landings.flat()].map((corner) => this.shop.view.round(corner));
    return { at: "", kind: "stair", polygon: convexHull(corners) };
  }

  private get other(): number {
    const around = storeysAround(this.shop.building, this.shop.storey);
    return around.find((storey) => storey === this.chosen) ?? around[0];
  }

  private isUp(other: number): boolean {
    const { storeys } = this.shop.building;
    return storeys[other].elevation > storeys[this.shop.storey].elevation;
  }

  private stairOf([a, b, end]: readonly Point[]): StairDesign {
    const { building, storey, view } = this.shop;
    const [at, { other }] = ["", this];
    const isUp = this.isUp(other);
    const layout = KINDS[this.kind].lay([a, b], end);
    const flights = layout.flights.map(([first, last]) => ({
      at,
      bottom: isUp ? first : last,
      top: isUp ? last : first,
    }));
    const stair: StairDesign = {
      at,
      name: freeName(building, "stair", building.stairs.length + 1),
      from: isUp ? storey : other,
      to: isUp ? other : storey,
      flights: isUp ? flights : flights.reverse(),
      landings: layout.landings.map((polygon) => ({ at, polygon })),
    };
    return withPointsMoved(stair, (point) => view.round(point));
  }
}
