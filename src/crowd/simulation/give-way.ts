import { norm } from "../../geometry/point.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** Coming this many of its own radii nearer to its goal is headway. */
const HEADWAY = 0.5;
/** Within this many of its radii of its goal, an agent is not stuck: it is there. */
const ARRIVED = 0.1;
/** After this many seconds without headway, an agent asks those in its way to make room. */
const PATIENCE = 1.5;
/** With those who come the other way, waiting does not help. */
const PATIENCE_WITH_ONCOMING = 0.2;
/** After this many, it may be wedged where no order helps; then at each request it has this chance to shuffle. */
const WEDGED = 8;
const SHUFFLE_CHANCE = 0.05;
/** How long one request holds, and how often an agent makes them, in seconds. */
const YIELD_TIME = 0.6;
const ASK_EVERY = 0.2;
/** Those whose gap to it is less than this many radii are in its way. */
const IN_THE_WAY = 1.5;

/**
 * Keeps agents from locking each other in a door. The one nearer to its goal has the right of way: when it has been
 * stuck for a while, those in front of it back off and step aside, and pass its claim on to those behind them
 * (priority inheritance, as in Okumura and others, 2019). The order does not change while it advances, so some
 * agent always gets through.
 */
export function giveWay(environment: Environment, timeStep: number, goalsDiffer: boolean): void {
  const { count, radius, speed, wishX, wishY, remaining, record, stalled, yielding, yieldX, yieldY } =
    environment.bodies;
  const period = Math.max(1, Math.round(ASK_EVERY / timeStep));
  for (let i = 0; i < count; i++) {
    // The second test lets it start afresh when it has been pushed far back, or has a new goal.
    if (remaining[i] < record[i] - HEADWAY * radius[i] || remaining[i] > record[i] + 10 * radius[i]) {
      record[i] = remaining[i];
      stalled[i] = 0;
    } else stalled[i] += timeStep;
    if (yielding[i] > 0) {
      yielding[i] -= timeStep;
      wishX[i] = yieldX[i] * speed[i];
      wishY[i] = yieldY[i] * speed[i];
    }
  }
  for (let i = environment.step % period; i < count; i += period) {
    const isOnItsWay = remaining[i] < Infinity && remaining[i] > ARRIVED * radius[i];
    const isStuck = isOnItsWay && stalled[i] > (goalsDiffer ? PATIENCE_WITH_ONCOMING : PATIENCE);
    const isCrowded = radius[i] > 0 && (isStuck || yielding[i] > 0) && askForRoom(environment, i);
    if (isCrowded && isStuck && stalled[i] > WEDGED && environment.random() < SHUFFLE_CHANCE) shuffle(environment, i);
  }
}

/** Says whether anybody is in its way. */
function askForRoom({ bodies, floor, random }: Environment, i: number): boolean {
  const { x, y, radius, wishX, wishY, remaining, yielding, rank, yieldX, yieldY } = bodies;
  const pace = norm(wishX[i], wishY[i]);
  if (pace === 0) return false;
  const wayX = wishX[i] / pace;
  const wayY = wishY[i] / pace;
  const onlyOncoming = yielding[i] <= 0 && bodies.stalled[i] <= PATIENCE;
  const claim = yielding[i] > 0 ? rank[i] : remaining[i];
  let isCrowded = false;
  for (const j of bodies.within(x[i], y[i], (1 + IN_THE_WAY) * radius[i] + bodies.largestRadius)) {
    const dx = x[j] - x[i];
    const dy = y[j] - y[i];
    const apart = norm(dx, dy);
    const aside = wayX * dy - wayY * dx;
    if (
      j === i ||
      radius[j] === 0 ||
      !bodies.steered[j] ||
      wayX * dx + wayY * dy <= 0 ||
      Math.abs(aside) > 1.1 * (radius[i] + radius[j])
    )
      continue;
    isCrowded = true;
    if (onlyOncoming && yielding[j] <= 0 && wayX * wishX[j] + wayY * wishY[j] >= 0) continue;
    const own = yielding[j] > 0 ? Math.min(rank[j], remaining[j]) : remaining[j];
    if (own < claim || apart === 0 || floor?.walls.firstContact([x[i], y[i]], [x[j], y[j]], 0)) continue;
    // Chance picks the side when it is a close call, so that no symmetry lasts.
    const side = Math.sign(aside + (random() - 0.5) * radius[j]);
    const awayX = dx / apart - side * wayY * 0.7;
    const awayY = dy / apart + side * wayX * 0.7;
    yieldX[j] = awayX / norm(awayX, awayY);
    yieldY[j] = awayY / norm(awayX, awayY);
    yielding[j] = YIELD_TIME;
    rank[j] = claim + 1e-3 * radius[i];
  }
  return isCrowded;
}

/** A step in any direction, with its own claim on those who stand there. */
function shuffle({ bodies, random }: Environment, i: number): void {
  const angle = 2 * Math.PI * random();
  if (bodies.yielding[i] <= 0) bodies.rank[i] = bodies.remaining[i];
  bodies.yielding[i] = YIELD_TIME;
  bodies.yieldX[i] = Math.cos(angle);
  bodies.yieldY[i] = Math.sin(angle);
}
