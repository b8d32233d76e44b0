// Where walls stop, and the way that each points. All is in metres.
import type { Point } from "../../geometry/point.js";
import { placeOn, type Strip } from "../drawing/strip.js";
import type { Line } from "../symbols/lines.js";
import type { Probe } from "./grid.js";
import { THICKEST_WALL } from "./pairs.js";

/** Its length is 0. */
export interface WallEnd extends Strip {
  /** 1 for the free end of a wall, and a half for a corner or a pilaster. */
  readonly jamb: number;
  /** Whether it is one side of a column, and no wall runs on behind it. */
  readonly isPost: boolean;
}

/** In metres: how far a face may stop short of its wall's end, and how far behind the end its thickness is taken. */
const [SHORT_OF_END, BEHIND] = [0.08, 0.025];
/** In metres: the corner of a block has at least this much wall behind it. With less, it is the side of a wall's end. */
const LEAST_CORNER = 0.4;
/** In metres: the thickness of a gap that starts at a corner. */
const CORNER_THICKNESS = 0.1;
/** As a share of its thickness: a wall's end stands out this far, where a pilaster does not. */
const LEAST_STUB = 0.6;
/** In metres: both faces of a wall lead to one end, to within this. */
const SAME_END = 0.07;

export function endsOf(faces: readonly Line[], all: Probe, thick: Probe): WallEnd[] {
  const ends = new Map<string, WallEnd>();
  for (const face of faces)
    for (const way of [-1, 1]) {
      if (face.length < 2 * BEHIND) continue;
      const [ux, uy, [x, y]] = [way * face.ux, way * face.uy, way > 0 ? face.to : face.from];
      const ahead = { x, y, ux, uy, length: 0, thickness: 0 };
      for (const walls of [thick, all]) {
        const inside = [0, -1, 1]
          .map((side) => placeOn(ahead, -BEHIND - walls.pixel / 2, side * walls.pixel))
          .find((at) => walls.has(at));
        if (!inside) continue;
        const end = endAt(inside, ux, uy, walls);
        if (end) ends.set([end.x / SAME_END, end.y / SAME_END, 2 * ux, 2 * uy].map(Math.round).join(), end);
        break;
      }
    }
  return [...ends.values()];
}

/** The end of the wall that holds a place, if it stops just ahead. */
export function endAt(inside: Point, ux: number, uy: number, walls: Probe): WallEnd | undefined {
  const onward = walls.depth(inside, ux, uy, 2 * (SHORT_OF_END + walls.pixel));
  if (onward > SHORT_OF_END + 2 * walls.pixel) return undefined;
  const axis = { x: inside[0], y: inside[1], ux, uy, length: 0, thickness: 0 };
  const sidesAt = (at: Point): number[] =>
    [1, -1].map((side) => walls.depth(at, -side * uy, side * ux, THICKEST_WALL + walls.pixel));
  const [left, right] = sidesAt(inside);
  const thickness = left + right;
  const behind = walls.depth(inside, -ux, -uy, THICKEST_WALL + walls.pixel) + onward;
  if (thickness < THICKEST_WALL) {
    const root = placeOn(axis, onward - Math.max(LEAST_STUB * thickness, 2 * BEHIND), (left - right) / 2);
    if (!walls.has(root)) return undefined;
    const [rootLeft, rootRight] = sidesAt(root);
    const [x, y] = placeOn(axis, onward, (left - right) / 2);
    return {
      x,
      y,
      ux,
      uy,
      length: 0,
      thickness,
      jamb: rootLeft + rootRight < THICKEST_WALL ? 1 : 0.5,
      isPost: behind < THICKEST_WALL && behind < 2 * thickness,
    };
  }
  if (Math.min(left, right) > THICKEST_WALL / 2 || behind < LEAST_CORNER) return undefined;
  const [x, y] = placeOn(axis, onward, left < right ? left - CORNER_THICKNESS / 2 : CORNER_THICKNESS / 2 - right);
  return { x, y, ux, uy, length: 0, thickness: CORNER_THICKNESS, jamb: 0.5, isPost: false };
}
