import FlatQueue from "flatqueue";
import { norm, type Point } from "../geometry/point.js";
import type { Blocks } from "./blocks.js";
import type { Mesh } from "./mesh/mesh.js";

/**
 * A* over cells, with memory that is allocated once. Each cell is entered at one point: where the line from the last
 * such point to the goal comes nearest to crossing the edge. Going by cells' centres instead made some paths several
 * times too long, as the centre of a large room is far from any way through it.
 */
export class CorridorSearch {
  private readonly queue = new FlatQueue<number>();
  private readonly cost: Float64Array;
  private readonly estimate: Float64Array;
  private readonly enteredBy: Int32Array;
  private readonly enteredAt: Float64Array;
  /** The query in which a cell was reached; negated once it has been expanded. */
  private readonly reachedAt: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: Blocks,
  ) {
    this.cost = new Float64Array(mesh.cellCount);
    this.estimate = new Float64Array(mesh.cellCount);
    this.enteredBy = new Int32Array(mesh.cellCount);
    this.enteredAt = new Float64Array(2 * mesh.cellCount);
    this.reachedAt = new Float64Array(mesh.cellCount);
  }

  /**
   * The edges to cross between points in two connected cells. `haste` multiplies the straight-line estimate, and
   * `toll` is added to the cost of entering a cell.
   */
  find(fromCell: number, from: Point, toCell: number, to: Point, haste = 1, toll?: (cell: number) => number): number[] {
    const { start, twin, next, cellOf, xy, sheets, sheetOf } = this.mesh;
    const { blockOf, openedAt } = this.blocks;
    const { queue, cost, estimate, enteredBy, enteredAt, reachedAt } = this;
    const query = this.blocks.open(fromCell, toCell);
    const goalX = to[0];
    const goalY = to[1];
    queue.clear();
    cost[fromCell] = 0;
    enteredAt[2 * fromCell] = from[0];
    enteredAt[2 * fromCell + 1] = from[1];
    for (let cell = fromCell; cell !== toCell; cell = queue.pop() as number) {
      if (reachedAt[cell] === -query) continue;
      reachedAt[cell] = -query;
      const x = enteredAt[2 * cell];
      const y = enteredAt[2 * cell + 1];
      for (let e = start[cell]; e < start[cell + 1]; e++) {
        if (openedAt[blockOf[e]] !== query) continue;
        const other = cellOf[twin[e]];
        if (reachedAt[other] === -query) continue;
        const ax = xy[2 * e];
        const ay = xy[2 * e + 1];
        const dx = xy[2 * next[e]] - ax;
        const dy = xy[2 * next[e] + 1] - ay;
        // The two ends' feet on the edge's line, each weighted by the other end's distance from it.
        const here = Math.abs(dx * (y - ay) - dy * (x - ax));
        const there = Math.abs(dx * (goalY - ay) - dy * (goalX - ax));
        const along = there * (dx * (x - ax) + dy * (y - ay)) + here * (dx * (goalX - ax) + dy * (goalY - ay));
        const t = along > 0 ? Math.min(1, along / ((here + there) * (dx * dx + dy * dy))) : 0;
        const crossX = ax + t * dx;
        const crossY = ay + t * dy;
        const { gradient } = sheets[sheetOf[cell]];
        const rise = gradient[0] * (crossX - x) + gradient[1] * (crossY - y);
        const step = norm(crossX - x, crossY - y);
        const soFar = cost[cell] + (rise === 0 ? step : norm(step, rise)) + (toll ? toll(other) : 0);
        const total = soFar + haste * norm(goalX - crossX, goalY - crossY);
        if (reachedAt[other] === query && total >= estimate[other]) continue;
        reachedAt[other] = query;
        cost[other] = soFar;
        estimate[other] = total;
        enteredBy[other] = e;
        enteredAt[2 * other] = crossX;
        enteredAt[2 * other + 1] = crossY;
        queue.push(other, total);
      }
    }
    const edges: number[] = [];
    for (let cell = toCell; cell !== fromCell; cell = cellOf[enteredBy[cell]]) edges.push(enteredBy[cell]);
    return edges.reverse();
  }
}
