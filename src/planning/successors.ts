import { IntList } from "../base/int-list.js";
import type { Corners } from "./corners.js";
import type { Mesh } from "./mesh/mesh.js";
import { Shadow } from "./shadow.js";
import type { Wedges } from "./wedges.js";

/** When this many successors are remembered (64 MB), they are forgotten. */
const MOST_REMEMBERED = 2 ** 24;
/** A direction and an index share one number, so that the built-in sort can order them. Each has this many values. */
const RANKS = 2 ** 25;

/**
 * Where a path can go from each corner. That does not depend on the query, so a corner's wedges are projected once,
 * when a search first turns there, and the corners that they reach are kept.
 */
export class Successors {
  /**
   * The lists. Each starts with where it ends. An entry is 4 × corner + 1 + the side on which that corner's wall is
   * passed, and the sharpest turn comes first.
   */
  readonly lists = new IntList(1024);
  /** Where there are slopes: the length to each entry. */
  readonly lengths = [0];
  /** Whether the lists have ever outgrown their room. */
  hasForgotten = false;
  /** For each corner, with its wall on the right and then on the left: where its list starts, or 0. */
  private readonly listAt: Int32Array;
  private readonly shadow: Shadow;
  private readonly order: Float64Array;

  constructor(
    mesh: Mesh,
    readonly corners: Corners,
    private readonly wedges: Wedges,
    private readonly hasSlopes: boolean,
  ) {
    this.listAt = new Int32Array(2 * corners.count);
    this.order = new Float64Array(corners.count);
    this.shadow = new Shadow(mesh);
    this.lists.push(0);
  }

  /** Where the list starts for a path that has the corner's wall on its left (1) or its right (−1). */
  listOf(corner: number, side: number): number {
    const slot = 2 * corner + ((side + 1) >> 1);
    if (this.listAt[slot] === 0) this.listAt[slot] = this.project(corner, side);
    return this.listAt[slot];
  }

  /** The widest shadow is that of a path that comes along the wall itself. */
  private project(corner: number, side: number): number {
    const { shadow, wedges, lists, order } = this;
    const { xy, walls, vertexOf } = this.corners;
    if (lists.length > MOST_REMEMBERED) {
      this.listAt.fill(0);
      lists.length = 1;
      this.hasForgotten = true;
    }
    const inX = -walls[4 * corner + 1 - side];
    const inY = -walls[4 * corner + 2 - side];
    shadow.cast(vertexOf[corner], inX, inY);
    wedges.lookInto(vertexOf[corner], shadow);

    const { seen, sides } = wedges;
    let count = 0;
    for (let k = 0; k < seen.length; k++) {
      const other = seen.data[k];
      if (other === corner) continue;
      const dx = xy[2 * other] - xy[2 * corner];
      const dy = xy[2 * other + 1] - xy[2 * corner + 1];
      order[count++] = Math.floor(straightness(inX * dx + inY * dy, side * (inX * dy - inY * dx)) * RANKS) * RANKS + k;
    }
    if (count > 1) order.subarray(0, count).sort();

    const at = lists.length;
    lists.push(at + 1 + count);
    if (this.hasSlopes) this.lengths[at] = 0;
    for (let k = 0; k < count; k++) {
      const other = seen.data[order[k] - Math.floor(order[k] / RANKS) * RANKS];
      if (this.hasSlopes) this.lengths[lists.length] = wedges.ranges[other];
      lists.push(4 * other + 1 + sides[other]);
    }
    return at;
  }
}

/** Falls as a direction turns, from 2 at a quarter turn the wrong way to 0 at three quarters the right way. */
function straightness(ahead: number, aside: number): number {
  const share = ahead / (Math.abs(ahead) + Math.abs(aside) || 1);
  return 1 + (aside >= 0 ? share : ahead > 0 ? 2 - share : -2 - share) / 2;
}
