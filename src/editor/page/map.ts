import { formatNumber } from "../../base/text.js";
import { distance, type Point } from "../../geometry/point.js";
import type { Doubt } from "../../graph/graph-data.js";
import { unitOf } from "../../graph/wording.js";
import { PIN } from "../../picture/room-marks.js";
import { INK } from "../../picture/scene.js";
import { sharedBounds } from "../../picture/storey-scene.js";
import { Camera } from "../../viewer/camera.js";
import { element, freshContext } from "../../viewer/dom.js";
import { type Drag, listen } from "../../viewer/gestures.js";
import { drawDot } from "../../viewer/ground.js";
import { frameMap, showScaleBar, showTip } from "../../viewer/map-frame.js";
import { redrawing } from "../../viewer/redraw.js";
import { isStair, outlinesOf, storeysAround } from "../model/building.js";
import type { StoreyView } from "../model/storey-view.js";
import type { Workshop } from "../model/workshop.js";
import { type Figure, figuresOf, MARKER, type Pointer } from "../tools/tool.js";
import { attempt, sentence } from "./controls.js";
import { requireFieldsTaken } from "./fields.js";
import { drawCrosshair, drawFigures, Picture } from "./picture.js";
import type { Toolbox } from "./toolbox.js";

/** In pixels of the screen: how near a wall must be to snap to it. */
const REACH = 12;
/** In door widths: how much is shown about a place that is gone to. */
const SURROUNDINGS = 14;

/** The plan on the screen: it draws the storey, and hands the pointer to the tool. */
export class PlanMap {
  /** Called for a click on a doubt's pin. */
  pinPicked: (doubt: Doubt) => void = () => {};
  private readonly canvas = element<HTMLCanvasElement>("map");
  private readonly planAlone = element<HTMLInputElement>("plan-alone");
  private readonly camera: Camera;
  private readonly images = new Map<string, HTMLImageElement>();
  private pictures = new WeakMap<StoreyView, Picture>();
  private proposal: readonly Figure[] = [];
  /** Where the plans lay when the camera was framed. */
  private framed: string;
  private hovered?: { readonly point: Point; readonly byKeys: boolean };
  private isFree = false;
  private readonly redraw = redrawing((groundToo) => {
    if (groundToo) this.drawGround();
    this.drawOverlay();
  });

  constructor(
    private readonly shop: Workshop,
    private readonly toolbox: Toolbox,
  ) {
    this.camera = new Camera(sharedBounds(shop.graph));
    this.framed = this.placing();
    for (const name of ["pointerdown", "pointermove", "keydown", "keyup"] as const)
      this.canvas.addEventListener(name, ({ altKey, shiftKey }) => {
        this.isFree = altKey || shiftKey;
      });
    listen(this.canvas, this.camera, {
      moved: () => this.redraw(true),
      hover: (point, byKeys = false) => {
        this.hovered = point && { point, byKeys };
        this.redraw();
      },
      pick: (point) => this.pick(point),
      grab: (point) => this.grab(point),
      // The page's own keys deal with Escape, wherever the focus is.
      clear: () => {},
    });
    frameMap(this.canvas, this.camera, () => this.redraw(true));
    this.planAlone.onchange = () => this.redraw(true);
    shop.onChange(() => this.changed());
    toolbox.onChange(() => this.redraw(true));
  }

  /** The world's length of a pixel of the screen. */
  get pixel(): number {
    return 1 / this.camera.zoom;
  }

  /** It zooms out if it must, to keep `others` in sight. */
  goTo(point: Point, others: readonly Point[] = []): void {
    const { camera } = this;
    const reach = others.reduce((most, other) => Math.max(most, distance(point, other)), 0);
    if (others.length > 0) camera.fit();
    camera.goTo(point, Math.max(SURROUNDINGS * this.shop.view.doorWidth, 2 * reach));
    const isOut = ([x, y]: Point): boolean => Math.min(x, y, camera.width - x, camera.height - y) < -1;
    if (others.some((other) => isOut(camera.toScreen(other)))) camera.fit();
    this.redraw(true);
  }

  /** Shows what a fix would do. */
  propose(figures: readonly Figure[]): void {
    this.proposal = figures;
    this.redraw();
  }

  private placing(): string {
    const [{ plans }, { storeys }] = [this.shop.built, this.shop.building];
    return JSON.stringify(plans.map(({ scale, origin, yaw }, k) => [scale, origin, yaw, storeys[k].options.crop]));
  }

