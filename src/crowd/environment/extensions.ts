// The ready-made linking rule, layer and terminators.
import { requireCount, requireNonNegative, requirePositive } from "../../base/errors.js";
import type { Agent } from "./agent.js";
import type { ContinuousPhysics2DEnvironment as Environment, Layer, LinkingRule, Terminator } from "./environment.js";

export class ConnectWithinDistance implements LinkingRule {
  constructor(readonly range: number) {
    requireNonNegative(range, "range");
  }

  neighbours(environment: Environment, node: Agent): Agent[] {
    return environment.getNodesWithinRange(node, this.range);
  }
}

/** A bell about (x, y) that rises `norm` above the baseline. */
export function gaussianLayer(bell: {
  x: number;
  y: number;
  norm: number;
  sigmaX: number;
  sigmaY?: number;
  baseline?: number;
}): Layer {
  const { x, y, norm, sigmaX, sigmaY = sigmaX, baseline = 0 } = bell;
  requirePositive(sigmaX, "sigmaX");
  requirePositive(sigmaY, "sigmaY");
  return (position) =>
    baseline + norm * Math.exp(-(((position[0] - x) / sigmaX) ** 2 + ((position[1] - y) / sigmaY) ** 2) / 2);
}

export function afterTime(time: number): Terminator {
  requireNonNegative(time, "the time");
  return (environment) => environment.time >= time - 1e-9;
}

/** It waits for those who are still to come from sources. */
export function allExited(): Terminator {
  return (environment) => environment.nodeCount === 0 && environment.awaited === 0;
}

/**
 * Looks every `interval` steps, and ends the run when `count` looks in a row find every node where it was. Looks count
 * only once delays, waits and sources are over.
 */
export function stableForSteps(interval: number, count: number): Terminator {
  requireCount(interval, "interval");
  requireCount(count, "count");
  let [before, lookedAt, stable]: [number[] | undefined, number, number] = [undefined, -1, 0];
  return ({ step, bodies, time, eventfulUntil }) => {
    if (step % interval === 0 && step !== lookedAt) {
      const now = [...bodies.x.subarray(0, bodies.count), ...bodies.y.subarray(0, bodies.count)];
      stable =
        before?.length === now.length && before.every((value, i) => Math.abs(value - now[i]) < 1e-6) ? stable + 1 : 0;
      [before, lookedAt] = [time < eventfulUntil ? undefined : now, step];
    }
    return stable >= count;
  };
}
