import { IntList } from "../../base/int-list.js";
import { firstAbove } from "../../base/search.js";
import type { Runs } from "../../reading/mask/runs.js";
import type { Outlines } from "../../reading/mask/trace.js";

/**
 * Soft edges leave a square corner one pixel short or one pixel over, and each such pixel would cost a sliver
 * of a region. This squares off a post that lacks its corner pixel, and bevels a room's corner that has one too many.
 */
export function tidyCorners({ start, x, y }: Outlines, floor: Runs, tolerance: number): Outlines {
  const result = { start: new IntList(start.length), x: new IntList(x.length), y: new IntList(x.length) };
  const newX = x.slice();
  const newY = y.slice();
  const dropped = new Uint8Array(x.length);
  const room = Math.ceil(tolerance) + 2;

  for (let outline = 0; outline + 1 < start.length; outline++) {
    const first = start[outline];
    const size = start[outline + 1] - first;
    for (let k = 0; k < size && size > 4; k++) {
      const a = first + k;
      const b = first + ((k + 1) % size);
      // The side a→b must be level or upright; (ux, uy) is its direction, and (−uy, ux) is to its left.
      if ((x[a] !== x[b] && y[a] !== y[b]) || Math.abs(x[b] - x[a] + y[b] - y[a]) < 3) continue;
      const ux = Math.sign(x[b] - x[a]);
      const uy = Math.sign(y[b] - y[a]);
      const c = first + ((k + 2) % size);
      const d = first + ((k + 3) % size);
      const e = first + ((k + 4) % size);
      const goes = (from: number, to: number, dx: number, dy: number): boolean =>
        Math.sign(x[to] - x[from]) === dx &&
        Math.sign(y[to] - y[from]) === dy &&
        Math.abs(x[to] - x[from] + y[to] - y[from]) >= 3;

      if (x[c] === x[b] + ux + uy && y[c] === y[b] + uy - ux && goes(c, d, uy, -ux)) {
        if (!isClearAround(floor, x[b] + ux, y[b] + uy, ux - uy, uy + ux, room)) continue;
        newX[b] += ux;
        newY[b] += uy;
        dropped[c] = 1;
      } else if (
        x[c] === x[b] - uy &&
        y[c] === y[b] + ux &&
        x[d] === x[c] + ux &&
        y[d] === y[c] + uy &&
        goes(d, e, -uy, ux)
      ) {
        newX[b] -= ux;
        newY[b] -= uy;
        dropped[c] = 1;
        newX[d] -= uy;
        newY[d] += ux;
      }
    }
    result.start.push(result.x.length);
    for (let i = first; i < first + size; i++) {
      if (dropped[i]) continue;
      result.x.push(newX[i]);
      result.y.push(newY[i]);
    }
  }
  result.start.push(result.x.length);
  return { start: result.start.view(), x: result.x.view(), y: result.y.view() };
}

/** Whether all is floor within `room` of a lattice point, but for the quadrant opposite to (outX, outY). */
function isClearAround(
  { height, rowStart, xs }: Runs,
  x: number,
  y: number,
  outX: number,
  outY: number,
  room: number,
): boolean {
  for (let dy = -room; dy < room; dy++) {
    const row = height - (y + dy) - 1;
    if (row < 0 || row >= height) return false;
    const wholeWidth = dy >= 0 === outY > 0;
    const from = wholeWidth || outX < 0 ? x - room : x;
    const to = wholeWidth || outX > 0 ? x + room : x;
    const after = firstAbove(xs, rowStart[row], rowStart[row + 1], from);
    if (!(after & 1) || xs[after] < to) return false;
  }
  return true;
}
