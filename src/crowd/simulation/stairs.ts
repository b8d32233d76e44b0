import { norm } from "../../geometry/point.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** A climber keeps this many times its time gap, by which `design` passes no more up a stair than the codes allow. */
const CLIMBING = 1.35;

/** Gives each agent the speed and the time gap of what it is on. On a flight that goes by the way that it last wished to go. */
export function setSpeeds({ bodies, bySlot }: Environment): void {
  const { count, sheets, sheet, speed, timeGap, onFlight, wishX, wishY } = bodies;
  for (let i = 0; i < count; i++) {
    const { flight, gradient } = sheets[sheet[i]];
    // Most stay on the level, and asking each one's node would mostly wait for memory.
    if (flight === undefined && onFlight[i] === 0) continue;
    onFlight[i] = flight === undefined ? 0 : 1;
    const node = bySlot[i];
    timeGap[i] = node.timeGap;
    if (flight === undefined || node.speed === 0) speed[i] = node.speed;
    else {
      const slope = (gradient[0] * wishX[i] + gradient[1] * wishY[i]) / (norm(wishX[i], wishY[i]) || 1);
      speed[i] = (slope > 0 ? node.speedUp : node.speedDown) / norm(1, slope);
      if (slope > 0) timeGap[i] *= CLIMBING;
    }
  }
}
