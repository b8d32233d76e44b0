import { Recent } from "../../base/recent.js";
import { distance, norm, type Point } from "../../geometry/point.js";
import { nearestOnRing, type Ring, ringContains } from "../../geometry/ring.js";
import { Field } from "../../planning/field.js";
import type { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";

/** Even a node with no shape keeps this far from walls, so that it does not have to graze their corners. */
export const LEAST_RADIUS = 0.01;

/** The way to the nearest of some goals, for agents of one radius. All who share both share one distance field. */
export class Route {
  /** What `lookUp` found: the distance, and x and y of the next waypoint. */
  found: Float64Array = new Float64Array(3);
  /** What `lookUp` found: the cell for the next look-up to try first. */
  cell = -1;
  private builtFor?: Space;
  private built?: Field;

  constructor(
    private readonly environment: Environment,
    readonly goals: readonly Ring[],
    private readonly radius: number,
  ) {}

  /** Absent on the open plane. It is built again after the obstacles change. */
  get field(): Field | undefined {
    const space = this.environment.floor?.space;
    if (space && space !== this.builtFor) {
      this.built = sharedField(space.withRadius(this.radius), this.goals);
      this.builtFor = space;
      this.found = this.built.found;
    }
    return this.built;
  }

  /** False if no goal can be reached. */
  lookUp(x: number, y: number, likelyCell: number): boolean {
    const { field } = this;
    if (!field) return this.lookAcrossPlane([x, y]);
    const { mesh } = field.space;
    this.cell = likelyCell >= 0 && mesh.holds(likelyCell, x, y) ? likelyCell : mesh.grid.locate(x, y);
    return this.cell >= 0 ? field.lookUp(this.cell, x, y) : this.lookFromMargin(field, x, y);
  }

  /** An agent that is pressed against a wall goes the way that it would from where it fits. */
  private lookFromMargin(field: Field, x: number, y: number): boolean {
    const footing = field.space.footingAt([x, y]);
    if (!footing || !field.lookUp(footing.cell, ...footing.point)) return false;
    const { found } = field;
    const gap = norm(footing.point[0] - x, footing.point[1] - y);
    const isFar = footing.approach && gap > 0.1 * this.radius;
    found[0] += gap;
    found[1] = isFar ? footing.approach[1][0] : found[1] + (x - footing.point[0]) / 2;
    found[2] = isFar ? footing.approach[1][1] : found[2] + (y - footing.point[1]) / 2;
    field.corner = -1;
    return true;
  }

  private lookAcrossPlane(position: Point): boolean {
    this.found[0] = Infinity;
    for (const ring of this.goals) {
      const nearest = ringContains(ring, ...position) ? position : nearestOnRing(ring, position);
      if (distance(position, nearest) >= this.found[0]) continue;
      this.found.set([distance(position, nearest), ...nearest]);
    }
    return this.goals.length > 0;
  }
}

const routes = new WeakMap<Environment, Map<string, Route>>();

export function routeTo(environment: Environment, goals: readonly Ring[], radius: number): Route {
  const known = routes.get(environment) ?? new Map<string, Route>();
  routes.set(environment, known);
  const key = `${radius} ${JSON.stringify(goals)}`;
  if (!known.has(key)) known.set(key, new Route(environment, goals, Math.max(LEAST_RADIUS, radius)));
  return known.get(key) as Route;
}

/** The runs of a sweep mostly have the same goals, so the last few fields are kept with their space. */
const KEPT_FIELDS = 16;
const fields = new WeakMap<Space, Recent<string, Field>>();

function sharedField(space: Space, goals: readonly Ring[]): Field {
  const known = fields.get(space) ?? new Recent<string, Field>(KEPT_FIELDS);
  fields.set(space, known);
  return known.get(JSON.stringify(goals), () => new Field(space, goals));
}
