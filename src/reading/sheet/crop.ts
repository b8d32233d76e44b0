import type { Point } from "../../geometry/point.js";
import { clipAreas, clipStrokes } from "./clip.js";
import type { Sheet } from "./sheet.js";

/** Two opposite corners, in plan coordinates. */
export type Crop = readonly [x0: number, y0: number, x1: number, y1: number];

/** The part of a sheet that lies in a box. */
export function cropSheet(sheet: Sheet, [x0, y0, x1, y1]: Crop): Sheet {
  const box: Point[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  return {
    ...sheet,
    strokes: clipStrokes(sheet.strokes, [box], "inside"),
    areas: clipAreas(sheet.areas, [box], "inside"),
    texts: sheet.texts.filter(({ at: [x, y] }) => (x - x0) * (x - x1) <= 0 && (y - y0) * (y - y1) <= 0),
  };
}
