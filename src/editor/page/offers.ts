// What the list offers for each kind of doubt, the likeliest first.
import { sumOf } from "../../base/statistics.js";
import type { Doubt } from "../../graph/graph-data.js";
import { JOINED_ROOMS } from "../../meshing/storeys/people.js";
import { SHUT_STAIR } from "../../meshing/storeys/shut-stairs.js";
import { INK } from "../../picture/scene.js";
import { withAccepted } from "../model/accepting.js";
import { newMark } from "../model/building.js";
import { fixesFor } from "../model/fixes.js";
import { isAtGround, setLevel } from "../model/levels.js";
import { denials } from "../model/read-stairs.js";
import { reopeningAt } from "../model/reshaping.js";
import { type Fix, takingIn } from "../model/taking-in.js";
import { NARROW_WAY } from "../model/trapped.js";
import type { Workshop } from "../model/workshop.js";
import { shutDoor } from "../tools/opening.js";
import { type Figure, figuresOf, MARKER } from "../tools/tool.js";
import type { Toolbox } from "./toolbox.js";

export interface Offer {
  readonly label: string;
  readonly figures?: readonly Figure[];
  act(): unknown;
}

export class Offers {
  constructor(
    private readonly shop: Workshop,
    private readonly toolbox: Toolbox,
  ) {}

  /** The doubt's storey must be the one that is shown. */
  for(doubt: Doubt): Offer[] {
    const { shop } = this;
    const accept = (): void => shop.change("Accept a doubt", withAccepted(shop.building, shop.built, doubt));
    // With no exit there is nothing to study.
    const acceptance = doubt.kind === "no-exit" ? [] : [{ label: "It is right as it is", act: accept }];
    return [...this.fixesOf(doubt), ...acceptance];
  }

  private fixesOf(doubt: Doubt): Offer[] {
    const { shop } = this;
    switch (doubt.kind) {
      case "dropped-floor":
        return this.indoors(doubt);
      case "wide-exit":
        return this.shutting(doubt);
      case "no-stair":
        return this.stairs();
      case "upper-exit":
        return [
          { label: "This storey is at ground level", act: () => setLevel(shop, "ground") },
          this.outsideStair(doubt),
        ];
      case JOINED_ROOMS:
        return [
          ...(doubt.severe
            ? [
                {
                  label: "It is one room: add the counts up",
                  act: () => shop.change("Add the counts up", { ...shop.building, version: 2 }),
                },
              ]
            : []),
          this.tool("Draw the wall between them", "w"),
        ];
      case SHUT_STAIR:
        return [this.tool("Click its door, to leave by it", "e")];
      case "scale":
        return [this.tool("Measure a length that you know", "s")];
      case "alignment":
        return [this.tool("Align it with the storey below", "a")];
      case "no-exit":
        return [
          ...this.upperFloor(),
          ...(shop.view.plan.isUpper ? [this.tool("Draw a stair", "t")] : []),
          ...this.waysOut(doubt),
        ];
      case "unnamed-opening":
        return [
          ...denials(shop.view, doubt, shop.workingEdits).map((fix) => this.offerOf(fix)),
          ...this.waysOut(doubt),
        ];
      case "unreachable-room":
      case NARROW_WAY:
        return this.waysOut(doubt);
      default:
        return [];
    }
  }

  private tool(label: string, key: string): Offer {
    return { label, act: () => this.toolbox.take(key) };
  }

  private stairs(): Offer[] {
    if (this.shop.building.storeys.length === 1) return this.upperFloor();
    return [this.tool("Draw a stair", "t"), this.tool("Draw a dog-leg stair", "g")];
  }

  private upperFloor(): Offer[] {
    const { building, view } = this.shop;
    const stairs = view.symbols.filter(({ kind }) => kind === "stair");
    if (building.storeys.length > 1 || building.storeys[0].options.upper || stairs.length === 0) return [];
    const figures = stairs.map(({ polygon }) => ({ ring: polygon, colour: INK.exit }));
    return [{ label: "It is an upper floor: leave by its stairs", figures, act: () => setLevel(this.shop, "upper") }];
  }

  private indoors(doubt: Doubt): Offer[] {
    const { view } = this.shop;
    const own = takingIn(view, "It is indoors", [doubt.at]);
    const alike = view.graph.doubts.filter(({ message }) => message === doubt.message).map(({ at }) => at);
    const all = (own.length > 0 && alike.length > 1 ? takingIn(view, "", alike) : [])
      .filter(({ edits }) => edits.length > 1)
      .map((fix) => ({ ...fix, label: `All ${fix.edits.length} like it are indoors` }));
    const offers = [...own, ...all].map((fix) => this.offerOf(fix));
    // Ground with no walls round it must be drawn.
    return own.length > 0 ? offers : [this.tool("Draw its floor", "f")];
  }

  private outsideStair({ at }: Doubt): Offer {
    const label = "It leads to an outside stair: make it an exit";
    const found = reopeningAt(this.shop, "exit", at);
    return found ? this.offerOf({ label, edits: [{ ...found.opening, at: newMark() }] }) : this.tool(label, "e");
  }

  private shutting({ at, kind }: Doubt): Offer[] {
    const { shop } = this;
    const door = shop.view.doorNear(at, shop.view.doorWidth);
    if (!door) return [this.tool("Draw the wall", "w")];
    const figures = [{ ring: door.segment, colour: INK.wall }];
    const { view } = shop;
    const alike = view.graph.doubts
      .filter((doubt) => doubt.kind === kind)
      .map((doubt) => view.doorNear(doubt.at, view.doorWidth));
    const edits = [...new Set(alike)].flatMap((each) => (each?.exit ? [view.wallOver(each.segment)] : []));
    const all = edits.length > 1 ? [this.offerOf({ label: `Shut all ${edits.length} like it`, edits })] : [];
    return [{ label: "Shut it with a wall", figures, act: () => shutDoor(shop, door) }, ...all];
  }

  private waysOut(doubt: Doubt): Offer[] {
    const { shop } = this;
    const { graph, trapped, view } = shop;
    const areaOf = (group?: number): number =>
      sumOf(view.graph.rooms, (room) => (trapped.get(room) === group && room.stair === undefined ? room.area : 0));
    const room = view.graph.roomAt(doubt.at);
    const isMain = room !== undefined && trapped.has(room) && areaOf(trapped.get(room)) > areaOf(undefined);
    const isGround = isAtGround(shop, shop.storey);
    const fixes = fixesFor(view, doubt, { isMain, isGround }, ({ edits }) => shop.trial(doubt, edits));
    const needsStair = isMain && !isGround && graph.storeys.length > 1 && doubt.kind !== "unnamed-opening";
    return [...(needsStair ? this.stairs() : []), ...fixes.map((fix) => this.offerOf(fix))];
  }

  private offerOf({ label, edits, outlines }: Fix): Offer {
    const figures = outlines?.map((ring) => ({ ring, colour: MARKER })) ?? edits.flatMap(figuresOf);
    return { label, figures, act: () => this.shop.put(label.replace(/ here$/, ""), ...edits) };
  }
}
