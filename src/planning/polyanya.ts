import FlatQueue from "flatqueue";
import { FloornavError } from "../base/errors.js";
import { norm, type Point } from "../geometry/point.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Blocks } from "./blocks.js";
import { isWedge, Shadow, WALL_AHEAD } from "./shadow.js";

/**
 * Exact shortest paths by Polyanya (Cui, Harabor and Grastien, 2017): A* over wedges, each a root and the interval
 * of an edge that it sees. Here a corner that a wedge reaches is a search node of its own, which takes the place of
 * the paper's non-observable successors and of its special cases for collinear points.
 */
export class Polyanya {
  private readonly queue = new FlatQueue<number>();
  private readonly shadow: Shadow;
  // Roots are corners, and the start, which is the last.
  private readonly origin: number;
  private readonly rootXy: Float64Array;
  private readonly cost: Float64Array;
  private readonly cameFrom: Int32Array;
  /** The query in which a root was reached; negated once it has been expanded. */
  private readonly reachedAt: Float64Array;
  // Wedges: their right and left rays, and their root and the edge by which they enter a cell.
  private rays = new Float64Array(4 * 256);
  private links = new Int32Array(2 * 256);
  private wedgeCount = 0;
  /** x and y of the goal, and the length of the best path so far. */
  private readonly goal = new Float64Array(3);
  private goalCell = 0;
  private lastRoot = 0;
  private query = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly blocks: Blocks,
  ) {
    this.shadow = new Shadow(mesh);
    this.origin = mesh.twin.length;
    this.rootXy = new Float64Array(2 * this.origin + 2);
    this.rootXy.set(mesh.xy);
    this.cost = new Float64Array(this.origin + 1);
    this.cameFrom = new Int32Array(this.origin + 1);
    this.reachedAt = new Float64Array(this.origin + 1);
  }

  /** The shortest polyline between two points, whose cells must be connected. */
  find(fromCell: number, from: Point, toCell: number, to: Point): Point[] {
    if (fromCell === toCell) return [from, to];
    const { mesh, queue, goal, rootXy, origin } = this;
    mesh.moveInside(fromCell, from[0], from[1], rootXy, 2 * origin);
    mesh.moveInside(toCell, to[0], to[1], goal, 0);
    goal[2] = Infinity;
    this.goalCell = toCell;
    this.query = this.blocks.open(fromCell, toCell);
    this.wedgeCount = 0;
    queue.clear();

    for (let e = mesh.start[fromCell]; e < mesh.start[fromCell + 1]; e++) {
      this.reach(origin, e);
      this.addWholeEdge(origin, e, 0);
    }
    this.follow(0);
    while (queue.length > 0 && (queue.peekValue() as number) < goal[2]) {
      const node = queue.pop() as number;
      const first = this.wedgeCount;
      if (node < 0) this.turnAt(~node);
      else this.project(node);
      this.follow(first);
    }
    if (goal[2] === Infinity)
      throw new FloornavError(
        `the regions between ${from} and ${to} do not fit together; the graph is damaged, so build it again`,
      );

    const points = [to];
    for (let root = this.lastRoot; root !== origin; root = this.cameFrom[root])
      points.push([rootXy[2 * root], rootXy[2 * root + 1]]);
    points.push(from);
    return points.reverse();
  }

  /** Queues the wedges from `first` on. A lone one is followed at once, which spares its estimate and the queue. */
  private follow(first: number): void {
    let wedge = first;
    while (this.wedgeCount === wedge + 1) this.project(wedge++);
    for (; wedge < this.wedgeCount; wedge++) this.enqueue(wedge);
  }

  /** Carries a wedge across the cell that it enters. */
  private project(wedge: number): void {
    const { xy, next, cellOf, epsilon } = this.mesh;
    const { rays, rootXy, goal } = this;
    const root = this.links[2 * wedge];
    const entry = this.links[2 * wedge + 1];
    const x = rootXy[2 * root];
    const y = rootXy[2 * root + 1];
    const rightX = rays[4 * wedge];
    const rightY = rays[4 * wedge + 1];
    const leftX = rays[4 * wedge + 2];
    const leftY = rays[4 * wedge + 3];
    // A point is in the wedge if moving it, or a ray's end, by an epsilon would put it there. That makes up for
    // the hair-thin wedges that are dropped.
    const rightSlack = epsilon * (Math.abs(rightX) + Math.abs(rightY));
    const leftSlack = epsilon * (Math.abs(leftX) + Math.abs(leftY));

    if (cellOf[entry] === this.goalCell) {
      const dx = goal[0] - x;
      const dy = goal[1] - y;
      const slack = epsilon * (Math.abs(dx) + Math.abs(dy));
      if (rightX * dy - rightY * dx >= -rightSlack - slack && leftX * dy - leftY * dx <= leftSlack + slack)
        this.arrive(root);
      return;
    }
    let e = next[entry];
    let ax = xy[2 * e] - x;
    let ay = xy[2 * e + 1] - y;
    let aPastRight = rightX * ay - rightY * ax;
    while (e !== entry) {
      const after = next[e];
      const bx = xy[2 * after] - x;
      const by = xy[2 * after + 1] - y;
      const slack = epsilon * (Math.abs(bx) + Math.abs(by));
      const bPastRight = rightX * by - rightY * bx;
      if (bPastRight >= -rightSlack - slack) {
        const bPastLeft = leftX * by - leftY * bx;
        if (bPastRight > 0 && this.isOpen(e)) {
          const whole = aPastRight >= 0;
          this.add(
            root,
            e,
            whole ? ax : rightX,
            whole ? ay : rightY,
            bPastLeft <= 0 ? bx : leftX,
            bPastLeft <= 0 ? by : leftY,
          );
        }
        if (bPastLeft > leftSlack + slack) return;
        if (after !== entry) this.reach(root, after);
      }
      e = after;
      ax = bx;
      ay = by;
      aPastRight = bPastRight;
    }
  }

  private turnAt(corner: number): void {
    if (this.reachedAt[corner] !== this.query) return;
    this.reachedAt[corner] = -this.query;
    const { mesh, shadow, rootXy } = this;
    const before = this.cameFrom[corner];
    const dx = rootXy[2 * corner] - rootXy[2 * before];
    const dy = rootXy[2 * corner + 1] - rootXy[2 * before + 1];
    if (shadow.sideOfWall(corner, dx, dy) === WALL_AHEAD) return;
    shadow.cast(corner, dx, dy);
    const { data, length } = shadow.edges;
    for (let k = 0; k < length; k++) {
      const e = data[k];
      if (mesh.cellOf[e] === this.goalCell) {
        this.arrive(corner);
        return;
      }
      const cutEnd = k === (shadow.cutEnd > 0 ? 0 : length - 1) ? shadow.cutEnd : 0;
      if (k === 0 && cutEnd <= 0) this.reach(corner, e);
      if (cutEnd >= 0) this.reach(corner, mesh.next[e]);
      this.addWholeEdge(corner, e, cutEnd);
    }
  }

  private arrive(root: number): void {
    const { goal, rootXy } = this;
    const length = this.cost[root] + norm(goal[0] - rootXy[2 * root], goal[1] - rootXy[2 * root + 1]);
    if (length >= goal[2]) return;
    goal[2] = length;
    this.lastRoot = root;
  }

  /** Notes that a root sees the start of an edge. */
  private reach(root: number, e: number): void {
    const corner = this.mesh.vertexOf[e];
    if (!this.mesh.isCorner[corner] || this.reachedAt[corner] === -this.query) return;
    const { rootXy, cost, goal } = this;
    const dx = rootXy[2 * corner] - rootXy[2 * root];
    const dy = rootXy[2 * corner + 1] - rootXy[2 * root + 1];
    const length = cost[root] + norm(dx, dy);
    if (this.reachedAt[corner] === this.query && length >= cost[corner]) return;
    this.reachedAt[corner] = this.query;
    cost[corner] = length;
    this.cameFrom[corner] = root;
    if (this.shadow.sideOfWall(corner, dx, dy) !== WALL_AHEAD)
      this.queue.push(~corner, length + norm(goal[0] - rootXy[2 * corner], goal[1] - rootXy[2 * corner + 1]));
  }

  private isOpen(e: number): boolean {
    return this.blocks.openedAt[this.blocks.blockOf[e]] === this.query;
  }

  /** A wedge over an edge of the root's own cell, less what the shadow's edge cuts off. */
  private addWholeEdge(root: number, e: number, cutEnd: number): void {
    if (!this.isOpen(e)) return;
    const { xy, next } = this.mesh;
    const { rayX, rayY } = this.shadow;
    const x = this.rootXy[2 * root];
    const y = this.rootXy[2 * root + 1];
    const rightX = cutEnd > 0 ? rayX : xy[2 * e] - x;
    const rightY = cutEnd > 0 ? rayY : xy[2 * e + 1] - y;
    this.add(
      root,
      e,
      rightX,
      rightY,
      cutEnd < 0 ? rayX : xy[2 * next[e]] - x,
      cutEnd < 0 ? rayY : xy[2 * next[e] + 1] - y,
    );
  }

  private add(root: number, exit: number, rightX: number, rightY: number, leftX: number, leftY: number): void {
    if (
      !isWedge(rightX, rightY, leftX, leftY) ||
      !this.mesh.faces(exit, this.rootXy[2 * root], this.rootXy[2 * root + 1])
    )
      return;
    const wedge = this.wedgeCount++;
    if (2 * wedge === this.links.length) this.growStore();
    const { rays, links } = this;
    rays[4 * wedge] = rightX;
    rays[4 * wedge + 1] = rightY;
    rays[4 * wedge + 2] = leftX;
    rays[4 * wedge + 3] = leftY;
    links[2 * wedge] = root;
    links[2 * wedge + 1] = this.mesh.twin[exit];
  }

  private growStore(): void {
    const { rays, links } = this;
    this.rays = new Float64Array(2 * rays.length);
    this.rays.set(rays);
    this.links = new Int32Array(2 * links.length);
    this.links.set(links);
  }

  /** The estimate is the shortest way from the root through the interval to the goal, walls aside. */
  private enqueue(wedge: number): void {
    const { xy, next } = this.mesh;
    const { rays, goal, rootXy } = this;
    const root = this.links[2 * wedge];
    const e = this.links[2 * wedge + 1];
    const x = rootXy[2 * root];
    const y = rootXy[2 * root + 1];
    // The edge's normal, into the cell, and how far the edge and the goal lie along it.
    const normalX = xy[2 * e + 1] - xy[2 * next[e] + 1];
    const normalY = xy[2 * next[e]] - xy[2 * e];
    const toEdge = normalX * (xy[2 * e] - x) + normalY * (xy[2 * e + 1] - y);
    let goalX = goal[0] - x;
    let goalY = goal[1] - y;
    const short = toEdge - (normalX * goalX + normalY * goalY);
    if (short > 0) {
      const mirror = (2 * short) / (normalX * normalX + normalY * normalY);
      goalX += mirror * normalX;
      goalY += mirror * normalY;
    }
    let ray = -1;
    if (rays[4 * wedge] * goalY - rays[4 * wedge + 1] * goalX < 0) ray = 4 * wedge;
    else if (rays[4 * wedge + 2] * goalY - rays[4 * wedge + 3] * goalX > 0) ray = 4 * wedge + 2;
    const rate = ray < 0 ? 0 : normalX * rays[ray] + normalY * rays[ray + 1];
    let estimate: number;
    if (rate <= 0) estimate = norm(goalX, goalY);
    else {
      const endX = (rays[ray] * toEdge) / rate;
      const endY = (rays[ray + 1] * toEdge) / rate;
      estimate = norm(endX, endY) + norm(goalX - endX, goalY - endY);
    }
    this.queue.push(wedge, this.cost[root] + estimate);
  }
}
