import { boundsOf, type Point } from "../../geometry/point.js";
import {
  doorMarks,
  doubtMarks,
  emsOf,
  exitMarks,
  type Mark,
  nameMarks,
  through,
  windowMarks,
} from "../../picture/room-marks.js";
import { INK, pageCorners, ROOM_STYLE } from "../../picture/scene.js";
import { stairMarks } from "../../picture/stair-marks.js";
import type { Camera } from "../../viewer/camera.js";
import { drawUnderlay } from "../../viewer/ground.js";
import { drawMarks } from "../../viewer/marks.js";
import type { StoreyView } from "../model/storey-view.js";
import type { Figure } from "../tools/tool.js";

/** Red and blue differ in lightness too, so that those who confuse colours can tell them apart. */
export const WASH = {
  safe: "#9fd0f670",
  trapped: "#f0443870",
  yards: "#f5c51870",
  wall: "#20242cc0",
  other: "#e07b00",
};
/** The drawing is faded, so that what was taken as wall stands out from what was not. */
const PLAN_OPACITY = 0.5;
const SMALLEST_NAME = 9;

/** One storey's plan with its reading over it. */
export class Picture {
  private readonly safe: Path2D;
  private readonly trapped: Path2D;
  private readonly nooks: Path2D;
  private readonly yards: Path2D;
  private readonly walls: Path2D;

  constructor(
    readonly view: StoreyView,
    private readonly camera: Camera,
  ) {
    const { graph } = view;
    const floors = (isTrapped: boolean): Path2D =>
      camera.pathOf(graph.rooms.flatMap((room) => (view.trapped.has(room) === isTrapped ? view.ringsOf(room) : [])));
    this.safe = floors(false);
    this.trapped = floors(true);
    this.nooks = camera.pathOf(view.nooks.flatMap(({ cells }) => cells));
    this.yards = camera.pathOf(view.yards);
    this.walls = camera.pathOf([pageCorners(graph), ...view.outlines]);
  }

  draw(context: CanvasRenderingContext2D, plan: HTMLImageElement, isPlanAlone: boolean, other?: Picture): void {
    const { camera, view } = this;
    const hairline = 1 / devicePixelRatio / camera.zoom;
    camera.useWorld(context);
    context.globalAlpha = isPlanAlone ? 1 : PLAN_OPACITY;
    if (plan.complete) drawUnderlay(context, camera, view.graph, plan);
    context.globalAlpha = 1;
    if (isPlanAlone) return;
    Object.assign(context, { fillStyle: WASH.wall }).fill(this.walls, "evenodd");
    Object.assign(context, { strokeStyle: ROOM_STYLE.edge, lineWidth: hairline });
    for (const kind of ["yards", "safe", "trapped"] as const) {
      Object.assign(context, { fillStyle: WASH[kind] }).fill(this[kind]);
      context.stroke(this[kind]);
    }
    Object.assign(context, { fillStyle: WASH.trapped }).fill(this.nooks);
    context.strokeStyle = WASH.other;
    for (const path of other ? [other.safe, other.trapped] : []) context.stroke(path);

    camera.useScreen(context);
    drawMarks(context, symbolMarks(view, camera));
    for (const marksOf of [stairMarks, windowMarks, doorMarks]) drawMarks(context, marksOf(view.scene, camera));
    drawMarks(context, nameMarks(view.scene, camera, SMALLEST_NAME));
    for (const marksOf of [exitMarks, doubtMarks]) drawMarks(context, marksOf(view.scene, camera));
  }
}

/** The stairs, lifts and voids that the plan shows, outlined, and named where there is room. */
function symbolMarks({ symbols }: StoreyView, camera: Camera): Mark[] {
  return symbols.map(({ kind, polygon }) => {
    const ring = polygon.map((point) => camera.toScreen(point));
    const { minX, minY, maxX, maxY } = boundsOf(ring.flat());
    const colour = kind === "void" ? INK.wall : INK.stair;
    const at: Point = [(minX + maxX) / 2, minY + SMALLEST_NAME];
    const fits = Math.min(maxX - minX, maxY - minY) > emsOf(kind) * SMALLEST_NAME;
    return {
      strokes: [{ d: `${through(ring)}Z`, fill: `${colour}28`, stroke: colour, width: 1.5 }],
      lettering: fits ? { text: kind, at, size: SMALLEST_NAME + 2, fill: colour, halo: true } : undefined,
    };
  });
}

/** `bold` is for what is selected or about to be made, and `dashed` for an edit that is just there. */
export function drawFigures(
  context: CanvasRenderingContext2D,
  camera: Camera,
  figures: readonly Figure[],
  style: "bold" | "dashed",
): void {
  const isBold = style === "bold";
  for (const { ring, colour } of figures) {
    const points = ring.map((point) => camera.toScreen(point));
    context.beginPath();
    if (points.length === 1) context.arc(...points[0], 4, 0, 2 * Math.PI);
    else for (const point of points.length > 2 ? [...points, points[0]] : points) context.lineTo(...point);
    const width = !isBold ? 1.3 : points.length === 2 ? 5 : 2;
    if (isBold) Object.assign(context, { fillStyle: `${colour}30` }).fill();
    Object.assign(context, { strokeStyle: "#fff", lineWidth: width + (isBold ? 3 : 0) }).stroke();
    context.setLineDash(isBold || points.length === 1 ? [] : [4, 4]);
    Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke();
    context.setLineDash([]);
  }
}

export function drawCrosshair(context: CanvasRenderingContext2D, [x, y]: Point): void {
  Object.assign(context, { strokeStyle: INK.text, lineWidth: 1.5 });
  context.stroke(new Path2D(`M${x - 14} ${y}h10m8 0h10M${x} ${y - 14}v10m0 8v10`));
}
