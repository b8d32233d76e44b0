import { distance, distanceToSegment, type Point, type Segment } from "../../geometry/point.js";
import type { Ring } from "../../geometry/ring.js";
import { areasIn } from "../drawing/marks.js";
import { alongOf, asideOf, placeOn, type Strip, StripIndex, stripBetween } from "../drawing/strip.js";
import { Bitmap } from "../mask/bitmap.js";
import { blobBoxes, findBlobs, keepBlobs } from "../mask/blobs.js";
import { close, complement, dilate, open, union } from "../mask/morphology.js";
import type { Runs } from "../mask/runs.js";
import { type Canvas, centred, type Sheet } from "./canvas.js";

// In metres.
/** Nobody passes between lines that are nearer together. */
const NO_WAY = 0.36;
/** Two lines that stop side by side, up to this far apart, are the faces of one wall. */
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
  const lines = canvas.lines(faces).lines(capsOf(faces, metre)).take();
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

/** The lines that would shut the ends of walls whose two faces just stop. */
export function capsOf(faces: readonly Segment[], metre: number): Segment[] {
  const slip = Math.max(2, SLIP * metre);
  const all = new StripIndex(
    slip,
    faces.map((face) => ({ ...stripBetween(...face, 0), face })),
  );
  const stopsAt = (face: Segment, end: Point): boolean =>
    all.near(end).every((other) => other.face === face || distanceToSegment(...other.face, end) > slip);
  const ends = faces
    .filter((face) => distance(...face) > 2 * slip)
    .flatMap((face) =>
      [0, 1].flatMap((k) => (stopsAt(face, face[k]) ? { ...stripBetween(face[k], face[1 - k], 0), length: 0 } : [])),
    );
  const index = new StripIndex(THICKEST * metre, ends);
  return ends.flatMap((end) =>
    index.near([end.x, end.y]).flatMap((other): Segment[] => {
      const [at, isAlike]: [Point, boolean] = [[other.x, other.y], end.ux * other.ux + end.uy * other.uy > 0.98];
      const aside = asideOf(end, at);
      return isAlike && aside > 0 && aside < THICKEST * metre && Math.abs(alongOf(end, at)) < slip
        ? [[[end.x, end.y], at]]
        : [];
    }),
  );
}

/** The quadrilaterals between a face and the lines that run close beside it. */
function fillingsOf(face: Strip, lines: Bitmap, metre: number): Ring[] {
  const count = Math.ceil(face.length / Math.max(2, SLIP * metre));
  const step = face.length / count;
  return [-1, 1].flatMap((side) => {
    const [dx, dy] = [-side * face.uy, side * face.ux];
    const depths = Array.from({ length: count }, (_, k) => {
      const [x, y] = placeOn(face, (k + 0.5) * step);
      const clear = lines.depth(x, y, dx, dy, 4) + 1;
      // A ray that runs along another line finds nothing.
      return clear > 4 ? Infinity : clear + lines.reach(x + clear * dx, y + clear * dy, dx, dy, NO_WAY * metre - clear);
    });
    const rings: Ring[] = [];
    for (let first = 0, end = 1; end <= count; end++) {
      if (Math.abs(depths[end] - depths[first]) <= 1) continue;
      const [from, to, aside] = [first * step, end * step, side * Math.min(depths[first], depths[end - 1])];
      if (Number.isFinite(aside))
        rings.push([placeOn(face, from), placeOn(face, to), placeOn(face, to, aside), placeOn(face, from, aside)]);
      first = end;
    }
    return rings;
  });
}
