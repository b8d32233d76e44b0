import { norm } from "../../geometry/point.js";
import type { Source } from "../../planning/field-builder.js";
import type { Space } from "../../planning/space.js";

/** The directions in which a bend's width is measured, from square to the way out toward the way in, in radians. */
const FAN = [-0.5, 0, 0.5, 1, Math.PI / 2];
/** In strides: the widest bend that is told from a wider one, and how far beyond its mouth another stream is looked for. */
const WIDEST = 16;
const OPPOSITE = 4;

/** A corner that a way turns round. */
export interface Bend {
  /** The circle through the first and the last of its waypoints. */
  readonly pivotX: number;
  readonly pivotY: number;
  readonly radius: number;
  /** The direction in which the way goes on. */
  readonly outX: number;
  readonly outY: number;
  /** 1 for a turn to the left, −1 for one to the right. */
  readonly hand: number;
  /** The least room that it leaves for the centres of those who pass. */
  readonly width: number;
  /** The floor from which others could turn into the same mouth the other way, as at a T: its near end, and its length. */
  readonly oppositeX: number;
  readonly oppositeY: number;
  readonly opposite: number;
}

/** Measures the bend at a waypoint. None if the way ends there. */
export function measureBend({ mesh, sight }: Space, corner: Source, stride: number): Bend | undefined {
  // A corner is a few short chords, so the way out of it is the first long stretch.
  let [last, outX, outY] = [corner, 0, 0];
  for (let next = corner.onward; next !== undefined; next = next.onward) {
    const along = (last.x - next.x) * next.sideX + (last.y - next.y) * next.sideY;
    [outX, outY] = [next.x + along * next.sideX - last.x, next.y + along * next.sideY - last.y];
    if (norm(outX, outY) >= stride / 2 || next.onward === undefined) break;
    last = next;
  }
  const length = norm(outX, outY);
  if (length === 0 || last.corner < 0) return undefined;
  [outX, outY] = [outX / length, outY / length];
  // Both walls of the corner lie on the inside of the turn.
  const side = (e: number): number => outX * (mesh.xy[2 * e + 1] - last.y) - outY * (mesh.xy[2 * e] - last.x);
  const hand = Math.sign(side(mesh.next[last.corner]) + side(mesh.wallBefore[last.corner]));
  const [awayX, awayY] = [hand * outY, -hand * outX];
  // A little before the corner too, as a ray that runs along an edge of the mesh would stop at once.
  const [x, y] = [last.x + stride * (0.05 * awayX - 0.01 * outX), last.y + stride * (0.05 * awayY - 0.01 * outY)];
  const cell = sight.walk(last.cell, last.x, last.y, x, y);
  if (cell < 0 || hand === 0) return undefined;
  const width = Math.min(
    ...FAN.map((angle) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return sight.cast(cell, x, y, awayX * cos - outX * sin, awayY * cos - outY * sin, WIDEST * stride);
    }),
  );
  const mouth = sight.cast(cell, x, y, awayX, awayY, WIDEST * stride);
  const back = 0.99 * sight.cast(cell, x, y, -outX, -outY, stride);
  const [fromX, fromY] = [x - back * outX, y - back * outY];
  const opposite = Math.max(
    0,
    sight.cast(sight.lastCell, fromX, fromY, awayX, awayY, mouth + OPPOSITE * stride) - mouth,
  );
  return {
    pivotX: (corner.x + last.x) / 2,
    pivotY: (corner.y + last.y) / 2,
    radius: norm(last.x - corner.x, last.y - corner.y) / 2,
    outX,
    outY,
    hand,
    width,
    oppositeX: fromX + mouth * awayX,
    oppositeY: fromY + mouth * awayY,
    opposite,
  };
}
