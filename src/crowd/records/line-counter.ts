import { quote } from "../../base/errors.js";
import {
  direction,
  distance,
  leftOf,
  lerp,
  nearestOnSegment,
  norm,
  orient,
  requireSegment,
  type Segment,
} from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Gate } from "../environment/exit.js";
import { levelSheets } from "../environment/levels.js";

export interface CountingLine {
  readonly name: string;
  readonly segment: Segment;
  /** In a building of several storeys, the storey or the stair that it is on. */
  readonly storey?: string;
}

interface Line extends CountingLine {
  readonly sheets: readonly number[];
}

export interface Crossing {
  /** The line's name. */
  readonly line: string;
  readonly time: number;
  readonly id: number;
  /** 1 from the line's left to its right, looking from its first point to its second; −1 the other way. */
  readonly direction: 1 | -1;
}

/** One who leaves is taken this many radii farther, so that a line drawn on the exit counts it. */
const STEP_OUT = 0.25;

/** Notes each time that an agent's centre crosses one of some lines, from now on. */
export class LineCounter {
  /** In order of time. */
  readonly crossings: Crossing[] = [];
  readonly #environment: Environment;
  readonly #lines: readonly Line[];
  /** Those of the present step, and when it began. */
  readonly #fresh: Crossing[] = [];
  #since: number;

  constructor(environment: Environment, lines: readonly CountingLine[]) {
    this.#environment = environment;
    this.#lines = lines.map(({ name, segment, storey }) => {
      const what = `the line ${quote(name)}`;
      return { name, segment: requireSegment(segment, what), sheets: levelSheets(environment.building, storey, what) };
    });
    this.#since = environment.time;
    environment.leavingListeners.add((node, gate) => this.#countLeaver(node, gate));
    environment.subscribe(({ type }) => type === "stepped" && this.#countStep());
  }

  #countStep(): void {
    const { bodies, bySlot, time } = this.#environment;
    const { count, x, y, lastX, lastY } = bodies;
    let longest = 0;
    for (let i = 0; i < count; i++) longest = Math.max(longest, norm(x[i] - lastX[i], y[i] - lastY[i]));
    for (const line of longest > 0 ? this.#lines : [])
      for (const slot of bodies.within(...lerp(...line.segment, 0.5), distance(...line.segment) / 2 + longest))
        this.#count(line, bySlot[slot], this.#moveOf(slot), this.#since);
    for (const crossing of this.#fresh.splice(0).sort((a, b) => a.time - b.time || a.id - b.id))
      this.crossings.push(crossing);
    this.#since = time;
  }

  /** An exit on the floor's edge takes an agent before its centre is there, so the rest of the way out is added. */
  #countLeaver(node: Agent, { threshold }: Gate): void {
    const move = this.#moveOf(node.slot);
    const out = threshold ? nearestOnSegment(...threshold, move[1]) : move[1];
    const [ux, uy] = threshold ? direction(move[1], out) : direction(...move);
    const beyond = STEP_OUT * Math.max(node.shape.radius, distance(...move));
    for (const line of this.#lines) {
      this.#count(line, node, move, this.#since);
      this.#count(line, node, [move[1], [out[0] + beyond * ux, out[1] + beyond * uy]], this.#environment.time);
    }
  }

  #moveOf(slot: number): Segment {
    const { x, y, lastX, lastY } = this.#environment.bodies;
    return [
      [lastX[slot], lastY[slot]],
      [x[slot], y[slot]],
    ];
  }

  /** A point on the line counts as on its right, so that one who stops there is counted once. */
  #count({ name, segment: [a, b], sheets }: Line, { id, slot }: Agent, [from, to]: Segment, since: number): void {
    const { sheet, lastSheet } = this.#environment.bodies;
    if (!sheets.includes(sheet[slot]) && !sheets.includes(lastSheet[slot])) return;
    const [before, after] = [leftOf(a, b, from), leftOf(a, b, to)];
    if (before > 0 === after > 0 || orient(...from, ...to, ...a) * orient(...from, ...to, ...b) > 0) return;
    const time = since + ((this.#environment.time - since) * before) / (before - after);
    this.#fresh.push({ line: name, time, id, direction: before > 0 ? 1 : -1 });
  }
}
