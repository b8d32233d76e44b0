import { distance, leftOf, lerp, type Point } from "../../geometry/point.js";
import { packPolygons, pointAt } from "../../geometry/polygons.js";
import type { Ring } from "../../geometry/ring.js";
import { Mesh } from "./mesh.js";

interface Edge {
  readonly from: Point;
  next: Edge;
  previous: Edge;
  twin: Edge | undefined;
  /** The cell of the original mesh that this edge's face is a part of; −1 once the edge is gone. */
  parent: number;
  /** Its number in the finished mesh. */
  id: number;
}

/** A face, by any one of its edges. */
export type Face = Edge;

/**
 * A mesh whose cells can be cut along lines, removed and merged again. A cut adds its vertices to the neighbours
 * too, so the cells go on meeting edge to edge whatever rounding does.
 */
export class EditableMesh {
  /** The face of each original cell, before any cut. */
  readonly faces: Face[];
  private readonly edges: Edge[] = [];
  private readonly epsilon: number;

  constructor(private readonly mesh: Mesh) {
    this.epsilon = mesh.epsilon;
    const edges = Array.from(mesh.cellOf, (cell, e) => this.add(pointAt(mesh.xy, e), cell));
    for (const [e, edge] of edges.entries()) {
      link(edge, edges[mesh.next[e]]);
      edge.twin = mesh.twin[e] < 0 ? undefined : edges[mesh.twin[e]];
    }
    this.faces = Array.from({ length: mesh.cellCount }, (_, cell) => edges[mesh.start[cell]]);
  }

  ring(face: Face): Ring {
    return edgesOf(face).map((edge) => edge.from);
  }

  /** The parts of a face to the left and to the right of a→b. Either may be missing. */
  cut(face: Face, a: Point, b: Point): [left: Face | undefined, right: Face | undefined] {
    const edges = edgesOf(face);
    const sides = edges.map((edge) => leftOf(a, b, edge.from));
    const leftmost = sides.reduce((best, side, i) => (side > sides[best] ? i : best), 0);
    const rightmost = sides.reduce((best, side, i) => (side < sides[best] ? i : best), 0);
    if (sides[leftmost] <= this.epsilon) return [undefined, face];
    if (sides[rightmost] >= -this.epsilon) return [face, undefined];

    // The edge that starts where the boundary, followed from an extreme vertex, comes to the line.
    const crossing = (extreme: number, sign: number): Edge => {
      let i = extreme;
      let k = (i + 1) % edges.length;
      for (; sign * sides[k] > this.epsilon; k = (k + 1) % edges.length) i = k;
      if (sign * sides[k] >= -this.epsilon) return edges[k];
      return this.split(edges[i], lerp(edges[i].from, edges[k].from, sides[i] / (sides[i] - sides[k])));
    };
    const intoRight = crossing(leftmost, 1);
    const intoLeft = crossing(rightmost, -1);
    const [left, right] = [this.add(intoRight.from, face.parent), this.add(intoLeft.from, face.parent)];
    pair(left, right);
    link(intoRight.previous, left);
    link(intoLeft.previous, right);
    link(left, intoLeft);
    link(right, intoRight);
    return [left, right];
  }

  remove(face: Face): void {
    for (const edge of edgesOf(face)) {
      if (edge.twin) edge.twin.twin = undefined;
      edge.parent = -1;
    }
  }

  /** Merges the pieces of each original cell where they are convex together, and numbers what is left. */
  finish(): Mesh {
    let live = this.edges;
    for (let changed = true; changed; ) {
      changed = false;
      for (const edge of live) if (edge.parent >= 0 && this.dissolveStart(edge)) changed = true;
      live = live.filter((edge) => edge.parent >= 0);
      const cuts = live
        .filter((edge) => edge.twin?.parent === edge.parent)
        .map((edge) => ({ edge, length: distance(edge.from, edge.next.from) }));
      for (const { edge } of cuts.sort((a, b) => b.length - a.length))
        if (edge.parent >= 0 && this.mergeAcross(edge)) changed = true;
    }

    const faces: Edge[][] = [];
    let count = 0;
    for (const first of live.sort((a, b) => a.parent - b.parent)) {
      if (first.id >= 0) continue;
      faces.push(edgesOf(first));
      for (const edge of faces[faces.length - 1]) edge.id = count++;
    }
    const polygons = packPolygons(faces.map((face) => face.map((edge) => edge.from)));
    const twin = Int32Array.from(faces.flat(), (edge) => edge.twin?.id ?? -1);
    const parentOf = Int32Array.from(faces, (face) => face[0].parent);
    const { sheets, sheetOf } = this.mesh;
    return new Mesh(polygons, twin, parentOf, this.epsilon, { sheets, sheetOf: parentOf.map((cell) => sheetOf[cell]) });
  }

  private add(from: Point, parent: number): Edge {
    const edge = { from, next: undefined, previous: undefined, twin: undefined, parent, id: -1 } as unknown as Edge;
    this.edges.push(edge);
    return edge;
  }

  /** Returns the second half. */
  private split(edge: Edge, at: Point): Edge {
    const [rest, twinRest] = [edge, edge.twin].map((half) => {
      if (!half) return undefined;
      const second = this.add(at, half.parent);
      link(second, half.next);
      link(half, second);
      return second;
    }) as [Edge, Edge | undefined];
    if (edge.twin && twinRest) {
      pair(rest, edge.twin);
      pair(edge, twinRest);
    }
    return rest;
  }

  /** How far the corner at `b` bulges out of its face; negative if it is dented. */
  private bulge(a: Point, b: Point, c: Point): number {
    const onward = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) > 0;
    const bulge = -leftOf(a, c, b);
    return onward || bulge > this.epsilon ? bulge : -Infinity;
  }

  /** Drops the vertex at an edge's start if it lies straight between two walls, or between two faces alone. */
  private dissolveStart(edge: Edge): boolean {
    const { previous, twin } = edge;
    if (twin ? twin.next !== previous.twin : previous.twin) return false;
    const isTriangle = (side: Edge): boolean => side.next.next.next === side;
    if (isTriangle(edge) || (twin && isTriangle(twin))) return false;
    if (!(Math.abs(this.bulge(previous.from, edge.from, edge.next.from)) <= this.epsilon / 8)) return false;
    link(previous, edge.next);
    edge.parent = -1;
    if (twin) {
      twin.next.parent = -1;
      link(twin, twin.next.next);
      pair(previous, twin);
    }
    return true;
  }

  private mergeAcross(edge: Edge): boolean {
    const twin = edge.twin as Edge;
    const isSpare = (out: Edge, back: Edge): boolean =>
      out.previous.twin !== back.next &&
      this.bulge(out.previous.from, out.from, back.next.next.from) >= -this.epsilon / 8;
    if (!isSpare(edge, twin) || !isSpare(twin, edge)) return false;
    link(edge.previous, twin.next);
    link(twin.previous, edge.next);
    edge.parent = -1;
    twin.parent = -1;
    return true;
  }
}

function link(from: Edge, to: Edge): void {
  from.next = to;
  to.previous = from;
}

function pair(a: Edge, b: Edge): void {
  a.twin = b;
  b.twin = a;
}

function edgesOf(face: Face): Edge[] {
  const edges = [face];
  for (let edge = face.next; edge !== face; edge = edge.next) edges.push(edge);
  return edges;
}
