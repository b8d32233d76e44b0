import type { Bodies } from "../environment/bodies.js";

/** The ranks of those with no distance to a goal: one who walks, one who gets nowhere or has been there, and one who stands. */
const AIMLESS = 1e100;
const HOPELESS = 1e200;
const IDLE = Infinity;

/** Whether it has nowhere to go. One whose route leads nowhere may still wish to move, as to keep its distance. */
export function isIdle({ wishX, wishY, led, remaining }: Bodies, i: number): boolean {
  return (wishX[i] === 0 && wishY[i] === 0) || (led[i] === 1 && remaining[i] === Infinity);
}

/** Whether it has been let go first with nowhere to go, or has been there. It then walks out of the other's way. */
export function comesOut(bodies: Bodies, i: number): boolean {
  return bodies.priority[i] < 0 && (bodies.arrived[i] === 1 || isIdle(bodies, i));
}

/**
 * Who goes first: the lower rank. It is the distance to the goal, so the order does not change while the first one
 * advances. One who makes room for another has that one's rank for the while.
 */
export function rankOf(bodies: Bodies, i: number): number {
  if (bodies.yielding[i] > 0) return bodies.rank[i];
  if (bodies.priority[i] < 0) return bodies.priority[i];
  if (isIdle(bodies, i)) return IDLE;
  return bodies.hopeless[i] + bodies.arrived[i] > 0 ? HOPELESS : Math.min(AIMLESS, bodies.remaining[i]);
}

export function outranks(bodies: Bodies, i: number, j: number): boolean {
  const own = rankOf(bodies, i);
  const other = rankOf(bodies, j);
  return own < other || (own === other && bodies.yielding[i] <= 0 && (bodies.yielding[j] > 0 || i < j));
}
