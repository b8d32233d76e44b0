import FlatQueue from "flatqueue";
import { FloornavError, quote } from "../base/errors.js";
import { Tokens } from "../base/tokens.js";
import { distance, leftOf, lerp, type Point, requirePoint } from "../geometry/point.js";
import { PolygonGrid } from "../geometry/polygon-grid.js";
import { packPolygons, pointAt } from "../geometry/polygons.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { centroidOfGoal, type Goal, type Walker } from "./goal.js";
import { RoadMapPath } from "./roadmap-path.js";
import { type Footing, type Space, spaceOf } from "./space.js";

/** In a cell with at most this many openings, each is joined to each; in others, only to the centre. */
const FEW_OPENINGS = 6;

/** An undirected graph of points: Menge's `Graph`. Nothing changes it but `clear`. */
export class Roadmap {
  #points: readonly Point[];
  #neighbours: number[][];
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
    const tokens = new Tokens(text);
    const vertices = tokens.list("vertices", (i) => ({
      degree: tokens.index(`vertex ${i}'s degree`, Infinity),
      line: tokens.line,
      point: [tokens.number(`vertex ${i}'s x`), tokens.number(`vertex ${i}'s y`)] as const,
    }));
    const edges = tokens.list("edges", (i) =>
      ["start", "end"].map((end) => tokens.index(`edge ${i}'s ${end}`, vertices.length)),
    );
    if (!tokens.atEnd) {
      const extra = tokens.word("more");
      throw tokens.fail(`${quote(extra)} follows the last edge; the number of edges is too low`);
    }
    const roadmap = new Roadmap(
      vertices.map(({ point }) => point),
      edges,
      graph && spaceOf(graph),
    );
    for (const [i, { degree, line }] of vertices.entries())
      if (roadmap.#neighbours[i].length !== degree)
        throw tokens.fail(`vertex ${i} has degree ${degree}, but ${roadmap.#neighbours[i].length} edges meet it`, line);
    return roadmap;
  }

  /** A roadmap of all the floor where an agent of this radius fits; each edge keeps the radius from walls. */
  static fromGraph(graph: Euclidean2DNavigationGraph, radius = 0): Roadmap {
    return Roadmap.derive(spaceOf(graph, radius));
  }

