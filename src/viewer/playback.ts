import { centroidOf } from "../geometry/ring.js";
import { oneLine } from "../graph/wording.js";
import { crossAt } from "../picture/closed-marks.js";
import { INK } from "../picture/scene.js";
import type { Camera } from "./camera.js";
import { closedAt } from "./closures.js";
import { DENSITY_GRADIENT, DensityMap } from "./density.js";
import { element } from "./dom.js";
import { Frames } from "./frames.js";
import { drawMarks } from "./marks.js";
import type { Replay } from "./viewer-data.js";

/** Plays a recorded run. */
export class Playback {
  /** How many people are on each storey now. */
  counts: number[] = [];
  /** The names of what is closed now. */
  closed: readonly string[] = [];
  private time = 0;
  private storey = 0;
  /** The browser's clock at the last frame; absent while paused. */
  private tickedAt?: number;
  private readonly end: number;
  private readonly frames: Frames;
  /** NaN for those who have left, or are on another storey. */
  private readonly xy: Float64Array;
  private readonly density: DensityMap;
  private readonly slider = element<HTMLInputElement>("time");

  constructor(
    private readonly replay: Replay,
    private readonly changed: () => void,
  ) {
    const { radii, deployed, departures, bounds } = replay;
    this.frames = new Frames(replay);
    this.end = this.frames.end;
    this.xy = new Float64Array(2 * radii.length);
    this.density = new DensityMap(bounds, deployed / (radii.length || 1));

    for (const id of ["playback", "crowd"]) element(id).hidden = false;
    (element("legend").firstElementChild as HTMLElement).style.background = DENSITY_GRADIENT;
    const steps = departures.map(([time, count]) => `H${(100 * time) / this.end}V${36 - (35 * count) / deployed}`);
    element("departures").setAttribute("d", `M-1 37V36${steps.join("")}H101V37`);
    this.slider.max = String(this.end);
    this.slider.addEventListener("input", () => this.seek(this.slider.valueAsNumber));
    element("play").addEventListener("click", () => this.toggle());
    this.seek(0);
  }

  showStorey(storey: number): void {
    this.storey = storey;
    this.seek(this.time);
  }

  toggle(): void {
    if (this.tickedAt === undefined && this.time >= this.end) this.seek(0);
    this.tickedAt = this.tickedAt === undefined ? performance.now() : undefined;
    element("play").textContent = this.tickedAt === undefined ? "Play" : "Pause";
    this.changed();
  }

  /** Moves on to the present, if it is playing. */
  tick(): void {
    if (this.tickedAt === undefined) return;
    const seconds = Math.min(0.5, (performance.now() - this.tickedAt) / 1000);
    this.tickedAt = performance.now();
    this.seek(Math.min(this.end, this.time + seconds * Number(element<HTMLSelectElement>("rate").value)));
    if (this.time >= this.end) this.toggle();
  }

  drawDensity(context: CanvasRenderingContext2D, camera: Camera): void {
    this.density.draw(context, camera, this.xy);
  }

  drawExits(context: CanvasRenderingContext2D, camera: Camera): void {
    const exits = this.replay.exits.filter(({ storey = 0 }) => storey === this.storey);
    camera.useWorld(context);
    for (const { name, polygon } of exits)
      Object.assign(context, { fillStyle: this.closed.includes(name) ? INK.unused : "#1faa59aa" }).fill(
        camera.pathOf([polygon]),
      );
    camera.useScreen(context);
    const shut = exits.filter(({ name }) => this.closed.includes(name));
    drawMarks(
      context,
      shut.map(({ polygon }) => crossAt(camera.toScreen(centroidOf(polygon)))),
    );
    Object.assign(context, {
      font: "600 12px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: "#0b5a2c",
      strokeStyle: "#fff",
      lineWidth: 3,
    });
    for (const exit of exits) {
      const [x, y] = camera.toScreen(centroidOf(exit.polygon));
      // A closed exit's name stands above its cross.
      for (const paint of ["strokeText", "fillText"] as const)
        context[paint](exit.name, x, shut.includes(exit) ? y - 18 : y);
    }
  }

  drawAgents(context: CanvasRenderingContext2D, camera: Camera): void {
    const { xy } = this;
    camera.useScreen(context);
    context.fillStyle = "#1b3f8f";
    for (const [i, radius] of this.replay.radii.entries()) {
      const [x, y] = camera.toScreen([xy[2 * i], xy[2 * i + 1]]);
      const size = Math.max(1.5, radius * camera.zoom);
      if (!(x > -size && y > -size && x < camera.width + size && y < camera.height + size)) continue;
      context.beginPath();
      context.arc(x, y, size, 0, 2 * Math.PI);
      context.fill();
    }
  }

  private hideOtherStoreys(frame: number): void {
    const { xy, counts } = this;
    const { radii, deployed, storeys } = this.replay;
    counts.length = 0;
    for (let agent = 0; storeys && agent < radii.length; agent++) {
      if (Number.isNaN(xy[2 * agent])) continue;
      const storey = this.frames.storeyOf(agent, frame);
      counts[storey] = (counts[storey] ?? 0) + deployed / radii.length;
      if (storey !== this.storey) xy.fill(Number.NaN, 2 * agent, 2 * agent + 2);
    }
  }

  private seek(wanted: number): void {
    const { deployed, exits } = this.replay;
    // A slider rounds its value, and must still be able to reach the end.
    const time = wanted > this.end - 1e-6 ? this.end : wanted;
    this.hideOtherStoreys(this.frames.read(time, this.xy));
    this.time = time;
    this.slider.value = String(time);
    this.closed = closedAt(this.replay, time);
    element("closed").textContent = this.closed.length > 0 ? `Closed now: ${this.closed.map(oneLine).join(", ")}` : "";
    const left = this.frames.leftBy(time);
    element("count").textContent = exits.length > 0 ? `${left} of ${deployed} have left` : `${deployed} agents`;
    element("clock").textContent = `${time.toFixed(1)} / ${this.end.toFixed(1)} s`;
    element("now").setAttribute("transform", `translate(${(100 * time) / (this.end || 1)})`);
    this.changed();
  }
}
