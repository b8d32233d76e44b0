import { FloornavError, requireNonNegative } from "../../base/errors.js";
import { distance, distanceToSegment, lerp, type Point, requirePoint } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { distanceToRing, nearestOnRing, requirePolygon, signedArea } from "../../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { hasSeveralStoreys, type Position } from "../../graph/position.js";
import { type Space, spaceOf } from "../../planning/space.js";
import { ContinuousPhysics2DEnvironment } from "./environment.js";
import type { Snapshot } from "./events.js";
import type { Exit } from "./exit.js";
import { Floor, type Place } from "./floor.js";
import { Joins } from "./joins.js";
import { levelOf, stairSheets, storeySheet } from "./levels.js";
import { cutOff, leafAcross, type Patch, remodel } from "./remodel.js";

export interface Obstacle {
  /** `added` by `addObstacle`; an `island` of the plan's walls, with floor all round; or the `outer` wall of a floor. */
  readonly kind: "added" | "island" | "outer";
  readonly polygon: readonly Point[];
  /** In a building of several storeys, the name of its own. */
  readonly storey?: string;
}

/** A plane with walls: everything outside a graph's floor. Obstacles can come and go during a run. */
export class WalledEnvironment extends ContinuousPhysics2DEnvironment {
  /** @internal */
  declare floor: Floor;
  /** @internal The plan's graph, as the obstacles leave it. */
  currentGraph: Euclidean2DNavigationGraph;
  /** @internal The graph as it was given, with its rooms and doors. */
  readonly plan: Euclidean2DNavigationGraph;
  readonly #planExits: readonly Exit[];
  readonly #added = new Set<Obstacle>();
  readonly #openings: Patch[] = [];
  /** The plan's own walls, and the obstacle that each is a side of. */
  #fixed?: { floor: Floor; obstacleOf: Map<number, Obstacle> };

