import { enlarged } from "../base/enlarged.js";
import { IntList } from "../base/int-list.js";
import { norm } from "../geometry/point.js";
import type { Blocks } from "./blocks.js";
import type { Corners } from "./corners.js";
import { isFacing, type Mesh } from "./mesh/mesh.js";
import type { Unfolding } from "./mesh/unfolding.js";
import { isWedge, playOf, type Shadow, sideOfWalls, WALL_AHEAD } from "./shadow.js";

/**
 * Finds the corners that a root sees, by Polyanya's projection (Cui, Harabor and Grastien, 2017): a wedge is the
 * interval of an edge that the root sees, and carrying it across a convex cell gives the wedges on the far edges.
 */
export class Wedges {
  /** The corners that the last look found, each once, but for those whose wall is straight ahead. */
  readonly seen = new IntList();
  /** For each corner that was found, the side that its wall is on, as seen from the root. */
  readonly sides: Int8Array;
  /** Where there are slopes: for each corner that was found, how far it is along them. */
  readonly ranges: Float64Array;
  /** x and y of the root. */
  readonly root = new Float64Array(2);
  /** For each edge: the next, its twin, its block, and the corner at its end or −1. A look reads them together. */
  private readonly links: Int32Array;
  private readonly seenAt: Float64Array;
  private look = 0;
  // The wedges still to be carried: their right and left rays, and the edge by which each enters its cell.
  private rays = new Float64Array(4 * 64);
  private entries = new Int32Array(64);
  private count = 0;
  // Where there are slopes: each wedge's shift, and that of the one in hand.
  private shifts = new Float64Array(2 * 64);
  private readonly shift = new Float64Array(2);

  constructor(
    private readonly mesh: Mesh,
    private readonly corners: Corners,
    private readonly blocks: Blocks,
    private readonly unfolding?: Unfolding,
  ) {
    const { next, twin } = mesh;
    this.ranges = new Float64Array(unfolding ? corners.count : 0);
    this.sides = new Int8Array(corners.count);
    this.seenAt = new Float64Array(corners.count);
    this.seen.reserve(corners.count);
    this.links = new Int32Array(4 * next.length);
    for (let e = 0; e < next.length; e++) {
      this.links[4 * e] = next[e];
      this.links[4 * e + 1] = twin[e];
      this.links[4 * e + 2] = blocks.blockOf[e];
      this.links[4 * e + 3] = corners.cornerAt[next[e]];
    }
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
    this.keepTurns();
  }

  /** Looks from a corner's vertex into a shadow that was cast there. */
  lookInto(vertex: number, { edges, cutEnd, rayX, rayY }: Shadow): void {
    const { xy, next, twin } = this.mesh;
    this.root[0] = xy[2 * vertex];
    this.root[1] = xy[2 * vertex + 1];
    this.begin();
    for (let k = 0; k < edges.length; k++) {
      const e = edges.data[k];
      this.startIn(this.mesh.cellOf[e]);
      const cut = k === (cutEnd > 0 ? 0 : edges.length - 1) ? cutEnd : 0;
      if (cut <= 0) this.note(e);
      if (cut >= 0) this.note(next[e]);
      if (twin[e] < 0 || !this.addEdge(e) || cut === 0) continue;
      const at = 4 * (this.count - 1) + (cut > 0 ? 0 : 2);
      this.rays[at] = rayX;
      this.rays[at + 1] = rayY;
    }
    this.carryAll(0);
    this.keepTurns();
  }

  private begin(): void {
    this.look++;
    this.seen.length = 0;
  }

  private startIn(cell: number): void {
    const { unfolding, root, shift } = this;
    if (unfolding) for (let axis = 0; axis < 2; axis++) shift[axis] = -unfolding.stretch(cell, root[0], root[1], axis);
  }

  /** Gives a wedge the shift that it has beyond its exit. */
  private shiftAcross(wedge: number, exit: number, { jumps }: Unfolding): void {
    this.shifts[2 * wedge] = this.shift[0] + jumps[2 * exit];
    this.shifts[2 * wedge + 1] = this.shift[1] + jumps[2 * exit + 1];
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
    const corner = this.corners.cornerAt[e];
    if (corner < 0 || this.seenAt[corner] === this.look) return;
    this.seenAt[corner] = this.look;
    this.seen.push(corner);
    if (this.unfolding) this.ranges[corner] = this.rangeOf(e, this.unfolding);
  }

