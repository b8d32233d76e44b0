import { firstAbove } from "../../base/search.js";
import { norm } from "../../geometry/point.js";
import type { TracedOutlines } from "../../reading/mask/trace.js";

/** How far, in pixels, an edge stays from the centre of every wall pixel. */
const CENTRE_MARGIN = 0.1;

/**
 * Finds the straight edges that may replace stretches of one outline. A shortcut keeps within the tolerance of
 * the stretch, leaves the centre of every wall pixel on its right, and passes over no other corner. The last
 * rule is Saalfeld's (1999): with it no two outlines come to cross or touch, so no gap closes.
 */
export class Shortcuts {
  /** The outline, twice over, so that a stretch can run past its first corner. */
  readonly x: Int32Array;
  readonly y: Int32Array;
  private first = 0;
  private size = 0;
  /** Filled by `findCandidates`. */
  readonly candidates: Int32Array;

  constructor(
    private readonly outlines: TracedOutlines,
    private readonly tolerance: number,
  ) {
    const { start } = outlines;
    let longest = 0;
    for (let i = 1; i < start.length; i++) longest = Math.max(longest, start[i] - start[i - 1]);
    this.x = new Int32Array(2 * longest + 4);
    this.y = new Int32Array(2 * longest + 4);
    this.candidates = new Int32Array(longest + 1);
  }

  /** Turns to another outline and returns its number of corners. */
  load(outline: number): number {
    const { start, x, y } = this.outlines;
    const first = start[outline];
    const size = start[outline + 1] - first;
    for (let i = 0, k = 0; i < 2 * size + 4; i++, k = k + 1 === size ? 0 : k + 1) {
      this.x[i] = x[first + k];
      this.y[i] = y[first + k];
    }
    this.first = first;
    this.size = size;
    return size;
  }

  /** The corner `limit` if one edge can reach it from the corner `from`; else a far one before it. */
  reach(from: number, limit: number): number {
    if (limit === from + 1 || this.allows(from, limit)) return limit;
    for (let n = this.findCandidates(from, limit), back = 1; n > 0; n -= back, back *= 2) {
      const to = this.candidates[n - 1];
      if (this.allows(from, to)) return to;
    }
    return from + 1;
  }

  /**
   * Narrows a cone of directions corner by corner, and lists the corners that lie in it when it gets to them.
   * It looks at this outline alone, so `reach` has the last word.
   */
  findCandidates(from: number, limit: number): number {
    const { x, y, tolerance, candidates } = this;
    // Directions are slopes to the left of the first side, whose own direction is (ux, uy).
    const ux = Math.sign(x[from + 1] - x[from]);
    const uy = Math.sign(y[from + 1] - y[from]);
    let low = -1;
    let high = Infinity;
    let farthest = 0;
    let count = 0;
    let lastAhead = 0;
    let lastLeft = 0;
    for (let i = from + 1; i <= limit; i++) {
      const ahead = (x[i] - x[from]) * ux + (y[i] - y[from]) * uy;
      const left = (y[i] - y[from]) * ux - (x[i] - x[from]) * uy;
      const squared = ahead * ahead + left * left;
      const away = Math.sqrt(squared);
      if (away < farthest - tolerance) break;
      farthest = Math.max(farthest, away);

      // The centres of the first and the last wall pixel along this side.
      const stepAhead = Math.sign(ahead - lastAhead) / 2;
      const stepLeft = Math.sign(left - lastLeft) / 2;
      low = Math.max(low, slopePast(lastAhead + stepAhead + stepLeft, lastLeft + stepLeft - stepAhead));
      low = Math.max(low, slopePast(ahead - stepAhead + stepLeft, left - stepLeft - stepAhead));
      if (away > tolerance) {
        const tangent = Math.sqrt(squared - tolerance * tolerance);
        const highAhead = ahead * tangent - left * tolerance;
        if (highAhead > 0) high = Math.min(high, (left * tangent + ahead * tolerance) / highAhead);
      }
      if (low > high) break;
      if (i > from + 1 && ahead > 0 && left >= low * ahead && left <= high * ahead) candidates[count++] = i;
      lastAhead = ahead;
      lastLeft = left;
    }
    return count;
  }

