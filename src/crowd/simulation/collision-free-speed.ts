import { requireNonNegative, requirePositive } from "../../base/errors.js";
import { norm } from "../../geometry/point.js";
import type { Crowd } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { Contact } from "./contact.js";
import { LOOK_EVERY, type MovementModel } from "./movement.js";
import { type Surroundings, surroundingsOf } from "./surroundings.js";
import { STRIDE_TIME, View } from "./view.js";

/** The turns that an agent weighs, right before left: fine near its wish, and never so wide that it loses ground. */
const TURNS = [0, -10, 10, -22, 22, -38, 38, -60, 60].map((degrees) => (degrees * Math.PI) / 180);
const COSINES = Float64Array.from(TURNS, Math.cos);
const SINES = Float64Array.from(TURNS, Math.sin);
/** An agent looks again at once when its wish turns by more than the angle with this cosine. */
const SAME_WAY = 0.85;
/** It stands rather than creep at less than this share of its speed. */
const CREEPING = 0.03;
/** Turning about would cost twice this share of its speed, and it keeps the second share of its direction: nobody trembles. */
const STEADY = 0.12;
const CARRY_ON = 0.4;
/** The contrast between the crowd behind and before at which it is wholly at the head of a queue. */
const HEAD_OF_QUEUE = 0.18;
/** The share by which its hurry follows that at each look. It fades over some 5 s, and so lasts through a passage. */
const HURRY_RISE = 0.5;
const HURRY_FADE = 0.08;

/**
 * The speed rule of Tordeux, Chraibi and Seyfried (2016): an agent walks the gap ahead in its time gap. It looks ahead
 * for its direction, and takes the one in which it expects to get on best. docs/validation.md describes the model.
 */
export class CollisionFreeSpeed implements MovementModel {
  private readonly view: View;
  private readonly contact = new Contact();

  /** A neighbour turns an agent aside by `strength` · exp(−gap ÷ `range`). Defaults: 1.2 and 0.1. */
  constructor({ strength = 1.2, range = 0.1 }: { strength?: number; range?: number } = {}) {
    this.view = new View(requireNonNegative(strength, "strength"), requirePositive(range, "range"));
  }

  move(_: Crowd, timeStep: number, environment: Environment): void {
    const surroundings = surroundingsOf(environment).refresh(timeStep);
    const { bodies } = environment;
    const { count, radius, wishX, wishY, wayX, wayY, turnCos, turnSin, limit, nextLook, yielding } = bodies;
    for (let i = 0; i < count; i++) {
      const pace = norm(wishX[i], wishY[i]);
      if (pace === 0 || radius[i] === 0 || yielding[i] > 0) {
        wayX[i] = 0;
        wayY[i] = 0;
        continue;
      }
      const x = (wishX[i] * turnCos[i] - wishY[i] * turnSin[i]) / pace;
      const y = (wishX[i] * turnSin[i] + wishY[i] * turnCos[i]) / pace;
      nextLook[i] -= timeStep;
      if (nextLook[i] < 1e-9 || x * wayX[i] + y * wayY[i] < SAME_WAY) this.look(surroundings, i, pace);
      else {
        wayX[i] = x;
        wayY[i] = y;
      }
    }
    for (let i = 0; i < count; i++) {
      if (wayX[i] !== 0 || wayY[i] !== 0) {
        const length = timeStep * Math.min(limit[i], norm(wishX[i], wishY[i]));
        if (length > 0) this.contact.move(surroundings, i, length * wayX[i], length * wayY[i]);
      } else if (wishX[i] !== 0 || wishY[i] !== 0)
        this.contact.move(surroundings, i, timeStep * wishX[i], timeStep * wishY[i]);
    }
    bodies.touch();
  }

  /** Chooses agent `i`'s direction and speed until it next looks. */
  private look(surroundings: Surroundings, i: number, pace: number): void {
    const { view } = this;
    const { bodies } = surroundings;
    const { wayX, wayY, hurry } = bodies;
    const wishX = bodies.wishX[i] / pace;
    const wishY = bodies.wishY[i] / pace;
    // Those who set off together do not all look at the same moments.
    bodies.nextLook[i] = wayX[i] === 0 && wayY[i] === 0 ? (LOOK_EVERY * (1 + (i % 8))) / 8 : LOOK_EVERY;
    view.take(surroundings, i, wishX, wishY, pace);
    const urged = Math.max(0, Math.min(1, view.contrast / HEAD_OF_QUEUE));
    hurry[i] += (urged - hurry[i]) * (urged > hurry[i] ? HURRY_RISE : HURRY_FADE);
    const kept = 1 - bodies.urgency[i] * hurry[i];
    const timeGap = kept * bodies.timeGap[i];
    if (view.count > 0 && bodies.insisting[i] <= 0) {
      view.feelWalls(surroundings.walls, wishX, wishY, pace);
      const length = norm(1, view.repulsion);
      this.turn(
        surroundings,
        i,
        (wishX - view.repulsion * wishY) / length,
        (wishY + view.repulsion * wishX) / length,
        pace,
        timeGap,
      );
    } else {
      wayX[i] = wishX;
      wayY[i] = wishY;
    }
    bodies.turnCos[i] = wishX * wayX[i] + wishY * wayY[i];
    bodies.turnSin[i] = wishX * wayY[i] - wishY * wayX[i];
    // Its spacing gives way in a crush, so that even the densest crowd creeps on.
    const gap = view.headway(wayX[i], wayY[i]);
    const limit = Math.max(gap / 2, gap - kept * bodies.spacing[i]) / timeGap;
    bodies.limit[i] = limit < CREEPING * pace ? 0 : limit;
  }

  /** Turns agent `i` toward the direction, of those about the one that it prefers, in which it gains the most. */
  private turn({ bodies, walls }: Surroundings, i: number, x: number, y: number, pace: number, timeGap: number): void {
    const { view } = this;
    const { wayX, wayY } = bodies;
    const isUnderWay = wayX[i] * x + wayY[i] * y > 0;
    const stride = STRIDE_TIME * pace;
    let best = -Infinity;
    let bestX = x;
    let bestY = y;
    for (let k = 0; k < TURNS.length && pace * COSINES[k] > best; k++) {
      const ex = x * COSINES[k] - y * SINES[k];
      const ey = x * SINES[k] + y * COSINES[k];
      const effort = isUnderWay ? STEADY * pace * (1 - ex * wayX[i] - ey * wayY[i]) : 0;
      let speed = view.prospect(ex, ey, timeGap, pace, (best + effort) / COSINES[k]);
      if (k > 0 && walls.count > 0 && speed * COSINES[k] - effort > best) {
        const part = walls.freePart(stride * ex, stride * ey);
        speed = part < 0.1 ? -Infinity : Math.min(speed, part * pace);
      }
      const gain = speed * COSINES[k] - effort;
      if (gain <= best) continue;
      best = gain;
      bestX = ex;
      bestY = ey;
    }
    if (isUnderWay) {
      bestX += CARRY_ON * (wayX[i] - bestX);
      bestY += CARRY_ON * (wayY[i] - bestY);
    }
    const length = norm(bestX, bestY);
    wayX[i] = bestX / length;
    wayY[i] = bestY / length;
  }
}
