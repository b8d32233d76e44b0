import FlatQueue from "flatqueue";
import { FloornavError } from "../base/errors.js";
import { IntList } from "../base/int-list.js";
import { norm, type Point, spatialLength } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import type { Blocks } from "./blocks.js";
import { Corners } from "./corners.js";
import { corridorThrough, overSlopes } from "./geodesic.js";
import { Landmarks } from "./landmarks.js";
import type { Mesh } from "./mesh/mesh.js";
import type { Sight } from "./mesh/sight.js";
import type { Unfolding } from "./mesh/unfolding.js";
import { Successors } from "./successors.js";
import { Wedges } from "./wedges.js";

/**
 * Estimates are scaled by this, so that every way to a corner that ties with the best is seen before the corner is
 * left. Ties then go to the lower corner, and a path is the same with landmarks as without, whatever was asked before.
 */
const CAUTION = 1 - 1e-6;
/** Landmarks are set up once searches have left each corner this many times, on average: they cost about as much. */
const LANDMARKS_AFTER = 8;

/**
 * Exact shortest paths. It is Polyanya with a memory: a query projects wedges from its two ends only, and runs A* over
 * the corners. On stairs, lengths are those along the slope.
 */
export class ShortestPaths {
  private readonly queue = new FlatQueue<number>();
  private readonly wedges: Wedges;
  private readonly corners: Corners;
  private readonly successors: Successors;
  private landmarks?: Landmarks;
  private untilLandmarks: number;
  /** The corners from which a path can go straight to the goal, and how far that is from each. */
  private readonly last = new IntList();
  private readonly toGoal: Float64Array;
  /** For each corner, the blocks of the two edges that a path round it may cross; −1 if there are more. */
  private readonly blocksAt: Int32Array;
  private readonly cost: Float64Array;
  private readonly estimate: Float64Array;
  /** The corner before, or −1 for the start. */
  private readonly cameFrom: Int32Array;
  private readonly wallSide: Int8Array;
  /** The query in which a corner was reached, negated once it has been left; and the last whose goal it saw. */
  private readonly reachedAt: Float64Array;
  private readonly seesGoalAt: Float64Array;
  /** x, y of the start and of the goal. */
  private readonly ends = new Float64Array(4);
  private query = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: Blocks,
    private readonly sight: Sight,
    private readonly unfolding?: Unfolding,
  ) {
    this.corners = new Corners(mesh);
    this.wedges = new Wedges(mesh, this.corners, blocks, unfolding);
    this.successors = new Successors(mesh, this.corners, this.wedges, Boolean(unfolding));
    const { count, vertexOf } = this.corners;
    this.untilLandmarks = unfolding ? Infinity : LANDMARKS_AFTER * count;
    this.toGoal = new Float64Array(count);
    this.cost = new Float64Array(count);
    this.estimate = new Float64Array(count);
    this.cameFrom = new Int32Array(count);
    this.wallSide = new Int8Array(count);
    this.reachedAt = new Float64Array(count);
    this.seesGoalAt = new Float64Array(count);
    this.blocksAt = blocks.about(mesh, vertexOf);
  }

  /** The shortest polyline between two points, whose cells must be connected, as it is seen from above. */
  find(fromCell: number, from: Point, toCell: number, to: Point): Point[] {
    const points = [to];
    for (let corner = this.search(fromCell, from, toCell, to); corner >= 0; corner = this.cameFrom[corner])
      points.push(pointAt(this.corners.xy, corner));
    points.push(from);
    return points.reverse();
  }

  /** The edges that it crosses. */
  corridor(fromCell: number, from: Point, toCell: number, to: Point): number[] {
    const { mesh, corners } = this;
    const stops = [{ cell: toCell, point: to }];
    for (let corner = this.search(fromCell, from, toCell, to); corner >= 0; corner = this.cameFrom[corner])
      stops.push({ cell: mesh.cellOf[corners.vertexOf[corner]], point: pointAt(corners.xy, corner) });
    return corridorThrough(mesh, [{ cell: fromCell, point: from }, ...stops.reverse()]);
  }

  /** The last corner of the shortest path; −1 if it is straight. */
  private search(fromCell: number, from: Point, toCell: number, to: Point): number {
    if (fromCell === toCell) return -1;
    const { mesh, ends, queue, reachedAt, unfolding } = this;
    mesh.moveInside(fromCell, from[0], from[1], ends, 0);
    mesh.moveInside(toCell, to[0], to[1], ends, 2);
    let best = -1;
    let least = Infinity;
    if (this.sight.walk(fromCell, ends[0], ends[1], ends[2], ends[3]) === toCell) {
      if (!unfolding) return -1;
      // The straight way may go up and down, and be the longer one.
      const [start, goal] = [
        { cell: fromCell, point: from },
        { cell: toCell, point: to },
      ];
      const corridor = corridorThrough(mesh, [start, goal]);
      if (!corridor.some((e) => mesh.isJoin(e))) return -1;
      least = spatialLength(overSlopes(mesh, unfolding, start, corridor, goal));
    }

    if (this.untilLandmarks < 0) {
      this.landmarks = Landmarks.of(this.successors, 1e3 * mesh.epsilon);
      this.untilLandmarks = Infinity;
    }
    const query = this.blocks.open(fromCell, toCell);
    this.query = query;
    this.lookFromGoal(toCell);
    this.lookFromStart(fromCell);
    while (queue.length > 0 && (queue.peekValue() as number) <= least) {
      const corner = queue.pop() as number;
      if (reachedAt[corner] !== query) continue;
      reachedAt[corner] = -query;
      this.untilLandmarks--;

      if (this.seesGoalAt[corner] === query) {
        const total = this.cost[corner] + this.toGoal[corner];
        if (total < least || (total === least && corner < best)) {
          best = corner;
          least = total;
        }
        // On the level, no way on from here is shorter than the straight one.
        if (!unfolding) continue;
      }
      if (this.wallSide[corner] <= 0) this.turnAt(corner, -1);
      if (this.wallSide[corner] >= 0) this.turnAt(corner, 1);
    }
    if (least < Infinity) return best;
    throw new FloornavError(
      `the regions between ${from} and ${to} do not fit together; the graph is damaged, so build it again`,
    );
  }

  private lookFromGoal(cell: number): void {
    const { wedges, ends, query, toGoal } = this;
    const { root, seen } = wedges;
    const { xy } = this.corners;
    root[0] = ends[2];
    root[1] = ends[3];
    wedges.lookAround(cell, query);
    this.last.length = 0;
    for (let k = 0; k < seen.length; k++) {
      const corner = seen.data[k];
      this.last.push(corner);
      this.seesGoalAt[corner] = query;
      toGoal[corner] = this.unfolding
        ? wedges.ranges[corner]
        : norm(ends[2] - xy[2 * corner], ends[3] - xy[2 * corner + 1]);
    }
  }

  private lookFromStart(cell: number): void {
    const { wedges, ends, query, cost } = this;
    const { root, seen } = wedges;
    const { xy } = this.corners;
    root[0] = ends[0];
    root[1] = ends[1];
    wedges.lookAround(cell, query);
    this.queue.clear();
    for (let k = 0; k < seen.length; k++) {
      const corner = seen.data[k];
      cost[corner] = this.unfolding
        ? wedges.ranges[corner]
        : norm(xy[2 * corner] - ends[0], xy[2 * corner + 1] - ends[1]);
    }
    this.landmarks?.aim(nearestOf(seen, cost), nearestOf(this.last, this.toGoal), this.last, this.toGoal);
    for (let k = 0; k < seen.length; k++)
      if (this.isOnTheWay(seen.data[k])) this.reach(seen.data[k], -1, wedges.sides[seen.data[k]]);
  }

  /** A path turns only toward the wall, which is on its left (1) or its right (−1). */
  private turnAt(corner: number, side: number): void {
    const { successors, cost, cameFrom, reachedAt, query, ends } = this;
    const at = successors.listOf(corner, side);
    const { xy } = this.corners;
    const { data } = successors.lists;
    const x = xy[2 * corner];
    const y = xy[2 * corner + 1];
    const before = cameFrom[corner];
    const inX = this.wallSide[corner] * (x - (before < 0 ? ends[0] : xy[2 * before]));
    const inY = this.wallSide[corner] * (y - (before < 0 ? ends[1] : xy[2 * before + 1]));
    const slack = -1e-6 * (Math.abs(inX) + Math.abs(inY)) - 4 * this.mesh.epsilon;
    for (let k = at + 1, end = data[at]; k < end; k++) {
      const other = data[k] >> 2;
      const dx = xy[2 * other] - x;
      const dy = xy[2 * other + 1] - y;
      if (inX * dy - inY * dx < slack * (Math.abs(dx) + Math.abs(dy))) {
        // The rest of the list turns less still; but a way that doubles back may just have turned too far.
        if (side * (inX * dx + inY * dy) > 0) break;
        continue;
      }
      if (reachedAt[other] === -query) continue;
      const total = cost[corner] + (this.unfolding ? successors.lengths[k] : norm(dx, dy));
      if (reachedAt[other] !== query) {
        if (!this.isOnTheWay(other)) continue;
      } else if (total > cost[other] || (total === cost[other] && corner >= cameFrom[other])) continue;
      cost[other] = total;
      this.reach(other, corner, (data[k] & 3) - 1);
    }
  }

  private isOnTheWay(corner: number): boolean {
    const { openedAt } = this.blocks;
    const first = this.blocksAt[2 * corner];
    return first < 0 || openedAt[first] === this.query || openedAt[this.blocksAt[2 * corner + 1]] === this.query;
  }

  private reach(corner: number, before: number, side: number): void {
    if (this.reachedAt[corner] !== this.query) {
      const { xy } = this.corners;
      const straight = norm(this.ends[2] - xy[2 * corner], this.ends[3] - xy[2 * corner + 1]);
      const round = this.landmarks ? this.landmarks.bound(corner) * this.landmarks.unit : 0;
      this.estimate[corner] = (CAUTION * (straight + round + Math.abs(straight - round))) / 2;
      this.reachedAt[corner] = this.query;
    }
    this.cameFrom[corner] = before;
    this.wallSide[corner] = side;
    this.queue.push(corner, this.cost[corner] + this.estimate[corner]);
  }
}

function nearestOf({ data, length }: IntList, distances: Float64Array): number {
  let best = data[0];
  for (let k = 1; k < length; k++) if (distances[data[k]] < distances[best]) best = data[k];
  return best;
}
