import { norm } from "../../geometry/point.js";
import type { Field } from "../../planning/field.js";
import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Route } from "../steering/route.js";
import type { Congestion } from "./congestion.js";
import { CrowdMaps } from "./crowd-maps.js";
import type { Lanes } from "./lanes.js";

// Lengths are in squares of the map, each about a stride.
/** How far an agent looks along its way, and the nearest point that it would steer by. */
const SIGHT = 12;
const NEAREST = 1.5;
/** The widest angle in radians at which it goes round a crowd. */
const WIDEST_ANGLE = 1.1;
/** A new way must save this much and this share of the delay, so that nobody wavers between two. */
const WORTH_IT = 0.4;
const WORTH_SHARE = 0.1;
/** Steps of the plastic number's sequence, which spreads the tries evenly (Roberts, 2018). */
const SPREAD = [0.7548776662466927, 0.5698402909980532] as const;

/**
 * Shortest paths go through any crowd. So an agent looks at a map of the crowd, and may leave its way: by a lane at a
 * bend, and elsewhere by a point. It weighs one such point at each look, and keeps the quicker way, which leads it round
 * another's queue.
 */
export class Skirting {
  private readonly bodies: Bodies;
  private maps?: CrowdMaps;
  private mappedAt = -1;
  private tries = 0;
  /** The look in hand: the distance by the shortest way, that at the edge of sight, the goal, and the least cost so far. */
  private shortest = 0;
  private horizon = 0;
  private goal = 0;
  private best = 0;

  constructor(
    private readonly environment: Environment,
    private readonly lanes: Lanes,
  ) {
    this.bodies = environment.bodies;
  }

  /** Notes where the crowd is. */
  survey(): void {
    const { bodies, floor, revision } = this.environment;
    this.maps?.clear();
    if (!floor || bodies.count < 2 || bodies.largestRadius === 0) return;
    if (!this.maps || revision !== this.mappedAt) {
      const radii = bodies.radius.subarray(0, bodies.count).filter((radius) => radius > 0);
      if (radii.length === 0) return;
      this.maps = new CrowdMaps(floor, radii.reduce((a, b) => a + b) / radii.length);
      this.mappedAt = revision;
      this.lanes.forgetBends();
    }
    for (let i = 0; i < bodies.count; i++) if (bodies.radius[i] > 0) this.maps.add(bodies, i);
  }

  /** Sets the lane or the point by which agent `i` goes, or none. Its route has just been looked up where it stands. */
  choose(i: number, { field, cell, goal }: Route): void {
    const map = this.maps?.of(this.bodies.sheet[i]);
    const { x, y, speed, viaX, viaY, viaBeyond, radius } = this.bodies;
    const hadVia = viaBeyond[i] < Infinity;
    viaBeyond[i] = Infinity;
    if (
      !map?.isCrowded ||
      !field?.source ||
      cell < 0 ||
      radius[i] === 0 ||
      this.mappedAt !== this.environment.revision
    ) {
      this.bodies.berth[i] = 0;
      return;
    }
    const { side } = map;
    const { source } = field;
    const aimX = field.found[1] - x[i];
    const aimY = field.found[2] - y[i];
    const toAim = norm(aimX, aimY);
    this.shortest = field.found[0];
    this.goal = goal;
    if (toAim === 0 || this.lanes.choose(i, map, field.space, cell, source)) return;
    this.horizon = Math.max(0, this.shortest - SIGHT * side);
    const delay = map.delayAlong(source, x[i], y[i], side, this.shortest - this.horizon, speed[i]);
    if (delay < WORTH_IT * side) return;

    this.best = this.shortest + delay;
    if (hadVia) this.weigh(map, field, cell, i, viaX[i] - x[i], viaY[i] - y[i], 0);
    const angle = WIDEST_ANGLE * (2 * ((++this.tries * SPREAD[0]) % 1) - 1);
    const scale =
      (NEAREST * side + ((this.tries * SPREAD[1]) % 1) * Math.min(0.7 * SIGHT * side, this.shortest)) / toAim;
    const cos = scale * Math.cos(angle);
    const sin = scale * Math.sin(angle);
    // The map is too coarse to find a better place within a crowd, so going round must save a good part of the delay.
    this.weigh(
      map,
      field,
      cell,
      i,
      aimX * cos - aimY * sin,
      aimX * sin + aimY * cos,
      WORTH_IT * side + WORTH_SHARE * (this.best - this.shortest),
    );
  }

  /** Takes the way by the point at (dx, dy) from agent `i`, if that is in sight and saves more than `margin`. */
  private weigh(map: Congestion, field: Field, cell: number, i: number, dx: number, dy: number, margin: number): void {
    const { x, y, speed, viaX, viaY, viaBeyond } = this.bodies;
    const { sight } = field.space;
    const length = norm(dx, dy);
    const ex = dx / length;
    const ey = dy / length;
    if (length < NEAREST * map.side || sight.cast(cell, x[i], y[i], ex, ey, length) < length) return;
    if (!field.lookUp(sight.lastCell, x[i] + dx, y[i] + dy) || field.goal !== this.goal || !field.source) return;
    const beyond = field.found[0];
    let cost = length + beyond;
    if (beyond >= this.shortest || cost + margin >= this.best) return;
    cost += map.delay(x[i] + map.side * ex, y[i] + map.side * ey, ex, ey, length - map.side, speed[i]);
    if (cost + margin >= this.best) return;
    cost += map.delayAlong(field.source, x[i] + dx, y[i] + dy, 0, beyond - this.horizon, speed[i]);
    if (cost + margin >= this.best) return;
    this.best = cost;
    viaX[i] = x[i] + dx;
    viaY[i] = y[i] + dy;
    viaBeyond[i] = beyond;
  }
}
