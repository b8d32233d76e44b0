import { norm, orient } from "../../geometry/point.js";
import type { Outlines } from "../mask/trace.js";
import { type Circle, fitCircle } from "./circle-fit.js";

/** A stretch of an outline that follows a circle; `angle` points from the centre to its middle. */
export interface Curve extends Circle {
  readonly angle: number;
}

/** Finds the stretches of outline that bend evenly through 20° to 110°, the longest first within each outline. */
export function findCurves(outlines: Outlines, leastRadius: number, mostRadius: number): Curve[] {
  const curves: Curve[] = [];
  const path = new Path();
  for (let outline = 0; outline + 1 < outlines.start.length; outline++) {
    if (!path.load(outlines, outline, 2 * Math.max(12, leastRadius))) continue;
    const { xs, ys, count, taken } = path;
    for (
      let span = Math.min(count / 2, 1.5 * mostRadius) | 0;
      span >= Math.max(12, leastRadius);
      span = (0.7 * span) | 0
    )
      for (let from = 0; from < count; from += 1 + (span >> 2)) {
        const middle = from + (span >> 1);
        if (taken[middle % count] || !bendsEvenly(xs, ys, from, span)) continue;
        const circle = fitCircle(xs, ys, from, from + span);
        if (!circle || circle.radius < leastRadius || circle.radius > mostRadius) continue;
        const slack = 1.1 + 0.008 * circle.radius;
        let end = from;
        while (end < from + span && Math.abs(norm(xs[end] - circle.x, ys[end] - circle.y) - circle.radius) < slack)
          end++;
        if (end < from + span) continue;
        for (let i = from; i < end; i++) taken[i % count] = 1;
        curves.push({ ...circle, angle: Math.atan2(ys[middle] - circle.y, xs[middle] - circle.x) });
      }
  }
  return curves;
}

/** A circle stands off its chord three quarters as far at the quarter points as in the middle; a corner, half. */
function bendsEvenly(xs: Float32Array, ys: Float32Array, from: number, span: number): boolean {
  const to = from + span - 1;
  const chord = norm(xs[to] - xs[from], ys[to] - ys[from]);
  const middle = from + (span >> 1);
  const rise = orient(xs[from], ys[from], xs[to], ys[to], xs[middle], ys[middle]) / chord;
  if (!(Math.abs(rise) > Math.max(1.3, 0.045 * chord) && Math.abs(rise) < 0.26 * chord)) return false;
  for (let k = from + (span >> 2); k < to - 2; k += span >> 1) {
    const there = orient(xs[from], ys[from], xs[to], ys[to], xs[k], ys[k]) / chord;
    if (Math.abs(there - 0.75 * rise) > 0.7 + 0.12 * Math.abs(rise)) return false;
  }
  return true;
}

/** One outline as the middles of its pixel sides, half as much again so that a stretch may run past its start. */
class Path {
  xs = new Float32Array(0);
  ys = new Float32Array(0);
  taken = new Uint8Array(0);
  count = 0;

  /** Whether the outline has at least `least` sides; if not, it is not loaded. */
  load({ start, x, y }: Outlines, outline: number, least: number): boolean {
    const [first, end] = [start[outline], start[outline + 1]];
    let count = 0;
    for (let a = end - 1, b = first; b < end; a = b++) count += Math.abs(x[b] - x[a]) + Math.abs(y[b] - y[a]);
    if (count < least) return false;
    if (2 * count > this.xs.length) {
      this.xs = new Float32Array(4 * count);
      this.ys = new Float32Array(4 * count);
      this.taken = new Uint8Array(2 * count);
    }
    const { xs, ys } = this;
    for (let a = end - 1, b = first, at = 0; b < end; a = b++) {
      const length = Math.abs(x[b] - x[a] + y[b] - y[a]);
      spread(xs, at, length, x[a], Math.sign(x[b] - x[a]));
      spread(ys, at, length, y[a], Math.sign(y[b] - y[a]));
      at += length;
    }
    xs.copyWithin(count, 0, count >> 1);
    ys.copyWithin(count, 0, count >> 1);
    this.taken.fill(0, 0, count);
    this.count = count;
    return true;
  }
}

/** Writes one coordinate of the middles of a straight run of pixel sides. */
function spread(values: Float32Array, at: number, length: number, from: number, step: number): void {
  for (let k = 0; k < length; k++) values[at + k] = from + (k + 0.5) * step;
}
