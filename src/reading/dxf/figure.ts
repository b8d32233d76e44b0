import type { Point } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import type { Vertex } from "./curves.js";
import type { Placement, Vector } from "./placement.js";
import type { DxfRecord } from "./records.js";

/** A polygon in space. */
export interface Face {
  readonly corners: readonly Vector[];
  /** For the side that starts at each corner. All are shown if this is left out. */
  readonly isHidden?: readonly boolean[];
}

/** What an entity draws, in a plane of its own. */
export interface Figure {
  readonly plane: Placement;
  /** A closed one repeats its first point. */
  readonly paths: readonly (readonly (Point | Vector)[])[];
  /** For each path, the linetype in upper case that it has in place of the entity's. */
  readonly lineTypes?: readonly (string | undefined)[];
  /** Each is filled by the even-odd rule. */
  readonly areas?: readonly (readonly Ring[])[];
  readonly isPattern?: boolean;
  readonly faces?: readonly Face[];
}

/** A point that must be there. `code` is that of x. */
export function pointOf(record: DxfRecord, code: number): Point {
  return [record.number(code), record.number(code + 10)];
}

export function spaceOf(record: DxfRecord, code: number): Vector {
  return [...pointOf(record, code), record.number(code + 20, 0)];
}

/** `start` and `end` are the widths of those that give none. */
export function verticesOf(records: readonly DxfRecord[], start = 0, end = start): Vertex[] {
  return records.map((vertex) => ({
    at: pointOf(vertex, 10),
    bulge: vertex.number(42, 0),
    widths: [vertex.number(40, start), vertex.number(41, end)],
  }));
}
