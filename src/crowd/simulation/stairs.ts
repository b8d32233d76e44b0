import { norm } from "../../geometry/point.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** Gives each agent the speed of what it is on. On a flight that goes by the way that it last wished to go. */
export function setSpeeds({ bodies, bySlot }: Environment): void {
  const { count, sheets, sheet, speed, wishX, wishY } = bodies;
  for (let i = 0; i < count; i++) {
    const { flight, gradient } = sheets[sheet[i]];
    const node = bySlot[i];
    if (flight === undefined || node.speed === 0) speed[i] = node.speed;
    else {
      const slope = (gradient[0] * wishX[i] + gradient[1] * wishY[i]) / (norm(wishX[i], wishY[i]) || 1);
      speed[i] = (slope > 0 ? node.speedUp : node.speedDown) / norm(1, slope);
    }
  }
}
