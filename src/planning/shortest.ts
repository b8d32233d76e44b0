import FlatQueue from "flatqueue";
import { FloornavError } from "../base/errors.js";
import { IntList } from "../base/int-list.js";
import { norm, type Point, spatialLength } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import type { Blocks } from "./blocks.js";
import { corridorThrough, overSlopes } from "./geodesic.js";
import type { Mesh } from "./mesh/mesh.js";
import type { Sight } from "./mesh/sight.js";
import type { Unfolding } from "./mesh/unfolding.js";
import { Shadow, WALL_AHEAD } from "./shadow.js";
import { Wedges } from "./wedges.js";

/** When this many successors are remembered (64 MB), they are forgotten. */
const MOST_REMEMBERED = 2 ** 24;

/**
 * Exact shortest paths. It is Polyanya with a memory: what lies behind a corner does not depend on the query, so
 * the wedges from each corner are projected once, when a search first turns there, and the corners that they reach
 * are kept. A query then projects wedges from its two ends only, and runs A* over corners. On stairs, lengths are
 * those along the slope.
 */
export class ShortestPaths {
  private readonly queue = new FlatQueue<number>();
  private readonly shadow: Shadow;
  private readonly wedges: Wedges;
  /**
   * For each corner, with its wall on the right and then on the left: where its list starts in `successors`, or 0.
   * A list is a count, and then 4 × corner + 1 + the side on which that corner's wall is passed.
   */
  private readonly listAt: Int32Array;
  private readonly successors = new IntList(1024);
  /** Where there are slopes: the length to each successor, and from each corner that sees the goal to it. */
  private readonly lengths = [0];
  private readonly toGoal: Float64Array;
  /** For each corner, the blocks of the two edges that a path round it may cross; −1 if there are more. */
  private readonly blocksAt: Int32Array;
  private readonly cost: Float64Array;
  /** The corner before, or −1 for the start. */
  private readonly cameFrom: Int32Array;
  private readonly wallSide: Int8Array;
  /** The query in which a corner was reached, negated once it has been expanded; and the last whose goal it saw. */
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
    const { twin, previous } = mesh;
    this.shadow = new Shadow(mesh);
    this.wedges = new Wedges(mesh, blocks, unfolding);
    this.toGoal = new Float64Array(unfolding ? twin.length : 0);
    this.listAt = new Int32Array(2 * twin.length);
    this.successors.push(0);
    this.cost = new Float64Array(twin.length);
    this.cameFrom = new Int32Array(twin.length);
    this.wallSide = new Int8Array(twin.length);
    this.reachedAt = new Float64Array(twin.length);
    this.seesGoalAt = new Float64Array(twin.length);
    this.blocksAt = new Int32Array(2 * twin.length).fill(-1);
    for (let corner = 0; corner < twin.length; corner++) {
      if (!mesh.isCorner[corner]) continue;
      const around = new Set<number>();
      for (let spoke = twin[previous[corner]]; spoke >= 0; spoke = twin[previous[spoke]])
        around.add(blocks.blockOf[spoke]);
      const [first, second = first] = around;
      if (around.size === 1 || around.size === 2) this.blocksAt.set([first, second], 2 * corner);
    }
  }

  /** The shortest polyline between two points, whose cells must be connected, as it is seen from above. */
  find(fromCell: number, from: Point, toCell: number, to: Point): Point[] {
    const { xy } = this.mesh;
    const points = [to];
    for (let corner = this.search(fromCell, from, toCell, to); corner >= 0; corner = this.cameFrom[corner])
      points.push([xy[2 * corner], xy[2 * corner + 1]]);
    points.push(from);
    return points.reverse();
  }

  /** The edges that it crosses. */
  corridor(fromCell: number, from: Point, toCell: number, to: Point): number[] {
    const { mesh } = this;
    const stops = [{ cell: toCell, point: to }];
    for (let corner = this.search(fromCell, from, toCell, to); corner >= 0; corner = this.cameFrom[corner])
      stops.push({ cell: mesh.cellOf[corner], point: pointAt(mesh.xy, corner) });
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

    const query = this.blocks.open(fromCell, toCell);
    this.query = query;
    this.lookFromEnds(fromCell, toCell);
    while (queue.length > 0 && (queue.peekValue() as number) < least) {
      const corner = queue.pop() as number;
      if (this.seesGoalAt[corner] === query) {
        // On the level, the estimate from a corner that sees the goal is exact, so the first to come up is the best.
        if (!unfolding) return corner;
        if (this.cost[corner] + this.toGoal[corner] < least) {
          best = corner;
          least = this.cost[corner] + this.toGoal[corner];
        }
      }
      if (reachedAt[corner] !== query) continue;
      reachedAt[corner] = -query;
      if (this.wallSide[corner] <= 0) this.turnAt(corner, -1);
      if (this.wallSide[corner] >= 0) this.turnAt(corner, 1);
    }
    if (least < Infinity) return best;
    throw new FloornavError(
      `the regions between ${from} and ${to} do not fit together; the graph is damaged, so build it again`,
    );
  }

  private lookFromEnds(fromCell: number, toCell: number): void {
    const { wedges, ends, query } = this;
    const { root, seen } = wedges;
    const { xy } = this.mesh;
    root[0] = ends[2];
    root[1] = ends[3];
    wedges.lookAround(toCell, query);
    for (let k = 0; k < seen.length; k++) this.seesGoalAt[seen.data[k]] = query;
    if (this.unfolding) for (const corner of seen.view()) this.toGoal[corner] = wedges.ranges[corner];

    root[0] = ends[0];
    root[1] = ends[1];
    wedges.lookAround(fromCell, query);
    this.queue.clear();
    for (let k = 0; k < seen.length; k++) {
      const corner = seen.data[k];
      if (!this.isOnTheWay(corner)) continue;
      const dx = xy[2 * corner] - ends[0];
      const dy = xy[2 * corner + 1] - ends[1];
      const side = this.shadow.sideOfWall(corner, dx, dy);
      if (side === WALL_AHEAD) continue;
      this.cost[corner] = this.unfolding ? wedges.ranges[corner] : norm(dx, dy);
      this.reach(corner, -1, side);
    }
  }

  /** A path turns only toward the wall, which is on its left (1) or its right (−1). */
  private turnAt(corner: number, side: number): void {
    const at = this.successorsOf(corner, side);
    const { cost, reachedAt, query, ends } = this;
    const { xy } = this.mesh;
    const { data } = this.successors;
    const x = xy[2 * corner];
    const y = xy[2 * corner + 1];
    const before = this.cameFrom[corner];
    const inX = this.wallSide[corner] * (x - (before < 0 ? ends[0] : xy[2 * before]));
    const inY = this.wallSide[corner] * (y - (before < 0 ? ends[1] : xy[2 * before + 1]));
    const slack = -1e-6 * (Math.abs(inX) + Math.abs(inY)) - 4 * this.mesh.epsilon;
    for (let k = at + 1, last = at + data[at]; k <= last; k++) {
      const other = data[k] >> 2;
      const dx = xy[2 * other] - x;
      const dy = xy[2 * other + 1] - y;
      if (inX * dy - inY * dx < slack * (Math.abs(dx) + Math.abs(dy)) || reachedAt[other] === -query) continue;
      const total = cost[corner] + (this.unfolding ? this.lengths[k] : norm(dx, dy));
      if (reachedAt[other] === query ? total >= cost[other] : !this.isOnTheWay(other)) continue;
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
    const { xy } = this.mesh;
    this.reachedAt[corner] = this.query;
    this.cameFrom[corner] = before;
    this.wallSide[corner] = side;
    this.queue.push(corner, this.cost[corner] + norm(this.ends[2] - xy[2 * corner], this.ends[3] - xy[2 * corner + 1]));
  }

  private successorsOf(corner: number, side: number): number {
    const slot = 2 * corner + (side > 0 ? 1 : 0);
    if (this.listAt[slot] === 0) this.listAt[slot] = this.listSuccessors(corner, side);
    return this.listAt[slot];
  }

  /** The widest shadow is that of a path that comes along the wall itself. */
  private listSuccessors(corner: number, side: number): number {
    const { shadow, wedges, successors } = this;
    const { xy, next, wallBefore } = this.mesh;
    if (successors.length > MOST_REMEMBERED) {
      this.listAt.fill(0);
      successors.length = 1;
    }
    const behind = side > 0 ? next[corner] : wallBefore[corner];
    shadow.cast(corner, xy[2 * corner] - xy[2 * behind], xy[2 * corner + 1] - xy[2 * behind + 1]);
    wedges.lookInto(corner, shadow);
    const at = successors.length;
    successors.push(0);
    if (this.unfolding) this.lengths[at] = 0;
    for (const other of wedges.seen.view()) {
      const passed = shadow.sideOfWall(other, xy[2 * other] - xy[2 * corner], xy[2 * other + 1] - xy[2 * corner + 1]);
      if (passed === WALL_AHEAD || other === corner) continue;
      if (this.unfolding) this.lengths[successors.length] = wedges.ranges[other];
      successors.push(4 * other + 1 + passed);
    }
    successors.data[at] = successors.length - at - 1;
    return at;
  }
}
