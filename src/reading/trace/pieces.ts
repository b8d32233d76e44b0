// Cuts a path of points into pieces that are each straight or an arc.
import { norm } from "../../geometry/point.js";
import { type Cloud, type Curve, circleThrough, lineThrough, misfit } from "./curve.js";

export interface Piece {
  readonly points: Int32Array;
  readonly curve: Curve;
}

/** Fewer points, or a smaller radius in pixels, are a blurred corner. */
const FEWEST_ARC_POINTS = 6;
export const LEAST_RADIUS = 2.5;
/** An arc bows by this many pixels, or this share of its length. A hairline's steps from row to row bow it by less. */
const LEAST_BOW = { pixels: 1.6, share: 0.03 };
/** A shape with more freedom is believed if it leaves less than this share of the misfit. */
const BETTER = 0.6;
/** A misfit of this many pixels is the measurement's own. */
const EXACT = 0.08;

/**
 * Pieces share the point at which they meet. No point is farther than `slack` from its piece, but for the ends.
 * No arc is tighter than `leastRadius`, unless it is the whole path.
 */
export function cutIntoPieces(cloud: Cloud, path: Int32Array, slack: number, leastRadius = 0): Piece[] {
  const pieces: Piece[] = [];
  for (const open = [path]; open.length > 0; ) {
    const points = open.pop() as Int32Array;
    const curve = curveThrough(cloud, points, slack, points === path ? 0 : leastRadius);
    if (curve) pieces.push({ points, curve });
    else {
      const corner = sharpestCorner(cloud, points);
      open.push(points.subarray(corner), points.subarray(0, corner + 1));
    }
  }
  return pieces;
}

/** The same, with those pieces joined again that cutting at the farthest point has parted. */
export function fewestPieces(cloud: Cloud, path: Int32Array, slack: number, leastRadius = 0): Piece[] {
  const joined: Piece[] = [];
  let end = 1;
  for (const piece of cutIntoPieces(cloud, path, slack, leastRadius)) {
    end += piece.points.length - 1;
    const points = path.subarray(end - piece.points.length - (joined.at(-1)?.points.length ?? 1) + 1, end);
    const curve = joined.length > 0 ? curveThrough(cloud, points, slack, leastRadius) : undefined;
    if (curve) joined[joined.length - 1] = { points, curve };
    else joined.push(piece);
  }
  return joined;
}

/** The points without those at the ends, which bend towards the next piece. */
function middleOf(points: Int32Array): Int32Array {
  const trim = points.length >= 12 ? 2 : points.length >= 6 ? 1 : 0;
  return points.subarray(trim, points.length - trim);
}

function curveThrough(cloud: Cloud, points: Int32Array, slack: number, leastRadius: number): Curve | undefined {
  const middle = middleOf(points);
  const line = lineThrough(cloud, middle);
  if (points.length <= 2) return line;
  const straight = misfit(line, cloud, middle);
  const circle = arcThrough(cloud, middle, straight.mean, slack);
  if (circle && circle.radius >= leastRadius && misfit(circle, cloud, points).worst <= 2 * slack) return circle;
  return straight.worst <= slack && misfit(line, cloud, points).worst <= 2 * slack ? line : undefined;
}

/** The circle through points in order, if it fits them clearly better than a line does, and no worse than two. */
export function arcThrough(cloud: Cloud, points: Int32Array, lineMisfit: number, slack: number): Curve | undefined {
  if (points.length < FEWEST_ARC_POINTS || lineMisfit <= EXACT) return undefined;
  const circle = circleThrough(cloud, points);
  // The fewer the points, the more easily a corner passes for a tight arc.
  if (!circle || circle.radius < LEAST_RADIUS * Math.max(1, (2 * FEWEST_ARC_POINTS) / points.length)) return undefined;
  const { worst, mean } = misfit(circle, cloud, points);
  if (worst > slack || mean > BETTER * lineMisfit) return undefined;
  if (points.length ** 2 / (8 * circle.radius) < Math.min(LEAST_BOW.pixels, LEAST_BOW.share * points.length))
    return undefined;
  const corner = sharpestCorner(cloud, points);
  const squares = [points.subarray(0, corner + 1), points.subarray(corner)].map(
    (leg) => leg.length * misfit(lineThrough(cloud, leg), cloud, leg).mean ** 2,
  );
  return Math.sqrt((squares[0] + squares[1]) / points.length) < BETTER * mean ? undefined : circle;
}

/** The inner point that lies farthest from the chord, or from the ends if they are together. */
function sharpestCorner({ x, y }: Cloud, points: Int32Array): number {
  const [first, last] = [points[0], points[points.length - 1]];
  const [dx, dy] = [x[last] - x[first], y[last] - y[first]];
  const isClosed = norm(dx, dy) < 2;
  let corner = 1;
  for (let i = 1, farthest = -1; i < points.length - 1; i++) {
    const u = x[points[i]] - x[first];
    const v = y[points[i]] - y[first];
    const away = isClosed ? u * u + v * v : Math.abs(u * dy - v * dx);
    if (away <= farthest) continue;
    farthest = away;
    corner = i;
  }
  return corner;
}
