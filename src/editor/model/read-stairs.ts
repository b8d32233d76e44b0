// Stairs that were read from a plan, and were misread: a row of desks has treads too, and true treads may pass for wall.
import { convexPieces } from "../../geometry/convex-pieces.js";
import type { Point } from "../../geometry/point.js";
import { centroidOf, distanceToEdge, type Ring, signedArea } from "../../geometry/ring.js";
import type { Door, Doubt } from "../../graph/graph-data.js";
import type { Edit } from "../../meshing/storeys/design.js";
import { LANDING } from "../../meshing/storeys/shut-stairs.js";
import { newMark } from "./building.js";
import type { StoreyView } from "./storey-view.js";
import type { Fix } from "./taking-in.js";

/** The centroid of a stair that turns a corner may lie outside it. */
function middleOf(ring: Ring): Point {
  return centroidOf(convexPieces(ring).toSorted((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)))[0]);
}

export function denialOf(view: StoreyView, stair: Ring): Edit {
  return { at: newMark(), kind: "noStair", point: view.round(middleOf(stair)) };
}

/** For a doubt about an upper floor's exit: to be rid of the stair that gave it, and of all that are doubted alike. */
export function denials(view: StoreyView, doubt: Doubt, edits: readonly Edit[]): Fix[] {
  const read = view.symbols
    .filter(({ kind, polygon }) => kind === "stair" && view.readStairAt(middleOf(polygon), edits))
    .map(({ polygon }) => polygon);
  const stairAt = ({ at }: Doubt): Ring[] =>
    read
      .filter((ring) => view.doorNear(at, view.doorWidth / 2)?.exit && distanceToEdge(ring, at) < view.doorWidth)
      .sort((a, b) => distanceToEdge(a, at) - distanceToEdge(b, at))
      .slice(0, 1);
  const own = view.plan.isUpper ? stairAt(doubt) : [];
  if (own.length === 0) return [];
  const all = [...new Set(view.graph.doubts.filter(({ message }) => message === doubt.message).flatMap(stairAt))];
  const fix = (label: string, outlines: Ring[]): Fix => ({
    label,
    outlines,
    edits: outlines.map((ring) => denialOf(view, ring)),
  });
  return [fix("It is no stair", own), ...(all.length > 1 ? [fix(`All ${all.length} like it are no stairs`, all)] : [])];
}

/** Makes an exit of an inner door. The room behind it, which is the one nearer to a stair or else the smaller, is no floor then. */
export function intoStairwell(view: StoreyView, { rooms, segment }: Door): Edit[] {
  const stairs = view.symbols.filter(({ kind }) => kind === "stair");
  const [landing] = rooms
    .flatMap((room) => {
      const at = view.scene.rooms[room].spot?.at;
      const gap = at && Math.min(LANDING * view.doorWidth, ...stairs.map(({ polygon }) => distanceToEdge(polygon, at)));
      return at ? [{ at, gap: Number(gap), area: view.graph.rooms[room].area }] : [];
    })
    .sort((a, b) => a.gap - b.gap || a.area - b.area);
  const exit: Edit = { at: newMark(), kind: "exit", line: [view.round(segment[0]), view.round(segment[1])] };
  return landing ? [{ at: newMark(), kind: "void", point: view.round(landing.at) }, exit] : [exit];
}
