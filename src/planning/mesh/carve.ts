import { enlarged } from "../../base/enlarged.js";
import { IntList } from "../../base/int-list.js";
import type { Ring } from "../../geometry/ring.js";
import { EditableMesh } from "./editable-mesh.js";
import type { Mesh } from "./mesh.js";
import { Stencil, widen } from "./stencil.js";

/** A convex, counter-clockwise shape to take out of some cells. Its sides cut in order, so list the main one first. */
interface Cutout {
  readonly ring: Ring;
  readonly cells: Iterable<number>;
}

/** The mesh without the cutouts. Each new cell's parent is the cell that it is a part of, and they come in that order. */
export function carve(mesh: Mesh, cutouts: Iterable<Cutout>): Mesh {
  const carving = new Carving(mesh);
  const stencil = new Stencil();
  for (const { ring, cells } of cutouts) {
    stencil.trace(ring);
    for (const cell of cells) carving.takeOut(stencil, cell);
  }
  return carving.finish();
}

/** A mesh in the course of being carved: the convex pieces that are left of each cell. */
export class Carving {
  private readonly editable: EditableMesh;
  private readonly piecesOf: number[][] = [];
  /** For each piece, one of its edges. */
  private readonly faces = new IntList();
  /** Where each piece starts in `shapes`: its box, and then its ring as it was cut. */
  private readonly shapeAt = new IntList();
  private shapes: Float64Array;

  constructor(private readonly mesh: Mesh) {
    this.editable = new EditableMesh(mesh);
    this.shapes = new Float64Array(8 * mesh.xy.length);
    this.shapeAt.push(0);
    for (let cell = 0; cell < mesh.cellCount; cell++) this.piecesOf.push([this.addPiece(mesh.start[cell])]);
  }

  takeOut(hole: Stencil, cell: number): void {
    const pieces = this.piecesOf[cell];
    const { box } = hole;
    for (let i = pieces.length - 1; i >= 0; i--) {
      const { shapes } = this;
      const piece = pieces[i];
      const at = this.shapeAt.data[piece];
      if (shapes[at] >= box[2] || shapes[at + 2] <= box[0] || shapes[at + 1] >= box[3] || shapes[at + 3] <= box[1])
        continue;
      if (!hole.overlaps(shapes, at + 4, this.shapeAt.data[piece + 1], this.mesh.epsilon)) continue;
      pieces[i] = pieces[pieces.length - 1];
      pieces.pop();
      this.cutRound(hole, this.faces.data[piece], pieces);
    }
  }

  finish(): Mesh {
    return this.editable.finish();
  }

  private cutRound(hole: Stencil, face: number, pieces: number[]): void {
    const { editable } = this;
    let inside = face;
    for (let side = 0; side < hole.count && inside >= 0; side++) {
      // Only the sides that bound the common part cut; the others would make needless pieces.
      if (!hole.boundsOverlap(side, 4 * this.mesh.epsilon)) continue;
      inside = editable.cut(inside, hole, side);
      if (editable.offcut >= 0) pieces.push(this.addPiece(editable.offcut));
    }
    if (inside >= 0) editable.remove(inside);
  }

  private addPiece(face: number): number {
    const { xy, next } = this.editable;
    const at = this.shapeAt.data[this.faces.length];
    let end = at + 4;
    let e = face;
    do {
      if (end + 2 > this.shapes.length) this.shapes = enlarged(this.shapes, 2 * end);
      const { shapes } = this;
      const x = xy[2 * e];
      const y = xy[2 * e + 1];
      if (e === face) {
        shapes[at] = shapes[at + 2] = x;
        shapes[at + 1] = shapes[at + 3] = y;
      } else widen(shapes, at, x, y);
      shapes[end++] = x;
      shapes[end++] = y;
      e = next[e];
    } while (e !== face);
    this.shapeAt.push(end);
    this.faces.push(face);
    return this.faces.length - 1;
  }
}
