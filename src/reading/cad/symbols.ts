import { distance, distanceToSegment, type Point, type Segment } from "../../geometry/point.js";
import { middleOf, type Strip, StripIndex, skew, stripBetween, stripHolds } from "../drawing/strip.js";
import { type Swing, tipOf } from "../drawing/swings.js";
import { type Arc, arcsOf } from "./arcs.js";
import { segmentsOf } from "./canvas.js";
import type { Role } from "./roles.js";
import type { Shape } from "./shapes.js";

interface Stroke {
  readonly role: Role;
  readonly segment: Segment;
  /** Whether it is a swing's arc, or its leaf or sill. */
  isOfSwing: boolean;
}

export type DrawnSwing = Swing & { readonly role: Role };

/** The radii of swings, in metres. */
const [SHORTEST_LEAF, LONGEST_LEAF] = [0.3, 1.6];

/** Takes the paths apart into strokes, and tells those that make up swings. All is on the lattice. */
export function findSymbols(shapes: readonly Shape[], metre: number): { strokes: Stroke[]; swings: DrawnSwing[] } {
  const strokesOf = new Map(
    shapes.map((shape) => [
      shape,
      segmentsOf([shape]).map((segment) => ({ role: shape.role, segment, isOfSwing: false })),
    ]),
  );
  const strokes = [...strokesOf.values()].flat();
  const isLeafLong = (length: number): boolean => length > SHORTEST_LEAF * metre && length < LONGEST_LEAF * metre;
  const arcs = shapes.flatMap(arcsOf).filter(({ radius }) => isLeafLong(radius));
  const hinges = new StripIndex(
    LONGEST_LEAF * metre,
    arcs.map((arc) => ({ ...stripBetween(arc.centre, arc.centre, 0), arc, radii: [[], []] as Stroke[][] })),
  );
  const radiiOf = new Map<Arc, Stroke[][]>();
  for (const stroke of strokes)
    for (const { arc, radii } of hinges.near(stroke.segment[0])) {
      if (stroke.role !== arc.shape.role) continue;
      for (const [k, end] of arc.ends.entries()) if (liesOnRadius(stroke.segment, arc, end)) radii[k].push(stroke);
      radiiOf.set(arc, radii);
    }

  const swings = arcs.flatMap((arc): DrawnSwing[] => {
    const { shape, span, centre, radius, ends } = arc;
    const radii = radiiOf.get(arc) ?? [[], []];
    const [first, second] = radii.map((some) => some.some(({ segment }) => distance(...segment) > 0.7 * radius));
    const isSymbol = shape.role === "door" || shape.role === "opening";
    // Without a leaf it may be a rounded corner, or a bow window.
    if (!isSymbol && !first && !second) return [];
    const own = [...(strokesOf.get(shape) ?? []).slice(...span), ...radii.flat()];
    for (const stroke of own) stroke.isOfSwing = true;
    const isDrawn = first || second ? ([first, second] as const) : ([true, true] as const);
    return shape.role === "window"
      ? []
      : [{ x: centre[0], y: centre[1], radius, ends, isDrawn, pen: 2, role: shape.role }];
  });
  return { strokes, swings };
}

/** A leaf may be drawn with its thickness, and a little off its hinge. */
function liesOnRadius(segment: Segment, { centre, radius }: Arc, angle: number): boolean {
  const tip = tipOf({ x: centre[0], y: centre[1], radius }, angle);
  return segment.every((point: Point) => distanceToSegment(centre, tip, point) < 0.08 * radius);
}

/** One strip for each bundle of strokes that run side by side, as the lines of a window or a sliding door do. */
export function bundlesOf(segments: readonly Segment[], metre: number): Strip[] {
  const reach = 0.4 * metre;
  const found = new StripIndex<Strip>(reach);
  const strips = segments.map((segment) => stripBetween(...segment, 0)).filter(({ length }) => length > 0.9 * reach);
  return strips
    .sort((a, b) => b.length - a.length)
    .filter((strip) => {
      const middle = middleOf(strip);
      const holds = (other: Strip): boolean =>
        stripHolds({ ...other, thickness: 2 * reach }, middle, skew(other, strip) > 0.5 ? 2 : 0);
      if (found.near(middle).some(holds)) return false;
      found.add(strip);
      return true;
    });
}
