import { DisjointSets } from "../../base/disjoint-sets.js";
import type { Segment } from "../../geometry/point.js";
import type { Runs } from "../../reading/mask/runs.js";
import { DOOR, type Subdivision } from "../regions/subdivision.js";
import { triangulateFinely, withoutFurniture } from "./bare-walls.js";
import { labelRooms } from "./doors.js";
import { type Doorway, Narrows } from "./narrows.js";

/** In door widths, between the corners that are added along walls. More may leave a door with no edge across it. */
const SPACING = 0.25;
/** In door widths: a wider gap is no door, and its two sides are one open space. */
export const WIDEST_DOOR = 3.5;
/** In square door widths: the area of a toilet cubicle. Anything less is a niche. */
const SMALLEST_ROOM = 2;
/** In choosing between openings, a pixel of depth counts as this many of width. */
const DEPTH_COST = 3;

/** Lines across the doors of a floor that shows only walls and furniture. `door` is a usual door's width in pixels. */
export function findDoors(floor: Runs, door: number): Segment[] {
  const mesh = triangulateFinely(withoutFurniture(floor, door), SPACING * door);
  const narrows = new Narrows(mesh, door, floor);
  const places: number[] = [];
  for (let e = 0; e < mesh.halfEdgeCount; e += 2)
    if (narrows.isNarrowPlace(e) && mesh.length(e) <= WIDEST_DOOR * door) places.push(e);

  // A stretch of corridor between side doors widens at both ends, as a door does, but only until those doors are shut.
  // So the narrowest and shallowest places, mostly true doors, are shut first, and each is checked again later.
  const shutInTurn = (edges: number[], depthOf: (e: number) => number): Doorway[] =>
    edges
      .map((edge) => ({ edge, cost: mesh.length(edge) + DEPTH_COST * depthOf(edge) }))
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost)
      .flatMap(({ edge }) => (depthOf(edge) < Infinity ? [narrows.shut(edge)] : []));
  const shutDoors = (): Doorway[] => shutInTurn(places, (e) => narrows.doorDepth(e));
  const confirmed = widestFirst(mesh, shutDoors()).filter((doorway) => narrows.confirm(doorway));
  // A false door may have hidden a true one beside it.
  const doors = [...confirmed, ...shutDoors()];
  const mouths = shutInTurn(
    places.flatMap((e) => [e, e ^ 1]),
    (e) => narrows.mouthDepth(e),
  );
  return betweenRooms(mesh, [...doors, ...mouths], SMALLEST_ROOM * door * door).map(({ line }) => line);
}

function widestFirst(mesh: Subdivision, doorways: readonly Doorway[]): Doorway[] {
  return [...doorways].sort((a, b) => mesh.length(b.edge) - mesh.length(a.edge));
}

/** `orient` gives twice a triangle's area, and each triangle is met once for each of its three sides. */
const TIMES_COUNTED = 6;

/** Joins each part of less than `least` square pixels to a neighbour, through its widest doorway. */
function betweenRooms(mesh: Subdivision, doorways: readonly Doorway[], least: number): Doorway[] {
  const { origin, previous, kind, halfEdgeCount } = mesh;
  for (const { edge } of doorways) kind[edge] = kind[edge ^ 1] = DOOR;
  const labels = labelRooms(mesh);
  const area = new Float64Array(halfEdgeCount);
  for (let e = 0; e < halfEdgeCount; e++)
    if (mesh.isOnFloor(e))
      area[labels[e]] += mesh.orient(origin[e], origin[e ^ 1], origin[previous[e]]) / TIMES_COUNTED;

  const rooms = new DisjointSets(halfEdgeCount);
  const roomOf = (e: number): number => rooms.find(labels[e]);
  for (const { edge } of widestFirst(mesh, doorways)) {
    const [a, b] = [roomOf(edge), roomOf(edge ^ 1)];
    if (a === b || Math.min(area[a], area[b]) >= least) continue;
    rooms.join(a, b);
    area[roomOf(edge)] = area[a] + area[b];
  }
  return doorways.filter(({ edge }) => roomOf(edge) !== roomOf(edge ^ 1));
}
