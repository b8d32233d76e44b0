import { centroidOf } from "../../geometry/ring.js";
import { GONE, type Replay } from "../../graph/formats/viewer-data.js";
import type { Camera } from "./camera.js";
import { DENSITY_GRADIENT, DensityMap } from "./density.js";
import { element } from "./dom.js";

function fromBase64(base64: string): DataView {
  const text = atob(base64);
  return new DataView(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)).buffer);
}

/** Plays a recorded run. */
export class Playback {
  /** How many people are on each storey now. */
  counts: number[] = [];
  private time = 0;
  private storey = 0;
  /** The browser's clock at the last frame; absent while paused. */
  private tickedAt?: number;
  private readonly end: number;
  private readonly frames: DataView;
  private readonly storeys?: DataView;
  /** NaN for those who have left, or are on another storey. */
  private readonly xy: Float64Array;
  private readonly density: DensityMap;
  private readonly slider = element<HTMLInputElement>("time");

  constructor(
    private readonly replay: Replay,
    private readonly changed: () => void,
  ) {
    const { times, radii, deployed, departures, bounds } = replay;
    this.frames = fromBase64(replay.positions);
    this.storeys = replay.storeys === undefined ? undefined : fromBase64(replay.storeys);
    this.end = times[times.length - 1];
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
    context.fillStyle = "#1faa59aa";
    context.fill(camera.pathOf(exits.map(({ polygon }) => polygon)));
    camera.useScreen(context);
    Object.assign(context, {
      font: "600 12px system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
      fillStyle: "#0b5a2c",
      strokeStyle: "#fff",
      lineWidth: 3,
    });
    for (const { name, polygon } of exits)
      for (const paint of ["strokeText", "fillText"] as const)
        context[paint](name, ...camera.toScreen(centroidOf(polygon)));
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
    const { xy, storeys, counts } = this;
    const { radii, deployed } = this.replay;
    counts.length = 0;
    for (let agent = 0; storeys && agent < radii.length; agent++) {
      if (Number.isNaN(xy[2 * agent])) continue;
      const storey = storeys.getUint16(2 * (frame * radii.length + agent), true);
      counts[storey] = (counts[storey] ?? 0) + deployed / radii.length;
      if (storey !== this.storey) xy.fill(Number.NaN, 2 * agent, 2 * agent + 2);
    }
  }

  private seek(wanted: number): void {
    const { times, departures, deployed, exits, bounds } = this.replay;
    const { xy, frames } = this;
    // A slider rounds its value, and must still be able to reach the end.
    const time = wanted > this.end - 1e-6 ? this.end : wanted;
    const before = Math.max(
      0,
      times.findLastIndex((frameTime) => frameTime <= time),
    );
    const after = Math.min(times.length - 1, before + 1);
    const part = (time - times[before]) / (times[after] - times[before] || 1);
    for (let k = 0; k < xy.length; k++) {
      const from = frames.getUint16(2 * (before * xy.length + k), true);
      const to = frames.getUint16(2 * (after * xy.length + k), true);
      const across = (from + (to === GONE ? 0 : part * (to - from))) / (GONE - 1);
      xy[k] =
        from === GONE
          ? Number.NaN
          : k & 1
            ? bounds.minY + across * (bounds.maxY - bounds.minY)
            : bounds.minX + across * (bounds.maxX - bounds.minX);
    }
    this.hideOtherStoreys(before);
    this.time = time;
    this.slider.value = String(time);
    const left = departures.findLast((departure) => departure[0] <= time)?.[1] ?? 0;
    element("count").textContent = exits.length > 0 ? `${left} of ${deployed} have left` : `${deployed} agents`;
    element("clock").textContent = `${time.toFixed(1)} / ${this.end.toFixed(1)} s`;
    element("now").setAttribute("transform", `translate(${(100 * time) / (this.end || 1)})`);
    this.changed();
  }
}
