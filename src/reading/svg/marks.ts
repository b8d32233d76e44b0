// What has been drawn so far.

import type { Point } from "../../geometry/point.js";
import { type Ring, ringContains } from "../../geometry/ring.js";
import { clipAreas, clipStrokes } from "../sheet/clip.js";
import { boxAround } from "../sheet/clip-outline.js";
import { apply, type Matrix } from "../sheet/matrix.js";
import type { Area, Stroke } from "../sheet/sheet.js";
import type { Piece } from "./text-lines.js";
import { type Box, boxOf } from "./transform.js";

/** A mark, with the number of opaque white fills that were drawn before it and so do not hide it. */
export type Stacked<Mark> = Mark & { readonly masksBefore: number };

export class Marks {
  readonly strokes: Stacked<Stroke>[] = [];
  readonly areas: Stacked<Area & { isMask: boolean }>[] = [];
  readonly pieces: Stacked<Piece>[] = [];
  readonly pictures: Area[] = [];

  /** Adds the other marks, or as much of them as lies within the rings. Letters are kept or lost by their middles. */
  add(other: Marks, rings?: readonly Ring[]): void {
    const holds = ([x, y]: Point): boolean => !rings || rings.filter((ring) => ringContains(ring, x, y)).length % 2 > 0;
    const cut = <T extends Area>(areas: T[]): T[] =>
      rings && areas.length > 0 ? clipAreas(areas, rings, "inside") : areas;
    const { strokes, areas, pieces, pictures } = other;
    for (const stroke of rings && strokes.length > 0 ? clipStrokes(strokes, rings, "inside") : strokes)
      this.strokes.push(stroke);
    for (const area of cut(areas)) this.areas.push(area);
    for (const picture of cut(pictures)) this.pictures.push(picture);
    for (const piece of pieces) if (holds(piece.at)) this.pieces.push(piece);
  }

  /** Lets what lies beneath show through the white fills. */
  makeSheer(): this {
    for (const area of this.areas) area.isMask = false;
    return this;
  }

  /** The box around them all, once they are moved by a matrix. */
  boxUnder(m: Matrix): Box {
    const lines = [
      ...this.strokes.map(({ points }) => points),
      ...[...this.areas, ...this.pictures].flatMap(({ rings }) => rings),
      ...this.pieces.map(cornersOf),
    ];
    return lines.length > 0
      ? boxOf(boxAround(lines.map((line) => line.map(([x, y]) => apply(m, x, y)))))
      : [0, 0, 0, 0];
  }
}

function cornersOf({ at: [x, y], along: [ux, uy], width, height }: Piece): Point[] {
  const corner = (on: number, up: number): Point => [x + on * ux - up * uy, y + on * uy + up * ux];
  return [-width / 2, width / 2].flatMap((on) => [corner(on, -height / 2), corner(on, height / 2)]);
}
