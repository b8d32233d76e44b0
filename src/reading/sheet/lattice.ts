// Cuts and merges shapes with Clipper, which works in whole numbers.
import Clipper from "clipper-lib";
import type { Bounds } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";

/** A lattice has this many steps across, where products of coordinates are still exact. */
const LATTICE = 2 ** 25;

const OPERATIONS = {
  inside: Clipper.ClipType.ctIntersection,
  outside: Clipper.ClipType.ctDifference,
};
const RULES = { evenOdd: Clipper.PolyFillType.pftEvenOdd, nonZero: Clipper.PolyFillType.pftNonZero };

export type Side = keyof typeof OPERATIONS;
type Rule = keyof typeof RULES;

export const sizeOf = ({ minX, minY, maxX, maxY }: Bounds): number => Math.max(maxX - minX, maxY - minY);

/** Takes rings to whole numbers and back. Coordinates that went in come out exactly as they were. None if the box has no size. */
export function latticeOver(box: Bounds):
  | {
      snap(rings: readonly Ring[]): Clipper.Paths;
      restore(paths: Clipper.Paths): Ring[];
    }
  | undefined {
  const [start, step] = [[box.minX, box.minY], sizeOf(box) / LATTICE];
  if (!(step > 0 && step < Infinity)) return undefined;
  const known = [new Map<number, number>(), new Map<number, number>()];
  const snap = (value: number, axis: number): number => {
    const whole = Math.round((value - start[axis]) / step);
    known[axis].set(whole, value);
    return whole;
  };
  const restore = (whole: number, axis: number): number => known[axis].get(whole) ?? start[axis] + whole * step;
  return {
    snap: (rings) => rings.map((ring) => ring.map(([x, y]) => ({ X: snap(x, 0), Y: snap(y, 1) }))),
    restore: (paths) => paths.map((path) => path.map(({ X, Y }) => [restore(X, 0), restore(Y, 1)])),
  };
}

/**
 * The part of a shape on one side of a clip. Undefined if Clipper gives up, which it does by throwing. This is its
 * version 6, because the port of its successor (clipper2-ts 2.0.1) gives wrong answers for rings that double back on
 * themselves.
 */
export function partOf(
  shape: Clipper.Paths,
  side: Side,
  clip: Clipper.Paths,
  rules: { shape?: Rule; clip?: Rule } = {},
): Clipper.Paths | undefined {
  const [clipper, part]: [Clipper.Clipper, Clipper.Paths] = [new Clipper.Clipper(), []];
  try {
    clipper.AddPaths(shape, Clipper.PolyType.ptSubject, true);
    clipper.AddPaths(clip, Clipper.PolyType.ptClip, true);
    clipper.Execute(OPERATIONS[side], part, RULES[rules.shape ?? "evenOdd"], RULES[rules.clip ?? "evenOdd"]);
    return part;
  } catch {
    return undefined;
  }
}

/** All that paths enclose by a rule, as outer rings and holes that do not cross. Undefined if Clipper gives up. */
export function merged(paths: Clipper.Paths, rule: Rule): Clipper.Paths | undefined {
  return partOf(paths, "outside", [], { shape: rule });
}
