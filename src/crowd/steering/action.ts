import { norm, type Point } from "../../geometry/point.js";
import { distanceToRing } from "../../geometry/ring.js";
import type { Position } from "../../graph/position.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import type { Place } from "../environment/floor.js";
import { storeySheet } from "../environment/levels.js";
import { placesAfter } from "./waypoints.js";

const NO_EXITS: readonly Exit[] = [];

/** Proposes a move for one node. Extend it to add your own. */
export abstract class SteeringAction {
  /** How many times a second it is asked. The program that runs it sets this. */
  rate = 1;
  /** Group actions are averaged apart from the others. */
  readonly isGroupAction: boolean = false;

  constructor(
    readonly environment: ContinuousPhysics2DEnvironment,
    readonly node: Agent,
  ) {}

  /** The longest displacement that it may propose: speed ÷ rate. */
  get maxWalk(): number {
    return this.node.speed / this.rate;
  }

  get position(): Point {
    return this.environment.getPosition(this.node);
  }

  /** The proposed displacement, no longer than `maxWalk`. */
  abstract nextPosition(): Point;

  /** Where it is leading the node, if it has such a place. */
  target(): Point | undefined {
    return undefined;
  }

  /** @internal The exits by which the node now leaves, if it enters one. */
  get headsFor(): readonly Exit[] {
    return NO_EXITS;
  }

  /** @internal The point at which it means the node to stop, if it goes there with no route. */
  get destination(): Point | undefined {
    return undefined;
  }

  /** @internal Whether it says only how to walk, not where to. Such an action is set aside while it stops a node leaving. */
  get isManner(): boolean {
    return this.isGroupAction;
  }

  /** @internal The exits that hold any of some places. An exit that is a line holds what is a body's radius from it. */
  protected exitsAt(places: readonly Place[]): Exit[] {
    const { exits, building } = this.environment;
    return exits.filter(({ polygon, storey }) => {
      const slack = 1e-9 + (polygon.length === 2 ? this.node.shape.radius : 0);
      return places
        .filter(({ sheet }) => sheet === storeySheet(building, storey, "an exit"))
        .some(({ point }) => distanceToRing(polygon, point) <= slack);
    });
  }

  /** @internal A position that names no storey is on that of the one before it, and the first on the node's own. */
  protected placesAt(positions: readonly Position[], what: string): Place[] {
    const { environment, node } = this;
    return placesAfter(environment, environment.bodies.joins ? environment.placeOf(node).sheet : 0, positions, what);
  }

  /** The displacement toward a point: all the way, or `length` if that is less. */
  protected toward(point: Point, length = this.maxWalk): Point {
    const [x, y] = this.position;
    const gap = norm(point[0] - x, point[1] - y);
    return resized([point[0] - x, point[1] - y], Math.min(length, gap));
  }
}

/** The vector with another length; zero stays zero. */
export function resized([x, y]: Point, length: number): Point {
  const old = norm(x, y);
  return old > 0 ? [(x * length) / old + 0, (y * length) / old + 0] : [0, 0];
}
