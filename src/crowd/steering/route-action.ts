import { distance, lerp, type Point } from "../../geometry/point.js";
import { resized, SteeringAction } from "./action.js";
import { type Route, routeRadius, routeTo, type Target } from "./route.js";

/** A waypoint in sight counts as passed from up to this many radii away, the more so the more a crowd slows the agent. */
const PASSING = 20;

/** An action that goes through the graph. On the open plane it goes straight. */
export abstract class RouteAction extends SteeringAction {
  /** @internal The present leg; none while it stands. A simulation reads it several times a second. */
  abstract get route(): Route | undefined;

  /** @internal Where it would go instead, should those who cannot move bar its present leg. */
  get lastResort(): Route | undefined {
    return undefined;
  }

  /** @internal Whether `route` is always the same. */
  get isSettled(): boolean {
    return false;
  }

  /** The walking distance that is left; Infinity if there is no way. */
  get remaining(): number {
    const { route } = this;
    return route ? this.distanceBy(route) : Infinity;
  }

  /** The next waypoint; none if there is no way. */
  override target(): Point | undefined {
    const { route } = this;
    return route && this.distanceBy(route) < Infinity ? [route.found[1], route.found[2]] : undefined;
  }

  /** To where the way leads in one step. It walks into an exit at full speed, and does not stop at its edge. */
  nextPosition(): Point {
    const step = this.stepAlongRoute();
    return this.route?.leadsOut ? resized(step, this.maxWalk) : step;
  }

  /** @internal However many waypoints that passes. */
  stepAlongRoute(): Point {
    const { route } = this;
    const { joins } = this.environment.bodies;
    let { point: at, sheet } = this.environment.placeOf(this.node);
    for (let left = this.maxWalk, turns = 0; left > 0 && turns < 64 && route?.lookUp(...at, sheet); turns++) {
      const waypoint: Point = [route.found[1], route.found[2]];
      const gap = distance(at, waypoint);
      if (gap === 0) break;
      const next = lerp(at, waypoint, Math.min(1, left / gap));
      sheet = joins?.follow(sheet, ...at, ...next) ?? 0;
      at = next;
      left -= gap;
    }
    return this.toward(at);
  }

  /** @internal The route is shared with agents of about the same size, unless only its own size has a way. */
  protected routeTo(targets: readonly Target[]): Route {
    const { environment, node } = this;
    const { radius } = node.shape;
    const route = routeTo(environment, targets, routeRadius(environment, radius));
    const isTooWide = radius > 0 && route.radius > radius && node.slot >= 0 && this.distanceBy(route) === Infinity;
    const hasFloor = isTooWide && this.distanceBy(routeTo(environment, targets, 0)) < Infinity;
    return hasFloor ? routeTo(environment, targets, radius) : route;
  }

  /** @internal Infinity if there is no way. `route.goal` is then the nearest target. */
  protected distanceBy(route: Route): number {
    const { x, y, sheet, cell } = this.environment.bodies;
    const slot = this.environment.slotOf(this.node);
    return route.lookUp(x[slot], y[slot], sheet[slot], cell[slot]) ? route.found[0] : Infinity;
  }

  /** @internal Whether it is `within` of the route's end, or as near as the crowd there lets it come. */
  protected hasReached(route: Route, within: number): boolean {
    const { resting, remaining } = this.environment.bodies;
    const away = this.distanceBy(route);
    const { slot, shape } = this.node;
    // Resting is about the route that the agent was last steered by, which may be an earlier leg.
    return away <= within || (resting[slot] === 1 && Math.abs(remaining[slot] - away) < shape.radius);
  }

  /** @internal For a point that it need only pass by: a crowd cannot all touch one, and passes near it. */
  protected hasPassed(route: Route, within: number): boolean {
    if (this.hasReached(route, within)) return true;
    const { slot, shape } = this.node;
    const away = this.distanceBy(route);
    const isInSight = route.field?.source?.onward === undefined;
    return isInSight && away <= PASSING * shape.radius * this.environment.bodies.heldUp[slot];
  }
}
