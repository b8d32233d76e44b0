import { norm } from "../../geometry/point.js";
import type { Field } from "../../planning/field.js";
import type { Source } from "../../planning/field-builder.js";
import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Route } from "../steering/route.js";
import { type Bend, measureBend } from "./bends.js";
import type { Congestion } from "./congestion.js";
import { CrowdMaps } from "./crowd-maps.js";

// Lengths are in squares of the map, each about a stride.
/** How far an agent looks along its way, and how far for a bend that it could take wide. */
const SIGHT = 12;
const SIGHT_OF_BENDS = 40;
/** The nearest point that it would steer by, which is also the least room in which a bend is taken wide. */
const NEAREST = 1.5;
/** How far to its sides it counts those who share a bend, and the widest angle in radians at which it goes round a crowd. */
const ABREAST = 16;
const WIDEST_ANGLE = 1.1;
/** A new way must save this much and this share of the delay, so that nobody wavers between two. */
const WORTH_IT = 0.4;
const WORTH_SHARE = 0.1;
/** The berth that it leaves for each one on its inside, up to this share of the bend for all who share it. */
const LANE = 2;
const OF_WIDTH = 1.1;
/** It steers no wider of a corner than the angle with this sine, so that it always comes nearer, and for at least this far. */
const WIDEST_SINE = 0.93;
const LEAST_LEG = 0.6;
/** Steps of the plastic number's sequence, which spreads the tries evenly (Roberts, 2018). */
const SPREAD = [0.7548776662466927, 0.5698402909980532] as const;

/**
 * Shortest paths all touch the inside of each corner, and go through any crowd. So an agent looks at a map of the crowd,
 * and may go by a point off its way. At a bend it leaves room for those on its inside, which spreads a crowd over the
 * width. Elsewhere it weighs one other way at each look, and keeps the quicker, which leads it round another's queue.
 */
export class Skirting {
  private readonly bodies: Bodies;
  private readonly bends = new Map<Source, Bend | undefined>();
  private maps?: CrowdMaps;
  private mappedAt = -1;
  private tries = 0;
  /** The look in hand: the distance by the shortest way, that at the edge of sight, the goal, and the least cost so far. */
  private shortest = 0;
  private horizon = 0;
  private goal = 0;
  private best = 0;

  constructor(private readonly environment: Environment) {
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
      this.bends.clear();
    }
    for (let i = 0; i < bodies.count; i++) if (bodies.radius[i] > 0) this.maps.add(bodies, i);
  }

  /** Sets the point by which agent `i` goes, or none. Its route has just been looked up where it stands. */
  choose(i: number, { field, cell, goal }: Route): void {
    const map = this.maps?.of(this.bodies.sheet[i]);
    const { x, y, speed, viaX, viaY, viaBeyond, radius } = this.bodies;
    const hadVia = viaBeyond[i] < Infinity;
    viaBeyond[i] = Infinity;
    if (!map?.isCrowded || !field?.source || cell < 0 || radius[i] === 0 || this.mappedAt !== this.environment.revision)
      return;
    const { side } = map;
    const { source } = field;
    const aimX = field.found[1] - x[i];
    const aimY = field.found[2] - y[i];
    const toAim = norm(aimX, aimY);
    this.shortest = field.found[0];
    this.goal = goal;
    if (toAim === 0) return;
    this.horizon = Math.max(0, this.shortest - SIGHT * side);
    if (toAim < SIGHT_OF_BENDS * side && this.keepLane(map, field, source, cell, i)) return;
    if (this.finishBend(field, cell, i, side)) return;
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

  /** Where agent `i`'s way turns at a corner, it leaves room there for those who walk on its inside. Says whether any do. */
  private keepLane(map: Congestion, field: Field, corner: Source, cell: number, i: number): boolean {
    const { bodies } = this;
    const { side } = map;
    if (!this.bends.has(corner)) this.bends.set(corner, measureBend(field.space, corner, side));
    const bend = this.bends.get(corner);
    const pace = norm(bodies.wishX[i], bodies.wishY[i]);
    if (!bend || bend.width < NEAREST * side || pace === 0) return false;
    const { outX, outY, hand } = bend;
    const { sight } = field.space;
    const x = bodies.x[i];
    const y = bodies.y[i];
    const toCorner = norm(corner.x - x, corner.y - y);
    const inX = (corner.x - x) / toCorner;
    const inY = (corner.y - y) / toCorner;
    if (hand * (inX * outY - inY * outX) < 0.2 && inX * outX + inY * outY > 0) return false;
    const insideX = (-hand * bodies.wishY[i]) / pace;
    const insideY = (hand * bodies.wishX[i]) / pace;
    const inside = map.abreast(x, y, insideX, insideY, sight.cast(cell, x, y, insideX, insideY, ABREAST * side));
    if (LANE * inside < side / 3) return false;
    const outside = map.abreast(x, y, -insideX, -insideY, sight.cast(cell, x, y, -insideX, -insideY, ABREAST * side));
    const opposite = map.abreast(bend.oppositeX, bend.oppositeY, hand * outY, -hand * outX, bend.opposite);
    const berth = inside * Math.min(LANE, (OF_WIDTH * bend.width) / (inside + outside + opposite));
    // Along the tangent to a circle about the corner.
    const sine = Math.min(WIDEST_SINE, berth / toCorner);
    const cosine = Math.sqrt(1 - sine * sine);
    bodies.laneX[i] = corner.x + hand * sine * toCorner * outY;
    bodies.laneY[i] = corner.y - hand * sine * toCorner * outX;
    return this.goBy(
      field,
      cell,
      i,
      inX * cosine + hand * inY * sine,
      inY * cosine - hand * inX * sine,
      Math.min(toCorner, 1.6 * toCorner * cosine),
      LEAST_LEG * side,
    );
  }

  /** Once the corner no longer hides its way, agent `i` goes on round to its lane, and does not cut in on the others. */
  private finishBend(field: Field, cell: number, i: number, side: number): boolean {
    const { x, y, laneX, laneY } = this.bodies;
    const length = norm(laneX[i] - x[i], laneY[i] - y[i]);
    if (
      length > 0 &&
      this.goBy(field, cell, i, (laneX[i] - x[i]) / length, (laneY[i] - y[i]) / length, length, LEAST_LEG * side)
    )
      return true;
    laneX[i] = Number.NaN;
    return false;
  }

  /** Has agent `i` go along a unit vector for up to `most`, if that is at least `least` and brings it nearer to its goal. */
  private goBy(field: Field, cell: number, i: number, ex: number, ey: number, most: number, least: number): boolean {
    const { x, y, viaX, viaY, viaBeyond } = this.bodies;
    const { sight } = field.space;
    const length = 0.999 * sight.cast(cell, x[i], y[i], ex, ey, most);
    if (length < least || !field.lookUp(sight.lastCell, x[i] + length * ex, y[i] + length * ey)) return false;
    if (field.goal !== this.goal || field.found[0] >= this.shortest) return false;
    viaX[i] = x[i] + length * ex;
    viaY[i] = y[i] + length * ey;
    viaBeyond[i] = field.found[0];
    return true;
  }
}
