import { element } from "../../viewer/dom.js";
import { AlignTool } from "../tools/align.js";
import { CropTool } from "../tools/crop.js";
import { GroundTool } from "../tools/ground.js";
import { OpeningTool } from "../tools/opening.js";
import { PaintTool } from "../tools/paint.js";
import { RoomTool } from "../tools/room.js";
import { ScaleTool } from "../tools/scale.js";
import { SelectTool } from "../tools/select.js";
import { StairTool } from "../tools/stair.js";
import type { Desk, Tool } from "../tools/tool.js";
import { TurnTool } from "../tools/turn.js";
import { make } from "./controls.js";
import { LiveFields } from "./fields.js";

const SVG = "http://www.w3.org/2000/svg";

/** The tools' buttons, and the bar that says what the one in hand wants next. */
export class Toolbox {
  readonly tools: readonly Tool[];
  tool: Tool;
  private readonly buttons: HTMLButtonElement[];
  private readonly fields = new LiveFields(element("settings"), () => this.show());
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly desk: Desk) {
    this.tools = [
      new SelectTool(desk),
      new OpeningTool(desk, "door"),
      new OpeningTool(desk, "exit"),
      new PaintTool(desk, "wall"),
      new PaintTool(desk, "floor"),
      new GroundTool(desk, "indoors"),
      new GroundTool(desk, "outdoors"),
      new GroundTool(desk, "void"),
      new RoomTool(desk),
      new StairTool(desk, "straight"),
      new StairTool(desk, "dogLeg"),
      new AlignTool(desk),
      new ScaleTool(desk),
      new TurnTool(desk),
      new CropTool(desk),
    ];
    [this.tool] = this.tools;
    this.buttons = this.tools.map((tool) => this.buttonFor(tool));
    element("tools").prepend(...this.buttons);
    const { shop } = desk;
    let { storey, building } = shop;
    shop.onChange(() => {
      // Points that were clicked mean nothing on another storey, or after an undo.
      if (storey !== shop.storey || building !== shop.building) this.tool.reset?.();
      ({ storey, building } = shop);
      this.show();
    });
    this.show();
  }

  get isSelecting(): boolean {
    return this.tool === this.tools[0];
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  take(key: string): void {
    this.tool.reset?.();
    this.tool = this.tools.find((tool) => tool.key === key) ?? this.tool;
    this.show();
  }

  /** Backs out one step: a click, then the tool, then the selection. */
  escape(): void {
    if (this.tool.back?.()) this.show();
    else if (this.isSelecting) this.desk.shop.select(undefined);
    else this.take(this.tools[0].key);
  }

  show(): void {
    const { tool } = this;
    for (const [k, button] of this.buttons.entries()) button.ariaPressed = String(this.tools[k] === tool);
    if (element("hint").textContent !== tool.hint()) element("hint").textContent = tool.hint();
    this.fields.show(tool.name, tool.fields?.() ?? []);
    for (const listener of this.listeners) listener();
  }

  private buttonFor({ name, key, icon }: Tool): HTMLButtonElement {
    const [picture, path] = ["svg", "path"].map((tag) => document.createElementNS(SVG, tag));
    picture.setAttribute("viewBox", "0 0 20 20");
    path.setAttribute("d", icon);
    picture.append(path);
    const shortcut = key.toUpperCase();
    return make(
      "button",
      { type: "button", ariaKeyShortcuts: shortcut, onclick: () => this.take(key) },
      picture,
      name,
      make("kbd", { ariaHidden: "true" }, shortcut),
    );
  }
}
