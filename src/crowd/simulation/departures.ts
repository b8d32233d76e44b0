import {
  direction,
  distanceToSegment,
  leftOf,
  nearestAlong,
  norm,
  type Point,
  segmentsMeet,
} from "../../geometry/point.js";
import { type Ring, ringContains, sidesOf } from "../../geometry/ring.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit, Gate } from "../environment/exit.js";
import { gateOf } from "../environment/gates.js";
import { routeRadius } from "../steering/route.js";
import { RouteAction } from "../steering/route-action.js";
import { HEADWAY } from "./headway.js";
import type { Programs } from "./programs.js";
import { surroundingsOf } from "./surroundings.js";

/** People spread out beyond a door: those at its jambs by this tangent. */
const FAN = 0.25;
/** One who gets no nearer for this many seconds to an exit that its body already overlaps has entered it. */
const AT_THE_TIP = 3;

/** Takes out the agents whose last move, of `timeStep`, entered an exit that they were heading for. */
export function takeExits(environment: Environment, programs: Programs, timeStep: number): void {
  const { count, velocityX, velocityY, remaining, radius, exitRange, goalX, speed, stalled, aimX, aimY } =
    environment.bodies;
  const leaving: [Agent, Exit, Gate][] = [];
  for (let i = 0; i < count; i++) {
    if (exitRange[i] < 0 || remaining[i] > exitRange[i] + speed[i] * timeStep + 3 * radius[i] + 0.01) continue;
    if (exitRange[i] === 0 && !Number.isNaN(goalX[i])) continue;
    const node = environment.bySlot[i];
    const to = environment.getPosition(node);
    const from: Point = [to[0] - velocityX[i] * timeStep, to[1] - velocityY[i] * timeStep];
    const isAtTip = stalled[i] > AT_THE_TIP && remaining[i] < HEADWAY * radius[i];
    const entered = exitEntered(environment, programs, node, from, isAtTip ? [aimX[i], aimY[i]] : to);
    if (entered) leaving.push([node, ...entered]);
  }
  for (const [node, exit, gate] of leaving) {
    if (node.slot < 0) continue;
    walkOn(environment, node.slot, gate);
    for (const listener of environment.leavingListeners) listener(node, gate);
    environment.clock.exited++;
    environment.removeNode(node);
    environment.emit({ type: "nodeExited", node, exit });
  }
}

function exitEntered(
  environment: Environment,
  programs: Programs,
  node: Agent,
  from: Point,
  to: Point,
): [Exit, Gate] | undefined {
  const { bodies } = environment;
  const isOn = (sheet: number): boolean =>
    bodies.sheet[node.slot] === sheet || bodies.sheetAt(node.slot, ...from) === sheet;
  for (const action of programs.actionsOf(node)) {
    const radius =
      (action instanceof RouteAction && action.route?.radius) || routeRadius(environment, node.shape.radius);
    for (const exit of action.headsFor) {
      const gate = environment.isShut(exit.name) ? undefined : gateOf(environment, exit, radius);
      if (gate && isOn(gate.sheet) && enters(gate.ring, from, to)) return [exit, gate];
    }
  }
  return undefined;
}

/** The whole move counts, so that no agent skips over a thin exit or the tip of a pointed one. */
function enters(ring: Ring, from: Point, to: Point): boolean {
  if (isBeyond(ring, from, to, 0) || isBeyond(ring, from, to, 1)) return false;
  const touches = ([a, b]: readonly Point[]): boolean =>
    segmentsMeet(from, to, a, b) || distanceToSegment(from, to, a) < 1e-6 || distanceToSegment(a, b, to) < 1e-6;
  return ringContains(ring, ...to) || sidesOf(ring).some(touches);
}

function isBeyond(ring: Ring, from: Point, to: Point, axis: number): boolean {
  const [low, high] = [Math.min(from[axis], to[axis]) - 1e-6, Math.max(from[axis], to[axis]) + 1e-6];
  return ring.every((point) => point[axis] < low) || ring.every((point) => point[axis] > high);
}

/** It goes straight out through the floor's edge, or else on the way that it was going. */
function walkOn(environment: Environment, i: number, { sheet, threshold }: Gate): void {
  const { x, y, radius, speed, velocityX, velocityY, wishX, wishY } = environment.bodies;
  if (radius[i] === 0) return;
  let [wayX, wayY] = direction([0, 0], [wishX[i] + velocityX[i], wishY[i] + velocityY[i]]);
  if (threshold) {
    const [ux, uy] = direction(...threshold);
    const out = Math.sign(leftOf(...threshold, [x[i], y[i]]));
    const fan = FAN * (2 * nearestAlong(...threshold[0], ...threshold[1], x[i], y[i]) - 1);
    [wayX, wayY] = direction([0, 0], [out * uy + fan * ux, fan * uy - out * ux]);
  }
  const pace = norm(velocityX[i], velocityY[i]);
  surroundingsOf(environment).leavers.list.push({
    x: x[i],
    y: y[i],
    sheet,
    wayX,
    wayY,
    radius: radius[i],
    speed: speed[i],
    pace,
    age: 0,
  });
}
