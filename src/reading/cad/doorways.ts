import { median } from "../../base/statistics.js";
import { distance, type Point } from "../../geometry/point.js";
import { cornersOf, placeOn, type Strip, stripBetween } from "../drawing/strip.js";
import { type Swing, tipOf } from "../drawing/swings.js";
import { Bitmap } from "../mask/bitmap.js";
import { subtract } from "../mask/morphology.js";
import { paintConvex } from "../mask/paint.js";
import type { Runs } from "../mask/runs.js";

// In metres.
/** How far a door's symbol may stand off its wall. */
const OFFSET = 0.12;
const THICKEST = 0.9;
const [NARROWEST, WIDEST] = [0.55, 3];

/** Opens the walls under doors that were put on them without a gap being drawn. `slabs` are doors with no swing. */
export function withDoorways(walls: Runs, swings: readonly Swing[], slabs: readonly Strip[], metre: number): Runs {
  const bits = new Bitmap(walls);
  const isWallNear = (line: Strip, along: number): boolean =>
    [-1, 1].some(
      (side) => bits.reach(...placeOn(line, along), -side * line.uy, side * line.ux, OFFSET * metre) < Infinity,
    );

  /** The wall that lies all along a line, through its thickness. */
  const wallAlong = (line: Strip): Strip | undefined => {
    const faces = [0.1, 0.3, 0.5, 0.7, 0.9].map((part) => facesAt(line, part * line.length, bits, metre));
    if (!faces.every((pair) => pair !== undefined)) return undefined;
    const [low, high] = [0, 1].map((k) => median(faces.map((pair) => pair[k])));
    const [x, y] = placeOn(line, 0, (low + high) / 2);
    return high - low < THICKEST * metre ? { ...line, x, y, thickness: high - low } : undefined;
  };
  const tips = (swing: Swing): Point[] => swing.ends.map((end) => tipOf(swing, end));
  const underSwings = swings.flatMap((swing) => {
    const lines = tips(swing).map((tip) => stripBetween([swing.x, swing.y], tip, 0));
    const under = lines.map(wallAlong);
    // An open leaf often lies along a wall, and the door then shuts the other way.
    if (swing.isDrawn[0] !== swing.isDrawn[1]) return under[swing.isDrawn[0] ? 1 : 0] ?? [];
    if (Boolean(under[0]) === Boolean(under[1])) return [];
    const free = under[0] ? 1 : 0;
    const meetsTwin = swings.some(
      (other) => other !== swing && tips(other).some((tip) => distance(tip, tips(swing)[free]) < OFFSET * metre),
    );
    return meetsTwin || isWallNear(lines[free], swing.radius + OFFSET * metre) ? [] : (under[1 - free] ?? []);
  });
  // A sliding leaf may be drawn open, beside its doorway, where the wall then stops.
  const underSlabs = slabs
    .filter(({ length }) => length > NARROWEST * metre && length < WIDEST * metre)
    .filter((slab) => [-0.3 * metre, slab.length + 0.3 * metre].every((along) => isWallNear(slab, along)))
    .flatMap((slab) => wallAlong(slab) ?? []);
  const cuts = [...underSwings, ...underSlabs].map((cut) => cornersOf(cut, 0, 2));
  return subtract(walls, paintConvex(cuts, walls));
}

/** How far to the left of a line the nearest wall starts and ends. */
function facesAt(line: Strip, along: number, walls: Bitmap, metre: number): [number, number] | undefined {
  const [nx, ny] = [-line.uy, line.ux];
  const [right, left] = [-1, 1].map((side) =>
    walls.reach(...placeOn(line, along), side * nx, side * ny, OFFSET * metre),
  );
  if (Math.min(right, left) === Infinity) return undefined;
  const start = left <= right ? left : -right;
  const depth = (side: number): number =>
    walls.depth(...placeOn(line, along, start), side * nx, side * ny, THICKEST * metre);
  return [start - depth(-1) + 0.5, start + depth(1) - 0.5];
}
