import { requireOneOf } from "../base/suggest.js";
import { type Point, polylineLength, requirePoint } from "../geometry/point.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { funnel } from "./funnel.js";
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

export type PathResult =
  | {
      readonly status: "ok";
      readonly length: number;
      readonly points: readonly Point[];
      /** Only if an end is too near a wall: how much of the path's start, and of its end, does not keep the radius. */
      readonly cramped?: readonly [start: number, end: number];
    }
  /** Not connected; connected, but not for this radius; an end lies in no region. */
  | { readonly status: "unreachable" | "too-narrow" | "off-floor" };

/** A whole path from `from` to `to`, or the reason why there is none. What it prepares is kept with the graph. */
export function findPath(
  graph: Euclidean2DNavigationGraph,
  from: Point,
  to: Point,
  options: PathOptions = {},
): PathResult {
  const { radius = 0, roadmap, planner = roadmap ? "roadmap" : "shortest" } = options;
  requireOneOf(planner, PLANNERS, "planner");
  const space = spaceOf(graph, radius);
  const fromRegion = regionAt(graph, space, requirePoint(from, "the start"));
  const toRegion = regionAt(graph, space, requirePoint(to, "the goal"));
  if (fromRegion < 0 || toRegion < 0) return { status: "off-floor" };
  const { floorOf, epsilon } = space.base.mesh;
  if (floorOf[fromRegion] !== floorOf[toRegion]) return { status: "unreachable" };
  const start = space.footing(fromRegion, from);
  const goal = space.footing(toRegion, to);
  if (!start || !goal || !space.areConnected(start, goal)) return { status: "too-narrow" };
  if (from[0] === to[0] && from[1] === to[1]) return { status: "ok", length: 0, points: [from, to] };

  const middle =
    planner === "roadmap"
      ? (roadmap ?? derivedRoadmap(space)).walk(space, start, goal)
      : overMesh(space, start, goal, planner);
  if (!middle) return { status: "unreachable" };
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

/** The mesh's cells past the regions are the gaps that passages cross. */
function regionAt(graph: Euclidean2DNavigationGraph, space: Space, point: Point): number {
  const cell = space.base.mesh.grid.locate(point[0], point[1]);
  return cell < graph.regionCount ? cell : (graph.regionIdAt(point) ?? -1);
}
