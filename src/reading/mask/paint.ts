import { IntList } from "../../base/int-list.js";
import { boundsOf } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { type Runs, RunsBuilder } from "./runs.js";

/** Most rows have a few spans, for which a call to `sort` costs far more than the sorting. */
function sortRange(keys: Float64Array, first: number, end: number): void {
  if (end - first > 32) keys.subarray(first, end).sort();
  else
    for (let k = first + 1; k < end; k++) {
      const key = keys[k];
      let at = k;
      for (; at > first && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
      keys[at] = key;
    }
}

/** Adds a row, a first column and an end to `spans` for each row of a polygon, and counts it two entries on in `rows`. */
function addSpans(xy: Float64Array, width: number, height: number, spans: IntList, rows: Int32Array): void {
  const { minY, maxY } = boundsOf(xy);
  for (let line = Math.max(0, Math.ceil(minY - 0.5)); line < height && line + 0.5 < maxY; line++) {
    const y = line + 0.5;
    let left = Infinity;
    let right = -Infinity;
    for (let b = 0, a = xy.length - 2; b < xy.length; a = b, b += 2) {
      if (xy[a + 1] > y === xy[b + 1] > y) continue;
      const x = xy[a] + ((y - xy[a + 1]) * (xy[b] - xy[a])) / (xy[b + 1] - xy[a + 1]);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    const from = Math.max(0, Math.ceil(left - 0.5));
    const to = Math.min(width, Math.ceil(right - 0.5));
    if (!(from < to)) continue;
    spans.push(height - 1 - line);
    spans.push(from);
    spans.push(to);
    rows[height + 1 - line]++;
  }
}

/** The pixels whose centres lie in any of the convex polygons, which are on the lattice. */
export function paintConvex(polygons: readonly Ring[], { width, height }: { width: number; height: number }): Runs {
  const spans = new IntList(1024);
  const rowStart = new Int32Array(height + 2);
  for (const ring of polygons) addSpans(new Float64Array(ring.flat()), width, height, spans, rowStart);

  // A counting sort by row, then each row by its spans' first columns.
  for (let row = 1; row < rowStart.length; row++) rowStart[row] += rowStart[row - 1];
  const keys = new Float64Array(spans.length / 3);
  const { data } = spans;
  for (let k = 0; k < spans.length; k += 3) keys[rowStart[data[k] + 1]++] = data[k + 1] * (width + 1) + data[k + 2];
  const result = new RunsBuilder(width, height, 2 * keys.length);
  for (let row = 0; row < height; row++) {
    const first = rowStart[row];
    const end = rowStart[row + 1];
    sortRange(keys, first, end);
    for (let k = first; k < end; k++) result.add(Math.floor(keys[k] / (width + 1)), keys[k] % (width + 1));
    result.endRow();
  }
  return result.finish();
}
