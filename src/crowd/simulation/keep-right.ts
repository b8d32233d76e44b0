import { norm } from "../../geometry/point.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** How far ahead an agent looks, in its own radii, and how often, in seconds. */
const SIGHT = 8;
const LOOK_EVERY = 0.2;
/** Two agents come against each other if the cosine between their ways is below this. */
const AGAINST = -0.5;
/** The part of its leader's urge that a follower takes on. */
const HANDED_BACK = 0.85;
/** The seconds in which the urge fades, and the angle to the right, in radians, at its strongest. */
const FADE = 1;
const VEER = 0.9;

/** Agents who see others coming against them veer to their right, and those behind follow, so that lanes form. */
export function keepRight(environment: Environment, timeStep: number): void {
  const { count, wishX, wishY, remaining, radius, veer } = environment.bodies;
  const period = Math.max(1, Math.round(LOOK_EVERY / timeStep));
  for (let i = environment.step % period; i < count; i += period)
    if (radius[i] > 0 && remaining[i] < Infinity) lookAhead(environment, i);
  for (let i = 0; i < count; i++) {
    if (veer[i] < 0.01) continue;
    // Near its goal it has no room left to swing out.
    const angle = VEER * veer[i] * Math.min(1, remaining[i] / (SIGHT * radius[i]));
    const turnedX = wishX[i] * Math.cos(angle) + wishY[i] * Math.sin(angle);
    wishY[i] = wishY[i] * Math.cos(angle) - wishX[i] * Math.sin(angle);
    wishX[i] = turnedX;
    veer[i] *= Math.max(0, 1 - timeStep / FADE);
  }
}

function lookAhead({ bodies, floor }: Environment, i: number): void {
  const { x, y, wishX, wishY, radius, veer } = bodies;
  const pace = norm(wishX[i], wishY[i]);
  if (pace === 0) return;
  const wayX = wishX[i] / pace;
  const wayY = wishY[i] / pace;
  const half = (SIGHT * radius[i]) / 2;
  for (const j of bodies.within(x[i] + half * wayX, y[i] + half * wayY, half)) {
    const alike = (wayX * wishX[j] + wayY * wishY[j]) / norm(wishX[j], wishY[j]);
    // One who is already well to the left is passing as it should.
    const isInTheWay = wayX * (y[j] - y[i]) - wayY * (x[j] - x[i]) < 1.5 * (radius[i] + radius[j]);
    const urge = alike < AGAINST && isInTheWay ? 1 : alike > -AGAINST ? HANDED_BACK * veer[j] : 0;
    if (j !== i && urge > veer[i] && !floor?.walls.firstContact([x[i], y[i]], [x[j], y[j]], 0)) veer[i] = urge;
  }
}
