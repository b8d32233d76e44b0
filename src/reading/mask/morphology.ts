import { type Runs, RunsBuilder } from "./runs.js";

// Truth tables of (in a) + 2 × (in b), one bit per case.
const EITHER = 0b1110;
const BOTH = 0b1000;
const FIRST_ONLY = 0b0010;
const NEITHER = 0b0001;

export function union(a: Runs, b: Runs): Runs {
  return b.xs.length === 0 ? a : combine(a, b, EITHER, 0);
}

export function intersect(a: Runs, b: Runs): Runs {
  return combine(a, b, BOTH, 0);
}

export function subtract(a: Runs, b: Runs): Runs {
  return b.xs.length === 0 ? a : combine(a, b, FIRST_ONLY, 0);
}

export function complement(a: Runs): Runs {
  return combine(a, a, NEITHER, 0);
}

/** Results are written here and then copied out at their true size, which spares the collector. */
let scratch = new Int32Array(1 << 12);

/** Row y of the result is row y of `a` with row y − `shift` of `b`. */
function combine(a: Runs, b: Runs, table: number, shift: number): Runs {
  const { width, height, xs: inA, rowStart: rowsA } = a;
  const { xs: inB, rowStart: rowsB } = b;
  const most = inA.length + inB.length + 2 * height;
  if (scratch.length < most) scratch = new Int32Array(2 * most);
  const xs = scratch;
  const rowStart = new Int32Array(height + 1);
  let count = 0;
  for (let y = 0; y < height; y++) {
    const other = y - shift;
    const exists = other >= 0 && other < height;
    const endA = rowsA[y + 1];
    const endB = exists ? rowsB[other + 1] : 0;
    let i = rowsA[y];
    let k = exists ? rowsB[other] : 0;
    // An odd index is inside a run, in the result as in `a` and `b`.
    for (let x = 0; x < width; ) {
      const nextA = i < endA ? inA[i] : width;
      const nextB = k < endB ? inB[k] : width;
      const next = Math.min(nextA, nextB);
      if (next > x && ((table >> ((i & 1) + 2 * (k & 1))) ^ count) & 1) xs[count++] = x;
      if (nextA === next) i++;
      if (nextB === next) k++;
      x = next;
    }
    if (count & 1) xs[count++] = width;
    rowStart[y + 1] = count;
  }
  return { width, height, rowStart, xs: xs.slice(0, count) };
}

/** Grows the set by `before` pixels to the left and up, and by `after` to the right and down. */
export function dilate(runs: Runs, before: number, after = before): Runs {
  const { width, height, rowStart, xs } = runs;
  const widened = new RunsBuilder(width, height, xs.length);
  for (let y = 0; y < height; y++) {
    for (let k = rowStart[y]; k < rowStart[y + 1]; k += 2)
      widened.add(Math.max(0, xs[k] - before), Math.min(width, xs[k + 1] + after));
    widened.endRow();
  }
  return smear(smear(widened.finish(), after, 1), before, -1);
}

/** Doubles the reach with each pass. */
function smear(runs: Runs, rows: number, sign: number): Runs {
  let result = runs;
  for (let done = 0; done < rows; ) {
    const step = Math.min(done + 1, rows - done);
    result = combine(result, result, EITHER, sign * step);
    done += step;
  }
  return result;
}

/** The part of the set that squares of `size` pixels, lying within it or off the image, can cover. */
export function open(runs: Runs, size: number): Runs {
  const before = (size - 1) >> 1;
  const after = size - 1 - before;
  // Narrowing each run first leaves few for the passes over rows, as most strokes are thin.
  const { width, height, rowStart, xs } = runs;
  const narrowed = new RunsBuilder(width, height);
  for (let y = 0; y < height; y++) {
    for (let k = rowStart[y]; k < rowStart[y + 1]; k += 2) {
      const from = xs[k] > 0 ? xs[k] + after : 0;
      const to = xs[k + 1] < width ? xs[k + 1] - before : width;
      if (from < to) narrowed.add(from, to);
    }
    narrowed.endRow();
  }
  const eroded = complement(smear(smear(complement(narrowed.finish()), after, 1), before, -1));
  return dilate(eroded, after, before);
}

/** The set with every gap filled that is narrower than `size` pixels. */
export function close(runs: Runs, size: number): Runs {
  return complement(open(complement(runs), size));
}
