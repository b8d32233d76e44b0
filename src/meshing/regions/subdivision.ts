import { norm, orient, type Point } from "../../geometry/point.js";

// What a half-edge is. A half-edge has its face on the left.
/** Outside the floor, or not yet known to be on it. */
export const UNUSED = 0;
/** On the floor's outline. */
export const WALL = 1;
/** The other half of a wall. */
export const BEHIND_WALL = 2;
/** Between two faces of the floor. */
export const INNER = 3;
/** Between two rooms. It is never removed or moved. */
export const DOOR = 4;

/** A plane cut into faces, as half-edges. The two halves of an edge are `e` and `e ^ 1`, whatever is done to it. */
export class Subdivision {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly origin: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly kind: Uint8Array;
  vertexCount = 0;
  halfEdgeCount = 0;

  constructor(vertexCapacity: number, halfEdgeCapacity: number) {
    this.x = new Float64Array(vertexCapacity);
    this.y = new Float64Array(vertexCapacity);
    this.origin = new Int32Array(halfEdgeCapacity);
    this.next = new Int32Array(halfEdgeCapacity).fill(-1);
    this.previous = new Int32Array(halfEdgeCapacity);
    this.kind = new Uint8Array(halfEdgeCapacity);
  }

  link(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }

  /** Whether the face of `e` is part of the floor. */
  isOnFloor(e: number): boolean {
    return this.kind[e] !== UNUSED && this.kind[e] !== BEHIND_WALL;
  }

  /** Whether `e` is either half of a wall or a door. */
  isFixed(e: number): boolean {
    return this.kind[e] !== UNUSED && this.kind[e] !== INNER;
  }

  /** The wall that starts where `e`, a half-edge on the floor, ends. */
  wallAfter(e: number): number {
    let wall = this.next[e];
    while (this.kind[wall] !== WALL) wall = this.next[wall ^ 1];
    return wall;
  }

  /** The wall that ends where `e`, a half-edge on the floor, starts. */
  wallBefore(e: number): number {
    let wall = this.previous[e];
    while (this.kind[wall] !== WALL) wall = this.previous[wall ^ 1];
    return wall;
  }

  /** Where `e` starts. */
  start(e: number): Point {
    return [this.x[this.origin[e]], this.y[this.origin[e]]];
  }

  orient(a: number, b: number, c: number): number {
    const { x, y } = this;
    return orient(x[a], y[a], x[b], y[b], x[c], y[c]);
  }

  distance(a: number, b: number): number {
    return norm(this.x[b] - this.x[a], this.y[b] - this.y[a]);
  }

  length(e: number): number {
    return this.distance(this.origin[e], this.origin[e ^ 1]);
  }

  /** Whether a, b, c turn left or go straight on. The slack is for points off the lattice; on it, this is exact. */
  isConvex(a: number, b: number, c: number): boolean {
    const { x, y } = this;
    const turn = this.orient(a, b, c);
    return turn > 1e-7 || (turn > -1e-7 && (x[b] - x[a]) * (x[c] - x[b]) + (y[b] - y[a]) * (y[c] - y[b]) > 0);
  }

  /** Whether the two faces at the origin of `e` would make a convex corner there without it. */
  isSpareAtOrigin(e: number): boolean {
    const { origin, next, previous } = this;
    return this.isConvex(origin[previous[e]], origin[e], origin[next[e ^ 1] ^ 1]);
  }

  /** Whether `e` lies between two faces whose union is convex. */
  isRemovable(e: number): boolean {
    return this.kind[e] === INNER && this.isSpareAtOrigin(e) && this.isSpareAtOrigin(e ^ 1);
  }

  remove(e: number): void {
    this.detach(e);
    this.detach(e ^ 1);
    this.kind[e] = UNUSED;
    this.kind[e ^ 1] = UNUSED;
  }

  /** Moves the origin of `e` to the origin of `before`, in the corner of the face that `before` bounds. */
  moveOrigin(e: number, before: number): void {
    this.detach(e);
    this.link(this.previous[before], e);
    this.link(e ^ 1, before);
    this.origin[e] = this.origin[before];
  }

  /** Turns the diagonal of two triangles. */
  flip(e: number): void {
    const { origin, next, previous } = this;
    const twin = e ^ 1;
    const a = next[e];
    const b = previous[e];
    const c = next[twin];
    const d = previous[twin];
    origin[e] = origin[d];
    origin[twin] = origin[b];
    this.link(e, b);
    this.link(b, c);
    this.link(c, e);
    this.link(twin, d);
    this.link(d, a);
    this.link(a, twin);
  }

  /** Puts a new vertex on a wall and returns the wall's second part; −1 if there is no room for more. */
  splitWall(e: number, x: number, y: number): number {
    if (this.vertexCount === this.x.length || this.halfEdgeCount === this.origin.length) return -1;
    const vertex = this.vertexCount++;
    const rest = this.halfEdgeCount;
    this.halfEdgeCount += 2;
    this.x[vertex] = x;
    this.y[vertex] = y;
    this.origin[rest] = vertex;
    this.origin[rest ^ 1] = this.origin[e ^ 1];
    this.origin[e ^ 1] = vertex;
    this.kind[rest] = WALL;
    this.kind[rest ^ 1] = BEHIND_WALL;
    this.link(rest, this.next[e]);
    this.link(e, rest);
    return rest;
  }

  private detach(e: number): void {
    this.link(this.previous[e], this.next[e ^ 1]);
  }
}
