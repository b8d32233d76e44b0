import { requireNonNegative } from "../../base/errors.js";
import { distance, type Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { SteeringAction } from "./action.js";

/** Makes one move of several actions' proposals. */
export interface SteeringStrategy {
  computeNextPosition(actions: readonly SteeringAction[]): Point;
  computeTarget(actions: readonly SteeringAction[]): Point;
}

/** The weighted mean of the group actions, plus the weighted mean of the others. */
export class Weighted implements SteeringStrategy {
  constructor(
    private readonly environment: Environment,
    private readonly node: Agent,
    private readonly weight: (action: SteeringAction) => number,
  ) {}

  computeNextPosition(actions: readonly SteeringAction[]): Point {
    const [group, own] = partsOf(actions).map((part) => this.mean(part));
    return [group[0] + own[0], group[1] + own[1]];
  }

  /** The closest of the actions' targets; the node's position if none has one. */
  computeTarget(actions: readonly SteeringAction[]): Point {
    const position = this.environment.getPosition(this.node);
    return nearestAction(actions, position)?.target() ?? position;
  }

  private mean(actions: readonly SteeringAction[]): Point {
    if (actions.length === 0) return this.environment.origin;
    const weights = actions.map((action) =>
      requireNonNegative(this.weight(action), `the weight of ${action.constructor.name}`),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    if (total === 0) return actions[0].nextPosition();
    let [x, y] = [0, 0];
    for (const [i, action] of actions.entries()) {
      const proposal = action.nextPosition();
      x += (proposal[0] * weights[i]) / total;
      y += (proposal[1] * weights[i]) / total;
    }
    return [x, y];
  }
}

/** Weighs an action by 1 ÷ the distance to its target: 0 at the target, and 1 if it has none. */
export class DistanceWeighted extends Weighted {
  constructor(environment: Environment, node: Agent) {
    super(environment, node, (action) => {
      const target = action.target();
      const away = target ? distance(environment.getPosition(node), target) : 1;
      return away > 0 ? 1 / away : 0;
    });
  }
}

export type ActionType = abstract new (...parameters: never[]) => SteeringAction;

/** Weighs an action by its class; 0 for a class that has no weight. */
export class TypeBased extends Weighted {
  constructor(environment: Environment, node: Agent, weights: ReadonlyMap<ActionType, number>) {
    super(environment, node, (action) => weights.get(action.constructor as ActionType) ?? 0);
  }
}

/** Hands another strategy only the actions that a filter lets through. */
export class Filtered implements SteeringStrategy {
  constructor(
    private readonly strategy: SteeringStrategy,
    private readonly filter: (actions: readonly SteeringAction[]) => readonly SteeringAction[],
  ) {}

  computeNextPosition(actions: readonly SteeringAction[]): Point {
    return this.strategy.computeNextPosition(this.filter(actions));
  }

  computeTarget(actions: readonly SteeringAction[]): Point {
    return this.strategy.computeTarget(this.filter(actions));
  }
}

/** Of the group actions, and of the others, keeps only the one with the nearest target, or else the first. */
export class Nearest extends Filtered {
  constructor(environment: Environment, node: Agent) {
    super(new DistanceWeighted(environment, node), (actions) =>
      partsOf(actions).flatMap((part) => nearestAction(part, environment.getPosition(node)) ?? part.slice(0, 1)),
    );
  }
}

function partsOf(actions: readonly SteeringAction[]): SteeringAction[][] {
  return [actions.filter((action) => action.isGroupAction), actions.filter((action) => !action.isGroupAction)];
}

function nearestAction(actions: readonly SteeringAction[], position: Point): SteeringAction | undefined {
  let [nearest, least]: [SteeringAction | undefined, number] = [undefined, Infinity];
  for (const action of actions) {
    const target = action.target();
    if (target && distance(position, target) < least) [nearest, least] = [action, distance(position, target)];
  }
  return nearest;
}
