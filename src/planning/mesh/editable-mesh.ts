import { enlarged } from "../../base/enlarged.js";
import { IntList } from "../../base/int-list.js";
import { norm, orient } from "../../geometry/point.js";
import { Mesh } from "./mesh.js";
import type { Stencil } from "./stencil.js";

/** Carving a plan for a radius makes about this many edges for each that it had. */
const GROWTH = 8;

/**
 * A mesh whose cells can be cut along lines, removed and merged again. A cut adds its vertices to the neighbours
 * too, so the cells go on meeting edge to edge whatever rounding does. A face is named by any one of its edges, and
 * the first edges are those of the original mesh.
 */
export class EditableMesh {
  /** x, y of each edge's start. */
  xy: Float64Array;
  next: Int32Array;
  /** What the last cut left on its right, or −1. */
  offcut = -1;
  private previous: Int32Array;
  private twin: Int32Array;
  /** The cell of the original mesh that each edge's face is a part of; −1 once the edge is gone. */
  private parent: Int32Array;
  private count: number;
  /** During a cut: how far to the left of it each edge of the face starts. */
  private sides: Float64Array;

  constructor(private readonly mesh: Mesh) {
    this.count = mesh.next.length;
    const room = GROWTH * this.count;
    this.xy = enlarged(mesh.xy, 2 * room);
    this.next = enlarged(mesh.next, room);
    this.previous = enlarged(mesh.previous, room);
    this.twin = enlarged(mesh.twin, room);
    this.parent = enlarged(mesh.cellOf, room);
    this.sides = new Float64Array(room);
  }

  /** Cuts a face along a side of a stencil. Returns the part on the left, or −1; that on the right is `offcut`. */
  cut(face: number, stencil: Stencil, side: number): number {
    // Two edges may be split, each with its twin, and the cut has two.
    if (this.count + 6 > this.next.length) this.grow();
    const { xy, next, previous, sides } = this;
    let leftmost = face;
    let rightmost = face;
    let e = face;
    do {
      sides[e] = stencil.leftOf(side, xy[2 * e], xy[2 * e + 1]);
      if (sides[e] > sides[leftmost]) leftmost = e;
      if (sides[e] < sides[rightmost]) rightmost = e;
      e = next[e];
    } while (e !== face);
    const isAllRight = sides[leftmost] <= this.mesh.epsilon;
    this.offcut = isAllRight ? face : -1;
    if (isAllRight) return -1;
    if (sides[rightmost] >= -this.mesh.epsilon) return face;

    const intoRight = this.crossing(leftmost, 1);
    const intoLeft = this.crossing(rightmost, -1);
    const left = this.add(intoRight, this.parent[face]);
    const right = this.add(intoLeft, this.parent[face]);
    this.pair(left, right);
    this.link(previous[intoRight], left);
    this.link(previous[intoLeft], right);
    this.link(left, intoLeft);
    this.link(right, intoRight);
    this.offcut = right;
    return left;
  }

  remove(face: number): void {
    const { next, twin, parent } = this;
    for (let e = face; parent[e] >= 0; e = next[e]) {
      if (twin[e] >= 0) twin[twin[e]] = -1;
      parent[e] = -1;
    }
  }

  /** Merges the pieces of each original cell where they are convex together, and numbers what is left. */
  finish(): Mesh {
    const live = new IntList(this.count);
    for (let e = 0; e < this.count; e++) if (this.parent[e] >= 0) live.push(e);
    for (let changed = true; changed; ) {
      changed = this.dissolveVertices(live);
      if (this.mergeFaces(live)) changed = true;
    }
    return this.numbered(this.byParent(live));
  }

  /** The edge that starts where the boundary, followed from an extreme vertex, comes to the line. */
  private crossing(extreme: number, sign: number): number {
    const { xy, next, twin, parent, sides } = this;
    const { epsilon } = this.mesh;
    let e = extreme;
    while (sign * sides[next[e]] > epsilon) e = next[e];
    const end = next[e];
    if (sign * sides[end] >= -epsilon) return end;

    const t = sides[e] / (sides[e] - sides[end]);
    const rest = this.add(e, parent[e]);
    xy[2 * rest] += (xy[2 * end] - xy[2 * e]) * t;
    xy[2 * rest + 1] += (xy[2 * end + 1] - xy[2 * e + 1]) * t;
    this.link(rest, end);
    this.link(e, rest);
    const across = twin[e];
    if (across < 0) return rest;
    const restAcross = this.add(rest, parent[across]);
    this.link(restAcross, next[across]);
    this.link(across, restAcross);
    this.pair(rest, across);
    this.pair(e, restAcross);
    return rest;
  }

  /** A new edge that starts where another does. */
  private add(like: number, parent: number): number {
    const e = this.count++;
    this.xy[2 * e] = this.xy[2 * like];
    this.xy[2 * e + 1] = this.xy[2 * like + 1];
    this.twin[e] = -1;
    this.parent[e] = parent;
    return e;
  }

  private grow(): void {
    const room = 2 * this.next.length;
    this.xy = enlarged(this.xy, 2 * room);
    this.next = enlarged(this.next, room);
    this.previous = enlarged(this.previous, room);
    this.twin = enlarged(this.twin, room);
    this.parent = enlarged(this.parent, room);
    this.sides = new Float64Array(room);
  }

