import { norm } from "../../geometry/point.js";
import type { Agent } from "../environment/agent.js";
import type { Bodies } from "../environment/bodies.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Route } from "../steering/route.js";
import type { RouteAction } from "../steering/route-action.js";
import { Detours } from "./detours.js";
import { Lanes } from "./lanes.js";
import { LOOK_EVERY } from "./movement.js";
import { Skirting } from "./skirting.js";

/** An agent weighs other ways at every so many looks at its route, and the crowd is mapped at every second. */
const SKIRT_EVERY = 3;
/** One who makes no headway for this many seconds goes back to the shortest way for as long. */
const SKIRT_PATIENCE = 3;

/** What leads one agent: the action, and the route that it last gave. */
interface Lead {
  action: RouteAction;
  route: Route | undefined;
  looks: number;
}

/** Gives each agent that follows a route its wish, straight from the arrays. */
export class Routing {
  /** By the agents' ids. */
  private readonly leads: (Lead | undefined)[] = [];
  private readonly lanes: Lanes;
  private readonly skirting: Skirting;
  private readonly detours: Detours;

  constructor(private readonly environment: Environment) {
    this.lanes = new Lanes(environment.bodies);
    this.skirting = new Skirting(environment, this.lanes);
    this.detours = new Detours(environment);
  }

  /** Has an action lead a node from now on, or none. */
  assign(node: Agent, action: RouteAction | undefined): void {
    if (this.leads[node.id]?.action === action) return;
    while (this.leads.length < node.id) this.leads.push(undefined);
    this.leads[node.id] = action && { action, route: undefined, looks: node.id };
    if (node.slot < 0) return;
    this.environment.bodies.led[node.slot] = action ? 1 : 0;
    this.environment.bodies.cell[node.slot] = -1;
    this.environment.bodies.berth[node.slot] = 0;
    this.environment.bodies.exit[node.slot] = -1;
  }

  /** Has an agent's route go round those who cannot move. */
  goRound(slot: number): void {
    const { bodies } = this.environment;
    if (bodies.led[slot] === 0 || bodies.detouring[slot] !== 0 || !this.detours.areOfUse) return;
    bodies.detouring[slot] = 1;
    bodies.record[slot] = Infinity;
  }

  steer(tick: number, timeStep: number): void {
    const { bodies, time } = this.environment;
    const { count, x, y, speed, led, cell, aimX, aimY, setsOffAt } = bodies;
    const period = Math.max(1, Math.round(LOOK_EVERY / timeStep));
    if (tick % (2 * period) === 0) this.skirting.survey();
    if (tick % (SKIRT_EVERY * period) === 0) this.detours.review();
    for (let i = 0, turn = tick % period; i < count; i++, turn = turn + 1 === period ? 0 : turn + 1) {
      if (time < setsOffAt[i]) {
        // It may have been asked to make room.
        bodies.wishX[i] = 0;
        bodies.wishY[i] = 0;
        continue;
      }
      if (led[i] === 0) continue;
      const isNear = norm(aimX[i] - x[i], aimY[i] - y[i]) < 1.5 * timeStep * speed[i] && bodies.remaining[i] > 0;
      if (turn === 0 || cell[i] === -1 || isNear) this.lookUp(i, turn === 0);
      this.wish(bodies, i, timeStep);
    }
  }

  /** The wish and the distance that is left, from what the last look found. */
  wish(bodies: Bodies, i: number, timeStep: number): void {
    const { x, y, speed, remaining, viaBeyond } = bodies;
    let dx = bodies.aimX[i] - x[i];
    let dy = bodies.aimY[i] - y[i];
    let gap = norm(dx, dy);
    remaining[i] = gap + bodies.beyond[i];
    if (viaBeyond[i] < Infinity) {
      const toVia = norm(bodies.viaX[i] - x[i], bodies.viaY[i] - y[i]);
      if (remaining[i] <= viaBeyond[i] || toVia < 2 * bodies.radius[i] || isImpatient(bodies, i))
        viaBeyond[i] = Infinity;
      else {
        dx = bodies.viaX[i] - x[i];
        dy = bodies.viaY[i] - y[i];
        gap = toVia;
      }
    } else if (bodies.berth[i] !== 0 && this.lanes.head(i)) {
      dx = this.lanes.wayX;
      dy = this.lanes.wayY;
      gap = 1;
    }
    const pace = Number.isNaN(bodies.goalX[i]) ? speed[i] : Math.min(speed[i], remaining[i] / timeStep);
    const scale = remaining[i] < Infinity && remaining[i] > 1e-9 && gap > 0 ? pace / gap : 0;
    bodies.wishX[i] = dx * scale;
    bodies.wishY[i] = dy * scale;
  }

  /** Finds agent `i`'s next waypoint. */
  lookUp(i: number, isRegular: boolean): void {
    const { bodies, bySlot } = this.environment;
    const { x, y, sheet, cell, detouring } = bodies;
    const lead = this.leads[bySlot[i].number] as Lead;
    let { route } = lead.action;
    if (route !== lead.route) {
      lead.route = route;
      bodies.record[i] = Infinity;
      bodies.viaBeyond[i] = Infinity;
      bodies.berth[i] = 0;
      bodies.resting[i] = 0;
      bodies.arrived[i] = 0;
    }
    if (route && detouring[i] === 1) route = this.wayRound(i, route, lead.action.lastResort);
    if (!route?.lookUp(x[i], y[i], sheet[i], cell[i])) {
      cell[i] = -2;
      bodies.berth[i] = 0;
      bodies.aimX[i] = Number.MAX_SAFE_INTEGER;
      bodies.beyond[i] = Infinity;
      bodies.goalX[i] = Number.NaN;
      return;
    }
    const { found } = route;
    cell[i] = route.cell < 0 ? -2 : route.cell;
    bodies.aimX[i] = found[1];
    bodies.aimY[i] = found[2];
    bodies.beyond[i] = found[0] - norm(found[1] - x[i], found[2] - y[i]);
    bodies.exit[i] = route.exitIndices[route.goal];
    const stop = bodies.exit[i] < 0 ? route.targets[route.goal].polygon[0] : undefined;
    bodies.goalX[i] = stop ? stop[0] : Number.NaN;
    bodies.goalY[i] = stop ? stop[1] : Number.NaN;
    if (!isRegular) return;
    if (isImpatient(bodies, i)) bodies.berth[i] = 0;
    else if (++lead.looks % SKIRT_EVERY === 0) this.skirting.choose(i, route);
  }

  /** Past those who cannot move. With no way out past them, agent `i` waits, and so makes room for those who have one. */
  private wayRound(i: number, route: Route, lastResort = route): Route | undefined {
    const { x, y, sheet } = this.environment.bodies;
    for (const wanted of new Set([route, lastResort])) {
      const detour = this.detours.of(wanted);
      if (detour.lookUp(x[i], y[i], sheet[i])) return detour;
    }
    return lastResort.leadsOut ? undefined : route;
  }
}

function isImpatient({ stalled }: Bodies, i: number): boolean {
  return stalled[i] % (2 * SKIRT_PATIENCE) > SKIRT_PATIENCE;
}
