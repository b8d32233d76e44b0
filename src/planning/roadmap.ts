import FlatQueue from "flatqueue";
import { FloornavError, quote } from "../base/errors.js";
import { distance, leftOf, lerp, norm, type Point } from "../geometry/point.js";
import { PolygonGrid } from "../geometry/polygon-grid.js";
import { packPolygons, pointAt } from "../geometry/polygons.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { hasSeveralStoreys, type Level, type Position, readPosition, sheetsAt } from "../graph/position.js";
import type { Building } from "../graph/storeys.js";
import type { Stop } from "./geodesic.js";
import { centroidOfGoal, type Goal, type Walker } from "./goal.js";
import { type Mark, RoadMapPath } from "./roadmap-path.js";
import { parseRoadmap, roadmapText } from "./roadmap-text.js";
import { type Footing, type Space, spaceOf } from "./space.js";

/** In a cell with at most this many openings, each is joined to each; in others, only to the centre. */
const FEW_OPENINGS = 6;

/** An undirected graph of points: Menge's `Graph`. Nothing changes it but `clear`. */
export class Roadmap {
  #points: readonly Point[];
  /** The sheet and the height of each vertex; all 0 but on a roadmap of a building. */
  readonly #sheets: Int32Array;
  readonly #heights: Float64Array;
  #neighbours: number[][];
  #building?: Building;
  #grid: PolygonGrid;
  /** The floor that says what is in sight; without one, everything is. */
  readonly #floor?: Space;
  readonly #queue = new FlatQueue<number>();
  readonly #cost: Float64Array;
  readonly #cameFrom: Int32Array;
  readonly #reachedAt: Float64Array;
  #query = 0;
  /** Which edges an agent has been found to pass, for spaces other than the one the roadmap was derived from. */
  readonly #passable = new WeakMap<Space, Map<number, boolean>>();
  #derivedFrom?: Space;

  private constructor(points: readonly Point[], edges: readonly (readonly number[])[], floor?: Space) {
    this.#points = points;
    this.#sheets = new Int32Array(points.length);
    this.#heights = new Float64Array(points.length);
    this.#neighbours = points.map(() => []);
    for (const [a, b] of edges) {
      this.#neighbours[a].push(b);
      this.#neighbours[b].push(a);
    }
    this.#grid = new PolygonGrid(packPolygons(points.map((point) => [point])), 0, 1);
    this.#floor = floor;
    this.#cost = new Float64Array(points.length);
    this.#cameFrom = new Int32Array(points.length);
    this.#reachedAt = new Float64Array(points.length);
  }

  /** Reads Menge's text format. The format has no walls; give the graph that has them, or nothing blocks sight. */
  static load(text: string, graph?: Euclidean2DNavigationGraph): Roadmap {
    if (hasSeveralStoreys(graph?.data.building))
      throw new FloornavError("a Menge roadmap has no storeys, and this graph has several; derive one from the graph");
    const { points, edges } = parseRoadmap(text);
    return new Roadmap(points, edges, graph && spaceOf(graph));
  }

  /** A roadmap of all the floor where an agent of this radius fits; each edge keeps the radius from walls. */
  static fromGraph(graph: Euclidean2DNavigationGraph, radius = 0): Roadmap {
    const roadmap = Roadmap.derive(spaceOf(graph, radius));
    roadmap.#building = graph.data.building;
    return roadmap;
  }