  private link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  private pair(a: number, b: number): void {
    this.twin[a] = b;
    this.twin[b] = a;
  }

  /** How far the corner at the start of `b` bulges out of its face; negative if it is dented. */
  private bulge(a: number, b: number, c: number): number {
    const { xy } = this;
    const ax = xy[2 * a];
    const ay = xy[2 * a + 1];
    const bx = xy[2 * b];
    const by = xy[2 * b + 1];
    const cx = xy[2 * c];
    const cy = xy[2 * c + 1];
    const onward = (bx - ax) * (cx - bx) + (by - ay) * (cy - by) > 0;
    const bulge = -orient(ax, ay, cx, cy, bx, by) / norm(cx - ax, cy - ay);
    return onward || bulge > this.mesh.epsilon ? bulge : -Infinity;
  }

  /** Also drops the edges that are gone from the list. */
  private dissolveVertices(live: IntList): boolean {
    const { parent } = this;
    const { data, length } = live;
    let changed = false;
    for (let k = 0; k < length; k++) if (parent[data[k]] >= 0 && this.dissolveStart(data[k])) changed = true;
    live.length = 0;
    for (let k = 0; k < length; k++) if (parent[data[k]] >= 0) data[live.length++] = data[k];
    return changed;
  }

  /** Drops the vertex at an edge's start if it lies straight between two walls, or between two faces alone. */
  private dissolveStart(e: number): boolean {
    const { next, twin, parent } = this;
    const before = this.previous[e];
    const across = twin[e];
    if (twin[before] !== (across < 0 ? -1 : next[across])) return false;
    if (next[next[e]] === before || (across >= 0 && next[next[next[across]]] === across)) return false;
    if (!(Math.abs(this.bulge(before, e, next[e])) <= this.mesh.epsilon / 8)) return false;
    this.link(before, next[e]);
    parent[e] = -1;
    if (across >= 0) {
      parent[next[across]] = -1;
      this.link(across, next[next[across]]);
      this.pair(before, across);
    }
    return true;
  }

  /** Undoes the longest cuts first. Merging only widens corners, so a cut that is needed now need not be sorted. */
  private mergeFaces({ data, length }: IntList): boolean {
    const { xy, next, previous, twin, parent, sides: lengths } = this;
    const cuts: number[] = [];
    for (let k = 0; k < length; k++) {
      const e = data[k];
      if (twin[e] < e || parent[twin[e]] !== parent[e] || !this.isSpare(e)) continue;
      lengths[e] = norm(xy[2 * next[e]] - xy[2 * e], xy[2 * next[e] + 1] - xy[2 * e + 1]);
      cuts.push(e);
    }
    for (const e of cuts.sort((a, b) => lengths[b] - lengths[a])) {
      if (!this.isSpare(e)) continue;
      this.link(previous[e], next[twin[e]]);
      this.link(previous[twin[e]], next[e]);
      parent[e] = -1;
      parent[twin[e]] = -1;
    }
    return cuts.length > 0;
  }

  /** Whether the faces on the two sides of an edge are convex together. */
  private isSpare(e: number): boolean {
    return this.isSpareAtStart(e) && this.isSpareAtStart(this.twin[e]);
  }

  private isSpareAtStart(e: number): boolean {
    const { next, previous, twin } = this;
    const onward = next[twin[e]];
    return twin[previous[e]] !== onward && this.bulge(previous[e], e, next[onward]) >= -this.mesh.epsilon / 8;
  }

  private byParent({ data, length }: IntList): Int32Array {
    const { parent } = this;
    const first = new Int32Array(this.mesh.cellCount + 1);
    for (let k = 0; k < length; k++) first[parent[data[k]] + 1]++;
    for (let cell = 1; cell < first.length; cell++) first[cell] += first[cell - 1];
    const sorted = new Int32Array(length);
    for (let k = 0; k < length; k++) sorted[first[parent[data[k]]]++] = data[k];
    return sorted;
  }

  private numbered(edges: Int32Array): Mesh {
    const { next } = this;
    const numberOf = new Int32Array(this.count).fill(-1);
    const xy = new Float64Array(2 * edges.length);
    const twin = new Int32Array(edges.length);
    const [start, parents] = [new IntList(), new IntList()];
    for (let k = 0, count = 0; k < edges.length; k++) {
      if (numberOf[edges[k]] >= 0) continue;
      start.push(count);
      parents.push(this.parent[edges[k]]);
      for (let e = edges[k]; numberOf[e] < 0; e = next[e]) {
        xy[2 * count] = this.xy[2 * e];
        xy[2 * count + 1] = this.xy[2 * e + 1];
        twin[count] = this.twin[e];
        numberOf[e] = count++;
      }
    }
    start.push(edges.length);
    for (let e = 0; e < twin.length; e++) if (twin[e] >= 0) twin[e] = numberOf[twin[e]];
    const parentOf = parents.view().slice();
    const { sheets, sheetOf, epsilon } = this.mesh;
    const stacking = { sheets, sheetOf: parentOf.map((cell) => sheetOf[cell]) };
    return new Mesh({ start: start.view().slice(), xy }, twin, parentOf, epsilon, stacking);
  }
}
