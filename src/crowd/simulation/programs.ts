import { FloornavError, requirePositive } from "../../base/errors.js";
import { isPoint, norm, type Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/extensions.js";
import type { SteeringAction } from "../steering/action.js";
import { Evacuate, ReachDestination, RouteAction } from "../steering/route-actions.js";
import { DistanceWeighted, Nearest, type SteeringStrategy } from "../steering/strategies.js";
import { Routing } from "./routing.js";

export interface Program {
  readonly actions: readonly SteeringAction[];
  /** Default: `DistanceWeighted`. */
  readonly strategy?: SteeringStrategy;
  /** How many times a second it steers; the velocity is held in between. Default: at every step. */
  readonly rate?: number;
}

interface Running {
  readonly actions: readonly SteeringAction[];
  readonly strategy: SteeringStrategy;
  readonly rate: number;
  due: number;
  velocity: Point;
}

/** Runs each node's programs, and adds up the velocities that they ask for. */
export class Programs {
  readonly routing: Routing;
  /** The exits that each node is heading for. */
  readonly exitsOf = new Map<Agent, readonly Exit[]>();
  /** The nodes that are steered through their action objects; the rest are left to `routing`. */
  private readonly general = new Map<Agent, Running[]>();
  private readonly plain = new Map<Agent, SteeringAction>();

  constructor(
    private readonly environment: Environment,
    private readonly timeStep: number,
  ) {
    this.routing = new Routing(environment);
    environment.subscribe((event) => {
      if (event.type === "nodeRemoved")
        for (const table of [this.general, this.plain, this.exitsOf]) table.delete(event.node);
    });
  }

  add(node: Agent, { actions, strategy, rate }: Program): void {
    const { environment, general, plain } = this;
    const slot = environment.slotOf(node);
    const perSecond = Math.min(
      1 / this.timeStep,
      rate === undefined ? Infinity : requirePositive(rate, "a program's rate"),
    );
    for (const action of actions) {
      if (action.node !== node)
        throw new FloornavError(`an action of node ${node.id}'s program was made for another node`);
      action.rate = perSecond;
      if (action instanceof Evacuate)
        this.exitsOf.set(node, [...new Set([...(this.exitsOf.get(node) ?? []), ...action.exits])]);
    }
    environment.bodies.steered[slot] = 1;

    // These strategies give a lone action's own proposal, so that its route can be followed with no objects.
    const [only] = actions;
    const isPlain =
      actions.length === 1 &&
      perSecond === 1 / this.timeStep &&
      [undefined, DistanceWeighted, Nearest].includes(strategy?.constructor as undefined) &&
      [Evacuate, ReachDestination].includes(only.constructor as typeof Evacuate);
    if (isPlain && !general.has(node) && !plain.has(node)) {
      plain.set(node, only);
      this.routing.assign(slot, (only as RouteAction).route, only instanceof Evacuate);
      return;
    }
    const running = (list: readonly SteeringAction[], given?: SteeringStrategy): Running => ({
      actions: list,
      strategy: given ?? new DistanceWeighted(environment, node),
      rate: list[0]?.rate ?? perSecond,
      due: environment.time,
      velocity: [0, 0],
    });
    const earlier = plain.get(node);
    general.set(node, [...(general.get(node) ?? (earlier ? [running([earlier])] : [])), running(actions, strategy)]);
    plain.delete(node);
    environment.bodies.route[slot] = -1;
  }

  /** Whether agents may meet head on; those who follow one distance field never do. */
  get goalsDiffer(): boolean {
    return this.general.size > 0 || this.routing.goalSets.size > 1;
  }

  /** Whether a node is heading for exits and can reach none of them. */
  isCutOff(node: Agent): boolean {
    const actions = this.general.get(node)?.flatMap((program) => program.actions) ?? [this.plain.get(node)];
    const evacuating = actions.filter((action) => action instanceof Evacuate);
    return evacuating.length > 0 && evacuating.every((action) => action.remaining === Infinity);
  }

  steer(): void {
    const { environment } = this;
    const { bodies, time } = environment;
    environment.isSteering = true;
    for (const [node, programs] of this.general) {
      let [x, y, remaining] = [0, 0, Infinity];
      for (const program of programs) {
        if (time >= program.due - 1e-9) this.fire(program, node);
        x += program.velocity[0];
        y += program.velocity[1];
        for (const action of program.actions)
          if (action instanceof RouteAction) remaining = Math.min(remaining, action.remaining);
      }
      const scale = Math.min(1, node.speed / (norm(x, y) || 1));
      bodies.wishX[node.slot] = x * scale;
      bodies.wishY[node.slot] = y * scale;
      bodies.remaining[node.slot] = remaining;
    }
    environment.isSteering = false;
  }

  private fire(program: Running, node: Agent): void {
    const step = program.strategy.computeNextPosition(program.actions);
    if (!isPoint(step)) throw new FloornavError(`node ${node.id}'s steering gave ${step}, which is not a displacement`);
    program.velocity = [step[0] * program.rate, step[1] * program.rate];
    program.due += 1 / program.rate;
  }
}
