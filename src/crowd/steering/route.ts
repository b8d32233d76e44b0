import { Recent } from "../../base/recent.js";
import { distance, nearestAlong, norm, type Point } from "../../geometry/point.js";
import { nearestOnRing, type Ring, ringContains } from "../../geometry/ring.js";
import { Field } from "../../planning/field.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import type { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/extensions.js";
import { gateOf } from "../environment/gates.js";

/** Even a node with no shape keeps this far from walls, so that it does not have to graze their corners. */
export const LEAST_RADIUS = 0.01;
/** An agent that is no more than this share of its radius too near a wall is looked up as if it fitted. */
const BRUSHING = 0.1;

/** A polygon, a single point, or an exit, which counts only while it is open. */
export type Target = Ring | Exit;

/** The way to the nearest of some targets, for agents of one radius. All who share both share one distance field. */
export class Route {
  /** What `lookUp` found: the distance, and x and y of the next waypoint. */
  found: Float64Array = new Float64Array(3);
  /** What `lookUp` found: the cell for the next look-up to try first, and the index of the nearest target. */
  cell = -1;
  goal = -1;
  /** Agents walk on into an exit, and stop at anything else. */
  readonly leadsOut: boolean;
  private builtAt = -1;
  private built?: Field;
  private rings: readonly Ring[] = [];
  private readonly nearest = new Float64Array(2);

  /** `over` is a floor to use in place of the environment's. */
  constructor(
    private readonly environment: Environment,
    readonly targets: readonly Target[],
    readonly radius: number,
    private readonly over?: Space,
  ) {
    this.leadsOut = targets.some((target) => "name" in target);
  }

  /** Absent on the open plane. It is built again after the walls change, or an exit opens or shuts. */
  get field(): Field | undefined {
    if (this.builtAt !== this.environment.revision) this.build();
    return this.built;
  }

  /** False if no target can be reached. */
  lookUp(x: number, y: number, likelyCell: number): boolean {
    const { field } = this;
    if (!field) return this.lookAcrossPlane([x, y]);
    const { mesh } = field.space;
    const isKnown = likelyCell >= 0 && likelyCell < mesh.cellCount;
    this.cell = isKnown && mesh.holds(likelyCell, x, y) ? likelyCell : mesh.grid.locate(x, y);
    const reachable = this.cell >= 0 ? field.lookUp(this.cell, x, y) : this.lookFromMargin(field, x, y);
    this.goal = field.goal;
    return reachable;
  }

  private build(): void {
    const { environment, radius } = this;
    this.builtAt = environment.revision;
    this.rings = this.targets.map((target) => {
      if (!("name" in target)) return target;
      return environment.isShut(target.name) ? [] : (gateOf(environment, target, radius)?.ring ?? []);
    });
    const space = this.over ?? environment.floor?.space;
    this.built = space && sharedField(space.withRadius(radius), this.rings);
    this.found = this.built?.found ?? this.found;
  }

  /** An agent that is pressed against a wall goes the way that it would from where it fits. */
  private lookFromMargin(field: Field, x: number, y: number): boolean {
    const { found, space } = field;
    const { nearest } = this;
    this.cell = this.brushedCell(space.mesh, x, y);
    if (this.cell >= 0) {
      if (!field.lookUp(this.cell, nearest[0], nearest[1])) return false;
      found[0] += norm(nearest[0] - x, nearest[1] - y);
      found[1] += found[0] > this.radius ? (x - nearest[0]) / 2 : 0;
      found[2] += found[0] > this.radius ? (y - nearest[1]) / 2 : 0;
      return true;
    }
    const footing = space.footingAt([x, y]);
    if (!footing || !field.lookUp(footing.cell, ...footing.point)) return false;
    found[0] += norm(footing.point[0] - x, footing.point[1] - y);
    if (footing.approach) found.set(footing.approach[1], 1);
    field.source = undefined;
    return true;
  }

  /** The nearest cell that a point only just misses, or −1. Its nearest point is left in `nearest`. */
  private brushedCell({ grid, start, next, xy, twin }: Mesh, x: number, y: number): number {
    let least = BRUSHING * this.radius;
    let best = -1;
    for (const cell of grid.near(x - least, y - least, x + least, y + least))
      for (let e = start[cell]; e < start[cell + 1]; e++) {
        if (twin[e] >= 0) continue;
        const b = 2 * next[e];
        const t = nearestAlong(xy[2 * e], xy[2 * e + 1], xy[b], xy[b + 1], x, y);
        const nearX = xy[2 * e] + t * (xy[b] - xy[2 * e]);
        const nearY = xy[2 * e + 1] + t * (xy[b + 1] - xy[2 * e + 1]);
        if (norm(nearX - x, nearY - y) >= least) continue;
        least = norm(nearX - x, nearY - y);
        best = cell;
        this.nearest[0] = nearX;
        this.nearest[1] = nearY;
      }
    return best;
  }

  private lookAcrossPlane(position: Point): boolean {
    this.found[0] = Infinity;
    for (const [goal, ring] of this.rings.entries()) {
      if (ring.length === 0) continue;
      const nearest = ringContains(ring, ...position) ? position : nearestOnRing(ring, position);
      if (distance(position, nearest) >= this.found[0]) continue;
      this.found.set([distance(position, nearest), ...nearest]);
      this.goal = goal;
    }
    return this.found[0] < Infinity;
  }
}

/** Each radius costs a mesh and a field for each goal, so only the first few get their own. */
const EXACT_RADII = 3;
/** The others are rounded up to one of this many steps in a doubling, which is by at most 9%. */
const RADIUS_STEPS = 8;

const shared = new WeakMap<Environment, { routes: Map<string, Route>; radii: Set<number> }>();

function sharedBy(environment: Environment): { routes: Map<string, Route>; radii: Set<number> } {
  const known = shared.get(environment) ?? { routes: new Map(), radii: new Set() };
  shared.set(environment, known);
  return known;
}

/** The radius for which a body's routes are planned. */
export function routeRadius(environment: Environment, radius: number): number {
  const { radii } = sharedBy(environment);
  if (radius <= LEAST_RADIUS) return LEAST_RADIUS;
  if (radii.size < EXACT_RADII) radii.add(radius);
  return radii.has(radius) ? radius : 2 ** (Math.ceil(RADIUS_STEPS * Math.log2(radius) - 1e-9) / RADIUS_STEPS);
}

export function routeTo(environment: Environment, targets: readonly Target[], radius: number): Route {
  const { routes } = sharedBy(environment);
  const key = `${radius} ${JSON.stringify(targets)}`;
  if (!routes.has(key)) routes.set(key, new Route(environment, targets, Math.max(LEAST_RADIUS, radius)));
  return routes.get(key) as Route;
}

/** The runs of a sweep mostly have the same goals, so the last few fields are kept with their space. */
const KEPT_FIELDS = 32;
const fields = new WeakMap<Space, Recent<string, Field>>();

function sharedField(space: Space, goals: readonly Ring[]): Field {
  const known = fields.get(space) ?? new Recent<string, Field>(KEPT_FIELDS);
  fields.set(space, known);
  return known.get(JSON.stringify(goals), () => new Field(space, goals));
}
