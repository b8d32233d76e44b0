// Where a picture puts rooms, names and exits, in world units. The SVG and the viewer both draw from it.
import Delaunator from "delaunator";
import {
  type Bounds,
  boundsOf,
  direction,
  distance,
  distanceToSegment,
  lerp,
  type Point,
  type Segment,
} from "../geometry/point.js";
import { centroidOf, type Ring, ringContains, sidesOf } from "../geometry/ring.js";
import type { Door } from "../graph/graph-data.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import type { Stair } from "../graph/storeys.js";
import { roomOutlines } from "../planning/outlines.js";
import { colourApart, pageBounds } from "./scene.js";

interface RoomShape {
  readonly rings: readonly Ring[];
  readonly colour: string;
  /** Absent if no region lies in the room. */
  readonly spot?: Spot;
}

/** A place for a name, with the free length through it each way, and the diameter of the free disc about it. */
export interface Spot {
  readonly at: Point;
  readonly across: number;
  readonly up: number;
  readonly clear: number;
}

export interface RoomScene {
  readonly graph: Euclidean2DNavigationGraph;
  readonly rooms: readonly RoomShape[];
  readonly exits: readonly { readonly door: Door; readonly outward: Point }[];
  /** What each of the graph's doubts is called in its whole building, from 1. */
  readonly doubtNumbers: readonly number[];
  readonly stairs: readonly StairEnd[];
}

/** A stair, as one of its two storeys has it. */
export interface StairEnd {
  readonly stair: Stair;
  readonly isUp: boolean;
  /** The other storey's name. */
  readonly leadsTo: string;
}

/** A name's place is sought from this many of a room's largest regions. */
const CANDIDATES = 12;
/** Outlines are sampled at this many points a room, on average, to find neighbours: several to a side. */
const SAMPLES_PER_ROOM = 60;
/** Beside the building there is this share of its size, for exits' arrows and names. */
const SURROUND = 0.09;
/** No less of the page's sides is shown, so that a reading which kept a mere scrap is seen for what it is. */
const LEAST_OF_PAGE = 1 / 3;

export function roomScene(graph: Euclidean2DNavigationGraph): RoomScene {
  const outlines = roomOutlines(graph).map((parts) => parts.flat());
  const colours = colourApart(neighbours(graph, outlines));
  const starts = outlines.map((rings): Point[] => rings.slice(0, 1).map(centroidOf));
  for (const [id, { centroid }] of [...graph.regions.entries()].sort((a, b) => b[1].area - a[1].area)) {
    const own = starts[graph.roomIdOf(id) ?? 0];
    if (own.length <= CANDIDATES) own.push(centroid);
  }
  const rooms = outlines.map((rings, id) => ({ rings, colour: colours[id], spot: bestSpot(rings, starts[id]) }));
  const exits = graph.exits.map((door) => ({ door, outward: outward(door, rooms[door.rooms[0]]) }));
  return { graph, rooms, exits, doubtNumbers: graph.doubts.map((_, i) => i + 1), stairs: [] };
}

/** What a picture of rooms shows: the building, which may be a small part of its page, and any of `more` on the page. */
export function buildingBounds(graph: Euclidean2DNavigationGraph, more: readonly Point[] = []): Bounds {
  const [page, floor] = [pageBounds(graph), graph.bounds];
  const marked = [...graph.windows.flat(), ...graph.doubts.map(({ at }) => at), ...more].filter(
    ([x, y]) => x >= page.minX && x <= page.maxX && y >= page.minY && y <= page.maxY,
  );
  const { minX, minY, maxX, maxY } = boundsOf([floor.minX, floor.minY, floor.maxX, floor.maxY, ...marked.flat()]);
  const surround = SURROUND * Math.max(maxX - minX, maxY - minY);
  const dx = Math.max(surround, (LEAST_OF_PAGE * (page.maxX - page.minX) - (maxX - minX)) / 2);
  const dy = Math.max(surround, (LEAST_OF_PAGE * (page.maxY - page.minY) - (maxY - minY)) / 2);
  return { minX: minX - dx, minY: minY - dy, maxX: maxX + dx, maxY: maxY + dy };
}

