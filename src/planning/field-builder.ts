import FlatQueue from "flatqueue";
import { clipSegment } from "../geometry/clip.js";
import { direction, distance, distanceToSegment, norm, type Point } from "../geometry/point.js";
import { convexHolds, pointAt, ringAt } from "../geometry/polygons.js";
import { counterClockwise, nearestOnRing, type Ring, ringContains, sidesOf } from "../geometry/ring.js";
import type { Mesh } from "./mesh/mesh.js";
import type { Unfolding } from "./mesh/unfolding.js";
import { isWedge, playOf, Shadow, WALL_AHEAD } from "./shadow.js";
import type { Space } from "./space.js";

/**
 * Where a straight stretch of a shortest path ends: a corner, a point of a goal, or a goal's side. A side is met
 * at right angles, so its rays are parallel; `sideX`, `sideY` is then its unit direction, and otherwise zero.
 */
export interface Source {
  readonly x: number;
  readonly y: number;
  readonly sideX: number;
  readonly sideY: number;
  /** The rest of the way, from here. */
  readonly cost: number;
  readonly goal: number;
  /** The mesh's vertex, for a corner; else −1. */
  readonly corner: number;
  /** A cell that it lies in, or on the edge of. */
  readonly cell: number;
  readonly onward: Source | undefined;
}

/**
 * The part of a cell that sees a source, between two rays; the whole cell if they are zero. A ray of a side is
 * written (offset along the side, 1), so that one cross product orders rays of either kind.
 */
interface Window {
  readonly source: Source;
  readonly cell: number;
  /** The edge by which it enters the cell, or −1. */
  readonly entry: number;
  readonly right: Point;
  readonly left: Point;
  /** What the slopes between the source and the cell add to the way: see `Unfolding`. */
  readonly shift: Point;
}

export const isSide = (source: Source): boolean => source.sideX !== 0 || source.sideY !== 0;

function rayTo(source: Source, px: number, py: number): Point {
  const { x, y, sideX, sideY } = source;
  return isSide(source) ? [(px - x) * sideX + (py - y) * sideY, 1] : [px - x, py - y];
}

/** The direction in which the way from a source arrives at a point. */
function arrivalAt(source: Source, px: number, py: number): Point {
  return isSide(source) ? [-source.sideY, source.sideX] : [px - source.x, py - source.y];
}

function costVia(source: Source, px: number, py: number): number {
  const { x, y, sideX, sideY, cost } = source;
  return cost + (isSide(source) ? Math.abs((py - y) * sideX - (px - x) * sideY) : norm(px - x, py - y));
}

const NO_RAY: Point = [0, 0];
const NO_SHIFT: Point = [0, 0];
const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];

/**
 * Spreads windows outward from the goals, corner by corner in order of distance: a shortest path map. It projects as
 * `Wedges` does, by the rules for ties in shadow.ts, but keeps each window and also carries a side's parallel rays.
 */
export class FieldBuilder {
  /** For each cell, the goals that overlap it. */
  readonly goalsIn = new Map<number, number[]>();
  /** For each vertex, its distance and its source. */
  private readonly costs: Float64Array;
  private readonly sources: (Source | undefined)[] = [];
  private readonly windows: Window[] = [];
  private readonly mesh: Mesh;
  private readonly shadow: Shadow;
  private readonly unfolding?: Unfolding;
  /** By how much another way must be shorter to put a window out. */
  private readonly margin: number;
  private readonly queue = new FlatQueue<number>();
  private spreadUpTo = 0;

  constructor(private readonly space: Space) {
    this.mesh = space.mesh;
    this.shadow = new Shadow(space.mesh);
    this.unfolding = space.unfolding;
    // Sight is decided on the plan and length on the slope. Without room for that, windows could put each other out.
    this.margin = 100 * this.mesh.epsilon + (this.unfolding?.mostStretch ?? 0);
    this.costs = new Float64Array(this.mesh.twin.length).fill(Infinity);
  }

