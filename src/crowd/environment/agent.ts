import { requireNonNegative, requirePositive } from "../../base/errors.js";
import { type Shape, shapeFactory } from "../../geometry/shape.js";

/** The defaults for people, in metres and seconds. docs/validation.md says how they were chosen. */
export const PEDESTRIAN = { speed: 1.2, radius: 0.2, timeGap: 0.75 } as const;

export interface AgentOptions {
  /** Default: none, so that it neither stops nor is stopped by other nodes. */
  shape?: Shape;
  /** How fast it walks when nothing is in its way. Default 1.2. */
  speed?: number;
  /** The seconds that it keeps behind the agent ahead. */
  timeGap?: number;
  /** Agents that are given the same value form a group. */
  group?: unknown;
}

const NO_SHAPE = shapeFactory.none();

/** A node of an environment. Its position and heading belong to the environment. */
export class Agent {
  readonly shape: Shape;
  readonly speed: number;
  readonly timeGap: number;
  readonly group: unknown;
  /** @internal */
  number = -1;
  /** @internal Its place in its environment's arrays; −1 while it is in none. */
  slot = -1;

  constructor({ shape = NO_SHAPE, speed = PEDESTRIAN.speed, timeGap = PEDESTRIAN.timeGap, group }: AgentOptions = {}) {
    this.shape = shape;
    this.speed = requireNonNegative(speed, "speed");
    this.timeGap = requirePositive(timeGap, "timeGap");
    this.group = group;
  }

  /** Counts from 0 in the order in which nodes are added; −1 before that. */
  get id(): number {
    return this.number;
  }
}
