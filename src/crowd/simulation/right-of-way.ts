import { norm } from "../../geometry/point.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { chooseEscape, isHeldFast, wriggle } from "./escape.js";
import { HEADWAY, trackHeadway } from "./headway.js";
import { comesOut, isIdle, outranks, rankOf } from "./rank.js";
import { findsRest } from "./resting.js";
import { type Surroundings, surroundingsOf } from "./surroundings.js";

/** After this many seconds without headway an agent asks for room, this often, and walks straight on for the third. */
const PATIENCE = 0.6;
const ASK_EVERY = 0.2;
const INSISTING = 2.5 * ASK_EVERY;
/** One who makes room walks at this share of its speed. */
const YIELD_PACE = 0.8;
/** An agent claims the place that lies this many of its radii ahead; one who makes room, the second. */
const CLAIM = 1;
const PASSED_ON = 0.6;
/** One who is asked walks for the first of these seconds, and waits for the rest, so that the other can pass. */
const YIELD_WALK = 1.5 * ASK_EVERY;
const YIELD_TIME = 0.7;
/** The seconds of asking in vain after which an agent lets the other go first, and for which that holds once the way is clear. */
const IN_VAIN = 2;
const GOING_FIRST = 2;
/** After this many seconds without headway, those who cannot make room for an agent are taken to be wedged. */
const WEDGED = 8;
/** An agent is at its exit within this many of its radii. */
const AT_EXIT = 10;

/**
 * Keeps agents from locking each other. One who is stuck, and behind nobody of a better rank, has those in its way make
 * room, and they pass its claim on (priority inheritance, as in Okumura and others, 2019). If they cannot, as in a dead
 * end, the one in its way goes first instead. It changes only wishes, so it serves every movement model.
 */
export class RightOfWay {
  private readonly surroundings: Surroundings;
  private turnsGiven = 0;

  /** `goRound` is told of an agent that is stuck, perhaps behind one who cannot move. */
  constructor(
    private readonly environment: Environment,
    private readonly goRound: (slot: number) => void,
  ) {
    this.surroundings = surroundingsOf(environment);
  }

  settle(tick: number, timeStep: number): void {
    const { bodies } = this.environment;
    const { count, radius, speed, wishX, wishY, stalled, resting, insisting, yielding, priority, yieldX, yieldY } =
      bodies;
    this.surroundings.refresh(timeStep);
    const period = Math.max(1, Math.round(ASK_EVERY / timeStep));
    for (let i = 0; i < count; i++) {
      if (resting[i] === 0) continue;
      if ((tick + i) % period === 0 && !findsRest(this.surroundings, i)) resting[i] = 0;
      wishX[i] = 0;
      wishY[i] = 0;
    }
    trackHeadway(bodies, timeStep);
    for (let i = tick % period; i < count; i += period) {
      const isStuck = stalled[i] > PATIENCE && stalled[i] * speed[i] > 2 * HEADWAY * radius[i];
      if ((isStuck || insisting[i] > 0) && radius[i] > 0 && yielding[i] <= 0) this.claim(i, isStuck);
    }
    for (let i = 0; i < count; i++) {
      if (insisting[i] <= 0 && yielding[i] <= 0 && priority[i] === 0) continue;
      if (yielding[i] > 0 || comesOut(bodies, i)) {
        const pace = yielding[i] <= 0 || yielding[i] > YIELD_TIME - YIELD_WALK ? YIELD_PACE * speed[i] : 0;
        wishX[i] = pace * yieldX[i];
        wishY[i] = pace * yieldY[i];
      }
      insisting[i] -= timeStep;
      yielding[i] -= timeStep;
      bodies.priorityFor[i] -= timeStep;
      if (bodies.priorityFor[i] <= 0) priority[i] = 0;
    }
  }