  /** A goal of one point that is too near a wall moves to where the agent fits. */
  addGoal(goal: number, ring: Ring, sheet: number): void {
    const { mesh } = this;
    if (ring.length === 1) {
      const footing = this.space.footingAt(ring[0], sheet);
      if (footing) this.addPoint(goal, footing.cell, footing.point);
      return;
    }
    for (const cell of mesh.around(ring, sheet)) {
      let overlaps = ringContains(ring, ...pointAt(mesh.centres, cell));
      for (const [a, b] of sidesOf(counterClockwise(ring))) {
        const part = distance(a, b) > 0 && clipSegment(a, b, ringAt(mesh, cell), mesh.epsilon / 2);
        if (!part) continue;
        overlaps = true;
        // The clip's slack may leave an end a hair behind a wall, from where the wall would hide its own far end.
        for (const end of part)
          this.addPoint(goal, cell, convexHolds(mesh, cell, ...end, 0) ? end : nearestOnRing(ringAt(mesh, cell), end));
        // Seen from the goal, facing out, the side runs from right to left.
        const [sideX, sideY] = direction(b, a);
        const source = {
          x: part[1][0],
          y: part[1][1],
          sideX,
          sideY,
          cost: 0,
          goal,
          corner: -1,
          cell,
          onward: undefined,
        };
        this.windows.push(this.firstWindow(source, cell, [distance(...part), 1], [0, 1]));
      }
      if (overlaps) this.goalsIn.set(cell, [...(this.goalsIn.get(cell) ?? []), goal]);
    }
  }

  /** The windows that may hold the best way from some point. */
  finish(): Window[] {
    const done = new Set<number>();
    this.spread();
    for (let corner = this.queue.pop(); corner !== undefined; corner = this.queue.pop()) {
      if (done.has(corner)) continue;
      done.add(corner);
      this.turnAt(corner);
      this.spread();
    }
    return this.windows.filter((window) => window.entry < 0 || !this.isBeaten(window));
  }

