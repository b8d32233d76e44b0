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

/** Row y of the result is row y of `a` with row y − `shift` of `b`. */
function combine(a: Runs, b: Runs, table: number, shift: number): Runs {
  const { width, height } = a;
  const result = new RunsBuilder(width, height, a.xs.length);
  for (let y = 0; y < height; y++) {
    const other = y - shift;
    const exists = other >= 0 && other < height;
    const endA = a.rowStart[y + 1];
    const endB = exists ? b.rowStart[other + 1] : 0;
    let i = a.rowStart[y];
    let k = exists ? b.rowStart[other] : 0;
    for (let x = 0; x < width; ) {
      const nextA = i < endA ? a.xs[i] : width;
      const nextB = k < endB ? b.xs[k] : width;
      const next = Math.min(nextA, nextB);
      if (next > x && (table >> ((i & 1) + 2 * (k & 1))) & 1) result.add(x, next);
      if (nextA === next) i++;
      if (nextB === next) k++;
      x = next;
    }
    result.endRow();
  }
  return result.finish();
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
  return dilate(complement(dilate(complement(runs), before, after)), after, before);
}

/** The set with every gap filled that is narrower than `size` pixels. */
export function close(runs: Runs, size: number): Runs {
  return complement(open(complement(runs), size));
}
