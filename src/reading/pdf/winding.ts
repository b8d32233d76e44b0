import Clipper from "clipper-lib";
import { orient } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround } from "../sheet/clip-outline.js";

/** Rings are merged on a lattice of this many steps across, where products of coordinates are still exact. */
const LATTICE = 2 ** 25;

/** Rings that enclose, by the even-odd rule, what these do by the non-zero rule. Most are the same by both, and stay. */
export function asEvenOdd(rings: Ring[]): Ring[] {
  if (rings.length === 0 || (rings.length === 1 && isConvex(rings[0]))) return rings;
  const { minX, minY, maxX, maxY } = boxAround(rings);
  const step = Math.max(maxX - minX, maxY - minY) / LATTICE;
  const paths = rings.map((ring) =>
    ring.map(([x, y]) => ({ X: Math.round((x - minX) / step), Y: Math.round((y - minY) / step) })),
  );
  const [merged, plain] = [
    unionOf(paths, Clipper.PolyFillType.pftNonZero),
    unionOf(paths, Clipper.PolyFillType.pftEvenOdd),
  ];
  if (!merged || (plain && areaOf(merged) === areaOf(plain))) return rings;
  return merged.map((path) => path.map(({ X, Y }) => [minX + X * step, minY + Y * step]));
}

/** None if Clipper gives up, which it does by throwing. */
function unionOf(paths: Clipper.Paths, rule: Clipper.PolyFillType): Clipper.Paths | undefined {
  const [clipper, union]: [Clipper.Clipper, Clipper.Paths] = [new Clipper.Clipper(), []];
  try {
    clipper.AddPaths(paths, Clipper.PolyType.ptSubject, true);
    clipper.Execute(Clipper.ClipType.ctUnion, union, rule, rule);
    return union;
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
