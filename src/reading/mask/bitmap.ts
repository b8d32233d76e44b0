import type { Runs } from "./runs.js";

/** A set of pixels that is quick to probe, at one bit each. Places are on the lattice: pixel units, y up. */
export class Bitmap {
  readonly width: number;
  readonly height: number;
  private readonly stride: number;
  private readonly words: Int32Array;

  constructor(runs: Runs) {
    this.width = runs.width;
    this.height = runs.height;
    this.stride = (runs.width + 31) >> 5;
    this.words = new Int32Array(this.stride * runs.height);
    this.add(runs);
  }

  add({ height, rowStart, xs }: Runs): void {
    const { words, stride } = this;
    for (let row = 0; row < height; row++) {
      const base = (height - 1 - row) * stride;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k += 2) {
        const first = xs[k] >> 5;
        const last = (xs[k + 1] - 1) >> 5;
        const head = -1 << (xs[k] & 31);
        const tail = ~(-2 << ((xs[k + 1] - 1) & 31));
        words[base + first] |= first === last ? head & tail : head;
        if (last > first) words[base + last] |= tail;
        for (let word = base + first + 1; word < base + last; word++) words[word] = -1;
      }
    }
  }

  /** Whether the pixel that holds a place is in the set. Off the image, none is. */
  has(x: number, y: number): boolean {
    if (!(x >= 0 && y >= 0 && x < this.width && y < this.height)) return false;
    return ((this.words[(y | 0) * this.stride + (x >> 5)] >>> (x & 31)) & 1) === 1;
  }

  /** How far the set goes on from a place along a unit vector, in whole steps, up to `most`. */
  depth(x: number, y: number, dx: number, dy: number, most: number): number {
    return this.stepsTo(0, x, y, dx, dy, most);
  }

  /** How far the set is from a place along a unit vector, in whole steps; Infinity if beyond `most`. */
  reach(x: number, y: number, dx: number, dy: number, most: number): number {
    const steps = this.stepsTo(1, x, y, dx, dy, Math.floor(most) + 1);
    return steps > most ? Infinity : steps;
  }

  /** The probe is written out, because a call boxes its arguments until V8 has compiled the caller. */
  private stepsTo(bit: number, x: number, y: number, dx: number, dy: number, most: number): number {
    const { words, stride, width, height } = this;
    let steps = 0;
    const endX = x + most * dx;
    const endY = y + most * dy;
    if (x >= 0 && y >= 0 && endX >= 0 && endY >= 0 && x < width && y < height && endX < width && endY < height) {
      for (; steps < most; steps++) {
        const column = (x + steps * dx) | 0;
        if (((words[((y + steps * dy) | 0) * stride + (column >> 5)] >> (column & 31)) & 1) === bit) break;
      }
      return steps;
    }
    for (; steps < most; steps++) {
      const px = x + steps * dx;
      const py = y + steps * dy;
      const isOnImage = px >= 0 && py >= 0 && px < width && py < height;
      if ((isOnImage ? (words[(py | 0) * stride + (px >> 5)] >>> (px & 31)) & 1 : 0) === bit) break;
    }
    return steps;
  }
}
