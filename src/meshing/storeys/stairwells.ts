import { DisjointSets } from "../../base/disjoint-sets.js";
import { depthIn } from "../../geometry/convex-polygon.js";
import { distance, leftOf, lerp, type Point, type Segment } from "../../geometry/point.js";
import { ringAt } from "../../geometry/polygons.js";
import { distanceToEdge, type Ring, signedArea } from "../../geometry/ring.js";
import type { Frame } from "../../graph/frame.js";
import { carve } from "../../planning/mesh/carve.js";
import { meshFromGraph } from "../../planning/mesh/from-graph.js";
import type { Mesh } from "../../planning/mesh/mesh.js";
import { shapeOfMesh } from "../../planning/mesh/to-graph.js";
import { intersect, subtract, union } from "../../reading/mask/morphology.js";
import { paintConvex } from "../../reading/mask/paint.js";
import { DEFAULT_MIN_AREA } from "../pipeline/options.js";
import type { RoomShape } from "../rooms/room-regions.js";
import { Ruler } from "../rooms/ruler.js";
import { groundAt, paintBeside, paintPolygon, STEP, stationsOn, UNBROKEN, withFloor, withWall } from "./ground.js";
import type { StairShape } from "./stair-shape.js";
import type { Draft, StoreyPlan } from "./storey-plan.js";

/**
 * In pixels: a line this thick across a stair's end is its first tread, and no wall. On a coarse plan, where a wall is
 * no thicker, the line must also be within the 0.1 m of the thinnest partition.
 */
const treadLine = (metresPerPixel = 0): number => Math.max(1, Math.min(3, 0.1 / metresPerPixel));

/** A stair as one of its two storeys sees it, on that storey's lattice. */
interface Well {
  readonly footprint: readonly Ring[];
  /** The edge at which it joins the storey, which is to its left. */
  readonly mouth: Segment;
}

export function wellOf({ stair, parts }: StairShape, storey: number, frame: Frame): Well {
  const { bottom, top } = stair.flights[storey === stair.from ? 0 : stair.flights.length - 1];
  const [[a, b], [inside]] = (storey === stair.from ? [bottom, top] : [top, bottom]).map((edge) =>
    edge.map((point) => frame.toLattice(point)),
  );
  return {
    footprint: parts.flat().map((ring) => ring.map((point) => frame.toLattice(point))),
    mouth: leftOf(a, b, inside) < 0 ? [a, b] : [b, a],
  };
}

/**
 * Takes stairs out of a storey's pixels, so that rooms are found round them. A tongue of floor is left in each mouth,
 * for `trimToWells` to cut off exactly at the stair's edge. `walls` were drawn by a person, and are no treads however thin.
 */
export function digWells(
  draft: Draft,
  wells: readonly Well[],
  { tolerance, doorWidth, metresPerPixel }: StoreyPlan,
  walls: readonly Ring[],
): Draft {
  if (wells.length === 0) return draft;
  const footprints = wells.flatMap(({ footprint }) => footprint);
  const holes = paintConvex(footprints, draft.floor);
  const dug = withWall(draft, holes, 0);
  let [tongues, treads] = [subtract(holes, holes), subtract(holes, holes)];
  for (const { mouth, footprint } of wells) {
    const ruler = new Ruler(mouth);
    const gap = gapBefore(dug, ruler, treadLine(metresPerPixel));
    if (gap === undefined) continue;
    const tongue = paintBeside(ruler, -2 * tolerance - 3, 0, holes);
    tongues = union(tongues, intersect(tongue, paintConvex(footprint, holes)));
    if (gap > 0) treads = union(treads, subtract(paintBeside(ruler, 0, gap + UNBROKEN, holes), holes));
  }
  for (const wall of walls) treads = subtract(treads, paintPolygon(wall, holes));
  const isClear = (place: Point): boolean => footprints.every((ring) => depthIn(ring, place) < -1);
  const isClearLine = (line: Segment): boolean => isClear(lerp(...line, 0.5));
  const kept = union(tongues, treads);
  return {
    ...withWall(withFloor(draft, kept), subtract(holes, kept), doorWidth ** 2),
    doors: draft.doors.filter(({ segment }) => isClearLine(segment)),
    exits: draft.exits.filter(({ segment }) => isClearLine(segment)),
    unsure: draft.unsure.filter(({ at }) => isClear(at)),
  };
}

/** How deep a line is drawn across a mouth; none if there is no floor before it. */
function gapBefore(draft: Draft, ruler: Ruler, deepest: number): number | undefined {
  const gaps = stationsOn(ruler)
    .map((along) => {
      for (let gap = 0; gap <= deepest; gap += STEP)
        if (groundAt(draft, ruler.at(along, gap + UNBROKEN)) === "floor") return gap;
      return Infinity;
    })
    .sort((a, b) => a - b);
  // Where a quarter of the mouth is open, the rest is a wall with a doorway in it, and stays.
  return [gaps[gaps.length >> 2], gaps[0]].find((gap) => gap < Infinity);
}

/** Cuts the exact outlines of stairs out of a storey's regions. That may part a room in two, or leave nothing of one. */
export function trimToWells(shape: RoomShape, wells: readonly Well[]): RoomShape {
  if (wells.length === 0) return shape;
  const whole = meshFromGraph(shape);
  const cutouts = wells.flatMap(({ footprint }) => footprint.map((ring) => ({ ring, cells: whole.grid.around(ring) })));
  const carved = carve(whole, cutouts);
  const mesh = carve(carved, crumbsOf(carved));
  const roomBefore = mesh.parentOf.map((cell) => shape.roomOf[whole.parentOf[carved.parentOf[cell]]]);
  const trimmed = shapeOfMesh(mesh);

  const parts = new DisjointSets(mesh.cellCount);
  for (const [p, tail] of trimmed.tails.entries())
    if (roomBefore[tail] === roomBefore[trimmed.heads[p]]) parts.join(tail, trimmed.heads[p]);
  const cells = [...roomBefore.keys()].sort((a, b) => roomBefore[a] - roomBefore[b]);
  const numbers = new Map([...new Set(cells.map((cell) => parts.find(cell)))].map((part, room) => [part, room]));
  const roomOf = roomBefore.map((_, cell) => numbers.get(parts.find(cell)) as number);

  const doors = shape.doors.flatMap((door) => {
    const [x, y] = lerp(...door.segment, 0.5);
    const reach = distance(...door.segment);
    const gap = (cell: number): number => distanceToEdge(ringAt(mesh, cell), [x, y]);
    const around = mesh.grid.near(x - reach, y - reach, x + reach, y + reach).sort((a, b) => gap(a) - gap(b));
    const sides = door.rooms.map((room) => around.find((cell) => roomBefore[cell] === room) ?? -1);
    return sides.includes(-1) ? [] : [{ ...door, rooms: sides.map((cell) => roomOf[cell]) }];
  });
  return { ...trimmed, roomOf, roomCount: numbers.size, doors };
}

/** The cells of floors too small to be any, such as a part of a pixel beside a flight. */
function crumbsOf(mesh: Mesh): { ring: Ring; cells: number[] }[] {
  const areas = new Float64Array(mesh.cellCount);
  for (const [cell, floor] of mesh.floorOf.entries()) areas[floor] += signedArea(ringAt(mesh, cell));
  return [...mesh.floorOf.keys()]
    .filter((cell) => areas[mesh.floorOf[cell]] < DEFAULT_MIN_AREA)
    .map((cell) => ({ ring: ringAt(mesh, cell), cells: [cell] }));
}
