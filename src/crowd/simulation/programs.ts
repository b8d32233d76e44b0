import { FloornavError, requirePositive } from "../../base/errors.js";
import { distance, isPoint, norm, type Point } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { resized, type SteeringAction } from "../steering/action.js";
import { RouteAction } from "../steering/route-action.js";
import { DistanceWeighted, Nearest, type SteeringStrategy } from "../steering/strategies.js";
import { Routing } from "./routing.js";

/** After this many seconds without headway, an agent on a route sets aside its manner of walking, for as many more. */
const SINGLE_MINDED = 3;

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
  /** The direction of the node's route when this last steered, if that route is one of this program's. */
  alongRoute?: Point;
}

interface Steered {
  readonly programs: Running[];
  singleMindedUntil: number;
}

/** Whose programs last steered each environment. */
const steering = new WeakMap<Environment, Programs>();

/** Runs each node's programs, and adds up the velocities that they ask for. */
export class Programs {
  readonly routing: Routing;
  private readonly all = new Map<Agent, Steered>();
  /** The nodes that are steered through their action objects; the rest are left to `routing`. */
  private readonly general = new Map<Agent, Steered>();

  constructor(
    private readonly environment: Environment,
    private readonly timeStep: number,
  ) {
    this.routing = new Routing(environment);
    environment.subscribe((event) => {
      if (event.type !== "nodeRemoved") return;
      for (const table of [this.all, this.general]) table.delete(event.node);
      this.routing.assign(event.node, undefined);
    });
  }

  add(node: Agent, { actions, strategy, rate }: Program): void {
    const { environment } = this;
    const { bodies, time } = environment;
    const slot = environment.slotOf(node);
    const perSecond = Math.min(
      1 / this.timeStep,
      rate === undefined ? Infinity : requirePositive(rate, "a program's rate"),
    );
    for (const action of actions) {
      if (action.node !== node)
        throw new FloornavError(`an action of node ${node.id}'s program was made for another node`);
      action.rate = perSecond;
    }
    if (bodies.steered[slot] === 0) bodies.setsOffAt[slot] = time + node.delay - 1e-9;
    environment.expectChangeAt(bodies.setsOffAt[slot]);
    bodies.steered[slot] = 1;
    const steered = this.all.get(node) ?? { programs: [], singleMindedUntil: 0 };
    this.all.set(node, steered);
    steered.programs.push({
      actions,
      strategy: strategy ?? new DistanceWeighted(environment, node),
      rate: perSecond,
      due: time + node.delay,
      velocity: [0, 0],
    });

    // These strategies give a lone action's own proposal, so that its route can be followed with no objects.
    const [only] = actions;
    const isPlain =
      steered.programs.length === 1 &&
      actions.length === 1 &&
      perSecond === 1 / this.timeStep &&
      [undefined, DistanceWeighted, Nearest].includes(strategy?.constructor as undefined) &&
      only instanceof RouteAction &&
      only.nextPosition === RouteAction.prototype.nextPosition;
    if (isPlain) this.routing.assign(node, only);
    else this.general.set(node, steered);
    bodies.exitRange[slot] = this.exitRangeOf(node);
  }

  /** Another simulation may have steered the environment's nodes. From here on, those with no program of this one stand. */
  private takeOver(): void {
    const { environment } = this;
    const { bodies } = environment;
    steering.set(environment, this);
    for (const node of environment.nodes) {
      const { slot } = node;
      bodies.steered[slot] = this.all.has(node) ? 1 : 0;
      bodies.exitRange[slot] = this.exitRangeOf(node);
      bodies.wishX[slot] = 0;
      bodies.wishY[slot] = 0;
      bodies.remaining[slot] = Infinity;
      this.routing.restart(node);
    }
  }

  private exitRangeOf(node: Agent): number {
    if (this.all.has(node) && !this.general.has(node)) return 0;
    const mayLeave = this.actionsOf(node).some((action) => action instanceof RouteAction || action.headsFor.length > 0);
    return mayLeave ? Infinity : -1;
  }

  actionsOf(node: Agent): SteeringAction[] {
    return this.all.get(node)?.programs.flatMap(({ actions }) => actions) ?? [];
  }