  constructor(graph: Euclidean2DNavigationGraph) {
    super();
    this.plan = graph;
    this.currentGraph = graph;
    this.floor = floorOf(graph);
    this.building = graph.data.building;
    this.bodies.sheets = this.floor.space.sheets;
    this.bodies.joins = this.floor.joins;
    this.#planExits = graph.exits.map(({ name, segment, storey = 0 }) => ({
      name,
      polygon: segment,
      ...this.#on(storey),
    }));
  }

  override get exits(): Exit[] {
    const added = super.exits;
    return added.length > 0 ? added : [...this.#planExits];
  }

  /** @internal */
  override get closable(): string[] {
    return [...new Set([...super.closable, ...[...this.plan.doors, ...this.plan.stairs].map(({ name }) => name)])];
  }

  /** @internal */
  protected override closureChanged(name: string): void {
    const { doors, stairs } = this.plan;
    if ([...doors.filter(({ exit }) => !exit), ...stairs].some((way) => way.name === name)) this.#rebuild();
    else this.forgetWays();
  }

  /** Any node that it covers steps out to the nearest floor. */
  addObstacle(polygon: readonly Point[], storey?: string): Obstacle {
    const obstacle: Obstacle = {
      kind: "added",
      polygon: requirePolygon(polygon, "an obstacle").map(([x, y]) => [x, y]),
      ...this.#on(storeySheet(this.building, storey, "an obstacle")),
    };
    this.#added.add(obstacle);
    this.#rebuild();
    return obstacle;
  }

  /**
   * Takes away an obstacle that was added, or an island of the plan; false if it is not there. Given a polygon,
   * it makes floor of the plan's walls within it, as when a door is broken through.
   */
  removeObstacle(obstacle: Obstacle | readonly Point[], storey?: string): boolean {
    if (!("kind" in obstacle)) this.#open({ polygon: requirePolygon(obstacle, "an opening"), storey });
    else if (obstacle.kind === "outer")
      throw new FloornavError("a floor's outer wall cannot be removed whole; give the polygon of the part to open");
    else if (
      obstacle.kind === "added"
        ? !this.#added.delete(obstacle)
        : this.#openings.some(({ polygon }) => polygon === obstacle.polygon)
    )
      return false;
    else if (obstacle.kind === "island") this.#open(obstacle);
    this.#rebuild();
    return true;
  }

  /** The added obstacles, and the plan's walls, that come within `range` of a point. */
  getObstaclesInRange(centre: Position, range: number): Obstacle[] {
    const { point, sheet } = this.placeAt(centre, "the centre");
    requireNonNegative(range, "the range");
    const { floor, obstacleOf } = this.#fixedWalls();
    const walls = floor.walls[sheet];
    const near = walls
      .near(point, point, range)
      .filter((wall) => distanceToSegment(...walls.segment(wall), point) <= range);
    const added = [...this.#added]
      .filter((obstacle) => this.#patchOf(obstacle).sheet === sheet)
      .filter(({ polygon }) => distanceToRing(polygon, point) <= range);
    return [...new Set(near.map((wall) => obstacleOf.get(walls.edges[wall]) as Obstacle)), ...added];
  }

  /** Where a point that moves from `current` toward `desired` ends, once walls are considered. */
  next(current: Position, desired: Point): Point {
    const from = this.placeAt(current, "the position");
    const contact = this.floor.firstContact(from, requirePoint(desired, "the desired position"), 0);
    return contact ? lerp(from.point, desired, contact.part) : desired;
  }

  override snapshot(): Snapshot {
    return {
      ...super.snapshot(),
      obstacles: [...this.#added].map(({ polygon }) => polygon.map(([x, y]): Point => [x, y])),
    };
  }

  #on(sheet: number): { storey?: string } {
    return hasSeveralStoreys(this.building) ? { storey: levelOf(this.building, sheet) } : {};
  }

  #patchOf({ polygon, storey }: Omit<Obstacle, "kind">): Patch {
    return { polygon, sheet: storeySheet(this.building, storey, "an opening") };
  }

  #open(opening: Omit<Obstacle, "kind">): void {
    this.#openings.push(this.#patchOf(opening));
    this.#fixed = undefined;
  }

  #rebuild(): void {
    const { plan, bodies } = this;
    const before = this.floor.space;
    const doors = plan.doors.filter(({ name, exit }) => !exit && this.isShut(name));
    const graph = remodel(plan, this.#openings, [
      ...[...this.#added].map((obstacle) => this.#patchOf(obstacle)),
      ...doors.map(({ segment, storey = 0 }) => ({ polygon: leafAcross(segment), sheet: storey })),
    ]);
    const space = spaceOf(graph);
    const sheets = new Set(
      plan.stairs.flatMap(({ name }) => (this.isShut(name) ? stairSheets(this.building, name) : [])),
    );
    this.currentGraph = sheets.size > 0 ? cutOff(graph, space.mesh, sheets) : graph;
    this.forgetWays();
    this.floor =
      this.currentGraph === plan
        ? floorOf(plan)
        : new Floor(spaceOf(this.currentGraph), bodies.joins, sheets.size > 0 ? { sheets, space } : undefined);
    for (const node of this.bySlot) {
      if (this.floor.cellAt(this.placeOf(node)) >= 0) continue;
      const { point, sheet } = this.#wayOut(this.placeOf(node), before);
      bodies.put(node.slot, ...point, sheet);
    }
    this.emit({ type: "obstaclesChanged" });
  }

  /** The nearest floor that could be walked to in a straight line before the change. */
  #wayOut(from: Place, before: Space): Place {
    const { mesh } = this.floor.space;
    const footing = before.footingAt(from.point, from.sheet);
    const sheets = [from.sheet, ...before.sheetsJoining(from.sheet)];
    const places = [...mesh.sheetOf.entries()]
      .filter(([, sheet]) => sheets.includes(sheet))
      .map(([cell, sheet]) => ({
        point: lerp(nearestOnRing(ringAt(mesh, cell), from.point), pointAt(mesh.centres, cell), 1e-3),
        sheet,
      }))
      .sort((a, b) => distance(a.point, from.point) - distance(b.point, from.point));
    return places.find(({ point, sheet }) => footing && before.sees(footing, point, sheet)) ?? places[0] ?? from;
  }

  #fixedWalls(): { floor: Floor; obstacleOf: Map<number, Obstacle> } {
    if (this.#fixed) return this.#fixed;
    const floor = floorOf(remodel(this.plan, this.#openings, []));
    const { mesh } = floor.space;
    const obstacleOf = new Map<number, Obstacle>();
    for (const loop of mesh.wallLoops()) {
      const polygon = loop.map((e) => pointAt(mesh.xy, e));
      const [sheet, ...others] = new Set(loop.map((e) => mesh.sheetOf[mesh.cellOf[e]]));
      // A wall that goes on up a stair encloses nothing that could be taken away.
      const isIsland = others.length === 0 && signedArea(polygon) < 0;
      const obstacle: Obstacle = { kind: isIsland ? "island" : "outer", polygon, ...this.#on(sheet) };
      for (const e of loop) obstacleOf.set(e, obstacle);
    }
    this.#fixed = { floor, obstacleOf };
    return this.#fixed;
  }
}

/** Walls and their graph, from a graph alone. */
export class GraphEnvironment extends WalledEnvironment {
  /** It follows the obstacles: each change gives a new graph. */
  get graph(): Euclidean2DNavigationGraph {
    return this.currentGraph;
  }
}

const floors = new WeakMap<Euclidean2DNavigationGraph, Floor>();

/** The runs of a sweep share it. */
function floorOf(graph: Euclidean2DNavigationGraph): Floor {
  const space = spaceOf(graph);
  const floor = floors.get(graph) ?? new Floor(space, space.sheets.length > 1 ? new Joins(space.mesh) : undefined);
  floors.set(graph, floor);
  return floor;
}