  private claim(i: number, isStuck: boolean): void {
    const { bodies, random } = this.environment;
    const { wishX, wishY, futile, priority, priorityFor } = bodies;
    if (isStuck && findsRest(this.surroundings, i)) {
      bodies.resting[i] = 1;
      bodies.arrived[i] = 1;
      return;
    }
    const pace = isIdle(bodies, i) || comesOut(bodies, i) ? 0 : norm(wishX[i], wishY[i]);
    if (pace === 0 && priority[i] === 0) return;
    const wayX = pace > 0 ? wishX[i] / pace : bodies.yieldX[i];
    const wayY = pace > 0 ? wishY[i] / pace : bodies.yieldY[i];
    const inTheWay = this.inTheWay(
      i,
      wayX,
      wayY,
      Math.min(CLAIM * bodies.radius[i] + bodies.spacing[i], bodies.remaining[i]),
    );
    if (bodies.stalled[i] > IN_VAIN * (inTheWay.some((j) => bodies.isFixed(j)) ? 0.5 : 4)) this.goRound(i);
    const movable = inTheWay.filter((j) => !bodies.isFixed(j));
    if (movable.some((j) => outranks(bodies, j, i))) return;
    // One who walks on ahead is followed, not pressed.
    const asked = movable.filter(
      (j) => bodies.yielding[j] > 0 || bodies.velocityX[j] * wayX + bodies.velocityY[j] * wayY < 0.2 * bodies.speed[j],
    );
    if (!isStuck && asked.length === 0 && pace > 0) return;
    const passing = asked.find((j) => this.isPassingExit(j, i));
    if (passing !== undefined) {
      this.letGoFirst(passing, i, wayX, wayY);
      return;
    }
    bodies.insisting[i] = INSISTING;
    if (priority[i] < 0 && pace > 0) priorityFor[i] = GOING_FIRST;
    const chain = this.ask(i, asked, wayX, wayY);
    if (isStuck) futile[i] += ASK_EVERY;
    if (futile[i] < IN_VAIN * (1 + bodies.turns[i] / 4) || random() < 0.7) return;
    futile[i] = 0;
    priority[i] = 0;
    bodies.turns[i]++;
    // It is those who come the other way, or stand, that have to get out.
    const against = chain.filter((j) => wishX[j] * wayX + wishY[j] * wayY <= 0).slice(0, 2);
    const next = against.length > 0 && random() < 0.8 ? against : asked;
    if (asked.length === 0) bodies.hopeless[i] = 1;
    else this.letGoFirst(next[Math.floor(random() * next.length)], i, wayX, wayY);
  }

  /** Whether `j` is bound elsewhere than the exit that `i` is at. Pushed into it, `j` would stop it up. */
  private isPassingExit(j: number, i: number): boolean {
    const { remaining, radius, priority, exitRange, goalX } = this.environment.bodies;
    const isAtExit = exitRange[i] >= 0 && Number.isNaN(goalX[i]) && remaining[i] < AT_EXIT * radius[i];
    const isFarther = remaining[j] > remaining[i] + (AT_EXIT / 2) * radius[j] && remaining[j] < Infinity;
    return isAtExit && priority[i] === 0 && isFarther && Number.isNaN(goalX[j]);
  }

  /** Has some make room for `root`, and those in their way in turn. Gives them all, the nearest first. */
  private ask(root: number, asked: readonly number[], wayX: number, wayY: number): number[] {
    const { bodies, random } = this.environment;
    const { yieldX, yieldY } = bodies;
    const rank = rankOf(bodies, root);
    const askedBy = new Map(asked.map((j) => [j, root]));
    const settled = new Set([root]);
    for (const [j, i] of askedBy) {
      const [askerX, askerY] = i === root ? [wayX, wayY] : [yieldX[i], yieldY[i]];
      if (bodies.stalled[root] > WEDGED && isHeldFast(bodies, j) && random() < 0.5) wriggle(bodies, random, j);
      else chooseEscape(this.surroundings, random, j, i, askerX, askerY, rank, settled);
      settled.add(j);
      bodies.yielding[j] = YIELD_TIME;
      bodies.rank[j] = rank;
      bodies.insisting[j] = 0;
      for (const k of this.inTheWay(j, yieldX[j], yieldY[j], PASSED_ON * bodies.radius[j]))
        if (k !== root && !askedBy.has(k) && !bodies.isFixed(k) && rankOf(bodies, k) >= rank) askedBy.set(k, j);
    }
    return [...askedBy.keys()];
  }

  /** The latest to be let go first outranks all others. One with nowhere to go comes out the way that the other came in. */
  private letGoFirst(j: number, i: number, wayX: number, wayY: number): void {
    const { bodies, random } = this.environment;
    const angle = Math.atan2(-wayY, -wayX) + random() - 0.5;
    bodies.insisting[i] = 0;
    bodies.yielding[j] = 0;
    bodies.priority[j] = -++this.turnsGiven;
    bodies.priorityFor[j] = GOING_FIRST * (1 + random() * bodies.turns[i]);
    bodies.insisting[j] = INSISTING;
    bodies.futile[j] = 0;
    bodies.yieldX[j] = Math.cos(angle);
    bodies.yieldY[j] = Math.sin(angle);
  }

  /** Those whom agent `i` would touch by walking `far` along a unit vector. */
  private inTheWay(i: number, wayX: number, wayY: number, far: number): number[] {
    const { bodies, neighbours, walls } = this.surroundings;
    const count = neighbours.gather(i, 0, 0, bodies.radius[i] + bodies.largestRadius + far);
    const { slots, offsets } = neighbours;
    const found: number[] = [];
    walls.gather(i, bodies.largestRadius + 1.1 * far);
    for (let n = 0; n < count; n++) {
      const ahead = offsets[2 * n] * wayX + offsets[2 * n + 1] * wayY;
      const along = Math.min(far, ahead);
      const apart = norm(offsets[2 * n] - along * wayX, offsets[2 * n + 1] - along * wayY);
      if (
        ahead > 0 &&
        apart < 1.02 * (bodies.radius[i] + bodies.radius[slots[n]]) &&
        !walls.hide(offsets[2 * n], offsets[2 * n + 1])
      )
        found.push(slots[n]);
    }
    return found;
  }
}
