import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { type Runs, RunsBuilder } from "./runs.js";

/** Paints lines and areas at one bit a pixel. Places have y up, in a unit that is `zoom` pixels long. */
export class BitCanvas {
  private readonly stride: number;
  private readonly words: Int32Array;
  private readonly isInked: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly zoom: number,
  ) {
    // One spare bit ends a run at the end of every row.
    this.stride = (width >> 5) + 1;
    this.words = new Int32Array(this.stride * height);
    this.isInked = new Uint8Array(height);
  }

  /** It takes the pixel to the right of and below each corner that it passes. */
  line(from: Point, to: Point): void {
    const { width, height, zoom, words, stride, isInked } = this;
    const x = from[0] * zoom + 0.5;
    const y = height - from[1] * zoom + 0.5;
    const dx = (to[0] - from[0]) * zoom;
    const dy = (from[1] - to[1]) * zoom;
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))) || 1;
    for (let k = 0; k <= steps; k++) {
      const column = Math.floor(x + (k * dx) / steps);
      const row = Math.floor(y + (k * dy) / steps);
      if (column < 0 || row < 0 || column >= width || row >= height) continue;
      words[row * stride + (column >> 5)] |= 1 << (column & 31);
      isInked[row] = 1;
    }
  }

  /** The pixels whose centres are inside, by the even-odd rule. */
  area(rings: readonly Ring[]): void {
    const { width, height, zoom } = this;
    const keys: number[] = [];
    for (const ring of rings)
      for (let k = 0, a = ring[ring.length - 1]; k < ring.length; a = ring[k++]) {
        const b = ring[k];
        const end = Math.min(height, Math.ceil(Math.max(a[1], b[1]) * zoom - 0.5));
        const slope = (b[0] - a[0]) / (b[1] - a[1]);
        for (let line = Math.max(0, Math.ceil(Math.min(a[1], b[1]) * zoom - 0.5)); line < end; line++) {
          const x = a[0] * zoom + (line + 0.5 - a[1] * zoom) * slope;
          keys.push(line * (width + 1) + Math.max(0, Math.min(width, Math.ceil(x - 0.5))));
        }
      }
    const sorted = Float64Array.from(keys).sort();
    for (let k = 0; k < sorted.length; k += 2) {
      const line = Math.floor(sorted[k] / (width + 1));
      this.span(height - 1 - line, sorted[k] - line * (width + 1), sorted[k + 1] - line * (width + 1));
    }
  }

  private span(row: number, from: number, to: number): void {
    if (from >= to) return;
    const { words } = this;
    const first = row * this.stride + (from >> 5);
    const last = row * this.stride + ((to - 1) >> 5);
    const head = -1 << (from & 31);
    const tail = ~(-2 << ((to - 1) & 31));
    words[first] |= first === last ? head & tail : head;
    if (last > first) words[last] |= tail;
    for (let word = first + 1; word < last; word++) words[word] = -1;
    this.isInked[row] = 1;
  }

  /** What has been painted. The canvas is then blank again. */
  take(): Runs {
    const { width, height, words, stride, isInked } = this;
    const runs = new RunsBuilder(width, height);
    for (let row = 0; row < height; row++) {
      for (let k = 0, from = -1; isInked[row] && k < stride; k++) {
        const word = words[row * stride + k];
        if (word === 0 && from < 0) continue;
        words[row * stride + k] = 0;
        for (let changes = word ^ ((word << 1) | Number(from >= 0)); changes !== 0; changes &= changes - 1) {
          const column = (k << 5) + 31 - Math.clz32(changes & -changes);
          if (from >= 0) runs.add(from, column);
          from = from >= 0 ? -1 : column;
        }
      }
      isInked[row] = 0;
      runs.endRow();
    }
    return runs.finish();
  }
}
