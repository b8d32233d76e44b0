// Thinning leaves a line short of its ends. This takes each end that meets nothing out to where its ink stops.
import { distance, type Point } from "../../geometry/point.js";
import { type Contact, lengthOf, type Mark } from "./mark.js";
import type { Shore } from "./moorings.js";
import type { Ridges } from "./ridges.js";
import { levelsBelow } from "./survey.js";

/** Pixels at a time by which an end is moved. */
const STEP = 0.25;
/** A line that stops within this many pixels of other ink was drawn to meet it. */
const NEAR_MISS = 1.5;
/** An area stops a line if it is darker than the line's ground by this share of the line's own ink. */
const DARK_AREA = 0.4;

/** Contacts for the lines that end just short of another, as a faint one does beside the halo of a dark one. */
export function findNearMisses(ridges: Ridges, marks: readonly Mark[], owners: Int32Array): Contact[] {
  const { skeleton, ground, x, y } = ridges;
  const contacts: Contact[] = [];
  for (const [a, { curve, from, to, points, breadth }] of marks.entries())
    for (const [end, way, last] of [
      [from, -1, points[0]],
      [to, 1, points[points.length - 1]],
    ]) {
      if (skeleton.degree[last] !== 1 || to - from < 2 * ground.thick) continue;
      for (let gone = 1, hit = -1; gone <= breadth + NEAR_MISS + 1 && hit < 0; gone += 0.5) {
        const [px, py] = curve.pointAt(end + way * gone);
        hit = skeleton.pointAt(Math.round(py) * ground.width + Math.round(px));
        const b = hit < 0 ? -1 : owners[hit];
        // In line with it is the next dash, or the far side of a narrow gap.
        const isAcross =
          b >= 0 && b !== a && Math.abs(ridges.dx[hit] * ridges.dx[last] + ridges.dy[hit] * ridges.dy[last]) < 0.9;
        if (isAcross && lengthOf(marks[b]) >= 2 * ground.thick) contacts.push({ a, b, at: [x[hit], y[hit]] });
      }
    }
  return contacts;
}

/** Moves the ends that are not met. One that runs into an area ends on its outline, and then counts as met. */
export function finishEnds(ridges: Ridges, marks: readonly Mark[], isMet: Uint8Array, shore: Shore): void {
  const { rgb, tone, tones, width, thick } = ridges.ground;
  const pixelAt = ([x, y]: Point): number => Math.round(y) * width + Math.round(x);
  for (const [number, mark] of marks.entries())
    for (const way of [-1, 1]) {
      const index = 2 * number + (way + 1) / 2;
      if (isMet[index] || mark.points.length === 0) continue;
      const { curve, peak, breadth } = mark;
      const end = way > 0 ? mark.to : mark.from;
      const at = (gone: number): Point => curve.pointAt(end + way * gone);
      const floor = tones.colours[tone[ridges.skeleton.pixels[mark.points[mark.points.length >> 1]]]];
      const isDark = (gone: number): boolean =>
        levelsBelow(floor, tones.colours[tone[pixelAt(at(gone))]]) >= DARK_AREA * peak;
      const full = Math.min(peak, inkAt(rgb, width, floor, at(-Math.min(1, lengthOf(mark) / 2))));
      let gone = 0;
      while (gone < thick + breadth && !isDark(gone) && inkAt(rgb, width, floor, at(gone + STEP)) > full / 2)
        gone += STEP;
      for (let more = 0; more <= NEAR_MISS && !isMet[index]; more += 2 * STEP) {
        if (!isDark(gone + more)) continue;
        isMet[index] = 1;
        const [a, b] = [at(gone + more - 2), at(gone + more + thick / 2)];
        const share = shore.crossing(a, b);
        gone += more + (share <= 1 ? share * distance(a, b) - 2 : 1);
      }
      if (way > 0) mark.to += gone;
      else mark.from -= gone;
    }
}

/** The levels by which the picture is darker than a floor at a point, blended between the four pixels about it. */
function inkAt(rgb: Int32Array, width: number, floor: number, [x, y]: Point): number {
  const at = Math.floor(y) * width + Math.floor(x);
  const inRow = (first: number): number =>
    levelsBelow(floor, rgb[first]) * (1 - (x % 1)) + levelsBelow(floor, rgb[first + 1]) * (x % 1);
  return inRow(at) * (1 - (y % 1)) + inRow(at + width) * (y % 1);
}
