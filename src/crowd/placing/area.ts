import { FloornavError } from "../../base/errors.js";
import type { Random } from "../../base/random.js";
import { firstAbove } from "../../base/search.js";
import { requireOneOf } from "../../base/suggest.js";
import { convexIntersection } from "../../geometry/clip.js";
import { convexPieces } from "../../geometry/convex-pieces.js";
import { boundsOf, distance, lerp, orient, type Point } from "../../geometry/point.js";
import { ringAt, unpackPolygons } from "../../geometry/polygons.js";
import { nearestOnRing, type Ring, requirePolygon, ringContains, sidesOf, signedArea } from "../../geometry/ring.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import { WalledEnvironment } from "../environment/walled-environment.js";

/** Where the centres of some agents may be put. */
export interface Area {
  /** Any point of it is as likely as any other. The point may be in a wall. */
  draw(random: Random): Point;
  /** The point if it is in the area, or else the nearest that is, if that is known. */
  confine(point: Point): Point | undefined;
}

/** An area that knows how much floor it has. */
export interface FloorArea extends Area {
  readonly size: number;
}

export function circleArea(centre: Point, radius: number): Area {
  return {
    draw(random) {
      const [away, angle] = [radius * Math.sqrt(random()), 2 * Math.PI * random()];
      return [centre[0] + away * Math.cos(angle), centre[1] + away * Math.sin(angle)];
    },
    confine: (point) =>
      distance(centre, point) <= radius ? point : lerp(centre, point, radius / distance(centre, point)),
  };
}

export function rectangleArea([x, y]: Point, width: number, height: number): Area {
  const clamp = (value: number, a: number, b: number): number =>
    Math.min(Math.max(a, b), Math.max(Math.min(a, b), value));
  return {
    draw: (random) => [x + width * random(), y + height * random()],
    confine: (point) => [clamp(point[0], x, x + width), clamp(point[1], y, y + height)],
  };
}

/** The floor within a polygon. */
export function polygonArea(environment: Environment, polygon: readonly Point[]): FloorArea {
  const mesh = environment.floor?.space.mesh;
  const pieces = convexPieces(requireSimplePolygon(polygon)).flatMap((piece) => {
    if (!mesh) return [piece];
    const { minX, minY, maxX, maxY } = boundsOf(piece.flat());
    return mesh.grid.near(minX, minY, maxX, maxY).map((cell) => convexIntersection(ringAt(mesh, cell), piece, 0));
  });
  const { size, draw } = evenlyOver(pieces);
  if (size === 0) throw new FloornavError("the polygon has no floor in it; move it onto the plan");
  return { size, draw, confine: (point) => (ringContains(polygon, ...point) ? point : nearestOnRing(polygon, point)) };
}

/** The rooms of these names, or all of them. */
export function roomsArea(environment: Environment, names: readonly string[] = []): FloorArea {
  const plan = environment instanceof WalledEnvironment ? environment.plan : undefined;
  if (!plan?.rooms.length) throw new FloornavError("the environment has no rooms; build its plan with rooms: true");
  const all = plan.rooms.map(({ name }) => name);
  const wanted = new Set((names.length > 0 ? names : all).map((name) => all.indexOf(requireOneOf(name, all, "room"))));
  const isWanted = (region: number | undefined): boolean =>
    region !== undefined && wanted.has(plan.roomIdOf(region) as number);
  const { size, draw } = evenlyOver(unpackPolygons(plan.data.regions).filter((_, region) => isWanted(region)));
  if (size === 0) throw new FloornavError("the rooms have no floor");
  return { size, draw, confine: (point) => (isWanted(plan.regionIdAt(point)) ? point : undefined) };
}

/** A polygon whose sides cross has no one inside. */
export function requireSimplePolygon(polygon: readonly Point[]): Ring {
  const sides = sidesOf(requirePolygon(polygon, "the polygon"));
  const parts = ([a, b]: Ring, [c, d]: Ring): boolean => orient(...a, ...b, ...c) * orient(...a, ...b, ...d) < 0;
  if (sides.some((side, i) => sides.some((other, k) => k < i && parts(side, other) && parts(other, side))))
    throw new FloornavError("the polygon's sides cross; list its vertices in order round it");
  return polygon;
}

function evenlyOver(convex: readonly Ring[]): Pick<FloorArea, "size" | "draw"> {
  const triangles = convex.flatMap((ring) => ring.slice(2).map((point, i) => [ring[0], ring[i + 1], point]));
  let size = 0;
  const sums = Float64Array.from(triangles, (triangle) => {
    size += Math.abs(signedArea(triangle));
    return size;
  });
  return {
    size,
    draw(random) {
      const [a, b, c] = triangles[firstAbove(sums, 0, sums.length - 1, size * random())];
      return lerp(a, lerp(b, c, random()), Math.sqrt(random()));
    },
  };
}
