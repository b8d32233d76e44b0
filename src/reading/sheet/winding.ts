// Turns shapes that are filled by the non-zero rule, or lie over each other, into rings for the even-odd rule.
import Clipper from "clipper-lib";
import { orient, type Point } from "../../geometry/point.js";
import { counterClockwise, type Ring, sidesOf } from "../../geometry/ring.js";
import { boxAround } from "./clip-outline.js";
import { latticeOver, merged, partOf } from "./lattice.js";

/** Merging takes time for each pair of sides at one height, and much more for each crossing. These take about a second. */
const [MOST_PAIRS, MOST_CROSSINGS] = [10_000_000, 10_000];

/** What a sheet lists as unread when `asEvenOdd` gave up. */
export const TOO_INTRICATE = "overlaps within fills that are too intricate to merge";

/**
 * Rings that enclose, by the even-odd rule, what these do by the non-zero rule. Most are the same by both, and stay.
 * None if they are too intricate.
 */
export function asEvenOdd(rings: Ring[]): Ring[] | undefined {
  if (rings.length === 0 || (rings.length === 1 && windsOnce(rings[0]))) return rings;
  if (isTangled(rings)) return undefined;
  const lattice = latticeOver(boxAround(rings));
  if (!lattice) return rings;
  const paths = lattice.snap(rings);
  const [filled, plain] = [merged(paths, "nonZero"), merged(paths, "evenOdd")];
  if (plain && filled && areaOf(filled) === areaOf(plain)) return rings;
  return filled && lattice.restore(filled);
}

/** All that any of some even-odd shapes covers. Where Clipper gives up, their rings stay as they are. */
export function unionOf(shapes: readonly { readonly rings: readonly Ring[] }[]): readonly Ring[] {
  if (shapes.length < 2) return shapes[0]?.rings ?? [];
  const lattice = latticeOver(boxAround(shapes.flatMap(({ rings }) => rings)));
  if (!lattice) return [];
  const parts = shapes.map(({ rings }) => lattice.snap(rings)).flatMap((paths) => merged(paths, "evenOdd") ?? paths);
  return lattice.restore(merged(parts, "nonZero") ?? parts);
}

/** An even-odd shape with its outer rings counter-clockwise and its holes clockwise. Empty if Clipper gives up. */
export function oriented(rings: readonly Ring[]): Ring[] {
  return rings.length === 1 && isConvex(rings[0]) ? [counterClockwise(rings[0])] : (without(rings, []) ?? []);
}

/** What is left of a shape without some oriented ones, which may lie over each other. None if Clipper gives up. */
export function without(rings: readonly Ring[], holes: readonly Ring[]): Ring[] | undefined {
  const lattice = latticeOver(boxAround([...rings, ...holes]));
  if (!lattice) return [];
  const left = partOf(lattice.snap(rings), "outside", lattice.snap(holes), { clip: "nonZero" });
  return left && lattice.restore(left);
}

function isTangled(rings: readonly Ring[]): boolean {
  const sides = rings.flatMap(sidesOf).map(([a, b]) => (a[1] <= b[1] ? [a, b] : [b, a]));
  sides.sort(([a], [b]) => a[1] - b[1]);
  const side = (a: Point, b: Point, c: Point): number => orient(a[0], a[1], b[0], b[1], c[0], c[1]);
  let [pairs, crossings] = [0, 0];
  for (const [i, [a, b]] of sides.entries())
    for (let k = i + 1; k < sides.length && sides[k][0][1] <= b[1]; k++) {
      const [c, d] = sides[k];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) crossings++;
      if (++pairs > MOST_PAIRS || crossings > MOST_CROSSINGS) return true;
    }
  return false;
}

/** A ring that rises once and falls once, or has no more than four corners, goes round no point twice. Most are so. */
function windsOnce(ring: Ring): boolean {
  if (ring.length <= 4) return true;
  const at = (i: number): Point => ring[i % ring.length];
  const rises = ring.map((point, i) => Math.sign(at(i + 1)[1] - point[1])).filter((rise) => rise !== 0);
  // A level line then meets it twice at most.
  return rises.filter((rise, i) => rise !== rises[(i + 1) % rises.length]).length <= 2;
}

function areaOf(paths: Clipper.Paths): number {
  return paths.reduce((sum, path) => sum + Clipper.Clipper.Area(path), 0);
}

/** It turns one way only, and goes round once: from rightward to leftward and back. */
function isConvex(ring: Ring): boolean {
  let [hasLeft, hasRight, reversals, heading] = [false, false, 0, 0];
  for (let i = 0; i < ring.length; i++) {
    const [a, b, c] = [ring[i], ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]];
    const turn = orient(a[0], a[1], b[0], b[1], c[0], c[1]);
    hasLeft ||= turn > 0;
    hasRight ||= turn < 0;
    const next = Math.sign(b[0] - a[0]) || heading;
    if (next * heading < 0) reversals++;
    heading = next;
  }
  return !(hasLeft && hasRight) && reversals <= 2;
}
