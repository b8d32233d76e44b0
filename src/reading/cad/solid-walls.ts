import { distance, type Point, type Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { areasIn } from "../drawing/marks.js";
import { placeOn, type Strip, stripBetween } from "../drawing/strip.js";
import { Bitmap } from "../mask/bitmap.js";
import { blobBoxes, findBlobs, keepBlobs } from "../mask/blobs.js";
import { close, complement, dilate, open, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Canvas, centred, type Sheet } from "./canvas.js";

// In metres.
/** Nobody passes between lines that are nearer together. */
const NO_WAY = 0.42;
/** Two lines up to this far apart are one wall if neither has a nearer fellow. */
const THICKEST = 0.75;
/** What the walls' lines shut in is a room only if a square of this side fits. */
const LEAST_ROOM = 0.85;
/** Lines that were meant to meet miss each other by up to this. */
const SLIP = 0.04;

/** Fills walls that are drawn as their faces, whether or not their ends are drawn shut. */
export function solidWalls(
  faces: readonly Segment[],
  areas: readonly (readonly Ring[])[],
  canvas: Canvas,
  sheet: Sheet,
): Runs {
  const { metre } = sheet;
  const lines = canvas.lines(faces).take();
  const bold = new Bitmap(dilate(lines, 1, 0));
  const between = faces.flatMap((face) =>
    distance(...face) > 2 ? fillingsOf(stripBetween(...face, 0), bold, metre) : [],
  );
  const filled = union(lines, canvas.areas([...areas, ...between.map((ring) => [ring])]).take());
  const slip = Math.max(3, Math.round(SLIP * metre));

  const paper = complement(close(filled, slip));
  const cells = findBlobs(paper, "sides");
  const roomy = areasIn(cells, open(paper, Math.round(LEAST_ROOM * metre)));
  const boxes = blobBoxes(cells);
  const rooms = keepBlobs(cells, (cell) => roomy[cell] > 0.1 * cells.areas[cell] || boxes[cell].left === 0);
  return close(centred(complement(rooms)), slip);
}

/** The quadrilaterals between a face and the lines that run beside it. */
function fillingsOf(face: Strip, lines: Bitmap, metre: number): Ring[] {
  const count = Math.ceil(face.length / Math.max(2, 0.04 * metre));
  const step = face.length / count;
  const across = (along: number, side: number, from: number, most: number): number => {
    const [x, y] = placeOn(face, along, side * from);
    const [dx, dy] = [-side * face.uy, side * face.ux];
    const own = lines.depth(x, y, dx, dy, 4);
    // A ray that runs along another line finds nothing.
    return own === 4 ? Infinity : own + 1 + lines.reach(x + (own + 1) * dx, y + (own + 1) * dy, dx, dy, most - own);
  };
  return [-1, 1].flatMap((side) => {
    const depths = Array.from({ length: count }, (_, k) => {
      const along = (k + 0.5) * step;
      const depth = across(along, side, 0, THICKEST * metre);
      if (depth <= NO_WAY * metre || depth === Infinity) return depth;
      const isAlone = Math.min(across(along, -side, 0, NO_WAY * metre), across(along, side, depth, NO_WAY * metre));
      return isAlone === Infinity ? depth : Infinity;
    });
    const rings: Point[][] = [];
    for (let first = 0, end = 1; end <= count; end++) {
      if (Math.abs(depths[end] - depths[first]) <= 1) continue;
      const depth = Math.min(depths[first], depths[end - 1]);
      // The jambs of a door face each other too, but are short for their distance.
      if (depth <= NO_WAY * metre || (end - first) * step > depth) {
        const [from, to] = [first * step, end * step];
        rings.push([
          placeOn(face, from),
          placeOn(face, to),
          placeOn(face, to, side * depth),
          placeOn(face, from, side * depth),
        ]);
      }
      first = end;
    }
    return rings;
  });
}
