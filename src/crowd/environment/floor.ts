import { distance, lerp, type Point, type Segment } from "../../geometry/point.js";
import type { Shape } from "../../geometry/shape.js";
import { contactWithWall } from "../../geometry/sweep.js";
import type { Space } from "../../planning/space.js";
import type { Join, Joins } from "./joins.js";
import { Walls } from "./walls.js";

/** A point of a storey, a flight or a landing. The open plane, and a graph without storeys, have the one sheet 0. */
export interface Place {
  readonly point: Point;
  readonly sheet: number;
}

/** Stairs that nobody may step onto. Those who are on one still walk off it, as if it were open. */
interface ShutStairs {
  readonly sheets: ReadonlySet<number>;
  /** The same cells as the floor's, with the stairs open. */
  readonly space: Space;
}

/** What bodies walk on and bump into, while no obstacle, door or stair changes. */
export class Floor {
  /** For each sheet. */
  readonly walls: readonly Walls[];

  /** @param joins Absent where there is one sheet. */
  constructor(
    readonly space: Space,
    readonly joins?: Joins,
    readonly shut?: ShutStairs,
  ) {
    const { mesh } = space;
    const edges = mesh.sheets.map((): number[] => []);
    for (const [e, cell] of mesh.cellOf.entries()) {
      const sheet = mesh.sheetOf[cell];
      if ((shut?.sheets.has(sheet) ? shut.space.mesh : mesh).twin[e] < 0) edges[sheet].push(e);
    }
    this.walls = edges.map((own) => new Walls(mesh, own));
  }

  /** The cell that holds a place, or −1. */
  cellAt({ point, sheet }: Place): number {
    return this.space.locate(point[0], point[1], sheet);
  }

  /** Whether a shape is on the floor, clear of walls. */
  hasRoomFor(shape: Shape, sheet: number): boolean {
    const { position: point, radius } = shape;
    return (
      this.cellAt({ point, sheet }) >= 0 &&
      !this.wallsNear(point, point, radius, sheet).some((wall) => shape.meets(wall))
    );
  }

  /** Every wall within `range` of a segment of a sheet, and some more: its own, and those just over its joins. */
  wallsNear(a: Point, b: Point, range: number, sheet: number): Segment[] {
    const of = (walls: Walls): Segment[] => walls.near(a, b, range).map((wall) => walls.segment(wall));
    const beyond = (this.joins?.from[sheet] ?? [])
      .filter((join) => Math.min(join.distanceFrom(...a), join.distanceFrom(...b)) <= range + distance(a, b) / 2)
      .flatMap((join) => of(this.walls[join.to]).flatMap((wall) => partBeyond(join, wall)));
    return [...of(this.walls[sheet]), ...beyond];
  }

  /** The first wall that a moving disc touches, and after what part of the move. */
  firstContact(start: Place, end: Point, radius: number): { part: number; wall: Segment } | undefined {
    for (const leg of this.joins?.legs(start.sheet, start.point, end) ?? [{ sheet: start.sheet, from: 0, to: 1 }]) {
      const from = lerp(start.point, end, leg.from);
      const to = leg.to === 1 ? end : lerp(start.point, end, leg.to);
      const [x, y] = from;
      let first: { part: number; wall: Segment } | undefined;
      for (const wall of this.wallsNear(from, to, radius, leg.sheet)) {
        const [a, b] = wall;
        const part = contactWithWall(to[0] - x, to[1] - y, a[0] - x, a[1] - y, b[0] - x, b[1] - y, radius);
        if (part < (first?.part ?? Infinity)) first = { part, wall };
      }
      if (first) return { part: leg.from + first.part * (leg.to - leg.from), wall: first.wall };
    }
    return undefined;
  }
}

/** What a wall of the next sheet has before the join lies over or under this one. */
function partBeyond(join: Join, [a, b]: Segment): Segment[] {
  const [first, second] = [join.before(...a), join.before(...b)];
  if (Math.min(first, second) >= -join.slack) return [];
  const cut = lerp(a, b, first / (first - second));
  return [[first > 0 ? cut : a, second > 0 ? cut : b]];
}
