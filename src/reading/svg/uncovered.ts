// What the opaque white fills of an SVG leave of the marks that were drawn before them.
import type { Bounds } from "../../geometry/point.js";
import { Masks, TOO_MANY_MASKS } from "../sheet/masks.js";
import { type Area, NO_LAYER, type Stroke } from "../sheet/sheet.js";
import type { Marks, Stacked } from "./marks.js";
import type { Scene } from "./scene.js";
import type { Piece } from "./text-lines.js";

/** An SVG's units may be of any size, so its page is taken to be this many points long, as A3 paper about is. */
const PAGE_POINTS = 1000;
/** Letters are hidden if they are covered at all of these shares of their length, from their middle. */
const PROBES = [-1 / 3, 0, 1 / 3];

export function uncovered(
  scene: Scene,
  marks: Marks,
  page: Bounds,
): { strokes: Stroke[]; areas: Area[]; pieces: Piece[] } {
  const masks = new Masks(page, Math.max(page.maxX - page.minX, page.maxY - page.minY) / PAGE_POINTS);
  // Clips have removed some of the fills that were counted. This gives the number of those left, for each count.
  const kept = [0];
  for (const { rings, isMask, masksBefore } of marks.areas) {
    if (!isMask) continue;
    while (kept.length <= masksBefore) kept.push(masks.count);
    masks.add(rings);
  }
  const from = (masksBefore: number): number => kept[masksBefore] ?? masks.count;
  const isHidden = ({ at: [x, y], along: [ux, uy], width, masksBefore }: Stacked<Piece>): boolean =>
    PROBES.every((share) => masks.hides([x + share * width * ux, y + share * width * uy], from(masksBefore)));

  const pieces = marks.pieces.filter((piece) => !isHidden(piece));
  const strokes = marks.strokes.flatMap(({ points, pen, origin, masksBefore }) =>
    masks.leftOfStroke({ points, pen, origin }, from(masksBefore)),
  );
  const areas = marks.areas.flatMap(({ rings, fill, origin, masksBefore }) =>
    masks.leftOfArea({ rings, fill, origin }, from(masksBefore)),
  );
  if (masks.gaveUp) scene.skip(TOO_MANY_MASKS, { origin: NO_LAYER, isWanted: true }, masks.count);
  return { strokes, areas, pieces };
}
