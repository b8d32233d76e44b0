import { FloornavError, quote } from "../base/errors.js";
import { direction, distance, lerp, orient, type Point, requirePoint } from "../geometry/point.js";
import { ringAt } from "../geometry/polygons.js";
import { nearestOnRing } from "../geometry/ring.js";
import { funnel } from "./funnel.js";
import {
  centroidOfGoal,
  type Goal,
  landingSpeed,
  nearestInGoal,
  type PreferredDirection,
  type Walker,
} from "./goal.js";
import { type Portal, PortalRoute } from "./portal-route.js";
import { type Footing, type Space, spaceOf } from "./space.js";

export interface Waypoint {
  readonly point: Point;
  /** The unit direction in which the agent was planned to come to it. */
  readonly heading: Point;
}

/**
 * One agent's way along a route, with a waypoint for each portal: the next corner to aim at while the portal is
 * the next to cross. Call `updateLocation` and then `setPreferredDirection` at each step.
 */
export class PortalPath {
  readonly goalCentroid: Point;
  readonly #space: Space;
  readonly #end: Footing;
  #route: PortalRoute;
  /** The cells where the agent fits along the route, the edges between them, and which edges are portals. */
  #cells: number[] = [];
  #corridor: number[] = [];
  #crossings: readonly number[] = [];
  /** One more than there are portals: the last is for the way from the last portal to the goal. */
  #waypoints: Waypoint[] = [];
  /** The agent's index in `#cells`. */
  #at = 0;