  private addEdge(e: number): boolean {
    const { xy, next } = this.mesh;
    const { root } = this;
    if (!this.mesh.faces(e, root[0], root[1])) return false;
    if (this.count === this.entries.length) this.grow();
    const at = 4 * this.count;
    this.rays[at] = xy[2 * e] - root[0];
    this.rays[at + 1] = xy[2 * e + 1] - root[1];
    this.rays[at + 2] = xy[2 * next[e]] - root[0];
    this.rays[at + 3] = xy[2 * next[e] + 1] - root[1];
    if (this.unfolding) this.shiftAcross(this.count, e, this.unfolding);
    this.entries[this.count++] = this.mesh.twin[e];
    return true;
  }

  /** A query of 0 passes through every block. */
  private carryAll(query: number): void {
    const { links, seenAt, look, unfolding } = this;
    const { xy, epsilon } = this.mesh;
    const { openedAt } = this.blocks;
    const found = this.seen.data;
    const x = this.root[0];
    const y = this.root[1];
    let { rays, entries, count } = this;
    let foundCount = this.seen.length;
    while (count > 0) {
      const at = 4 * --count;
      const entry = entries[count];
      const rightX = rays[at];
      const rightY = rays[at + 1];
      const leftX = rays[at + 2];
      const leftY = rays[at + 3];
      if (!isWedge(rightX, rightY, leftX, leftY)) continue;
      if (unfolding) {
        this.shift[0] = this.shifts[2 * count];
        this.shift[1] = this.shifts[2 * count + 1];
      }
      const rightSize = Math.abs(rightX) + Math.abs(rightY);
      const leftSize = Math.abs(leftX) + Math.abs(leftY);
      const rightPlay = playOf(rightSize, epsilon);
      const leftPlay = playOf(leftSize, epsilon);
      let e = links[4 * entry];
      let ax = xy[2 * e] - x;
      let ay = xy[2 * e + 1] - y;
      let isAInside = rightX * ay - rightY * ax >= 0;
      while (e !== entry) {
        const after = links[4 * e];
        const bx = xy[2 * after] - x;
        const by = xy[2 * after + 1] - y;
        const size = Math.abs(bx) + Math.abs(by);
        const pastRight = rightX * by - rightY * bx;
        if (pastRight >= -epsilon * rightSize - rightPlay * size) {
          const pastLeft = leftX * by - leftY * bx;
          const twin = links[4 * e + 1];
          if (
            twin >= 0 &&
            pastRight > 0 &&
            (query === 0 || openedAt[links[4 * e + 2]] === query) &&
            isFacing(ax, ay, bx, by, epsilon)
          ) {
            if (count === entries.length) {
              this.grow();
              rays = this.rays;
              entries = this.entries;
            }
            const to = 4 * count;
            rays[to] = isAInside ? ax : rightX;
            rays[to + 1] = isAInside ? ay : rightY;
            rays[to + 2] = pastLeft <= 0 ? bx : leftX;
            rays[to + 3] = pastLeft <= 0 ? by : leftY;
            if (unfolding) this.shiftAcross(count, e, unfolding);
            entries[count++] = twin;
          }
          if (pastLeft > epsilon * leftSize + leftPlay * size) break;
          const corner = links[4 * e + 3];
          if (corner >= 0 && seenAt[corner] !== look) {
            seenAt[corner] = look;
            found[foundCount++] = corner;
            if (unfolding) this.ranges[corner] = this.rangeOf(after, unfolding);
          }
        }
        e = after;
        ax = bx;
        ay = by;
        isAInside = pastRight >= 0;
      }
    }
    this.count = 0;
    this.seen.length = foundCount;
  }

  private keepTurns(): void {
    const { seen, sides, root } = this;
    const { xy, walls } = this.corners;
    const { epsilon } = this.mesh;
    const { data, length } = seen;
    let kept = 0;
    for (let k = 0; k < length; k++) {
      const corner = data[k];
      const at = 4 * corner;
      const dx = xy[2 * corner] - root[0];
      const dy = xy[2 * corner + 1] - root[1];
      const side = sideOfWalls(walls[at], walls[at + 1], walls[at + 2], walls[at + 3], dx, dy, epsilon);
      sides[corner] = side;
      data[kept] = corner;
      kept += +(side !== WALL_AHEAD);
    }
    seen.length = kept;
  }

  private grow(): void {
    this.shifts = enlarged(this.shifts, 2 * this.shifts.length);
    this.rays = enlarged(this.rays, 2 * this.rays.length);
    this.entries = enlarged(this.entries, 2 * this.entries.length);
  }
}
