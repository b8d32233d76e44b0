import { boundsOf, type Point } from "../../geometry/point.js";
import { band, type Ring } from "../../geometry/ring.js";
import { carve } from "../../planning/mesh/carve.js";
import { cellsUnder } from "../../planning/mesh/footprint.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import { stitch } from "../../planning/mesh/stitch.js";
import { Space } from "../../planning/space.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { Route } from "../steering/route.js";

/** A body is carved out as a polygon of this many sides, which is 2% wider at its corners. */
const SIDES = 16;

/**
 * Routes that go round those who cannot move. Looking ahead gets an agent past a few of them, but not round a row, or to
 * another door. Carving them out of the floor is costly, so it is done only when somebody is stuck behind one.
 */
export class Detours {
  private readonly routes = new Map<Route, Route>();
  private floor?: Space;
  private standing = "";
  private anyFixed?: boolean;

  constructor(private readonly environment: Environment) {}

  /** Whether there is anybody to go round. */
  get areOfUse(): boolean {
    this.anyFixed ??= this.fixedSlots().length > 0;
    return this.anyFixed;
  }

  of(route: Route): Route {
    if (this.routes.size === 0) this.standing = this.describe();
    if (!this.routes.has(route)) {
      const { floor } = this.environment;
      this.floor = (floor && this.floor) ?? this.carved(floor?.space.mesh ?? this.planeAbout(route));
      this.routes.set(route, new Route(this.environment, route.targets, route.radius, this.floor));
    }
    return this.routes.get(route) as Route;
  }

  /** Forgets the detours if those who stood have been moved, or the walls have. */
  review(): void {
    this.anyFixed = undefined;
    if (this.routes.size === 0 || this.describe() === this.standing) return;
    this.routes.clear();
    this.floor = undefined;
    this.environment.bodies.detouring.fill(0);
  }

  private fixedSlots(): number[] {
    const { bodies, nodes } = this.environment;
    return nodes.map(({ slot }) => slot).filter((slot) => bodies.radius[slot] > 0 && bodies.isFixed(slot));
  }

  private describe(): string {
    const { bodies, revision } = this.environment;
    return `${revision} ${this.fixedSlots().map((slot) => [bodies.x[slot], bodies.y[slot]])}`;
  }

  private carved(mesh: Mesh): Space {
    const { x, y, sheet, radius } = this.environment.bodies;
    const cutouts = this.fixedSlots().flatMap((slot) => {
      const reach = radius[slot] / Math.cos(Math.PI / SIDES);
      const ring: Ring = Array.from({ length: SIDES }, (_, k) => (2 * Math.PI * (k + 0.5)) / SIDES).map(
        (angle): Point => [x[slot] + reach * Math.cos(angle), y[slot] + reach * Math.sin(angle)],
      );
      const cell = mesh.locate(x[slot], y[slot], sheet[slot]);
      return cell < 0 ? [] : [{ ring, cells: cellsUnder(mesh, ring, cell) }];
    });
    return new Space(carve(mesh, cutouts), 0);
  }

  /** The open plane as a floor: a rectangle with room to walk round every body and target. */
  private planeAbout({ targets }: Route): Mesh {
    const { environment } = this;
    const places = targets.flatMap(({ polygon }) => polygon);
    const { minX, minY, maxX, maxY } = boundsOf(
      [...places, ...environment.nodes.map((node) => environment.getPosition(node))].flat(),
    );
    const room = maxX - minX + (maxY - minY) + 8 * environment.bodies.largestRadius;
    const line = [
      [minX, minY],
      [minX + room, minY],
    ] as const;
    return stitch([band(line, 2 * room, room, room)], new Int32Array(1), [], 1e-9 * room, 1e-9 * room);
  }
}
