import { direction, lerp, nearestOnSegment, type Point } from "../../geometry/point.js";
import type { Crowd } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { LEAST_RADIUS } from "../steering/route.js";
import { type MovementModel, WALL_GIVE } from "./movement.js";

const SLIDES = 3;

/** Each agent in turn goes until it touches something, and spends what is left of its step sliding along it. */
export class Hitbox implements MovementModel {
  move(crowd: Crowd, timeStep: number, environment: Environment): void {
    const { x, y, radius, wishX, wishY } = crowd;
    const { floor, bodies } = environment;
    for (let i = 0; i < crowd.count; i++) {
      let [mx, my] = [wishX[i] * timeStep, wishY[i] * timeStep];
      for (let slide = 0; slide < SLIDES && (mx !== 0 || my !== 0); slide++) {
        const from: Point = [x[i], y[i]];
        const to: Point = [x[i] + mx, y[i] + my];
        const wall = floor?.firstContact(
          { point: from, sheet: bodies.sheet[i] },
          to,
          WALL_GIVE * Math.max(LEAST_RADIUS, radius[i]),
        );
        const body = environment.firstNodeContact(i, to, radius[i]);
        const part = Math.min(1, wall?.part ?? 1, body?.part ?? 1);
        const end = lerp(from, to, part);
        crowd.place(i, ...end);
        let touched: Point;
        if (body?.part === part) touched = [x[body.other], y[body.other]];
        else if (wall) touched = nearestOnSegment(...wall.wall, end);
        else break;
        const [nx, ny] = direction(touched, end);
        const inward = mx * nx + my * ny;
        [mx, my] = [(mx - inward * nx) * (1 - part), (my - inward * ny) * (1 - part)];
        if (mx * wishX[i] + my * wishY[i] <= 0) break;
      }
    }
  }
}
