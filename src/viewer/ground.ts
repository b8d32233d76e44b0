import { formatNumber } from "../base/text.js";
import { depthIn } from "../geometry/convex-polygon.js";
import { distanceToSegment, type Point } from "../geometry/point.js";
import type { Ring } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { areaText, guessNote, lengthText } from "../graph/wording.js";
import { colourRegions, distinctPassages, INK, pageCorners, REGION_COLOURS, ROOM_STYLE } from "../picture/scene.js";
import type { Camera } from "./camera.js";
import type { Found, Rooms } from "./rooms.js";

/** The parts of the picture that stand still: plan, rooms, regions and passages. */
export class Ground {
  readonly floor: Path2D;
  private readonly page: Path2D;
  private readonly dropped: Path2D;
  private readonly passages: Path2D;
  /** One path for each colour, so that thousands of regions take a few strokes. */
  private readonly regions: Path2D[];
  private readonly depths: number[];
  private readonly passagesOf: number[][];

  constructor(
    private readonly graph: Euclidean2DNavigationGraph,
    private readonly camera: Camera,
    private readonly underlay?: HTMLImageElement,
    readonly rooms?: Rooms,
    stairs: readonly Ring[] = [],
  ) {
    const rings = graph.regions.map((region) => region.vertices);
    const colours = colourRegions(graph);
    this.page = camera.pathOf([pageCorners(graph)]);
    this.floor = camera.pathOf([...(graph.attributes.outlines ?? rings), ...stairs]);
    this.dropped = camera.pathOf(graph.attributes.dropped ?? []);
    this.regions = REGION_COLOURS.map((colour) => camera.pathOf(rings.filter((_, id) => colours[id] === colour)));
    this.passages = camera.pathOf(
      distinctPassages(graph).map((p) => graph.passages[p].passageShapeOnTail),
      false,
    );
    this.depths = graph.regions.map(({ vertices, centroid }) => depthIn(vertices, centroid));
    this.passagesOf = rings.map(() => []);
    for (const [p, tail] of graph.data.tails.entries()) this.passagesOf[tail].push(p);
  }

  draw(context: CanvasRenderingContext2D, shown: ReadonlySet<string>): void {
    const { camera, graph } = this;
    const fill = (path: Path2D, colour: string): void => {
      context.fillStyle = colour;
      context.fill(path);
    };
    camera.useWorld(context);
    if (shown.has("Plan") && this.underlay?.complete) drawUnderlay(context, camera, graph, this.underlay);
    else if (shown.has("Plan")) {
      fill(this.page, INK.wall);
      fill(this.floor, "#fff");
      fill(this.dropped, "#fff");
    }
    if (shown.has("Dropped")) fill(this.dropped, "#dfe2e780");
    if (shown.has("Rooms")) this.rooms?.drawFloors(context);
    Object.assign(context, { strokeStyle: ROOM_STYLE.edge, lineWidth: 0.5 / camera.zoom });
    // Over the rooms' colours, regions have only their edges.
    for (const [k, path] of shown.has("Regions") ? this.regions.entries() : [])
      if (shown.has("Rooms")) context.stroke(path);
      else fill(path, `${REGION_COLOURS[k]}a8`);
    context.strokeStyle = INK.passage;
    // A line of one device pixel is drawn by a much faster route than a wider one.
    context.lineWidth = (graph.passageCount > 2000 ? 1 / devicePixelRatio : 1.3) / camera.zoom;
    if (shown.has("Passages")) context.stroke(this.passages);

    camera.useScreen(context);
    if (shown.has("Ids")) this.drawIds(context);
    if (shown.has("Seeds"))
      for (const seed of graph.attributes.seeds ?? []) drawDot(context, camera.toScreen(seed), 4.5, INK.seed);
    this.rooms?.drawMarks(context, shown);
  }

  /** What is at a point of the world. With rooms, regions and passages are told of only while they are shown. */
  describe(point: Point, shown: ReadonlySet<string>): Found | undefined {
    const mark = this.rooms?.markAt(point, shown);
    if (mark) return mark;
    const room = this.rooms?.roomAt(point);
    if (room && !["Regions", "Passages", "Ids"].some((layer) => shown.has(layer))) return room;
    const part = this.describeMesh(point);
    return room && part ? { ...part, text: `${room.text}\n\n${part.text}` } : part;
  }

  private describeMesh(point: Point): Found | undefined {
    const { graph } = this;
    const id = graph.regionIdAt(point);
    if (id === undefined) return undefined;
    const gapTo = (p: number): number => distanceToSegment(...graph.passages[p].passageShapeOnTail, point);
    const [nearest] = this.passagesOf[id]
      .filter((p) => gapTo(p) * this.camera.zoom < 5)
      .sort((a, b) => gapTo(a) - gapTo(b));
    if (nearest !== undefined) {
      const { passageShapeOnTail: outline, width } = graph.passages[nearest];
      return {
        outlines: [outline],
        text: `Passage ${graph.keyOf(id)} → ${graph.keyOf(graph.data.heads[nearest])}\nwidth ${lengthText(graph, width)}${guessNote(graph)}`,
      };
    }
    const { vertices: outline, area } = graph.regions[id];
    const place = point.map((value) => formatNumber(value, 2)).join(", ");
    return {
      outlines: [outline],
      text: `Region ${graph.keyOf(id)}\narea ${areaText(graph, area)}${guessNote(graph)}\npassages ${this.passagesOf[id].length}\nat ${place}`,
    };
  }

  private drawIds(context: CanvasRenderingContext2D): void {
    const { camera, graph } = this;
    Object.assign(context, {
      font: "11px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: INK.text,
    });
    for (const [id, { centroid }] of graph.regions.entries()) {
      if (this.depths[id] * camera.zoom < 10) continue;
      const [x, y] = camera.toScreen(centroid);
      if (x > 0 && y > 0 && x < camera.width && y < camera.height) context.fillText(graph.keyOf(id), x, y);
    }
  }
}

export function drawDot(context: CanvasRenderingContext2D, [x, y]: Point, radius: number, colour: string): void {
  Object.assign(context, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 1.5 });
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

/** Draws a plan's picture where its graph lies, on a context that is set to the world. */
export function drawUnderlay(
  context: CanvasRenderingContext2D,
  camera: Camera,
  graph: Euclidean2DNavigationGraph,
  image: HTMLImageElement,
): void {
  const [bottomLeft, , topRight, topLeft] = pageCorners(graph).map((corner) => camera.local(corner));
  context.save();
  context.imageSmoothingEnabled = camera.zoom * graph.attributes.scale < 3;
  context.transform(
    topRight[0] - topLeft[0],
    topRight[1] - topLeft[1],
    bottomLeft[0] - topLeft[0],
    bottomLeft[1] - topLeft[1],
    ...topLeft,
  );
  context.drawImage(image, 0, 0, 1, 1);
  context.restore();
}
