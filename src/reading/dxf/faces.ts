// The entities that are surfaces in space.
import type { Entity } from "./document.js";
import { type Face, type Figure, spaceOf } from "./figure.js";
import { IN_PLACE, type Vector } from "./placement.js";
import { type DxfRecord, damagedDxf } from "./records.js";

const surface = (faces: Face[]): Figure => ({ plane: IN_PLACE, paths: [], faces });

function cornersAt(indices: readonly number[], all: readonly Vector[], record: DxfRecord): Vector[] {
  const corners = indices.map((index) => all[index]);
  if (!corners.every(Boolean)) throw damagedDxf(`${record.place} names a corner that its mesh lacks`);
  return corners;
}

export function face({ record }: Entity): Figure {
  const corners = [10, 11, 12, record.has(13) ? 13 : 12].map((code) => spaceOf(record, code));
  return surface([{ corners, isHidden: corners.map((_, side) => record.hasFlag(1 << side)) }]);
}

/** Its vertices are corners, or faces that number their corners from 1. A negative number hides a side. */
export function polyfaceMesh({ parts }: Entity): Figure {
  const all = parts.filter((part) => !part.has(71)).map((part) => spaceOf(part, 10));
  return surface(
    parts
      .filter((part) => part.has(71))
      .map((part) => {
        const numbers = [71, 72, 73, 74].map((code) => part.number(code, 0)).filter(Boolean);
        const corners = cornersAt(
          numbers.map((number) => Math.abs(number) - 1),
          all,
          part,
        );
        return { corners, isHidden: numbers.map((number) => number < 0) };
      }),
  );
}

/** A grid of vertices, row by row, which may be closed either way. */
export function polygonMesh(record: DxfRecord, vertices: readonly DxfRecord[]): Figure {
  const [JOINS_ROWS, IS_SMOOTHED, JOINS_COLUMNS] = [1, 4, 32];
  const all = vertices.map((vertex) => spaceOf(vertex, 10));
  const columns = Math.max(
    1,
    Math.floor((record.hasFlag(IS_SMOOTHED) && record.number(74, 0)) || record.number(72, 1)),
  );
  const rows = Math.floor(all.length / columns);
  const at = (row: number, column: number): Vector => all[(row % rows) * columns + (column % columns)];
  const faces: Face[] = [];
  for (let row = 0; row < (record.hasFlag(JOINS_ROWS) ? rows : rows - 1); row++)
    for (let column = 0; column < (record.hasFlag(JOINS_COLUMNS) ? columns : columns - 1); column++)
      faces.push({ corners: [at(row, column), at(row, column + 1), at(row + 1, column + 1), at(row + 1, column)] });
  return surface(faces);
}

/** A MESH, before any smoothing. Each face is listed as the number of its corners, and then their indices. */
export function mesh({ record }: Entity): Figure {
  const all = record
    .split(93)[0]
    .split(10)
    .slice(1)
    .map((vertex) => spaceOf(vertex, 10));
  const listed = record.split(93)[1];
  const list = listed?.split(94)[0].numbers(90).slice(0, listed.number(93)) ?? [];
  const faces: Face[] = [];
  for (let at = 0; list[at] > 0; at += list[at] + 1)
    faces.push({ corners: cornersAt(list.slice(at + 1, at + 1 + list[at]), all, record) });
  return surface(faces);
}
