import { IntList } from "../../base/int-list.js";
import { firstAbove } from "../../base/search.js";

/**
 * A set of pixels, as the runs of each row; row 0 is on top. Plans are mostly long runs, so every stage
 * after the one pass over the pixels costs time in proportion to the walls' length, not the image's area.
 */
export interface Runs {
  readonly width: number;
  readonly height: number;
  /** Row `y` owns `xs[rowStart[y]]` to `xs[rowStart[y + 1] − 1]`. */
  readonly rowStart: Int32Array;
  /** For each run, its first column and the one after its last. Runs of a row rise and do not touch. */
  readonly xs: Int32Array;
}

export class RunsBuilder {
  private readonly rowStart: Int32Array;
  private readonly xs: IntList;
  private row = 0;

  constructor(
    private readonly width: number,
    private readonly height: number,
    capacity?: number,
  ) {
    this.rowStart = new Int32Array(height + 1);
    this.xs = new IntList(capacity);
  }

  /** Runs must come in order of their first column; one that meets the last is joined to it. */
  add(from: number, to: number): void {
    const xs = this.xs;
    const last = xs.length - 1;
    if (last >= this.rowStart[this.row] && from <= xs.data[last]) xs.data[last] = Math.max(to, xs.data[last]);
    else {
      if (last + 3 > xs.data.length) xs.reserve(2);
      xs.data[last + 1] = from;
      xs.data[last + 2] = to;
      xs.length += 2;
    }
  }

  endRow(): void {
    this.rowStart[++this.row] = this.xs.length;
  }

  /** Ends a row that is the same as the one above. */
  repeatRow(): void {
    const { xs, rowStart, row } = this;
    xs.reserve(rowStart[row] - rowStart[row - 1]);
    xs.data.copyWithin(xs.length, rowStart[row - 1], rowStart[row]);
    xs.length += rowStart[row] - rowStart[row - 1];
    this.endRow();
  }

  finish(): Runs {
    return { width: this.width, height: this.height, rowStart: this.rowStart, xs: this.xs.view() };
  }
}

/** The number of the run that holds a pixel, or −1. */
export function runAt({ height, rowStart, xs }: Runs, column: number, row: number): number {
  if (!(row >= 0 && row < height)) return -1;
  const after = firstAbove(xs, rowStart[row], rowStart[row + 1], column);
  return after & 1 ? after >> 1 : -1;
}

export function pixelCount({ xs }: Runs): number {
  let count = 0;
  for (let k = 0; k < xs.length; k += 2) count += xs[k + 1] - xs[k];
  return count;
}

/** The runs whose label is kept. */
export function filterRuns(runs: Runs, labels: Int32Array, isKept: Uint8Array): Runs {
  const { width, height, rowStart, xs } = runs;
  const kept = new Int32Array(xs.length);
  const keptStart = new Int32Array(height + 1);
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let k = rowStart[y]; k < rowStart[y + 1]; k += 2) {
      if (!isKept[labels[k >> 1]]) continue;
      kept[count++] = xs[k];
      kept[count++] = xs[k + 1];
    }
    keptStart[y + 1] = count;
  }
  return { width, height, rowStart: keptStart, xs: kept.subarray(0, count) };
}

/** One byte per pixel: `value` in the set. Other bytes of `bitmap` stay as they are. */
export function toBitmap(
  runs: Runs,
  value = 1,
  bitmap: Uint8Array = new Uint8Array(runs.width * runs.height),
): Uint8Array {
  const { width, height, rowStart, xs } = runs;
  for (let y = 0; y < height; y++)
    for (let k = rowStart[y]; k < rowStart[y + 1]; k += 2) bitmap.fill(value, y * width + xs[k], y * width + xs[k + 1]);
  return bitmap;
}

/** The pixels whose byte is not 0. */
export function fromBitmap(bitmap: Uint8Array, width: number, height: number): Runs {
  const result = new RunsBuilder(width, height);
  for (let y = 0; y < height; y++) {
    const row = y * width;
    for (let x = 0; x < width; x++) {
      if (bitmap[row + x] === 0) continue;
      const from = x;
      while (x < width && bitmap[row + x] !== 0) x++;
      result.add(from, x);
    }
    result.endRow();
  }
  return result.finish();
}

/** In each row, all from the set's first pixel to its last. */
export function spanOf({ width, height, rowStart, xs }: Runs): Runs {
  const span = new RunsBuilder(width, height, 2 * height);
  for (let row = 0; row < height; row++) {
    if (rowStart[row + 1] > rowStart[row]) span.add(xs[rowStart[row]], xs[rowStart[row + 1] - 1]);
    span.endRow();
  }
  return span.finish();
}

/** The number of the run that holds a place on the lattice, where y points up; or −1. */
export function runAtPlace(runs: Runs, [x, y]: readonly [number, number]): number {
  return runAt(runs, Math.floor(x), runs.height - 1 - Math.floor(y));
}
