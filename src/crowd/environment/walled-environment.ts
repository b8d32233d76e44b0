import { FloornavError, requireNonNegative } from "../../base/errors.js";
import { distance, distanceToSegment, lerp, type Point, requirePoint } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { nearestOnRing, type Ring, requirePolygon, ringContains, signedArea } from "../../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { type Space, spaceOf } from "../../planning/space.js";
import { ContinuousPhysics2DEnvironment } from "./environment.js";
import type { Exit, Snapshot } from "./extensions.js";
import { leafAcross, remodel } from "./remodel.js";
import { Walls } from "./walls.js";

export interface Obstacle {
  /** `added` by `addObstacle`; an `island` of the plan's walls, with floor all round; or the `outer` wall of a floor. */
  readonly kind: "added" | "island" | "outer";
  readonly polygon: readonly Point[];
}

/** A plane with walls: everything outside a graph's floor. Obstacles can come and go during a run. */
export class WalledEnvironment extends ContinuousPhysics2DEnvironment {
  /** @internal */
  declare floor: { readonly space: Space; readonly walls: Walls };
  /** @internal The plan's graph, as the obstacles leave it. */
  currentGraph: Euclidean2DNavigationGraph;
  /** @internal The graph as it was given, with its rooms and doors. */
  readonly plan: Euclidean2DNavigationGraph;
  readonly #planExits: readonly Exit[];
  readonly #added = new Set<Obstacle>();
  readonly #openings: Ring[] = [];
  /** The plan's own walls, and the obstacle that each is a side of. */
  #fixed?: { walls: Walls; obstacleOf: Map<number, Obstacle> };

  constructor(graph: Euclidean2DNavigationGraph) {
    super();
    this.plan = graph;
    this.currentGraph = graph;
    this.floor = floorOf(graph);
    this.#planExits = graph.exits.map(({ name, segment }) => ({ name, polygon: segment }));
  }

  override get exits(): Exit[] {
    const added = super.exits;
    return added.length > 0 ? added : [...this.#planExits];
  }

  /** @internal */
  override get closable(): string[] {
    return [...new Set([...super.closable, ...this.plan.doors.map(({ name }) => name)])];
  }

  /** @internal */
  protected override closureChanged(name: string): void {
    if (this.plan.doors.some((door) => door.name === name && !door.exit)) this.#rebuild();
    else this.forgetWays();
  }

  /** Any node that it covers steps out to the nearest floor. */
  addObstacle(polygon: readonly Point[]): Obstacle {
    const obstacle: Obstacle = {
      kind: "added",
      polygon: requirePolygon(polygon, "an obstacle").map(([x, y]) => [x, y]),
    };
    this.#added.add(obstacle);
    this.#rebuild();
    return obstacle;
  }

  /**
   * Takes away an obstacle that was added, or an island of the plan; false if it is not there. Given a polygon,
   * it makes floor of the plan's walls within it, as when a door is broken through.
   */
  removeObstacle(obstacle: Obstacle | readonly Point[]): boolean {
    if (!("kind" in obstacle)) this.#open(requirePolygon(obstacle, "an opening"));
    else if (obstacle.kind === "outer")
      throw new FloornavError("a floor's outer wall cannot be removed whole; give the polygon of the part to open");
    else if (obstacle.kind === "added" ? !this.#added.delete(obstacle) : this.#openings.includes(obstacle.polygon))
      return false;
    else if (obstacle.kind === "island") this.#open(obstacle.polygon);
    this.#rebuild();
    return true;
  }

  /** The added obstacles, and the plan's walls, that come within `range` of a point. */
  getObstaclesInRange(centre: Point, range: number): Obstacle[] {
    requirePoint(centre, "the centre");
    requireNonNegative(range, "the range");
    const { walls, obstacleOf } = this.#fixedWalls();
    const near = walls
      .near(centre, centre, range)
      .filter((wall) => distanceToSegment(...walls.segment(wall), centre) <= range);
    const added = [...this.#added].filter(
      ({ polygon }) => ringContains(polygon, ...centre) || distance(nearestOnRing(polygon, centre), centre) <= range,
    );
    return [...new Set(near.map((wall) => obstacleOf.get(walls.edges[wall]) as Obstacle)), ...added];
  }

  /** Where a point that moves from `current` toward `desired` ends, once walls are considered. */
  next(current: Point, desired: Point): Point {
    const contact = this.floor.walls.firstContact(
      requirePoint(current, "the position"),
      requirePoint(desired, "the desired position"),
      0,
    );
    return contact ? lerp(current, desired, contact.part) : desired;
  }

  override snapshot(): Snapshot {
    return {
      ...super.snapshot(),
      obstacles: [...this.#added].map(({ polygon }) => polygon.map(([x, y]): Point => [x, y])),
    };
  }

  #open(polygon: Ring): void {
    this.#openings.push(polygon);
    this.#fixed = undefined;
  }

  #rebuild(): void {
    const before = this.floor.space;
    const shut = this.plan.doors.filter(({ name, exit }) => !exit && this.isShut(name));
    this.currentGraph = remodel(this.plan, this.#openings, [
      ...[...this.#added].map(({ polygon }) => polygon),
      ...shut.map(({ segment }) => leafAcross(segment)),
    ]);
    this.forgetWays();
    this.floor = floorOf(this.currentGraph);
    const { bodies } = this;
    for (let i = 0; i < bodies.count; i++) {
      const position: Point = [bodies.x[i], bodies.y[i]];
      if (this.floor.walls.mesh.grid.locate(...position) < 0) bodies.place(i, ...this.#wayOut(position, before));
    }
    this.emit({ type: "obstaclesChanged" });
  }

  /** The nearest floor that could be walked to in a straight line before the change. */
  #wayOut(position: Point, before: Space): Point {
    const { mesh } = this.floor.walls;
    const footing = before.footingAt(position);
    const places = Array.from({ length: mesh.cellCount }, (_, cell) =>
      lerp(nearestOnRing(ringAt(mesh, cell), position), pointAt(mesh.centres, cell), 1e-3),
    );
    places.sort((a, b) => distance(a, position) - distance(b, position));
    return places.find((place) => footing && before.sees(footing, place)) ?? places[0] ?? position;
  }

  #fixedWalls(): { walls: Walls; obstacleOf: Map<number, Obstacle> } {
    if (this.#fixed) return this.#fixed;
    const { walls } = floorOf(remodel(this.plan, this.#openings, []));
    const { mesh } = walls;
    const obstacleOf = new Map<number, Obstacle>();
    for (const loop of mesh.wallLoops()) {
      const polygon = loop.map((e) => pointAt(mesh.xy, e));
      const obstacle: Obstacle = { kind: signedArea(polygon) < 0 ? "island" : "outer", polygon };
      for (const e of loop) obstacleOf.set(e, obstacle);
    }
    this.#fixed = { walls, obstacleOf };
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

const floors = new WeakMap<Euclidean2DNavigationGraph, { space: Space; walls: Walls }>();

/** The runs of a sweep share it. */
function floorOf(graph: Euclidean2DNavigationGraph): { space: Space; walls: Walls } {
  const floor = floors.get(graph) ?? { space: spaceOf(graph), walls: new Walls(spaceOf(graph).mesh) };
  floors.set(graph, floor);
  return floor;
}
