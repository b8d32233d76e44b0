import { element } from "../../viewer/dom.js";
import { Frames } from "../../viewer/frames.js";
import type { PlayerData } from "./content.js";

/** Canvas pixels to a unit of the picture: sharp on paper and on most screens. */
const DENSITY = 2;
/** One who is slower than this many m/s, over the second about now, is shown as standing. */
const STANDING = 0.3;

/** Draws the people of the median run over the storeys' pictures: once on each still, and live on the others. */
export class Player {
  private readonly frames: Frames;
  private readonly live: HTMLCanvasElement[] = [];
  private readonly slider = element<HTMLInputElement>("seek");
  private time = 0;
  /** Absent while paused. */
  private request?: number;

  constructor(private readonly data: PlayerData) {
    this.frames = new Frames(data.replay);
    for (const canvas of document.querySelectorAll<HTMLCanvasElement>(".stage canvas")) {
      const { width, height, time } = canvas.dataset;
      Object.assign(canvas, { width: DENSITY * Number(width), height: DENSITY * Number(height) });
      if (time === undefined) this.live.push(canvas);
      else this.draw([canvas], Number(time));
    }
    this.slider.addEventListener("input", () => this.seek(this.slider.valueAsNumber));
    element("play").addEventListener("click", () => (this.request === undefined ? this.play() : this.pause()));
    this.seek(0);
  }

  private play(): void {
    if (this.time >= this.frames.end) this.seek(0);
    let before = performance.now();
    const tick = (): void => {
      const now = performance.now();
      const rate = Number(element<HTMLSelectElement>("rate").value);
      this.seek(this.time + rate * Math.min(0.5, (now - before) / 1000));
      before = now;
      if (this.time < this.frames.end) this.request = requestAnimationFrame(tick);
      else this.pause();
    };
    this.request = requestAnimationFrame(tick);
    element("play").textContent = "Pause";
  }

  private pause(): void {
    cancelAnimationFrame(this.request as number);
    this.request = undefined;
    element("play").textContent = "Play";
  }

  private seek(wanted: number): void {
    const { frames } = this;
    // A slider rounds its value, and must still be able to reach the end.
    this.time = wanted > frames.end - 1e-6 ? frames.end : wanted;
    this.slider.value = String(this.time);
    element("clock").textContent =
      `${this.time.toFixed(0)} s · ${frames.leftBy(this.time)} of ${this.data.replay.deployed} out`;
    this.draw(this.live, this.time);
  }

  private draw(canvases: readonly HTMLCanvasElement[], time: number): void {
    const { frames } = this;
    const { zoom, offset, replay } = this.data;
    const [now, earlier, later] = [0, 1, 2].map(() => new Float64Array(2 * replay.radii.length));
    const frame = frames.read(time, now);
    const from = Math.max(0, time - 0.5);
    frames.read(from, earlier);
    frames.read(Math.min(frames.end, from + 1), later);
    const style = getComputedStyle(document.body);
    const [walking, standing] = ["--walking", "--standing"].map((name) => style.getPropertyValue(name));
    for (const canvas of canvases) {
      const context = canvas.getContext("2d") as CanvasRenderingContext2D;
      const storey = Number(canvas.dataset.storey);
      context.resetTransform();
      context.clearRect(0, 0, canvas.width, canvas.height);
      context.scale(DENSITY, DENSITY);
      for (const [agent, radius] of replay.radii.entries()) {
        const [x, y] = [2 * agent, 2 * agent + 1];
        if (Number.isNaN(now[x]) || frames.storeyOf(agent, frame) !== storey) continue;
        context.fillStyle = Math.hypot(later[x] - earlier[x], later[y] - earlier[y]) < STANDING ? standing : walking;
        context.beginPath();
        context.arc(offset[0] + zoom * now[x], offset[1] - zoom * now[y], Math.max(1.6, radius * zoom), 0, 2 * Math.PI);
        context.fill();
      }
    }
  }
}
