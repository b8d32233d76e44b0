import Clipper from "clipper-lib";
import { orient, type Point } from "../../geometry/point.js";
import { counterClockwise, type Ring, sidesOf } from "../../geometry/ring.js";
import { boxAround } from "./clip-outline.js";

/** Rings are merged on a lattice of this many steps across, where products of coordinates are still exact. */
const LATTICE = 2 ** 25;
/** Merging takes time for each pair of sides at one height, and much more for each crossing. These take about a second. */
const [MOST_PAIRS, MOST_CROSSINGS] = [10_000_000, 10_000];

/**
 * Rings that enclose, by the even-odd rule, what these do by the non-zero rule. Most are the same by both, and stay.
 * None if they are too intricate.
 */
export function asEvenOdd(rings: Ring[]): Ring[] | undefined {
  if (rings.length === 0 || (rings.length === 1 && isConvex(rings[0]))) return rings;
  if (isTangled(rings)) return undefined;
  const lattice = latticeOver(rings);
  const paths = lattice.snap(rings);
  const merged = subtract(paths, Clipper.PolyFillType.pftNonZero, []);
  const plain = subtract(paths, Clipper.PolyFillType.pftEvenOdd, []);
  if (plain && merged && areaOf(merged) === areaOf(plain)) return rings;
  return merged && lattice.restore(merged);
}

/** An even-odd shape with its outer rings counter-clockwise and its holes clockwise. Empty if Clipper gives up. */
export function oriented(rings: readonly Ring[]): Ring[] {
  return rings.length === 1 && isConvex(rings[0]) ? [counterClockwise(rings[0])] : (without(rings, []) ?? []);
}

/** What is left of a shape without some oriented ones, which may lie over each other. None if Clipper gives up. */
export function without(rings: readonly Ring[], holes: readonly Ring[]): Ring[] | undefined {
  const lattice = latticeOver([...rings, ...holes]);
  const left = subtract(lattice.snap(rings), Clipper.PolyFillType.pftEvenOdd, lattice.snap(holes));
  return left && lattice.restore(left);
}

function latticeOver(all: readonly Ring[]): {
  snap(rings: readonly Ring[]): Clipper.Paths;
  restore(paths: Clipper.Paths): Ring[];
} {
  const { minX, minY, maxX, maxY } = boxAround(all);
  const step = Math.max(maxX - minX, maxY - minY) / LATTICE;
  return {
    snap: (rings) =>
      rings.map((ring) =>
        ring.map(([x, y]) => ({ X: Math.round((x - minX) / step), Y: Math.round((y - minY) / step) })),
      ),
    restore: (paths) => paths.map((path) => path.map(({ X, Y }) => [minX + X * step, minY + Y * step])),
  };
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

/** None if Clipper gives up, which it does by throwing. */
function subtract(paths: Clipper.Paths, rule: Clipper.PolyFillType, holes: Clipper.Paths): Clipper.Paths | undefined {
  const [clipper, left]: [Clipper.Clipper, Clipper.Paths] = [new Clipper.Clipper(), []];
  try {
    clipper.AddPaths(paths, Clipper.PolyType.ptSubject, true);
    clipper.AddPaths(holes, Clipper.PolyType.ptClip, true);
    clipper.Execute(Clipper.ClipType.ctDifference, left, rule, Clipper.PolyFillType.pftNonZero);
    return left;
  } catch {
    return undefined;
  }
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
