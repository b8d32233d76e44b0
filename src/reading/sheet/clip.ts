// Cuts marks along an outline: a PDF's or an SVG's clip, a DXF's clipped block or wipeout, a crop.
import Clipper from "clipper-lib";
import { type Bounds, distance, epsilonOf, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround, ClipOutline, grown } from "./clip-outline.js";
import type { Area, Stroke } from "./sheet.js";

type Keep = "inside" | "outside";

/** A line is on an edge within this share of the smaller one's size. PDFs hold their numbers to about seven digits. */
const ON_EDGE = 1e-6;
/** Areas are cut on a lattice of this many steps across, where products of coordinates are still exact. */
const LATTICE = 2 ** 25;

/** A reader may pass its marks one at a time, with the same rings. */
const outlines = new WeakMap<readonly Ring[], ClipOutline>();

function outlineOf(rings: readonly Ring[]): ClipOutline {
  const outline = outlines.get(rings) ?? new ClipOutline(rings);
  outlines.set(rings, outline);
  return outline;
}

const sizeOf = ({ minX, minY, maxX, maxY }: Bounds): number => Math.max(maxX - minX, maxY - minY);

/**
 * The parts of the strokes on one side of the rings, which enclose by the even-odd rule. A line on their edge is
 * inside. The order stays, and a stroke that is wholly kept is returned as it is.
 */
export function clipStrokes<T extends Stroke>(strokes: readonly T[], rings: readonly Ring[], keep: Keep): T[] {
  const outline = outlineOf(rings);
  const kept: T[] = [];
  for (const stroke of strokes) {
    const box = boxAround([stroke.points]);
    const slack = Math.max(ON_EDGE * Math.min(sizeOf(box), sizeOf(outline.box)), epsilonOf(box));
    const side = outline.sideOf(box, slack);
    const parts = side ? undefined : keptParts(stroke.points, outline, keep, slack);
    if (parts) for (const points of parts) kept.push({ ...stroke, points });
    else if (!side || side === keep) kept.push(stroke);
  }
  return kept;
}

/** Undefined if all is kept. */
function keptParts(points: readonly Point[], outline: ClipOutline, keep: Keep, slack: number): Point[][] | undefined {
  const isKept = (point: Point): boolean => outline.holds(point, slack) === (keep === "inside");
  if (points.every((point) => distance(point, points[0]) === 0)) return isKept(points[0]) ? undefined : [];
  const parts: Point[][] = [];
  let [isDrawing, isWhole] = [false, true];
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    if (distance(a, b) === 0) continue;
    let from = a;
    for (const to of [...outline.cutsOf(a, b, slack), b]) {
      if (!isKept(lerp(from, to, 0.5))) [isDrawing, isWhole] = [false, false];
      else {
        if (!isDrawing) parts.push([from]);
        else if (from !== a) parts[parts.length - 1].pop();
        parts[parts.length - 1].push(to);
        isDrawing = true;
      }
      from = to;
    }
  }
  if (isWhole) return undefined;
  // A closed line that is cut elsewhere still runs on through its first point.
  const [first, last] = [parts[0], parts[parts.length - 1]];
  const runsOn = parts.length > 1 && distance(first[0], points[0]) + distance(first[0], last[last.length - 1]) === 0;
  return runsOn ? [last.concat(first.slice(1)), ...parts.slice(1, -1)] : parts;
}

/** The same for areas. One that falls into pieces stays one area, with a ring for each. */
export function clipAreas<T extends Area>(areas: readonly T[], rings: readonly Ring[], keep: Keep): T[] {
  const outline = outlineOf(rings);
  return areas.flatMap((area) => {
    const box = boxAround(area.rings);
    const side = outline.sideOf(box, 0);
    if (side) return side === keep ? area : [];
    if (!(sizeOf(box) > 0 && Number.isFinite(LATTICE / sizeOf(box)))) return [];
    const lattice = latticeOver(box);
    // A clip may be so much larger than the area that its far corners would not fit on the lattice.
    const clip = lattice.snap(outline.ringsWithin(grown(box, sizeOf(box) / 4)));
    const shape = lattice.snap(area.rings);
    const left = partOf(shape, clip, keep);
    if (left?.length === 0) return [];
    const isCut = left && partOf(shape, clip, keep === "inside" ? "outside" : "inside")?.length !== 0;
    return isCut ? { ...area, rings: lattice.restore(left) } : area;
  });
}

/**
 * Undefined if Clipper gives up, which it does by throwing. This is its version 6, because the port of its successor
 * (clipper2-ts 2.0.1) gives wrong answers for rings that double back on themselves.
 */
function partOf(shape: Clipper.Paths, clip: Clipper.Paths, side: Keep): Clipper.Paths | undefined {
  const [clipper, part]: [Clipper.Clipper, Clipper.Paths] = [new Clipper.Clipper(), []];
  const operation = side === "inside" ? Clipper.ClipType.ctIntersection : Clipper.ClipType.ctDifference;
  try {
    clipper.AddPaths(shape, Clipper.PolyType.ptSubject, true);
    clipper.AddPaths(clip, Clipper.PolyType.ptClip, true);
    clipper.Execute(operation, part, Clipper.PolyFillType.pftEvenOdd, Clipper.PolyFillType.pftEvenOdd);
    return part;
  } catch {
    return undefined;
  }
}

/** Takes rings to whole numbers and back. Coordinates that went in come out exactly as they were. */
function latticeOver(box: Bounds): {
  snap(rings: readonly Ring[]): Clipper.Paths;
  restore(paths: Clipper.Paths): Ring[];
} {
  const [start, step] = [[box.minX, box.minY], sizeOf(box) / LATTICE];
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
