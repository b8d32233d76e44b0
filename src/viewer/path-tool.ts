import { formatNumber, roundStep } from "../base/text.js";
import type { Point } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { Position } from "../graph/position.js";
import { guessNote, lengthText, unitOf } from "../graph/wording.js";
import { INK } from "../picture/scene.js";
import { positionShownAt, type Stretch, stretchesOf } from "../picture/storey-scene.js";
import { findPath } from "../planning/find-path.js";
import type { Camera } from "./camera.js";
import { withClosed } from "./closures.js";
import { element } from "./dom.js";
import { drawDot } from "./ground.js";

const REASONS = {
  unreachable: "No floor connects the two points.",
  "too-narrow": "Every way is too narrow for this radius.",
  "off-floor": "A point is not on the floor.",
};

/** Two picked points, the radius slider, and the path between them. */
export class PathTool {
  private ends: { position: Position; storey: number }[] = [];
  private stretches: readonly Stretch[] = [];
  private readonly slider = element<HTMLInputElement>("radius");
  private timer = 0;
  private closed: readonly string[] = [];
  /** The graph with those closed. It is made when a path is first asked of it. */
  private floor?: Euclidean2DNavigationGraph;

  constructor(
    private readonly graph: Euclidean2DNavigationGraph,
    private readonly changed: () => void,
  ) {
    const { minX, minY, maxX, maxY } = graph.bounds;
    const widest = roundStep(Math.max(maxX - minX, maxY - minY, 1e-6) / 20);
    Object.assign(this.slider, { max: widest, step: widest / 100 });
    this.slider.addEventListener("input", () => {
      this.showRadius();
      // Each radius has a mesh made for it, so on a large graph that waits until the slider rests.
      clearTimeout(this.timer);
      this.timer = window.setTimeout(() => this.plan(), graph.regionCount > 300 ? 200 : 0);
    });
    element("clear").addEventListener("click", () => this.clear());
    this.showRadius();
    this.plan();
  }

  pick(point: Point, storey: number): void {
    const end = { position: positionShownAt(this.graph, point, storey), storey };
    this.ends = this.ends.length === 1 ? [this.ends[0], end] : [end];
    this.plan();
  }

  clear(): void {
    this.ends = [];
    this.plan();
  }

  /** Has paths keep out of the doors and stairs with these names. */
  close(names: readonly string[]): void {
    if (names.length === this.closed.length && names.every((name, k) => name === this.closed[k])) return;
    this.closed = names;
    this.floor = undefined;
    this.plan();
  }

  draw(context: CanvasRenderingContext2D, camera: Camera, storey: number): void {
    const [here, elsewhere] = [true, false].map((isHere) =>
      this.stretches.filter((stretch) => (stretch.storey === storey) === isHere).map(({ points }) => points),
    );
    camera.useWorld(context);
    context.setLineDash([2 / camera.zoom, 6 / camera.zoom]);
    Object.assign(context, { lineWidth: 1.5 / camera.zoom, strokeStyle: `${INK.path}80` }).stroke(
      camera.pathOf(elsewhere, false),
    );
    context.setLineDash([]);
    if (here.length > 0) {
      const line = camera.pathOf(here, false);
      for (const [lineWidth, strokeStyle] of [
        [2 * this.slider.valueAsNumber, `${INK.path}33`],
        [2.5 / camera.zoom, INK.path],
      ])
        if (lineWidth) Object.assign(context, { lineWidth, strokeStyle }).stroke(line);
    }
    camera.useScreen(context);
    for (const [k, end] of this.ends.entries()) {
      const [[x, y], colour] = [end.position, k === 0 ? "#13813f" : INK.path];
      drawDot(context, camera.toScreen([x, y]), 6, end.storey === storey ? colour : `${colour}55`);
    }
  }

  private showRadius(): void {
    element("radius-value").textContent = `${formatNumber(this.slider.valueAsNumber, 4)} ${unitOf(this.graph)}`;
  }

  private plan(): void {
    const [from, to] = this.ends.map(({ position }) => position);
    if (to) this.floor ??= withClosed(this.graph, this.closed);
    const result = to && findPath(this.floor ?? this.graph, from, to, { radius: this.slider.valueAsNumber });
    const headline = document.createElement("b");
    this.stretches = result?.status === "ok" ? stretchesOf(this.graph, result.points) : [];
    const { storeys } = this.graph;
    const by =
      this.stretches.length > 1 ? `: ${this.stretches.map(({ storey }) => storeys[storey].name).join(" → ")}` : "";
    if (result) headline.textContent = result.status === "ok" ? lengthText(this.graph, result.length) : "No path";
    const aside = result && this.floor !== this.graph ? " What is closed now is not passed." : "";
    const prompt = from
      ? `Now click the goal${storeys.length > 1 ? ", on any storey" : ""}.`
      : "Click a start and a goal on the plan.";
    element("path").replaceChildren(
      headline,
      result
        ? result.status === "ok"
          ? `The shortest way${guessNote(this.graph)}${by}.`
          : REASONS[result.status]
        : prompt,
      aside,
    );
    this.changed();
  }
}
