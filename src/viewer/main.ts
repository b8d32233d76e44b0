// The viewer's script: it is bundled with the planner, and runs in the page.

import { formatNumber, plural } from "../base/text.js";
import { boundsOf, type Point } from "../geometry/point.js";
import type { Doubt } from "../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { outlineOf } from "../graph/storeys.js";
import { guessNote, layoutCounts, unitOf } from "../graph/wording.js";
import { INK, pageCorners } from "../picture/scene.js";
import { sharedBounds, storeyScene } from "../picture/storey-scene.js";
import { Camera } from "./camera.js";
import { element, freshContext } from "./dom.js";
import { listen } from "./gestures.js";
import { Ground } from "./ground.js";
import { addLayers, layersFor } from "./layers.js";
import { frameMap, showScaleBar, showTip } from "./map-frame.js";
import { PathTool } from "./path-tool.js";
import { Playback } from "./playback.js";
import { redrawing } from "./redraw.js";
import { showRoomPanel } from "./room-panel.js";
import { Rooms } from "./rooms.js";
import { StoreySwitch } from "./storey-switch.js";
import type { ViewerData } from "./viewer-data.js";

class Viewer {
  private readonly graph?: Euclidean2DNavigationGraph;
  private readonly camera: Camera;
  private storey = 0;
  private ground?: Ground;
  /** Each storey's is made when it is first shown. */
  private readonly grounds: Ground[] = [];
  private readonly storeySwitch?: StoreySwitch;
  private readonly pathTool?: PathTool;
  private readonly playback?: Playback;
  private readonly shown: ReadonlySet<string>;
  private readonly map = element<HTMLCanvasElement>("map");
  /** The floor alone, to keep the density map out of the walls. */
  private readonly stencil = document.createElement("canvas");
  private highlight?: readonly (readonly Point[])[];
  private hasCrosshair = false;
  private readonly redraw = redrawing((groundToo) => {
    this.playback?.tick();
    if (this.playback) this.storeySwitch?.showCounts(this.playback.counts);
    if (this.playback) this.pathTool?.close(this.playback.closed);
    if (groundToo) this.drawGround();
    this.drawOverlay();
  });
  private restTimer = 0;
  /** The world at the screen's top left, and the zoom, when the ground was last drawn. */
  private drawnAt: { corner: Point; zoom: number } = { corner: [0, 0], zoom: 1 };

  constructor(private readonly data: ViewerData) {
    const { graph: json, replay } = data;
    const graph = json && Euclidean2DNavigationGraph.fromJSON(json);
    const { minX, minY, maxX, maxY } = replay?.bounds ?? boundsOf([]);
    const extent = graph
      ? pageCorners(graph)
      : [[minX - 1, minY - 1], [maxX + 1, maxY + 1], ...(replay?.exits.flatMap(({ polygon }) => polygon) ?? [])];
    this.graph = graph;
    const hasRooms = graph && (graph.data.layout || graph.data.building);
    this.camera = new Camera(hasRooms ? sharedBounds(graph) : boundsOf(extent.flat()));
    this.pathTool = graph && new PathTool(graph, () => this.redraw());
    this.playback = replay && new Playback(replay, () => this.redraw());
    this.storeySwitch =
      graph && graph.storeys.length > 1
        ? new StoreySwitch(graph.storeys, (storey) => this.showStorey(storey))
        : undefined;
    this.showStorey(0);

    element("route").hidden = !graph;
    const figures = graph
      ? [
          ...(graph.data.layout
            ? layoutCounts(graph)
            : [plural(graph.regionCount, "region"), plural(graph.passageCount, "passage")]),
          `${formatNumber(graph.area, 1)} ${unitOf(graph)}²${guessNote(graph)}`,
          // Beside "3 storeys", "1 floor" would read as a contradiction.
          ...(graph.storeys.length > 1 ? [] : [plural(graph.floorCount, "floor")]),
        ]
      : [];
    element("summary").textContent = [...figures, ...(replay ? [plural(replay.deployed, "agent")] : [])].join(" · ");
    this.shown = addLayers(layersFor(graph, replay), () => this.redraw(true));
    if (hasRooms) showRoomPanel(graph, (doubt) => this.goTo(doubt, graph));
    this.connect();
  }

  private showStorey(storey: number): void {
    this.storey = storey;
    if (this.graph) this.grounds[storey] ??= this.groundOf(this.graph, storey);
    this.ground = this.grounds[storey];
    this.playback?.showStorey(storey);
    this.hover(undefined, this.hasCrosshair);
    this.redraw(true);
  }

