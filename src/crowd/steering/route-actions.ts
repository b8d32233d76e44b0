// The actions that follow a route to places that are given.
import { FloornavError } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import { type Point, requirePoint } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/extensions.js";
import type { Route } from "./route.js";
import { RouteAction } from "./route-action.js";

function requirePoints(points: readonly Point[], what: string): readonly Point[] {
  if (points.length === 0) throw new FloornavError(`${what} needs at least one point`);
  return points.map((point) => requirePoint(point, `each point of ${what}`));
}

/** To the nearest of some points on foot. If that lies in an exit, the node leaves by it. */
export class ReachDestination extends RouteAction {
  readonly #route: Route;
  readonly #exits: readonly Exit[];

  constructor(environment: Environment, node: Agent, destinations: readonly Point[]) {
    super(environment, node);
    const points = requirePoints(destinations, "ReachDestination");
    this.#exits = this.exitsAt(points);
    this.#route = this.routeTo(points.map((point) => this.exitsAt([point])[0] ?? [point]));
  }

  /** @internal */
  get route(): Route {
    return this.#route;
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.#exits;
  }
}

/**
 * To each of some points in turn. It passes one by coming within two of its own widths, or farther off in a crowd. At
 * the last it stops, or leaves if that lies in an exit.
 */
export class FollowRoute extends RouteAction {
  readonly #legs: Route[];
  readonly #exits: readonly Exit[];
  #leg = 0;

  constructor(environment: Environment, node: Agent, points: readonly Point[]) {
    super(environment, node);
    const all = requirePoints(points, "FollowRoute");
    this.#exits = this.exitsAt(all.slice(-1));
    this.#legs = all.map((point, i) => this.routeTo([(i === all.length - 1 && this.#exits[0]) || [point]]));
  }

  /** @internal */
  get route(): Route {
    const near = Math.max(4 * this.node.shape.radius, 1e-6);
    while (this.#leg < this.#legs.length - 1 && this.hasPassed(this.#legs[this.#leg], near)) this.#leg++;
    return this.#legs[this.#leg];
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.#leg === this.#legs.length - 1 ? this.#exits : [];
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
    this.#route = this.routeTo(this.exits);
  }

  /** @internal */
  get route(): Route {
    return this.#route;
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.exits;
  }
}
