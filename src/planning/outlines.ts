import type { Point } from "../geometry/point.js";
import { pointAt } from "../geometry/polygons.js";
import { type Ring, signedArea } from "../geometry/ring.js";
import type { Euclidean2DNavigationGraph } from "../graph/navigation-graph.js";
import { Mesh } from "./mesh/mesh.js";
import { spaceOf } from "./space.js";

/** A polygon with holes: its outer ring, counter-clockwise, and then the holes, clockwise. */
type Outline = Ring[];

/** The outline of each of a mesh's floors. */
export function floorOutlines(mesh: Mesh): Outline[] {
  const floors: Outline[] = [];
  for (const loop of mesh.wallLoops()) {
    const floor = mesh.floorOf[mesh.cellOf[loop[0]]];
    floors[floor] ??= [];
    floors[floor].push(...simpleRings(loop.map((e) => pointAt(mesh.xy, e))));
  }
  // A floor's outer ring is its only counter-clockwise one, so it sorts first.
  return floors.map((rings) => rings.sort((a, b) => signedArea(b) - signedArea(a)));
}

/** For each room, the outlines of its connected parts: usually one, and none if no region lies in it. */
export function roomOutlines(graph: Euclidean2DNavigationGraph): Outline[][] {
  const { mesh } = spaceOf(graph);
  const roomOfCell = mesh.parentOf.map((region) => graph.roomIdOf(region) ?? 0);
  const { cellOf } = mesh;
  // With every door shut, the floors are the rooms.
  const twin = mesh.twin.map((t, e) => (t >= 0 && roomOfCell[cellOf[t]] === roomOfCell[cellOf[e]] ? t : -1));
  const shut = new Mesh({ start: mesh.start, xy: mesh.xy.slice() }, twin, mesh.parentOf, mesh.epsilon);
  const roomOfFloor: number[] = [];
  for (const [cell, floor] of shut.floorOf.entries()) roomOfFloor[floor] = roomOfCell[cell];
  const rooms = graph.rooms.map((): Outline[] => []);
  for (const [floor, outline] of floorOutlines(shut).entries())
    if (outline?.length) rooms[roomOfFloor[floor]].push(outline);
  return rooms;
}

/** A valid ring may not touch itself, though two rings may touch: so a loop is cut wherever it comes to a point again. */
function simpleRings(loop: Ring): Ring[] {
  const rings: Ring[] = [];
  const path: Point[] = [];
  const places = new Map<string, number>();
  for (const point of loop) {
    const earlier = places.get(`${point}`);
    if (earlier !== undefined) {
      rings.push(path.splice(earlier));
      for (const passed of rings[rings.length - 1]) places.delete(`${passed}`);
    }
    places.set(`${point}`, path.push(point) - 1);
  }
  return [...rings, path].filter((ring) => signedArea(ring) !== 0);
}
