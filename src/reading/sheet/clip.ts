// Cuts marks along an outline: a PDF's or an SVG's clip, a DXF's clipped block or wipeout, a crop.
import { distance, epsilonOf, lerp, type Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { boxAround, ClipOutline, grown } from "./clip-outline.js";
import { latticeOver, partOf, type Side, sizeOf } from "./lattice.js";
import type { Area, Stroke } from "./sheet.js";

/** A line is on an edge within this share of the smaller one's size. PDFs hold their numbers to about seven digits. */
const ON_EDGE = 1e-6;

/** A reader may pass its marks one at a time, with the same rings. */
const outlines = new WeakMap<readonly Ring[], ClipOutline>();

function outlineOf(rings: readonly Ring[]): ClipOutline {
  const outline = outlines.get(rings) ?? new ClipOutline(rings);
  outlines.set(rings, outline);
  return outline;
}

/**
 * The parts of the strokes on one side of the rings, which enclose by the even-odd rule. A line on their edge is
 * inside. The order stays, and a stroke that is wholly kept is returned as it is.
 */
export function clipStrokes<T extends Stroke>(strokes: readonly T[], rings: readonly Ring[], keep: Side): T[] {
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
function keptParts(points: readonly Point[], outline: ClipOutline, keep: Side, slack: number): Point[][] | undefined {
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
export function clipAreas<T extends Area>(areas: readonly T[], rings: readonly Ring[], keep: Side): T[] {
  const outline = outlineOf(rings);
  return areas.flatMap((area) => {
    const box = boxAround(area.rings);
    const side = outline.sideOf(box, 0);
    if (side) return side === keep ? area : [];
    const lattice = latticeOver(box);
    if (!lattice) return [];
    // A clip may be so much larger than the area that its far corners would not fit on the lattice.
    const clip = lattice.snap(outline.ringsWithin(grown(box, sizeOf(box) / 4)));
    const shape = lattice.snap(area.rings);
    const left = partOf(shape, keep, clip);
    if (left?.length === 0) return [];
    const isCut = left && partOf(shape, keep === "inside" ? "outside" : "inside", clip)?.length !== 0;
    return isCut ? { ...area, rings: lattice.restore(left) } : area;
  });
}
