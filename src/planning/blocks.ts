import type { Mesh } from "./mesh/mesh.js";

/**
 * The biconnected blocks of the cells' graph (Hopcroft and Tarjan, 1973). A shortest path enters no convex cell
 * twice, so it keeps to the blocks between its ends, and a search can ignore every side room and dead end.
 */
export class Blocks {
  /** The block of each edge. Walls are in the last block, which is never open. */
  readonly blockOf: Int32Array;
  /** A block is open when this holds the value that `open` last returned. */
  readonly openedAt: Float64Array;
  /** For each cell, the block above it in the block tree. A block is named by the first cell visited in it. */
  private readonly above: Int32Array;
  /** For each block, the cell that it hangs from. */
  private readonly parent: Int32Array;
  private readonly depth: Int32Array;
  private query = 0;

  constructor({ start, twin, cellOf, cellCount }: Mesh) {
    const order = new Int32Array(cellCount);
    const rank = new Int32Array(cellCount).fill(-1);
    const low = new Int32Array(cellCount);
    const parent = new Int32Array(cellCount).fill(-1);
    const cursor = start.slice();
    let count = 0;
    for (let root = 0; root < cellCount; root++)
      for (let cell = rank[root] < 0 ? root : -1; cell >= 0; ) {
        if (rank[cell] < 0) {
          order[count] = cell;
          low[cell] = count;
          rank[cell] = count++;
        }
        if (cursor[cell] === start[cell + 1]) {
          if (parent[cell] >= 0) low[parent[cell]] = Math.min(low[parent[cell]], low[cell]);
          cell = parent[cell];
          continue;
        }
        const across = twin[cursor[cell]++];
        if (across < 0) continue;
        const other = cellOf[across];
        if (rank[other] >= 0) low[cell] = Math.min(low[cell], rank[other]);
        else {
          parent[other] = cell;
          cell = other;
        }
      }

    this.parent = parent;
    this.above = new Int32Array(cellCount);
    this.depth = new Int32Array(cellCount);
    for (const cell of order) {
      if (parent[cell] < 0) continue;
      const startsBlock = low[cell] >= rank[parent[cell]];
      this.above[cell] = startsBlock ? cell : this.above[parent[cell]];
      this.depth[cell] = this.depth[parent[cell]] + (startsBlock ? 1 : 0);
    }
    this.blockOf = twin.map((across, e) => {
      if (across < 0) return cellCount;
      return this.above[rank[cellOf[e]] > rank[cellOf[across]] ? cellOf[e] : cellOf[across]];
    });
    this.openedAt = new Float64Array(cellCount + 1);
  }

  /** For each of some corners, the one or two blocks of the open edges that meet there; −1, −1 if there are more. */
  about({ twin, previous }: Mesh, corners: Int32Array): Int32Array {
    const pairs = new Int32Array(2 * corners.length);
    for (let k = 0; k < corners.length; k++) {
      let first = -1;
      let second = -1;
      for (let spoke = twin[previous[corners[k]]]; spoke >= 0; spoke = twin[previous[spoke]]) {
        const block = this.blockOf[spoke];
        if (first < 0) first = second = block;
        else if (second === first) second = block;
        else if (block !== first && block !== second) {
          first = second = -1;
          break;
        }
      }
      pairs[2 * k] = first;
      pairs[2 * k + 1] = second;
    }
    return pairs;
  }

  /** Opens the blocks between two connected cells, and no others. */
  open(from: number, to: number): number {
    const { above, parent, depth, openedAt } = this;
    const query = ++this.query;
    for (let a = from, b = to; a !== b; ) {
      const deeper = depth[a] >= depth[b] ? a : b;
      openedAt[above[deeper]] = query;
      if (deeper === a) a = parent[above[a]];
      else b = parent[above[b]];
    }
    return query;
  }
}
