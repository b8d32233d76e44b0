import { IntList } from "../base/int-list.js";
import type { Mesh } from "./mesh/mesh.js";

// Angles, in radians. A wedge is the set of directions between a right and a left ray from one root.
/** A wedge thinner than this is dropped. */
const THINNEST_WEDGE = 1e-13;
/** A shadow overlaps the light by this much, so that a path straight past a corner is in one or the other. */
const OVERLAP = 1e-7;

/** What lies behind a corner, for a path that arrives in a given direction: the only way in which it may turn. */
export class Shadow {
  /** The far edges of the cells about the corner that are in the shadow, from right to left. */
  readonly edges = new IntList();
  /** The shadow's edge cuts short the first of them (1), the last (−1) or neither (0). */
  cutEnd = 0;
  rayX = 0;
  rayY = 0;

  constructor(private readonly mesh: Mesh) {}

  /** 1 if the corner's wall is all to the left of the direction, −1 if to the right, 0 if in line; else `WALL_AHEAD`. */
  sideOfWall(corner: number, dx: number, dy: number): number {
    const { xy, next, wallBefore, epsilon } = this.mesh;
    const ax = xy[2 * next[corner]] - xy[2 * corner];
    const ay = xy[2 * next[corner] + 1] - xy[2 * corner + 1];
    const bx = xy[2 * wallBefore[corner]] - xy[2 * corner];
    const by = xy[2 * wallBefore[corner] + 1] - xy[2 * corner + 1];
    return sideOfWalls(ax, ay, bx, by, dx, dy, epsilon);
  }

  /** Whether a path that arrives in a direction has come through the corner's own wall. */
  isFromBehind(corner: number, dx: number, dy: number): boolean {
    const { xy, next } = this.mesh;
    const isOutward =
      dx * (xy[2 * next[corner] + 1] - xy[2 * corner + 1]) < dy * (xy[2 * next[corner]] - xy[2 * corner]);
    return isOutward && this.sideOfWall(corner, dx, dy) === WALL_AHEAD;
  }

  /** Finds the shadow, for a direction for which `sideOfWall` is not `WALL_AHEAD`. */
  cast(corner: number, dx: number, dy: number): void {
    const { xy, next, previous, twin } = this.mesh;
    const { edges } = this;
    const side = this.sideOfWall(corner, dx, dy);
    const x = xy[2 * corner];
    const y = xy[2 * corner + 1];
    const rayX = dx + side * OVERLAP * dy;
    const rayY = dy - side * OVERLAP * dx;
    this.rayX = rayX;
    this.rayY = rayY;
    this.cutEnd = 0;
    edges.length = 0;
    for (let spoke = corner; spoke >= 0; spoke = twin[previous[spoke]]) {
      const last = previous[spoke];
      let e = next[spoke];
      for (let before = rayX * (xy[2 * e + 1] - y) - rayY * (xy[2 * e] - x); e !== last; e = next[e]) {
        const after = rayX * (xy[2 * next[e] + 1] - y) - rayY * (xy[2 * next[e]] - x);
        if (before <= 0 && after > 0 && this.cutEnd === 0) this.cutEnd = side;
        if (side <= 0 || this.cutEnd > 0) edges.push(e);
        if (this.cutEnd < 0) return;
        before = after;
      }
    }
  }
}

export const WALL_AHEAD = 2;

/** `sideOfWall`, for a corner whose two walls run along a and b. */
export function sideOfWalls(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  dx: number,
  dy: number,
  epsilon: number,
): number {
  // In line means within a small angle, or within an epsilon, which is the larger angle over a short way.
  const size = Math.abs(dx) + Math.abs(dy);
  const slack = 4 * OVERLAP * size + 2 * epsilon;
  const slackA = slack * (Math.abs(ax) + Math.abs(ay)) + 2 * epsilon * size;
  const slackB = slack * (Math.abs(bx) + Math.abs(by)) + 2 * epsilon * size;
  const sideA = dx * ay - dy * ax;
  const sideB = dx * by - dy * bx;
  const left = +(sideA > slackA) | +(sideB > slackB);
  const right = +(sideA < -slackA) | +(sideB < -slackB);
  return left - right + WALL_AHEAD * (left & right);
}

export function isWedge(rightX: number, rightY: number, leftX: number, leftY: number): boolean {
  const size = (Math.abs(rightX) + Math.abs(rightY)) * (Math.abs(leftX) + Math.abs(leftY));
  return rightX * leftY - rightY * leftX > THINNEST_WEDGE * size;
}

/**
 * A point counts as on a ray if moving it, or the ray's end, by an epsilon would put it there; that makes up for the
 * hair-thin wedges that are dropped. This is how much of an epsilon the end may move: little, if the ray is short,
 * or it would swing round and see through walls.
 */
export function playOf(raySize: number, epsilon: number): number {
  return Math.min(1e-5 * raySize, epsilon);
}
