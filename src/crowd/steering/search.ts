import { distance, lerp, type Point } from "../../geometry/point.js";
import { pointAt, ringAt } from "../../geometry/polygons.js";
import { band } from "../../geometry/ring.js";
import type { Footing, Space } from "../../planning/space.js";
import type { Agent } from "../environment/agent.js";
import type { WalledEnvironment } from "../environment/walled-environment.js";
import { footingsAt } from "./footings.js";
import type { MentalMap } from "./mental-map.js";
import type { Route, Target } from "./route.js";
import { RouteAction } from "./route-action.js";
import { flood, type Reached, type Trail, trailTo } from "./trail.js";

/** An agent looks about again when it has come this many metres. */
const LOOK_EVERY = 0.5;
/** A known way that is at most this many times the shortest, and a metre more, is taken to be the shortest. */
const AS_SHORT = 1.1;

/** Where the targets are, on the floor as it is now. */
interface Ground {
  readonly revision: number;
  readonly space: Space;
  readonly places: readonly (Footing & { readonly target: number })[];
}

/**
 * Leads an agent that knows only part of a building. It makes for a target over floor that it knows, and otherwise for
 * the nearest floor that it does not know. What it knows only grows, so it finds any target that can be reached.
 */
export class Search extends RouteAction {
  /** The targets that it knows the shortest way to. */
  found: Target[] = [];
  private readonly legs: (Route | undefined)[] = [];
  private readonly radius: number;
  private ground?: Ground;
  private trail?: Trail;
  /** The target at the trail's end, or −1 if it leads to unknown floor. */
  private sought = -1;
  private lookedFrom?: Point;

  /** With no targets it goes on for ever: when it has seen all, it forgets it. */
  constructor(
    override readonly environment: WalledEnvironment,
    node: Agent,
    private readonly targets: readonly Target[],
    private readonly map: MentalMap,
  ) {
    super(environment, node);
    this.radius = this.routeTo(targets).radius;
  }

  get route(): Route | undefined {
    const { environment, map } = this;
    const { point: position, sheet } = environment.placeOf(this.node);
    // Whoever shut the stair shows those on it the way off.
    if (environment.floor.shut?.sheets.has(sheet)) return this.offStair();
    if (this.ground?.revision !== environment.revision) this.survey();
    const { space } = this.ground as Ground;
    const hasMoved = !this.lookedFrom || distance(this.lookedFrom, position) >= LOOK_EVERY;
    let isStale = !this.lookedFrom;
    if (hasMoved) isStale = this.look(position, sheet) || isStale;
    if (this.found.length > 0) return this.nearestFound();

    const { trail, sought } = this;
    if (trail && this.hasReached(trail, 2 * this.radius)) {
      map.learn(space.baseCellOf(trail.end.cell));
      if (sought >= 0) this.find(sought);
      isStale = true;
    }
    if (isStale && this.found.length === 0) this.plan(position, sheet);
    if (this.trail && this.sought >= 0 && (isStale || hasMoved)) {
      const shortest = this.distanceBy(this.legTo(this.sought));
      if (this.distanceBy(this.trail) <= AS_SHORT * shortest + 1) this.find(this.sought);
    }
    return this.found.length > 0 ? this.nearestFound() : this.trail;
  }

  /** An explorer has no target, and goes to the stair's foot. */
  private offStair(): Route {
    const { environment, targets, node } = this;
    if (targets.length > 0) return this.routeTo(targets);
    const { sheets } = environment.bodies;
    const { from, flights } = environment.plan.stairs[sheets[environment.placeOf(node).sheet].stair];
    return this.routeTo([{ polygon: band(flights[0].bottom, 2 * this.radius, 2 * this.radius, 0), sheet: from }]);
  }

  private survey(): void {
    const { environment } = this;
    const space = environment.floor.space.withRadius(this.radius);
    const places = this.targets.flatMap((target, index) =>
      "name" in target && environment.isShut(target.name)
        ? []
        : placesOf(environment, space, target).map((place) => ({ ...place, target: index })),
    );
    this.ground = { revision: environment.revision, space, places };
    this.found = [];
    this.trail = undefined;
    this.lookedFrom = undefined;
  }

  /** Whether it saw anything new. */
  private look(eye: Point, sheet: number): boolean {
    const { space, places } = this.ground as Ground;
    const { base } = space;
    const cell = base.locate(...eye, sheet);
    this.lookedFrom = eye;
    if (cell < 0) return false;
    for (const place of places) {
      if (
        this.found.includes(this.targets[place.target]) ||
        !base.sees({ cell, point: eye }, place.point, space.sheetOf(place.cell))
      )
        continue;
      this.map.learn(space.baseCellOf(place.cell));
      // It may be seen through a slit, and the way there be another.
      if (this.distanceBy(this.legTo(place.target)) <= AS_SHORT * distance(eye, place.point) + 1)
        this.find(place.target);
    }
    return this.map.lookAround(cell, eye);
  }

  private plan(position: Point, sheet: number): void {
    const { environment, map } = this;
    const { space, places } = this.ground as Ground;
    const here = space.footingAt(position, sheet);
    const knows = (cell: number): boolean => cell === here?.cell || map.knows(space.baseCellOf(cell));
    const known = new Map(places.filter(({ cell }) => knows(cell)).map((place) => [place.cell, place]));
    [this.trail, this.sought] = [undefined, -1];
    if (!here) return;
    environment.expectChangeAt(environment.time);
    let unknown: Reached | undefined;
    for (const reached of flood(space, here, knows)) {
      const place = known.get(reached.cell);
      if (place) {
        [this.trail, this.sought] = [trailTo(environment, space, reached, place.point), place.target];
        return;
      }
      if (!knows(reached.cell)) unknown ??= reached;
      if (unknown && known.size === 0) break;
    }
    if (unknown) this.trail = trailTo(environment, space, unknown, pointAt(space.mesh.centres, unknown.cell));
    else if (this.targets.length === 0) this.startAfresh(space, here);
    else for (const target of this.targets.keys()) this.find(target);
  }

  /** It strolls to a place at random, which also keeps it going on a floor that can all be seen at once. */
  private startAfresh(space: Space, here: Footing): void {
    const { environment } = this;
    const pick = <T>(items: readonly T[]): T => items[Math.floor(environment.random() * items.length)];
    const reached = pick([...flood(space, here, () => true)]);
    const corner = pick(ringAt(space.mesh, reached.cell));
    const point = lerp(pointAt(space.mesh.centres, reached.cell), corner, environment.random());
    this.trail = trailTo(environment, space, reached, point);
    this.map.forget();
  }

  private find(target: number): void {
    if (this.found.includes(this.targets[target])) return;
    this.found.push(this.targets[target]);
    this.environment.expectChangeAt(this.environment.time);
  }

  private legTo(target: number): Route {
    this.legs[target] ??= this.routeTo([this.targets[target]]);
    return this.legs[target];
  }

  private nearestFound(): Route {
    const legs = this.found.map((target) => this.legTo(this.targets.indexOf(target)));
    return legs.reduce((best, leg) => (this.distanceBy(leg) < this.distanceBy(best) ? leg : best));
  }
}

const places = new WeakMap<Space, WeakMap<Target, Footing[]>>();

/** A crowd shares its exits. */
function placesOf(environment: WalledEnvironment, space: Space, target: Target): Footing[] {
  const known = places.get(space) ?? new WeakMap<Target, Footing[]>();
  places.set(space, known);
  if (!known.has(target)) known.set(target, footingsAt(environment, space, target));
  return known.get(target) as Footing[];
}
