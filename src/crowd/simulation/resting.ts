import { norm } from "../../geometry/point.js";
import type { Surroundings } from "./surroundings.js";

/** Within this many of its radii of its goal, an agent is there. */
const THERE = 0.1;
/** It comes to rest at this gap from one who rests, in its radii, and sets off again at twice that. */
const BESIDE = 1.5;

/**
 * Whether agent `i` has come as near to its goal as those who have arrived let it. It rests only on one who is nearer,
 * so a crowd settles from its goal outward, and sets off again when that one goes.
 */
export function findsRest({ bodies, neighbours, walls }: Surroundings, i: number): boolean {
  const { x, y, radius, goalX, goalY, remaining, resting, wishX, wishY } = bodies;
  if (Number.isNaN(goalX[i]) || radius[i] === 0) return false;
  const beside = BESIDE * radius[i] * (1 + resting[i]);
  const own = norm(goalX[i] - x[i], goalY[i] - y[i]);
  const count = neighbours.gather(i, 0, 0, radius[i] + bodies.largestRadius + beside);
  walls.gather(i, bodies.largestRadius + 1.1 * beside);
  for (let n = 0; n < count; n++) {
    const j = neighbours.slots[n];
    const width = radius[i] + radius[j];
    const other = norm(goalX[i] - x[j], goalY[i] - y[j]);
    if (norm(x[j] - x[i], y[j] - y[i]) > width + beside || walls.hide(x[j] - x[i], y[j] - y[i])) continue;
    const isStill =
      bodies.isFixed(j) || resting[j] === 1 || remaining[j] < THERE * radius[j] || (wishX[j] === 0 && wishY[j] === 0);
    if (!isStill) continue;
    if (other < width && remaining[i] < own + width) return true;
    const apart = norm(goalX[i] - goalX[j], goalY[i] - goalY[j]);
    if (
      apart < THERE * width
        ? remaining[j] < remaining[i]
        : other < own && apart < remaining[j] + width && remaining[i] < own + width
    )
      return true;
  }
  return false;
}