  private groundOf(graph: Euclidean2DNavigationGraph, storey: number): Ground {
    const { underlays, replay } = this.data;
    const src = underlays?.[storey];
    const image = src ? Object.assign(new Image(), { src, onload: () => this.redraw(true) }) : undefined;
    if (!graph.data.layout && !graph.data.building) return new Ground(graph, this.camera, image);
    const scene = storeyScene(graph, storey);
    // A run's own exits are the ones that its crowd makes for, so they take the place of the graph's.
    const rooms = new Rooms(replay?.exits.length ? { ...scene, exits: [] } : scene, this.camera);
    const stairs = scene.stairs.flatMap(({ stair }) => [...stair.flights.map(outlineOf), ...stair.landings]);
    return new Ground(scene.graph, this.camera, image, rooms, stairs);
  }

  /** Shows a doubt's place with a few rooms about it. */
  private goTo({ at, storey = 0 }: Doubt, graph: Euclidean2DNavigationGraph): void {
    this.storeySwitch?.show(storey);
    this.camera.goTo(at, 4 * Math.sqrt(graph.area / graph.rooms.length));
    this.map.scrollIntoView({ block: "nearest" });
    // The keys then move about the place.
    this.map.focus({ preventScroll: true });
    this.hover(undefined, true);
    this.redraw(true);
  }

  private connect(): void {
    const { camera, map } = this;
    listen(map, camera, {
      moved: () => this.moved(),
      hover: (point, byKeys) => this.hover(point, byKeys),
      pick: (point) => this.pathTool?.pick(camera.toWorld(point), this.storey),
      clear: () => this.pathTool?.clear(),
      togglePlay: () => this.playback?.toggle(),
    });
    frameMap(map, camera, () => this.redraw(true));
  }

  private hover(point: Point | undefined, byKeys = false): void {
    const found = point && this.ground?.describe(this.camera.toWorld(point), this.shown);
    showTip(this.camera, point, found?.text);
    this.highlight = found?.outlines;
    this.hasCrosshair = byKeys;
    this.redraw();
  }

  /** A large graph is not drawn again while it moves: its last picture is shifted and stretched, until it rests. */
  private moved(): void {
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => this.redraw(true), 120);
    this.redraw((this.graph?.regionCount ?? 0) < 1000);
  }

  private drawGround(): void {
    const { camera, ground, graph } = this;
    this.drawnAt = { corner: camera.toWorld([0, 0]), zoom: camera.zoom };
    ground?.draw(freshContext(element("ground"), camera.width, camera.height), this.shown);
    if (ground && this.shown.has("Density")) {
      const context = freshContext(this.stencil, camera.width, camera.height);
      camera.useWorld(context);
      context.fill(ground.floor);
    }
    showScaleBar(camera, graph);
  }

  private drawOverlay(): void {
    const { camera, playback, shown } = this;
    const context = freshContext(this.map, camera.width, camera.height);
    const [[x, y], stretch] = [camera.toScreen(this.drawnAt.corner), camera.zoom / this.drawnAt.zoom];
    element("ground").style.transform = `matrix(${stretch}, 0, 0, ${stretch}, ${x}, ${y})`;
    if (shown.has("Density")) {
      playback?.drawDensity(context, camera);
      context.setTransform(stretch, 0, 0, stretch, x * devicePixelRatio, y * devicePixelRatio);
      context.globalCompositeOperation = "destination-in";
      if (this.ground) context.drawImage(this.stencil, 0, 0);
      context.globalCompositeOperation = "source-over";
    }
    this.ground?.rooms?.drawClosed(context, playback?.closed ?? []);
    if (shown.has("Agents")) playback?.drawAgents(context, camera);
    if (shown.has("Exits")) playback?.drawExits(context, camera);
    camera.useWorld(context);
    if (this.highlight) {
      const outline = camera.pathOf(this.highlight);
      Object.assign(context, { strokeStyle: INK.text, lineWidth: 2.5 / camera.zoom }).stroke(outline);
      // A room's outline runs along walls, where a dark line is lost.
      if (this.graph?.data.layout) Object.assign(context, { fillStyle: `${INK.text}1c` }).fill(outline);
    }
    this.pathTool?.draw(context, camera, this.storey);
    camera.useScreen(context);
    if (this.hasCrosshair)
      Object.assign(context, { strokeStyle: INK.text, lineWidth: 1.5 }).stroke(
        new Path2D(`M${camera.width / 2 - 9} ${camera.height / 2}h18m-9 -9v18`),
      );
  }
}

new Viewer(JSON.parse(element("data").textContent as string));
