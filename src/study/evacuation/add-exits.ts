import { FloornavError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";
import {
  direction,
  distance,
  distanceToSegment,
  lerp,
  nearestAlong,
  type Point,
  type Segment,
} from "../../geometry/point.js";
import { pointAt } from "../../geometry/polygons.js";
import type { Door, Layout } from "../../graph/graph-data.js";
import { Euclidean2DNavigationGraph } from "../../graph/navigation-graph.js";
import { type Position, readPosition } from "../../graph/position.js";
import { spaceOf } from "../../planning/space.js";
import { doubtsWith } from "./answered-doubts.js";

/** In metres. An exit that is cut into a wall is a usual single door. */
const WIDTH = 0.9;
/** A straight piece of wall that is shorter has no room for one. */
const LEAST_WALL = 0.6;
/** One that is no longer, between two walls that turn towards the floor, is the end of a passage, and opens whole. */
const WIDEST_END = 2.5;
/** A wall is straight if it strays by no more than this. */
const STRAIGHT = 0.04;
/** A door or a window is preferred to a wall that is up to this much nearer, as one points at it only roughly. */
const OPENING_PULL = 0.3;

/** A straight run of the floor's edge, with the floor on its left. */
interface Wall {
  readonly segment: Segment;
  readonly isEnd: boolean;
}

/** The graph with an exit at the wall or opening nearest to each position, and the names of those exits. */
export function addExits(
  graph: Euclidean2DNavigationGraph,
  positions: readonly Position[],
): { graph: Euclidean2DNavigationGraph; added: string[] } {
  if (positions.length === 0) return { graph, added: [] };
  const layout = graph.data.layout as Layout;
  let doors = [...layout.doors];
  const added: string[] = [];
  for (const position of positions) {
    const { point, sheets } = readPosition(graph.data.building, position, "--exit");
    const storey = sheets.find((sheet) => sheet < Math.max(1, graph.storeys.length));
    if (storey === undefined) throw new FloornavError(`--exit ${position} is on no storey; name one after x,y`);
    const { replaces, ...place } = placeExit(graph, doors, point, storey);
    const name = freeName(doors, [...layout.doors, ...graph.stairs]);
    const exit = { ...place, name, exit: true, ...(graph.storeys.length > 0 ? { storey } : {}) };
    doors = [...doors.filter((door) => door !== replaces), exit];
    added.push(name);
  }
  const doubts = doubtsWith(graph, doors);
  return { graph: Euclidean2DNavigationGraph.wrap({ ...graph.data, layout: { ...layout, doors, doubts } }), added };
}

/** Where the floor is, for a message about a position. */
export function describeExtent({ bounds: { minX, minY, maxX, maxY } }: Euclidean2DNavigationGraph): string {
  const [left, bottom, right, top] = [minX, minY, maxX, maxY].map((value) => formatNumber(value, 1));
  return `the floor spans ${left},${bottom} to ${right},${top} in metres, y up`;
}

function freeName(doors: readonly Door[], others: readonly { name: string }[]): string {
  const taken = new Set([...doors, ...others].map(({ name }) => name));
  let number = doors.filter(({ exit }) => exit).length + 1;
  while (taken.has(`exit ${number}`)) number++;
  return `exit ${number}`;
}

function placeExit(
  graph: Euclidean2DNavigationGraph,
  doors: readonly Door[],
  point: Point,
  storey: number,
): Pick<Door, "segment" | "width" | "rooms"> & { replaces?: Door } {
  const nearest = <T extends { readonly segment: Segment }>(all: readonly T[]): { found?: T; gap: number } => {
    const gaps = all.map(({ segment }) => distanceToSegment(...segment, point));
    const gap = gaps.reduce((least, each) => Math.min(least, each), Infinity);
    return { found: all[gaps.indexOf(gap)], gap };
  };
  const wall = nearest(straightWalls(graph, storey).filter(({ segment }) => distance(...segment) >= LEAST_WALL));
  const { minX, minY, maxX, maxY } = graph.bounds;
  if (!wall.found || wall.gap > Math.max(maxX - minX, maxY - minY) / 2)
    throw new FloornavError(`--exit ${point} is nowhere near a wall; ${describeExtent(graph)}`);
  const door = nearest(doors.filter((each) => (each.storey ?? 0) === storey));
  if (door.found && door.gap <= wall.gap + OPENING_PULL) {
    const { name, exit, segment, width, rooms } = door.found;
    if (exit) throw new FloornavError(`--exit ${point} is at ${JSON.stringify(name)}, which is an exit already`);
    // Its arrow then points out of the larger room.
    const bySize = rooms.toSorted((a, b) => graph.rooms[b].area - graph.rooms[a].area);
    return { segment, width, rooms: bySize, replaces: door.found };
  }
  const windows = graph.storeys[storey]?.windows ?? graph.data.layout?.windows ?? [];
  const window = nearest(windows.map((segment) => ({ segment })));
  const segment = openingIn(
    wall.found,
    point,
    window.gap <= wall.gap + OPENING_PULL ? window.found?.segment : undefined,
  );
  const [middle, [dx, dy]] = [lerp(...segment, 0.5), direction(...segment)];
  const region = [1, 2, 4]
    .map((k) => graph.regionOn([middle[0] - k * STRAIGHT * dy, middle[1] + k * STRAIGHT * dx], storey))
    .find((each) => each >= 0);
  if (region === undefined) throw new FloornavError(`--exit ${point} has no floor before it; move it along the wall`);
  return { segment, width: Number(distance(...segment).toPrecision(6)), rooms: [graph.roomIdOf(region) as number] };
}

function openingIn({ segment: [a, b], isEnd }: Wall, point: Point, window?: Segment): Segment {
  const length = distance(a, b);
  const along = (place: Point): number => length * nearestAlong(...a, ...b, ...place);
  const between = (from: number, to: number): Segment => [lerp(a, b, from / length), lerp(a, b, to / length)];
  const [from, to] = window?.map(along).sort((one, other) => one - other) ?? [0, 0];
  if (to - from >= LEAST_WALL) return between(from, to);
  if (length <= (isEnd ? WIDEST_END : WIDTH)) return [a, b];
  const start = Math.max(0, Math.min(length - WIDTH, along(point) - WIDTH / 2));
  return between(start, start + WIDTH);
}

function straightWalls(graph: Euclidean2DNavigationGraph, storey: number): Wall[] {
  const { mesh } = spaceOf(graph);
  const isOwn = (e: number): boolean => mesh.sheetOf[mesh.cellOf[e]] === storey;
  return mesh.wallLoops().flatMap((loop) => {
    const edge = (k: number): number => loop[k % loop.length];
    const corner = (k: number): Point => pointAt(mesh.xy, edge(k));
    // The point that is farthest from any other is a true corner, so no wall is cut in two by where the loop starts.
    const start = [...loop.keys()].sort((p, q) => distance(corner(q), corner(0)) - distance(corner(p), corner(0)))[0];
    const isStraight = (from: number, to: number): boolean => {
      for (let k = from; k < to; k++)
        if (!isOwn(edge(k)) || distanceToSegment(corner(from), corner(to), corner(k)) > STRAIGHT) return false;
      return true;
    };
    const walls: Wall[] = [];
    for (let from = start, to = from + 1; from < start + loop.length; from = to++) {
      while (to < start + loop.length && isStraight(from, to + 1)) to++;
      const isEnd = !mesh.isCorner[edge(from)] && !mesh.isCorner[edge(to)];
      if (isOwn(edge(from))) walls.push({ segment: [corner(from), corner(to)], isEnd });
    }
    return walls;
  });
}