/** Rooms that a door joins, or that face each other across a wall of any thickness: a Delaunay edge links their outlines. */
function neighbours(graph: Euclidean2DNavigationGraph, outlines: readonly (readonly Ring[])[]): number[][] {
  const sides = outlines.map((rings) => rings.flatMap(sidesOf));
  const spacing = sides.flat().reduce((sum, side) => sum + distance(...side), 0) / (SAMPLES_PER_ROOM * sides.length);
  const [xy, owners]: number[][] = [[], []];
  for (const [room, own] of sides.entries())
    for (const [a, b] of own)
      for (let k = 0, count = Math.ceil(distance(a, b) / spacing); k < count; k++) {
        xy.push(...lerp(a, b, k / count));
        owners.push(room);
      }
  const near = outlines.map(() => new Set<number>());
  const link = (a: number, b: number): unknown => a !== b && near[a].add(b) && near[b].add(a);
  const triangles = owners.length > 2 ? new Delaunator(xy).triangles : [];
  for (let e = 0; e < triangles.length; e++) link(owners[triangles[e]], owners[triangles[e % 3 === 2 ? e - 2 : e + 1]]);
  for (const { rooms, exit } of graph.doors) if (!exit) link(rooms[0], rooms[1]);
  return near.map((set) => [...set]);
}

function holds(rings: readonly Ring[], point: Point): boolean {
  return rings.filter((ring) => ringContains(ring, ...point)).length % 2 === 1;
}

/** The roomiest place near any of `starts`. The first is the room's middle, which wins unless another is clearly better. */
function bestSpot(rings: readonly Ring[], starts: readonly Point[]): Spot | undefined {
  const sides = rings.flatMap(sidesOf);
  const score = ({ clear, across }: Spot): number => clear * Math.min(across, 3 * clear);
  let best: Spot | undefined;
  for (const start of starts.filter((point) => holds(rings, point))) {
    const midway: Point = [chord(sides, start, 0).middle, start[1]];
    for (const at of [start, [midway[0], chord(sides, midway, 1).middle] as const]) {
      const clear = 2 * sides.reduce((least, side) => Math.min(least, distanceToSegment(...side, at)), Infinity);
      const spot = { at, clear, across: chord(sides, at, 0).centred, up: chord(sides, at, 1).centred };
      if (!best || score(spot) > 1.2 * score(best)) best = spot;
    }
  }
  return best;
}

/** The free stretch through a point along an axis: its middle, and the most of it that is centred on the point. */
function chord(sides: readonly Segment[], point: Point, axis: number): { middle: number; centred: number } {
  const [along, level] = [point[axis], point[1 - axis]];
  let [low, high] = [-Infinity, Infinity];
  for (const [a, b] of sides) {
    if (a[1 - axis] > level === b[1 - axis] > level) continue;
    const hit = lerp(a, b, (level - a[1 - axis]) / (b[1 - axis] - a[1 - axis]))[axis];
    if (hit < along) low = Math.max(low, hit);
    else high = Math.min(high, hit);
  }
  if (high - low === Infinity) return { middle: along, centred: 0 };
  return { middle: (low + high) / 2, centred: 2 * Math.min(along - low, high - along) };
}

/** The unit normal on the side of an exit where its room is not. The floor may stand off the segment by the tolerance. */
function outward({ segment: [a, b] }: Door, { rings, spot }: RoomShape): Point {
  const [[dx, dy], middle] = [direction(a, b), lerp(a, b, 0.5)];
  const isFloor = (step: number): boolean => holds(rings, [middle[0] + step * dy, middle[1] - step * dx]);
  const step = [0.01, 0.05, 0.2, 0.5].map((share) => share * distance(a, b)).find((s) => isFloor(s) !== isFloor(-s));
  const inside = spot?.at ?? middle;
  const isRoomRight = step ? isFloor(step) : (inside[0] - middle[0]) * dy > (inside[1] - middle[1]) * dx;
  return isRoomRight ? [-dy, dx] : [dy, -dx];
}
