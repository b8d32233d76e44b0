import { FloornavError, quote, requireCount, requireNonNegative } from "../base/errors.js";
import { Recent } from "../base/recent.js";
import { pointAt, ringAt } from "../geometry/polygons.js";
import { signedArea } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { PortalRoute } from "./portal-route.js";
import { type Space, spaceOf } from "./space.js";

/** A route, and the least and greatest width for which a search has chosen it. */
interface Cached {
  readonly route: PortalRoute;
  plannedFor: number;
  provenFor: number;
}

/** A route planned for a width this much above the one asked for still serves; beyond, a shorter way may be open. */
const WIDTH_MARGIN = 1.05;

/** Routes between regions, by A* from the centre of one to the centre of the other, for agents of a given width. */
export class PathPlanner {
  /** By start and end; each list runs from the narrowest route to the widest. */
  readonly #cache: Recent<number, Cached[]>;

  /** @param options `cacheSize` is how many pairs of regions have their routes kept. Default 4,096. */
  constructor(
    readonly graph: Euclidean2DNavigationGraph,
    options: { cacheSize?: number } = {},
  ) {
    this.#cache = new Recent(requireCount(options.cacheSize ?? 4096, "cacheSize"));
  }

  /** The route between two regions, by their ids; none if they are not connected for an agent this wide. */
  getRoute(startNode: number, endNode: number, minWidth = 0): PortalRoute | undefined {
    const { regionCount } = this.graph;
    for (const node of [startNode, endNode])
      if (!Number.isInteger(node) || node < 0 || node >= regionCount)
        throw new FloornavError(`a region's id is a whole number from 0 to ${regionCount - 1}, not ${quote(node)}`);
    requireNonNegative(minWidth, "minWidth");

    const cached = this.#cache.get(startNode * regionCount + endNode, () => []);
    const fits = ({ route, provenFor }: Cached): boolean =>
      minWidth <= provenFor || (route.portals.length > 0 && minWidth <= route.maxWidth);
    const hit = cached.find((entry) => entry.plannedFor <= WIDTH_MARGIN * minWidth && fits(entry));
    if (hit) return hit.route;

    const route = this.#plan(spaceOf(this.graph, minWidth / 2), startNode, endNode);
    if (!route) return undefined;
    const twin = cached.find((entry) => entry.route.hasSamePortals(route));
    if (twin) {
      twin.plannedFor = Math.min(twin.plannedFor, minWidth);
      twin.provenFor = Math.max(twin.provenFor, minWidth);
    } else cached.push({ route, plannedFor: minWidth, provenFor: minWidth });
    cached.sort((a, b) => a.plannedFor - b.plannedFor);
    return twin?.route ?? route;
  }

  /** A wide agent may find a region in several parts, not all connected; the roomiest are tried first. */
  #plan(space: Space, startNode: number, endNode: number): PortalRoute | undefined {
    const { mesh } = space;
    const [starts, ends] = [startNode, endNode].map((node) => {
      const [first, end] = space.partsOf(node);
      const parts = Array.from({ length: end - first }, (_, k) => ({
        cell: first + k,
        area: signedArea(ringAt(mesh, first + k)),
      }));
      return parts.sort((a, b) => b.area - a.area).map(({ cell }) => cell);
    });
    for (const from of starts) {
      const to = ends.find((cell) => mesh.floorOf[cell] === mesh.floorOf[from]);
      if (to !== undefined)
        return new PortalRoute(
          this.graph,
          this,
          space,
          from,
          space.corridors.find(from, pointAt(mesh.centres, from), to, pointAt(mesh.centres, to)),
        );
    }
    return undefined;
  }
}