  /**
   * Refuses a start or a goal that is off the floor, or that an agent of this radius cannot join. In a building, they are on the
   * storeys of the route's first and last region.
   */
  constructor(
    start: Point,
    readonly goal: Goal,
    route: PortalRoute,
    readonly agentRadius = 0,
  ) {
    this.goalCentroid = centroidOfGoal(goal);
    this.#space = spaceOf(route.graph, agentRadius);
    this.#route = route;
    const [from, end] = [requirePoint(start, "the start"), this.goalCentroid].map((point, k) => {
      const footing = this.#space.footingFrom(point, this.#space.base.sheetOf(k ? route.endNode : route.startNode));
      if (!footing) throw new FloornavError(`${point} is not on a floor where an agent of radius ${agentRadius} fits`);
      return footing;
    });
    if (!route.graph.regions[route.endNode].containsBoundaryIncluded(this.goalCentroid))
      throw new FloornavError(
        `the goal's centroid, ${this.goalCentroid}, is not in the route's last region, ${route.endNode}`,
      );
    if (!this.#space.areConnected(from, end))
      throw new FloornavError(`an agent of radius ${agentRadius} has no way from ${start} to its goal`);
    this.#end = end;
    this.#follow(route, from);
  }

  /** The route that the agent is on; another, once it has strayed. */
  get route(): PortalRoute {
    return this.#route;
  }

  get currentNode(): number {
    return this.#space.regionOf(this.#cells[this.#at]);
  }

  get endNode(): number {
    return this.#route.endNode;
  }

  /** The index of the next portal to cross; `portalCount` in the last region. */
  get currentPortal(): number {
    const next = this.#crossings.findIndex((edge) => edge >= this.#at);
    return next < 0 ? this.portalCount : next;
  }

  get portalCount(): number {
    return this.#route.portals.length;
  }

  get waypointCount(): number {
    return this.portalCount;
  }

  /** The region before portal `i`; the last region for `portalCount`. */
  getNode(i: number): number {
    return i === this.portalCount ? this.endNode : this.getPortal(i).from;
  }

  getPortal(i: number): Portal {
    return this.#route.portals[this.#requireIndex(i)];
  }

  getWaypoint(i: number): Waypoint {
    return this.#waypoints[this.#requireIndex(i)];
  }

  /** Sets the waypoint of each portal from `start` up to, but not including, `end`. */
  setWaypoints(start: number, end: number, point: Point, heading: Point): void {
    if (start >= end) return;
    this.#waypoints.fill({ point, heading }, this.#requireIndex(start), this.#requireIndex(end - 1) + 1);
  }

  /**
   * Where to go now. The funnel runs again from where the agent is when the cosine between the way to its waypoint
   * and the planned heading falls below `headingCos`, or when the waypoint is reached or out of sight.
   * The speed is such that a step of `timeStep` passes neither the goal nor a corner that must be rounded.
   */
  setPreferredDirection(agent: Walker, headingCos = 0.95, timeStep = 0.1): PreferredDirection {
    const { position } = agent;
    const here = this.#footingOf(position);
    const target = this.#target(position, here, headingCos);
    // The span is the part of the next portal that keeps the radius, widened to hold the direction itself.
    const portal: Portal | undefined = this.#route.portals[this.currentPortal];
    const margin = portal ? Math.min(0.5, this.agentRadius / distance(portal.right, portal.left)) : 0;
    const [right, left] = [-1, 1].map((side) => {
      const end = portal ? lerp(portal.right, portal.left, side < 0 ? margin : 1 - margin) : target;
      return direction(position, side * orient(...position, ...target, ...end) > 0 ? end : target);
    });
    const speed = landingSpeed(agent, distance(position, target), timeStep);
    return { direction: direction(position, target), left, right, speed, target };
  }

  /**
   * Finds the agent's region, and plans again if it has left the route. Returns the region's id; none if the agent
   * is off the floor or cut off from its goal, in which case the path stays as it was.
   */
  updateLocation({ position }: Walker): number | undefined {
    const { mesh } = this.#space;
    const cells = this.#cells;
    const holds = (cell: number | undefined): boolean =>
      cell !== undefined && cell >= 0 && mesh.holds(cell, ...position);
    // One who turns back round the side of a flight never leaves its outline, so a cell is entered as soon as it is touched.
    if (mesh.sheets.length > 1) while (holds(cells[this.#at + 1])) this.#at++;
    const at = this.#at;
    const sheet = mesh.sheetOf[cells[at]];
    const neighbours = (): number[] =>
      [...mesh.twin.subarray(mesh.start[cells[at]], mesh.start[cells[at] + 1])].map((e) => mesh.cellOf[e]);
    const cell =
      [cells[at], cells[at + 1], cells[at - 1]].find(holds) ??
      neighbours().find(holds) ??
      cells.slice(at + 2).find((ahead) => mesh.sheetOf[ahead] === sheet && holds(ahead));
    const here = cell === undefined ? this.#space.footingFrom(position, sheet) : { cell, point: position };
    if (!here || !this.#space.areConnected(here, this.#end)) return undefined;

    const region = this.#space.regionOf(here.cell);
    if (cells.includes(here.cell)) this.#at = cells.indexOf(here.cell);
    else if (region === this.endNode || this.#route.portals.some((portal) => portal.from === region))
      this.#follow(this.#route, here);
    else this.#follow(this.#route.source.getRoute(region, this.endNode, 2 * this.agentRadius) ?? this.#route, here);
    return region;
  }

  #target(position: Point, here: Footing, headingCos: number): Point {
    const space = this.#space;
    const nearest = nearestInGoal(this.goal, position);
    const sheet = space.sheetOf(this.#end.cell);
    const isOnItsSheet = space.sheetOf(here.cell) === sheet;
    if ((nearest === position && isOnItsSheet) || space.sees(here, nearest, sheet)) return nearest;
    // A goal nearer a wall than the radius: the last stretch starts where the agent fits.
    const { approach, point: last } = this.#end;
    if (
      approach &&
      isOnItsSheet &&
      distance(position, last) + distance(position, nearest) <= 1.01 * distance(last, this.goalCentroid)
    )
      return nearest;

    const { point, heading } = this.#waypoints[this.currentPortal];
    const [dx, dy] = direction(position, point);
    const reached = distance(here.point, point) <= 100 * space.mesh.epsilon;
    if (reached || dx * heading[0] + dy * heading[1] < headingCos || !space.sees(here, point))
      this.#runFunnel(here.point);
    return this.#waypoints[this.currentPortal].point;
  }

  #footingOf(position: Point): Footing {
    if (!this.#space.mesh.holds(this.#cells[this.#at], ...position)) this.updateLocation({ position });
    const cell = this.#cells[this.#at];
    return {
      cell,
      point: this.#space.mesh.holds(cell, ...position)
        ? position
        : nearestOnRing(ringAt(this.#space.mesh, cell), position),
    };
  }

  #follow(route: PortalRoute, from: Footing): void {
    const space = this.#space;
    const regions = new Set([route.startNode, ...route.portals.map((portal) => portal.to)]);
    // A step off the route costs more than any way along it, so the corridor leaves it only where it must.
    const { minX, minY, maxX, maxY } = space.base.mesh.grid.bounds;
    const toll = 1000 * (maxX - minX + (maxY - minY));
    this.#corridor = space.corridors.find(from.cell, from.point, this.#end.cell, this.#end.point, 1, (cell) =>
      regions.has(space.regionOf(cell)) ? 0 : toll,
    );
    this.#cells = [from.cell, ...this.#corridor.map((e) => space.mesh.cellOf[space.mesh.twin[e]])];
    const actual = new PortalRoute(route.graph, route.source, space, from.cell, this.#corridor);
    this.#route = actual.portals.length > 0 && actual.hasSamePortals(route) ? route : actual;
    this.#crossings = actual.crossings;
    this.#waypoints = [];
    this.#at = 0;
    this.#runFunnel(from.point);
  }

  #runFunnel(from: Point): void {
    const { mesh } = this.#space;
    const turns: number[] = [];
    const line = funnel(mesh, this.#corridor.slice(this.#at), from, this.#end.point, turns);
    let corner = 1;
    while (corner < line.length - 1 && distance(line[corner], from) <= 100 * mesh.epsilon) corner++;
    for (let portal = this.currentPortal; portal <= this.portalCount; portal++) {
      this.#waypoints[portal] = { point: line[corner], heading: direction(line[corner - 1], line[corner]) };
      while (corner < line.length - 1 && this.#at + turns[corner - 1] <= this.#crossings[portal]) corner++;
    }
  }

  #requireIndex(i: number): number {
    if (Number.isInteger(i) && i >= 0 && i < this.portalCount) return i;
    throw new FloornavError(`there is no portal ${quote(i)}; the path has ${this.portalCount}`);
  }
}