  /** A point on a cell's boundary is seen from all of each cell that shares it. */
  private addPoint(goal: number, first: number, point: Point): void {
    const { mesh } = this;
    const source = {
      x: point[0],
      y: point[1],
      sideX: 0,
      sideY: 0,
      cost: 0,
      goal,
      corner: -1,
      cell: first,
      onward: undefined,
    };
    const cells = new Set([first]);
    for (const cell of cells) {
      this.windows.push(this.firstWindow(source, cell));
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++)
        if (mesh.twin[e] >= 0 && distanceToSegment(...mesh.ends(e), point) <= 4 * mesh.epsilon)
          cells.add(mesh.cellOf[mesh.twin[e]]);
    }
  }

  /** For a cell that holds the source. */
  private firstWindow(source: Source, cell: number, right = NO_RAY, left = NO_RAY): Window {
    const { unfolding } = this;
    const back = (axis: number): number => -(unfolding as Unfolding).stretch(cell, source.x, source.y, axis);
    return { source, cell, entry: -1, right, left, shift: unfolding ? [back(0), back(1)] : NO_SHIFT };
  }

  private costAt({ source, cell, shift }: Window, x: number, y: number): number {
    const { unfolding } = this;
    if (!unfolding) return costVia(source, x, y);
    return costVia(
      source,
      x + shift[0] + unfolding.stretch(cell, x, y, 0),
      y + shift[1] + unfolding.stretch(cell, x, y, 1),
    );
  }

  private spread(): void {
    const { mesh, windows } = this;
    for (; this.spreadUpTo < windows.length; this.spreadUpTo++) {
      const window = windows[this.spreadUpTo];
      const { source, cell, entry, right, left } = window;
      if (entry < 0 && source.corner >= 0) continue;
      const size = (ray: Point): number => (isSide(source) ? 1 : Math.abs(ray[0]) + Math.abs(ray[1]));
      const slack = (edge: Point, ray: Point): number =>
        mesh.epsilon * size(edge) + playOf(size(edge), mesh.epsilon) * size(ray);
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++) {
        const ray = this.rayToVertex(source, e);
        if (cross(right, ray) >= -slack(right, ray) && cross(left, ray) <= slack(left, ray)) this.reach(window, e);
      }
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++) {
        if (e === entry || mesh.twin[e] < 0) continue;
        const [a, b] = [this.rayToVertex(source, e), this.rayToVertex(source, mesh.next[e])];
        this.pass(window, e, cross(right, a) >= 0 ? a : right, cross(left, b) <= 0 ? b : left);
      }
    }
  }

  private turnAt(corner: number): void {
    const { mesh, shadow } = this;
    const onward = this.sources[corner] as Source;
    const [x, y] = pointAt(mesh.xy, corner);
    const [dx, dy] = arrivalAt(onward, x, y);
    if (shadow.sideOfWall(corner, dx, dy) === WALL_AHEAD) return;
    shadow.cast(corner, dx, dy);
    const [cost, { goal }] = [this.costs[corner], onward];
    const source = { x, y, sideX: 0, sideY: 0, cost, goal, corner, cell: mesh.cellOf[corner], onward };
    const edges = shadow.edges.view();
    const edgeOfShadow: Point = [shadow.rayX, shadow.rayY];
    for (const [k, e] of edges.entries()) {
      const cell = mesh.cellOf[e];
      const window = this.firstWindow(source, cell);
      if (k === 0 || cell !== mesh.cellOf[edges[k - 1]]) this.windows.push(window);
      this.reach(window, e);
      this.reach(window, mesh.next[e]);
      const right = k === 0 && shadow.cutEnd > 0 ? edgeOfShadow : this.rayToVertex(source, e);
      const left = k === edges.length - 1 && shadow.cutEnd < 0 ? edgeOfShadow : this.rayToVertex(source, mesh.next[e]);
      if (mesh.twin[e] >= 0) this.pass(window, e, right, left);
    }
  }

  private rayToVertex(source: Source, e: number): Point {
    return rayTo(source, this.mesh.xy[2 * e], this.mesh.xy[2 * e + 1]);
  }

  private reach(window: Window, e: number): void {
    const { xy, vertexOf, isCorner } = this.mesh;
    const vertex = vertexOf[e];
    const cost = this.costAt(window, xy[2 * e], xy[2 * e + 1]);
    if (cost >= this.costs[vertex]) return;
    // A ray's play may show a corner a hair behind its own wall. That way could not turn there, and would put out the true one.
    if (isCorner[vertex] && this.shadow.isFromBehind(vertex, ...arrivalAt(window.source, xy[2 * e], xy[2 * e + 1])))
      return;
    this.costs[vertex] = cost;
    this.sources[vertex] = window.source;
    if (isCorner[vertex]) this.queue.push(vertex, cost);
  }

  private pass({ source, shift: before }: Window, exit: number, right: Point, left: Point): void {
    if (isSide(source) ? this.isEdgeOn(source, exit) : !this.mesh.faces(exit, source.x, source.y)) return;
    const entry = this.mesh.twin[exit];
    const jumps = this.unfolding?.jumps;
    const shift: Point = jumps ? [before[0] + jumps[2 * exit], before[1] + jumps[2 * exit + 1]] : before;
    const window = { source, cell: this.mesh.cellOf[entry], entry, right, left, shift };
    if (isWedge(...right, ...left) && !this.isBeaten(window)) this.windows.push(window);
  }

  private isEdgeOn(side: Source, e: number): boolean {
    return this.rayToVertex(side, e)[0] - this.rayToVertex(side, this.mesh.next[e])[0] < this.mesh.epsilon / 2;
  }

  /** Xin and Wang's (2009) filter: the way by one end of the edge is shorter even at the window's far end. */
  private isBeaten(window: Window): boolean {
    const { source, cell, entry, right, left } = window;
    const { mesh } = this;
    const [leftEnd, rightEnd] = mesh.ends(entry);
    const [leftRay, rightRay] = [rayTo(source, ...leftEnd), rayTo(source, ...rightEnd)];
    const length = norm(
      distance(leftEnd, rightEnd),
      mesh.heightAt(cell, ...leftEnd) - mesh.heightAt(cell, ...rightEnd),
    );
    const beats = (ray: Point, fromLeft: boolean): boolean => {
      const t = Math.max(0, Math.min(1, cross(ray, leftRay) / (cross(ray, leftRay) - cross(ray, rightRay))));
      const via = fromLeft
        ? this.costs[mesh.vertexOf[entry]] + t * length
        : this.costs[mesh.vertexOf[mesh.next[entry]]] + (1 - t) * length;
      const [x, y] = [0, 1].map((k) => leftEnd[k] + t * (rightEnd[k] - leftEnd[k]));
      return via < this.costAt(window, x, y) - this.margin;
    };
    return beats(right, true) || beats(left, false);
  }
}
