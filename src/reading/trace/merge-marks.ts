// A mark stops where its line is hidden for long, and the next starts there. Seen together, they are one.
import { DisjointSets } from "../../base/disjoint-sets.js";
import { misfit } from "./curve.js";
import { SLACK } from "./fit-marks.js";
import { clearPoints, courseOf, refit } from "./follow.js";
import { endsOf, findContacts, lengthOf, type Mark, ownersOf, placeOn } from "./mark.js";
import type { Ridges } from "./ridges.js";

/** Pixels by which the ends of one may lie off the other's curve, and this share of its length more, to be tried. */
const ROUGHLY = { pixels: 1, share: 0.08 };
/** Pixels by which two marks that follow each other may overlap. */
const OVERLAP = 3;

/** Makes one mark of those that touch end to end and lie on one line or circle. */
export function mergeMarks(ridges: Ridges, marks: readonly Mark[]): Mark[] {
  const merged = [...marks];
  const sets = new DisjointSets(marks.length);
  for (const contact of findContacts(ridges, ownersOf(ridges, marks))) {
    const [a, b] = [sets.find(contact.a), sets.find(contact.b)];
    if (a === b) continue;
    const [long, short] = lengthOf(merged[a]) >= lengthOf(merged[b]) ? [merged[a], merged[b]] : [merged[b], merged[a]];
    const both = together(ridges, long, short);
    if (!both) continue;
    sets.join(a, b);
    merged[sets.find(a)] = both;
  }
  return merged.filter((_, number) => sets.find(number) === number);
}

function together(ridges: Ridges, long: Mark, short: Mark): Mark | undefined {
  if (long.curve.radius === 0 && short.curve.radius > 0) return undefined;
  const ends = endsOf(short);
  const roughly = ROUGHLY.pixels + ROUGHLY.share * lengthOf(short);
  if (ends.some(([x, y]) => long.curve.distanceTo(x, y) > roughly)) return undefined;
  const [first, last] = ends.map((end) => placeOn(long, end));
  const isAfter = Math.min(first, last) >= long.to - OVERLAP;
  if (!isAfter && Math.max(first, last) > long.from + OVERLAP) return undefined;
  const more = first <= last ? short.points : short.points.toReversed();
  const points = new Int32Array(long.points.length + more.length);
  points.set(long.points, isAfter ? 0 : more.length);
  points.set(more, isAfter ? long.points.length : 0);
  const curve = refit(ridges, long.curve, points, SLACK);
  if (!curve || [long, short].some((mark) => misfit(curve, ridges, clearPoints(ridges, mark.points)).mean > SLACK / 2))
    return undefined;
  return { ...long, ...courseOf(ridges, curve, points) };
}
