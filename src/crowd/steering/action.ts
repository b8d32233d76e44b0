import { norm, type Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment } from "../environment/environment.js";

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
