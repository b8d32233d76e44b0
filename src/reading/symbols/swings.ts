// Door swings: arcs about a hinge, with a leaf. They need no scale, and so can give one.
import { heaviestCluster, median } from "../../base/statistics.js";
import { distance, distanceToSegment, lerp, type Point } from "../../geometry/point.js";
import type { Group, Shape } from "../roles/marks.js";
import type { Line, LineIndex } from "./lines.js";

export interface DoorSwing {
  readonly hinge: Point;
  readonly radius: number;
  /** The ends of its arc, counter-clockwise. At one the door is shut. */
  readonly tips: readonly [Point, Point];
  /** In radians. */
  readonly sweep: number;
  /** For each end, the lines that run to it from the hinge: a leaf, or a threshold. */
  readonly radii: readonly [readonly Line[], readonly Line[]];
  /** For each end, whether one of those is as long as a leaf. */
  readonly isDrawn: readonly [boolean, boolean];
  readonly group: Group;
  readonly shape: Shape;
  /** The indices of the arc's first and last point in its path. */
  readonly span: readonly [number, number];
}

type Arc = Omit<DoorSwing, "radii" | "isDrawn">;

/** One degree, in radians. */
const DEGREE = Math.PI / 180;
/** The coarsest plotters draw a quarter turn as three chords; a sharper turn is a corner. */
const SHARPEST_TURN = 38 * DEGREE;
/** Fewer chords are a chamfer. */
const LEAST_CHORDS = 3;
/** As a ratio. The chords of one arc are about equal, so a much longer one is the leaf or a wall. */
const UNEVEN = 3.5;
/** As a share of the radius: how far rounding, or a Bézier curve that was drawn by eye, strays from the circle. */
const ROUNDNESS = 0.04;
/** Doors are drawn from ajar to a little past square. Twice that is a door that swings both ways. */
const [LEAST_SWEEP, MOST_SWEEP] = [25 * DEGREE, 118 * DEGREE];
const [LEAST_DOUBLE_SWEEP, MOST_DOUBLE_SWEEP] = [160 * DEGREE, 195 * DEGREE];
/** A swing that opens this far is typical; slighter arcs are as often curved furniture. */
const WIDE_OPEN = 70 * DEGREE;
/** As shares of the radius: a leaf is drawn with its thickness and a little off its hinge, and is about that long. */
const [LEAF_SLACK, LEAST_LEAF] = [0.13, 0.7];
/** As a ratio: the leaves of one building's ordinary doors, from 0.75 to 1 m. */
const USUAL_SPREAD = 1.3;

/** Every arc of a swing's angle whose radius is in a range, with or without a leaf. */
export function findSwings(shapes: readonly Shape[], index: LineIndex, least: number, most: number): DoorSwing[] {
  return shapes
    .flatMap(arcsOf)
    .filter(({ radius }) => radius >= least && radius <= most)
    .map((arc) => {
      const { hinge, radius, tips } = arc;
      const slack = LEAF_SLACK * radius;
      const [first, second] = tips.map((tip) =>
        index
          .about(hinge, tip, slack)
          .filter(
            ({ from, to }) => distanceToSegment(hinge, tip, from) < slack && distanceToSegment(hinge, tip, to) < slack,
          ),
      );
      const isLeaf = ({ length }: Line): boolean => length > LEAST_LEAF * radius;
      return { ...arc, radii: [first, second], isDrawn: [first.some(isLeaf), second.some(isLeaf)] };
    });
}

/** Whether its leaf or its layer says that it is a door. Any other arc may be a rounded corner or a bow window. */
export function isSure({ isDrawn, group }: DoorSwing): boolean {
  return isDrawn[0] || isDrawn[1] || group.role === "door" || group.role === "opening";
}

/** The width of the commonest leaf, and how many have it. Small arcs are often cupboards or chairs, and count for less. */
export function usualLeaf(swings: readonly DoorSwing[]): { width: number; count: number } {
  const usual = heaviestCluster(
    swings.filter((swing) => isSure(swing) && (swing.sweep > WIDE_OPEN || swing.group.role === "door")),
    USUAL_SPREAD,
    ({ radius }) => radius,
    ({ radius, isDrawn }) => radius * (isDrawn[0] && isDrawn[1] ? 0.5 : 1),
  );
  return { width: median(usual.map(({ radius }) => radius)), count: usual.length };
}

/** Goes by points, as a swing may be an arc, a bulge, an ellipse, a spline or a row of chords. */
function arcsOf(shape: Shape): Arc[] {
  const [path] = shape.lines;
  if (shape.group.isFill || path.length <= LEAST_CHORDS) return [];
  const arcs: Arc[] = [];
  for (let first = 0, last = 1; last < path.length; last++) {
    if (last + 1 < path.length && bendsOn(path[last - 1], path[last], path[last + 1])) continue;
    if (last - first >= LEAST_CHORDS) arcs.push(...arcsAlong(shape, first, last));
    first = last;
  }
  return arcs;
}

function bendsOn(a: Point, b: Point, c: Point): boolean {
  const before = distance(a, b);
  const after = distance(b, c);
  if (before === 0 || after === 0) return true;
  const ahead = ((b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1])) / (before * after);
  return ahead > Math.cos(SHARPEST_TURN) && before < UNEVEN * after && after < UNEVEN * before;
}

function arcsAlong(shape: Shape, first: number, last: number): Arc[] {
  const points = shape.lines[0].slice(first, last + 1);
  const [a, b, c] = [points[0], points[points.length >> 1], points[points.length - 1]];
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [turn, toB, toC] = [2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy];
  const hinge: Point = [a[0] + (cy * toB - by * toC) / turn, a[1] + (bx * toC - cx * toB) / turn];
  const radius = distance(hinge, a);
  if (!points.every((point) => Math.abs(distance(hinge, point) / radius - 1) < ROUNDNESS)) return [];
  const tips: [Point, Point] = turn > 0 ? [a, c] : [c, a];
  const [from, to] = tips.map(([x, y]) => Math.atan2(y - hinge[1], x - hinge[0]));
  const sweep = (to - from + 2 * Math.PI) % (2 * Math.PI);
  const arc: Arc = { hinge, radius, tips, sweep, shape, group: shape.group, span: [first, last] };
  if (sweep > LEAST_SWEEP && sweep < MOST_SWEEP) return [arc];
  if (sweep < LEAST_DOUBLE_SWEEP || sweep > MOST_DOUBLE_SWEEP) return [];
  const middle = lerp(hinge, [hinge[0] + Math.cos(from + sweep / 2), hinge[1] + Math.sin(from + sweep / 2)], radius);
  return [
    { ...arc, tips: [tips[0], middle], sweep: sweep / 2 },
    { ...arc, tips: [middle, tips[1]], sweep: sweep / 2 },
  ];
}
