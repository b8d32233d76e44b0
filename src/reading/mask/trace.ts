import { IntList } from "../../base/int-list.js";
import type { Runs } from "./runs.js";

/** Closed outlines on the lattice (pixel units, y up), each with the floor on its left. */
export interface Outlines<Numbers = Int32Array> {
  /** Outline `i` has the corners `start[i]` to `start[i + 1] − 1`. */
  readonly start: Int32Array;
  readonly x: Numbers;
  readonly y: Numbers;
}

export interface TracedOutlines extends Outlines {
  readonly height: number;
  /** Corners by position: those on the lattice line y are entries `lineStart[height − y]` onward, by rising x. */
  readonly lineStart: Int32Array;
  readonly sortedX: Int32Array;
  readonly sortedCorner: Int32Array;
}

/**
 * Follows the floor's edge along pixel sides, by comparing each row's runs with the row above. Where two wall
 * pixels meet at a corner, each outline turns there around its own floor pixel: the point occurs twice.
 */
export function traceOutlines({ width, height, rowStart, xs }: Runs): TracedOutlines {
  const cornerX = new IntList(1024);
  const cornerY = new IntList(1024);
  const next = new IntList(1024);
  const lineStart = new Int32Array(height + 2);
  // For each end of a run in the row above, and in the row below: the corner at the top of its vertical side.
  let topsAbove = new Int32Array(width + 2);
  let topsBelow = new Int32Array(width + 2);

  for (let line = 0; line <= height; line++) {
    const firstAbove = line > 0 ? rowStart[line - 1] : 0;
    const split = rowStart[line];
    const end = line < height ? rowStart[line + 1] : split;
    let unpaired = -1;
    let count = next.length;
    if (count + end - firstAbove > next.data.length)
      for (const list of [cornerX, cornerY, next]) list.reserve(end - firstAbove);
    for (let above = firstAbove, below = split; above < split || below < end; ) {
      const xAbove = above < split ? xs[above] : width + 1;
      const xBelow = below < end ? xs[below] : width + 1;
      if (xAbove === xBelow && (above & 1) === (below & 1)) {
        topsBelow[below++ - split] = topsAbove[above++ - firstAbove];
        continue;
      }
      const corner = count++;
      cornerX.data[corner] = Math.min(xAbove, xBelow);
      cornerY.data[corner] = height - line;
      // The outline runs down the start of a run and up its end. At one x, the end of a run comes first.
      let arrives: boolean;
      if (xAbove < xBelow || (xAbove === xBelow && above & 1)) {
        const top = topsAbove[above - firstAbove];
        arrives = (above++ & 1) === 0;
        if (arrives) next.data[top] = corner;
        else next.data[corner] = top;
      } else {
        topsBelow[below - split] = corner;
        arrives = (below++ & 1) === 1;
      }
      // Along a line, corners pair up into horizontal sides.
      if (unpaired < 0) unpaired = corner;
      else {
        if (arrives) next.data[corner] = unpaired;
        else next.data[unpaired] = corner;
        unpaired = -1;
      }
    }
    const spare = topsAbove;
    topsAbove = topsBelow;
    topsBelow = spare;
    lineStart[line + 1] = cornerX.length = cornerY.length = next.length = count;
  }
  return { height, lineStart, sortedX: cornerX.view(), ...linkCorners(cornerX.view(), cornerY.view(), next.view()) };
}

function linkCorners(
  cornerX: Int32Array,
  cornerY: Int32Array,
  next: Int32Array,
): Outlines & { sortedCorner: Int32Array } {
  const x = new Int32Array(next.length);
  const y = new Int32Array(next.length);
  const sortedCorner = new Int32Array(next.length).fill(-1);
  const start = new IntList();
  let count = 0;
  for (let first = 0; first < next.length; first++) {
    if (sortedCorner[first] >= 0) continue;
    start.push(count);
    for (let corner = first; sortedCorner[corner] < 0; corner = next[corner]) {
      x[count] = cornerX[corner];
      y[count] = cornerY[corner];
      sortedCorner[corner] = count++;
    }
  }
  start.push(count);
  return { start: start.view(), x, y, sortedCorner };
}
