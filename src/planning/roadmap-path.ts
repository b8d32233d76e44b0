import { direction, distance, type Point } from "../geometry/point.js";
import {
  centroidOfGoal,
  type Goal,
  landingSpeed,
  nearestInGoal,
  type PreferredDirection,
  type Walker,
} from "./goal.js";
import type { Footing, Space } from "./space.js";

/** A waypoint, and the sheet that it is on. */
export interface Mark {
  readonly point: Point;
  readonly sheet: number;
}

/** One agent's way over a roadmap. `Roadmap.getPath` makes them. */
export class RoadMapPath {
  readonly goal: Goal;
  #waypoints: readonly Mark[];
  #target = 0;
  /** The agent's, when it was last seen. */
  #sheet: number;
  readonly #plan: (from: Footing) => Mark[] | undefined;
  readonly #space?: Space;

  /** @internal */
  constructor(
    goal: Goal,
    waypoints: readonly Mark[],
    plan: (from: Footing) => Mark[] | undefined,
    space?: Space,
    sheet = 0,
  ) {
    this.goal = goal;
    this.#waypoints = waypoints;
    this.#plan = plan;
    this.#space = space;
    this.#sheet = sheet;
  }

  /** The roadmap's vertices on the way, and then the goal. */
  get waypoints(): readonly Point[] {
    return this.#waypoints.map(({ point }) => point);
  }

  /**
   * Heads for the farthest waypoint in sight, and plans again if none is. A roadmap without walls cannot tell
   * what is in sight, so there the agent visits each waypoint in turn.
   */
  setPreferredDirection(agent: Walker, timeStep = 0.1): PreferredDirection {
    const { position } = agent;
    const space = this.#space;
    const here = space?.footingFrom(position, this.#sheet);
    if (space && here) this.#sheet = space.sheetOf(here.cell);
    const sees = ({ point, sheet }: Mark): boolean => (space && here ? space.sees(here, point, sheet) : false);
    const step = (agent.speed ?? 1) * timeStep;
    const isReached = (point: Point): boolean => distance(position, point) <= 1e-6 * step;

    let farthest = this.#waypoints.findLastIndex(sees);
    if (farthest < 0 && here) {
      this.#waypoints = this.#plan(here) ?? this.#waypoints;
      farthest = Math.max(0, this.#waypoints.findLastIndex(sees));
    }
    const last = this.#waypoints.length - 1;
    if (farthest >= 0) this.#target = farthest;
    if (this.#target < last && isReached(this.#waypoints[this.#target].point)) this.#target++;

    let target = this.#waypoints[this.#target].point;
    const { point: end, sheet } = this.#waypoints[last];
    const nearest = nearestInGoal(this.goal, position);
    // The last waypoint is where the agent fits; the goal itself may be a little nearer the wall.
    const beyond = distance(position, nearest) <= distance(end, centroidOfGoal(this.goal)) + 1e-6 * step;
    if (
      (nearest === position && sheet === this.#sheet) ||
      (this.#target === last && (!space || beyond || sees({ point: nearest, sheet })))
    )
      target = nearest;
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
