// Furniture that is drawn with the walls' pen: a knot of many lines, about as broad as it is long, that touches no wall.
import { sumOf } from "../../base/statistics.js";
import type { Point } from "../../geometry/point.js";
import { middleOf } from "../drawing/strip.js";
import { blobBoxes } from "../mask/blobs.js";
import type { Line } from "../symbols/lines.js";
import { Cells, type Grid } from "./grid.js";
import type { Solid } from "./solid.js";

/** In metres: from a desk with its chair to a bank of them. A smaller knot may be a column. */
const [SMALLEST, LARGEST] = [0.95, 4];
/** In metres: its area over its length. A piece of wall between two doors is thinner. */
const LEAST_BREADTH = 0.42;
/** A box of four walls has eight lines. */
const LEAST_LINES = 10;
/** The length of its lines over that of the box round it. The bare outline of a wall's corner comes to 1. */
const LEAST_TANGLE = 1.2;
/** In metres: how far from its ink the middle of a line may be. */
const SLACK = 0.08;

/** The lines among `faces` that are furniture. `fixed` are places that only the building has, such as hinges. */
export function furnitureAmong(faces: readonly Line[], { all }: Solid, fixed: readonly Point[], grid: Grid): Set<Line> {
  const islands = new Cells(all, grid, "corners");
  const boxes = blobBoxes(islands.blobs);
  const members = new Map<number, Line[]>();
  for (const line of faces) {
    const island = islands.near(middleOf(line), SLACK);
    if (island < 0) continue;
    const { left, top, right, bottom } = boxes[island];
    const size = Math.max(right - left, bottom - top) * grid.pixel;
    if (
      size > SMALLEST &&
      size < LARGEST &&
      islands.areas[island] > LEAST_BREADTH * size &&
      !members.get(island)?.push(line)
    )
      members.set(island, [line]);
  }
  const holds = (island: number, [x, y]: Point): boolean => {
    const { left, top, right, bottom } = boxes[island];
    const [column, row, slack] = [x / grid.pixel, grid.height - y / grid.pixel, SLACK / grid.pixel];
    return column > left - slack && column < right + slack && row > top - slack && row < bottom + slack;
  };
  const isKnot = (island: number, own: readonly Line[]): boolean => {
    const { left, top, right, bottom } = boxes[island];
    const round = 2 * (right - left + bottom - top) * grid.pixel;
    return own.length >= LEAST_LINES && sumOf(own, ({ length }) => length) > LEAST_TANGLE * round;
  };
  const isGuessed = ({ group }: Line): boolean => group.role === "other" && !group.isNamed;
  return new Set(
    [...members].flatMap(([island, own]) =>
      isKnot(island, own) && own.every(isGuessed) && !fixed.some((place) => holds(island, place)) ? own : [],
    ),
  );
}
