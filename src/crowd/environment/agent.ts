import { requireNonNegative, requirePositive, requireShare } from "../../base/errors.js";
import { type Shape, shapeFactory } from "../../geometry/shape.js";

/** The defaults for people, in metres and seconds. docs/validation.md says how they were chosen. */
export const PEDESTRIAN = { speed: 1.2, radius: 0.2, timeGap: 0.75 } as const;

/** A person's speed along a stair, as a share of that on the level: the design codes' 0.8 and 1.0 m/s over their 1.2. */
const ON_STAIRS = { up: 0.8 / 1.2, down: 1 / 1.2 } as const;

export interface AgentOptions {
  /** Default: none, so that it neither stops nor is stopped by other nodes. */
  shape?: Shape;
  /** How fast it walks when nothing is in its way. Default 1.2. */
  speed?: number;
  /** The seconds that it keeps behind the agent ahead. */
  timeGap?: number;
  /** The gap that it keeps to the agent ahead even at a standstill. Default 0. */
  spacing?: number;
  /** The share of its time gap and spacing that it gives up at the head of a queue, as in a door. Default 0. */
  urgency?: number;
  /** How fast it climbs a stair, along the slope. Default: two thirds of `speed`. */
  speedUp?: number;
  /** How fast it goes down a stair, along the slope. Default: five sixths of `speed`. */
  speedDown?: number;
  /** The seconds between getting its first program and setting off. Default 0. */
  delay?: number;
  /** The share of the building that it knows at the start. Default 1. */
  knowledgeDegree?: number;
  /** Agents that are given the same value form a group. */
  group?: unknown;
}

const NO_SHAPE = shapeFactory.none();

/** A node of an environment. Its position and heading belong to the environment. */
export class Agent {
  readonly shape: Shape;
  readonly speed: number;
  readonly timeGap: number;
  readonly spacing: number;
  readonly urgency: number;
  readonly speedUp: number;
  readonly speedDown: number;
  readonly delay: number;
  readonly knowledgeDegree: number;
  readonly group: unknown;
  /** @internal */
  number = -1;
  /** @internal Its place in its environment's arrays; −1 while it is in none. */
  slot = -1;

  constructor({
    shape = NO_SHAPE,
    speed = PEDESTRIAN.speed,
    timeGap = PEDESTRIAN.timeGap,
    spacing = 0,
    urgency = 0,
    speedUp = ON_STAIRS.up * speed,
    speedDown = ON_STAIRS.down * speed,
    delay = 0,
    knowledgeDegree = 1,
    group,
  }: AgentOptions = {}) {
    this.shape = shape;
    this.speed = requireNonNegative(speed, "speed");
    this.timeGap = requirePositive(timeGap, "timeGap");
    this.spacing = requireNonNegative(spacing, "spacing");
    this.urgency = requireShare(urgency, "urgency");
    // One who walked onto a stair and could not go on would stop it up.
    const requireSpeed = speed > 0 ? requirePositive : requireNonNegative;
    this.speedUp = requireSpeed(speedUp, "speedUp");
    this.speedDown = requireSpeed(speedDown, "speedDown");
    this.delay = requireNonNegative(delay, "delay");
    this.knowledgeDegree = requireShare(knowledgeDegree, "knowledgeDegree");
    this.group = group;
  }

  /** Counts from 0 in the order in which nodes are added; −1 before that. */
  get id(): number {
    return this.number;
  }
}
