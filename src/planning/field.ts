import { direction, norm } from "../geometry/point.js";
import { type Ring, ringContains } from "../geometry/ring.js";
import { FieldBuilder, isSide, type Source } from "./field-builder.js";
import type { Unfolding } from "./mesh/unfolding.js";
import type { Space } from "./space.js";

// A window's numbers: its source's x, y, side and cost, then its right and left rays, then its shift.
const STRIDE = 11;

/**
 * The walking distance to a set of goals, from anywhere in a space. It is exact on the level. Over stairs it is along
 * the slope, and waypoints are those of the way that is straight from above. A look-up allocates nothing.
 */
export class Field {
  /** What `lookUp` found: the distance, and x and y of the next waypoint. */
  readonly found = new Float64Array(3);
  /** What `lookUp` found: the goal's index, and the waypoint's source, from which the rest of the way follows. */
  goal = -1;
  source: Source | undefined = undefined;
  private readonly unfolding?: Unfolding;
  private readonly first: Int32Array;
  private readonly numbers: Float64Array;
  private readonly sources: readonly Source[];
  private readonly goalsIn: (readonly number[] | undefined)[];

  /** A goal is a polygon, or a single point. An empty one is left out. `sheets` has the sheet of each; by default 0. */
  constructor(
    readonly space: Space,
    private readonly goals: readonly Ring[],
    sheets: readonly number[] = [],
  ) {
    this.unfolding = space.unfolding;
    const builder = new FieldBuilder(space);
    for (const [goal, ring] of goals.entries()) if (ring.length > 0) builder.addGoal(goal, ring, sheets[goal] ?? 0);
    const windows = builder.finish().sort((a, b) => a.cell - b.cell || a.source.cost - b.source.cost);
    this.first = new Int32Array(space.mesh.cellCount + 1);
    this.numbers = new Float64Array(STRIDE * windows.length);
    for (const [w, { source, cell, right, left, shift }] of windows.entries()) {
      this.first[cell + 1]++;
      const rays = [right, left].flatMap((ray) => (isSide(source) ? ray : direction([0, 0], ray)));
      this.numbers.set([source.x, source.y, source.sideX, source.sideY, source.cost, ...rays, ...shift], STRIDE * w);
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
    const { numbers, found, unfolding } = this;
    const stretchX = unfolding ? unfolding.stretch(cell, x, y, 0) : 0;
    const stretchY = unfolding ? unfolding.stretch(cell, x, y, 1) : 0;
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
      const wayX = dx + numbers[at + 9] + stretchX;
      const wayY = dy + numbers[at + 10] + stretchY;
      const total = cost + (isPoint ? norm(wayX, wayY) : Math.abs(wayY * sideX - wayX * sideY));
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
