import FlatQueue from "flatqueue";
import { norm } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Blocks } from "./blocks.js";

/** A* between the centres of cells. Its memory is allocated once. */
export class CorridorSearch {
  private readonly queue = new FlatQueue<number>();
  /** For each edge, the way from its cell's centre, through its middle, to the next cell's centre. */
  private readonly stepLength: Float64Array;
  private readonly cost: Float64Array;
  private readonly enteredBy: Int32Array;
  /** The query in which a cell was reached; negated once it has been expanded. */
  private readonly reachedAt: Float64Array;

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: Blocks,
  ) {
    const { xy, next, twin, cellOf, centres } = mesh;
    const toMiddle = (e: number): number =>
      norm(
        (xy[2 * e] + xy[2 * next[e]]) / 2 - centres[2 * cellOf[e]],
        (xy[2 * e + 1] + xy[2 * next[e] + 1]) / 2 - centres[2 * cellOf[e] + 1],
      );
    this.stepLength = Float64Array.from(twin, (across, e) => (across < 0 ? 0 : toMiddle(e) + toMiddle(across)));
    this.cost = new Float64Array(mesh.cellCount);
    this.enteredBy = new Int32Array(mesh.cellCount);
    this.reachedAt = new Float64Array(mesh.cellCount);
  }

  /** The edges to cross between two connected cells. `toll` multiplies the cost of entering a cell, by 1 or more. */
  find(from: number, to: number, toll?: (cell: number) => number): number[] {
    const { start, twin, cellOf, centres } = this.mesh;
    const { blockOf, openedAt } = this.blocks;
    const { queue, stepLength, cost, enteredBy, reachedAt } = this;
    const query = this.blocks.open(from, to);
    queue.clear();
    cost[from] = 0;
    for (let cell = from; cell !== to; cell = queue.pop() as number) {
      if (reachedAt[cell] === -query) continue;
      reachedAt[cell] = -query;
      for (let e = start[cell]; e < start[cell + 1]; e++) {
        if (openedAt[blockOf[e]] !== query) continue;
        const other = cellOf[twin[e]];
        const total = cost[cell] + (toll ? toll(other) : 1) * stepLength[e];
        if (reachedAt[other] === -query || (reachedAt[other] === query && total >= cost[other])) continue;
        reachedAt[other] = query;
        cost[other] = total;
        enteredBy[other] = e;
        queue.push(
          other,
          total + norm(centres[2 * to] - centres[2 * other], centres[2 * to + 1] - centres[2 * other + 1]),
        );
      }
    }
    const edges: number[] = [];
    for (let cell = to; cell !== from; cell = cellOf[enteredBy[cell]]) edges.push(enteredBy[cell]);
    return edges.reverse();
  }
}
