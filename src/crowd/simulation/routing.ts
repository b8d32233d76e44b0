import { direction, nearestOnSegment, norm } from "../../geometry/point.js";
import { pointAt } from "../../geometry/polygons.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Walls } from "../environment/walls.js";
import type { Route } from "../steering/route.js";

/** An agent whose waypoint is farther than it walks in this many seconds looks up the field only that often. */
const LOOK_EVERY = 0.2;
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
    const { bodies, step } = this.environment;
    const { count, x, y, speed, wishX, wishY, remaining, cell, aimX, aimY, beyond } = bodies;
    const period = Math.max(1, Math.round(LOOK_EVERY / timeStep));
    for (let i = 0, turn = step % period; i < count; i++, turn = turn + 1 === period ? 0 : turn + 1) {
      if (bodies.route[i] < 0) continue;
      let gap = norm(aimX[i] - x[i], aimY[i] - y[i]);
      if (turn === 0 || cell[i] < 0 || gap < 1.5 * LOOK_EVERY * speed[i]) {
        this.lookUp(bodies, i);
        gap = norm(aimX[i] - x[i], aimY[i] - y[i]);
      }
      remaining[i] = gap + beyond[i];
      const pace = this.walksOn[bodies.route[i]] ? speed[i] : Math.min(speed[i], remaining[i] / timeStep);
      const scale = remaining[i] < Infinity && gap > 0 ? pace / gap : 0;
      wishX[i] = (aimX[i] - x[i]) * scale;
      wishY[i] = (aimY[i] - y[i]) * scale;
    }
    this.steerWide(bodies, timeStep);
  }

  private lookUp(bodies: Bodies, i: number): void {
    const { x, y } = bodies;
    const route = this.routes[bodies.route[i]];
    const reachable = route.lookUp(x[i], y[i], bodies.cell[i]);
    const { found, field } = route;
    bodies.cell[i] = route.cell;
    bodies.aimX[i] = reachable ? found[1] : Number.MAX_SAFE_INTEGER;
    bodies.aimY[i] = reachable ? found[2] : 0;
    bodies.beyond[i] = reachable ? found[0] - norm(found[1] - x[i], found[2] - y[i]) : Infinity;
    bodies.room[i] = 0;
    if (!reachable || !field || field.corner < 0) return;
    const outlook = this.outlookOf(field.space.mesh, field.corner, bodies.radius[i]);
    const at = 3 * field.corner;
    const side = Math.sign((found[1] - x[i]) * outlook[at + 1] - (found[2] - y[i]) * outlook[at]);
    bodies.room[i] = side * Math.min(WIDEST_BERTH * bodies.radius[i], PART_OF_ROOM * outlook[at + 2]);
  }

  private steerWide(bodies: Bodies, timeStep: number): void {
    const { count, x, y, lastX, lastY, wishX, wishY, speed, berth, room, stalled, remaining, beyond, route } = bodies;
    const follow = Math.min(1, timeStep / BERTH_LAG);
    for (let i = 0; i < count; i++) {
      if (route[i] < 0 || (wishX[i] === 0 && wishY[i] === 0)) continue;
      const headway = ((x[i] - lastX[i]) * wishX[i] + (y[i] - lastY[i]) * wishY[i]) / (speed[i] * speed[i] * timeStep);
      berth[i] += (Math.min(1, Math.max(0, 2 * (0.85 - headway))) - berth[i]) * follow;
      // One that is getting nowhere may be steering into something, so it goes back to the shortest way.
      if (room[i] === 0 || berth[i] < 0.1 || stalled[i] > 4) continue;
      const sine = Math.max(-WIDEST_TURN, Math.min(WIDEST_TURN, (berth[i] * room[i]) / (remaining[i] - beyond[i])));
      const cosine = Math.sqrt(1 - sine * sine);
      const turnedX = wishX[i] * cosine - wishY[i] * sine;
      wishY[i] = wishX[i] * sine + wishY[i] * cosine;
      wishX[i] = turnedX;
    }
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
