import { direction, norm } from "../geometry/point.js";
import { type Ring, ringContains } from "../geometry/ring.js";
import { FieldBuilder, type Source } from "./field-builder.js";
import type { Space } from "./space.js";

// A window's numbers: its source's x, y, side and cost, then its right and left rays.
const STRIDE = 9;

/** The exact walking distance to a set of goals, from anywhere in a space. A look-up allocates nothing. */
export class Field {
  /** What `lookUp` found: the distance, and x and y of the next waypoint. */
  readonly found = new Float64Array(3);
  /** What `lookUp` found: the goal's index, and the waypoint's source, from which the rest of the way follows. */
  goal = -1;
  source: Source | undefined = undefined;
  private readonly first: Int32Array;
  private readonly numbers: Float64Array;
  private readonly sources: readonly Source[];
  private readonly goalsIn: (readonly number[] | undefined)[];

  /** A goal is a polygon, or a single point. An empty one is left out. */
  constructor(
    readonly space: Space,
    private readonly goals: readonly Ring[],
  ) {
    const builder = new FieldBuilder(space);
    for (const [goal, ring] of goals.entries()) if (ring.length > 0) builder.addGoal(goal, ring);
    const windows = builder.finish().sort((a, b) => a.cell - b.cell || a.source.cost - b.source.cost);
    this.first = new Int32Array(space.mesh.cellCount + 1);
    this.numbers = new Float64Array(STRIDE * windows.length);
    for (const [w, { source, cell, right, left }] of windows.entries()) {
      this.first[cell + 1]++;
      const isPoint = source.sideX === 0 && source.sideY === 0;
      const rays = [right, left].flatMap((ray) => (isPoint ? direction([0, 0], ray) : ray));
      this.numbers.set([source.x, source.y, source.sideX, source.sideY, source.cost, ...rays], STRIDE * w);
    }
    for (let cell = 0; cell < space.mesh.cellCount; cell++) this.first[cell + 1] += this.first[cell];
    this.sources = windows.map((window) => window.source);
    this.goalsIn = Array.from({ length: space.mesh.cellCount }, (_, cell) => builder.goalsIn.get(cell));
  }

  /** For a point in a cell. False if no goal can be reached from it. */
  lookUp(cell: number, x: number, y: number): boolean {
    const goals = this.goalsIn[cell];
    if (goals !== undefined)
      for (let k = 0; k < goals.length; k++)
        if (ringContains(this.goals[goals[k]], x, y)) return this.arrived(x, y, goals[k]);

    // Far from its source, a crack between two windows may have opened wider than an epsilon.
    const { epsilon } = this.space.mesh;
    return this.findWindow(cell, x, y, 4 * epsilon) || this.findWindow(cell, x, y, 1e4 * epsilon);
  }

  private findWindow(cell: number, x: number, y: number, slack: number): boolean {
    const { numbers, found } = this;
    let best = -1;
    let least = Infinity;
    for (let w = this.first[cell], end = this.first[cell + 1]; w < end; w++) {
      const at = STRIDE * w;
      const cost = numbers[at + 4];
      if (cost >= least) break;
      const dx = x - numbers[at];
      const dy = y - numbers[at + 1];
      const sideX = numbers[at + 2];
      const sideY = numbers[at + 3];
      const isPoint = sideX === 0 && sideY === 0;
      const rayX = isPoint ? dx : dx * sideX + dy * sideY;
      const rayY = isPoint ? dy : 1;
      // The slack, a distance, closes the cracks between windows.
      if (
        numbers[at + 5] * rayY - numbers[at + 6] * rayX < -slack ||
        numbers[at + 7] * rayY - numbers[at + 8] * rayX > slack
      )
        continue;
      const total = cost + (isPoint ? norm(dx, dy) : Math.abs(dy * sideX - dx * sideY));
      if (total >= least) continue;
      least = total;
      best = w;
    }
    if (best < 0) return false;
    found[0] = least;
    this.headFor(this.sources[best], x, y);
    return true;
  }

  /** Standing on a corner, the next waypoint is the one after it. */
  private headFor(nearest: Source, x: number, y: number): void {
    const reach = 100 * this.space.mesh.epsilon;
    let source = nearest;
    while (source.onward !== undefined && Math.abs(source.x - x) + Math.abs(source.y - y) < reach)
      source = source.onward;
    const along = (x - source.x) * source.sideX + (y - source.y) * source.sideY;
    this.found[1] = source.x + along * source.sideX;
    this.found[2] = source.y + along * source.sideY;
    this.goal = source.goal;
    this.source = source;
  }

  private arrived(x: number, y: number, goal: number): boolean {
    this.found[0] = 0;
    this.found[1] = x;
    this.found[2] = y;
    this.goal = goal;
    this.source = undefined;
    return true;
  }
}
