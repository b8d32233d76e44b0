import { distance, distanceToSegment, lerp, type Point, type Segment } from "../../geometry/point.js";
import type { GraphShape } from "../../graph/graph-data.js";
import type { FloorMask } from "../../reading/mask/floor-mask.js";
import type { Runs } from "../../reading/mask/runs.js";
import { floorOutlines, mergeTriangles } from "../regions/complete.js";
import { collectRegions } from "../regions/passages.js";
import { INNER, type Subdivision } from "../regions/subdivision.js";
import { doorWidth, exitWidth } from "./clear-width.js";
import { labelRooms, triangulateWithDoors } from "./doors.js";
import { ExitPlacer } from "./exits.js";
import { findOpenings } from "./find-openings.js";

/** An approximate line on the lattice: pixel units, y up. */
export interface Cut {
  readonly segment: Segment;
  readonly name?: string;
}

export interface Openings {
  /** Lines across the floor from jamb to jamb. If absent, doors are found from the floor's shape. */
  readonly doors?: readonly Cut[];
  /** Lines along the floor's edge. */
  readonly exits: readonly Cut[];
}

export interface PlacedDoor {
  segment: Segment;
  width: number;
  /** Two in rising order, or one for an exit. */
  rooms: number[];
  exit: boolean;
  name?: string;
}

export interface RoomShape extends GraphShape {
  roomOf: Int32Array;
  roomCount: number;
  /** Doors and exits together. They and the rooms are in reading order. */
  doors: PlacedDoor[];
}

/** Covers the whole floor with convex regions, each wholly in one room. Everything is on the lattice. */
export function roomRegions(
  mask: FloorMask,
  tolerance: number,
  openings: Openings,
  metresPerPixel?: number,
): RoomShape {
  const { doors: cuts, exits } = completeOpenings(openings, mask.floor, metresPerPixel);
  const { mesh, edgesOfCut } = triangulateWithDoors(
    floorOutlines(mask.floor, tolerance),
    cuts.map(({ segment }) => segment),
  );
  mergeTriangles(mesh, mask, tolerance);
  const regionOf = new Int32Array(mesh.halfEdgeCount);
  const shape = collectRegions(mesh, regionOf);
  const { roomOfEdge, roomCount } = numberRooms(mesh);
  const roomOf = new Int32Array(shape.regions.start.length - 1);
  for (let e = 0; e < mesh.halfEdgeCount; e++) if (regionOf[e] >= 0) roomOf[regionOf[e]] = roomOfEdge[e];

  const doors = cuts.flatMap((cut, i) => doorsAlong(mesh, edgesOfCut[i], roomOfEdge).map((door) => named(door, cut)));
  const placer = new ExitPlacer(mesh, roomOfEdge, tolerance);
  for (const cut of exits) {
    const placed = placer.place(cut.segment);
    if (!placed) continue;
    const width = exitWidth(mask.floor, placed.segment, tolerance);
    doors.push(named({ segment: placed.segment, width, rooms: [roomOfEdge[placed.wall]], exit: true }, cut));
  }
  const middles = doors.map(({ segment }) => lerp(...segment, 0.5));
  return { ...shape, roomOf, roomCount, doors: readingOrder(middles).map((i) => doors[i]) };
}

/** The openings, with those that the floor's shape shows if no doors were given. */
export function completeOpenings({ doors, exits }: Openings, floor: Runs, metresPerPixel?: number): Required<Openings> {
  if (doors) return { doors, exits };
  const found = findOpenings(floor, metresPerPixel);
  const isNew = (exit: Segment): boolean =>
    exits.every(({ segment }) => distanceToSegment(...segment, lerp(...exit, 0.5)) > distance(...exit) / 2);
  const asCut = (segment: Segment): Cut => ({ segment });
  return { doors: found.doors.map(asCut), exits: [...exits, ...found.exits.filter(isNew).map(asCut)] };
}

function named(door: PlacedDoor, { name }: Cut): PlacedDoor {
  return name === undefined ? door : { ...door, name };
}

/** One door for each pair of rooms that a cut's edges part. A post in it takes from its width. */
function doorsAlong(mesh: Subdivision, edges: readonly number[], roomOfEdge: Int32Array): PlacedDoor[] {
  const doors = new Map<string, PlacedDoor>();
  for (const e of edges) {
    const rooms = [roomOfEdge[e], roomOfEdge[e ^ 1]].sort((a, b) => a - b);
    const begun = doors.get(String(rooms));
    const segment: Segment = [begun?.segment[0] ?? mesh.start(e), mesh.start(e ^ 1)];
    doors.set(String(rooms), { segment, width: (begun?.width ?? 0) + doorWidth(mesh, e), rooms, exit: false });
  }
  return [...doors.values()];
}

/** The room of each half-edge on the floor. Rooms are numbered by the top left corners of their bounds. */
function numberRooms(mesh: Subdivision): { roomOfEdge: Int32Array; roomCount: number } {
  const labels = labelRooms(mesh);
  const corners = new Map<number, Point>();
  for (let e = 0; e < mesh.halfEdgeCount; e++) {
    if (!mesh.isOnFloor(e) || mesh.kind[e] === INNER) continue;
    const [x, y] = mesh.start(e);
    const [left, top] = corners.get(labels[e]) ?? [x, y];
    corners.set(labels[e], [Math.min(left, x), Math.max(top, y)]);
  }
  const found = [...corners.keys()];
  const numberOf = new Map(readingOrder([...corners.values()]).map((i, number) => [found[i], number]));
  return { roomOfEdge: labels.map((label) => numberOf.get(label) ?? -1), roomCount: found.length };
}

/** Places this many pixels below the first of a line are still in it, so that rough walls do not shuffle a row. */
const LINE_HEIGHT = 8;

/** The indices of points from top to bottom, and from left to right within a line. */
function readingOrder(points: readonly Point[]): number[] {
  const order = points.map((_, i) => i).sort((a, b) => points[b][1] - points[a][1]);
  const lineTop = new Float64Array(points.length);
  let top = Infinity;
  for (const i of order) {
    if (points[i][1] < top - LINE_HEIGHT) top = points[i][1];
    lineTop[i] = top;
  }
  return order.sort((a, b) => lineTop[b] - lineTop[a] || points[a][0] - points[b][0]);
}
