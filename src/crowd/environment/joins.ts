import { direction, distance, norm, type Point } from "../../geometry/point.js";
import type { Mesh } from "../../planning/mesh/mesh.js";

/** The straight edge along which one steps from a sheet onto another. The sheet that it leads from is on its left. */
export class Join {
  private readonly x: number;
  private readonly y: number;
  private readonly alongX: number;
  private readonly alongY: number;
  private readonly length: number;

  constructor(
    readonly to: number,
    a: Point,
    b: Point,
    /** A point that is this far past the edge may still count as before it. */
    readonly slack: number,
  ) {
    [this.x, this.y] = a;
    [this.alongX, this.alongY] = direction(a, b);
    this.length = distance(a, b);
  }

  /** How far a point is before the edge's line; negative beyond it. */
  before(x: number, y: number): number {
    return this.alongX * (y - this.y) - this.alongY * (x - this.x);
  }

  /** How far a point is from the edge; Infinity from behind, where no straight walk leads over it. */
  distanceFrom(x: number, y: number): number {
    const before = this.before(x, y);
    return before < -this.slack ? Infinity : norm(before, this.aside(x, y));
  }

  /** The part of a move after which it steps over the edge; Infinity if it does not. */
  crossing(x: number, y: number, toX: number, toY: number): number {
    const after = this.before(toX, toY);
    if (after >= 0) return Infinity;
    const before = this.before(x, y);
    if (before < -this.slack) return Infinity;
    const part = before > 0 ? before / (before - after) : 0;
    return this.aside(x + part * (toX - x), y + part * (toY - y)) <= this.slack ? part : Infinity;
  }

  private aside(x: number, y: number): number {
    const along = this.alongX * (x - this.x) + this.alongY * (y - this.y);
    return Math.max(0, -along, along - this.length);
  }
}

/** A stretch of a straight walk that is on one sheet, between two parts of the whole. */
interface Leg {
  readonly sheet: number;
  readonly from: number;
  readonly to: number;
}

/**
 * Where a building's storeys, flights and landings meet. A straight line changes sheet only there, so they say which
 * sheet a move ends on, and who is beside whom. They know nothing of walls.
 */
export class Joins {
  /** For each sheet, those that lead off it. */
  readonly from: readonly (readonly Join[])[];
  /** What `next` found. */
  private part = 0;

  constructor(mesh: Mesh) {
    const ends = mesh.sheets.map(() => new Map<number, Point[]>());
    for (const [e, twin] of mesh.twin.entries()) {
      if (!mesh.isJoin(e)) continue;
      const [own, other] = [ends[mesh.sheetOf[mesh.cellOf[e]]], mesh.sheetOf[mesh.cellOf[twin]]];
      own.set(other, [...(own.get(other) ?? []), ...mesh.ends(e)]);
    }
    // Two sheets meet along one edge of a flight, which the mesh may have in several pieces.
    this.from = ends.map((others) =>
      [...others].map(([to, points]) => {
        const [ux, uy] = direction(points[0], points[1]);
        points.sort((a, b) => (a[0] - b[0]) * ux + (a[1] - b[1]) * uy);
        return new Join(to, points[0], points[points.length - 1], 10 * mesh.epsilon);
      }),
    );
  }

  /** The sheet on which a straight move ends. */
  follow(sheet: number, x: number, y: number, toX: number, toY: number): number {
    let reached = sheet;
    this.part = 0;
    for (let left = this.from.length, onto = sheet; onto >= 0 && left > 0; left--) {
      reached = onto;
      onto = this.next(reached, x, y, toX, toY);
    }
    return reached;
  }

  legs(first: number, a: Point, b: Point): Leg[] {
    const legs: Leg[] = [];
    this.part = 0;
    for (let sheet = first; sheet >= 0 && legs.length < this.from.length; ) {
      const from = this.part;
      const onto = this.next(sheet, ...a, ...b);
      legs.push({ sheet, from, to: onto < 0 ? 1 : this.part });
      sheet = onto;
    }
    return legs;
  }

  /** Lists a sheet, and then those that a straight move of up to `range` from a point on it may end on. Gives the count. */
  inRange(sheet: number, x: number, y: number, range: number, found: Int32Array): number {
    let count = 1;
    found[0] = sheet;
    for (let k = 0; k < count; k++)
      for (const join of this.from[found[k]]) {
        if (join.distanceFrom(x, y) >= range) continue;
        let known = 0;
        while (known < count && found[known] !== join.to) known++;
        if (known === count) found[count++] = join.to;
      }
    return count;
  }

  /** The sheet that a move steps onto from this one, after the part of it that has been followed; or −1. */
  private next(sheet: number, x: number, y: number, toX: number, toY: number): number {
    let first = Infinity;
    let onto = -1;
    for (const join of this.from[sheet]) {
      const part = join.crossing(x, y, toX, toY);
      if (part >= first || part < this.part) continue;
      first = part;
      onto = join.to;
    }
    if (onto >= 0) this.part = first;
    return onto;
  }
}
