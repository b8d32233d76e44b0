import FlatQueue from "flatqueue";
import { distance, nearestOnSegment, type Point } from "../../geometry/point.js";
import { funnel } from "../../planning/funnel.js";
import type { Footing, Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Joins } from "../environment/joins.js";
import { pointTarget, Route } from "./route.js";

/** Within this many of its radii of a corner, an agent is round it. */
const AT_CORNER = 0.5;

/** One agent's own way to a point. A searcher changes its goal every few seconds, which a distance field would not repay. */
export class Trail extends Route {
  /** The distance from each point to the last. */
  private onward: number[] = [];
  private points: readonly Point[] = [];
  private sheets: number[] = [];
  private next = 0;
  private readonly joins?: Joins;

  constructor(
    environment: Environment,
    private readonly space: Space,
    points: readonly Point[],
    sheet: number,
    readonly end: Footing,
  ) {
    super(environment, [pointTarget({ point: end.point, sheet: space.sheetOf(end.cell) })], space.radius);
    this.joins = environment.bodies.joins;
    this.goal = 0;
    this.follow(points, sheet);
  }

  override get field(): undefined {
    return undefined;
  }

  override lookUp(x: number, y: number, sheet: number): boolean {
    const { space, end } = this;
    this.cell = space.locate(x, y, sheet);
    const here = this.cell >= 0 ? { cell: this.cell, point: [x, y] as const } : space.footingAt([x, y], sheet);
    if (!here || !space.areConnected(here, end)) return false;
    const sees = (index: number): boolean =>
      index in this.points && space.sees(here, this.points[index], this.sheets[index]);
    // A crowd may have pushed the agent back round a corner, or out of sight of the trail.
    if (!sees(this.next) && !sees(this.next + 1)) this.rejoin(here);
    while (sees(this.next + 1)) this.next++;
    // What follows a corner may be in sight only from the corner itself, on which no step ends.
    let ahead = this.next;
    while (ahead + 1 < this.points.length && distance([x, y], this.points[ahead]) < AT_CORNER * this.radius) ahead++;
    const waypoint = this.points[ahead];
    this.found.set([distance([x, y], waypoint) + this.onward[ahead], ...waypoint]);
    return true;
  }

  /** By the shortest way to the point that it was making for. Going back to an earlier one could go on for ever. */
  private rejoin({ cell, point }: Footing): void {
    const { space, points, next, end } = this;
    const lost = space.footingAt(points[next], this.sheets[next]);
    const [to, rest] = lost && space.areConnected(lost, end) ? [lost, points.slice(next + 1)] : [end, []];
    this.follow([...space.shortest.find(cell, point, to.cell, to.point), ...rest], space.sheetOf(cell));
  }

  private follow(points: readonly Point[], sheet: number): void {
    this.points = points;
    this.sheets = [sheet];
    for (let k = 1; k < points.length; k++)
      this.sheets.push(this.joins?.follow(this.sheets[k - 1], ...points[k - 1], ...points[k]) ?? 0);
    this.next = 1;
    this.onward = points.map(() => 0);
    for (let k = points.length - 2; k >= 0; k--)
      this.onward[k] = this.onward[k + 1] + distance(points[k], points[k + 1]);
  }
}

/** A cell that a flood has come to, and how. */
export interface Reached {
  readonly cell: number;
  readonly point: Point;
  readonly cost: number;
  readonly before?: Reached;
  /** The edge of the cell before by which it was entered. */
  readonly edge: number;
}

/** The cells about a footing, nearest on foot first. It goes on only from those that are `isOpen`. */
export function* flood({ mesh }: Space, from: Footing, isOpen: (cell: number) => boolean): Generator<Reached> {
  const queue = new FlatQueue<Reached>();
  const done = new Set<number>();
  queue.push({ cell: from.cell, point: from.point, cost: 0, edge: -1 }, 0);
  for (let before = queue.pop(); before; before = queue.pop()) {
    if (done.has(before.cell)) continue;
    done.add(before.cell);
    yield before;
    if (!isOpen(before.cell)) continue;
    for (let edge = mesh.start[before.cell]; edge < mesh.start[before.cell + 1]; edge++) {
      const cell = mesh.twin[edge] < 0 ? before.cell : mesh.cellOf[mesh.twin[edge]];
      if (done.has(cell)) continue;
      const point = nearestOnSegment(...mesh.ends(edge), before.point);
      const cost = before.cost + distance(before.point, point);
      queue.push({ cell, point, cost, before, edge }, cost);
    }
  }
}

/** The shortest way through the cells by which a flood came, to a point of the last. */
export function trailTo(environment: Environment, space: Space, reached: Reached, point: Point): Trail {
  const corridor: number[] = [];
  let first = reached;
  for (; first.before; first = first.before) corridor.push(first.edge);
  const points = funnel(space.mesh, corridor.reverse(), first.point, point);
  return new Trail(environment, space, points, space.sheetOf(first.cell), { cell: reached.cell, point });
}
