import { norm } from "../../geometry/point.js";
import type { Bodies } from "../environment/bodies.js";
import { LEAST_RADIUS } from "../steering/route.js";

/** Coming this many of its own radii nearer to its goal is headway. */
export const HEADWAY = 0.5;
/** One who has been carried this many radii back starts afresh. */
const SETBACK = 10;
/** The seconds over which `heldUp` is a mean. */
const MEMORY = 1;

/** Notes how each agent is getting on, from its last move and its present wish. */
export function trackHeadway(bodies: Bodies, timeStep: number): void {
  const { count, radius, wishX, wishY, velocityX, velocityY, remaining, record, stalled, heldUp, yielding } = bodies;
  const follow = Math.min(1, timeStep / MEMORY);
  for (let i = 0; i < count; i++) {
    const pace = norm(wishX[i], wishY[i]);
    const gain = pace > 0 ? (velocityX[i] * wishX[i] + velocityY[i] * wishY[i]) / pace : 0;
    heldUp[i] += ((pace > 0 ? Math.max(0, Math.min(1, 1 - gain / pace)) : 0) - heldUp[i]) * follow;
    // With no goal, its record is kept as the distance from where it stands.
    const now = remaining[i] < Infinity ? remaining[i] : 0;
    if (remaining[i] === Infinity) record[i] += gain * timeStep;
    else if (bodies.berth[i] !== 0) record[i] += speedRound(bodies, i) * timeStep;
    const size = Math.max(LEAST_RADIUS, radius[i]);
    if (remaining[i] < size && !Number.isNaN(bodies.goalX[i])) bodies.arrived[i] = 1;
    if (pace === 0 || now < record[i] - HEADWAY * size || now > record[i] + SETBACK * size) {
      record[i] = now;
      stalled[i] = 0;
      bodies.futile[i] = 0;
      bodies.hopeless[i] = 0;
    } else {
      stalled[i] += timeStep;
      if (yielding[i] > 0) record[i] = now;
    }
  }
}

/** How fast it goes round the pivot of its lane. That brings it no nearer to its goal, but is headway all the same. */
function speedRound({ x, y, pivotX, pivotY, velocityX, velocityY, berth }: Bodies, i: number): number {
  const dx = x[i] - pivotX[i];
  const dy = y[i] - pivotY[i];
  return (Math.sign(berth[i]) * (dx * velocityY[i] - dy * velocityX[i])) / (norm(dx, dy) || 1);
}