  private changed(): void {
    const placing = this.placing();
    if (placing !== this.framed) {
      this.framed = placing;
      this.camera.reframe(sharedBounds(this.shop.graph));
      this.pictures = new WeakMap();
    }
    this.redraw(true);
  }

  private pointerAt(point: Point): Pointer {
    return { point: this.camera.toWorld(point), reach: REACH * this.pixel, isFree: this.isFree };
  }

  /** Pins stand over the plan, so only the Select tool minds them. */
  private pinAt([x, y]: Point): Doubt | undefined {
    if (!this.toolbox.isSelecting || this.planAlone.checked) return undefined;
    const isUnder = ({ at }: Doubt): boolean => distance(this.camera.toScreen(at), [x, y + PIN.rise]) <= PIN.radius;
    return this.shop.view.graph.doubts.findLast(isUnder);
  }

  private pick(point: Point): void {
    const doubt = this.pinAt(point);
    attempt(() => {
      // A tool must not work with another size than the one that it shows.
      requireFieldsTaken(element("settings"));
      return doubt ? this.pinPicked(doubt) : this.toolbox.tool.pick(this.pointerAt(point));
    });
    this.toolbox.show();
  }

  private grab(point: Point): Drag | undefined {
    const held = this.toolbox.tool.grab?.(this.pointerAt(point));
    if (!held) return undefined;
    const drawn = (work: () => void): void => {
      attempt(work);
      this.redraw();
    };
    return {
      move: (to) => drawn(() => held.move(this.pointerAt(to))),
      drop: () => drawn(held.drop),
      cancel: () => drawn(held.cancel),
    };
  }

  private pictureOf(storey: number): Picture {
    const view = this.shop.viewOf(storey);
    const picture = this.pictures.get(view) ?? new Picture(view, this.camera);
    this.pictures.set(view, picture);
    return picture;
  }

  private drawGround(): void {
    const { camera, shop } = this;
    const src = shop.readingOf(shop.storey).picture;
    const image = this.images.get(src) ?? Object.assign(new Image(), { src, onload: () => this.redraw(true) });
    this.images.set(src, image);
    const [other] = this.toolbox.tool.showsOthers ? storeysAround(shop.building, shop.storey) : [];
    const context = freshContext(element("ground"), camera.width, camera.height);
    const isAlone = this.planAlone.checked;
    this.pictureOf(shop.storey).draw(context, image, isAlone, other === undefined ? undefined : this.pictureOf(other));
    element("key-other").hidden = other === undefined;
    if (other !== undefined) (element("key-other").lastChild as Text).data = shop.building.storeys[other].name;
    showScaleBar(camera, shop.graph);
    if (isAlone) return;
    const { faults } = shop.built;
    const figures = shop.parts
      .filter((part) => faults.has(part.at) || !(isStair(part) || "line" in part))
      .flatMap((part) => outlinesOf(part).map((ring) => ({ ring, colour: faults.has(part.at) ? INK.doubt : MARKER })));
    drawFigures(context, camera, figures, "dashed");
  }

  private drawOverlay(): void {
    const { camera, shop, hovered } = this;
    const context = freshContext(this.canvas, camera.width, camera.height);
    camera.useScreen(context);
    const pointer = hovered && this.pointerAt(hovered.point);
    const pin = hovered && this.pinAt(hovered.point);
    const { figures = [], dots = [], tip } = this.toolbox.tool.sketch(pin ? undefined : pointer);
    drawFigures(context, camera, [...this.selected(), ...this.proposal, ...figures], "bold");
    const handles = this.toolbox.isSelecting && shop.heldPart ? outlinesOf(shop.heldPart).flat() : [];
    // These tell a proposed door from those that are there.
    const ends = this.proposal.flatMap(({ ring }) => (ring.length === 2 ? ring : []));
    for (const dot of [...handles, ...ends, ...dots]) drawDot(context, camera.toScreen(dot), 4.5, MARKER);
    if (hovered?.byKeys) drawCrosshair(context, hovered.point);
    showTip(camera, hovered?.point, pin ? sentence(pin.message) : tip);
    this.canvas.style.cursor = pin ? "pointer" : this.toolbox.isSelecting ? "default" : "crosshair";
    const place = pointer?.point.map((value) => formatNumber(value, 2)).join(", ");
    element("place").textContent = place ? `${place} ${unitOf(shop.graph)}` : "";
  }

  private selected(): Figure[] {
    const { selection, heldPart, view } = this.shop;
    if (heldPart) return figuresOf(heldPart);
    const room = selection?.kind === "room" && view.graph.roomAt(selection.point);
    return room ? [{ ring: view.ringsOf(room)[0], colour: MARKER }] : [];
  }
}
