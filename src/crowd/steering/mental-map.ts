import { distance, lerp, orient, type Point } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import type { Space } from "../../planning/space.js";
import type { Agent } from "../environment/agent.js";
import type { WalledEnvironment } from "../environment/walled-environment.js";

/** Nobody looks into the last half metre of a corner. */
const CORNER = 0.5;

/** The part of a building that one agent knows, as regions of its plan, which keep their numbers when doors shut. */
export class MentalMap {
  private readonly known: Uint8Array;

  /** `share` is the chance of knowing each room, or each region of a graph with no rooms. */
  constructor(
    private readonly environment: WalledEnvironment,
    share: number,
  ) {
    const { plan, random } = environment;
    this.known = new Uint8Array(plan.regionCount);
    if (share === 0) return;
    const drawn = Array.from({ length: plan.rooms.length || plan.regionCount }, () => random() < share);
    for (const region of this.known.keys()) this.known[region] = Number(drawn[plan.roomIdOf(region) ?? region]);
  }

  /** For a cell of the present floor's mesh. A hole that has been made in a wall counts as known. */
  knows(cell: number): boolean {
    return this.known[regionsOf(this.environment)[cell]] !== 0;
  }

  /** False if it was known already. */
  learn(cell: number): boolean {
    if (this.knows(cell)) return false;
    this.known[regionsOf(this.environment)[cell]] = 1;
    return true;
  }

  forget(): void {
    this.known.fill(0);
  }

  /**
   * Learns the cell that it stands in, and each that it sees the whole of. A glimpse through a door is not enough, as
   * the way on may be round the corner. False if that is nothing new.
   */
  lookAround(own: number, eye: Point): boolean {
    const { mesh, sight } = this.environment.floor.space;
    let isNew = this.learn(own);
    for (const cell of this.glimpsedFrom(own, eye)) {
      const centre = pointAt(mesh.centres, cell);
      const isSeen = (corner: Point): boolean =>
        sight.walk(own, ...eye, ...lerp(corner, centre, Math.min(1, CORNER / distance(corner, centre)))) >= 0;
      if (ringAt(mesh, cell).every(isSeen) && this.learn(cell)) isNew = true;
    }
    return isNew;
  }

  /** The unknown cells of which some part is in sight. Each edge on the way narrows the view. */
  private glimpsedFrom(own: number, [x, y]: Point): Set<number> {
    const { mesh } = this.environment.floor.space;
    const { start, twin, next, cellOf, xy } = mesh;
    const turn = (a: number, b: number): number => orient(x, y, xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]);
    const found = new Set<number>();
    // Each view is a cell, and the vertices that bound it on the right and on the left.
    const views = [[own, -1, -1]];
    for (let view = views.pop(); view; view = views.pop()) {
      const [cell, right, left] = view;
      if (!this.knows(cell)) found.add(cell);
      for (let e = start[cell]; e < start[cell + 1]; e++) {
        if (twin[e] < 0 || !mesh.faces(e, x, y)) continue;
        const newRight = right < 0 || turn(right, e) > 0 ? e : right;
        const newLeft = left < 0 || turn(next[e], left) > 0 ? next[e] : left;
        const isInView = right < 0 || (turn(right, next[e]) > 0 && turn(e, left) > 0);
        if (isInView && turn(newRight, newLeft) > 0) views.push([cellOf[twin[e]], newRight, newLeft]);
      }
    }
    return found;
  }
}

const regions = new WeakMap<Space, Int32Array>();

/** The plan's region for each cell of the present floor, or −1. */
function regionsOf({ floor: { space }, plan, currentGraph }: WalledEnvironment): Int32Array {
  let found = regions.get(space);
  if (!found) {
    const { parentOf, centres, sheetOf } = space.mesh;
    found =
      currentGraph === plan
        ? parentOf
        : parentOf.map((_, cell) => plan.regionOn(pointAt(centres, cell), sheetOf[cell]));
    regions.set(space, found);
  }
  return found;
}

const maps = new WeakMap<Agent, MentalMap>();

/** What an agent knows by its `knowledgeDegree`, and has seen since. Its actions share it. */
export function mentalMapOf(environment: WalledEnvironment, node: Agent): MentalMap {
  const map = maps.get(node) ?? new MentalMap(environment, node.knowledgeDegree);
  maps.set(node, map);
  return map;
}
