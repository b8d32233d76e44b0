import { norm, orient } from "../../geometry/point.js";
import type { Outlines } from "../mask/trace.js";
import { type Circle, fitCircle } from "./circle-fit.js";

/** A stretch of an outline that follows a circle; `angle` points from the centre to its middle. */
export interface Curve extends Circle {
  readonly angle: number;
}

/** In pixel sides: a shorter stretch of outline is too coarse to show an even bend. */
const SHORTEST_SPAN = 12;
/** In radii of the largest circle sought: the longest stretch tried, which is about a quarter of that circle. */
const LONGEST_SPAN = 1.5;
/** Each length tried is this share of the last. Lower may skip the one that fits an arc; higher costs time. */
const SHRINK = 0.7;
/** How far an outline may stray from its circle. Less loses arcs to the pixel grid; more takes in rounded corners. */
const OFF_CIRCLE = { pixels: 1.1, radii: 0.008 };

/** Finds the stretches of outline that bend evenly through 20° to 110°, the longest first within each outline. */
export function findCurves(outlines: Outlines, leastRadius: number, mostRadius: number): Curve[] {
  const curves: Curve[] = [];
  const path = new Path();
  for (let outline = 0; outline + 1 < outlines.start.length; outline++) {
    if (!path.load(outlines, outline, 2 * Math.max(SHORTEST_SPAN, leastRadius))) continue;
    const { xs, ys, count, taken } = path;
    for (
      let span = Math.min(count / 2, LONGEST_SPAN * mostRadius) | 0;
      span >= Math.max(SHORTEST_SPAN, leastRadius);
      span = (SHRINK * span) | 0
    )
      for (let from = 0; from < count; from += 1 + (span >> 2)) {
        const middle = from + (span >> 1);
        if (taken[middle % count] || !bendsEvenly(xs, ys, from, span)) continue;
        const circle = fitCircle(xs, ys, from, from + span);
        if (!circle || circle.radius < leastRadius || circle.radius > mostRadius) continue;
        const slack = OFF_CIRCLE.pixels + OFF_CIRCLE.radii * circle.radius;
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

/** An arc's rise above its chord, as a share of the chord, for arcs of 20° and of 110°. It is tan(angle / 4) / 2. */
const RISE = { least: 0.045, most: 0.26 };
/** In pixels: the staircase of a straight, slanted edge can rise nearly this much. */
const LEAST_RISE = 1.3;
/** A share of the rise in the middle: a shallow arc has this at its quarter points, where a corner has a half. */
const QUARTER_RISE = 0.75;
/** How far the rise there may be off. The share is about half of the way from an arc's to a corner's. */
const QUARTER_SLACK = { pixels: 0.7, rises: 0.12 };

/** A quick test that a stretch is an arc, and neither straight nor a corner, by how far it rises above its chord. */
function bendsEvenly(xs: Float32Array, ys: Float32Array, from: number, span: number): boolean {
  const to = from + span - 1;
  const chord = norm(xs[to] - xs[from], ys[to] - ys[from]);
  const middle = from + (span >> 1);
  const rise = orient(xs[from], ys[from], xs[to], ys[to], xs[middle], ys[middle]) / chord;
  if (!(Math.abs(rise) > Math.max(LEAST_RISE, RISE.least * chord) && Math.abs(rise) < RISE.most * chord)) return false;
  for (let k = from + (span >> 2); k < to - 2; k += span >> 1) {
    const there = orient(xs[from], ys[from], xs[to], ys[to], xs[k], ys[k]) / chord;
    if (Math.abs(there - QUARTER_RISE * rise) > QUARTER_SLACK.pixels + QUARTER_SLACK.rises * Math.abs(rise))
      return false;
  }
  return true;
}

/** One outline, as the middles of its pixel sides. The first half is repeated, so that a stretch may pass the start. */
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
    const needed = 2 * count;
    if (needed > this.xs.length) {
      this.xs = new Float32Array(2 * needed);
      this.ys = new Float32Array(2 * needed);
      this.taken = new Uint8Array(needed);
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