  /** Whether a node is heading for exits and can reach none of them. */
  isCutOff(node: Agent): boolean {
    const leaving = this.actionsOf(node).filter(
      (action): action is RouteAction => action instanceof RouteAction && action.headsFor.length > 0,
    );
    return leaving.length > 0 && leaving.every((action) => action.remaining === Infinity);
  }

  /** `tick` counts the moves, and `timeStep` is the length of one. */
  steer(tick: number, timeStep: number): void {
    const { environment } = this;
    if (steering.get(environment) !== this) this.takeOver();
    this.routing.steer(tick, timeStep);
    environment.isSteering = true;
    for (const [node, steered] of this.general)
      if (environment.time >= environment.bodies.setsOffAt[node.slot]) this.blend(node, steered, timeStep);
    environment.isSteering = false;
  }

  private blend(node: Agent, steered: Steered, timeStep: number): void {
    const { bodies, time } = this.environment;
    const { slot } = node;
    const { programs } = steered;
    if (bodies.led[slot] === 1 && bodies.stalled[slot] > SINGLE_MINDED && Number.isNaN(bodies.goalX[slot]))
      steered.singleMindedUntil = time + SINGLE_MINDED;
    const due = programs.filter((program) => time >= program.due - 1e-9);
    const leader = due.length > 0 ? this.lead(node, timeStep) : undefined;
    for (const program of due) this.fire(program, node, leader, time < steered.singleMindedUntil);

    // What a program asks for along the route follows the route as it bends, however seldom the program steers.
    const [routeX, routeY] = resized([bodies.wishX[slot], bodies.wishY[slot]], 1);
    let [x, y] = [0, 0];
    for (const { velocity, alongRoute: [ax, ay] = [0, 0] } of programs) {
      const along = Math.max(0, velocity[0] * ax + velocity[1] * ay);
      x += velocity[0] + along * (routeX - ax);
      y += velocity[1] + along * (routeY - ay);
    }
    const scale = Math.min(1, bodies.speed[slot] / (norm(x, y) || 1));
    bodies.wishX[slot] = x * scale;
    bodies.wishY[slot] = y * scale;
    if (bodies.led[slot] === 0 && !Number.isNaN(bodies.goalX[slot]))
      bodies.remaining[slot] = norm(bodies.goalX[slot] - bodies.x[slot], bodies.goalY[slot] - bodies.y[slot]);
  }

  /** Takes for a node's goal the nearest that its actions have: the end of a route, or else a point that it seeks. */
  private lead(node: Agent, timeStep: number): RouteAction | undefined {
    const { environment, routing } = this;
    const { bodies } = environment;
    const actions = this.actionsOf(node);
    const routes = actions.filter((action) => action instanceof RouteAction);
    const leader = routes.length > 1 ? least(routes, (action) => action.remaining) : routes[0];
    routing.assign(node, leader);
    if (!leader) {
      const position = environment.getPosition(node);
      const goal = least(
        actions.flatMap(({ destination }) => (destination ? [destination] : [])),
        (point) => distance(point, position),
      );
      [bodies.goalX[node.slot], bodies.goalY[node.slot]] = goal ?? [Number.NaN, Number.NaN];
    } else if (bodies.cell[node.slot] === -1) {
      routing.lookUp(node.slot, false);
      routing.wish(bodies, node.slot, timeStep);
    }
    return leader;
  }

  private fire(program: Running, node: Agent, leader: RouteAction | undefined, isSingleMinded: boolean): void {
    const actions = isSingleMinded ? program.actions.filter((action) => !action.isManner) : program.actions;
    const step = program.strategy.computeNextPosition(actions);
    if (!isPoint(step)) throw new FloornavError(`node ${node.id}'s steering gave ${step}, which is not a displacement`);
    program.velocity = [step[0] * program.rate, step[1] * program.rate];
    program.alongRoute = leader && actions.includes(leader) ? resized(leader.stepAlongRoute(), 1) : undefined;
    program.due = Math.max(program.due + 1 / program.rate, this.environment.time);
  }
}

function least<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  const measures = items.map(measure);
  return items[measures.indexOf(Math.min(...measures))];
}
