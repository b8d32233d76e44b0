import { convexIntersection } from "../../geometry/clip.js";
import { leftOf } from "../../geometry/point.js";
import { type Ring, sidesOf } from "../../geometry/ring.js";
import { EditableMesh, type Face } from "./editable-mesh.js";
import type { Mesh } from "./mesh.js";

/** A convex, counter-clockwise shape to take out of some cells. Its sides cut in order, so list the main one first. */
export interface Cutout {
  readonly ring: Ring;
  readonly cells: Iterable<number>;
}

interface Boxed {
  readonly ring: Ring;
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** The mesh without the cutouts. Each new cell's parent is the cell that it is a part of, and they come in that order. */
export function carve(mesh: Mesh, cutouts: Iterable<Cutout>): Mesh {
  const editable = new EditableMesh(mesh);
  const piece = (face: Face): { face: Face; shape: Boxed } => ({ face, shape: boxed(editable.ring(face)) });
  const pieces = editable.faces.map((face) => [piece(face)]);
  for (const cutout of cutouts) {
    const hole = boxed(cutout.ring);
    for (const cell of cutout.cells) {
      const list = pieces[cell];
      for (let i = list.length - 1; i >= 0; i--) {
        const { face, shape } = list[i];
        if (shape.minX >= hole.maxX || shape.maxX <= hole.minX || shape.minY >= hole.maxY || shape.maxY <= hole.minY)
          continue;
        const common = convexIntersection(shape.ring, hole.ring, mesh.epsilon);
        if (common.length === 0) continue;
        list[i] = list[list.length - 1];
        list.pop();
        let inside: Face | undefined = face;
        // Only the sides that bound the common part cut; the others would make needless pieces.
        for (const [a, b] of sidesOf(hole.ring)) {
          if (!inside || common.every((point) => leftOf(a, b, point) > 4 * mesh.epsilon)) continue;
          const [left, right] = editable.cut(inside, a, b);
          if (right) list.push(piece(right));
          inside = left;
        }
        if (inside) editable.remove(inside);
      }
    }
  }
  return editable.finish();
}

function boxed(ring: Ring): Boxed {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of ring) {
    minX = Math.min(minX, point[0]);
    minY = Math.min(minY, point[1]);
    maxX = Math.max(maxX, point[0]);
    maxY = Math.max(maxY, point[1]);
  }
  return { ring, minX, minY, maxX, maxY };
}
