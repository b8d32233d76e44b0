import {
  direction,
  distance,
  distanceToSegment,
  lerp,
  nearestOnSegment,
  type Point,
  type Segment,
} from "../../geometry/point.js";
import { band, type Ring, ringContains, sidesOf } from "../../geometry/ring.js";
import { Frame } from "../../graph/frame.js";
import type { Door, Room } from "../../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import type { PlanSymbol } from "../../graph/plan-facts.js";
import { segmentInWorld } from "../../meshing/pipeline/layout.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { Probe } from "../../meshing/storeys/open-wall.js";
import { stairMarksOf, withStairMarks } from "../../meshing/storeys/stair-symbols.js";
import type { Draft, StoreyPlan } from "../../meshing/storeys/storey-plan.js";
import type { RoomScene } from "../../picture/room-scene.js";
import { storeyScene } from "../../picture/storey-scene.js";
import { newMark, type Opening, rounded } from "./building.js";
import { doorPixels } from "./door-width.js";
import { type Fit, fitAcrossGap, fitOpening } from "./fit-opening.js";
import type { Nook } from "./trapped.js";
import { yardsAmong } from "./yards.js";

/** One storey of a build, and what lies where on it. Places and lengths are in world units. */
export class StoreyView {
  readonly scene: RoomScene;
  readonly frame: Frame;
  /** The width of the plan's usual door. */
  readonly doorWidth: number;
  /** The outlines of the rooms, and of the ground that was left out. */
  readonly outlines: readonly Ring[];
  readonly yards: readonly Ring[];
  private readonly sides: readonly Segment[];

  constructor(
    graph: Euclidean2DNavigationGraph,
    storey: number,
    readonly plan: StoreyPlan,
    readonly draft: Draft,
    readonly trapped: ReadonlyMap<Room, number>,
    readonly nooks: readonly Nook[],
  ) {
    this.scene = storeyScene(graph, storey);
    this.frame = new Frame(plan.scale, plan.origin, plan.yaw);
    this.doorWidth = doorPixels(plan) * plan.scale;
    this.outlines = [...this.scene.rooms.flatMap(({ rings }) => rings), ...(this.graph.attributes.dropped ?? [])];
    this.yards = yardsAmong(this.graph.attributes.dropped, plan);
    this.sides = this.outlines.flatMap(sidesOf);
  }

  /** The storey alone. */
  get graph(): Euclidean2DNavigationGraph {
    return this.scene.graph;
  }

  /** The stairs, lifts and voids that the plan shows, and the voids that edits made. */
  get symbols(): readonly PlanSymbol[] {
    return this.graph.attributes.symbols ?? [];
  }

  round(point: Point): Point {
    return rounded(point, this.plan.scale);
  }

  ringsOf(room: Room): readonly Ring[] {
    return this.scene.rooms[this.graph.rooms.indexOf(room)]?.rings ?? [];
  }

  /** A stair's own doors go with the stair, so they are not found. */
  doorNear(point: Point, reach: number): Door | undefined {
    const gap = ({ segment }: Door): number => distanceToSegment(...segment, point);
    return this.graph.doors
      .filter((door) => gap(door) <= reach && door.rooms.every((room) => this.graph.rooms[room].stair === undefined))
      .sort((a, b) => gap(a) - gap(b))[0];
  }

  /**
   * The nearest corner of a wall or a symbol within `reach`, or else the nearest place on a wall's face. A point that is nearly level
   * with `from`, or nearly above it, is made so.
   */
  snap(point: Point, reach: number, from?: Point): Point {
    const near = this.sidesNear(point, reach);
    const corners = [...near.flat(), ...this.symbols.flatMap(({ polygon }) => polygon)];
    const [corner] = corners.sort((a, b) => distance(a, point) - distance(b, point));
    if (corner && distance(corner, point) <= reach) return corner;
    const lock = ([x, y]: Point): Point => {
      const [dx, dy] = from ? [Math.abs(x - from[0]), Math.abs(y - from[1])] : [Infinity, Infinity];
      return !from || Math.min(dx, dy) > reach / 2 ? [x, y] : dx < dy ? [from[0], y] : [x, from[1]];
    };
    return near.length > 0 ? nearestOnSegment(...near[0], lock(point)) : lock(point);
  }

