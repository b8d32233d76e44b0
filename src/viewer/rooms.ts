import { distance, distanceToSegment, type Point, type Segment } from "../geometry/point.js";
import { ringContains } from "../geometry/ring.js";
import { outlineOf } from "../graph/storeys.js";
import { describeDoor, describeDoubt, describeRoom } from "../graph/wording.js";
import { closedMarks, isClosed } from "../picture/closed-marks.js";
import { doorMarks, doubtMarks, exitMarks, nameMarks, PIN, pinOrder, windowMarks } from "../picture/room-marks.js";
import type { RoomScene } from "../picture/room-scene.js";
import { REGION_COLOURS, ROOM_STYLE } from "../picture/scene.js";
import { describeStairEnd, stairMarks, stairNameMarks } from "../picture/stair-marks.js";
import { describeSymbol, symbolMarks } from "../picture/symbol-marks.js";
import type { Camera } from "./camera.js";
import { drawMarks } from "./marks.js";

/** What is under the pointer: the rings to pick it out with, and its figures. */
export interface Found {
  readonly outlines: readonly (readonly Point[])[];
  readonly text: string;
}

/** The pointer is on a door or a window within this many pixels. */
const REACH = 6;
const SMALLEST_NAME = 7;

/** Draws a graph's rooms and their marks, and tells what is at a point. It knows nothing of the page. */
export class Rooms {
  /** One path for each colour. */
  private readonly fills: Path2D[];
  /** The names of what was last drawn closed. */
  private closed: readonly string[] = [];

  constructor(
    private readonly scene: RoomScene,
    private readonly camera: Camera,
  ) {
    this.fills = REGION_COLOURS.map((colour) =>
      camera.pathOf(scene.rooms.flatMap((room) => (room.colour === colour ? room.rings : []))),
    );
  }

  drawFloors(context: CanvasRenderingContext2D): void {
    this.camera.useWorld(context);
    Object.assign(context, { strokeStyle: ROOM_STYLE.edge, lineWidth: 1 / devicePixelRatio / this.camera.zoom });
    for (const [k, path] of this.fills.entries()) {
      Object.assign(context, { fillStyle: REGION_COLOURS[k], globalAlpha: ROOM_STYLE.opacity }).fill(path);
      Object.assign(context, { globalAlpha: 1 }).stroke(path);
    }
  }

  drawMarks(context: CanvasRenderingContext2D, shown: ReadonlySet<string>): void {
    const { scene, camera } = this;
    camera.useScreen(context);
    if (shown.has("Symbols")) drawMarks(context, symbolMarks(scene, camera));
    drawMarks(context, [...stairMarks(scene, camera), ...stairNameMarks(scene, camera)]);
    if (shown.has("Windows")) drawMarks(context, windowMarks(scene, camera));
    if (shown.has("Doors")) drawMarks(context, doorMarks(scene, camera));
    if (shown.has("Names")) drawMarks(context, nameMarks(scene, camera, SMALLEST_NAME));
    if (shown.has("Exits")) drawMarks(context, exitMarks(scene, camera));
    if (shown.has("Doubts")) drawMarks(context, doubtMarks(scene, camera));
  }

  /** These change during a run, so they are drawn over the rest. */
  drawClosed(context: CanvasRenderingContext2D, closed: readonly string[]): void {
    this.closed = closed;
    this.camera.useScreen(context);
    drawMarks(context, closedMarks(this.scene, this.camera, closed));
  }

  /** The doubt, door, window, stair or symbol that is shown at a point of the world. */
  markAt(point: Point, shown: ReadonlySet<string>): Found | undefined {
    const { camera } = this;
    const { graph } = this.scene;
    const [x, y] = camera.toScreen(point);
    const pin = pinOrder(graph).findLast(
      (i) => distance(camera.toScreen(graph.doubts[i].at), [x, y + PIN.rise]) <= PIN.radius,
    );
    if (pin !== undefined && shown.has("Doubts")) {
      const doubt = graph.doubts[pin];
      return {
        outlines: [],
        text: describeDoubt(doubt, this.scene.doubtNumbers[pin]),
      };
    }

    const gap = (segment: Segment): number => distanceToSegment(...segment, point) * camera.zoom;
    const [door] = graph.doors
      .filter(({ segment, exit }) => shown.has(exit ? "Exits" : "Doors") && gap(segment) < REACH)
      .sort((a, b) => gap(a.segment) - gap(b.segment));
    if (door) {
      const state = isClosed(graph, door, this.closed) ? "\nclosed" : "";
      return { outlines: [door.segment], text: describeDoor(graph, door) + state };
    }
    const window = graph.windows.find((segment) => shown.has("Windows") && gap(segment) < REACH);
    if (window) return { outlines: [window], text: "window" };
    return this.stairAt(point) ?? (shown.has("Symbols") ? this.symbolAt(point) : undefined);
  }

  private symbolAt(point: Point): Found | undefined {
    const symbol = this.scene.graph.attributes.symbols?.find(({ polygon }) => ringContains(polygon, ...point));
    const texts = symbol && [this.roomAt(point)?.text ?? [], describeSymbol(symbol)].flat();
    return symbol && texts && { outlines: [symbol.polygon], text: texts.join("\n\n") };
  }

  /** Stairs may stand above each other, so there may be one up and one down. */
  private stairAt(point: Point): Found | undefined {
    const found = this.scene.stairs
      .map((end) => ({ end, outlines: [...end.stair.flights.map(outlineOf), ...end.stair.landings] }))
      .filter(({ outlines }) => outlines.some((ring) => ringContains(ring, ...point)));
    const text = found.map(({ end }) => describeStairEnd(end)).join("\n\n");
    return found.length > 0 ? { outlines: found[0].outlines, text } : undefined;
  }

  roomAt(point: Point): Found | undefined {
    const { graph, rooms } = this.scene;
    const room = graph.roomAt(point);
    return room && { outlines: rooms[graph.rooms.indexOf(room)].rings, text: describeRoom(graph, room) };
  }
}
