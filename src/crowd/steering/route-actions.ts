// The actions that follow a route: to places that are given, or in search of them.
import { FloornavError } from "../../base/errors.js";
import { requireOneOf } from "../../base/suggest.js";
import type { Position } from "../../graph/position.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import { WalledEnvironment } from "../environment/walled-environment.js";
import { MentalMap, mentalMapOf } from "./mental-map.js";
import { type Choice, queuesOf } from "./queues.js";
import { pointTarget, type Route, type Target } from "./route.js";
import { RouteAction } from "./route-action.js";
import { Search } from "./search.js";

export const CHOICES = ["nearest", "quickest"] as const;

export interface EvacuateActionOptions {
  /** `nearest` on foot, the default, or `quickest`, which counts the queues on the way. */
  choice?: (typeof CHOICES)[number];
}

function requireSome(points: readonly Position[], what: string): readonly Position[] {
  if (points.length === 0) throw new FloornavError(`${what} needs at least one point`);
  return points;
}

/** The exits of these names, or all of them. */
export function exitsNamed({ exits }: Environment, names: readonly string[], who: string): readonly Exit[] {
  if (exits.length === 0) throw new FloornavError(`${who} needs an exit, and there is none; add one first`);
  const valid = exits.map(({ name }) => name);
  for (const name of names) requireOneOf(name, valid, "exit");
  return names.length === 0 ? exits : exits.filter(({ name }) => names.includes(name));
}

/** None for an agent that knows the whole building, or is on the open plane, where everything is in sight. */
function searchFor(environment: Environment, node: Agent, targets: readonly Target[]): Search | undefined {
  if (node.knowledgeDegree === 1 || !(environment instanceof WalledEnvironment)) return undefined;
  return new Search(environment, node, targets, mentalMapOf(environment, node));
}

/**
 * To the nearest of some points on foot. If that lies in an exit, the node leaves by it. One that knows only part of the
 * building searches for them.
 */
export class ReachDestination extends RouteAction {
  readonly #route: Route;
  readonly #exits: readonly Exit[];
  readonly #search?: Search;

  constructor(environment: Environment, node: Agent, destinations: readonly Position[]) {
    super(environment, node);
    const points = requireSome(destinations, "ReachDestination").flatMap((point) =>
      this.placesAt([point], "each point of ReachDestination"),
    );
    const targets = points.map((point) => this.exitsAt([point])[0] ?? pointTarget(point));
    this.#exits = this.exitsAt(points);
    this.#route = this.routeTo(targets);
    this.#search = this.searchFor(targets);
    if (this.#exits.length === points.length && !this.#search)
      queuesOf(environment).count({ node, radius: this.#route.radius, options: () => this.#exits });
  }

  /** @internal */
  get route(): Route | undefined {
    return this.#search ? this.#search.route : this.#route;
  }

  /** @internal */
  override get isSettled(): boolean {
    return !this.#search;
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.#exits;
  }

  /** @internal */
  protected searchFor(targets: readonly Target[]): Search | undefined {
    return searchFor(this.environment, this.node, targets);
  }
}

/** Explores until it sees one of some points, and then goes to it. What it knew of the building is no help. */
export class GoalOrientedExplore extends ReachDestination {
  /** @internal */
  protected override searchFor(targets: readonly Target[]): Search | undefined {
    const { environment, node } = this;
    if (!(environment instanceof WalledEnvironment)) return undefined;
    return new Search(environment, node, targets, new MentalMap(environment, 0));
  }
}

/** Goes to the nearest floor that it has not seen, for ever: when it has seen all, it starts again. */
export class Explore extends RouteAction {
  readonly #search: Search;

  constructor(environment: Environment, node: Agent) {
    super(environment, node);
    if (!(environment instanceof WalledEnvironment))
      throw new FloornavError("Explore needs a plan to explore; on the open plane, use Wander");
    this.#search = new Search(environment, node, [], new MentalMap(environment, 0));
  }

  /** @internal */
  get route(): Route | undefined {
    return this.#search.route;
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

  constructor(environment: Environment, node: Agent, points: readonly Position[]) {
    super(environment, node);
    const all = this.placesAt(requireSome(points, "FollowRoute"), "each point of FollowRoute");
    this.#exits = this.exitsAt(all.slice(-1));
    this.#legs = all.map((point, i) => this.routeTo([(i === all.length - 1 && this.#exits[0]) || pointTarget(point)]));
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

/**
 * To an exit, of those named or of all. The node leaves when its centre enters one of them. One that knows only part of
 * the building searches, and chooses among the exits that it has found.
 */
export class Evacuate extends RouteAction {
  readonly exits: readonly Exit[];
  readonly #nearest: Route;
  readonly #search?: Search;
  readonly #choice?: Choice;

  constructor(
    environment: Environment,
    node: Agent,
    exitNames: readonly string[] = [],
    { choice = "nearest" }: EvacuateActionOptions = {},
  ) {
    super(environment, node);
    this.exits = exitsNamed(environment, exitNames, "Evacuate");
    this.#nearest = this.routeTo(this.exits);
    this.#search = searchFor(environment, node, this.exits);
    const options = (): readonly Exit[] => (this.#search?.found as Exit[] | undefined) ?? this.exits;
    if (requireOneOf(choice, CHOICES, "choice") === "quickest") this.#choice = {};
    queuesOf(environment).count({ node, radius: this.#nearest.radius, options, choice: this.#choice });
  }

  /** @internal */
  get route(): Route | undefined {
    // One with no way out stays where it is, and is reported, whatever it knows.
    const isSearching = this.#search && this.distanceBy(this.#nearest) < Infinity;
    const route = isSearching ? this.#search.route : this.#nearest;
    const choice = this.#choice;
    if (!choice?.toExit || choice.revision !== this.environment.revision) return route;
    if (choice.toDoor && this.distanceBy(choice.toDoor) <= this.#nearest.radius) choice.toDoor = undefined;
    return choice.toDoor ?? choice.toExit;
  }

  /** @internal */
  override get isSettled(): boolean {
    return !this.#search && !this.#choice;
  }

  /** @internal */
  override get lastResort(): Route | undefined {
    return this.#search?.found.length === 0 ? undefined : this.#nearest;
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.exits;
  }
}
