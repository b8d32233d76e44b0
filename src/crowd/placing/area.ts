import { FloornavError, quote } from "../../base/errors.js";
import type { Random } from "../../base/random.js";
import { firstAbove } from "../../base/search.js";
import { requireOneOf } from "../../base/suggest.js";
import { convexIntersection } from "../../geometry/clip.js";
import { convexPieces } from "../../geometry/convex-pieces.js";
import { distance, lerp, type Point } from "../../geometry/point.js";
import { ringAt, unpackPolygons } from "../../geometry/polygons.js";
import { nearestInRing, requireSimplePolygon, signedArea } from "../../geometry/ring.js";
import type { ContinuousPhysics2DEnvironment as Environment } from "../environment/environment.js";
import type { Place } from "../environment/floor.js";
import { levelSheets } from "../environment/levels.js";
import type { Patch } from "../environment/remodel.js";
import { WalledEnvironment } from "../environment/walled-environment.js";

/** Where the centres of some agents may be put. */
export interface Area {
  /** Any place in it is as likely as any other. The place may be in a wall. */
  draw(random: Random): Place;
  /** The place's point if it is in the area, or else the nearest that is, if that is known. */
  confine(place: Place): Point | undefined;
}

/** An area that knows how much floor it has. */
export interface FloorArea extends Area {
  readonly size: number;
}

export function circleArea(centre: Point, radius: number, sheet: number): Area {
  return {
    draw(random) {
      const [away, angle] = [radius * Math.sqrt(random()), 2 * Math.PI * random()];
      return { point: [centre[0] + away * Math.cos(angle), centre[1] + away * Math.sin(angle)], sheet };
    },
    confine: keptTo([sheet], (point) =>
      distance(centre, point) <= radius ? point : lerp(centre, point, radius / distance(centre, point)),
    ),
  };
}

export function rectangleArea([x, y]: Point, width: number, height: number, sheet: number): Area {
  const clamp = (value: number, a: number, b: number): number =>
    Math.min(Math.max(a, b), Math.max(Math.min(a, b), value));
  return {
    draw: (random) => ({ point: [x + width * random(), y + height * random()], sheet }),
    confine: keptTo([sheet], (point) => [clamp(point[0], x, x + width), clamp(point[1], y, y + height)]),
  };
}

/** The floor of a storey or a stair within a polygon. */
export function polygonArea(environment: Environment, polygon: readonly Point[], storey?: string): FloorArea {
  const mesh = environment.floor?.space.mesh;
  const sheets = levelSheets(environment.building, storey, "the polygon");
  const pieces = convexPieces(requireSimplePolygon(polygon)).flatMap((piece): Patch[] => {
    if (!mesh) return [{ polygon: piece, sheet: 0 }];
    return sheets.flatMap((sheet) =>
      mesh.around(piece, sheet).map((cell) => ({ polygon: convexIntersection(ringAt(mesh, cell), piece, 0), sheet })),
    );
  });
  const { size, draw } = evenlyOver(pieces);
  if (size === 0) throw new FloornavError("the polygon has no floor in it; move it onto the plan");
  const confine = keptTo(sheets, (point) => nearestInRing(polygon, point));
  return { size, draw, confine };
}

/** The rooms of these names, or all of them; with a storey, only those on it. */
export function roomsArea(environment: Environment, names: readonly string[] = [], storey?: string): FloorArea {
  const plan = environment instanceof WalledEnvironment ? environment.plan : undefined;
  if (!plan?.rooms.length) throw new FloornavError("the environment has no rooms; build its plan with rooms: true");
  const { building } = environment;
  const sheets = storey === undefined ? undefined : levelSheets(building, storey, "the rooms");
  const all = plan.rooms.map(({ name }) => name);
  const wanted = new Set((names.length > 0 ? names : all).map((name) => all.indexOf(requireOneOf(name, all, "room"))));
  const sheetOf = (region: number): number => building?.sheetOf[region] ?? 0;
  const isWanted = (region: number): boolean =>
    wanted.has(plan.roomIdOf(region) as number) && (sheets?.includes(sheetOf(region)) ?? true);
  const regions = unpackPolygons(plan.data.regions).map((polygon, region) => ({ polygon, sheet: sheetOf(region) }));
  const { size, draw } = evenlyOver(regions.filter((_, region) => isWanted(region)));
  if (size === 0)
    throw new FloornavError(`the rooms have no floor${storey === undefined ? "" : ` on ${quote(storey)}`}`);
  return { size, draw, confine: ({ point, sheet }) => (isWanted(plan.regionOn(point, sheet)) ? point : undefined) };
}

function keptTo(sheets: readonly number[], confine: (point: Point) => Point): Area["confine"] {
  return ({ point, sheet }) => (sheets.includes(sheet) ? confine(point) : undefined);
}

function evenlyOver(convex: readonly Patch[]): Pick<FloorArea, "size" | "draw"> {
  const triangles = convex.flatMap(({ polygon: ring, sheet }) =>
    ring.slice(2).map((point, i) => ({ corners: [ring[0], ring[i + 1], point], sheet })),
  );
  let size = 0;
  const sums = Float64Array.from(triangles, ({ corners }) => {
    size += Math.abs(signedArea(corners));
    return size;
  });
  return {
    size,
    draw(random) {
      const { corners, sheet } = triangles[firstAbove(sums, 0, sums.length - 1, size * random())];
      const [a, b, c] = corners;
      return { point: lerp(a, lerp(b, c, random()), Math.sqrt(random())), sheet };
    },
  };
}
