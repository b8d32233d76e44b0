import { Recent } from "../../base/recent.js";
import { distance, nearestAlong, norm, type Point } from "../../geometry/point.js";
import { nearestInRing } from "../../geometry/ring.js";
import { Field } from "../../planning/field.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import type { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Exit } from "../environment/exit.js";
import type { Place } from "../environment/floor.js";
import { gateOf } from "../environment/gates.js";
import type { Patch } from "../environment/remodel.js";

/** Even a node with no shape keeps this far from walls, so that it does not have to graze their corners. */
export const LEAST_RADIUS = 0.01;
/** An agent that is no more than this share of its radius too near a wall is looked up as if it fitted. */
const BRUSHING = 0.1;

/** A polygon, a single point, or an exit, which counts only while it is open. */
export type Target = Patch | Exit;

export function pointTarget({ point, sheet }: Place): Target {
  return { polygon: [point], sheet };
}

/** The way to the nearest of some targets, for agents of one radius. All who share both share one distance field. */
export class Route {
  /** What `lookUp` found: the distance, and x and y of the next waypoint. */
  found: Float64Array = new Float64Array(3);
  /** What `lookUp` found: the cell for the next look-up to try first, and the index of the nearest target. */
  cell = -1;
  goal = -1;
  /** Agents walk on into an exit, and stop at anything else. */
  readonly leadsOut: boolean;
  /** For each target, its index among the environment's exits; −1 if it is none. */
  readonly exitIndices: readonly number[];
  private builtAt = -1;
  private built?: Field;
  private goals: readonly Patch[] = [];
  /** For those who are on a stair that has been shut. */
  private offStairs?: Route;
  private readonly nearest = new Float64Array(2);

  /** `over` is a floor to use in place of the environment's. */
  constructor(
    private readonly environment: Environment,
    readonly targets: readonly Target[],
    readonly radius: number,
    private readonly over?: Space,
  ) {
    this.leadsOut = targets.some((target) => "name" in target);
    const names = environment.exits.map(({ name }) => name);
    this.exitIndices = targets.map((target) => ("name" in target ? Math.max(0, names.indexOf(target.name)) : -1));
  }

  /** Absent on the open plane. It is built again after the walls change, or an exit opens or shuts. */
  get field(): Field | undefined {
    if (this.builtAt !== this.environment.revision) this.build();
    return this.built;
  }

  /** False if no target can be reached. */
  lookUp(x: number, y: number, sheet: number, likelyCell = -1): boolean {
    const { field } = this;
    if (!field) return this.lookAcrossPlane([x, y]);
    const shut = this.environment.floor?.shut;
    if (shut?.sheets.has(sheet) && shut.space !== this.over) return this.lookOffStairs(shut.space, x, y, sheet);
    const { mesh } = field.space;
    const isKnown = likelyCell >= 0 && likelyCell < mesh.cellCount && mesh.sheetOf[likelyCell] === sheet;
    this.cell = isKnown && mesh.holds(likelyCell, x, y) ? likelyCell : mesh.locate(x, y, sheet);
    const reachable = this.cell >= 0 ? field.lookUp(this.cell, x, y) : this.lookFromMargin(field, x, y, sheet);
    this.goal = field.goal;
    return reachable;
  }

  private build(): void {
    const { environment, radius } = this;
    this.builtAt = environment.revision;
    this.offStairs = undefined;
    this.goals = this.targets.map((target) => {
      if (!("name" in target)) return target;
      const gate = environment.isShut(target.name) ? undefined : gateOf(environment, target, radius);
      return { polygon: gate?.ring ?? [], sheet: gate?.sheet ?? 0 };
    });
    const space = this.over ?? environment.floor?.space;
    this.built = space && sharedField(space.withRadius(radius), this.goals);
    this.found = this.built?.found ?? this.found;
  }

  private lookOffStairs(open: Space, x: number, y: number, sheet: number): boolean {
    this.offStairs ??= new Route(this.environment, this.targets, this.radius, open);
    const reachable = this.offStairs.lookUp(x, y, sheet);
    this.found.set(this.offStairs.found);
    this.goal = this.offStairs.goal;
    this.cell = -1;
    return reachable;
  }

  /** An agent that is pressed against a wall goes the way that it would from where it fits. */
  private lookFromMargin(field: Field, x: number, y: number, sheet: number): boolean {
    const { found, space } = field;
    const { nearest } = this;
    this.cell = this.brushedCell(space.mesh, x, y, sheet);
    if (this.cell >= 0) {
      if (!field.lookUp(this.cell, nearest[0], nearest[1])) return false;
      found[0] += norm(nearest[0] - x, nearest[1] - y);
      found[1] += found[0] > this.radius ? (x - nearest[0]) / 2 : 0;
      found[2] += found[0] > this.radius ? (y - nearest[1]) / 2 : 0;
      return true;
    }
    const footing = space.footingAt([x, y], sheet);
    if (!footing || !field.lookUp(footing.cell, ...footing.point)) return false;
    found[0] += norm(footing.point[0] - x, footing.point[1] - y);
    if (footing.approach) found.set(footing.approach[1], 1);
    field.source = undefined;
    return true;
  }

  /** The nearest cell that a point only just misses, or −1. Its nearest point is left in `nearest`. */
  private brushedCell(mesh: Mesh, x: number, y: number, sheet: number): number {
    const { start, next, xy, twin } = mesh;
    let least = BRUSHING * this.radius;
    let best = -1;
    for (const cell of mesh.near(x - least, y - least, x + least, y + least, sheet))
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
    for (const [goal, { polygon: ring }] of this.goals.entries()) {
      if (ring.length === 0) continue;
      const nearest = nearestInRing(ring, position);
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

function sharedField(space: Space, goals: readonly Patch[]): Field {
  const known = fields.get(space) ?? new Recent<string, Field>(KEPT_FIELDS);
  fields.set(space, known);
  return known.get(
    JSON.stringify(goals),
    () =>
      new Field(
        space,
        goals.map(({ polygon }) => polygon),
        goals.map(({ sheet }) => sheet),
      ),
  );
}
