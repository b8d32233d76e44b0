import { distance, lerp, nearestOnSegment, type Point, type Segment } from "../../geometry/point.js";
import { INNER, type Subdivision } from "../regions/subdivision.js";
import { Ruler } from "./ruler.js";

/** The floor has widened when it is wider than the opening by this share of it, or of a usual door if that is more. */
const WIDENING = 0.25;
/** It must do so within this many doors of the opening: half the depth of the thickest wall. */
const DEEPEST = 0.8;
/** In door widths: the same at the picture's edge, where only the end of a wall makes a doorway. */
const DEEPEST_AT_BORDER = DEEPEST / 2;
/** At how many depths the width is measured. Fewer tell thin walls from thick ones less well; more cost time. */
const DEPTHS_TRIED = 8;
/** A hall is at least this many times as wide and deep as a corridor that opens into it. */
const HALL = 2.5;
/** A corridor is at least this many times as long as it is wide. */
const CORRIDOR = 1.5;
/** In its own widths: how often a corridor's width is checked. A longer step could pass over a side opening. */
const CORRIDOR_STEP = 0.5;
/** In door widths: anything narrower is a slot, and no corridor. */
const NARROWEST_CORRIDOR = 0.5;
/** In pixels: lines across a doorway that differ by less are equally narrow, so the door goes midway between them. */
const SAME_WIDTH = 0.25;
/**
 * An edge still runs from jamb to jamb if its ends are askew by a door's width divided by this. That is a little more
 * than the spacing of the corners along walls, which need not face each other.
 */
const ASKEW_PER_DOOR = 3;
/** In pixels: a smaller cross product of a side and a ray's direction is rounding error, and the two are parallel. */
const PARALLEL = 1e-9;

/** An opening through a wall's whole depth. */
export interface Doorway {
  /** The narrow place at which it was found. */
  readonly edge: number;
  /** All the edges between its jambs. */
  readonly edges: readonly number[];
  /** Across the middle of its narrowest part. */
  readonly line: Segment;
}

/** Looks at the narrow places of a triangulated floor. Those that have been shut are walls to all later looks. */
export class Narrows {
  private readonly isShut: Uint8Array;

  /** `door` is the width of a usual door, in pixels. */
  constructor(
    private readonly mesh: Subdivision,
    private readonly door: number,
    private readonly picture: { readonly width: number; readonly height: number },
  ) {
    this.isShut = new Uint8Array(mesh.halfEdgeCount / 2);
  }

