import type { Random } from "../../base/random.js";
import { norm } from "../../geometry/point.js";
import { contactWithDisc } from "../../geometry/sweep.js";
import type { Bodies } from "../environment/bodies.js";
import { rankOf } from "./rank.js";
import type { Surroundings } from "./surroundings.js";

const DIRECTIONS = 16;
/** How far a way out is tried, in the agent's radii. */
const PROBE = 1.5;
/** The worth of leaving the other's line, and of keeping to the way already taken, against that of getting away from it. */
const ASIDE = 1.2;
const STEADY = 0.15;
/** Room that a third must first make is worth this share of free room. */
const BORROWED = 0.25;
/** One who makes room at less than this share of its speed is making none. */
const FAST = 0.02;

/** Sets the direction in which agent `j` best makes room for `i`, who walks along a unit vector with a rank. Those in `settled` will not move for it. */
export function chooseEscape(
  { bodies, neighbours, walls }: Surroundings,
  random: Random,
  j: number,
  i: number,
  wayX: number,
  wayY: number,
  rank: number,
  settled: ReadonlySet<number>,
): void {
  const { x, y, radius, yieldX, yieldY } = bodies;
  const probe = PROBE * radius[j];
  const width = radius[i] + radius[j];
  const [fromX, fromY] = [x[j] - x[i], y[j] - y[i]];
  const worth = (dx: number, dy: number): number =>
    norm(fromX + dx, fromY + dy) + ASIDE * Math.min(1.2 * width, Math.abs(wayX * (fromY + dy) - wayY * (fromX + dx)));
  const count = neighbours.gather(j, 0, 0, radius[j] + bodies.largestRadius + probe);
  const { slots, offsets } = neighbours;
  walls.gather(j, probe);
  // It can slide along what it touches, so a direction that grazes something is not shut.
  walls.keepOff *= 0.9;
  // Chance turns the fan, so that no symmetry lasts.
  const first = random();
  const [steadyX, steadyY] = bodies.yielding[j] > 0 ? [yieldX[j], yieldY[j]] : [0, 0];
  let best = -Infinity;
  for (let k = 0; k < DIRECTIONS; k++) {
    const angle = (2 * Math.PI * (k + first)) / DIRECTIONS;
    const ex = Math.cos(angle);
    const ey = Math.sin(angle);
    let open = walls.freePart(probe * ex, probe * ey);
    let free = open;
    for (let n = 0; n < count; n++) {
      const other = slots[n];
      const part = contactWithDisc(
        probe * ex,
        probe * ey,
        offsets[2 * n],
        offsets[2 * n + 1],
        0.95 * (radius[j] + radius[other]),
      );
      free = Math.min(free, part);
      if (settled.has(other) || bodies.isFixed(other) || rankOf(bodies, other) < rank) open = Math.min(open, part);
    }
    const far = probe * (free + BORROWED * (open - free));
    const score = worth(far * ex, far * ey) + STEADY * far * (ex * steadyX + ey * steadyY);
    if (score <= best) continue;
    best = score;
    yieldX[j] = ex;
    yieldY[j] = ey;
  }
}

/** Whether agent `j` has been making room, and has not moved. */
export function isHeldFast({ yielding, velocityX, velocityY, speed }: Bodies, j: number): boolean {
  return yielding[j] > 0 && norm(velocityX[j], velocityY[j]) < FAST * speed[j];
}

/** The way out of a wedge can be too fine for the fan to find, but a move in most directions away from it slides there. */
export function wriggle({ yieldX, yieldY }: Bodies, random: Random, j: number): void {
  const angle = 2 * Math.PI * random();
  yieldX[j] = Math.cos(angle);
  yieldY[j] = Math.sin(angle);
}
