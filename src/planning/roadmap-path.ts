import { direction, distance, type Point } from "../geometry/point.js";
import {
  centroidOfGoal,
  type Goal,
  landingSpeed,
  nearestInGoal,
  type PreferredDirection,
  type Walker,
} from "./goal.js";
import type { Space } from "./space.js";

/** One agent's way over a roadmap. `Roadmap.getPath` makes them. */
export class RoadMapPath {
  readonly goal: Goal;
  #waypoints: readonly Point[];
  #target = 0;
  readonly #plan: (from: Point) => Point[] | undefined;
  readonly #space?: Space;

  /** @internal */
  constructor(goal: Goal, waypoints: readonly Point[], plan: (from: Point) => Point[] | undefined, space?: Space) {
    this.goal = goal;
    this.#waypoints = waypoints;
    this.#plan = plan;
    this.#space = space;
  }

  /** The roadmap's vertices on the way, and then the goal. */
  get waypoints(): readonly Point[] {
    return this.#waypoints;
  }

  /**
   * Heads for the farthest waypoint in sight, and plans again if none is. A roadmap without walls cannot tell
   * what is in sight, so there the agent visits each waypoint in turn.
   */
  setPreferredDirection(agent: Walker, timeStep = 0.1): PreferredDirection {
    const { position } = agent;
    const space = this.#space;
    const here = space?.footingAt(position);
    const sees = (point: Point): boolean => (space && here ? space.sees(here, point) : false);
    const step = (agent.speed ?? 1) * timeStep;
    const isReached = (point: Point): boolean => distance(position, point) <= 1e-6 * step;

    let farthest = this.#waypoints.findLastIndex(sees);
    if (farthest < 0 && here) {
      this.#waypoints = this.#plan(position) ?? this.#waypoints;
      farthest = Math.max(0, this.#waypoints.findLastIndex(sees));
    }
    const last = this.#waypoints.length - 1;
    if (farthest >= 0) this.#target = farthest;
    if (this.#target < last && isReached(this.#waypoints[this.#target])) this.#target++;

    let target = this.#waypoints[this.#target];
    const nearest = nearestInGoal(this.goal, position);
    // The last waypoint is where the agent fits; the goal itself may be a little nearer the wall.
    const beyond =
      distance(position, nearest) <= distance(this.#waypoints[last], centroidOfGoal(this.goal)) + 1e-6 * step;
    if (nearest === position || (this.#target === last && (!space || beyond || sees(nearest)))) target = nearest;
    const way = direction(position, target);
    return {
      direction: way,
      left: way,
      right: way,
      speed: landingSpeed(agent, distance(position, target), timeStep),
      target,
    };
  }
}