  /** Whether no corner is in the circle on `e` as a diameter. The distance to walls has its saddles on such edges. */
  isNarrowPlace(e: number): boolean {
    const { x, y, origin, previous, kind } = this.mesh;
    const [a, b] = [origin[e], origin[e ^ 1]];
    const isOutside = (c: number): boolean => (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]) >= 0;
    return kind[e] === INNER && isOutside(origin[previous[e]]) && isOutside(origin[previous[e ^ 1]]);
  }

  /** The depth of wall that `e` leads through, if the floor widens on both sides of it; else infinite. */
  doorDepth(e: number): number {
    const depth = this.depthToWidening(e);
    return depth === Infinity ? depth : depth + this.depthToWidening(e ^ 1);
  }

  /** How far to the left of `e` a hall begins, if a corridor runs off to its right; else infinite. */
  mouthDepth(e: number): number {
    const width = this.mesh.length(e);
    const size = HALL * width;
    if (width < NARROWEST_CORRIDOR * this.door || this.endsAtBorder(e) || this.widthAt(e, size, size) < size)
      return Infinity;
    for (let widths = CORRIDOR_STEP; widths <= CORRIDOR; widths += CORRIDOR_STEP) {
      const across = this.widthAt(e ^ 1, widths * width, size);
      if (Math.abs(across - width) > WIDENING * width) return Infinity;
    }
    return this.depthToWidening(e);
  }

  /** Shuts the doorway that `e` is in. */
  shut(e: number): Doorway {
    const edges = [
      ...this.edgesBeyond(e ^ 1)
        .map((f) => f ^ 1)
        .reverse(),
      e,
      ...this.edgesBeyond(e),
    ];
    for (const f of edges) this.isShut[f >> 1] = 1;
    const lines = edges.map((f) => this.tightened(f));
    const least = lines.reduce((most, line) => Math.min(most, distance(...line)), Infinity);
    const narrowest = lines.filter((line) => distance(...line) < least + SAME_WIDTH);
    const [first, last] = [narrowest[0], narrowest[narrowest.length - 1]];
    return { edge: e, edges, line: [lerp(first[0], last[0], 0.5), lerp(first[1], last[1], 0.5)] };
  }

  /** Whether a doorway is still a door now that others have been shut. If not, it is left open. */
  confirm({ edge, edges }: Doorway): boolean {
    for (const e of edges) this.isShut[e >> 1] = 0;
    if (this.doorDepth(edge) === Infinity) return false;
    for (const e of edges) this.isShut[e >> 1] = 1;
    return true;
  }

  private depthToWidening(e: number): number {
    const width = this.mesh.length(e);
    // The picture's edge is a jamb only opposite a wall's end, or a building's corner would cut the outdoors in two.
    const [more, deepest] = this.endsAtBorder(e)
      ? [this.door, DEEPEST_AT_BORDER]
      : [WIDENING * Math.max(width, this.door), DEEPEST];
    const wide = width + more;
    // A door already shut within its circle means that this is no narrow place any more.
    if (this.isShut[e >> 1] || this.widthAt(e, width / 2, 1) === 0) return Infinity;
    for (let k = 1; k <= DEPTHS_TRIED; k++) {
      const depth = (deepest * this.door * k) / DEPTHS_TRIED;
      if (this.widthAt(e, depth, wide) >= wide) return depth;
    }
    return Infinity;
  }

  private endsAtBorder(e: number): boolean {
    const { width, height } = this.picture;
    return [this.mesh.start(e), this.mesh.start(e ^ 1)].some(
      ([x, y]) => x === 0 || y === 0 || x === width || y === height,
    );
  }

  /** The floor's width parallel to `e`, at a depth to the left of its middle; 0 if a wall comes first. */
  private widthAt(e: number, depth: number, enough: number): number {
    const ruler = new Ruler([this.mesh.start(e), this.mesh.start(e ^ 1)]);
    const [ux, uy] = ruler.unit;
    const { face, length } = this.cast(e, ruler.at(ruler.length / 2), -uy, ux, depth);
    if (length < depth) return 0;
    const from = ruler.at(ruler.length / 2, depth);
    return this.cast(face, from, ux, uy, enough).length + this.cast(face, from, -ux, -uy, enough).length;
  }

  /** Follows a ray from a point in the triangle of `start`, to a wall or for `most` pixels. */
  private cast(start: number, [px, py]: Point, dx: number, dy: number, most: number): { face: number; length: number } {
    const { x, y, origin, next, kind } = this.mesh;
    for (let face = start; ; ) {
      let out = -1;
      let length = most;
      for (let k = 0, e = face; k < 3; k++, e = next[e]) {
        const a = origin[e];
        const b = origin[e ^ 1];
        const rate = (y[b] - y[a]) * dx - (x[b] - x[a]) * dy;
        if (rate < PARALLEL) continue;
        const reached = ((x[b] - x[a]) * (py - y[a]) - (y[b] - y[a]) * (px - x[a])) / rate;
        if (reached >= length) continue;
        out = e;
        length = reached;
      }
      if (out < 0 || kind[out] !== INNER || this.isShut[out >> 1]) return { face, length };
      face = out ^ 1;
    }
  }

  /** The edges to the left of `e` that join the same two jambs, nearest first. */
  private edgesBeyond(e: number): number[] {
    const { mesh } = this;
    const { next, previous, kind } = mesh;
    const ruler = new Ruler([mesh.start(e), mesh.start(e ^ 1)]);
    const longest = Math.hypot(ruler.length + 1, this.door / ASKEW_PER_DOOR);
    const edges: number[] = [];
    let count = 0;
    for (let f = e; (kind[next[f]] === INNER) !== (kind[previous[f]] === INNER); edges.push(f)) {
      f = (kind[next[f]] === INNER ? next[f] : previous[f]) ^ 1;
      const depth = Math.abs(ruler.across(lerp(mesh.start(f), mesh.start(f ^ 1), 0.5)));
      if (f === e || this.isShut[f >> 1] || depth > DEEPEST * this.door) break;
      if (mesh.length(f) <= longest) count = edges.length + 1;
    }
    // Diagonals through the doorway are longer, and count only if an edge from jamb to jamb comes after them.
    return edges.slice(0, count);
  }

  /** The shortest line from an end of `e` to the walls that meet at its other end. */
  private tightened(e: number): Segment {
    const { mesh } = this;
    const nearest = (f: number): Point[] =>
      [mesh.wallBefore(f), mesh.wallAfter(f ^ 1)].map((wall) =>
        nearestOnSegment(mesh.start(wall), mesh.start(wall ^ 1), mesh.start(f ^ 1)),
      );
    const lines = [
      ...nearest(e).map((point): Segment => [point, mesh.start(e ^ 1)]),
      ...nearest(e ^ 1).map((point): Segment => [mesh.start(e), point]),
    ];
    return lines.sort((a, b) => distance(...a) - distance(...b))[0];
  }
}
