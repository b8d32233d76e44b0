import { distance, lerp, nearestOnSegment, orient, type Point, spatialLength } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { Mesh } from "./mesh/mesh.js";
import { type Space, spaceOf } from "./space.js";

/** An opening between two regions, as one who crosses it sees it. */
export interface Portal {
  readonly from: number;
  readonly to: number;
  readonly left: Point;
  readonly right: Point;
}

/** Plans routes; a `PortalPath` asks its route's source for another when the agent strays. */
interface RouteSource {
  getRoute(startNode: number, endNode: number, minWidth?: number): PortalRoute | undefined;
}

/** The portals to cross between two regions. A `PathPlanner` makes them. */
export class PortalRoute {
  readonly portals: readonly Portal[];
  /** From the first region's centre to the last's, through the middle of each portal and region. */
  readonly length: number;
  /** @internal For each portal, the index of its edge in the corridor that the route was made from. */
  readonly crossings: readonly number[];
  /** @internal */
  readonly graph: Euclidean2DNavigationGraph;
  /** @internal */
  readonly source: RouteSource;
  readonly startNode: number;
  readonly endNode: number;
  /** The middles of the base mesh's cells and edges along the route: a line that stays on the floor. */
  readonly #spine: readonly Point[];
  readonly #cells: readonly number[];
  readonly #knownWidth: number;
  #maxWidth?: number;

  /** @internal From the edges of a corridor through `space`, which starts in the cell `first`. */
  constructor(
    graph: Euclidean2DNavigationGraph,
    source: RouteSource,
    space: Space,
    first: number,
    corridor: readonly number[],
  ) {
    const base = space.base.mesh;
    const cells = [space.baseCellOf(first)];
    const spine = [pointAt(base.centres, cells[0])];
    const portals: Portal[] = [];
    const crossings: number[] = [];
    for (const [i, e] of corridor.entries()) {
      const [before, cell] = [cells[cells.length - 1], space.baseCellOf(space.mesh.cellOf[space.mesh.twin[e]])];
      if (cell === before) continue;
      const [right, left] = opening(base, before, cell);
      cells.push(cell);
      spine.push(lerp(left, right, 0.5), pointAt(base.centres, cell));
      if (base.parentOf[cell] === base.parentOf[before]) continue;
      portals.push({ from: base.parentOf[before], to: base.parentOf[cell], left, right });
      crossings.push(i);
    }
    this.graph = graph;
    this.source = source;
    this.portals = portals;
    this.crossings = crossings;
    this.startNode = space.regionOf(first);
    this.endNode = portals.at(-1)?.to ?? this.startNode;
    this.length = spatialLength(spine.map(([x, y], k) => [x, y, base.heightAt(cells[k >> 1], x, y)]));
    this.#spine = spine.slice(1, -1);
    this.#cells = cells;
    this.#knownWidth = 2 * space.radius;
  }

  /**
   * The widest agent that fits: the narrowest gap, between a wall's corner and another wall, that the route goes
   * through from its first portal to its last. Infinite if it has no portal.
   */
  get maxWidth(): number {
    this.#maxWidth ??= Math.max(this.#knownWidth, narrowestGap(spaceOf(this.graph).mesh, this.#cells, this.#spine));
    return this.#maxWidth;
  }

  hasSamePortals({ portals }: PortalRoute): boolean {
    const same = (a: Portal, b: Portal): boolean =>
      a.from === b.from && a.to === b.to && distance(a.left, b.left) === 0;
    return portals.length === this.portals.length && portals.every((portal, i) => same(portal, this.portals[i]));
  }
}

/** The right and left end of all that two convex cells share. */
function opening(mesh: Mesh, cell: number, other: number): [Point, Point] {
  const leads = (e: number): boolean => mesh.twin[e] >= 0 && mesh.cellOf[mesh.twin[e]] === other;
  let first = mesh.start[cell];
  while (!leads(first) || leads(mesh.previous[first])) first++;
  let last = first;
  while (leads(mesh.next[last])) last = mesh.next[last];
  return [mesh.ends(first)[0], mesh.ends(last)[1]];
}

/** Walls narrow only their own sheet, so each stretch of the route on one is measured apart. */
function narrowestGap(mesh: Mesh, cells: readonly number[], spine: readonly Point[]): number {
  let narrowest = Infinity;
  for (let first = 0, last = 0; first < cells.length; first = ++last) {
    const sheet = mesh.sheetOf[cells[first]];
    while (last + 1 < cells.length && mesh.sheetOf[cells[last + 1]] === sheet) last++;
    const [from, to] = [Math.max(0, first - 1), Math.min(cells.length - 1, last + 1)];
    narrowest = Math.min(
      narrowest,
      narrowestOn(mesh, sheet, cells.slice(from, to + 1), spine.slice(2 * from, 2 * to - 1)),
    );
  }
  return narrowest;
}

function narrowestOn(mesh: Mesh, sheet: number, cells: readonly number[], spine: readonly Point[]): number {
  if (spine.length === 0) return Infinity;
  // The line reaches a hair past its first and last portal, so that it crosses a gap that is the portal itself.
  const [first, last] = [cells[0], cells[cells.length - 1]].map((cell) => pointAt(mesh.centres, cell));
  const line = [lerp(spine[0], first, 1e-6), ...spine, lerp(spine[spine.length - 1], last, 1e-6)];
  const wallsNear = (points: readonly Point[], reach: number): number[] =>
    mesh
      .around(points, sheet, reach)
      .filter((cell) => mesh.floorOf[cell] === mesh.floorOf[cells[0]])
      .flatMap((cell) =>
        Array.from({ length: mesh.start[cell + 1] - mesh.start[cell] }, (_, k) => mesh.start[cell] + k),
      )
      .filter((e) => mesh.twin[e] < 0);
  const { minX, minY, maxX, maxY } = mesh.grid.bounds;
  const extent = maxX - minX + (maxY - minY);
  for (let reach = mesh.grid.bucketSize; reach < 4 * extent; reach *= 4) {
    let narrowest = reach;
    for (const wall of new Set(line.slice(1).flatMap((point, i) => wallsNear([line[i], point], reach)))) {
      const [corner] = mesh.ends(wall);
      for (const other of wallsNear([corner], narrowest)) {
        const facing = nearestOnSegment(...mesh.ends(other), corner);
        const gap = distance(corner, facing);
        if (gap < narrowest && gap > 0 && crossesOddly(line, corner, facing)) narrowest = gap;
      }
    }
    if (narrowest < reach) return narrowest;
  }
  return Infinity;
}

function crossesOddly(line: readonly Point[], a: Point, b: Point): boolean {
  let odd = false;
  for (let i = 1; i < line.length; i++) {
    const [p, q] = [line[i - 1], line[i]];
    if (
      orient(...a, ...b, ...p) > 0 !== orient(...a, ...b, ...q) > 0 &&
      orient(...p, ...q, ...a) > 0 !== orient(...p, ...q, ...b) > 0
    )
      odd = !odd;
  }
  return odd;
}
