import { requireNonNegative } from "../base/errors.js";
import { distance, isPoint, lerp, type Point, requirePoint } from "../geometry/point.js";
import { centroidOf, nearestInRing, requirePolygon } from "../geometry/ring.js";

/** A point, a disc or a polygon. */
export type Goal = Point | { readonly centre: Point; readonly radius: number } | { readonly polygon: readonly Point[] };

/** An agent, as planners see it. */
export interface Walker {
  readonly position: Point;
  readonly radius?: number;
  /** Its preferred speed. Default 1. */
  readonly speed?: number;
}

export interface PreferredDirection {
  /** A unit vector; zero in the goal. */
  readonly direction: Point;
  /** The directions, as unit vectors, between which the agent still clears the next portal. */
  readonly left: Point;
  readonly right: Point;
  /** The preferred speed, or less to land on the goal. */
  readonly speed: number;
  readonly target: Point;
}

export function centroidOfGoal(goal: Goal): Point {
  if (typeof goal !== "object" || goal === null || Array.isArray(goal)) return requirePoint(goal, "a goal");
  if ("polygon" in goal) return centroidOf(requirePolygon(goal.polygon, "a goal's polygon"));
  const disc = goal as { centre: Point; radius: number };
  requireNonNegative(disc.radius, "a goal's radius");
  return requirePoint(disc.centre, "a goal's centre");
}

/** The point of the goal that is nearest to `from`, which is `from` itself inside it. */
export function nearestInGoal(goal: Goal, from: Point): Point {
  if (isPoint(goal)) return goal;
  if ("polygon" in goal) return nearestInRing(goal.polygon, from);
  const away = distance(goal.centre, from);
  return away <= goal.radius ? from : lerp(goal.centre, from, goal.radius / away);
}

/** The speed at which one step of `timeStep` does not carry the agent past a point `gap` away. */
export function landingSpeed({ speed = 1 }: Walker, gap: number, timeStep: number): number {
  return Math.min(speed, gap / timeStep);
}