  private allows(from: number, to: number): boolean {
    return this.staysClose(from, to) && !this.passesOverCorner(from, to);
  }

  private staysClose(from: number, to: number): boolean {
    const { x, y } = this;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const length = norm(dx, dy);
    const most = this.tolerance * length;
    const margin = -CENTRE_MARGIN * length * 0.999;
    let before = 0;
    for (let i = from + 1; i <= to; i++) {
      const side = dx * (y[i] - y[from]) - dy * (x[i] - x[from]);
      if (Math.abs(side) > most) return false;
      const sx = Math.sign(x[i] - x[i - 1]) / 2;
      const sy = Math.sign(y[i] - y[i - 1]) / 2;
      const along = dx * sy - dy * sx;
      const across = -dx * sx - dy * sy;
      if (before + along + across > margin || side - along + across > margin) return false;
      before = side;
    }
    return true;
  }

  private passesOverCorner(from: number, to: number): boolean {
    const { x, y, first, size } = this;
    const { height, lineStart, sortedX, sortedCorner } = this.outlines;
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    let [minX, maxX, minY, maxY, rightmost, leftmost] = [x[from], x[from], y[from], y[from], 0, 0];
    for (let i = from + 1; i <= to; i++) {
      const side = dx * (y[i] - y[from]) - dy * (x[i] - x[from]);
      rightmost = Math.min(rightmost, side);
      leftmost = Math.max(leftmost, side);
      minX = Math.min(minX, x[i]);
      maxX = Math.max(maxX, x[i]);
      minY = Math.min(minY, y[i]);
      maxY = Math.max(maxY, y[i]);
    }
    const offset = from % size;
    for (let qy = minY; qy <= maxY; qy++) {
      const base = dx * (qy - y[from]);
      const left = dy === 0 ? minX : Math.max(minX, x[from] + (base - (dy > 0 ? leftmost : rightmost)) / dy);
      const right = dy === 0 ? maxX : Math.min(maxX, x[from] + (base - (dy > 0 ? rightmost : leftmost)) / dy);
      const begin = lineStart[height - qy];
      const end = lineStart[height - qy + 1];
      for (let k = firstAbove(sortedX, begin, end, Math.ceil(left) - 1); k < end && sortedX[k] <= right; k++) {
        const index = sortedCorner[k] - first;
        const own = index >= 0 && index < size && (index - offset + size) % size <= to - from;
        // The second corner at one point is the stretch's own, or lies beyond a wall.
        const doubled = (k > begin && sortedX[k - 1] === sortedX[k]) || (k + 1 < end && sortedX[k + 1] === sortedX[k]);
        if (!own && this.encloses(from, to, sortedX[k], qy, doubled)) return true;
      }
    }
    return false;
  }

  /** Whether a point that is no corner of the stretch lies on the shortcut, or between it and the stretch. */
  private encloses(from: number, to: number, qx: number, qy: number, doubled: boolean): boolean {
    const { x, y } = this;
    let inside = false;
    for (let i = from; i <= to; i++) {
      if (doubled && x[i] === qx && y[i] === qy) return false;
      if (i > from && x[i] > qx && y[i] > qy !== y[i - 1] > qy) inside = !inside;
    }
    const dx = x[to] - x[from];
    const dy = y[to] - y[from];
    const side = dx * (qy - y[from]) - dy * (qx - x[from]);
    if (side === 0 && (qx - x[from]) * (qx - x[to]) + (qy - y[from]) * (qy - y[to]) <= 0) return true;
    return y[from] > qy !== y[to] > qy && side * dy > 0 ? !inside : inside;
  }
}

/** The least slope of a ray from the origin that leaves a wall pixel's centre on its right, by the margin. */
function slopePast(ahead: number, left: number): number {
  const tangent = Math.sqrt(ahead * ahead + left * left - CENTRE_MARGIN * CENTRE_MARGIN);
  const run = ahead * tangent - left * CENTRE_MARGIN;
  const rise = left * tangent + ahead * CENTRE_MARGIN;
  if (run > 0) return rise / run;
  return rise > 0 ? Number.MAX_VALUE : -1;
}
