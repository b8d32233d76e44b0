// The actions that go through the graph. On the open plane they go straight.
import { FloornavError } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { distance, lerp, type Point, requirePoint } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/extensions.js";
import { resized, SteeringAction } from "./action.js";
import { type Route, routeTo } from "./route.js";

export abstract class RouteAction extends SteeringAction {
  /** @internal */
  abstract get route(): Route;

  /** The walking distance that is left; Infinity if there is no way. */
  get remaining(): number {
    const { route } = this;
    return route.lookUp(...this.position, -1) ? route.found[0] : Infinity;
  }

  /** The next waypoint; none if there is no way. */
  override target(): Point | undefined {
    const { route } = this;
    return route.lookUp(...this.position, -1) ? [route.found[1], route.found[2]] : undefined;
  }

  /** To where the way leads in one step, however many waypoints that passes. */
  nextPosition(): Point {
    const { route } = this;
    let at = this.position;
    for (let left = this.maxWalk, turns = 0; left > 0 && turns < 64 && route.lookUp(...at, -1); turns++) {
      const waypoint: Point = [route.found[1], route.found[2]];
      const gap = distance(at, waypoint);
      if (gap === 0) break;
      at = lerp(at, waypoint, Math.min(1, left / gap));
      left -= gap;
    }
    return this.toward(at);
  }
}

function requirePoints(points: readonly Point[], what: string): readonly Point[] {
  if (points.length === 0) throw new FloornavError(`${what} needs at least one point`);
  return points.map((point) => requirePoint(point, `each point of ${what}`));
}

/** To the nearest of some points on foot. */
export class ReachDestination extends RouteAction {
  readonly #route: Route;

  constructor(environment: Environment, node: Agent, destinations: readonly Point[]) {
    super(environment, node);
    this.#route = routeTo(
      environment,
      requirePoints(destinations, "ReachDestination").map((point) => [point]),
      node.shape.radius,
    );
  }

  /** @internal */
  get route(): Route {
    return this.#route;
  }
}

/** To each of some points in turn. It passes one by coming within two of its own widths; at the last it stops. */
export class FollowRoute extends RouteAction {
  readonly #legs: Route[];
  #leg = 0;

  constructor(environment: Environment, node: Agent, points: readonly Point[]) {
    super(environment, node);
    this.#legs = requirePoints(points, "FollowRoute").map((point) =>
      routeTo(environment, [[point]], node.shape.radius),
    );
  }

  /** @internal */
  get route(): Route {
    const near = Math.max(4 * this.node.shape.radius, 1e-6);
    const isPassed = (leg: Route): boolean => leg.lookUp(...this.position, -1) && leg.found[0] <= near;
    while (this.#leg < this.#legs.length - 1 && isPassed(this.#legs[this.#leg])) this.#leg++;
    return this.#legs[this.#leg];
  }
}

/** To the nearest exit on foot, of those named or of all. The node leaves when its centre enters one of them. */
export class Evacuate extends RouteAction {
  readonly exits: readonly Exit[];
  readonly #route: Route;

  constructor(environment: Environment, node: Agent, exitNames: readonly string[] = []) {
    super(environment, node);
    const all = environment.exits;
    if (all.length === 0) throw new FloornavError("Evacuate needs an exit, and there is none; add one first");
    for (const name of exitNames)
      requireOneOf(
        name,
        all.map((exit) => exit.name),
        "exit",
      );
    this.exits = exitNames.length === 0 ? all : all.filter((exit) => exitNames.includes(exit.name));
    this.#route = routeTo(
      environment,
      this.exits.map((exit) => exit.polygon),
      node.shape.radius,
    );
  }

  /** @internal */
  get route(): Route {
    return this.#route;
  }

  /** It walks into the exit at full speed, and does not stop at its edge. */
  override nextPosition(): Point {
    return resized(super.nextPosition(), this.maxWalk);
  }
}
