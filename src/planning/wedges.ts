import { IntList } from "../base/int-list.js";
import { norm } from "../geometry/point.js";
import type { Blocks } from "./blocks.js";
import { isFacing, type Mesh } from "./mesh/mesh.js";
import type { Unfolding } from "./mesh/unfolding.js";
import { isWedge, playOf, type Shadow } from "./shadow.js";

/**
 * Finds the corners that a root sees, by Polyanya's projection (Cui, Harabor and Grastien, 2017): a wedge is the
 * interval of an edge that the root sees, and carrying it across a convex cell gives the wedges on the far edges.
 */
export class Wedges {
  /** The corners that the last look found, each once. */
  readonly seen = new IntList();
  /** Where there are slopes: for each corner that was found, how far it is along them. */
  readonly ranges: Float64Array;
  /** x and y of the root. */
  readonly root = new Float64Array(2);
  /** For each edge, the corner at its start, or −1. */
  private readonly cornerAt: Int32Array;
  private readonly seenAt: Float64Array;
  private look = 0;
  // The wedges still to be carried: their right and left rays, and the edge by which each leaves its cell.
  private rays = new Float64Array(4 * 64);
  private exits = new Int32Array(64);
  private count = 0;
  // Where there are slopes: each wedge's shift, and that of the one in hand.
  private shifts = new Float64Array(2 * 64);
  private readonly shift = new Float64Array(2);

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: Blocks,
    private readonly unfolding?: Unfolding,
  ) {
    this.ranges = new Float64Array(unfolding ? mesh.twin.length : 0);
    this.cornerAt = mesh.vertexOf.map((vertex) => (mesh.isCorner[vertex] ? vertex : -1));
    this.seenAt = new Float64Array(mesh.twin.length);
  }

  /** Looks all round from `root`, which is inside the cell, through the blocks that are open for a query. */
  lookAround(cell: number, query: number): void {
    const { start } = this.mesh;
    this.begin();
    this.startIn(cell);
    for (let e = start[cell]; e < start[cell + 1]; e++) {
      this.note(e);
      if (this.blocks.openedAt[this.blocks.blockOf[e]] === query) this.addEdge(e);
    }
    this.carryAll(query);
  }

  /** Looks from a corner into a shadow that was cast there. */
  lookInto(corner: number, { edges, cutEnd, rayX, rayY }: Shadow): void {
    const { xy, next, twin } = this.mesh;
    this.root.set(xy.subarray(2 * corner, 2 * corner + 2));
    this.begin();
    for (let k = 0; k < edges.length; k++) {
      const e = edges.data[k];
      this.startIn(this.mesh.cellOf[e]);
      const cut = k === (cutEnd > 0 ? 0 : edges.length - 1) ? cutEnd : 0;
      if (cut <= 0) this.note(e);
      if (cut >= 0) this.note(next[e]);
      if (twin[e] >= 0 && this.addEdge(e) && cut !== 0)
        this.rays.set([rayX, rayY], 4 * (this.count - 1) + (cut > 0 ? 0 : 2));
    }
    this.carryAll(0);
  }

  private begin(): void {
    this.look++;
    this.seen.length = 0;
  }

  private startIn(cell: number): void {
    const { unfolding, root, shift } = this;
    if (unfolding) for (let axis = 0; axis < 2; axis++) shift[axis] = -unfolding.stretch(cell, root[0], root[1], axis);
  }

  /** Gives the wedge that is about to be added the shift that it has beyond its exit. */
  private shiftAcross(exit: number, { jumps }: Unfolding): void {
    this.shifts[2 * this.count] = this.shift[0] + jumps[2 * exit];
    this.shifts[2 * this.count + 1] = this.shift[1] + jumps[2 * exit + 1];
  }

  private rangeOf(e: number, unfolding: Unfolding): number {
    const { xy, cellOf } = this.mesh;
    const x = xy[2 * e];
    const y = xy[2 * e + 1];
    return norm(
      x - this.root[0] + this.shift[0] + unfolding.stretch(cellOf[e], x, y, 0),
      y - this.root[1] + this.shift[1] + unfolding.stretch(cellOf[e], x, y, 1),
    );
  }

  private note(e: number): void {
    const corner = this.cornerAt[e];
    if (corner < 0 || this.seenAt[corner] === this.look) return;
    this.seenAt[corner] = this.look;
    this.seen.push(corner);
    if (this.unfolding) this.ranges[corner] = this.rangeOf(e, this.unfolding);
  }

  private addEdge(e: number): boolean {
    const { xy, next } = this.mesh;
    const { root } = this;
    if (!this.mesh.faces(e, root[0], root[1])) return false;
    if (this.count === this.exits.length) this.grow();
    const at = 4 * this.count;
    this.rays[at] = xy[2 * e] - root[0];
    this.rays[at + 1] = xy[2 * e + 1] - root[1];
    this.rays[at + 2] = xy[2 * next[e]] - root[0];
    this.rays[at + 3] = xy[2 * next[e] + 1] - root[1];
    if (this.unfolding) this.shiftAcross(e, this.unfolding);
    this.exits[this.count++] = e;
    return true;
  }

  /** A query of 0 passes through every block. */
  private carryAll(query: number): void {
    const { mesh, unfolding } = this;
    const { xy, next, twin, epsilon } = mesh;
    const { blockOf, openedAt } = this.blocks;
    const x = this.root[0];
    const y = this.root[1];
    while (this.count > 0) {
      const at = 4 * --this.count;
      const entry = twin[this.exits[this.count]];
      const rightX = this.rays[at];
      const rightY = this.rays[at + 1];
      const leftX = this.rays[at + 2];
      const leftY = this.rays[at + 3];
      if (!isWedge(rightX, rightY, leftX, leftY)) continue;
      if (unfolding) {
        this.shift[0] = this.shifts[2 * this.count];
        this.shift[1] = this.shifts[2 * this.count + 1];
      }
      const rightSize = Math.abs(rightX) + Math.abs(rightY);
      const leftSize = Math.abs(leftX) + Math.abs(leftY);
      const rightPlay = playOf(rightSize, epsilon);
      const leftPlay = playOf(leftSize, epsilon);
      let e = next[entry];
      let ax = xy[2 * e] - x;
      let ay = xy[2 * e + 1] - y;
      let isAInside = rightX * ay - rightY * ax >= 0;
      while (e !== entry) {
        const after = next[e];
        const bx = xy[2 * after] - x;
        const by = xy[2 * after + 1] - y;
        const size = Math.abs(bx) + Math.abs(by);
        const pastRight = rightX * by - rightY * bx;
        if (pastRight >= -epsilon * rightSize - rightPlay * size) {
          const pastLeft = leftX * by - leftY * bx;
          if (
            twin[e] >= 0 &&
            pastRight > 0 &&
            (query === 0 || openedAt[blockOf[e]] === query) &&
            isFacing(ax, ay, bx, by, epsilon)
          ) {
            if (this.count === this.exits.length) this.grow();
            const to = 4 * this.count;
            this.rays[to] = isAInside ? ax : rightX;
            this.rays[to + 1] = isAInside ? ay : rightY;
            this.rays[to + 2] = pastLeft <= 0 ? bx : leftX;
            this.rays[to + 3] = pastLeft <= 0 ? by : leftY;
            if (unfolding) this.shiftAcross(e, unfolding);
            this.exits[this.count++] = e;
          }
          if (pastLeft > epsilon * leftSize + leftPlay * size) break;
          this.note(after);
        }
        e = after;
        ax = bx;
        ay = by;
        isAInside = pastRight >= 0;
      }
    }
  }

  private grow(): void {
    const { rays, exits, shifts } = this;
    this.shifts = new Float64Array(2 * shifts.length);
    this.shifts.set(shifts);
    this.rays = new Float64Array(2 * rays.length);
    this.rays.set(rays);
    this.exits = new Int32Array(2 * exits.length);
    this.exits.set(exits);
  }
}
