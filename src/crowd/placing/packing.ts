import type { Random } from "../../base/random.js";
import { distance, lerp, nearestOnSegment, norm, type Point } from "../../geometry/point.js";
import { shapeFactory } from "../../geometry/shape.js";
import type { Agent } from "../environment/agent.js";
import { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Place } from "../environment/floor.js";
import type { Area } from "./area.js";

/** Discs must end this many times their radii apart. They are pushed to the second, or they would only ever approach it. */
const APART = 1.001;
const PUSHED_TO = 1.04;
/** The share of an overlap that one disc takes up: a little over half, which settles sooner. */
const SHARE = 0.6;
/** A newcomer takes the roomiest of this many places. */
const CANDIDATES = 12;
const MOST_DRAWS = 20_000;
const MOST_SWEEPS = 400;
/** After so many sweeps, one in ten of those who still overlap try elsewhere: their room or corner may be full. */
const SWEEPS_IN_PLACE = 50;

/**
 * Makes room in a crowd by pushing its discs apart. Drawing places at random jams when 55% of the floor is covered,
 * which is 4.4 bodies of radius 0.2 to the square metre. It works on a copy, and leaves the environment as it is.
 */
export class Packing {
  /** Those who may not be moved come first. */
  private readonly discs = new Bodies();
  private readonly fixed: number;
  private unsettled = new Set<number>();

  constructor(
    private readonly environment: Environment,
    private readonly area: Area,
    movable: readonly Agent[],
    private readonly random: Random,
  ) {
    const own = new Set(movable);
    const others = environment.nodes.filter((node) => !own.has(node));
    this.fixed = others.length;
    this.discs.joins = environment.bodies.joins;
    for (const node of [...others, ...movable]) this.add(environment.placeOf(node), node.shape.radius);
  }

  /** Of the movable agents, and then of those inserted. */
  placeOf(index: number): Place {
    return this.placeOfDisc(this.fixed + index);
  }

  /** Adds a disc, which may overlap others. False if the walls leave it no place. */
  insert(radius: number): boolean {
    const place = this.roomiestPlace(radius);
    if (place) this.unsettled.add(this.add(place, radius));
    return place !== undefined;
  }

  /** False if some overlaps cannot be undone. */
  settle(): boolean {
    for (let sweep = 1; sweep < MOST_SWEEPS && this.unsettled.size > 0; sweep++) {
      const turn = [...this.unsettled];
      this.unsettled = new Set();
      for (const [k, i] of turn.entries()) {
        const elsewhere = sweep % SWEEPS_IN_PLACE === 0 && k % 10 === 0 && this.roomiestPlace(this.discs.radius[i]);
        if (elsewhere) this.discs.put(i, ...elsewhere.point, elsewhere.sheet);
        this.push(i);
      }
    }
    return this.unsettled.size === 0;
  }

  private add({ point, sheet }: Place, radius: number): number {
    return this.discs.add(...point, radius, sheet);
  }

  private placeOfDisc(i: number): Place {
    const { x, y, sheet } = this.discs;
    return { point: [x[i], y[i]], sheet: sheet[i] };
  }

  private push(i: number): void {
    const { discs } = this;
    const { x, y, radius } = discs;
    let [pushX, pushY, overlaps] = [0, 0, false];
    const near = this.near(this.placeOfDisc(i), radius[i]);
    for (const j of near) {
      if (j === i) continue;
      const [gap, width] = [norm(x[i] - x[j], y[i] - y[j]), radius[i] + radius[j]];
      const push = (Math.max(0, PUSHED_TO * width - gap) * (j < this.fixed ? 1 : SHARE)) / (gap || 1);
      pushX += push * (x[i] - x[j]);
      pushY += push * (y[i] - y[j]);
      overlaps ||= this.overlap(i, j);
    }
    // Those about it make way too, or a ring of near neighbours could hold two in an overlap for good.
    if (overlaps) for (const j of near) if (j >= this.fixed) this.unsettled.add(j);
    // A move of less than a radius, between places that are clear of walls, crosses none.
    const scale = Math.min(1, radius[i] / 2 / norm(pushX, pushY));
    const to = this.allowed(i, [x[i] + scale * pushX, y[i] + scale * pushY]);
    if (!to) return;
    discs.place(i, ...to);
    if (!overlaps && this.near(this.placeOfDisc(i), radius[i]).some((j) => j !== i && this.overlap(i, j)))
      this.unsettled.add(i);
  }

  private overlap(i: number, j: number): boolean {
    const { x, y, radius } = this.discs;
    return norm(x[i] - x[j], y[i] - y[j]) < APART * (radius[i] + radius[j]);
  }

  /** A point for disc `i`, in the area and clear of walls, as near as may be to the one wanted. */
  private allowed(i: number, wanted: Point): Point | undefined {
    const { floor } = this.environment;
    const radius = this.discs.radius[i];
    const reached = (point: Point): Place => ({ point, sheet: this.discs.sheetAt(i, ...point) });
    let point = this.area.confine(reached(wanted));
    if (!point || !floor) return point;
    for (const wall of floor.wallsNear(point, point, APART * radius, reached(point).sheet)) {
      const foot = nearestOnSegment(...wall, point);
      const gap = distance(foot, point);
      if (gap > 0 && gap < APART * radius) point = lerp(foot, point, (APART * radius) / gap);
    }
    point = this.area.confine(reached(point));
    return point && this.isClear(reached(point), radius) ? point : undefined;
  }

  private roomiestPlace(own: number): Place | undefined {
    const { x, y, radius } = this.discs;
    let [best, most]: [Place | undefined, number] = [undefined, -Infinity];
    for (let draws = 0, tried = 0; draws < MOST_DRAWS && tried < CANDIDATES; draws++) {
      const place = this.area.draw(this.random);
      if (!this.isClear(place, own)) continue;
      tried++;
      const room = Math.min(...this.near(place, own).map((j) => distance(place.point, [x[j], y[j]]) - radius[j]));
      if (room > most) [best, most] = [place, room];
    }
    return best;
  }

  /** The bodies that one of this radius may touch. */
  private near(place: Place, radius: number): number[] {
    const { discs } = this;
    if (radius === 0) return [];
    return discs.around(place, PUSHED_TO * (radius + discs.largestRadius)).filter((j) => discs.radius[j] > 0);
  }

  private isClear({ point, sheet }: Place, radius: number): boolean {
    return this.environment.isClearOfWalls(
      (radius > 0 ? shapeFactory.circle(radius) : shapeFactory.none()).placed(point),
      sheet,
    );
  }
}