  /** An opening in the wall at a point. */
  openingAt(point: Point, width: number, reach: number): Fit | undefined {
    const { scale } = this.plan;
    const fit = fitOpening(this.draft, this.frame.toLattice(point), width / scale, reach / scale);
    return fit && { ...fit, line: this.inWorld(fit.line), depth: fit.depth * scale };
  }

  /** A line along the floor's edge, for where the wall is solid ground or there is none. */
  edgeAt(point: Point, width: number, reach: number): Segment | undefined {
    const [side] = this.sidesNear(point, reach);
    if (!side) return undefined;
    const [[x, y], [ux, uy]] = [nearestOnSegment(...side, point), direction(...side)];
    const [a, b] = [-width / 2, width / 2].map((far) => this.round([x + far * ux, y + far * uy]));
    return [a, b];
  }

  gapAt(point: Point): Segment | undefined {
    const line = fitAcrossGap(this.draft, this.frame.toLattice(point), doorPixels(this.plan));
    return line && this.inWorld(line);
  }

  /**
   * The wall that shuts a door, as thick as its thinner jamb. A door's line may stand off its jambs, and an exit's off the
   * floor, by the tolerance.
   */
  wallOver(line: Segment): Edit {
    const { scale, tolerance } = this.plan;
    const probe = new Probe(this.plan, [this.frame.toLattice(line[0]), this.frame.toLattice(line[1])]);
    const door = Math.min(probe.ruler.length, doorPixels(this.plan));
    const half = Math.max(tolerance + 1, door / 16);
    const [jamb] = [-half, probe.ruler.length + half]
      .flatMap((along) => probe.section(along, half) ?? [])
      .filter(({ low, high }) => high - low < door)
      .sort((a, b) => a.high - a.low - (b.high - b.low));
    const [left, right] = [jamb?.high ?? 0, -(jamb?.low ?? 0)].map((depth) => Math.max(depth, half) * scale);
    return { at: newMark(), kind: "wall", polygon: band(line, left, right, half * scale).map((at) => this.round(at)) };
  }

  /** The doors and exits that were read, as edits would say them. Later edits may have shut or replaced them. */
  get readOpenings(): Opening[] {
    const { doors, exits } = this.plan;
    return [...doors, ...exits].map(({ segment }, k) => ({
      at: "",
      kind: k < doors.length ? "door" : "exit",
      line: this.inWorld(segment),
    }));
  }

  /** A stair that was read and still stands, as an edit would say it. */
  readStairAt(point: Point, edits: readonly Edit[]): Edit | undefined {
    const { frame, plan } = this;
    const denials = stairMarksOf(edits).filter((mark) => "point" in mark);
    const stair = withStairMarks(plan.symbols, denials, frame).find(
      ({ kind, polygon }) => kind === "stair" && ringContains(polygon, ...frame.toLattice(point)),
    );
    const polygon = stair?.polygon.map((corner) => this.round(frame.pointToWorld(corner)));
    return polygon && { at: newMark(), kind: "stair", polygon };
  }

  /** The edit that made a door, if one did. */
  editOf(door: Door, edits: readonly Edit[]): Edit | undefined {
    const middle = lerp(...door.segment, 0.5);
    const gap = (segment: Segment): number => distanceToSegment(...segmentInWorld(segment, this.frame), middle);
    const [cut] = [...(door.exit ? this.draft.exits : this.draft.doors)].sort(
      (a, b) => gap(a.segment) - gap(b.segment),
    );
    return cut?.name === undefined ? undefined : edits[Number(cut.name)];
  }

  private inWorld(line: Segment): Segment {
    const [a, b] = segmentInWorld(line, this.frame);
    return [this.round(a), this.round(b)];
  }

  private sidesNear(point: Point, reach: number): Segment[] {
    const gap = (side: Segment): number => distanceToSegment(...side, point);
    return this.sides.filter((side) => gap(side) <= reach).sort((a, b) => gap(a) - gap(b));
  }
}
