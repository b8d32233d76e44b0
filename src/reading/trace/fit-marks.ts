// Shares out the skeleton among lines and arcs. The longest pieces go first, and each takes all that continues it.
import FlatQueue from "flatqueue";
import { misfit } from "./curve.js";
import { type Course, clearPoints, Follower, refit, type Trail } from "./follow.js";
import type { Mark } from "./mark.js";
import { arcThrough, cutIntoPieces, type Piece } from "./pieces.js";
import type { Ridges } from "./ridges.js";
import { LINKS } from "./skeleton.js";

/** Pixels by which a point may stray from its curve. Lines drawn without smoothing step by half a pixel each way. */
export const SLACK = 0.65;
/** Fewer points than this make no mark of their own, if there is one beside them. */
const FEWEST_POINTS = 3;
/** Points up to this many pixels outside a mark's ink are its own: spurs, and the bends at junctions. */
const FRINGE = 0.6;
/** The most points that are added to a mark without fitting it again. */
const LONGEST_STEM = 16;

export function fitMarks(ridges: Ridges): Mark[] {
  const owners = new Int32Array(ridges.skeleton.count).fill(-1);
  const follower = new Follower(ridges, owners);
  const queue = new FlatQueue<Piece>();
  const offer = (path: Int32Array): void => {
    if (path.length < FEWEST_POINTS) return;
    for (const piece of cutIntoPieces(ridges, path, SLACK))
      if (piece.points.length >= FEWEST_POINTS) queue.push(piece, -piece.points.length);
  };
  const marks: Mark[] = [];
  const add = (course: Course, { peak, breadth }: Trail): void => {
    const mark = { ...course, peak, breadth, hue: 0, pen: 0, isDashed: false };
    for (let i = 0; i < course.points.length; i++) owners[course.points[i]] = marks.length;
    takeFringe(ridges, owners, mark, marks.length);
    marks.push(mark);
  };
  for (const chain of ridges.chains) offer(chain);
  for (let piece = queue.pop(); piece; piece = queue.pop()) {
    const free = freeStretches(piece.points, owners);
    if (free[0]?.length !== piece.points.length) free.forEach(offer);
    else if (!addToNeighbour(ridges, owners, marks, piece.points)) {
      const trail = trailOf(ridges, piece.points);
      add(bestCourse(ridges, follower, piece, trail), trail);
    }
  }
  spreadOwners(ridges, owners);
  // What is left touches no mark: dots, and the smallest dashes.
  for (const chain of ridges.chains) {
    if (owners[chain[0]] >= 0) continue;
    const [{ curve, points }] = cutIntoPieces(ridges, chain, Infinity);
    const trail = trailOf(ridges, points);
    add(follower.follow(curve, points, trail), trail);
  }
  gatherPoints(ridges, owners, marks);
  return marks;
}

function freeStretches(points: Int32Array, owners: Int32Array): Int32Array[] {
  const stretches: Int32Array[] = [];
  for (let i = 0, first = 0; i <= points.length; i++) {
    if (i < points.length && owners[points[i]] < 0) continue;
    if (i > first) stretches.push(points.subarray(first, i));
    first = i + 1;
  }
  return stretches;
}

function trailOf(ridges: Ridges, points: Int32Array): Trail {
  const clear = clearPoints(ridges, points);
  let [peak, breadth] = [0, 0];
  for (let i = 0; i < clear.length; i++) {
    peak += ridges.peak[clear[i]] / clear.length;
    breadth += ridges.breadth[clear[i]] / clear.length;
  }
  return { peak, breadth, slack: SLACK + breadth / 20 };
}

/** A short piece of an arc looks straight, and shows its bend only once it has been followed. */
function bestCourse(ridges: Ridges, follower: Follower, { curve, points }: Piece, trail: Trail): Course {
  const course = follower.follow(refit(ridges, curve, points, trail.slack) ?? curve, points, trail);
  if (course.curve.radius > 0 || course.points.length === points.length) return course;
  const clear = clearPoints(ridges, course.points);
  const circle = arcThrough(ridges, clear, misfit(course.curve, ridges, clear).mean, trail.slack);
  const bent = circle && follower.follow(circle, course.points, trail);
  return bent && bent.points.length > course.points.length + FEWEST_POINTS ? bent : course;
}

/** Gives a short piece to a longer mark that it touches and lies along, as the shared stem of two arcs does. */
function addToNeighbour(
  { skeleton, x, y }: Ridges,
  owners: Int32Array,
  marks: readonly Mark[],
  points: Int32Array,
): boolean {
  for (const end of [points[0], points[points.length - 1]])
    for (let k = 0; k < skeleton.degree[end]; k++) {
      const number = owners[skeleton.links[LINKS * end + k]];
      if (number < 0) continue;
      const mark = marks[number];
      const { curve, from, to } = mark;
      if (points.length > Math.min(LONGEST_STEM, (to - from) / 3)) continue;
      if (points.some((point) => curve.distanceTo(x[point], y[point]) > reachOf(mark))) continue;
      for (const point of points) {
        const place = curve.placeOf(x[point], y[point], (from + to) / 2);
        owners[point] = number;
        mark.from = Math.min(mark.from, place);
        mark.to = Math.max(mark.to, place);
      }
      return true;
    }
  return false;
}

/** Pixels from a mark's curve within which a point is part of it. */
function reachOf({ breadth }: Mark): number {
  return breadth / 2 + FRINGE;
}

function takeFringe({ skeleton, x, y }: Ridges, owners: Int32Array, mark: Mark, number: number): void {
  const { curve, from, to } = mark;
  const reach = reachOf(mark);
  for (const open = Array.from(mark.points); open.length > 0; ) {
    const point = open.pop() as number;
    for (let k = 0; k < skeleton.degree[point]; k++) {
      const other = skeleton.links[LINKS * point + k];
      if (owners[other] >= 0 || curve.distanceTo(x[other], y[other]) > reach) continue;
      const place = curve.placeOf(x[other], y[other], (from + to) / 2);
      if (Math.max(from - place, place - to) > Math.max(1.5, reach)) continue;
      owners[other] = number;
      mark.from = Math.min(mark.from, place);
      mark.to = Math.max(mark.to, place);
      open.push(other);
    }
  }
}

/** Gives each free point to the mark that is nearest along the skeleton. */
function spreadOwners({ skeleton }: Ridges, owners: Int32Array): void {
  const queue = new Int32Array(owners.length);
  let count = 0;
  for (let point = 0; point < owners.length; point++) if (owners[point] >= 0) queue[count++] = point;
  for (let i = 0; i < count; i++)
    for (let k = 0, point = queue[i]; k < skeleton.degree[point]; k++) {
      const other = skeleton.links[LINKS * point + k];
      if (owners[other] >= 0) continue;
      owners[other] = owners[point];
      queue[count++] = other;
    }
}

/** Lists with each mark all the points that it owns. */
function gatherPoints({ x, y }: Ridges, owners: Int32Array, marks: readonly Mark[]): void {
  const places = new Float32Array(owners.length);
  const lists = marks.map((): number[] => []);
  for (let point = 0; point < owners.length; point++) {
    if (owners[point] < 0) continue;
    const { curve, from, to } = marks[owners[point]];
    places[point] = curve.placeOf(x[point], y[point], (from + to) / 2);
    lists[owners[point]].push(point);
  }
  for (const [number, list] of lists.entries())
    marks[number].points = new Int32Array(list.sort((a, b) => places[a] - places[b]));
}
