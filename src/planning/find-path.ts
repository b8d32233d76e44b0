import { requireOneOf } from "../base/suggest.js";
import { type Point, type Point3, polylineLength, spatialLength } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { hasSeveralStoreys, type PathPoint, type Position, readPosition } from "../graph/position.js";
import { funnel } from "./funnel.js";
import { corridorThrough, overSlopes, type Stop, withoutStraightPoints } from "./geodesic.js";
import { derivedRoadmap, type Roadmap } from "./roadmap.js";
import { type Footing, type Space, spaceOf, withApproaches } from "./space.js";

export const PLANNERS = ["shortest", "portal", "roadmap"] as const;

/** On large plans this is up to twice as fast as plain A*, for paths about half a percent longer. */
const PORTAL_HASTE = 1.25;

export interface PathOptions {
  /** The path keeps this far from every wall. Default 0. */
  radius?: number;
  /** Default "shortest", which is exact. */
  planner?: (typeof PLANNERS)[number];
  /** For the "roadmap" planner, in place of one derived from the graph. */
  roadmap?: Roadmap;
}

export type PathResult<P extends PathPoint = Point> =
  | {
      readonly status: "ok";
      readonly length: number;
      readonly points: readonly P[];
      /** Only if an end is too near a wall: how much of the path's start, and of its end, does not keep the radius. */
      readonly cramped?: readonly [start: number, end: number];
    }
  /** Not connected; connected, but not for this radius; an end lies in no region. */
  | { readonly status: "unreachable" | "too-narrow" | "off-floor" };

/** A whole path from `from` to `to`, or the reason why there is none. What it prepares is kept with the graph. */
export function findPath(graph: Euclidean2DNavigationGraph, from: Point, to: Point, options?: PathOptions): PathResult;
/** With several storeys, each end names its storey, the points are [x, y, z], and lengths are along the slope. */
export function findPath(
  graph: Euclidean2DNavigationGraph,
  from: Position,
  to: Position,
  options?: PathOptions,
): PathResult<PathPoint>;
// `ReturnType` and `Parameters` read the last signature, so the flat one is also the last.
export function findPath(graph: Euclidean2DNavigationGraph, from: Point, to: Point, options?: PathOptions): PathResult;
export function findPath(
  graph: Euclidean2DNavigationGraph,
  from: Position,
  to: Position,
  options: PathOptions = {},
): PathResult<PathPoint> {
  const { radius = 0, roadmap, planner = roadmap ? "roadmap" : "shortest" } = options;
  requireOneOf(planner, PLANNERS, "planner");
  const space = spaceOf(graph, radius);
  const first = stopAt(graph, space, from, "the start");
  const last = stopAt(graph, space, to, "the goal");
  if (!first || !last) return { status: "off-floor" };
  const { floorOf, epsilon } = space.base.mesh;
  if (floorOf[first.cell] !== floorOf[last.cell]) return { status: "unreachable" };
  const start = space.footing(first.cell, first.point);
  const goal = space.footing(last.cell, last.point);
  if (!start || !goal || !space.areConnected(start, goal)) return { status: "too-narrow" };
  const hasHeights = hasSeveralStoreys(graph.data.building);
  if (first.cell === last.cell && from[0] === to[0] && from[1] === to[1]) {
    const { cell, point } = first;
    const here: PathPoint = hasHeights ? [...point, space.base.heightAt(cell, ...point)] : point;
    return { status: "ok", length: 0, points: [here, here] };
  }

  const stops = planner === "roadmap" ? (roadmap ?? derivedRoadmap(space)).walk(space, start, goal) : [];
  if (!stops) return { status: "unreachable" };
  if (hasHeights) {
    const middle = planner === "roadmap" ? alongStops(space, stops) : overStoreys(space, start, goal, planner);
    return withHeights(space, first, start, middle, goal, last);
  }
  const middle = planner === "roadmap" ? stops.map(({ point }) => point) : overMesh(space, start, goal, planner);
  const points = withApproaches(start, middle, goal, epsilon);
  const path = { status: "ok", length: polylineLength(points), points } as const;
  if (!start.approach && !goal.approach) return path;
  return { ...path, cramped: [polylineLength(start.approach ?? []), polylineLength(goal.approach ?? [])] };
}

function overMesh(space: Space, start: Footing, goal: Footing, planner: "shortest" | "portal"): Point[] {
  if (planner === "shortest") return space.shortest.find(start.cell, start.point, goal.cell, goal.point);
  return funnel(
    space.mesh,
    space.corridors.find(start.cell, start.point, goal.cell, goal.point, PORTAL_HASTE),
    start.point,
    goal.point,
  );
}

/** A straight-line estimate says little about the way to another storey, so there the portal planner does not hurry. */
function overStoreys(space: Space, start: Stop, goal: Stop, planner: "shortest" | "portal"): Point3[] {
  const corridor =
    planner === "shortest"
      ? space.shortest.corridor(start.cell, start.point, goal.cell, goal.point)
      : space.corridors.find(start.cell, start.point, goal.cell, goal.point);
  return overSlopes(space.mesh, space.unfolding, start, corridor, goal);
}

function alongStops({ mesh, unfolding }: Space, stops: readonly Stop[]): Point3[] {
  return stops
    .slice(1)
    .flatMap((to, k) => overSlopes(mesh, unfolding, stops[k], corridorThrough(mesh, [stops[k], to]), to));
}

/** `first` and `last` are the path's ends, in cells of the base; `start` and `goal` are their footings. */
function withHeights(
  space: Space,
  first: Stop,
  start: Footing,
  middle: readonly Point3[],
  goal: Footing,
  last: Stop,
): PathResult<Point3> {
  const approach = (end: Stop, { cell, point, approach }: Footing): Point3[] =>
    approach ? overStoreys(space.base, end, { cell: space.baseCellOf(cell), point }, "shortest") : [];
  const [before, after] = [approach(first, start), approach(last, goal).reverse()];
  const points = withoutStraightPoints([...before, ...middle, ...after], 100 * space.mesh.epsilon);
  const path = { status: "ok", length: spatialLength(points), points } as const;
  return before.length + after.length > 0 ? { ...path, cramped: [spatialLength(before), spatialLength(after)] } : path;
}

/** The mesh's cells past the regions are the gaps that passages cross. */
function stopAt(graph: Euclidean2DNavigationGraph, space: Space, position: Position, what: string): Stop | undefined {
  const { point, sheets } = readPosition(graph.data.building, position, what);
  for (const sheet of sheets) {
    const found = space.base.locate(point[0], point[1], sheet);
    const cell = found < graph.regionCount ? found : graph.regionOn(point, sheet);
    if (cell >= 0) return { cell, point };
  }
  return undefined;
}
