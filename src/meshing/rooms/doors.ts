import { DisjointSets } from "../../base/disjoint-sets.js";
import type { Segment } from "../../geometry/point.js";
import type { Outlines } from "../../reading/mask/trace.js";
import { EdgeInserter } from "../regions/edge-inserter.js";
import { DOOR, INNER, type Subdivision } from "../regions/subdivision.js";
import { triangulate } from "../regions/triangulate.js";
import { addCorners, JambFinder } from "./jambs.js";

/** Rounding moves a cut's ends, so it may graze a corner. It bends round one that is within this many pixels. */
const GRAZE = 1.5;

/** Triangulates the floor with the cuts as edges. Gives each cut's half-edges in order: none if it is no door. */
export function triangulateWithDoors(
  outlines: Outlines,
  cuts: readonly Segment[],
): { mesh: Subdivision; edgesOfCut: number[][] } {
  const finder = new JambFinder(outlines);
  const spansOfCut = cuts.map((cut) => finder.spansOf(cut));
  const { outlines: finer, cornerOf } = addCorners(outlines, spansOfCut.flat(2));
  const { mesh, vertexOf } = triangulate(finer);
  const inserter = new EdgeInserter(mesh);
  const edgesOfCut = spansOfCut.map((spans) =>
    insertDoor(
      mesh,
      inserter,
      spans.map((span) => span.map((jamb) => vertexOf[cornerOf.get(jamb) as number])),
    ),
  );

  const sides = labelRooms(mesh);
  const partsRooms = (e: number): boolean => sides[e] !== sides[e ^ 1];
  for (const e of edgesOfCut.flat()) if (!partsRooms(e)) release(mesh, e);
  return { mesh, edgesOfCut: edgesOfCut.map((edges) => edges.filter(partsRooms)) };
}

/** Inserts all the spans of one cut, or none. */
function insertDoor(mesh: Subdivision, inserter: EdgeInserter, spans: readonly number[][]): number[] {
  const edges: number[] = [];
  const join = (a: number, b: number): boolean => {
    if (a === b) return true;
    const via = inserter.firstInTheWay(a, b);
    if (via !== b) return isGrazed(mesh, a, b, via) && join(a, via) && join(via, b);
    const spoke = inserter.spokeToward(a, b);
    const exists = mesh.origin[spoke ^ 1] === b;
    const kind = mesh.kind[exists ? spoke : mesh.next[spoke]];
    if (kind === INNER) edges.push(inserter.insert(a, b, DOOR, DOOR));
    return kind !== DOOR;
  };
  if (spans.every(([a, b]) => join(a, b))) return edges;
  for (const e of edges) release(mesh, e);
  return [];
}

/** Whether a vertex is close beside a→b. Both legs through it are then shorter than a→b, so bending ends. */
function isGrazed(mesh: Subdivision, a: number, b: number, via: number): boolean {
  const length = mesh.distance(a, b);
  const between = Math.max(mesh.distance(a, via), mesh.distance(via, b)) < length;
  return between && Math.abs(mesh.orient(a, b, via)) <= GRAZE * length;
}

function release(mesh: Subdivision, e: number): void {
  mesh.kind[e] = INNER;
  mesh.kind[e ^ 1] = INNER;
}

/** A label for each half-edge. Two on the floor have the same one if a way with no door joins their faces. */
export function labelRooms(mesh: Subdivision): Int32Array {
  const sets = new DisjointSets(mesh.halfEdgeCount);
  for (let e = 0; e < mesh.halfEdgeCount; e++) {
    if (mesh.isOnFloor(e)) sets.join(e, mesh.next[e]);
    if (mesh.kind[e] === INNER) sets.join(e, e ^ 1);
  }
  return sets.label().labels;
}
