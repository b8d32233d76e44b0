import { norm } from "../../geometry/point.js";
import type { Field } from "../../planning/field.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Route } from "../steering/route.js";
import { Congestion } from "./congestion.js";

/** How far an agent looks, and the nearest point that it would steer by, in squares of the map. */
const SIGHT = 18;
const NEAREST = 1.5;
/** The ways that it weighs at one look, and the widest angle that they make with the shortest, in radians. */
const TRIES = 3;
const WIDEST = 1.1;
/** A new way must save this many squares, so that nobody wavers between two. */
const WORTH_IT = 0.4;
/** Steps of the plastic number's sequence, which spreads the tries evenly over angles and lengths (Roberts, 2018). */
const SPREAD = [0.7548776662466927, 0.5698402909980532] as const;

/**
 * Shortest paths all touch the inside of each corner, and go through any crowd. So an agent weighs a few other ways, each
 * straight to some point in sight and then on by the shortest path, and takes the quickest. That spreads a crowd over
 * the width of a bend, and leads it round another's queue.
 */
export class Skirting {
  private map?: Congestion;
  private mappedAt = -1;
  private tries = 0;

  constructor(private readonly environment: Environment) {}

  /** Notes where the crowd is. */
  survey(): void {
    const { bodies, floor, revision } = this.environment;
    if (!floor || bodies.count < 2 || bodies.largestRadius === 0) return void this.map?.clear();
    if (!this.map || revision !== this.mappedAt) {
      const radii = bodies.radius.subarray(0, bodies.count).filter((radius) => radius > 0);
      if (radii.length === 0) return void this.map?.clear();
      this.map = new Congestion(floor.space.mesh.grid.bounds, radii.reduce((a, b) => a + b) / radii.length);
      this.mappedAt = revision;
    }
    this.map.clear();
    for (let i = 0; i < bodies.count; i++) if (bodies.radius[i] > 0) this.map.add(bodies, i);
  }

  /** Sets the point by which agent `i` goes, or none. Its route has just been looked up where it stands. */
  choose(i: number, route: Route): void {
    const { map } = this;
    const { x, y, speed, viaX, viaY, viaBeyond, radius } = this.environment.bodies;
    const { field, cell, goal } = route;
    const hadVia = viaBeyond[i] < Infinity;
    viaBeyond[i] = Infinity;
    if (!map?.isCrowded || !field || cell < 0 || radius[i] === 0 || this.mappedAt !== this.environment.revision) return;
    const [shortest, aimX, aimY] = [field.found[0], field.found[1] - x[i], field.found[2] - y[i]];
    const horizon = Math.max(0, shortest - SIGHT * map.side);
    const delay = this.delayOnward(map, field, x[i], y[i], shortest - horizon, speed[i], map.side);
    if (delay < WORTH_IT * map.side || !field.space.mesh.holds(cell, x[i], y[i])) return;

    const { sight } = field.space;
    const bearing = Math.atan2(aimY, aimX);
    const longest = Math.min(0.7 * SIGHT * map.side, shortest);
    let best = shortest + delay - WORTH_IT * map.side;
    for (let k = hadVia ? -1 : 0; k < TRIES; k++) {
      let ex = viaX[i] - x[i];
      let ey = viaY[i] - y[i];
      let length = norm(ex, ey);
      if (k < 0) {
        ex /= length;
        ey /= length;
      } else {
        const turn = 2 * ((++this.tries * SPREAD[0]) % 1) - 1;
        const angle = bearing + WIDEST * turn * Math.sqrt(Math.abs(turn));
        ex = Math.cos(angle);
        ey = Math.sin(angle);
        length = NEAREST * map.side + longest * ((this.tries * SPREAD[1]) % 1);
      }
      const reached = sight.cast(cell, x[i], y[i], ex, ey, length);
      if (reached < (k < 0 ? length : NEAREST * map.side)) continue;
      // A hair short of a wall, and so within the last cell.
      length = reached < length ? reached * 0.9999 : length;
      const [px, py] = [x[i] + length * ex, y[i] + length * ey];
      if (!field.lookUp(sight.lastCell, px, py) || field.goal !== goal) continue;
      const [beyond, bonus] = [field.found[0], k < 0 ? 2 * WORTH_IT * map.side : 0];
      if (beyond >= shortest || beyond === 0 || length + beyond - bonus >= best) continue;
      let cost =
        length +
        beyond -
        bonus +
        map.delay(x[i] + map.side * ex, y[i] + map.side * ey, ex, ey, Math.max(0, length - map.side), speed[i]);
      if (cost < best) cost += this.delayOnward(map, field, px, py, beyond - horizon, speed[i], 0);
      if (cost >= best) continue;
      best = cost;
      viaX[i] = px;
      viaY[i] = py;
      viaBeyond[i] = beyond;
    }
  }

  /** The delay over the first `length` of the shortest way from a point that was just looked up, less the first `skipped`. */
  private delayOnward(
    map: Congestion,
    field: Field,
    x: number,
    y: number,
    length: number,
    speed: number,
    skipped: number,
  ): number {
    let delay = 0;
    let walked = 0;
    for (
      let source = field.source, fromX = x, fromY = y;
      source !== undefined && walked < length;
      source = source.onward
    ) {
      const along = (fromX - source.x) * source.sideX + (fromY - source.y) * source.sideY;
      const dx = source.x + along * source.sideX - fromX;
      const dy = source.y + along * source.sideY - fromY;
      const leg = norm(dx, dy);
      const [from, to] = [Math.max(0, skipped - walked), Math.min(leg, length - walked)];
      if (to > from)
        delay += map.delay(fromX + (from * dx) / leg, fromY + (from * dy) / leg, dx / leg, dy / leg, to - from, speed);
      walked += leg;
      fromX += dx;
      fromY += dy;
    }
    return delay;
  }
}