  /** @internal A vertex at the centre of each cell, and at the middle of each opening. */
  static derive(space: Space): Roadmap {
    const { mesh } = space;
    const points = Array.from({ length: mesh.cellCount }, (_, cell) => pointAt(mesh.centres, cell));
    const vertexOn = new Int32Array(mesh.twin.length);
    const edges: number[][] = [];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const openings: number[] = [];
      for (let e = mesh.start[cell]; e < mesh.start[cell + 1]; e++) {
        if (mesh.twin[e] < 0) continue;
        vertexOn[e] = mesh.twin[e] < e ? vertexOn[mesh.twin[e]] : points.push(lerp(...mesh.ends(e), 0.5)) - 1;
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
    return roadmap;
  }

  get vertexCount(): number {
    return this.#points.length;
  }

  getVertex(id: number): { readonly position: Point; readonly neighbours: readonly number[] } {
    if (!this.#points[id])
      throw new FloornavError(`there is no vertex ${quote(id)}; the roadmap has ${this.vertexCount}`);
    return { position: this.#points[id], neighbours: [...this.#neighbours[id]] };
  }

  /** Lets go of every vertex and edge. */
  clear(): void {
    this.#points = [];
    this.#neighbours = [];
    this.#grid = new PolygonGrid(packPolygons([]), 0);
  }

  /** The nearest vertex that a disc of this radius reaches from the point in a straight line. */
  getClosestVertex(point: Point, radius = 0): number | undefined {
    const space = this.#floor?.withRadius(radius);
    const footing = space ? space.footingAt(requirePoint(point, "the point")) : { cell: -1, point };
    return footing && this.#closest(footing, space);
  }

  /** The vertices of a shortest way between two vertices; none if there is no way. */
  getPath(startId: number, endId: number): number[] | undefined;
  /** A path for an agent to follow to a goal; none if there is no way. */
  getPath(agent: Walker, goal: Goal): RoadMapPath | undefined;
  getPath(start: number | Walker, end: number | Goal): number[] | RoadMapPath | undefined {
    if (typeof start === "number") {
      for (const id of [start, end as number]) this.getVertex(id);
      return this.#search(start, end as number);
    }
    const space = this.#floor?.withRadius(start.radius ?? 0);
    const plan = (position: Point): Point[] | undefined => {
      const [from, to] = [position, centroidOfGoal(end as Goal)].map((point) =>
        space ? space.footingAt(point) : { cell: -1, point },
      );
      return from && to && this.#waypoints(from, to, space);
    };
    const waypoints = plan(start.position);
    return waypoints && new RoadMapPath(end as Goal, waypoints, plan, space);
  }

  /** Menge's text format. */
  serialize(): string {
    const vertices = this.#points.map(([x, y], id) => `${this.#neighbours[id].length} ${x} ${y}`);
    const edges = this.#neighbours.flatMap((others, a) =>
      others.filter((b, k) => a < b || (a === b && others[k + 1] === a)).map((b) => `${a} ${b}`),
    );
    return `${[vertices.length, ...vertices, edges.length, ...edges].join("\n")}\n`;
  }

  /** @internal The line that an agent walks when it always heads for the farthest waypoint in sight. */
  walk(space: Space, from: Footing, to: Footing): Point[] | undefined {
    const waypoints = space.sees(from, to.point) ? [to.point] : this.#waypoints(from, to, space);
    if (!waypoints) return undefined;
    const line = [from.point];
    for (let next = 0, cell = from.cell; next < waypoints.length; ) {
      const [x, y] = line[line.length - 1];
      let reached = -1;
      for (let k = next; k < waypoints.length; k++) {
        const arrival = space.sight.walk(cell, x, y, ...waypoints[k]);
        if (arrival < 0 && k > next) break;
        reached = arrival;
        next = k;
      }
      line.push(waypoints[next]);
      cell = reached < 0 ? space.mesh.grid.locate(...waypoints[next]) : reached;
      next++;
    }
    return line;
  }

  #waypoints(from: Footing, to: Footing, space?: Space): Point[] | undefined {
    const [first, last] = [from, to].map((end) => this.#closest(end, space));
    const ids = first === undefined || last === undefined ? undefined : this.#search(first, last, space);
    return ids && [...ids.map((id) => this.#points[id]), to.point];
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
        .find(({ id }) => !space || space.sees(from, this.#points[id]));
      if (found) return found.id;
    }
    return undefined;
  }

  #search(start: number, end: number, space?: Space): number[] | undefined {
    const [points, cost, reachedAt, queue] = [this.#points, this.#cost, this.#reachedAt, this.#queue];
    const query = ++this.#query;
    queue.clear();
    cost[start] = 0;
    for (let id: number | undefined = start; id !== end; id = queue.pop()) {
      if (id === undefined) return undefined;
      if (reachedAt[id] === -query) continue;
      reachedAt[id] = -query;
      for (const other of this.#neighbours[id]) {
        const total = cost[id] + distance(points[id], points[other]);
        if (reachedAt[other] === -query || (reachedAt[other] === query && total >= cost[other])) continue;
        if (space && space !== this.#derivedFrom && !this.#isPassable(id, other, space)) continue;
        reachedAt[other] = query;
        cost[other] = total;
        this.#cameFrom[other] = id;
        queue.push(other, total + distance(points[other], points[end]));
      }
    }
    const ids = [end];
    while (ids[ids.length - 1] !== start) ids.push(this.#cameFrom[ids[ids.length - 1]]);
    return ids.reverse();
  }

  #isPassable(a: number, b: number, space: Space): boolean {
    const known = this.#passable.get(space) ?? new Map<number, boolean>();
    this.#passable.set(space, known);
    const key = a * this.vertexCount + b;
    if (!known.has(key)) {
      const cell = space.mesh.grid.locate(...this.#points[a]);
      known.set(key, cell >= 0 && space.sees({ cell, point: this.#points[a] }, this.#points[b]));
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