  /** @internal A vertex at the centre of each cell, and at the middle of each opening. */
  static derive(space: Space): Roadmap {
    const { mesh } = space;
    const points = Array.from({ length: mesh.cellCount }, (_, cell) => pointAt(mesh.centres, cell));
    const cells = [...points.keys()];
    const vertexOn = new Int32Array(mesh.twin.length);
    const edges: number[][] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const openings: number[] = [];
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++) {
        if (mesh.twin[e] < 0) continue;
        vertexOn[e] = mesh.twin[e] < e ? vertexOn[mesh.twin[e]] : points.push(lerp(...mesh.ends(e), 0.5)) - 1;
        cells[vertexOn[e]] ??= cell;
        edges.push([cell, vertexOn[e]]);
        openings.push(e);
      }
      if (openings.length > FEW_OPENINGS) continue;
      for (const [i, e] of openings.entries())
        for (const other of openings.slice(0, i))
          if (leftOf(...mesh.ends(e), points[vertexOn[other]]) > mesh.epsilon)
            edges.push([vertexOn[e], vertexOn[other]]);
    }
    const roadmap = new Roadmap(points, edges, space.base);
    roadmap.#derivedFrom = space;
    for (const [id, cell] of cells.entries()) {
      roadmap.#sheets[id] = space.sheetOf(cell);
      roadmap.#heights[id] = space.heightAt(cell, ...points[id]);
    }
    return roadmap;
  }

  get vertexCount(): number {
    return this.#points.length;
  }

  /** It has a `height` on a roadmap of several storeys. */
  getVertex(id: number): {
    readonly position: Point;
    readonly height?: number;
    readonly neighbours: readonly number[];
  } {
    if (!this.#points[id])
      throw new FloornavError(`there is no vertex ${quote(id)}; the roadmap has ${this.vertexCount}`);
    const height = hasSeveralStoreys(this.#building) && { height: this.#heights[id] };
    return { position: this.#points[id], ...height, neighbours: [...this.#neighbours[id]] };
  }

  /** Lets go of every vertex and edge. */
  clear(): void {
    this.#points = [];
    this.#neighbours = [];
    this.#grid = new PolygonGrid(packPolygons([]), 0);
  }

  /** The nearest vertex that a disc of this radius reaches from the point in a straight line. */
  getClosestVertex(position: Position, radius = 0): number | undefined {
    const space = this.#floor?.withRadius(radius);
    const { point, sheets } = readPosition(this.#building, position, "the point");
    const footing = space ? space.footingAmong(point, sheets) : { cell: -1, point };
    return footing && this.#closest(footing, space);
  }

  /** The vertices of a shortest way between two vertices; none if there is no way. */
  getPath(startId: number, endId: number): number[] | undefined;
  /** A path for an agent to follow to a goal; none if there is no way. With several storeys, name those of both. */
  getPath(agent: Walker, goal: Goal, storeys?: { from: Level; to: Level }): RoadMapPath | undefined;
  getPath(
    start: number | Walker,
    end: number | Goal,
    storeys?: { from: Level; to: Level },
  ): number[] | RoadMapPath | undefined {
    if (typeof start === "number") {
      for (const id of [start, end as number]) this.getVertex(id);
      return this.#search(start, end as number);
    }
    const space = this.#floor?.withRadius(start.radius ?? 0);
    const [from, to] = (
      [
        [start.position, storeys?.from, "the agent"],
        [centroidOfGoal(end as Goal), storeys?.to, "the goal"],
      ] as const
    ).map(([point, level, what]) =>
      space ? space.footingAmong(point, sheetsAt(this.#building, point, level, what)) : { cell: -1, point },
    );
    if (!from || !to) return undefined;
    const plan = (here: Footing): Mark[] | undefined => this.#waypoints(here, to, space);
    const waypoints = plan(from);
    return waypoints && new RoadMapPath(end as Goal, waypoints, plan, space, space?.sheetOf(from.cell));
  }

  /** Menge's text format. */
  serialize(): string {
    if (hasSeveralStoreys(this.#building))
      throw new FloornavError("a Menge roadmap has no storeys; export one storey at a time");
    return roadmapText(this.#points, this.#neighbours);
  }

  /** @internal The line that an agent walks when it always heads for the farthest waypoint in sight. */
  walk(space: Space, from: Footing, to: Footing): Stop[] | undefined {
    if (space.sees(from, to.point, space.sheetOf(to.cell))) return [from, to];
    const waypoints = this.#waypoints(from, to, space);
    if (!waypoints) return undefined;
    const line: Stop[] = [from];
    for (let next = 0; next < waypoints.length; next++) {
      const here = line[line.length - 1];
      let reached = -1;
      for (let k = next; k < waypoints.length; k++) {
        const arrival = space.cellSeen(here, waypoints[k].point, waypoints[k].sheet);
        if (arrival < 0 && k > next) break;
        reached = arrival;
        next = k;
      }
      const { point, sheet } = waypoints[next];
      line.push({ cell: reached < 0 ? space.locate(...point, sheet) : reached, point });
    }
    return line;
  }

  #waypoints(from: Footing, to: Footing, space?: Space): Mark[] | undefined {
    const [first, last] = [from, to].map((end) => this.#closest(end, space));
    const ids = first === undefined || last === undefined ? undefined : this.#search(first, last, space);
    const goal = { point: to.point, sheet: space?.sheetOf(to.cell) ?? 0 };
    return ids && [...ids.map((id) => ({ point: this.#points[id], sheet: this.#sheets[id] })), goal];
  }

  #closest(from: Footing, space?: Space): number | undefined {
    const [x, y] = from.point;
    const { minX, minY, maxX, maxY } = this.#grid.bounds;
    const farthest = Math.max(x - minX, maxX - x) + Math.max(y - minY, maxY - y);
    for (let reach = this.#grid.bucketSize, done = -1; done < farthest; done = reach, reach *= 2) {
      const found = this.#grid
        .near(x - reach, y - reach, x + reach, y + reach)
        .map((id) => ({ id, gap: distance(from.point, this.#points[id]) }))
        .filter(({ gap }) => gap > done && gap <= reach)
        .sort((a, b) => a.gap - b.gap || a.id - b.id)
        .find(({ id }) => !space || space.sees(from, this.#points[id], this.#sheets[id]));
      if (found) return found.id;
    }
    return undefined;
  }

  #search(start: number, end: number, space?: Space): number[] | undefined {
    const [cost, reachedAt, queue] = [this.#cost, this.#reachedAt, this.#queue];
    const query = ++this.#query;
    queue.clear();
    cost[start] = 0;
    for (let id: number | undefined = start; id !== end; id = queue.pop()) {
      if (id === undefined) return undefined;
      if (reachedAt[id] === -query) continue;
      reachedAt[id] = -query;
      for (const other of this.#neighbours[id]) {
        const total = cost[id] + this.#distance(id, other);
        if (reachedAt[other] === -query || (reachedAt[other] === query && total >= cost[other])) continue;
        if (space && space !== this.#derivedFrom && !this.#isPassable(id, other, space)) continue;
        reachedAt[other] = query;
        cost[other] = total;
        this.#cameFrom[other] = id;
        queue.push(other, total + this.#distance(other, end));
      }
    }
    const ids = [end];
    while (ids[ids.length - 1] !== start) ids.push(this.#cameFrom[ids[ids.length - 1]]);
    return ids.reverse();
  }

  #distance(a: number, b: number): number {
    const [run, rise] = [distance(this.#points[a], this.#points[b]), this.#heights[b] - this.#heights[a]];
    return rise === 0 ? run : norm(run, rise);
  }

  #isPassable(a: number, b: number, space: Space): boolean {
    const known = this.#passable.get(space) ?? new Map<number, boolean>();
    this.#passable.set(space, known);
    const key = a * this.vertexCount + b;
    if (!known.has(key)) {
      const cell = space.locate(...this.#points[a], this.#sheets[a]);
      known.set(key, cell >= 0 && space.sees({ cell, point: this.#points[a] }, this.#points[b], this.#sheets[b]));
    }
    return known.get(key) as boolean;
  }
}

const derived = new WeakMap<Space, Roadmap>();

/** The roadmap that `findPath` uses, made once for each space. */
export function derivedRoadmap(space: Space): Roadmap {
  const roadmap = derived.get(space) ?? Roadmap.derive(space);
  derived.set(space, roadmap);
  return roadmap;
}
