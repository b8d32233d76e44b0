import { FloornavError, requirePositive } from "../../base/errors.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { CollisionFreeSpeed } from "./collision-free-speed.js";
import { takeExits } from "./departures.js";
import { Hitbox } from "./hitbox.js";
import type { MovementModel } from "./movement.js";
import { type Program, Programs } from "./programs.js";
import { RightOfWay } from "./right-of-way.js";
import { setSpeeds } from "./stairs.js";
import { surroundingsOf } from "./surroundings.js";

const DEFAULT_TIME_STEP = 0.05;
/** Our movement models take a longer step in several moves, as nobody walks blind for longer. */
const LONGEST_MOVE = 0.1;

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
  private readonly rightOfWay: RightOfWay;
  /** The moves in a step, and the number made so far. */
  private readonly moves: number;
  private tick = 0;
  /** Every x, then every y, before the present move. */
  private from = new Float64Array(0);

  constructor(
    readonly environment: Environment,
    options: SimulationOptions = {},
  ) {
    this.timeStep = requirePositive(options.timeStep ?? DEFAULT_TIME_STEP, "timeStep");
    this.movement = options.movement ?? new CollisionFreeSpeed();
    this.programs = new Programs(environment, this.timeStep);
    this.rightOfWay = new RightOfWay(environment, (slot) => this.programs.routing.goRound(slot));
    const isOurs = this.movement instanceof CollisionFreeSpeed || this.movement instanceof Hitbox;
    this.moves = isOurs ? Math.ceil(this.timeStep / LONGEST_MOVE - 1e-9) : 1;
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
    const { environment, timeStep, moves } = this;
    const { bodies, clock, time } = environment;
    this.runDueReactions();
    if (environment.step % SORT_EVERY === 0 && environment.nodeCount > FITS_IN_CACHE) environment.sortSlots();
    bodies.lastX.set(bodies.x.subarray(0, bodies.count));
    bodies.lastY.set(bodies.y.subarray(0, bodies.count));
    bodies.lastSheet.set(bodies.sheet.subarray(0, bodies.count));
    for (let move = 1; move <= moves; move++) {
      this.move(timeStep / moves);
      clock.time = Number((time + (move * timeStep) / moves).toPrecision(12));
      if (move === moves) clock.step++;
      takeExits(environment, this.programs, timeStep / moves);
    }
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

  private move(timeStep: number): void {
    const { environment, programs } = this;
    const { bodies } = environment;
    if (bodies.joins) setSpeeds(environment);
    programs.steer(this.tick, timeStep);
    this.rightOfWay.settle(this.tick++, timeStep);
    const { count, x, y, velocityX, velocityY, headingX, headingY } = bodies;
    if (this.from.length < 2 * count) this.from = new Float64Array(2 * x.length);
    const { from } = this;
    from.set(x.subarray(0, count));
    from.set(y.subarray(0, count), count);
    this.movement.move(bodies, timeStep, environment);
    for (let i = 0; i < count; i++) {
      velocityX[i] = (x[i] - from[i]) / timeStep;
      velocityY[i] = (y[i] - from[count + i]) / timeStep;
      if (Math.abs(velocityX[i]) + Math.abs(velocityY[i]) < 1e-8) continue;
      headingX[i] = velocityX[i];
      headingY[i] = velocityY[i];
    }
    surroundingsOf(environment).leavers.advance(timeStep);
  }
}
