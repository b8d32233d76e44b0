// Flights of stairs: rows of equal lines, a going apart, side by side or in a fan. All is in metres.
import { median } from "../../base/statistics.js";
import { convexHull } from "../../geometry/hull.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { centroidOf, type Ring, ringContains } from "../../geometry/ring.js";
import { alongOf, asideOf, middleOf, placeOn, skew } from "../drawing/strip.js";
import { type Line, LineIndex, stretchBeside } from "./lines.js";

export interface DrawnFlight {
  /** In order, from either end. */
  readonly treads: readonly Line[];
  readonly outline: Ring;
  readonly going: number;
  /** Whether its treads fan out, as those of a spiral or a winder do. */
  readonly isWinding: boolean;
}

/** In metres: goings are 0.25 to 0.33, and a scale that was guessed may be a sixth out. */
const [LEAST_GOING, MOST_GOING] = [0.19, 0.41];
/** In metres: from a loft's stair to a foyer's. */
const [NARROWEST, WIDEST] = [0.55, 9];
/** Four lines may be a thick window or a cupboard, unless they are of one length or their layer is for stairs. */
const [LEAST_TREADS, SURE_TREADS] = [4, 5];
/** A longer row with no landing is decking, a louvre or a hatch. */
const MOST_TREADS = 36;
/** The sine of 2°. */
const PARALLEL = 0.035;
/** As a share of the going: how much one may differ from the one before. */
const UNEVEN = 0.18;
/** As shares of the width: a break line cuts a tread short, and a longer line is a wall or the landing's edge. */
const [SHORTEST, LONGEST] = [0.35, 1.45];
/** In metres: treads end at a string or a wall, where the lines of a hatch each end further along. */
const FLUSH = 0.12;
/** The share of the treads that must have an end flush with the one before. */
const LEAST_FLUSH = 0.65;
/** As sines: a winder's treads turn by 6° to 33°. */
const [LEAST_TURN, MOST_TURN] = [0.1, 0.55];
/** In metres: a winder's treads are no longer than this, and no further apart at their middles. */
const [WIDEST_WINDER, MOST_WINDER_GOING] = [2.2, 0.45];
/** A spiral that is cut at its break line shows this many treads; fewer lines in a fan are furniture. */
const LEAST_WINDERS = 5;

export function findFlights(lines: readonly Line[]): DrawnFlight[] {
  const index = new LineIndex(lines.filter(({ length }) => length > SHORTEST * NARROWEST && length < WIDEST));
  const seeds = index.all.filter(({ length }) => length > NARROWEST).sort((a, b) => b.length - a.length);
  const taken = new Set<Line>();
  const flights: DrawnFlight[] = [];
  for (const seed of seeds) {
    if (taken.has(seed)) continue;
    const near = index.about(seed.from, seed.to, MOST_WINDER_GOING).filter((other) => other.group === seed.group);
    const flight = straightFrom(seed, near, index) ?? windingFrom(seed, near, index);
    if (!flight) continue;
    // A nosing's second line would give the same flight again.
    const isRepeat = flight.treads.filter((tread) => taken.has(tread)).length > flight.treads.length / 2;
    for (const tread of flight.treads)
      for (const other of index.near(middleOf(tread), FLUSH)) if (skew(other, tread) < PARALLEL) taken.add(other);
    if (!isRepeat) flights.push(flight);
  }
  const isTiled = (flight: DrawnFlight): boolean =>
    !flight.isWinding &&
    flights.some(
      (other) =>
        !other.isWinding &&
        skew(other.treads[0], flight.treads[0]) > MOST_TURN &&
        ringContains(other.outline, ...centroidOf(flight.outline)) &&
        ringContains(flight.outline, ...centroidOf(other.outline)),
    );
  return flights.filter((flight) => flight.treads.length <= MOST_TREADS && !isTiled(flight));
}

