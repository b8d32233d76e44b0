import type { Point } from "../../geometry/point.js";
import { distanceToEdge, ringContains } from "../../geometry/ring.js";
import { Curve } from "./curve.js";
import { PAPER } from "./flat-tones.js";
import { type Contact, endsOf, lengthOf, type Mark, placeOn } from "./mark.js";
import type { Patches } from "./outlines.js";
import type { Ridges } from "./ridges.js";
import { levelsBelow } from "./survey.js";
import { faintestInk } from "./thinning.js";

/** A short line is squared with a long one if that moves its ends by no more than this many pixels. */
const SQUARING = 0.7;
/** And turns it by no more than this sine: 20°. */
const WIDEST_TURN = 0.35;
/** A line of this many pixels shows its own direction well enough. */
const SURE_LENGTH = 24;
/** Ink within this many levels of the faintest that is seen may be a flaw. */
const FAINT = 28;
/** Pixels that a faint mark needs to be believed. */
const SHORTEST_FAINT = 6;
/** Points of a line that stands out from an area, touches nothing else, and is no line. */
const LONGEST_STUB = 3;
/** Pixels by which a tip's blurred edge may lie outside its area. A line that bridges a slit has its middle farther out. */
const TIP_SLACK = { middle: 0.7, ends: 1.5 };

/** Leaves out the fringes that compression or a cut-down palette leaves along the edges of tones. */
export function withoutFringes({ ground, sides }: Ridges, marks: readonly Mark[]): Mark[] {
  const isOnEdge = (point: number): boolean => ground.tone[sides[2 * point]] !== ground.tone[sides[2 * point + 1]];
  const faint = faintestInk(ground) + FAINT;
  return marks.filter(({ peak, points }) => peak >= faint || points.filter(isOnEdge).length < points.length / 2);
}

/** Whether a mark is too short and faint to be believed, unless it is a dash or links two others. */
export function isSpeck({ ground }: Ridges, mark: Mark): boolean {
  return lengthOf(mark) < SHORTEST_FAINT && mark.peak < faintestInk(ground) + FAINT;
}

/** Leaves out the short marks within solid areas: the tips of their corners, which hold no square of `thick` pixels. */
export function withoutTips({ ground, skeleton, moorings }: Ridges, marks: readonly Mark[], patches: Patches): Mark[] {
  const { tone, tones, rgb, width, thick } = ground;
  const around = [0, 1, 2, 3].flatMap((steps) => [steps, -steps, steps * width, -steps * width]);
  return marks.filter((mark) => {
    if (lengthOf(mark) > 2 * thick) return true;
    // Thinning leaves a stub where an area's edge is rough.
    const moored = mark.points.filter((point) => moorings[point]);
    const links = mark.points.reduce((sum, point) => sum + skeleton.degree[point], 0);
    if (mark.points.some((point) => moorings[point] > 1)) return true;
    if (moored.length === 1 && mark.points.length <= LONGEST_STUB && links === 2 * mark.points.length - 2) return false;
    const at = skeleton.pixels[mark.points[mark.points.length >> 1]];
    const isSolid = (step: number): boolean =>
      tone[at + step] !== PAPER &&
      levelsBelow(tones.colours[tone[at + step]], rgb[at]) < Math.max(mark.peak / 2, 3 * tones.slack);
    const step = around.find(isSolid);
    const rings = step === undefined ? undefined : patches.list[patches.at(at + step)]?.rings;
    if (!rings) return true;
    const isWithin = (point: Point, slack: number): boolean =>
      rings.filter((ring) => ringContains(ring, ...point)).length % 2 === 1 ||
      rings.some((ring) => distanceToEdge(ring, point) <= slack);
    return !(
      isWithin(mark.curve.pointAt((mark.from + mark.to) / 2), TIP_SLACK.middle) &&
      endsOf(mark).every((end) => isWithin(end, TIP_SLACK.ends))
    );
  });
}

/** Turns short lines to lie along or across the longest line that they touch, where they nearly do. */
export function squareShortLines(marks: readonly Mark[], contacts: readonly Contact[]): void {
  const touching = marks.map((): Mark[] => []);
  for (const { a, b } of contacts) {
    touching[a].push(marks[b]);
    touching[b].push(marks[a]);
  }
  const byLength = (a: Mark, b: Mark): number => lengthOf(b) - lengthOf(a);
  const sure = new Set(marks.filter((mark) => mark.curve.radius === 0 && lengthOf(mark) >= SURE_LENGTH));
  for (const number of [...marks.keys()].sort((a, b) => byLength(marks[a], marks[b]))) {
    const mark = marks[number];
    const { curve, from, to } = mark;
    if (curve.radius > 0 || sure.has(mark)) continue;
    const guide = touching[number].filter((other) => sure.has(other)).sort(byLength)[0]?.curve;
    if (!guide || guide === curve) continue;
    const along = curve.dx * guide.dx + curve.dy * guide.dy;
    const across = curve.dy * guide.dx - curve.dx * guide.dy;
    const sine = Math.min(Math.abs(along), Math.abs(across));
    if (sine > WIDEST_TURN || (sine * (to - from)) / 2 > SQUARING) continue;
    const [cos, sin] = Math.abs(along) > Math.abs(across) ? [Math.sign(along), 0] : [0, Math.sign(across)];
    const ends = endsOf(mark);
    mark.curve = new Curve(curve.x, curve.y, cos * guide.dx - sin * guide.dy, cos * guide.dy + sin * guide.dx);
    [mark.from, mark.to] = ends.map((end) => placeOn(mark, end));
    sure.add(mark);
  }
}
