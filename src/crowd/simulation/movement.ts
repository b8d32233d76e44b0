import type { Crowd } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** Turns the velocities that steering asks for into motion. Implement it to add your own. */
export interface MovementModel {
  /** Moves the bodies by one step, with `crowd.place`. */
  move(crowd: Crowd, timeStep: number, environment: Environment): void;
}

/** A route's chords cut up to 2% into the agent's radius, so walls stop it a little short of that. */
export const WALL_GIVE = 0.97;

/** How often an agent looks at its way and at those about it, in seconds: about once in each of its steps. */
export const LOOK_EVERY = 0.4;
