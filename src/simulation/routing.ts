import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Walls } from "../environment/walls.js";
import { direction, nearestOnSegment, norm } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Route } from "../steering/route.js";

/** The widest berth, in agent radii, and as a part of the room that a corner leaves. */
const WIDEST_BERTH = 6;
const PART_OF_ROOM = 0.5;
/** The sine of the greatest angle by which an agent steers wide. */
const WIDEST_TURN = 0.7;
/** The seconds over which an agent's berth follows how much it is held up. */
const BERTH_LAG = 1;

/**
 * Steers the agents that only follow a route, straight from the arrays. Shortest paths all touch the inside of
 * each corner, so an agent that is held up aims wide of it, and a crowd uses the whole width of a bend or a door.
 */
export class Routing {
  /** The different sets of goals that the routes lead to. */
  readonly goalSets = new Set<string>();
  private readonly routes: Route[] = [];
  /** Whether each route's agents walk on into their goal, as into an exit, or stop at it. */
  private readonly walksOn: boolean[] = [];
  private readonly indexOf = new Map<Route, number>();
  /** For each mesh's corners: x, y of the way out from the wall, and the room that way; NaN until needed. */
  private readonly outlooks = new WeakMap<Mesh, Float64Array>();
  private lastMesh?: Mesh;
  private lastOutlook: Float64Array = new Float64Array(0);

  constructor(private readonly environment: Environment) {}

  assign(slot: number, route: Route, walksOn: boolean): void {
    if (!this.indexOf.has(route)) {
      this.indexOf.set(route, this.routes.push(route) - 1);
      this.walksOn.push(walksOn);
      this.goalSets.add(JSON.stringify(route.goals));
    }
    this.environment.bodies.route[slot] = this.indexOf.get(route) as number;
  }

  steer(timeStep: number): void {
    const { bodies } = this.environment;
    const { count, x, y, speed, wishX, wishY, remaining, cell } = bodies;
    for (let i = 0; i < count; i++) {
      if (bodies.route[i] < 0) continue;
      const route = this.routes[bodies.route[i]];
      const reachable = route.lookUp(x[i], y[i], cell[i]);
      const { found } = route;
      const dx = found[1] - x[i];
      const dy = found[2] - y[i];
      const gap = norm(dx, dy);
      cell[i] = route.cell;
      remaining[i] = reachable ? found[0] : Infinity;
      const pace = this.walksOn[bodies.route[i]] ? speed[i] : Math.min(speed[i], found[0] / timeStep);
      const scale = reachable && gap > 0 ? pace / gap : 0;
      wishX[i] = dx * scale;
      wishY[i] = dy * scale;
      if (scale > 0) this.steerWide(bodies, i, route, gap, timeStep);
    }
  }

  private steerWide(bodies: Bodies, i: number, { field }: Route, gap: number, timeStep: number): void {
    const { x, y, lastX, lastY, wishX, wishY, speed, berth } = bodies;
    const headway = ((x[i] - lastX[i]) * wishX[i] + (y[i] - lastY[i]) * wishY[i]) / (speed[i] * speed[i] * timeStep);
    berth[i] += (Math.min(1, Math.max(0, 2 * (0.85 - headway))) - berth[i]) * Math.min(1, timeStep / BERTH_LAG);
    // One that is getting nowhere may be steering into something, so it goes back to the shortest way.
    if (!field || field.corner < 0 || berth[i] < 0.1 || bodies.stalled[i] > 4) return;
    const outlook = this.outlookOf(field.space.mesh, field.corner, bodies.radius[i]);
    const at = 3 * field.corner;
    const width = berth[i] * Math.min(WIDEST_BERTH * bodies.radius[i], PART_OF_ROOM * outlook[at + 2]);
    const sine = Math.min(WIDEST_TURN, width / gap) * Math.sign(wishX[i] * outlook[at + 1] - wishY[i] * outlook[at]);
    const cosine = Math.sqrt(1 - sine * sine);
    const turnedX = wishX[i] * cosine - wishY[i] * sine;
    wishY[i] = wishX[i] * sine + wishY[i] * cosine;
    wishX[i] = turnedX;
  }

  private outlookOf(mesh: Mesh, corner: number, radius: number): Float64Array {
    if (mesh !== this.lastMesh) {
      this.lastMesh = mesh;
      this.lastOutlook = this.outlooks.get(mesh) ?? new Float64Array(3 * mesh.twin.length).fill(Number.NaN);
      this.outlooks.set(mesh, this.lastOutlook);
    }
    if (Number.isNaN(this.lastOutlook[3 * corner])) this.lastOutlook.set(this.survey(mesh, corner, radius), 3 * corner);
    return this.lastOutlook;
  }

  /** The room at a corner is the width of the narrowest gap that it forms with a wall across from it. */
  private survey(mesh: Mesh, corner: number, radius: number): number[] {
    const here = pointAt(mesh.xy, corner);
    const [ax, ay] = direction(pointAt(mesh.xy, mesh.next[corner]), here);
    const [bx, by] = direction(pointAt(mesh.xy, mesh.wallBefore[corner]), here);
    const [outX, outY] = direction([0, 0], [ay - by + ax + bx, bx - ax + ay + by]);
    const walls = this.environment.floor?.walls;
    let room = (WIDEST_BERTH / PART_OF_ROOM + 1) * radius;
    for (const wall of walls?.near(here, here, room) ?? []) {
      const [wallX, wallY] = nearestOnSegment(...(walls as Walls).segment(wall), here);
      if ((wallX - here[0]) * outX + (wallY - here[1]) * outY > 0)
        room = Math.min(room, norm(wallX - here[0], wallY - here[1]));
    }
    return [outX, outY, Math.max(0, room - radius)];
  }
}
