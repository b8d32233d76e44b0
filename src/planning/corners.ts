import { IntList } from "../base/int-list.js";
import type { Mesh } from "./mesh/mesh.js";

/** A mesh's corners, numbered from 0, so that what a search keeps of each lies close together. */
export class Corners {
  readonly count: number;
  /** The mesh's vertex of each corner. */
  readonly vertexOf: Int32Array;
  /** For each edge, the corner at its start, or −1. */
  readonly cornerAt: Int32Array;
  readonly xy: Float64Array;
  /** For each corner, x and y along the wall that starts there, and back along the one that ends there. */
  readonly walls: Float64Array;

  constructor(mesh: Mesh) {
    const { xy, next, wallBefore } = mesh;
    const vertices = new IntList();
    const cornerAt = new Int32Array(next.length).fill(-1);
    for (let e = 0; e < next.length; e++) {
      if (!mesh.isCorner[e]) continue;
      cornerAt[e] = vertices.length;
      vertices.push(e);
    }
    for (let e = 0; e < next.length; e++) cornerAt[e] = cornerAt[mesh.vertexOf[e]];
    this.cornerAt = cornerAt;
    this.count = vertices.length;
    this.vertexOf = vertices.view();
    this.xy = new Float64Array(2 * this.count);
    this.walls = new Float64Array(4 * this.count);
    for (let corner = 0; corner < this.count; corner++)
      for (let axis = 0; axis < 2; axis++) {
        const vertex = this.vertexOf[corner];
        this.xy[2 * corner + axis] = xy[2 * vertex + axis];
        this.walls[4 * corner + axis] = xy[2 * next[vertex] + axis] - xy[2 * vertex + axis];
        this.walls[4 * corner + 2 + axis] = xy[2 * wallBefore[vertex] + axis] - xy[2 * vertex + axis];
      }
  }
}
