// Turns shapes that are filled by the non-zero rule, or lie over each other, into rings for the even-odd rule.
import Clipper from "clipper-lib";
import { orient, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround } from "../sheet/clip-outline.js";

/** Shapes are merged on a lattice of this many steps across, where products of coordinates are still exact. */
const LATTICE = 2 ** 25;

const { pftEvenOdd, pftNonZero } = Clipper.PolyFillType;

/** Rings with no area are left out. */
export function filledRings(lines: readonly Ring[], rule: string): readonly Ring[] {
  const rings = lines.filter((ring) => ring.some((point) => orient(...ring[0], ...ring[1 % ring.length], ...point)));
  if (rule === "evenodd" || rings.length === 0 || (rings.length === 1 && windsOnce(rings[0]))) return rings;
  return onLattice(rings, (snap) => union(snap(rings), pftNonZero));
}

/** All that any of the shapes covers. */
export function unionOf(shapes: readonly { readonly rings: readonly Ring[] }[]): readonly Ring[] {
  if (shapes.length < 2) return shapes[0]?.rings ?? [];
  const all = shapes.flatMap(({ rings }) => rings);
  return onLattice(all, (snap) => {
    const parts = shapes.flatMap(({ rings }) => union(snap(rings), pftEvenOdd));
    return union(parts, pftNonZero);
  });
}

/** The paths as they are if Clipper gives up, which it does by throwing. */
function union(paths: Clipper.Paths, rule: Clipper.PolyFillType): Clipper.Paths {
  try {
    const [clipper, merged]: [Clipper.Clipper, Clipper.Paths] = [new Clipper.Clipper(), []];
    clipper.AddPaths(paths, Clipper.PolyType.ptSubject, true);
    clipper.Execute(Clipper.ClipType.ctUnion, merged, rule, rule);
    return merged;
  } catch {
    return paths;
  }
}

/** A ring that rises once and falls once, or has no more than four corners, goes round no point twice. Most are so. */
function windsOnce(ring: Ring): boolean {
  if (ring.length <= 4) return true;
  const at = (i: number): Point => ring[i % ring.length];
  const rises = ring.map((point, i) => Math.sign(at(i + 1)[1] - point[1])).filter((rise) => rise !== 0);
  // A level line then meets it twice at most.
  return rises.filter((rise, i) => rise !== rises[(i + 1) % rises.length]).length <= 2;
}

/** Coordinates that went in come out exactly as they were. */
function onLattice(
  all: readonly Ring[],
  work: (snap: (rings: readonly Ring[]) => Clipper.Paths) => Clipper.Paths,
): Ring[] {
  const { minX, minY, maxX, maxY } = boxAround(all);
  const [start, step] = [[minX, minY], Math.max(maxX - minX, maxY - minY) / LATTICE];
  if (!(step > 0 && step < Infinity)) return [];
  const known = [new Map<number, number>(), new Map<number, number>()];
  const snap = (value: number, axis: number): number => {
    const whole = Math.round((value - start[axis]) / step);
    known[axis].set(whole, value);
    return whole;
  };
  const restore = (whole: number, axis: number): number => known[axis].get(whole) ?? start[axis] + whole * step;
  const paths = work((rings) => rings.map((ring) => ring.map(([x, y]) => ({ X: snap(x, 0), Y: snap(y, 1) }))));
  return paths.map((path) => path.map(({ X, Y }) => [restore(X, 0), restore(Y, 1)]));
}
