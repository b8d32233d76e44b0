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
/** One with no way to a point goes as near as it can. Stuck for this many seconds, it gives up for as long. */
const TRYING = 15;
/** One with this many seconds to its waypoint, and this many radii from any wall, needs only those looks at its route. */
const FAR_OFF = 1.5;
const IN_THE_OPEN = 3;

/** What leads one agent: the action, and the route that it last gave. */
interface Lead {
  action: RouteAction;
  route: Route | undefined;
}

/** Gives each agent that follows a route its wish, straight from the arrays. */
export class Routing {
  /** By the agents' ids. */
  private readonly leads: (Lead | undefined)[] = [];
  /** The routes that some agent keeps for good. Asking each agent's action would mostly wait for memory. */
  private readonly settled: Route[] = [];
  private readonly settledIndex = new Map<Route, number>();
  /** The floor's revision, and the tick at which it last changed. */
  private revision = -1;
  private changedAt = 0;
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
    this.leads[node.id] = action && { action, route: undefined };
    this.restart(node);
  }

  /** Has a node forget what it knew of its way. */
  restart(node: Agent): void {
    const { bodies } = this.environment;
    const lead = this.leads[node.id];
    if (lead) lead.route = undefined;
    const { slot } = node;
    if (slot < 0) return;
    bodies.led[slot] = lead ? 1 : 0;
    bodies.cell[slot] = -1;
    bodies.berth[slot] = 0;
    bodies.exit[slot] = -1;
    bodies.settled[slot] = -1;
    bodies.looks[slot] = node.id;
  }

  /** Has an agent's route go round those who cannot move. */
  goRound(slot: number): void {
    const { bodies } = this.environment;
    if (bodies.led[slot] === 0 || bodies.detouring[slot] !== 0 || !this.detours.areOfUse) return;
    bodies.detouring[slot] = 1;
    bodies.record[slot] = Infinity;
  }

  steer(tick: number, timeStep: number): void {
    const { bodies, time, revision } = this.environment;
    const { count, x, y, speed, led, cell, aimX, aimY, setsOffAt } = bodies;
    const period = Math.max(1, Math.round(LOOK_EVERY / timeStep));
    if (revision !== this.revision) this.changedAt = tick;
    this.revision = revision;
    const isFloorKnown = tick >= this.changedAt + period;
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
      const toAim = norm(aimX[i] - x[i], aimY[i] - y[i]);
      const skirts = turn === 0 && ++bodies.looks[i] % SKIRT_EVERY === 0;
      const isDue = turn === 0 && (skirts || !isFloorKnown || toAim < FAR_OFF * speed[i] || !isInTheOpen(bodies, i));
      if (isDue || cell[i] === -1 || (toAim < 1.5 * timeStep * speed[i] && bodies.remaining[i] > 0))
        this.lookUp(i, skirts);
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

  /** Finds agent `i`'s next waypoint. If it `skirts`, it then weighs other ways there. */
  lookUp(i: number, skirts: boolean): void {
    const { bodies } = this.environment;
    const { x, y, sheet, cell, settled } = bodies;
    let route = settled[i] < 0 ? this.ask(i) : this.settled[settled[i]];
    if (route && bodies.detouring[i] === 1) route = this.wayRound(i, route, this.leadOf(i).action.lastResort);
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
    if (isImpatient(bodies, i)) bodies.berth[i] = 0;
    else if (skirts) this.skirting.choose(i, route);
  }

  private leadOf(i: number): Lead {
    return this.leads[this.environment.bySlot[i].number] as Lead;
  }

  /** The route that agent `i`'s action gives now. On a new one, the agent starts afresh. */
  private ask(i: number): Route | undefined {
    const { bodies } = this.environment;
    const lead = this.leadOf(i);
    const { route } = lead.action;
    if (route === lead.route) return route;
    lead.route = route;
    bodies.record[i] = Infinity;
    bodies.viaBeyond[i] = Infinity;
    bodies.berth[i] = 0;
    bodies.resting[i] = 0;
    bodies.arrived[i] = 0;
    if (route && lead.action.isSettled) {
      if (!this.settledIndex.has(route)) this.settledIndex.set(route, this.settled.push(route) - 1);
      bodies.settled[i] = this.settledIndex.get(route) as number;
    }
    return route;
  }

  /** Past those who cannot move. With no way out past them, agent `i` waits, and so makes room for those who have one. */
  private wayRound(i: number, route: Route, lastResort = route): Route | undefined {
    const { bodies, time } = this.environment;
    const { x, y, sheet, waitsUntil } = bodies;
    for (const wanted of new Set([route, lastResort])) {
      const detour = this.detours.of(wanted);
      if (detour.lookUp(x[i], y[i], sheet[i])) return detour;
    }
    if (bodies.stalled[i] > TRYING) waitsUntil[i] = time + TRYING;
    return lastResort.leadsOut || time < waitsUntil[i] ? undefined : route;
  }
}

/** Whether its route stays the same, and no wall is near enough to come between it and its waypoint. */
function isInTheOpen({ settled, detouring, clearance, radius }: Bodies, i: number): boolean {
  return settled[i] >= 0 && detouring[i] === 0 && radius[i] > 0 && clearance[i] > IN_THE_OPEN * radius[i];
}

function isImpatient({ stalled }: Bodies, i: number): boolean {
  return stalled[i] % (2 * SKIRT_PATIENCE) > SKIRT_PATIENCE;
}
