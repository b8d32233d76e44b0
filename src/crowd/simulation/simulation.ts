import { FloornavError, requirePositive } from "../../base/errors.js";
import { distanceToSegment, type Point, segmentsMeet } from "../../geometry/point.js";
import { ringContains, sidesOf } from "../../geometry/ring.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/extensions.js";
import { CollisionFreeSpeed } from "./collision-free-speed.js";
import { giveWay } from "./give-way.js";
import { keepRight } from "./keep-right.js";
import type { MovementModel } from "./movement.js";
import { type Program, Programs } from "./programs.js";

const DEFAULT_TIME_STEP = 0.05;

/** A crowd larger than this is put in order of place every so many steps, so that neighbours share cache lines. */
const FITS_IN_CACHE = 500;
const SORT_EVERY = 100;

export interface SimulationOptions {
  /** Default: `CollisionFreeSpeed`. */
  movement?: MovementModel;
  /** In seconds. Default 0.05. */
  timeStep?: number;
}

/** Steps an environment through time. */
export class Simulation {
  readonly timeStep: number;
  private readonly movement: MovementModel;
  private readonly programs: Programs;

  constructor(
    readonly environment: Environment,
    options: SimulationOptions = {},
  ) {
    this.timeStep = requirePositive(options.timeStep ?? DEFAULT_TIME_STEP, "timeStep");
    this.movement = options.movement ?? new CollisionFreeSpeed();
    this.programs = new Programs(environment, this.timeStep);
  }

  /** Has a node of the environment steer by some actions. The velocities of several programs add up. */
  addProgram(node: Agent, program: Program): void {
    this.programs.add(node, program);
  }

  /** The nodes that are heading for exits and have no way to any of them. */
  get cutOff(): Agent[] {
    return this.environment.nodes.filter((node) => this.programs.isCutOff(node));
  }

  step(): void {
    const { environment, timeStep, programs } = this;
    this.runDueReactions();
    if (environment.step % SORT_EVERY === 0 && environment.nodeCount > FITS_IN_CACHE) environment.sortSlots();
    programs.routing.steer(timeStep);
    programs.steer();
    if (programs.goalsDiffer) keepRight(environment, timeStep);
    giveWay(environment, timeStep, programs.goalsDiffer);
    this.move();
    environment.clock.time = Number((environment.time + timeStep).toPrecision(12));
    environment.clock.step++;
    this.takeExits();
    environment.emit({ type: "stepped" });
  }

  /** Steps until a terminator ends the run, or until the time `until`. */
  run(until = Infinity): void {
    const { environment } = this;
    if (until === Infinity && environment.terminators.length === 0)
      throw new FloornavError("the run has no way to end; add a terminator, or give a time");
    while (environment.time < until - 1e-9 && !environment.isTerminated) this.step();
  }

  private runDueReactions(): void {
    const { environment } = this;
    const { schedule } = environment;
    for (const reaction of schedule.keys())
      for (let runs = schedule.get(reaction); runs !== undefined; runs = schedule.get(reaction)) {
        const due = (reaction.start ?? 0) + runs / (reaction.rate ?? 1);
        if (due > environment.time + 1e-9) break;
        if (reaction.rate === undefined) schedule.delete(reaction);
        else schedule.set(reaction, runs + 1);
        reaction.execute(environment, due);
      }
  }

  private move(): void {
    const { bodies } = this.environment;
    const { count, x, y, lastX, lastY, headingX, headingY } = bodies;
    lastX.set(x.subarray(0, count));
    lastY.set(y.subarray(0, count));
    this.movement.move(bodies, this.timeStep, this.environment);
    for (let i = 0; i < count; i++) {
      if (Math.abs(x[i] - lastX[i]) + Math.abs(y[i] - lastY[i]) < 1e-9) continue;
      headingX[i] = x[i] - lastX[i];
      headingY[i] = y[i] - lastY[i];
    }
  }

  private takeExits(): void {
    const { environment } = this;
    const { x, y, lastX, lastY, remaining, radius } = environment.bodies;
    const leaving: [Agent, Exit][] = [];
    for (let i = 0; i < environment.bodies.count; i++) {
      if (remaining[i] > Math.abs(x[i] - lastX[i]) + Math.abs(y[i] - lastY[i]) + radius[i] + 0.01) continue;
      const node = environment.bySlot[i];
      const exit = this.programs.exitsOf.get(node)?.find((each) => enters(each, [lastX[i], lastY[i]], [x[i], y[i]]));
      if (exit) leaving.push([node, exit]);
    }
    for (const [node, exit] of leaving) {
      if (node.slot < 0) continue;
      environment.clock.exited++;
      environment.removeNode(node);
      environment.emit({ type: "nodeExited", node, exit });
    }
  }
}

/** The whole step counts, so that no agent skips over a thin exit or the tip of a pointed one. */
function enters({ polygon }: Exit, from: Point, to: Point): boolean {
  const touches = ([a, b]: readonly Point[]): boolean =>
    segmentsMeet(from, to, a, b) || distanceToSegment(from, to, a) < 1e-6 || distanceToSegment(a, b, to) < 1e-6;
  return ringContains(polygon, ...to) || sidesOf(polygon).some(touches);
}
