import { type Runs, RunsBuilder } from "./runs.js";

export function union(a: Runs, b: Runs): Runs {
  return b.xs.length === 0 ? a : combine(a, b, 0, joinRows);
}

export function intersect(a: Runs, b: Runs): Runs {
  return combine(a, b, 0, meetRows);
}

export function subtract(a: Runs, b: Runs): Runs {
  return b.xs.length === 0 ? a : intersect(a, complement(b));
}

export function complement({ width, height, rowStart, xs }: Runs): Runs {
  const result = emptyRuns(width, height, xs.length + 2 * height);
  for (let y = 0; y < height; y++)
    result.rowStart[y + 1] = invertRow(xs, rowStart[y], rowStart[y + 1], width, result.rowStart[y]);
  return filled(result);
}

/** Results are written here and then copied out at their true size, which spares the collector. */
let scratch = new Int32Array(1 << 12);

function emptyRuns(width: number, height: number, most: number): Runs {
  if (scratch.length < most) scratch = new Int32Array(2 * most);
  return { width, height, rowStart: new Int32Array(height + 1), xs: scratch };
}

function filled({ width, height, rowStart }: Runs): Runs {
  return { width, height, rowStart, xs: scratch.slice(0, rowStart[height]) };
}

/** Writes the runs that come of `a[i]` to `a[endA − 1]` and of `b[k]` to `b[endB − 1]` from `at` on, and returns their end. */
type RowRule = (a: Int32Array, i: number, endA: number, b: Int32Array, k: number, endB: number, at: number) => number;

/** Row y of the result is row y of `a` with row y − `shift` of `b`. */
function combine(a: Runs, b: Runs, shift: number, rule: RowRule): Runs {
  const { width, height, xs: inA, rowStart: rowsA } = a;
  const { xs: inB, rowStart: rowsB } = b;
  const result = emptyRuns(width, height, inA.length + inB.length);
  const { rowStart } = result;
  for (let y = 0; y < height; y++) {
    const other = y - shift;
    const exists = other >= 0 && other < height;
    const first = exists ? rowsB[other] : 0;
    rowStart[y + 1] = rule(inA, rowsA[y], rowsA[y + 1], inB, first, exists ? rowsB[other + 1] : 0, rowStart[y]);
  }
  return filled(result);
}

const joinRows: RowRule = (a, i, endA, b, k, endB, at) => {
  const xs = scratch;
  for (let reached = -1; i < endA || k < endB; ) {
    const isOfA = k === endB || (i < endA && a[i] <= b[k]);
    const from = isOfA ? a[i++] : b[k++];
    const to = isOfA ? a[i++] : b[k++];
    if (from > reached) {
      xs[at] = from;
      at += 2;
    }
    if (to > reached) xs[at - 1] = reached = to;
  }
  return at;
};

const meetRows: RowRule = (a, i, endA, b, k, endB, at) => {
  const xs = scratch;
  while (i < endA && k < endB) {
    const from = Math.max(a[i], b[k]);
    const to = Math.min(a[i + 1], b[k + 1]);
    if (from < to) {
      xs[at++] = from;
      xs[at++] = to;
    }
    if (a[i + 1] === to) i += 2;
    if (b[k + 1] === to) k += 2;
  }
  return at;
};

function invertRow(runs: Int32Array, first: number, end: number, width: number, at: number): number {
  const xs = scratch;
  let k = first;
  if (k < end && runs[k] === 0) k++;
  else xs[at++] = 0;
  while (k < end) xs[at++] = runs[k++];
  if (first < end && runs[end - 1] === width) return at - 1;
  xs[at] = width;
  return at + 1;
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
    result = combine(result, result, sign * step, joinRows);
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
