import { FloornavError, requireNonNegative } from "../../base/errors.js";
import { type Point, requirePoint } from "../../geometry/point.js";
import type { Position } from "../../graph/position.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import { queuesOf } from "./queues.js";
import { pointTarget, type Route } from "./route.js";
import { RouteAction } from "./route-action.js";
import { exitsNamed } from "./route-actions.js";

/**
 * A place to go to, or an exit to leave by. The agent is there when it is `within` that walking distance, by default two
 * of its own widths, or as near as a crowd lets it come. It then stands for `wait` seconds. A place with no
 * `storey` is on that of the one before it, and the first on the agent's own.
 */
export type Stage =
  | { readonly to: Point; readonly storey?: string; readonly within?: number; readonly wait?: number }
  | { readonly exit: string };

/** Through some stages in turn. If the last is no exit, the node stays there. */
export class Journey extends RouteAction {
  readonly #stages: readonly Stage[];
  readonly #legs: readonly Route[];
  readonly #exits: readonly Exit[];
  #stage = 0;
  #waitsUntil = 0;

  constructor(environment: Environment, node: Agent, stages: readonly Stage[]) {
    super(environment, node);
    this.#stages = [...requireStages(stages)];
    const last = stages[stages.length - 1];
    this.#exits = "exit" in last ? exitsNamed(environment, [last.exit], "Journey") : [];
    const targets = this.placesAt(positionsOf(stages), "a stage's to").map(pointTarget);
    this.#legs = stages.map((stage, index) => this.routeTo("exit" in stage ? this.#exits : [targets[index]]));
    if ("exit" in last)
      queuesOf(environment).count({ node, radius: this.#legs[stages.length - 1].radius, options: () => this.headsFor });
  }

  /** @internal */
  get route(): Route | undefined {
    const { environment } = this;
    while (environment.time >= this.#waitsUntil) {
      const stage = this.#stages[this.#stage];
      if ("exit" in stage || this.#stage === this.#stages.length - 1 || !this.#isAt(stage))
        return this.#legs[this.#stage];
      this.#stage++;
      this.#waitsUntil = environment.time + (stage.wait ?? 0) - 1e-9;
      environment.expectChangeAt(this.#waitsUntil);
    }
    return undefined;
  }

  /** @internal */
  override get headsFor(): readonly Exit[] {
    return this.#stage === this.#stages.length - 1 && this.environment.time >= this.#waitsUntil ? this.#exits : [];
  }

  #isAt({ within, wait }: { within?: number; wait?: number }): boolean {
    const leg = this.#legs[this.#stage];
    const near = Math.max(within ?? 4 * this.node.shape.radius, 1e-6);
    return within === undefined && !wait ? this.hasPassed(leg, near) : this.hasReached(leg, near);
  }
}

export function positionsOf(stages: readonly Stage[]): Position[] {
  return stages
    .filter((stage) => "to" in stage)
    .map(({ to, storey }): Position => (storey === undefined ? to : [...to, storey]));
}

export function requireStages(stages: readonly Stage[]): readonly Stage[] {
  if (stages.length === 0) throw new FloornavError("Journey needs at least one stage");
  for (const [index, stage] of stages.entries()) {
    if ("exit" in stage) {
      if (index < stages.length - 1) throw new FloornavError("no stage can follow an exit; put the exit last");
      continue;
    }
    requirePoint(stage.to, "a stage's to");
    requireNonNegative(stage.within ?? 0, "a stage's within");
    requireNonNegative(stage.wait ?? 0, "a stage's wait");
  }
  return stages;
}
