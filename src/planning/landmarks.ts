import FlatQueue from "flatqueue";
import { DisjointSets } from "../base/disjoint-sets.js";
import type { IntList } from "../base/int-list.js";
import { norm } from "../geometry/point.js";
import type { Successors } from "./successors.js";

const LANDMARKS = 16;
/** A query uses this many. More tell it little, and cost at every corner. */
const ACTIVE = 5;
/** Distances are cut off at this many units, so that sums of two stay small integers. */
const FARTHEST = 2 ** 29 - 1;

/** The steps between corners, each both ways. Those from corner `c` are `start[c]` to `start[c + 1] − 1`. */
interface Steps {
  readonly start: Int32Array;
  readonly to: Int32Array;
  readonly length: Int32Array;
}

/**
 * Lower bounds on the way to a goal that know of walls (Goldberg and Harrelson, 2005). Each corner has its distance
 * from a few far corners, and no step of a path changes such a distance by more than its own length. Lengths are
 * rounded down to whole units, so that this holds exactly.
 */
export class Landmarks {
  /** For each landmark in use: where its distances start, whether they rise (1) or fall (−1) to the goal, and to what. */
  private readonly active = new Int32Array(3 * (ACTIVE + 1));
  private readonly gaps = new Int32Array(ACTIVE + 1);

  /** @param distances For each landmark in turn, its distance from each corner. */
  private constructor(
    private readonly distances: Int32Array,
    readonly unit: number,
  ) {}

  /** None if the corners' successors do not fit in memory together. */
  static of(successors: Successors, unit: number): Landmarks | undefined {
    const { count } = successors.corners;
    for (let slot = 0; slot < 2 * count && !successors.hasForgotten; slot++)
      successors.listOf(slot >> 1, slot & 1 ? 1 : -1);
    if (successors.hasForgotten) return undefined;
    const steps = stepsOf(successors, unit);
    const parts = new DisjointSets(count);
    for (let corner = 0; corner < count; corner++)
      for (let k = steps.start[corner]; k < steps.start[corner + 1]; k++) parts.join(corner, steps.to[k]);
    const { labels, count: partCount } = parts.label();

    // Each part of the graph has landmarks of its own, each as far as can be from those before it.
    const farthest = (nearest: Int32Array): Int32Array => {
      const best = new Int32Array(partCount).fill(-1);
      for (let corner = 0; corner < count; corner++)
        if (best[labels[corner]] < 0 || nearest[corner] > nearest[best[labels[corner]]]) best[labels[corner]] = corner;
      return best;
    };
    const distances = new Int32Array(LANDMARKS * count);
    const nearest = spread(steps, farthest(new Int32Array(count)));
    for (let landmark = 0; landmark < LANDMARKS; landmark++) {
      const own = spread(steps, farthest(nearest));
      distances.set(own, landmark * count);
      for (let corner = 0; corner < count; corner++)
        if (landmark === 0 || own[corner] < nearest[corner]) nearest[corner] = own[corner];
    }
    return new Landmarks(distances, unit);
  }

  /**
   * Picks the landmarks that tell most about the way between two corners, and turns them to a goal. A path reaches
   * that from one of `last`, after that corner's `toGoal`.
   */
  aim(from: number, to: number, last: IntList, toGoal: Float64Array): void {
    const { distances, active, gaps, unit } = this;
    const count = distances.length / LANDMARKS;
    gaps.fill(-1);
    for (let row = 0; row < distances.length; row += count) {
      const gap = Math.abs(distances[row + to] - distances[row + from]);
      let k = ACTIVE;
      for (; k > 0 && gap > gaps[k - 1]; k--) {
        gaps[k] = gaps[k - 1];
        active[3 * k] = active[3 * k - 3];
      }
      gaps[k] = gap;
      active[3 * k] = row;
    }
    for (let at = 0; at < 3 * ACTIVE; at += 3) {
      const row = active[at];
      const sign = distances[row + to] > distances[row + from] ? 1 : -1;
      let level = FARTHEST;
      for (let k = 0; k < last.length; k++) {
        const corner = last.data[k];
        const own = (Math.imul(sign, distances[row + corner]) + ((toGoal[corner] / unit) | 0)) | 0;
        if (own < level) level = own;
      }
      active[at + 1] = sign;
      active[at + 2] = level;
    }
  }

  /** The way from a corner to the goal is at least this many units. */
  bound(corner: number): number {
    const { distances, active } = this;
    let best = 0;
    for (let at = 0; at < 3 * ACTIVE; at += 3) {
      const excess = (active[at + 2] - Math.imul(active[at + 1], distances[active[at] + corner]) - best) | 0;
      // The larger of the two, without a branch that the processor could not foresee.
      best = (best + (excess & ~(excess >> 31))) | 0;
    }
    return best;
  }
}

/** At a tie, one corner may list another that does not list it, so each step is taken from both lists, and kept once. */
function stepsOf(successors: Successors, unit: number): Steps {
  const { count, xy } = successors.corners;
  const { data } = successors.lists;
  const eachStep = (visit: (from: number, to: number) => void): void => {
    for (let slot = 0; slot < 2 * count; slot++) {
      const at = successors.listOf(slot >> 1, slot & 1 ? 1 : -1);
      for (let k = at + 1; k < data[at]; k++) visit(slot >> 1, data[k] >> 2);
    }
  };
  const first = new Int32Array(count + 2);
  eachStep((a, b) => {
    first[a + 2]++;
    first[b + 2]++;
  });
  for (let k = 2; k < first.length; k++) first[k] += first[k - 1];
  const to = new Int32Array(first[count + 1]);
  eachStep((a, b) => {
    to[first[a + 1]++] = b;
    to[first[b + 1]++] = a;
  });

  const start = new Int32Array(count + 1);
  const length = new Int32Array(to.length);
  const listedBy = new Int32Array(count).fill(-1);
  for (let a = 0, kept = 0; a < count; a++) {
    for (let k = first[a]; k < first[a + 1]; k++) {
      const b = to[k];
      if (listedBy[b] === a) continue;
      listedBy[b] = a;
      to[kept] = b;
      length[kept++] = norm(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]) / unit;
    }
    start[a + 1] = kept;
  }
  return { start, to, length };
}

/** Each corner's distance from the nearest source, by Dijkstra's algorithm. */
function spread({ start, to, length }: Steps, sources: Int32Array): Int32Array {
  const distances = new Int32Array(start.length - 1).fill(FARTHEST);
  const queue = new FlatQueue<number>();
  for (const source of sources) {
    distances[source] = 0;
    queue.push(source, 0);
  }
  while (queue.length > 0) {
    const distance = queue.peekValue() as number;
    const corner = queue.pop() as number;
    if (distance > distances[corner]) continue;
    for (let k = start[corner], end = start[corner + 1]; k < end; k++) {
      const total = distances[corner] + length[k];
      if (total >= distances[to[k]]) continue;
      distances[to[k]] = total;
      queue.push(to[k], total);
    }
  }
  return distances;
}