function straightFrom(seed: Line, near: readonly Line[], index: LineIndex): DrawnFlight | undefined {
  const fits = (line: Line): boolean => {
    if (line.group !== seed.group || skew(line, seed) > PARALLEL || line.length > LONGEST * seed.length) return false;
    const [from, to] = stretchBeside(seed, line);
    return to - from > SHORTEST * seed.length;
  };
  const offsetOf = (line: Line): number => asideOf(seed, middleOf(line));
  const rowAt = (going: number): Line[] =>
    [-going, going].flatMap((step) => {
      const row: Line[] = [];
      for (let at = step; row.length <= MOST_TREADS; ) {
        const due = at;
        const [next] = index
          .about(placeOn(seed, 0, due), placeOn(seed, seed.length, due), UNEVEN * going)
          .filter((line) => fits(line) && Math.abs(offsetOf(line) - due) < UNEVEN * going)
          .sort((a, b) => Math.abs(offsetOf(a) - due) - Math.abs(offsetOf(b) - due));
        if (!next) break;
        row.push(next);
        at = offsetOf(next) + step;
      }
      return step < 0 ? [...row.reverse(), seed] : row;
    });
  const goings = near
    .filter(fits)
    .map((line) => Math.abs(offsetOf(line)))
    .filter((going) => going > LEAST_GOING && going < MOST_GOING);
  const distinct = goings.filter(
    (going, k) => goings.findIndex((other) => Math.abs(other / going - 1) < UNEVEN / 2) === k,
  );
  const [treads] = distinct.map(rowAt).sort((a, b) => b.length - a.length);
  if (!treads || treads.length < LEAST_TREADS) return undefined;

  const ends = treads.map(({ from, to }) => [alongOf(seed, from), alongOf(seed, to)].sort((a, b) => a - b));
  const flush = ends
    .slice(1)
    .map((pair, k) => [0, 1].filter((side) => Math.abs(pair[side] - ends[k][side]) < FLUSH).length);
  const going = (offsetOf(treads[treads.length - 1]) - offsetOf(treads[0])) / (treads.length - 1);
  const [left, right] = [0, 1].map((side) => median(ends.map((pair) => pair[side])));
  const isEven = flush.every((count) => count === 2) && right - left < WIDEST / 2;
  if (treads.length < SURE_TREADS && !isEven && seed.group.role !== "stair") return undefined;
  if (flush.filter(Boolean).length < LEAST_FLUSH * flush.length || right - left < NARROWEST) return undefined;
  // Lines that run along a wall, as those of a ribbon of windows do, are far longer than their row is deep.
  if (seed.length > 2 * 2 * going * treads.length && seed.group.role !== "stair") return undefined;
  return { treads, going, outline: convexHull(treads.flatMap(({ from, to }) => [from, to])), isWinding: false };
}

function windingFrom(seed: Line, near: readonly Line[], index: LineIndex): DrawnFlight | undefined {
  if (seed.length > WIDEST_WINDER) return undefined;
  const follows = (last: Line, line: Line, side: number): boolean => {
    const [turn, going] = [skew(last, line), distance(middleOf(last), middleOf(line))];
    return (
      line.group === seed.group &&
      turn > LEAST_TURN &&
      turn < MOST_TURN &&
      Math.abs(line.length / seed.length - 1) < UNEVEN &&
      going < MOST_WINDER_GOING &&
      side * asideOf(last, middleOf(line)) > Math.max(FLUSH, (1 - UNEVEN) * going)
    );
  };
  if (![-1, 1].every((side) => near.some((line) => follows(seed, line, side)))) return undefined;
  const treads = [seed];
  for (const first of [-1, 1]) {
    for (let [last, side] = [seed, first]; treads.length <= MOST_TREADS; ) {
      const [before, ahead] = [last, side];
      const [next] = index
        .near(middleOf(last), MOST_WINDER_GOING)
        .filter((line) => !treads.includes(line) && follows(before, line, ahead))
        .sort((a, b) => skew(a, before) - skew(b, before));
      if (!next) break;
      treads.push(next);
      [last, side] = [next, -Math.sign(asideOf(next, middleOf(last)))];
    }
    treads.reverse();
  }
  if (treads.length < LEAST_WINDERS) return undefined;
  const middles = treads.map(({ from, to }): Point => lerp(from, to, 0.5));
  const going = median(middles.slice(1).map((middle, k) => distance(middle, middles[k])));
  return { treads, going, outline: convexHull(treads.flatMap(({ from, to }) => [from, to])), isWinding: true };
}
